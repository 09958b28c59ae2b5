#include "cameras/sampler.hpp"
#include "support/catch.hpp"

namespace test {

namespace {

/// Some of them share a point.
std::vector<wvguard::Pose> scattered_cameras(const Plan& plan, Dice& dice) {
  const Points spots = dice.roll(0, 1) == 0 ? vertices_of(plan) : probes_in(plan, dice, 5);
  std::vector<wvguard::Pose> cameras;
  for (int i = dice.roll(1, 7); i > 0; --i)
    cameras.emplace_back(spots[dice.index(spots.size())], 45.0 * dice.roll(0, 7));
  return cameras;
}

wvguard::Requirements scattered_rules(const Plan& plan, Dice& dice) {
  wvguard::Requirements asked;
  if (dice.roll(0, 1) == 0) asked.range = dice.roll(2, 9);
  asked.field = 90 * dice.roll(1, 4);
  asked.times = dice.roll(0, 2) == 0 ? 2 : 1;
  const int kind = dice.roll(0, 3);
  asked.walls_only = kind == 1;
  if (kind == 2) asked.targets = {wvguard::Region::points(probes_in(plan, dice, 8))};
  return asked;
}

}  // namespace

TEST_CASE("a camera's duty is what a check loses without it, and its stretches are what it sees alone") {
  namespace detail = wvguard::detail;
  int spare_cameras = 0;
  for (int seed = 0; seed < seeds(150); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 7, 2, seed % 2 == 0);
    const std::vector<wvguard::Pose> cameras = scattered_cameras(plan, dice);
    const wvguard::Requirements asked = scattered_rules(plan, dice);
    const detail::Duties duties = detail::duties_of({detail::prepare(plan), false}, cameras, asked).value();
    const double with_all = wvguard::verify_cameras(plan, cameras, asked).seen_share;
    const auto size_of = [&](const detail::TargetSegment& segment) {
      return duties.dimension == 0 ? 1 : std::sqrt(CGAL::squared_distance(segment.from, segment.to));
    };
    double total = 0;
    for (const auto& segment : duties.segments) total += size_of(segment);
    for (std::size_t i = 0; i < cameras.size(); ++i) {
      INFO(seed << ", camera " << i);
      std::vector<wvguard::Pose> others = cameras;
      others.erase(others.begin() + static_cast<long>(i));
      const double lost = with_all - wvguard::verify_cameras(plan, others, asked).seen_share;
      const detail::Duty& duty = duties.of_cameras[i];
      REQUIRE(std::abs(duty.share_lost.at(duties.dimension) - lost) < 1e-7);
      if (lost > 1e-7) REQUIRE(duty.is_needed);
      // Beside what is dark anyway, a camera may count as needed although its loss is too small to measure.
      if (with_all == 1) REQUIRE(duty.is_needed == (lost > 0));
      spare_cameras += duty.is_needed ? 0 : 1;
      if (duties.dimension == 2) continue;
      wvguard::Requirements once = asked;
      once.times = 1;
      double seen = 0;
      for (const auto& [segment, from, to] : duty.stretches)
        seen += (to - from) * size_of(duties.segments[segment]);
      REQUIRE(std::abs(seen / total - wvguard::verify_cameras(plan, {cameras[i]}, once).seen_share) < 1e-7);
    }
  }
  CHECK(spare_cameras > seeds(50));
}

TEST_CASE("a camera is not needed for what is dark with it too") {
  namespace detail = wvguard::detail;
  const Points room{{0, 0}, {20, 0}, {20, 10}, {0, 10}};
  wvguard::Requirements twice;
  twice.range = 5;
  twice.times = 2;
  const Points spots{{1, 1}, {19, 9}, {18, 9}};
  const auto duties =
      detail::duties_of({detail::prepare(room), false}, {spots.begin(), spots.end()}, twice).value();
  CHECK(!duties.of_cameras[0].is_needed);
  CHECK(duties.of_cameras[1].is_needed);
}

}  // namespace test
