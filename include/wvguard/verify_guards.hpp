// Exact verification of any guard set.
#pragma once

#include <wvguard/view.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// A side of a hole lies on an edge of the polygon, or else leans on a window of a guard.
template <class K>
struct HoleSide {
  typename K::Segment_2 segment;
  std::optional<std::size_t> edge;
  /// The index of that guard among those that were given.
  std::optional<std::size_t> guard;
  std::optional<Window<K>> window;
};

/// A connected region that no guard sees. It is convex if the guards see the boundary of a simple polygon.
template <class K>
struct Hole {
  CGAL::Polygon_with_holes_2<K> region;
  typename K::FT area;
  /// They are listed ring by ring, and each has the hole on its left.
  std::vector<HoleSide<K>> sides;
};

template <class K>
struct Verification {
  bool covered = false;
  bool boundary_covered = false;
  std::vector<Hole<K>> holes;
  typename K::FT hole_area = 0;
  std::optional<Base<K>> base;
};

namespace detail {
WVGUARD_ENTRY Verification<RationalKernel> verification_of(const Domain& domain,
                                                           const std::vector<Position>& guards,
                                                           const BaseChoice& base);
}  // namespace detail

/// Returns what the guards leave dark. Guards are anything that converts to a Position, anywhere in the
/// polygon. The base only serves to classify windows. It costs the guards' views and find_base().
template <class Polygon, class Positions = std::vector<Position>, class K = detail::AnswerKernel<Polygon>>
Verification<K> verify_guards(const Polygon& polygon, const Positions& guards, const BaseChoice& base = {}) {
  using detail::to_kernel;
  const auto to_number = detail::from_rational<typename K::FT>;
  const auto found = detail::verification_of(
      *detail::prepare(polygon), std::vector<Position>(std::begin(guards), std::end(guards)), base);
  Verification<K> result{
      found.covered, found.boundary_covered, {}, to_number(found.hole_area), to_kernel<K>(found.base)};
  for (const auto& [region, area, sides] : found.holes) {
    Hole<K>& hole = result.holes.emplace_back(Hole<K>{to_kernel<K>(region), to_number(area), {}});
    for (const auto& [segment, edge, guard, window] : sides)
      hole.sides.push_back(
          {to_kernel<K>(segment), edge, guard, window ? std::optional(to_kernel<K>(*window)) : std::nullopt});
  }
  return result;
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/verify_guards.ipp>
#endif
