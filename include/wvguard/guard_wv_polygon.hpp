// The algorithm of Ashur, Filtser and Katz for weakly visible polygons.
#pragma once

#include <wvguard/detail/api/guard.hpp>

namespace wvguard {

/// Returns guards that see the whole polygon. They are at most (2 + eps) * lower_bound if it is weakly
/// visible from an edge, and 3 * (1 + eps / 2) * lower_bound if from a chord. Edges are tried first. Throws
/// NotWeaklyVisible if there is neither.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
Result<K> guard_wv_polygon(const Polygon& polygon, const Options& options = {}) {
  detail::Run run(options);
  const auto domain = detail::prepare(polygon, options.threads);  // validates and triangulates
  const auto guarding = detail::stages_from_base(*domain, run);
  do {
    guarding->guard_boundary();  // local search, to within 1 + eps / 2 of the optimum
    guarding->add_triangles();   // one more vertex for each upper edge that a hole leans on
  } while (!guarding->has_kept_promise());
  guarding->improve();  // beyond the paper: towards the optimum
  guarding->verify();
  return detail::to_kernel<K>(guarding->result());
}

}  // namespace wvguard
