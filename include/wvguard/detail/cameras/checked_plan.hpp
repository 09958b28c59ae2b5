// Plans under one tariff, checks the plan afresh, and claims only what holds for the share that the check
// found.
#pragma once

#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/planning.hpp>

#include <algorithm>
#include <optional>
#include <stdexcept>

namespace wvguard::detail {

struct CheckedPlan {
  /// It has no `cost` or `cost_bound` yet. Its `optimal` is about the tariff's costs, and its
  /// `seen_share_bound` and a shortfall of `max_cameras` are about the tariff's limit.
  CameraPlan<InputKernel> plan;
  /// No cameras that cost less by the tariff do as much.
  Cost bound;
};

/// Returns a share that cameras within the limit on their cost cannot exceed, if there is such a limit.
inline std::optional<double> seen_share_bound(Cost most, const AreaBound& area_bound, const ShareProof& proof,
                                              double seen_share) {
  if (most == unlimited_cost) return std::nullopt;
  const double bound = std::min(area_bound.share_for(most), proof.share_for(most));
  if (bound < seen_share) throw std::logic_error("wvguard: the cameras see more than their bound allows");
  return bound;
}

inline CheckedPlan checked_plan(const CameraProblem& posed, Run& run) {
  run.dearest = posed.lenses().dearest();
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
  const Cost by_witnesses = coverage.covered && asked_share < 1 ? 0 : planned.witness_bound;
  const Cost cost = cost_of(planned.guards);
  const double share = coverage.covered ? asked_share : coverage.seen_share;
  const Cost without_pricing = std::max(by_witnesses, planning.area_bound().cost_for(share));
  const bool is_full = shortfall == Shortfall::max_cameras;
  ShareProof proof = planned.share_proof.value_or(ShareProof());
  if (!planned.share_proof && share < 1 && by_witnesses == 0 && (is_full || without_pricing < cost))
    proof = planning.prove_share(1 - share, planned.guards, !is_full);
  const Cost bound = posed.lenses().rounded_up(std::max(without_pricing, proof.cost_for(share)));
  require_consistent(bound, cost);
  const auto share_bound =
      seen_share_bound(posed.most_cost(), planning.area_bound(), proof, coverage.seen_share);
  const bool sees_its_most =
      coverage.covered || (shortfall == Shortfall::out_of_sight && planning.is_listed());
  CameraPlan<InputKernel> plan{{},
                               static_cast<std::size_t>(divided_up(bound, posed.lenses().dearest())),
                               sees_its_most && bound == cost,
                               run.stopped_early() || shortfall == Shortfall::stopped,
                               std::move(coverage),
                               shortfall,
                               planned.reachable_share,
                               share_bound};
  add_cameras(posed, planned.guards, plan);
  return {std::move(plan), bound};
}

}  // namespace wvguard::detail
