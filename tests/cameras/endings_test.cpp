// Every run ends, and says why it sees less than was asked.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/loop/headway.hpp>

namespace test {

namespace {

using wvguard::Placement;
using wvguard::Requirements;
using wvguard::Shortfall;

/// With a first cover alone. Nothing stops it, so it must end by itself.
wvguard::CameraPlan<K> first_plan(const std::string& ring, const Requirements& asked, Placement placement) {
  wvguard::Options options;
  options.placement = placement;
  options.improve = false;
  auto plan = wvguard::plan_cameras(polygon_of(ring), asked, options);
  REQUIRE(!plan.stopped_early);
  return plan;
}

const std::string square_of_ten = "0 0, 10 0, 10 10, 0 10";

}  // namespace

TEST_CASE("a low share is reached with a limit on the cameras too") {
  for (const double share : {0.01, 0.3, 0.5, 0.8}) {
    for (const auto placement : {Placement::vertex, Placement::boundary, Placement::point}) {
      Requirements asked;
      asked.coverage = share;
      asked.max_cameras = 2;
      const auto plan = first_plan(square_of_ten, asked, placement);
      CHECK((plan.coverage.covered && plan.cameras.size() == 1));
    }
  }
}

TEST_CASE("a share is reached even if every dark patch is too small to matter") {
  Points points;
  for (int i = 0; i < 1600; ++i) points.emplace_back(i % 40 / 4.0, (i - i % 40) / 160.0);
  Requirements asked;
  asked.targets = {wvguard::Region::points(points)};
  asked.coverage = 0.05;
  CHECK(first_plan(square_of_ten, asked, Placement::vertex).cameras.size() == 1);
}

TEST_CASE("a field that divides the angle of a wall or corner closes its slivers") {
  for (const int field : {10, 30, 36, 60, 72, 120}) {
    for (const auto& [site, angle] : {std::pair(Point(5, 0), 180), {Point(0, 0), 90}, {Point(5, 5), 360}}) {
      Requirements asked{{}, static_cast<double>(field)};
      asked.sites = {site};
      const auto plan = first_plan(square_of_ten, asked, Placement::vertex);
      INFO(field << " degrees at " << site);
      CHECK((plan.coverage.covered && plan.lower_bound * field < static_cast<std::size_t>(angle + field)));
    }
    CHECK(first_plan(square_of_ten, {8, static_cast<double>(field)}, Placement::vertex).coverage.covered);
  }
}

TEST_CASE("a double cover with a range and a field needs no crowd of cameras") {
  for (const double range : {1.25, 2.5, 5.0}) {
    Requirements asked{range, 90};
    asked.times = 2;
    const auto plan = first_plan(square_of_ten, asked, Placement::point);
    CHECK((plan.coverage.covered && plan.cameras.size() < 5 * plan.lower_bound));
  }
}

TEST_CASE("wall cameras that only just reach the middle of a room settle for most of it") {
  const auto plan =
      wvguard::plan_cameras(polygon_of("0 0, 20 0, 20 6, 0 6"), {3}, briefly(Placement::boundary));
  CHECK((plan.shortfall == Shortfall::settled && !plan.optimal));
  CHECK((plan.cameras.size() <= 40 && plan.coverage.seen_share >= 0.99));
  CHECK(first_plan(square_of_ten, {5}, Placement::boundary).coverage.covered);
}

TEST_CASE("where not all can be seen from the walls, cameras settle for 99% of what can") {
  // Within 3 of a wall lie 84 of the square's 100.
  for (const std::optional<double> share : {std::optional<double>(), {0.9}}) {
    Requirements asked{3};
    asked.coverage = share;
    const auto plan = wvguard::plan_cameras(polygon_of(square_of_ten), asked, briefly(Placement::boundary));
    CHECK((plan.shortfall == Shortfall::settled && plan.cameras.size() <= 20));
    CHECK((plan.coverage.seen_share >= 0.99 * 0.84 && std::abs(plan.reachable_share.value() - 0.84) < 0.001));
  }
  Requirements asked{3};
  asked.coverage = 0.835;
  CHECK(first_plan(square_of_ten, asked, Placement::boundary).coverage.covered);
}

TEST_CASE("a range that only touches a target gets no cameras for that") {
  // Each spot of the lower wall touches the line in one point. The side walls see 3 of it each.
  Requirements asked{3};
  asked.targets = {wvguard::Region::line(Points{{0, 3}, {10, 3}})};
  const auto plan = wvguard::plan_cameras(polygon_of(square_of_ten), asked, briefly(Placement::boundary));
  CHECK(
      (plan.shortfall == Shortfall::settled && plan.cameras.size() == 2 && plan.coverage.seen_share > 0.594));
  asked.max_cameras = 500;
  CHECK(first_plan(square_of_ten, asked, Placement::boundary).cameras.size() < 20);
  asked.max_cameras.reset();
  asked.targets = {wvguard::Region::line(Points{{3, 3}, {7, 3}})};
  const auto nothing = first_plan(square_of_ten, asked, Placement::boundary);
  CHECK((nothing.shortfall == Shortfall::out_of_sight && nothing.cameras.empty()));
}

TEST_CASE("settling for most of an area does not give up the points beside it") {
  Requirements asked{3};
  asked.targets = {wvguard::Region::polygon(polygon_of("0 0, 5 0, 5 5, 0 5")),
                   wvguard::Region::points(Points{{8, 8}})};
  const auto plan = first_plan(square_of_ten, asked, Placement::boundary);
  CHECK(plan.shortfall == Shortfall::settled);
  CHECK(spots_that_see(Plan(polygon_of(square_of_ten)), plan.cameras, asked, Point(8, 8)) > 0);
}

TEST_CASE("a run that is cut short returns what it has, checked") {
  // All of this would take 90,000 cameras, and hours.
  const Polygon square = polygon_of(square_of_ten);
  const Requirements asked{{}, 0.001};
  for (const auto placement : {Placement::vertex, Placement::boundary, Placement::point}) {
    wvguard::Options options;
    options.placement = placement;
    if (placement == Placement::point) {
      options.time_limit = std::chrono::seconds(0);
    } else {
      options.cancelled = [] { return true; };
    }
    const auto plan = wvguard::plan_cameras(square, asked, options);
    CHECK((plan.shortfall == Shortfall::stopped && plan.stopped_early && !plan.coverage.covered &&
           !plan.optimal));
    CHECK(plan.lower_bound <= plan.cameras.size());
    CHECK(std::abs(wvguard::verify_cameras(square, plan.cameras, asked).seen_share -
                   plan.coverage.seen_share) < 1e-6);
  }
}

TEST_CASE("rounds are stuck if they add no guard, light nothing, or keep adding guards for next to nothing") {
  const auto rounds_until_stuck = [](bool can_stand_anywhere, int added, double dark_share) {
    wvguard::detail::Headway headway(can_stand_anywhere);
    for (int guards = 100; !headway.is_stuck() && headway.round() < 1000; guards += added)
      headway.record_round(added, guards, dark_share);
    return headway.round();
  };
  CHECK(rounds_until_stuck(false, 0, 0.5) < 20);
  CHECK(rounds_until_stuck(true, 1, 1e-9) < 100);
  CHECK(rounds_until_stuck(true, 100, 1e-9) < 10);
  CHECK(rounds_until_stuck(true, 1, 0.5) < 10);
  CHECK(rounds_until_stuck(false, 1, 1e-9) == 1000);
}

}  // namespace test
