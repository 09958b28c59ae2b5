#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/visibility/ray.hpp>
#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <cmath>

namespace test {

namespace {

Plan degenerate_plan(Dice& dice, int seed) {
  if (seed % 2 == 0) return plan_with_obstacles(dice, 6, 4, true);
  const Polygon polygon = any_polygon(dice, dice.roll(6, 20));
  return Plan(seed % 8 == 1 ? with_long_fractions(polygon) : polygon);
}

/// Vertices, and points between two of them, which are mostly in line with more.
Point point_of(const Plan& plan, const Points& vertices, Dice& dice) {
  for (;;) {
    const Point& from = vertices[dice.index(vertices.size())];
    Point point = from + (vertices[dice.index(vertices.size())] - from) * dice.roll(0, 4) / 4;
    if (holds(plan, point)) return point;
  }
}

}  // namespace

// Each seed asks about 1,000 questions.
TEST_CASE("queries agree with brute force") {
  for (int seed = 0; seed < seeds(30); ++seed) {
    Dice dice(seed);
    const Plan plan = degenerate_plan(dice, seed);
    const Points vertices = vertices_of(plan);
    const wvguard::Gallery gallery(plan);
    INFO(text_of(plan));
    const auto graph = wvguard::visibility_graph(gallery);
    for (int query = 0; query < 40; ++query) {
      const std::size_t number = dice.index(vertices.size());
      const Point eye = query % 4 == 0 ? vertices[number] : point_of(plan, vertices, dice);
      const int reach = query % 3 == 2 ? dice.roll(1, 5) : 1'000'000;
      const auto range = query % 3 == 2 ? std::optional<wvguard::Length>(reach) : std::nullopt;
      const auto is_seen = [&](const Point& p) {
        return CGAL::squared_distance(eye, p) <= K::FT(reach) * reach && sees(plan, eye, p);
      };
      INFO(eye);
      Numbers seen;
      for (std::size_t v = 0; v < vertices.size(); ++v) {
        if (is_seen(vertices[v])) seen.push_back(v);
      }
      REQUIRE(wvguard::visible_vertices(gallery, eye, range) == seen);
      wvguard::detail::remove_where(seen, [&](std::size_t v) { return v == number; });
      REQUIRE((query % 4 != 0 || range || graph[number] == seen));

      for (int other = 0; other < 12; ++other) {
        const Point target = point_of(plan, vertices, dice);
        REQUIRE(wvguard::sees(gallery, eye, target, range) == is_seen(target));
        if (target == eye) continue;
        const auto hit = wvguard::shoot_ray(gallery, eye, target - eye).value();
        const K::Segment_2 where = hit.vertex ? K::Segment_2(vertices[*hit.vertex], vertices[*hit.vertex])
                                              : gallery.edge(hit.edge.value());
        REQUIRE((K::Ray_2(eye, target).has_on(hit.point) && where.has_on(hit.point) &&
                 sees(plan, eye, hit.point) && !sees(plan, eye, hit.point + (target - eye) / 100000)));
        REQUIRE((!range ||
                 wvguard::shoot_ray(gallery, eye, target - eye, range).has_value() == is_seen(hit.point)));
      }

      const double area = CGAL::to_double(wvguard::visibility_polygon(gallery, eye).area());
      REQUIRE(std::abs(wvguard::rounded_view(gallery, eye).area() - area) < 1e-6 * area);
      REQUIRE(std::abs(wvguard::rounded_view(gallery, eye, 100000).area() - area) < 1e-6 * area);
    }
  }
}

TEST_CASE("views from doubles are the same as from exact numbers") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 8, 3, false);
    const Oracle oracle(plan);
    const wvguard::Rational unit = seed % 2 == 0 ? wvguard::Rational(1, 3) : wvguard::Rational(0x1p-20);
    const auto scaled = [&](const Polygon& ring) {
      std::vector<wvguard::RationalPoint> points;
      for (const Point& p : ring)
        points.emplace_back((CGAL::to_double(p.x()) - 6) * unit, (CGAL::to_double(p.y()) - 6) * unit);
      return points;
    };
    std::vector<std::vector<wvguard::RationalPoint>> holes;
    for (const Polygon& hole : plan.holes()) holes.push_back(scaled(hole));
    const wvguard::Gallery gallery(scaled(plan.outer_boundary()), holes);
    for (int query = 0; query < 40; ++query) {
      const wvguard::RoundedPoint eye(dice.roll(-600, 600) * unit.to_double() / 100,
                                      dice.roll(-600, 600) * unit.to_double() / (query % 2 == 0 ? 100 : 1e6));
      const auto original = [&](const auto& p) {
        return wvguard::detail::to_kernel<K>(
            wvguard::RationalPoint(wvguard::Rational(p.x()) / unit + 6, wvguard::Rational(p.y()) / unit + 6));
      };
      if (!holds(plan, original(eye))) {
        REQUIRE_THROWS_AS(wvguard::rounded_view(gallery, eye), wvguard::BadPosition);
        continue;
      }
      Polygon view;
      for (const auto& corner : wvguard::visibility_polygon(gallery, eye)) {
        REQUIRE(corner.x() == wvguard::Rational(corner.x().numerator(), corner.x().denominator()));
        view.push_back(original(corner));
      }
      REQUIRE(canonical(view) == canonical(oracle.view(original(eye))));
    }
  }
}

