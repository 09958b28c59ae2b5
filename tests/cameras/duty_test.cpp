#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/reports/joined_pieces.hpp>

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

double signed_area_of(const std::vector<wvguard::detail::Pixels>& rings) {
  double sum = 0;
  for (const auto& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      sum += ring[i].x * ring[(i + 1) % ring.size()].y - ring[i].y * ring[(i + 1) % ring.size()].x;
  }
  return sum / 2;
}

}  // namespace

TEST_CASE("a camera's duty is what a check loses without it, and its stretches are what it sees alone") {
  namespace detail = wvguard::detail;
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
      REQUIRE((duty.is_needed ? with_all < 1 || lost > 0 : std::abs(lost) < 1e-7));
      if (duties.dimension == 2) continue;
      wvguard::Requirements once = asked;
      once.times = 1;
      double seen = 0;
      for (const auto& [segment, from, to] : duty.stretches)
        seen += (to - from) * size_of(duties.segments[segment]);
      REQUIRE(std::abs(seen / total - wvguard::verify_cameras(plan, {cameras[i]}, once).seen_share) < 1e-7);
    }
  }
}

TEST_CASE("joined dark pieces keep their area and their slivers") {
  using wvguard::detail::PieceJoiner;
  using wvguard::detail::Pixels;
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 7, 2, true);
    const wvguard::Requirements asked{dice.roll(2, 6), 90.0 * dice.roll(1, 4)};
    std::vector<Pixels> pieces;
    for (const auto& piece : wvguard::verify_cameras(plan, scattered_cameras(plan, dice), asked).unseen) {
      Pixels& pixels = pieces.emplace_back();
      for (const auto& corner : piece) pixels.push_back({corner.x() / 30, corner.y() / 30});
    }
    INFO(seed);
    REQUIRE(std::abs(signed_area_of(PieceJoiner::outlines_of(pieces)) - signed_area_of(pieces)) < 1e-7);
  }
  // The corner that the two halves share lies inside an edge of the first square.
  const std::vector<Pixels> outlines =
      PieceJoiner::outlines_of({{{0, 0}, {0.2, 0}, {0.2, 0.2}, {0, 0.2}},
                                {{0.2, 0}, {0.4, 0}, {0.4, 0.1}, {0.2, 0.1}},
                                {{0.2, 0.1}, {0.4, 0.1}, {0.4, 0.2}, {0.2, 0.2}},
                                {{0.6, 0}, {0.9, 0}, {0.9, 1e-14}}});
  CHECK((outlines.size() == 2 && outlines[0].size() == 3 && outlines[1].size() == 7));
}

}  // namespace test
