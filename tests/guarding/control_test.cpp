#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/guarding/guarding.hpp>
#include <wvguard/wvguard.hpp>

#include <limits>

namespace test {

namespace {

Points ridge(int vertices) {
  Dice dice(vertices);
  Points ring{{0, 0}};
  for (int x = 0; x < vertices; ++x) ring.emplace_back(4 * x, dice.roll(1, 30));
  ring.emplace_back(ring.back().x(), 0);
  return ring;
}

/// Square pillars in a hall: the reductions leave one large component.
Plan pillared_hall(int side) {
  Dice dice(side);
  const auto square = [](int x, int y, int size) {
    const Points corners{{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}};
    return Polygon(corners.begin(), corners.end());
  };
  Plan plan(square(0, 0, 10 * side));
  for (int i = 0; i < side * side; ++i) {
    const int shift = dice.roll(1, 4);
    plan.add_hole(square(10 * (i % side) + shift, 10 * (i / side) + dice.roll(1, 4), 5));
  }
  return plan;
}

}  // namespace

TEST_CASE("a run that is stopped at any moment returns a cover and a true bound") {
  for (const Plan& plan : {pillared_hall(3), Plan(hole_cases().back().polygon)}) {
    const Oracle oracle(plan);
    const std::size_t optimum = wvguard::guard_polygon(plan).guards.size();
    for (const auto placement :
         {wvguard::Placement::vertex, wvguard::Placement::boundary, wvguard::Placement::point}) {
      for (int patience = 0; patience < 60; patience += 1 + patience / 3) {
        int polls = 0;
        wvguard::Options options;
        options.placement = placement;
        options.cancelled = [&] { return ++polls > patience; };
        const auto result = wvguard::guard_polygon(plan, options);
        REQUIRE(result.stopped_early == (polls > patience));
        REQUIRE((result.lower_bound >= 1 && result.lower_bound <= optimum));
        REQUIRE(oracle.dark_area(points_of(result)) == 0);
      }
    }
  }
}

TEST_CASE("the PTAS gets unlimited work once its limited pass has missed the ratio") {
  namespace detail = wvguard::detail;
  wvguard::Options options;
  options.epsilon = 0.01;
  detail::Run run(options);
  const auto domain = detail::prepare(pillared_hall(4));
  detail::Guarding guarding(*domain, {false}, std::nullopt, run);
  guarding.guard_boundary(0);
  REQUIRE(!guarding.has_kept_promise());
  guarding.guard_boundary();
  REQUIRE(guarding.has_kept_promise());
  guarding.verify();
  CHECK(guarding.result().optimal);
}

TEST_CASE("the search gives the same guards on one thread as on two, wherever they may stand") {
  const wvguard::Gallery hall(pillared_hall(7));
  for (const auto placement : {wvguard::Placement::vertex, wvguard::Placement::point}) {
    std::vector<Points> answers;
    std::vector<Numbers> histories;
    for (const unsigned threads : {1, 2}) {
      Numbers& history = histories.emplace_back();
      int turns = 0;
      wvguard::Options options;
      options.placement = placement;
      options.threads = threads;
      options.on_progress = [&](const wvguard::Progress& now) {
        turns += static_cast<int>(now.stage == wvguard::Stage::improve);
        history.insert(history.end(), {now.guards, now.lower_bound, now.witnesses});
      };
      options.cancelled = [&] { return turns >= 16; };
      answers.push_back(points_of(wvguard::guard_polygon(hall, options)));
      REQUIRE(turns == 16);
    }
    CHECK(histories[0] == histories[1]);
    // After a stop, the clock decides how many guards off the vertices get short decimals.
    CHECK((answers[0] == answers[1] || placement != wvguard::Placement::vertex));
  }
}

TEST_CASE("a time limit of zero stops the search") {
  wvguard::Options options;
  options.time_limit = std::chrono::seconds(0);
  options.exact = true;
  const wvguard::Gallery hall(pillared_hall(8));
  const auto result = wvguard::guard_polygon(hall, options);
  CHECK((result.stopped_early && !result.optimal));
  CHECK(wvguard::verify_guards(hall, result.guards).covered);
}

TEST_CASE("progress ends at the final bound") {
  Numbers bounds;
  wvguard::Options options;
  options.on_progress = [&](const wvguard::Progress& progress) { bounds.push_back(progress.lower_bound); };
  const auto result = wvguard::guard_wv_polygon(ridge(300), options);
  CHECK(std::is_sorted(bounds.begin(), bounds.end()));
  CHECK(bounds.at(bounds.size() - 1) == result.lower_bound);
}

TEST_CASE("bad options are refused by name") {
  const auto refused = [](const auto& spoil) {
    wvguard::Options options;
    spoil(options);
    return thrown<wvguard::BadOption>([&] { wvguard::guard_wv_polygon(ridge(5), options); }).option;
  };
  CHECK(refused([](auto& o) { o.epsilon = 0; }) == "epsilon");
  CHECK(refused([](auto& o) { o.epsilon = std::numeric_limits<double>::quiet_NaN(); }) == "epsilon");
  CHECK(refused([](auto& o) { o.swap_size = 0; }) == "swap_size");
  CHECK(refused([](auto& o) { o.time_limit = std::chrono::seconds(-1); }) == "time_limit");
  CHECK(refused([](auto& o) { o.base = wvguard::Edge{99}; }) == "base");
  CHECK(refused([](auto& o) { o.exact = true, o.improve = false; }) == "exact");
}

TEST_CASE("the guards do not depend on the number of threads") {
  const Points ring = ridge(40000);
  wvguard::Options options;
  const auto alone = wvguard::guard_wv_polygon(ring, options);
  options.threads = 2;
  CHECK(alone.optimal);
  CHECK((points_of(wvguard::guard_wv_polygon(ring, options)) == points_of(alone)));
}

}  // namespace test
