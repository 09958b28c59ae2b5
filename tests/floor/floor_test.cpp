#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/floor/crossings.hpp>
#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <iostream>
#include <set>
#include <sstream>

namespace test {

namespace {

using FloorPlan = wvguard::FloorPlan<K>;
using wvguard::Mend;

Polygon grid_obstacle(Dice& dice, int grid) {
  const int x = dice.roll(-1, grid - 1);
  const int y = dice.roll(-1, grid - 1);
  const int width = dice.roll(1, 3);
  const int height = dice.roll(1, 3);
  Points corners{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
  if (dice.roll(0, 2) == 0) corners.erase(corners.begin() + dice.roll(0, 3));
  if (dice.roll(0, 1) == 0) std::reverse(corners.begin(), corners.end());
  return {corners.begin(), corners.end()};
}

wvguard::Floor<K> floor_of(const std::string& outline, const std::vector<std::string>& obstacles = {},
                           bool repair = false) {
  FloorPlan plan;
  plan.add_outline(polygon_of(outline));
  for (const std::string& obstacle : obstacles) plan.add_obstacle(polygon_of(obstacle));
  return wvguard::make_floor(plan, {{}, repair});
}

std::vector<Mend::Kind> mends_of(const wvguard::Floor<K>& floor) {
  std::vector<Mend::Kind> kinds;
  for (const Mend& mend : floor.mends()) kinds.push_back(mend.kind);
  return kinds;
}

int winding_round(const Points& ring, const Point& point) {
  int winding = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& a = ring[i];
    const Point& b = ring[(i + 1) % ring.size()];
    const int rise = static_cast<int>(b.y() > point.y()) - static_cast<int>(a.y() > point.y());
    if (rise != 0 && CGAL::orientation(a, b, point) == rise) winding += rise;
  }
  return winding;
}

bool on_floor(const wvguard::Floor<K>& floor, const Point& point) {
  return std::any_of(floor.parts().begin(), floor.parts().end(),
                     [&](const Plan& part) { return holds(part, point); });
}

}  // namespace

TEST_CASE("a floor from parts is what CGAL's Boolean operations give, and is guarded as one") {
  int several = 0;
  for (int seed = 0; seed < seeds(300); ++seed) {
    Dice dice(seed);
    const Polygon outline = seed % 2 == 0 ? polygon_of("0 0, 0 8, 8 8, 8 0") : scattered_polygon(dice, 8, 8);
    std::vector<Polygon> obstacles(dice.roll(1, 12));
    FloorPlan plan;
    plan.add_outline(outline);
    Points input = outline.container();
    for (Polygon& obstacle : obstacles) {
      plan.add_obstacle(obstacle = grid_obstacle(dice, 8));
      input.insert(input.end(), obstacle.begin(), obstacle.end());
    }
    INFO(seed);
    const K::FT area = area_of_difference(outline, obstacles);
    if (area == 0) {
      REQUIRE_THROWS_AS(wvguard::make_floor(plan), wvguard::BadFloor);
      continue;
    }
    const auto floor = wvguard::make_floor(plan);
    REQUIRE(area_of(floor.parts()) == area);
    REQUIRE(area_of_difference(outline, obstacles, floor.parts()) == 0);
    REQUIRE(wvguard::verify_guards(floor, {}).hole_area == area);
    for (std::size_t v = 0; v < input.size(); ++v) REQUIRE(floor.vertex(v) == input[v]);

    const auto result = wvguard::guard_polygon(floor);
    std::size_t apart = 0;
    for (const Plan& part : floor.parts()) apart += wvguard::guard_polygon(part).guards.size();
    REQUIRE((result.optimal && result.guards.size() <= apart));
    for (const auto& guard : result.guards) {
      const auto drawn =
          static_cast<std::size_t>(std::find(input.begin(), input.end(), guard.point) - input.begin());
      REQUIRE(floor.vertex(*guard.vertex) == guard.point);
      REQUIRE((*guard.vertex < input.size()) == (drawn < input.size()));
      for (const Point& corner : wvguard::visibility_polygon(floor, guard)) REQUIRE(on_floor(floor, corner));
    }
    several += static_cast<int>(floor.parts().size() > 1);
  }
  CHECK(several > seeds(30));
}

TEST_CASE("a repaired ring holds all that it winds round") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    Points ring(dice.roll(4, 9));
    for (Point& point : ring) point = {dice.roll(0, 4), dice.roll(0, 4)};
    FloorPlan plan;
    plan.add_outline(ring);
    std::optional<wvguard::Floor<K>> floor;
    try {
      floor = wvguard::make_floor(plan, {{}, true});
    } catch (const wvguard::BadFloor&) {
      floor.reset();
    }
    int least = 0;
    int most = 0;
    for (int i = 0; i < 40; ++i) {
      const Point probe(dice.roll(0, 39) / K::FT(10) + K::FT(1) / 97,
                        dice.roll(0, 39) / K::FT(10) + K::FT(1) / 89);
      const int winding = winding_round(ring, probe);
      REQUIRE((floor && on_floor(*floor, probe)) == (winding != 0));
      least = std::min(least, winding);
      most = std::max(most, winding);
    }
    if (most - least > 1) REQUIRE_THROWS_AS(wvguard::make_floor(plan), wvguard::RingCrossesItself);
  }
}

