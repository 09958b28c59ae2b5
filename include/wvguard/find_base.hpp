// Recognition of weakly visible polygons. A polygon with obstacles has no base.
#pragma once

#include <wvguard/detail/api/kernels.hpp>
#include <wvguard/gallery.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

namespace detail {
WVGUARD_ENTRY std::vector<std::size_t> weak_edges_of(const Domain& domain);
WVGUARD_ENTRY std::optional<Base<RationalKernel>> chord_of(const Domain& domain);
WVGUARD_ENTRY std::optional<Base<RationalKernel>> base_of(const Domain& domain, const BaseChoice& choice);
}  // namespace detail

/// Returns every edge from which the polygon is weakly visible, ascending. It shoots two rays from each
/// reflex vertex. Each takes about logarithmic time, unless its line meets many walls.
template <class Polygon>
std::vector<std::size_t> weak_edges(const Polygon& polygon) {
  return detail::weak_edges_of(*detail::prepare(polygon));
}

/// Returns a chord from which the polygon is weakly visible, or nothing if there is none. It costs
/// weak_edges(), a sort, and up to O(n) views, in each of which pairs of the walls seen may be compared.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
std::optional<Base<K>> find_chord(const Polygon& polygon) {
  return detail::to_kernel<K>(detail::chord_of(*detail::prepare(polygon)));
}

/// Returns the base that guard_wv_polygon() would use. A chosen base is checked. Otherwise it is the weak
/// edge with the lowest number, or else a chord.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
std::optional<Base<K>> find_base(const Polygon& polygon, const BaseChoice& choice = {}) {
  return detail::to_kernel<K>(detail::base_of(*detail::prepare(polygon), choice));
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/find_base.ipp>
#endif
