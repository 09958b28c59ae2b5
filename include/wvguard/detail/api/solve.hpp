// The part that all guard_...() functions share.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/guarding/boundary_guards.hpp>
#include <wvguard/detail/guarding/pipeline.hpp>

#include <optional>
#include <utility>

namespace wvguard::detail {

inline Outcome place_guards(const Domain& domain, const Task& task, const std::optional<BaseSegment>& base,
                            Run& run) {
  const VertexCandidates vertices(domain.mesh(), task);
  Pipeline pipeline(domain, task, base, vertices, run);
  pipeline.loop().seed_corners();
  Outcome outcome = pipeline.run();
  if (run.options.placement == Placement::boundary) {
    outcome = BoundaryGuardSearch(domain, task, base, run)
                  .run(std::move(outcome.guards), pipeline.loop().witnesses());
  } else {
    outcome.proof = real_witnesses(domain.mesh(), outcome.proof, !task.interior, run.workers);
  }
  // As unsigned, "none" sorts last.
  sort_by(outcome.guards,
          [&](const PlacedGuard& guard) { return static_cast<unsigned>(domain.number_at(guard.place)); });
  return outcome;
}

template <class K>
Result<K> solve(const Domain& domain, const Task& task, const std::optional<BaseSegment>& base, Run& run) {
  const Outcome outcome = place_guards(domain, task, base, run);
  Result<K> result;
  result.guards.reserve(outcome.guards.size());
  for (const auto& [place, stage] : outcome.guards) {
    result.guards.push_back(
        {optional_number(domain.number_at(place)), point_answer<K>(domain, place), stage});
  }
  result.lower_bound = outcome.bound;
  result.optimal = result.guards.size() == result.lower_bound;
  result.stopped_early = run.stop.happened();
  if (base) {
    result.kind = base->edge != none ? Kind::edge : Kind::chord;
    result.base = base_answer<K>(domain, *base);
  }
  if (run.options.keep_witnesses) {
    for (const Witness& witness : outcome.proof)
      result.witnesses.push_back(point_answer<K>(domain, witness.at));
  }
  return result;
}

}  // namespace wvguard::detail