TEST_CASE("each mend is reported") {
  using Kinds = std::vector<Mend::Kind>;
  const std::string room = "0 0, 9 0, 9 9, 0 9";
  CHECK(mends_of(floor_of(room, {"1 1, 2 1, 1 2", "2 1, 3 1, 3 0"})).empty());
  CHECK(mends_of(floor_of(room, {"1 1, 3 1, 1 3", "3 1, 3 3, 1 3"})) == Kinds{Mend::overlap, Mend::overlap});
  CHECK(mends_of(floor_of(room, {"1 0, 3 0, 1 3"})) == Kinds{Mend::meets_wall});
  CHECK(mends_of(floor_of(room, {"1 1, 2 2, 3 3", "4 4"})) == Kinds{Mend::no_area, Mend::no_area});
  CHECK(mends_of(floor_of(room, {"11 1, 12 1, 11 2"})) == Kinds{Mend::unused});
  CHECK(mends_of(floor_of("0 0, 6 0, 4 4, 8 4, 6 0, 12 0, 12 8, 0 8")) == Kinds{Mend::touches_itself});
  const std::string bow = "0 0, 4 4, 4 0, 0 4";
  CHECK(thrown<wvguard::RingCrossesItself>([&] { floor_of(bow); }).where ==
        std::vector<wvguard::RationalPoint>{{2, 2}});
  CHECK(mends_of(floor_of(bow, {}, true)) == Kinds{Mend::crosses_itself});
  CHECK(wvguard::guard_polygon(floor_of(bow, {}, true)).guards.size() == 1);
}

TEST_CASE("vertices and edges keep their numbers, whichever way the ring runs") {
  const auto forwards = floor_of("0 0, 9 0, 9 3, 13 3, 9 3, 9 7, 5 2, 0 7");
  CHECK((mends_of(forwards) == std::vector{Mend::spike} && forwards.size() == 8));
  CHECK(forwards.edge(4) == K::Segment_2({9, 3}, {9, 7}));
  CHECK(wvguard::verify_guards(forwards, {6}).covered);
  CHECK_THROWS_AS(wvguard::visibility_polygon(forwards, 3), wvguard::BadPosition);
  const auto backwards = floor_of("0 7, 5 2, 9 7, 9 3, 13 3, 9 3, 9 0, 0 0");
  CHECK(backwards.edge(6) == K::Segment_2({9, 0}, {0, 0}));
  CHECK(wvguard::guard_wv_polygon(backwards).guards.size() == 1);
}

TEST_CASE("walls that are lines get a thickness") {
  const auto line = [](const char* text) { return polygon_of(text).container(); };
  FloorPlan plan;
  plan.add_wall(line("0 0, 10 0, 10 6")).add_wall(line("0 0, 0 6, 10 6"));
  CHECK(area_of(wvguard::make_floor(plan).parts()) == 60);
  plan.add_wall(line("5 0, 5 6"));
  const auto rooms = wvguard::make_floor(plan);
  CHECK(rooms.wall_thickness() == wvguard::Rational(1, 100));
  CHECK((rooms.parts().size() == 2 && wvguard::guard_polygon(rooms).lower_bound == 2));
  CHECK(area_of(wvguard::make_floor(plan, {1}).parts()) == 2 * 4 * 5);
  CHECK(wvguard::make_floor(plan, {1, false, true}).parts().size() == 1);
  CHECK_THROWS_AS(wvguard::make_floor(plan, {0}), wvguard::BadOption);
  CHECK_THROWS_AS(wvguard::make_floor(FloorPlan().add_wall(line("0 0, 5 0, 5 5"))), wvguard::BadFloor);
}

