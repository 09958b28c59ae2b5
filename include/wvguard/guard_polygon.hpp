// Guards for any polygon, with or without obstacles.
#pragma once

#include <wvguard/detail/api/guard.hpp>

namespace wvguard {

/// Returns guards that see the whole polygon, with a proven lower bound. A weakly visible polygon gets the
/// guarantee of guard_wv_polygon(); any other is of Kind::general and has no promised ratio. Guards on walls
/// may stand on every edge, unless Options::base names one.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_polygon(const Polygon& polygon, const Options& options = {}) {
  detail::Run run(options);
  return detail::to_kernel<K>(
      run_stages(*detail::prepare(polygon, options.threads), detail::Subject::floor, run));
}

/// Returns at most (1 + eps) * lower_bound guards that see every wall, though perhaps not the whole floor.
/// This is the local-search PTAS. It takes any polygon, since it proves its ratio on each one.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_boundary(const Polygon& polygon, const Options& options = {}) {
  detail::Run run(options);
  return detail::to_kernel<K>(
      run_stages(*detail::prepare(polygon, options.threads), detail::Subject::walls, run));
}

}  // namespace wvguard
