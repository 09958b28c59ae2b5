#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <set>

namespace test {

namespace {

wvguard::Options anywhere() {
  wvguard::Options options;
  options.placement = wvguard::Placement::point;
  options.keep_witnesses = true;
  return options;
}

/// A fine grid, and all crossings of lines through two vertices.
Points places_in(const Plan& plan) {
  const Points vertices = vertices_of(plan);
  std::vector<K::Line_2> lines;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (vertices[i] == vertices[j] || !sees(plan, vertices[i], vertices[j])) continue;
      const K::Line_2 line(vertices[i], vertices[j]);
      if (std::none_of(lines.begin(), lines.end(),
                       [&](const auto& l) { return l == line || l == line.opposite(); }))
        lines.push_back(line);
    }
  }
  std::set<Point> places;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto &a = lines[i], &b = lines[j];
      const K::FT slope = a.a() * b.b() - b.a() * a.b();
      if (slope != 0)
        places.emplace((a.b() * b.c() - b.b() * a.c()) / slope, (b.a() * a.c() - a.a() * b.c()) / slope);
    }
  }
  const CGAL::Bbox_2 box = plan.outer_boundary().bbox();
  for (auto x = static_cast<int>(2 * box.xmin()); x <= 2 * box.xmax(); ++x) {
    for (auto y = static_cast<int>(2 * box.ymin()); y <= 2 * box.ymax(); ++y)
      places.emplace(x / 2.0, y / 2.0);
  }
  Points inside;
  std::copy_if(places.begin(), places.end(), std::back_inserter(inside),
               [&](const Point& p) { return holds(plan, p); });
  return inside;
}

/// Each mask has the witnesses that a place sees.
bool can_cover(const std::set<std::uint64_t>& masks, std::uint64_t open, std::size_t count) {
  if (open == 0 || count == 0) return open == 0;
  return std::any_of(masks.begin(), masks.end(), [&](std::uint64_t mask) {
    return (mask & open & -open) != 0 && can_cover(masks, open & ~mask, count - 1);
  });
}

/// Whether so many of the places see all the witnesses.
bool can_see(const Plan& plan, const Points& places, const Points& witnesses, std::size_t count) {
  REQUIRE(witnesses.size() < 64);
  std::set<std::uint64_t> masks;
  for (const Point& place : places) {
    std::uint64_t seen = 0;
    for (std::size_t w = 0; w < witnesses.size(); ++w)
      seen |= static_cast<std::uint64_t>(sees(plan, place, witnesses[w])) << w;
    masks.insert(seen);
  }
  return can_cover(masks, (std::uint64_t{1} << witnesses.size()) - 1, count);
}

}  // namespace

TEST_CASE("guards anywhere see it all, and no fewer of a great many places see their witnesses") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    Dice dice(seed);
    const Plan plan = seed % 3 == 0 ? plan_with_obstacles(dice, 5, 2, seed % 2 == 0)
                                    : Plan(any_polygon(dice, dice.roll(8, 14)));
    INFO(text_of(plan));
    const auto result = wvguard::guard_polygon(plan, anywhere());
    const std::size_t on_vertices = wvguard::guard_polygon(plan).guards.size();
    REQUIRE((result.optimal && result.guards.size() <= on_vertices));
    const bool may_touch = seed % 6 == 0;  // which the oracle cannot take
    REQUIRE((may_touch ? wvguard::verify_guards(plan, result.guards).covered
                       : Oracle(plan).dark_area(points_of(result)) == 0));

    REQUIRE((result.lower_bound == 1 ||
             !can_see(plan, places_in(plan), result.witnesses, result.lower_bound - 1)));

    const auto walls = wvguard::guard_boundary(plan, anywhere());
    REQUIRE(((may_touch || Oracle(plan).sees_boundary(points_of(walls))) &&
             walls.lower_bound <= result.guards.size()));
  }
}

TEST_CASE("the only place for one guard may be a single point") {
  // A windmill whose four blades are each seen whole only from one side of a line through the hub.
  const Polygon mill = polygon_of("1 0, 6 0, 1 2, 0 1, 0 6, -2 1, -1 0, -6 0, -1 -2, 0 -1, 0 -6, 2 -1");
  for (const Polygon& polygon : {mill, with_long_fractions(mill)}) {
    const auto result = wvguard::guard_polygon(polygon, anywhere());
    REQUIRE((result.guards.size() == 1 && result.optimal));
    CHECK(result.guards[0].point == Point(0, 0));
  }
}

TEST_CASE("the bound allows for a guard where rings touch") {
  Plan plan(polygon_of("-9 -9, 9 -9, 9 9, -9 9"));
  for (const char* obstacle : {"0 0, 8 1, 8 -1", "0 0, -5 7, -3 8", "0 0, -3 -8, -5 -7"})
    plan.add_hole(polygon_of(obstacle));
  for (const auto placement : {wvguard::Placement::boundary, wvguard::Placement::point}) {
    wvguard::Options options = anywhere();
    options.placement = placement;
    const auto result = wvguard::guard_polygon(plan, options);
    CHECK(!can_see(plan, vertices_of(plan), result.witnesses, result.lower_bound - 1));
  }
}

TEST_CASE("a guard with room gets short decimals") {
  const Polygon star = polygon_of("11 0, 3 2, 4 9, -1 4, -9 6, -3 0, -8 -7, 0 -3, 5 -9, 3 -2");
  const auto result = wvguard::guard_polygon(star, anywhere());
  REQUIRE(result.guards.size() == 1);
  for (const K::FT& coordinate : {result.guards[0].point.x(), result.guards[0].point.y()})
    CHECK(wvguard::detail::is_whole(wvguard::detail::to_rational(coordinate) * 10));
  const Points valley{{0, 4}, {2, 0}, {4, 4}};
  CHECK(thrown<wvguard::BadOption>([&] { wvguard::guard_terrain(valley, anywhere()); }).option ==
        "placement");
}

}  // namespace test
