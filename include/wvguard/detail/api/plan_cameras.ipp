// The engine behind plan_cameras.hpp.
#pragma once

#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/planning.hpp>
#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/geometry/sky.hpp>
#include <wvguard/plan_cameras.hpp>

#include <algorithm>
#include <limits>
#include <optional>
#include <stdexcept>

namespace wvguard::detail {

inline void refuse_for_cameras(const Options& options, bool is_terrain) {
  if (!std::holds_alternative<std::monostate>(options.base))
    throw BadOption("base", "cameras are planned without one");
  if (options.swap_size) throw BadOption("swap_size", "cameras are planned without the paper's local search");
  if (options.keep_witnesses)
    throw BadOption("keep_witnesses", "a bound for cameras may rest on areas, which no points show");
  if (is_terrain) refuse_points_on_terrain(options);
}

/// Returns a share that the allowed number of cameras cannot exceed, if that number is limited.
inline std::optional<double> seen_share_bound(const Requirements& asked, const AreaBound& area_bound,
                                              const ShareProof& proof, double seen_share) {
  if (!asked.max_cameras) return std::nullopt;
  const auto cameras =
      static_cast<int>(std::min<std::size_t>(*asked.max_cameras, std::numeric_limits<int>::max()));
  const double bound = std::min(area_bound.share_for(cameras), proof.share_for(cameras));
  if (bound < seen_share) throw std::logic_error("wvguard: the cameras see more than their bound allows");
  return bound;
}

/// Plans, checks the plan afresh, and claims only what holds for the share that the check found.
inline CameraPlan<InputKernel> checked_plan(const CameraProblem& posed, Run& run) {
  const Planning planning(posed, run);
  const PlannedCameras planned = planning.run();
  Coverage coverage = coverage_of(posed, planned.guards, run.workers);
  const double asked_share = posed.asked().coverage.value_or(1);
  // The search and the check round a share in different ways, so the check may miss one by a hair. The plan
  // then counts as unfinished. Any larger miss is a fault.
  if (!coverage.covered && planned.shortfall == Shortfall::none &&
      (asked_share == 1 || coverage.seen_share < asked_share - 1e-6))
    throw std::logic_error("wvguard: the cameras failed verification");
  const Shortfall shortfall = coverage.covered                       ? Shortfall::none
                              : planned.shortfall == Shortfall::none ? Shortfall::stopped
                                                                     : planned.shortfall;

  // The witness bound is for seeing everything that these cameras see. It does not hold if only a share was
  // asked for, and is met.
  const int by_witnesses = coverage.covered && asked_share < 1 ? 0 : planned.witness_bound;
  const int count = count_of(planned.guards);
  const double share = coverage.covered ? asked_share : coverage.seen_share;
  const int without_prices = std::max(by_witnesses, planning.area_bound().cameras_for(share));
  const bool is_full = shortfall == Shortfall::max_cameras;
  ShareProof proof = planned.share_proof.value_or(ShareProof());
  if (!planned.share_proof && share < 1 && by_witnesses == 0 && (is_full || without_prices < count))
    proof = planning.prove_share(1 - share, count, !is_full);
  const int bound = std::max(without_prices, proof.cameras_for(share));
  require_consistent(bound, count);
  const auto share_bound = seen_share_bound(posed.asked(), planning.area_bound(), proof, coverage.seen_share);
  const bool sees_its_most =
      coverage.covered || (shortfall == Shortfall::out_of_sight && planning.is_listed());
  return {cameras_answer(posed, planned.guards),
          static_cast<std::size_t>(bound),
          sees_its_most && bound == count,
          run.stopped_early() || shortfall == Shortfall::stopped,
          std::move(coverage),
          shortfall,
          planned.reachable_share,
          share_bound};
}

WVGUARD_ENTRY Scene sky_for_masts(const std::vector<InputPoint>& profile, const Requirements& asked,
                                  const std::vector<Pose>& cameras, unsigned threads) {
  validate(asked, true);
  std::vector<Position> positions = asked.sites.value_or(std::vector<Position>());
  for (const auto* poses : {&asked.existing, &cameras}) {
    for (const Pose& pose : *poses) positions.push_back(pose.position);
  }
  Points above;
  for (const Position& position : positions) {
    if (const auto point = point_in(position)) above.push_back(*point);
  }
  return {prepare(close_with_sky(profile, above, asked.mast_height.value()), threads), true};
}

WVGUARD_ENTRY CameraPlan<InputKernel> plan_for(const Scene& scene, const Requirements& asked, Run& run) {
  validate(asked, scene.is_terrain);
  refuse_for_cameras(run.options, scene.is_terrain);
  return checked_plan(CameraProblem(scene.domain, asked, scene.is_terrain, run.overtime), run);
}

WVGUARD_ENTRY Coverage coverage_of(const Scene& scene, const std::vector<Pose>& cameras,
                                   const Requirements& asked) {
  validate(asked, scene.is_terrain);
  Stop never;
  const CameraProblem posed(scene.domain, asked, scene.is_terrain, never);
  std::vector<PlacedGuard> guards;
  guards.reserve(cameras.size());
  for (const Pose& pose : cameras) guards.push_back(posed.guard_at(pose));
  Coverage coverage = coverage_of(posed, guards);
  coverage.misplaced = posed.misplaced(guards);
  return coverage;
}

WVGUARD_ENTRY std::vector<CGAL::Polygon_2<RoundedKernel>> views_of(const Scene& scene,
                                                                   const std::vector<Pose>& cameras,
                                                                   const Requirements& asked) {
  validate(asked, scene.is_terrain);
  const CameraModel model(scene.domain, asked);
  const RoughFrame frame(model.domain().frame());
  std::vector<CGAL::Polygon_2<RoundedKernel>> views(cameras.size());
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    for (const Rough corner : view_outline(model.mesh(), model.lens(), model.guard_at(cameras[i])))
      views[i].push_back(frame.to_input(corner.x, corner.y));
  }
  return views;
}

}  // namespace wvguard::detail
