// Masts on a height profile.
#pragma once

#include <wvguard/detail/api/solve.hpp>
#include <wvguard/sky_above.hpp>

#include <variant>

namespace wvguard {

/// Masts of no height that see all the ground of a profile: at most (1 + eps) * lower_bound of them.
/// The sky needs no guard and holds none.
template <class Profile, class K = ExactKernel<detail::KernelOf<Profile>>>
Result<K> guard_terrain(const Profile& profile, const Options& options = {}) {
  detail::Run run(options);
  if (!std::holds_alternative<std::monostate>(options.base)) throw BadOption("base", "a terrain takes none");
  detail::refuse_points_on_terrain(options);
  const auto prepared = detail::prepare(sky_above(profile, Threads{options.threads}));
  const detail::Domain& domain = *prepared;
  return detail::solve<K>(domain, detail::Task{false, domain.size() - 2}, std::nullopt, run);
}

}  // namespace wvguard
