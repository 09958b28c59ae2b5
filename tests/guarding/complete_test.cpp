#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

wvguard::BaseChoice base_of(const HoleCase& known) {
  if (known.base_end == 1) return wvguard::Edge{0};
  return wvguard::Chord{0, known.base_end};
}

bool sees_all_of(const Polygon& polygon, std::size_t vertex, const Points& corners) {
  return std::all_of(corners.begin(), corners.end(),
                     [&](const Point& c) { return sees(Plan(polygon), polygon[vertex], c); });
}

void check_hole(const wvguard::Hole<K>& hole, const wvguard::Completion<K>& completion,
                const Polygon& polygon) {
  const Polygon& outline = hole.region.outer_boundary();
  REQUIRE((outline.is_convex() && !hole.region.has_holes()));
  const K::Line_2 base(completion.base.source, completion.base.target);
  const auto leans_on = [&](wvguard::WindowKind kind) {
    return std::any_of(hole.sides.begin(), hole.sides.end(),
                       [&](const auto& side) { return side.window.value().kind == kind; });
  };
  const auto is_above = [&](const Point& p) { return !base.has_on_negative_side(p); };
  if (completion.base.edge && std::all_of(outline.begin(), outline.end(), is_above)) {
    REQUIRE((leans_on(wvguard::WindowKind::upper) && leans_on(wvguard::WindowKind::lower)));
  }
  // Beyond the base's line a hole belongs to a concave end instead.
  for (const Point& corner : outline) {
    const auto holds_corner = [&](const auto& t) { return !t.triangle.has_on_unbounded_side(corner); };
    const auto is_concave_end = [&](std::size_t v) {
      return (polygon[v] == completion.base.source || polygon[v] == completion.base.target) &&
             sees_all_of(polygon, v, {corner}) &&
             std::none_of(completion.triangles.begin(), completion.triangles.end(),
                          [&](const auto& t) { return t.guard == v; });
    };
    REQUIRE((std::any_of(completion.triangles.begin(), completion.triangles.end(), holds_corner) ||
             std::any_of(completion.added.begin(), completion.added.end(), is_concave_end)));
  }
}

/// Returns the number of holes that the guards left.
std::size_t check_completion(const Polygon& polygon, Points guards, const wvguard::BaseChoice& base) {
  INFO(text_of(polygon) << " guards " << text_of(Polygon(guards.begin(), guards.end())));
  const wvguard::Gallery gallery(polygon);
  const auto found = wvguard::verify_guards(gallery, guards, base);
  if (!found.boundary_covered) {
    REQUIRE_THROWS_AS(wvguard::complete_guards(gallery, guards, base), wvguard::BoundaryNotGuarded);
    return 0;
  }
  const auto completion = wvguard::complete_guards(gallery, guards, base);
  REQUIRE(completion.added.size() <= guards.size() * (completion.base.edge ? 1 : 2));
  REQUIRE(completion.added.empty() == found.covered);
  for (const auto& [triangle, guard] : completion.triangles) {
    REQUIRE(sees_all_of(polygon, guard, {triangle[0], triangle[1], triangle[2]}));
  }
  for (const auto& hole : found.holes) check_hole(hole, completion, polygon);
  for (const std::size_t vertex : completion.added) guards.push_back(polygon[vertex]);
  REQUIRE((found.covered || Oracle(polygon).dark_area(guards) == 0));
  return found.holes.size();
}

}  // namespace

TEST_CASE("the triangles complete known boundary covers") {
  for (const HoleCase& known : hole_cases()) {
    CHECK(check_completion(known.polygon, points_at(known.polygon, known.guards), base_of(known)) > 0);
  }
}

TEST_CASE("the paper's claims hold on mutations of polygons with holes") {
  std::size_t holes = 0;
  for (int seed = 0; seed < seeds(80); ++seed) {
    Dice dice(seed);
    HoleCase current = hole_cases()[seed % hole_cases().size()];
    for (int step = 0; step < 25; ++step) {
      const auto next = mutated(current, dice);
      if (!next) continue;
      Points guards = points_at(next->polygon, next->guards);
      if (step % 5 == 0) guards[0] = guards[0] + next->polygon.edge(next->guards[0]).to_vector() / 9;
      if (check_completion(next->polygon, guards, base_of(*next)) == 0) continue;
      ++holes;
      current = *next;
      // The chord that is found tends to end inside edges.
      if (const auto chord = wvguard::find_chord(current.polygon)) {
        check_completion(current.polygon, guards, wvguard::Chord{chord->source, chord->target});
      }
    }
  }
  CHECK(holes > static_cast<std::size_t>(seeds(100)));
}

TEST_CASE("a vertex sees any convex region, and other regions are refused") {
  for (int seed = 0; seed < seeds(1500); ++seed) {
    Dice dice(seed);
    const Polygon polygon = scattered_polygon(dice, dice.roll(5, 14), 8);
    Points region;
    const Point centre{dice.roll(1, 7), dice.roll(1, 7)};
    for (int i = 0; i < 3; ++i)
      region.push_back(centre + K::Vector_2{dice.roll(-3, 3), dice.roll(-3, 3)} / 2);
    INFO(text_of(polygon) << " region " << text_of(Polygon(region.begin(), region.end())));
    const Plan plan(polygon);
    if (!CGAL::collinear(region[0], region[1], region[2]) && sees(plan, region[0], region[1]) &&
        sees(plan, region[1], region[2]) && sees(plan, region[2], region[0])) {
      REQUIRE(sees_all_of(polygon, wvguard::guard_convex_region(polygon, region), region));
    } else {
      REQUIRE_THROWS_AS(wvguard::guard_convex_region(polygon, region), wvguard::BadRegion);
    }
  }
  const auto corner_at_fault = [](const std::string& region) {
    return thrown<wvguard::BadRegion>(
               [&] { wvguard::guard_convex_region(polygon_of("0 0, 9 0, 9 9, 0 9"), polygon_of(region)); })
        .corner;
  };
  CHECK(corner_at_fault("1 1, 5 1, 5 5, 3 2, 1 5") == 3);
  CHECK(corner_at_fault("1 1, 5 1, 12 5") == 2);
  CHECK(corner_at_fault("2 1, 4 8, 6 1, 1 5, 7 5").has_value());
}

}  // namespace test
