#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

TEST_CASE("verification finds the dark area that Boolean operations find") {
  for (int seed = 0; seed < seeds(600); ++seed) {
    Dice dice(seed);
    Plan plan =
        seed % 3 == 0 ? plan_with_obstacles(dice, 8, 3, false) : Plan(any_polygon(dice, dice.roll(5, 20)));
    if (seed % 12 == 1) plan = Plan(with_long_fractions(plan.outer_boundary()));
    const Points vertices = vertices_of(plan);
    Points guards;
    for (int i = dice.roll(0, 6); i > 0; --i) {
      const Point& vertex = vertices[dice.index(vertices.size())];
      const Point guard = i % 3 == 0 ? CGAL::midpoint(vertex, vertices[dice.index(vertices.size())]) : vertex;
      if (holds(plan, guard)) guards.push_back(guard);
    }
    INFO(text_of(plan) << " guards " << text_of(Polygon(guards.begin(), guards.end())));
    const Oracle oracle(plan);
    const auto found = wvguard::verify_guards(plan, guards);
    REQUIRE(found.hole_area == oracle.dark_area(guards));
    REQUIRE(found.covered == (found.hole_area == 0));
    REQUIRE(found.boundary_covered == oracle.sees_boundary(guards));
    for (const auto& hole : found.holes) {
      for (const auto& side : hole.sides) {
        REQUIRE(side.edge.has_value() != side.guard.has_value());
        if (side.guard)
          REQUIRE(sees(plan, guards[*side.guard], CGAL::midpoint(side.segment[0], side.segment[1])));
      }
    }
  }
}

TEST_CASE("holes have their known areas") {
  for (const HoleCase& known : hole_cases()) {
    const auto found = wvguard::verify_guards(known.polygon, known.guards);
    CHECK((found.boundary_covered && !found.covered));
    CHECK(wvguard::to_string(wvguard::detail::to_rational(found.hole_area)) == known.hole_area);
  }
}

TEST_CASE("views that were cut off are followed as far as it matters") {
  // The tips of a long comb see along the whole corridor, far past the depth at which views are cut off.
  constexpr int teeth = 400;
  Polygon comb = polygon_of("0 0");
  comb.push_back({4 * teeth + 300, 0});
  comb.push_back({4 * teeth + 300, 1});
  Numbers guards;
  for (int i = teeth - 1; i >= 0; --i) {
    if (i < 3 * teeth / 4) guards.push_back(comb.size());
    comb.push_back({4 * i + 2, 1});
    comb.push_back({4 * i + 1, 5});
    comb.push_back({4 * i, 1});
  }
  const auto found = wvguard::verify_guards(comb, guards);
  CHECK(found.holes.size() == teeth / 4);
  CHECK(found.hole_area == 4 * (teeth / 4));
  const auto result = wvguard::guard_wv_polygon(comb);
  CHECK((result.optimal && result.guards.size() == teeth));
}

}  // namespace test
