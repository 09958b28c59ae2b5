// A height profile as a polygon.
#pragma once

#include <wvguard/detail/geometry/sky.hpp>
#include <wvguard/gallery.hpp>

namespace wvguard {

/// Returns the air above a profile, as a polygon for views and verification. The profile is a range of points
/// (distance, height) whose distances never fall. Its vertices keep their numbers, and two corners of the sky
/// follow them.
template <class Profile, class K = detail::KernelOf<Profile>>
Gallery<K> sky_above(const Profile& profile, Threads threads = {}) {
  return Gallery<K>(detail::close_with_sky(detail::to_input_points(profile)), threads);
}

}  // namespace wvguard