TEST_CASE("the crossings that are found are those of all pairs") {
  namespace detail = wvguard::detail;
  for (int seed = 0; seed < seeds(20); ++seed) {
    Dice dice(seed);
    const int reach = seed % 4 == 0 ? 30 : 3;
    const wvguard::Rational scale = detail::power_of_two(50) / (seed % 2 == 0 ? 1 : 3);
    std::vector<Point> points;
    std::vector<detail::Spot> spots;
    for (int i = 0; i < 400; ++i) {
      points.push_back(i % 2 == 0
                           ? Point(dice.roll(30, 60), dice.roll(30, 60))
                           : points.back() + K::Vector_2(dice.roll(-reach, reach), dice.roll(-reach, reach)));
      spots.push_back(detail::spot_at(
          {detail::to_rational(points[i].x()) * scale, detail::to_rational(points[i].y()) * scale}));
    }
    std::vector<detail::Line> segments;
    std::set<Point> wanted;
    for (std::size_t a = 0; a < points.size(); a += 2) {
      segments.push_back({&spots[a], &spots[a + 1]});
      for (std::size_t b = 0; b < a; b += 2) {
        const auto parts = [&](std::size_t line, std::size_t other) {
          return CGAL::orientation(points[line], points[line + 1], points[other]) *
                     CGAL::orientation(points[line], points[line + 1], points[other + 1]) <
                 0;
        };
        if (parts(a, b) && parts(b, a))
          wanted.insert(CGAL::barycenter(points[a], CGAL::area(points[b], points[b + 1], points[a + 1]),
                                         points[a + 1], CGAL::area(points[b + 1], points[b], points[a])));
      }
    }
    std::set<Point> found;
    for (const detail::Spot& spot : detail::CrossingFinder::crossings_of(segments))
      found.insert(
          detail::to_kernel<K>(wvguard::RationalPoint(exact(spot).x() / scale, exact(spot).y() / scale)));
    REQUIRE((found == wanted));
  }
}

// ./dev sanitize runs this without NDEBUG, where CGAL's warnings are on.
TEST_CASE("making a floor prints nothing") {
  std::ostringstream printed;
  std::streambuf* const before = std::cerr.rdbuf(printed.rdbuf());
  const auto floor = floor_of("0 0, 9 0, 9 9, 0 9", {"1 1, 7 2, 2 4", "3 0, 5 7, 1 6"});
  std::cerr.rdbuf(before);
  CHECK((floor.size() > 10 && printed.str().empty()));
}

TEST_CASE("more thick walls than the limit are refused") {
  FloorPlan plan;
  for (int i = 0; i <= 75'000; ++i) plan.add_wall(Points{{i, 0}, {i, 1}});
  const auto error = thrown<wvguard::BadFloor>([&] { wvguard::make_floor(plan, {wvguard::Rational(1, 4)}); });
  CHECK(std::string(error.what()).find("limit") != std::string::npos);
}

TEST_CASE("a long scribble is refused, as a polygon and as a floor") {
  std::mt19937 dice(1);
  std::vector<wvguard::RationalPoint> scribble(12'000);
  for (auto& point : scribble)
    point = {static_cast<int>(dice() % 100'000), static_cast<int>(dice() % 100'000)};
  CHECK_THROWS_AS(wvguard::Gallery(scribble), wvguard::EdgesIntersect);
  CHECK_THROWS_AS(wvguard::make_floor(wvguard::FloorPlan<wvguard::RationalKernel>().add_outline(scribble)),
                  wvguard::BadFloor);
}

TEST_CASE("a wall of any direction holds what is near its line, and nothing far from it") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    Dice dice(seed);
    Points wall(dice.roll(2, 5));
    for (Point& point : wall) point = {dice.roll(0, 8), dice.roll(0, 8)};
    wall.erase(std::unique(wall.begin(), wall.end()), wall.end());
    if (wall.size() < 2) continue;
    const auto floor = wvguard::make_floor(
        FloorPlan().add_outline(polygon_of("-2 -2, 10 -2, 10 10, -2 10")).add_wall(wall), {1});
    for (int i = 0; i < 100; ++i) {
      const Point probe(dice.roll(-10, 90) / K::FT(10), dice.roll(-10, 90) / K::FT(10));
      double square = 100;
      for (std::size_t s = 1; s < wall.size(); ++s)
        square = std::min(square,
                          CGAL::to_double(CGAL::squared_distance(probe, K::Segment_2(wall[s - 1], wall[s]))));
      if (square < 0.24 || square > 0.51) REQUIRE(on_floor(floor, probe) == (square > 0.5));
    }
  }
}

}  // namespace test
