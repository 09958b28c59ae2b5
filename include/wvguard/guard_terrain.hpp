// Masts on a height profile.
#pragma once

#include <wvguard/detail/api/guard.hpp>
#include <wvguard/sky_above.hpp>

#include <variant>

namespace wvguard {

/// Returns at most (1 + eps) * lower_bound masts of no height that see all the ground of a profile.
/// The sky need not be seen, and no mast stands on its corners.
template <class Profile, class K = ExactKernel<detail::KernelOf<Profile>>>
Result<K> guard_terrain(const Profile& profile, const Options& options = {}) {
  detail::Run run(options);
  if (!std::holds_alternative<std::monostate>(options.base)) throw BadOption("base", "a terrain takes none");
  detail::refuse_points_on_terrain(options);
  const auto sky = detail::prepare(sky_above(profile, Threads{options.threads}));
  return detail::to_kernel<K>(run_stages(*sky, detail::Subject::terrain, run));
}

}  // namespace wvguard
