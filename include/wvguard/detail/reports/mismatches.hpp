// Refuses arguments of report() that plainly do not belong together. A report does not check a result afresh,
// so a mix-up would put a false claim into words.
#pragma once

#include <wvguard/detail/plans/drawn_plan.hpp>
#include <wvguard/io/report.hpp>
#include <wvguard/queries.hpp>

#include <algorithm>

namespace wvguard::detail {

inline void require_from_plan(bool is_plausible) {
  if (!is_plausible) throw BadOption("result", "it was not computed for this plan");
}

inline bool stands_on(const io::Plan& plan, const Camera<RationalKernel>& guard) try {
  if (plan.is_terrain) {
    const Points& profile = plan.profile();
    return !guard.vertex || (*guard.vertex < profile.size() && profile[*guard.vertex] == guard.point);
  }
  return guard.vertex ? plan.floor().vertex(*guard.vertex) == guard.point
                      : sees(plan.floor(), guard.point, guard.point);
} catch (const BadPosition&) {
  return false;
}

/// A few guards from each end of the list give a mix-up away, at no cost to large plans.
inline void require_on_plan(const io::Plan& plan, const io::Guards& guards) {
  const long few = std::min(20, count_of(guards));
  const auto is_on_plan = [&](const Camera<RationalKernel>& guard) { return stands_on(plan, guard); };
  require_from_plan(std::all_of(guards.begin(), guards.begin() + few, is_on_plan) &&
                    std::all_of(guards.end() - few, guards.end(), is_on_plan));
}

inline bool see_only_walls(const io::Plan& plan, const std::vector<Guard<RationalKernel>>& guards) {
  if (plan.is_terrain) return false;
  const auto found = verify_guards(plan.floor(), guards);
  require_from_plan(found.boundary_covered);
  return !found.covered;
}

inline void require_among(const io::Guards& guards, std::size_t index) {
  if (index >= guards.size()) throw BadOption("guards", "they are not the guards that were checked");
}

}  // namespace wvguard::detail
