#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

K::FT area_of(const Plan& plan) {
  K::FT area = CGAL::abs(plan.outer_boundary().area());
  for (const Polygon& inner : plan.holes()) area -= CGAL::abs(inner.area());
  return area;
}

/// A vertex, a point on an edge, and a grid point that may well lie on a diagonal.
Points viewers_in(const Plan& plan, Dice& dice) {
  const Points vertices = vertices_of(plan);
  const auto edge = plan.outer_boundary().edge(dice.index(plan.outer_boundary().size()));
  Points viewers{vertices[dice.index(vertices.size())], edge[0] + edge.to_vector() / dice.roll(2, 3)};
  const Point& a = vertices[dice.index(vertices.size())];
  const Point between = CGAL::midpoint(a, vertices[dice.index(vertices.size())]);
  if (holds(plan, between)) viewers.push_back(between);
  return viewers;
}

Polygon with_steiner_points(const Polygon& polygon) {
  // Many repeats bring the mean edge length down, so that the longer edges are divided.
  Points ring(40 * polygon.size(), polygon[0]);
  ring.insert(ring.end(), polygon.begin(), polygon.end());
  return {ring.begin(), ring.end()};
}

}  // namespace

TEST_CASE("views equal those of CGAL's triangular expansion") {
  for (int seed = 0; seed < seeds(3000); ++seed) {
    Dice dice(seed);
    Plan plan =
        seed % 4 == 0 ? plan_with_obstacles(dice, 8, 3, false) : Plan(any_polygon(dice, dice.roll(4, 22)));
    if (seed % 16 == 1) plan = Plan(with_long_fractions(plan.outer_boundary()));
    const Oracle oracle(plan);
    const wvguard::Gallery gallery(seed % 4 == 2 ? Plan(with_steiner_points(plan.outer_boundary())) : plan);
    for (const Point& viewer : viewers_in(plan, dice)) {
      INFO(text_of(plan) << " from " << viewer);
      const Polygon view = wvguard::visibility_polygon(gallery, viewer);
      REQUIRE((view.is_simple() && view.is_counterclockwise_oriented()));
      REQUIRE(canonical(view) == canonical(oracle.view(viewer)));
    }
  }
}

TEST_CASE("the view and its pockets tile the polygon, and windows part them") {
  for (int seed = 0; seed < seeds(900); ++seed) {
    Dice dice(seed);
    Plan plan =
        seed % 3 == 0 ? plan_with_obstacles(dice, 7, 3, true) : Plan(any_polygon(dice, dice.roll(4, 20)));
    if (seed % 6 == 1) plan = Plan(hole_cases()[dice.index(hole_cases().size())].polygon);
    const wvguard::Gallery gallery(seed % 3 == 2 ? Plan(with_steiner_points(plan.outer_boundary())) : plan);
    for (const Point& viewer : viewers_in(plan, dice)) {
      INFO(text_of(plan) << " from " << viewer);
      const auto view = wvguard::view_from(gallery, viewer);
      K::FT area = view.polygon.area();
      std::size_t windows = 0;
      for (const auto& pocket : view.pockets) {
        area += area_of(pocket.region);
        windows += pocket.windows.size();
        REQUIRE((plan.has_holes() || pocket.windows.size() == 1));
        for (const std::size_t window : pocket.windows) {
          const Point middle =
              CGAL::midpoint(view.windows[window].segment[0], view.windows[window].segment[1]);
          REQUIRE((holds(pocket.region, middle) && sees(plan, viewer, middle)));
          REQUIRE(!plan.outer_boundary().has_on_boundary(middle));
        }
      }
      REQUIRE(area == area_of(plan));
      REQUIRE(windows == view.windows.size());
    }
  }
}

TEST_CASE("where rings touch, views agree with testing each line of sight") {
  for (int seed = 0; seed < seeds(120); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 6, 4, true);
    const wvguard::Gallery gallery(plan);
    for (const Point& viewer : vertices_of(plan)) {
      const auto view = wvguard::view_from(gallery, viewer);
      for (int i = 0; i < 6; ++i) {
        const Point probe{dice.roll(0, 11) + K::FT(dice.roll(1, 1008)) / 1009,
                          dice.roll(0, 11) + K::FT(dice.roll(1, 1012)) / 1013};
        if (!holds(plan, probe)) continue;
        INFO(text_of(plan) << " from " << viewer << " to " << probe);
        const bool hidden = std::any_of(view.pockets.begin(), view.pockets.end(),
                                        [&](const auto& p) { return holds(p.region, probe); });
        REQUIRE(hidden != sees(plan, viewer, probe));
      }
    }
  }
}

TEST_CASE("windows are classified relative to the base, in any direction") {
  using wvguard::WindowKind;
  const Polygon room = polygon_of("0 0, 12 0, 12 6, 8 6, 6 2, 4 6, 0 6");
  for (const K::Vector_2& axis : {K::Vector_2(1, 0), K::Vector_2(-3, 4)}) {
    const auto turned = [&](const Point& p) {
      return CGAL::ORIGIN + axis * p.x() + axis.perpendicular(CGAL::LEFT_TURN) * p.y();
    };
    Points ring;
    for (const Point& p : room) ring.push_back(turned(p));
    const auto window_from = [&](int x, int y) {
      return wvguard::view_from(ring, turned({x, y}), wvguard::Edge{0}).windows.at(0);
    };
    CHECK(window_from(0, 6).kind == WindowKind::lower);
    CHECK(window_from(0, 6).touches_base);
    CHECK(window_from(0, 0).kind == WindowKind::lower);
    CHECK(!window_from(0, 0).touches_base);
  }
  const Polygon shelf = polygon_of("0 0, 12 0, 12 2, 6 2, 6 6, 0 6");
  CHECK(wvguard::view_from(shelf, 4, wvguard::Edge{0}).windows.at(0).kind == WindowKind::vertical);
  CHECK(wvguard::view_from(polygon_of("0 0, 12 0, 12 2, 6 2, 9 6, 0 6"), 4, wvguard::Edge{0})
            .windows.at(0)
            .kind == WindowKind::upper);
}

}  // namespace test
