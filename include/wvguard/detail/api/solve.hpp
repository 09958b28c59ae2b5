// From a finished run to its Result.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/guarding/guarding.hpp>

namespace wvguard::detail {

/// Vertices in order of number, then the others.
inline std::vector<int> listing_order(const Domain& domain, const std::vector<PlacedGuard>& guards) {
  // As unsigned, "none" sorts last.
  return order_by(count_of(guards),
                  [&](int g) { return static_cast<unsigned>(domain.number_at(guards[g].place)); });
}

template <class K>
Result<K> result_of(const Guarding& guarding, const Run& run) {
  const Domain& domain = guarding.domain();
  const auto& [cover, bound, proof] = guarding.answer();
  require_consistent(bound, cover.size());
  Result<K> result;
  result.guards.reserve(cover.guards.size());
  for (const int g : listing_order(domain, cover.guards)) {
    const Place& place = cover.guards[g].place;
    result.guards.push_back(
        {optional_number(domain.number_at(place)), point_answer<K>(domain, place), guarding.stage_of(place)});
  }
  result.lower_bound = bound;
  result.optimal = result.guards.size() == result.lower_bound;
  result.stopped_early = run.stopped_early();
  result.kind = guarding.kind();
  if (guarding.base()) result.base = base_answer<K>(domain, *guarding.base());
  for (const Witness& witness : proof) result.witnesses.push_back(point_answer<K>(domain, witness.at));
  return result;
}

/// The stages of guard_wv_polygon(), for any task and with or without a base.
template <class K>
Result<K> solve(const Domain& domain, const Task& task, const std::optional<BaseSegment>& base, Run& run) {
  Guarding guarding(domain, task, base, run);
  if (task.interior && !base) {
    guarding.guard_everything();
  } else {
    do {
      guarding.guard_boundary();
      if (task.interior) guarding.add_triangles();
    } while (!guarding.has_kept_promise());
  }
  guarding.improve();
  guarding.verify();
  return result_of<K>(guarding, run);
}

}  // namespace wvguard::detail
