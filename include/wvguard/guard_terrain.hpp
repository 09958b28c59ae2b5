// Masts on a height profile.
#pragma once

#include <wvguard/detail/api/solve.hpp>
#include <wvguard/detail/geometry/sky.hpp>

#include <variant>

namespace wvguard {

/// The air above a profile, as a polygon for views and verification. The profile is a range of points
/// (distance, height) whose distances never fall. Its vertices keep their numbers; two sky corners follow.
template <class Profile, class K = detail::KernelOf<Profile>>
Gallery<K> sky_above(const Profile& profile, Threads threads = {}) {
  return Gallery<K>(detail::close_with_sky(detail::to_input_points(profile)), threads);
}

/// Masts of no height that see all the ground of a profile: at most (1 + eps) * lower_bound of them.
/// The sky needs no guard and holds none.
template <class Profile, class K = ExactKernel<detail::KernelOf<Profile>>>
Result<K> guard_terrain(const Profile& profile, const Options& options = {}) {
  detail::Run run(options);
  if (!std::holds_alternative<std::monostate>(options.base)) throw BadOption("base", "a terrain takes none");
  const auto prepared = detail::prepare(sky_above(profile, Threads{options.threads}));
  const detail::Domain& domain = *prepared;
  Result<K> result = detail::solve<K>(domain, detail::Task{false, domain.size() - 2}, std::nullopt, run);
  result.kind = Kind::terrain;
  return result;
}

}  // namespace wvguard
