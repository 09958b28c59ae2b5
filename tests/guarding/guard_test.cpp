#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

wvguard::Options paper_alone(double epsilon = 0.1) {
  wvguard::Options options;
  options.improve = false;
  options.epsilon = epsilon;
  return options;
}

void check_ratio(const wvguard::Result<K>& result, std::size_t optimum, double ratio) {
  REQUIRE(result.lower_bound <= optimum);
  REQUIRE(optimum <= result.guards.size());
  REQUIRE(static_cast<double>(result.guards.size()) <= ratio * static_cast<double>(result.lower_bound));
  REQUIRE(result.optimal == (result.guards.size() == result.lower_bound));
  REQUIRE(!result.stopped_early);
}

/// Solves the cover problem of the witnesses alone, as a sceptical user would.
std::size_t bound_from(const Points& witnesses, const Plan& plan) {
  const Points vertices = vertices_of(plan);
  std::vector<std::uint64_t> rows(witnesses.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    REQUIRE(holds(plan, witnesses[r]));
    for (std::size_t v = 0; v < vertices.size(); ++v)
      rows[r] |= static_cast<std::uint64_t>(sees(plan, vertices[v], witnesses[r])) << v;
  }
  return smallest_cover(rows);
}

}  // namespace

TEST_CASE("weakly visible polygons are guarded within the ratio, however they are disguised") {
  for (int seed = 0; seed < seeds(100); ++seed) {
    Dice dice(seed);
    const Polygon original = weakly_visible_polygon(dice, dice.roll(6, 18));
    const std::size_t optimum = Oracle(original).optimum();
    for (const Polygon& polygon :
         {original, disguised(original, dice), disguised(original, dice), with_long_fractions(original)}) {
      INFO(text_of(polygon));
      const auto paper = wvguard::guard_wv_polygon(polygon, paper_alone());
      REQUIRE(paper.kind == wvguard::Kind::edge);
      check_ratio(paper, optimum, 2.1);
      const auto improved = wvguard::guard_wv_polygon(polygon);
      check_ratio(improved, optimum, 1);
      const Oracle oracle(polygon);
      REQUIRE(oracle.dark_area(points_of(paper)) == 0);
      REQUIRE(oracle.dark_area(points_of(improved)) == 0);
      for (const auto& guard : improved.guards) REQUIRE(polygon[guard.vertex.value()] == guard.point);
    }
  }
}

TEST_CASE("where every smallest boundary cover leaves a hole, the triangle step fills it") {
  Dice dice(1);
  for (const HoleCase& known : hole_cases()) {
    for (const Polygon& polygon :
         {known.polygon, disguised(known.polygon, dice), disguised(known.polygon, dice)}) {
      INFO(text_of(polygon));
      const auto paper = wvguard::guard_wv_polygon(polygon, paper_alone());
      check_ratio(paper, known.optimum, paper.kind == wvguard::Kind::edge ? 2.1 : 3.15);
      REQUIRE(Oracle(polygon).dark_area(points_of(paper)) == 0);
      const auto from_ptas = std::count_if(paper.guards.begin(), paper.guards.end(), [](const auto& guard) {
        return guard.stage == wvguard::Stage::boundary;
      });
      REQUIRE(static_cast<std::size_t>(from_ptas) == known.boundary_optimum);
      check_ratio(wvguard::guard_wv_polygon(polygon), known.optimum, 1);
    }
  }
}

TEST_CASE("any polygon gets its optimum, and witnesses that prove it") {
  wvguard::Options options;
  options.keep_witnesses = true;
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const Plan plan =
        seed % 2 == 0 ? plan_with_obstacles(dice, 8, 3, false) : Plan(any_polygon(dice, dice.roll(5, 20)));
    INFO(text_of(plan));
    const Oracle oracle(plan);
    options.exact = seed % 3 == 0;
    const auto result = wvguard::guard_polygon(plan, options);
    check_ratio(result, oracle.optimum(), 1);
    REQUIRE(oracle.dark_area(points_of(result)) == 0);
    REQUIRE(bound_from(result.witnesses, plan) == result.lower_bound);
    if (result.kind == wvguard::Kind::general)
      REQUIRE_THROWS_AS(wvguard::guard_wv_polygon(plan), wvguard::NotWeaklyVisible);

    const auto walls = wvguard::guard_boundary(plan, paper_alone(0.3));
    check_ratio(walls, oracle.boundary_optimum(), 1.3);
    REQUIRE(oracle.sees_boundary(points_of(walls)));
  }
}

TEST_CASE("a witness that was found on a wall is moved off it") {
  Plan plan(polygon_of("12 12, 7 11, 1 7, 12 4, 3 7, 9 7"));
  for (const char* obstacle : {"8 9, 6 8, 7 8", "9 11, 8 9, 8 11", "8 9, 9 8, 10 11", "5 8, 3 8, 5 7"})
    plan.add_hole(polygon_of(obstacle));
  wvguard::Options options;
  options.keep_witnesses = true;
  CHECK(bound_from(wvguard::guard_polygon(plan, options).witnesses, plan) == 4);
}

TEST_CASE("rings that touch are guarded, with a bound that their witnesses prove") {
  wvguard::Options options;
  options.keep_witnesses = true;
  for (int seed = 0; seed < seeds(100); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 6, 4, true);
    INFO(text_of(plan));
    const auto result = wvguard::guard_polygon(plan, options);
    REQUIRE(bound_from(result.witnesses, plan) == result.guards.size());
    for (int i = 0; i < 60; ++i) {
      const Point probe{dice.roll(0, 84) / K::FT(7), dice.roll(0, 84) / K::FT(7)};
      const auto sees_probe = [&](const auto& guard) {
        return sees(plan, vertices_of(plan)[*guard.vertex], probe);
      };
      REQUIRE((!holds(plan, probe) || std::any_of(result.guards.begin(), result.guards.end(), sees_probe)));
    }
  }
}

}  // namespace test
