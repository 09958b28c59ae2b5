#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

wvguard::Options anywhere_on_walls() {
  wvguard::Options options;
  options.placement = wvguard::Placement::boundary;
  return options;
}

}  // namespace

TEST_CASE("one guard inside an edge can do the work of two vertices") {
  const Polygon bay = polygon_of("0 0, 6 0, 7 7, 6 4, 2 8, -3 8, 3 2, -4 -2");
  const Oracle oracle(bay);
  CHECK(oracle.optimum() == 2);
  const auto result = wvguard::guard_wv_polygon(bay, anywhere_on_walls());
  REQUIRE(result.guards.size() == 1);
  CHECK((result.optimal && !result.guards[0].vertex));
  CHECK(oracle.dark_area(points_of(result)) == 0);
}

TEST_CASE("guards keep off a base edge only if the caller asked for one") {
  const Polygon saw = polygon_of("2 2, 4 2, 4 3, 3 3, 4 4, 3 4, 4 5, 4 6, 2 6");
  wvguard::Options options = anywhere_on_walls();
  const auto free = wvguard::guard_polygon(saw, options);
  CHECK((free.guards.size() == 1 && free.optimal && free.kind == wvguard::Kind::edge));
  CHECK(wvguard::guard_boundary(saw, options).guards.size() == 1);
  CHECK(wvguard::guard_wv_polygon(saw, options).lower_bound == 2);
  options.base = wvguard::Edge{free.base->edge.value()};
  CHECK(wvguard::guard_polygon(saw, options).lower_bound == 2);
}

TEST_CASE("boundary guards are valid, never worse than vertices, and bound every placement") {
  for (int seed = 0; seed < seeds(120); ++seed) {
    Dice dice(seed);
    const Polygon polygon =
        seed % 3 == 0 ? any_polygon(dice, 14) : weakly_visible_polygon(dice, dice.roll(8, 18));
    INFO(text_of(polygon));
    wvguard::Options options = anywhere_on_walls();
    options.improve = seed % 4 != 0;
    options.keep_witnesses = true;
    const auto base = wvguard::find_base(polygon);
    const bool names_base = seed % 2 == 0 && base && base->edge;
    if (names_base) options.base = wvguard::Edge{*base->edge};
    const auto result = wvguard::guard_polygon(polygon, options);
    const Oracle oracle(polygon);
    REQUIRE(oracle.dark_area(points_of(result)) == 0);
    REQUIRE(!result.stopped_early);
    const bool has_edge = result.kind == wvguard::Kind::edge;
    REQUIRE((!has_edge || 10 * result.guards.size() <= 21 * result.lower_bound));
    const auto is_allowed = [&](const Point& p) {
      return !names_base ||
             !CGAL::are_strictly_ordered_along_line(result.base->source, p, result.base->target);
    };
    for (const auto& guard : result.guards)
      REQUIRE((polygon.has_on_boundary(guard.point) && is_allowed(guard.point)));

    std::vector<std::uint64_t> masks;
    for (const Point& sample : boundary_samples(polygon)) {
      std::uint64_t seen = 0;
      for (std::size_t w = 0; w < result.witnesses.size(); ++w) {
        seen |= static_cast<std::uint64_t>(sees(Plan(polygon), sample, result.witnesses[w])) << w;
      }
      if (is_allowed(sample)) masks.push_back(seen);
    }
    std::sort(masks.begin(), masks.end());
    masks.erase(std::unique(masks.begin(), masks.end()), masks.end());
    REQUIRE(masks.size() <= 64);
    std::vector<std::uint64_t> rows(result.witnesses.size());
    for (std::size_t w = 0; w < rows.size(); ++w) {
      for (std::size_t m = 0; m < masks.size(); ++m) rows[w] |= ((masks[m] >> w) & 1U) << m;
    }
    REQUIRE(result.lower_bound <= smallest_cover(rows));

    const auto walls = wvguard::guard_boundary(polygon, options);
    REQUIRE(oracle.sees_boundary(points_of(walls)));
    REQUIRE(walls.lower_bound <= result.guards.size());
    options.placement = wvguard::Placement::vertex;
    const std::size_t on_vertices = wvguard::guard_polygon(polygon, options).guards.size();
    REQUIRE(result.guards.size() <= on_vertices);
  }
}

}  // namespace test
