// What a plan claims holds for the problem as it was posed, in cases where a wrong claim is easy to make.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/guarding/guarding.hpp>

namespace test {

namespace {

using wvguard::Placement;
using wvguard::Region;
using wvguard::Requirements;

Polygon long_hall() { return polygon_of("0 0, 20 0, 20 2, 0 2"); }
Polygon square_room() { return polygon_of("0 0, 10 0, 10 10, 0 10"); }

}  // namespace

TEST_CASE("the one good spot may lie on a diagonal, or on a vertex, where two views only touch") {
  // Both ends are seen only from the segment between the two teeth.
  const Polygon zigzag = polygon_of("0 -3, 5 -3, 6 0, 7 -3, 10 -3, 10 3, 5 3, 4 0, 3 3, 0 3");
  const std::vector<std::vector<Region>> targets{
      {Region::points(Points{{1, 0}, {9, 0}})},
      {Region::line(Points{{0.5, 0}, {2, 0}}), Region::line(Points{{8, 0}, {9.5, 0}})}};
  for (const auto& wanted : targets) {
    Requirements asked;
    asked.targets = wanted;
    for (const auto placement : {Placement::point, Placement::boundary}) {
      const auto plan = wvguard::plan_cameras(zigzag, asked, briefly(placement));
      CHECK((plan.cameras.size() == 1 && plan.optimal));
    }
    asked.forbidden = {Region::polygon(polygon_of("3 -1, 4.5 -1, 4.5 1, 3 1")),
                       Region::polygon(polygon_of("5.5 -1, 7 -1, 7 1, 5.5 1"))};
    CHECK(wvguard::plan_cameras(zigzag, asked, briefly(Placement::point)).cameras.size() == 1);
  }
}

TEST_CASE("a forbidden part that only touches a wall leaves the rest of that wall allowed") {
  // Only a camera near (8.5, 0) has both points in range.
  Requirements asked{1};
  asked.targets = {Region::points(Points{{7.75, 0}, {9.25, 0}})};
  for (const char* forbidden : {"2 0, 7 0, 7 -1", "5 0, 4 -1, 6 -1", "-1 0, 8 0, 8 -1, -1 -1"}) {
    asked.forbidden = {Region::polygon(polygon_of(forbidden))};
    CHECK(wvguard::plan_cameras(square_room(), asked, briefly(Placement::boundary)).cameras.size() == 1);
  }
}

TEST_CASE("a spot that cannot be seen often enough gets no camera, and the bound is for what is seen") {
  Requirements asked{3};
  asked.sites = {Point(1, 1), Point(18, 1), Point(19, 1)};
  asked.times = 2;
  const auto plan = wvguard::plan_cameras(long_hall(), asked);
  CHECK((plan.cameras.size() == 2 && plan.optimal && plan.shortfall == wvguard::Shortfall::out_of_sight));

  // Five fields of 72 degrees make a circle, although five narrowed sectors do not.
  asked = {3, 72};
  asked.sites = {Point(5, 5)};
  asked.max_cameras = 6;
  CHECK(wvguard::plan_cameras(square_room(), asked, briefly(Placement::vertex)).lower_bound == 5);
}

TEST_CASE("a site whose range only touches a line is not needed to see as much of it") {
  for (int x = 4; x <= 10; ++x) {
    Requirements asked{2};
    asked.targets = {Region::line(Points{{0, 2}, {16, 2}})};
    asked.sites = {Point(0, 2), Point(x, 0)};
    const auto plan = wvguard::plan_cameras(long_hall(), asked);
    CHECK((plan.cameras.size() == 1 && plan.optimal));
  }
}

TEST_CASE("the bound allows for the whole field of existing cameras too") {
  Requirements asked{{}, 60};
  for (const double heading : {30, 90, 150}) asked.existing.emplace_back(Point(5, 0), heading);
  const auto plan = wvguard::plan_cameras(square_room(), asked, briefly(Placement::vertex));
  CHECK((plan.coverage.covered && plan.lower_bound == 0));
}

TEST_CASE("a bound above a checked cover is an internal error") {
  namespace detail = wvguard::detail;
  const wvguard::Options options;
  detail::Run run(options);
  const auto domain = detail::prepare(square_room());
  const detail::VertexGuards vertices(domain->mesh(), 4);
  const detail::WholeFloor floor(domain->mesh(), {}, detail::Workers());
  const detail::Answer false_start{{{vertices.guard(0)}}, 2};
  thrown<std::logic_error>([&] {
    detail::Search({domain->mesh(), vertices, floor}, false_start, {}, run).run();
  });
}

TEST_CASE("targets that all miss the floor are refused") {
  for (const Region& target :
       {Region::polygon(polygon_of("20 20, 22 20, 22 22")), Region::polygon(polygon_of("10 0, 12 0, 10 10")),
        Region::line(Points{{10, 10}, {12, 12}}), Region::points(Points{{11, 5}})}) {
    Requirements asked;
    asked.targets = {target};
    CHECK(thrown<wvguard::TargetsOutside>([&] { wvguard::plan_cameras(square_room(), asked); }).option ==
          "targets");
    thrown<wvguard::TargetsOutside>([&] { wvguard::verify_cameras(square_room(), {0}, asked); });
    asked.targets->push_back(Region::points(Points{{10, 5}}));
    CHECK(wvguard::plan_cameras(square_room(), asked).cameras.size() == 1);
  }
}

TEST_CASE("a share that is met exactly is met") {
  for (int count = 2; count <= 12; ++count) {
    for (int near = 1; near < count; ++near) {
      Points points;
      for (int i = 0; i < count; ++i) points.emplace_back(i < near ? 1 + i / 16.0 : 5 + i, 1);
      Requirements asked{2};
      asked.targets = {Region::points(points)};
      asked.coverage = 1.0 * near / count;
      REQUIRE(wvguard::verify_cameras(long_hall(), {Point(1, 1)}, asked).covered);
      asked.coverage = std::nextafter(*asked.coverage, 1.0);
      REQUIRE(!wvguard::verify_cameras(long_hall(), {Point(1, 1)}, asked).covered);
    }
  }
  Requirements asked{2};
  asked.targets = {Region::points(
      Points{{1, 1}, {1, 0}, {1, 2}, {0, 1}, {2, 1}, {0, 0}, {2, 2}, {0, 2}, {2, 0}, {19, 1}})};
  asked.coverage = 0.9;
  CHECK(wvguard::plan_cameras(long_hall(), asked, briefly(Placement::point)).cameras.size() == 1);

  // A camera in a corner sees exactly half of the square, and of its walls, up to the diagonal.
  for (const bool walls_only : {false, true}) {
    asked = {{}, 45};
    asked.walls_only = walls_only;
    asked.coverage = 0.5;
    CHECK(wvguard::verify_cameras(square_room(), {{0, 22.5}}, asked).covered);
    asked.coverage = 0.5 + 1e-15;
    CHECK(!wvguard::verify_cameras(square_room(), {{0, 22.5}}, asked).covered);
  }
}

TEST_CASE("a share of the walls that a range cuts off at whole numbers is met exactly") {
  Requirements asked{5};
  asked.walls_only = true;
  for (const auto& [camera, share] : {std::pair(Point(0, 0), 0.25), {Point(5, 3), 0.2}}) {
    asked.coverage = share;
    CHECK(wvguard::verify_cameras(square_room(), {camera}, asked).covered);
    CHECK(wvguard::plan_cameras(square_room(), asked, briefly(Placement::vertex)).cameras.size() == 1);
    asked.coverage = share + 1e-15;
    CHECK(!wvguard::verify_cameras(square_room(), {camera}, asked).covered);
  }
}

TEST_CASE("two target points that one camera can take in get one") {
  Requirements asked{5, 60};
  asked.targets = {Region::points(Points{{8, 10}, {10, 8}})};
  CHECK(wvguard::plan_cameras(square_room(), asked, briefly(Placement::point)).cameras.size() == 1);
}

TEST_CASE("the area beyond a range is right where the camera stands on a corner of the piece") {
  namespace detail = wvguard::detail;
  for (int seed = 0; seed < seeds(2000); ++seed) {
    Dice dice(seed);
    const auto somewhere = [&] { return 0x1p57 * (1 + dice.roll(0, 99999) / 77777.0); };
    // A right angle at the camera. Its corner is off by a rounding, as that of a cut piece is.
    const detail::Rough eye{somewhere(), somewhere()};
    const detail::Rough arm{somewhere(), somewhere()};
    const detail::Rough corner = eye + detail::Rough{32.0 * dice.roll(-2, 2), 32.0 * dice.roll(-2, 2)};
    const double range = arm.length() / 2;
    const double expected = arm.dot(arm) / 2 - CGAL_PI * range * range / 4;
    const detail::Measure found =
        detail::measure_beyond({corner, eye + arm, eye + detail::Rough{-arm.y, arm.x}}, 2, eye, range);
    REQUIRE((found.value + found.error >= expected && found.value < expected * (1 + 1e-9)));
  }
}

TEST_CASE("a field that only touches the floor along a ray guards nothing") {
  const auto sees = [](const Polygon& floor, const Region& target, const wvguard::Pose& camera) {
    Requirements asked{{}, 90};
    asked.targets = {target};
    return wvguard::verify_cameras(floor, {camera}, asked).covered;
  };
  const Region on_the_wall = Region::points(Points{{8, 0}});
  CHECK(sees(square_room(), on_the_wall, {Point(2, 0), 45}));
  CHECK(!sees(square_room(), on_the_wall, {Point(2, 0), -45}));
  CHECK(!sees(square_room(), on_the_wall, {Point(8, 0), -90}));

  // The tooth hides all above the line y = 0, so a field above that line has no width behind the tooth.
  const Polygon toothed = polygon_of("0 -3, 10 -3, 10 3, 5 3, 4 0, 3 3, 0 3");
  for (const Region& target : {Region::points(Points{{9, 0}}), Region::line(Points{{8, 0}, {9, 0}})}) {
    CHECK(sees(toothed, target, {Point(1, 0), -45}));
    CHECK(!sees(toothed, target, {Point(1, 0), 45}));
    Requirements asked{{}, 90};
    asked.targets = {target};
    asked.existing = {{Point(1, 0), 45}};
    CHECK(wvguard::plan_cameras(toothed, asked).cameras.size() == 1);
  }
}

}  // namespace test
