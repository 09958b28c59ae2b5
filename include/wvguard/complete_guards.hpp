// The paper's second stage on its own, and the lemma behind it.
#pragma once

#include <wvguard/detail/api/kernels.hpp>
#include <wvguard/gallery.hpp>

#include <cstddef>
#include <vector>

namespace wvguard {

/// One of the paper's triangles. It stands on the base, under an upper edge that runs from corner 0 to corner
/// 1.
template <class K>
struct GuardedTriangle {
  typename K::Triangle_2 triangle;
  /// A vertex that sees all of it.
  std::size_t guard;
};

template <class K>
struct Completion {
  /// Vertex numbers, ascending.
  std::vector<std::size_t> added;
  /// The triangles that hold a hole.
  std::vector<GuardedTriangle<K>> triangles;
  Base<K> base;
};

namespace detail {
WVGUARD_ENTRY Completion<RationalKernel> completion_of(const Domain& domain,
                                                       const std::vector<Position>& guards,
                                                       const BaseChoice& base);
WVGUARD_ENTRY std::size_t guard_of_region(const Domain& domain, const std::vector<InputPoint>& region);
}  // namespace detail

/// Takes guards G that see the whole boundary, and returns the vertices that complete them to see the whole
/// polygon. Those are at most |G| for an edge base, and 2|G| for a chord. Guards are anything that converts
/// to a Position. Throws BoundaryNotGuarded or NotWeaklyVisible. It costs the guards' views, and O(n) for
/// each triangle.
template <class Polygon, class Positions = std::vector<Position>, class K = detail::AnswerKernel<Polygon>>
Completion<K> complete_guards(const Polygon& polygon, const Positions& guards, const BaseChoice& base = {}) {
  using detail::to_kernel;
  const auto found = detail::completion_of(*detail::prepare(polygon),
                                           std::vector<Position>(std::begin(guards), std::end(guards)), base);
  Completion<K> completion{found.added, {}, *to_kernel<K>(std::optional(found.base))};
  for (const auto& [corners, guard] : found.triangles)
    completion.triangles.push_back(
        {{to_kernel<K>(corners[0]), to_kernel<K>(corners[1]), to_kernel<K>(corners[2])}, guard});
  return completion;
}

/// Returns the number of a vertex that sees all of a convex region inside a simple polygon. The region is a
/// range of points in either orientation. Throws BadRegion. It takes O(nk) time for k corners.
template <class Polygon, class Region>
std::size_t guard_convex_region(const Polygon& polygon, const Region& region) {
  return detail::guard_of_region(*detail::prepare(polygon), detail::to_input_points(region));
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/complete_guards.ipp>
#endif
