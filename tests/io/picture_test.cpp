#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/page/live_lines.hpp>
#include <wvguard/detail/page/template.hpp>
#include <wvguard/detail/reports/joined_pieces.hpp>

namespace test {

namespace {

double signed_area_of(const std::vector<wvguard::detail::Pixels>& rings) {
  double sum = 0;
  for (const auto& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      sum += ring[i].x * ring[(i + 1) % ring.size()].y - ring[i].y * ring[(i + 1) % ring.size()].x;
  }
  return sum / 2;
}

}  // namespace

TEST_CASE("joined dark pieces keep their area and their slivers") {
  using wvguard::detail::PieceJoiner;
  using wvguard::detail::Pixels;
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 7, 2, true);
    const wvguard::Requirements asked{dice.roll(2, 6)};
    std::vector<Pixels> pieces;
    for (const auto& piece :
         wvguard::verify_cameras(plan, all_round_at(probes_in(plan, dice, 4)), asked).unseen) {
      Pixels& pixels = pieces.emplace_back();
      for (const auto& corner : piece) pixels.push_back({corner.x() / 30, corner.y() / 30});
    }
    INFO(seed);
    REQUIRE(std::abs(signed_area_of(PieceJoiner::outlines_of(pieces)) - signed_area_of(pieces)) < 1e-7);
  }
  // The corner that the two halves share lies inside an edge of the first square.
  const std::vector<Pixels> outlines =
      PieceJoiner::outlines_of({{{0, 0}, {0.2, 0}, {0.2, 0.2}, {0, 0.2}},
                                {{0.2, 0}, {0.4, 0}, {0.4, 0.1}, {0.2, 0.1}},
                                {{0.2, 0.1}, {0.4, 0.1}, {0.4, 0.2}, {0.2, 0.2}},
                                {{0.6, 0}, {0.9, 0}, {0.9, 1e-14}}});
  CHECK((outlines.size() == 2 && outlines[0].size() == 3 && outlines[1].size() == 7));
}

TEST_CASE("a thinned path keeps its ends, and stays within the tolerance of every point") {
  using wvguard::detail::Planar;
  for (int seed = 0; seed < seeds(20); ++seed) {
    Dice dice(seed);
    std::vector<Planar> path(1);
    for (int i = dice.roll(1, 1200); i > 0; --i)
      path.push_back(path.back() + Planar(dice.roll(-1, 2), dice.roll(-1, 1)));
    const std::vector<Planar> thin = wvguard::detail::thinned(path, 3);
    double farthest = 0;
    for (const Planar point : path) {
      double nearest = 1e9;
      for (std::size_t i = 1; i < thin.size(); ++i)
        nearest = std::min(nearest, wvguard::detail::distance_to_segment(point, thin[i - 1], thin[i]));
      farthest = std::max(farthest, nearest);
    }
    REQUIRE((farthest <= 3 && thin.front() == path.front() && thin.back() == path.back() &&
             thin.size() <= 2 + path.size() / 4));
  }
}

TEST_CASE("stretches on segments that follow each other are joined") {
  namespace detail = wvguard::detail;
  const detail::Panel panel({{0, 0}, {3, 3}});
  const detail::LiveLines lines({{{1, 0}, {2, 0}, 1, 0}, {{0, 0}, {1, 0}, 1, 0}, {{2, 0}, {3, 0}, 2, 0}},
                                panel, detail::PageGrid(panel));
  CHECK(lines.json().size() == 2);
  CHECK(lines.json_of({{2, 0, 0.5}, {0, 0, 0.5}, {1, 0.25, 1}}, 100).dump() == "[25,125,150,50]");
}

TEST_CASE("a template repeats its sections, and reads no tags in the values") {
  const wvguard::detail::Template page(
      "<!--{{#rows}}-->\n  <i>{{.}}{{unit}}</i><!--{{/rows}}-->{{#no}}x{{/no}}{{&raw}}");
  CHECK(page.filled({{"rows", {"<{{unit}}", "\"\xFF"}}, {"unit", "m"}, {"no", false}, {"raw", "<b>"}}) ==
        "<i>&lt;{{unit}}m</i><i>&quot;?m</i><b>");
}

}  // namespace test
