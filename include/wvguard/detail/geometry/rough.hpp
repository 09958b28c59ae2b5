// Points as doubles, on the working grid. They steer searches and filter tests. Where a claim rests on them,
// it allows for their error.
#pragma once

#include <wvguard/detail/geometry/spot.hpp>

#include <cmath>

namespace wvguard::detail {

struct Rough {
  double x = 0, y = 0;

  Rough operator+(Rough other) const { return {x + other.x, y + other.y}; }
  Rough operator-(Rough other) const { return {x - other.x, y - other.y}; }
  Rough operator*(double factor) const { return {x * factor, y * factor}; }
  double dot(Rough other) const { return x * other.x + y * other.y; }
  double cross(Rough other) const { return x * other.y - y * other.x; }
  double length() const { return std::sqrt(dot(*this)); }
};

/// How far rough() can be from a spot, with room for a few more roundings.
inline constexpr double rough_error = 0x1p12;

inline Rough rough(const Spot& spot) { return {static_cast<double>(spot.x), static_cast<double>(spot.y)}; }
inline Rough rough(const Line& line) {
  return {static_cast<double>(line.to->x - line.from->x), static_cast<double>(line.to->y - line.from->y)};
}

/// Returns the line's direction, even if its two points are too near each other for the grid to tell them
/// apart.
inline Rough direction_of(const Line& line) {
  if (rough(line).length() > 0x1p40) return rough(line);
  const auto along = exact(*line.to) - exact(*line.from);
  const Rational size = CGAL::abs(along.x()) + CGAL::abs(along.y());
  return {(along.x() / size).to_double(), (along.y() / size).to_double()};
}

inline Rough unit_along(const Line& line) {
  const Rough direction = direction_of(line);
  return direction * (1 / direction.length());
}
/// Angles are in radians, counterclockwise from the x-axis.
inline Rough unit_at(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_of(Rough direction) { return std::atan2(direction.y, direction.x); }

}  // namespace wvguard::detail