TEST_CASE("a range cuts a view round") {
  const Polygon room = polygon_of("0 0, 9 0, 9 9, 0 9");
  CHECK(std::abs(wvguard::rounded_view(room, Point(4, 4), 2).area() - 4 * CGAL_PI) < 0.01);
  CHECK(std::abs(wvguard::rounded_view(room, 0, 2).area() - CGAL_PI) < 0.01);
  CHECK_THROWS_AS(wvguard::sees(room, 0, 1, 0), wvguard::BadOption);
  CHECK_THROWS_AS(wvguard::shoot_ray(room, 0, K::Vector_2(0, 0)), wvguard::BadOption);
  CHECK(wvguard::shoot_ray(room, 0, K::Direction_2(1, 1))->vertex == 2U);
}

TEST_CASE("the tree of walls finds what a walk through the triangles does") {
  namespace detail = wvguard::detail;
  int compared = 0;
  for (int seed = 0; seed < seeds(100); ++seed) {
    Dice dice(seed);
    const auto domain = detail::prepare(any_polygon(dice, 40));
    const detail::Mesh& mesh = domain->mesh();
    const detail::WallTree tree(mesh);
    for (int h = 0; h < mesh.half_edge_count(); ++h) {
      const detail::Spot behind = detail::spot_between(*mesh.line(h).from, *mesh.line(h).to, 1, 1);
      const detail::Spot& apex = mesh.spot(mesh.apex(h));
      const detail::Spot before = detail::spot_between(apex, behind, 1, 1);
      if (mesh.is_wall(h)) continue;
      const detail::Touch walked =
          detail::Ray(mesh, place_at_vertex(mesh, mesh.apex(h)), {&apex, &before}).advance().value();
      const detail::Touch found = tree.first_touch({&apex, &before}, h);
      REQUIRE((found.vertex == walked.vertex && found.wall == walked.wall));
      ++compared;
    }
  }
  CHECK(compared > seeds(1000));
}

TEST_CASE("the matrix agrees with brute force") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    const Plan plan = degenerate_plan(dice, seed);
    const Points vertices = vertices_of(plan);
    Points points(40);
    for (Point& point : points) point = point_of(plan, vertices, dice);
    const int reach = seed % 3 == 2 ? dice.roll(1, 5) : 1'000'000;
    const auto range = seed % 3 == 2 ? std::optional<wvguard::Length>(reach) : std::nullopt;
    const wvguard::VisibilityMatrix matrix = wvguard::visibility_matrix(plan, points, range);
    INFO(text_of(plan));
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const bool is_seen = i != j && CGAL::squared_distance(points[i], points[j]) <= K::FT(reach) * reach &&
                             sees(plan, points[i], points[j]);
        INFO(points[i] << " to " << points[j]);
        REQUIRE((matrix(i, j) == is_seen && matrix(j, i) == is_seen));
      }
    }
  }
}

TEST_CASE("areas and views in a batch are those of the single views") {
  for (int seed = 0; seed < seeds(30); ++seed) {
    Dice dice(seed);
    const Plan plan = degenerate_plan(dice, seed);
    const wvguard::Gallery gallery(plan);
    Points points(70);
    for (Point& point : points) point = point_of(plan, vertices_of(plan), dice);
    const double reach = dice.roll(1, 20) / 4.0;
    const auto areas = wvguard::view_areas(gallery, points);
    const auto near_areas = wvguard::view_areas(gallery, points, reach);
    const auto near_views = wvguard::rounded_views(gallery, points, reach);
    INFO(text_of(plan));
    for (std::size_t i = 0; i < points.size(); ++i) {
      INFO(points[i] << " within " << reach);
      const double exact =
          CGAL::to_double(CGAL::exact(wvguard::visibility_polygon(gallery, points[i]).area()));
      REQUIRE(std::abs(areas[i] - exact) <= 1e-10 * exact);
      REQUIRE(near_views[i].container() == wvguard::rounded_view(gallery, points[i], reach).container());
      // Chords of 3 degrees lose 0.046% of a sector.
      const double by_chords = near_views[i].area();
      REQUIRE((near_areas[i] > by_chords * (1 - 1e-9) && near_areas[i] < by_chords * 1.00046));
    }
  }
}

TEST_CASE("a batch marks or names the points outside, and ends when its caller throws") {
  const wvguard::Gallery room(polygon_of("0 0, 9 0, 9 9, 0 9"));
  const Points points{{4, 4}, {10, 4}, {0, 0}};
  const auto areas = wvguard::view_areas(room, points, 2);
  const double pi = std::acos(-1.0);
  CHECK((std::abs(areas[0] - 4 * pi) < 1e-12 && std::isnan(areas[1]) && std::abs(areas[2] - pi) < 1e-12));
  CHECK(wvguard::rounded_views(room, points)[1].is_empty());
  CHECK_THROWS_WITH(wvguard::visibility_matrix(room, points),
                    "position 1: the point (10, 4) lies outside the polygon");
  CHECK(wvguard::visibility_matrix(room, Points()).size() == 0);
  const wvguard::BatchOptions impatient{2,
                                        [](std::size_t, std::size_t) { throw std::range_error("enough"); }};
  CHECK_THROWS_AS(wvguard::view_areas(room, Points(1000, Point(1, 1)), {}, impatient), std::range_error);
}

}  // namespace test
