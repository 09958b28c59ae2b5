// The algorithm of Ashur, Filtser and Katz for weakly visible polygons.
#pragma once

#include <wvguard/detail/api/solve.hpp>

namespace wvguard {

/// Guards that see the whole polygon: at most (2 + eps) * lower_bound of them if it is weakly visible from
/// an edge, and 3 * (1 + eps / 2) * lower_bound if from a chord. Edges are tried first.
/// Throws NotWeaklyVisible if there is neither. The stages are in guarding/pipeline.hpp.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_wv_polygon(const Polygon& polygon, const Options& options = {}) {
  detail::Run run(options);
  const auto prepared = detail::prepare(polygon, options.threads);
  const detail::Domain& domain = *prepared;
  const detail::BaseSegment base = detail::required_base(domain, options.base, run.workers);
  return detail::solve<K>(domain, detail::Task{}, base, run);
}

}  // namespace wvguard
