// Convex rings in doubles.
#pragma once

#include <wvguard/detail/geometry/rough.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace wvguard::detail {

using RoughRing = std::vector<Rough>;

inline Rough centre_of(const RoughRing& ring) {
  Rough sum;
  for (const Rough corner : ring) sum = sum + corner;
  return sum * (1.0 / static_cast<double>(ring.size()));
}

/// Keeps what lies left of a line, or very near it. `scratch` only saves an allocation.
inline void clip_to_left(RoughRing& ring, Rough from, Rough along, RoughRing& scratch) {
  constexpr double on_line = 0x1p16;
  const double slack = on_line * along.length();
  scratch.clear();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Rough a = ring[i];
    const Rough b = ring[i + 1 < ring.size() ? i + 1 : 0];
    const double at_a = along.cross(a - from) + slack;
    const double at_b = along.cross(b - from) + slack;
    if (at_a >= 0) scratch.push_back(a);
    if ((at_a >= 0) != (at_b >= 0)) scratch.push_back(a + (b - a) * (at_a / (at_a - at_b)));
  }
  ring.swap(scratch);
}

/// Returns about how far a point lies outside a ring, which is negative inside. If the ring is a segment
/// there and back, the point must lie on its line.
inline double distance_outside(const RoughRing& ring, int dimension, Rough point) {
  constexpr double shortest_side = 0x1p18;  // The direction of a shorter one may be mere rounding.
  double outside = -0x1p62;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Rough along = ring[(i + 1) % ring.size()] - ring[i];
    const Rough arm = point - ring[i];
    const double length = along.length();
    if (length < shortest_side) continue;
    outside = std::max(outside, -(dimension == 2 ? along.cross(arm) : along.dot(arm)) / length);
  }
  return outside;
}

}  // namespace wvguard::detail
