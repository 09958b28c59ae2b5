// Points as doubles in the caller's coordinates, for recognising what a drawing shows. They construct no
// floor.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>

#include <algorithm>
#include <complex>

namespace wvguard::detail {

/// A point or a step in the plane.
using Planar = std::complex<double>;

inline double dot(Planar a, Planar b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double cross(Planar a, Planar b) { return a.real() * b.imag() - a.imag() * b.real(); }
inline Planar planar(const Vector& step) { return {step.x().to_double(), step.y().to_double()}; }

inline double distance_to_segment(Planar point, Planar from, Planar to) {
  const Planar along = to - from;
  const double share = from == to ? 0 : std::clamp(dot(point - from, along) / dot(along, along), 0.0, 1.0);
  return std::abs(point - from - share * along);
}

/// Returns by how many degrees a line turns left at its middle point.
inline double turn_at(Planar before, Planar at, Planar after) {
  return std::atan2(cross(at - before, after - at), dot(at - before, after - at)) / radians_a_degree;
}

}  // namespace wvguard::detail
