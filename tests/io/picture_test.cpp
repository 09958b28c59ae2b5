#include "cameras/sampler.hpp"
#include "support/catch.hpp"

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

}  // namespace test
