// Guards for any polygon, with or without obstacles.
#pragma once

#include <wvguard/detail/api/solve.hpp>

namespace wvguard {

namespace detail {

template <class K, class Polygon>
Result<K> guard_any(const Polygon& polygon, Task task, const Options& options) {
  Run run(options);
  task.keeps_off_base = !std::holds_alternative<std::monostate>(options.base);
  const auto prepared = prepare(polygon, options.threads);
  const Domain& domain = *prepared;
  return solve<K>(domain, task, chosen_base(domain, options.base, run.workers, run.stop), run);
}

}  // namespace detail

/// Guards that see the whole polygon, with a proven lower bound. A weakly visible polygon gets the
/// guarantee of guard_wv_polygon(); any other is of Kind::general and has no promised ratio. Guards on walls
/// may stand on every edge, unless Options::base names one.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_polygon(const Polygon& polygon, const Options& options = {}) {
  return detail::guard_any<K>(polygon, detail::Task{}, options);
}

/// Guards that see every wall, though perhaps not the whole floor: at most (1 + eps) * lower_bound of them.
/// This is the local-search PTAS. It takes any polygon, since it proves its ratio on each one.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_boundary(const Polygon& polygon, const Options& options = {}) {
  return detail::guard_any<K>(polygon, detail::Task{false}, options);
}

}  // namespace wvguard
