// The area or length of a piece beyond a guard's range. That is irrational, so it comes with an error bound.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/geometry/rough_ring.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// rough_corners() are at most this far from the true ones.
inline constexpr double corner_error = 0x1p18;

inline RoughRing rough_corners(const Mesh& mesh, Piece piece) {
  RoughRing corners(piece.size());
  for (int i = 0; i < piece.size(); ++i)
    corners[i] =
        piece[i].error < corner_error / 2 ? piece[i].start : rough(spot_at(corner_of(mesh, piece, i)));
  return corners;
}

/// Returns the first and the last of some points on a line, in the direction `along`.
inline std::array<Rough, 2> ends_along(const RoughRing& points, Rough along) {
  const auto [first, last] = std::minmax_element(points.begin(), points.end(),
                                                 [&](Rough a, Rough b) { return (a - b).dot(along) < 0; });
  return {*first, *last};
}

/// Returns the stretch of the way from `a` to `b` that lies in a disc round the origin, as two shares from 0
/// to 1. They are equal if the way misses the disc.
inline std::pair<double, double> stretch_in_disc(Rough a, Rough b, double radius) {
  const Rough along = b - a;
  const double length = along.length();
  if (length == 0) return {0, a.length() <= radius ? 1 : 0};
  const double aside = std::abs(a.cross(along)) / length;
  const double half = std::sqrt(std::max(0.0, (radius - aside) * (radius + aside))) / length;
  const double middle = -a.dot(along) / (length * length);
  return {std::clamp(middle - half, 0.0, 1.0), std::clamp(middle + half, 0.0, 1.0)};
}

struct Measure {
  double value = 0, error = 0;

  void operator+=(const Measure& more) {
    value += more.value;
    error += more.error;
  }
};

/// Measures a convex ring, or with an eye only what lies beyond the radius. The ring is an area, or a segment
/// there and back, or a point, which counts as one.
inline Measure measure_beyond(const RoughRing& ring, int dimension, std::optional<Rough> eye = {},
                              double radius = 0) {
  if (dimension == 0) return {1, 0};
  const auto twice_beyond = [](Rough a, Rough b, double disc) {
    return a.cross(b) - disc * disc * std::atan2(a.cross(b), a.dot(b));
  };
  double beyond = 0;
  double perimeter = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Rough a = ring[i] - eye.value_or(ring[0]);
    const Rough b = ring[(i + 1) % ring.size()] - eye.value_or(ring[0]);
    // The disc is a little too small, which outweighs any error in where a side meets it.
    const double inner = std::max(0.0, radius - 4 * corner_error);
    const auto [enter, leave] = eye ? stretch_in_disc(a, b, inner) : std::pair(0.0, 0.0);
    perimeter += (b - a).length();
    if (dimension == 1) {
      beyond += (b - a).length() * (1 - leave + enter);
      continue;
    }
    // Only stretches outside the disc count. An end inside it may be the eye itself, where angles are mere
    // noise.
    if (enter > 0) beyond += twice_beyond(a, a + (b - a) * enter, inner);
    if (leave < 1) beyond += twice_beyond(a + (b - a) * leave, b, inner);
  }
  const double slack = 4 * corner_error * static_cast<double>(ring.size());
  return {std::max(0.0, beyond / 2), dimension == 1 ? slack : slack * (perimeter + radius + slack)};
}

inline Measure measure_beyond(const RoughRing& ring, int dimension, const std::optional<Disc>& disc) {
  return disc ? measure_beyond(ring, dimension, rough(*disc->centre), disc->range->reach())
              : measure_beyond(ring, dimension);
}

/// Appends points along an arc round the origin, without its two ends.
inline void add_arc(Rough from, double angle, RoughRing& ring) {
  constexpr double longest_step = 3 * radians_a_degree;
  const auto steps = static_cast<int>(std::ceil(std::abs(angle) / longest_step));
  for (int step = 1; step < steps; ++step) {
    const double turn = angle * step / steps;
    ring.push_back(from * std::cos(turn) + Rough{-from.y, from.x} * std::sin(turn));
  }
}

/// Returns a convex ring without a disc that lies wholly inside it. A slit joins the two, so that this is one
/// outline.
inline RoughRing outline_round_hole(RoughRing ring, Rough eye, double radius) {
  const Rough start = (ring[0] - eye) * (radius / (ring[0] - eye).length());
  RoughRing rim{start};
  add_arc(start, -2 * half_turn, rim);
  rim.push_back(start);
  ring.push_back(ring[0]);
  for (const Rough point : rim) ring.push_back(point + eye);
  return ring;
}

/// Returns the parts of a convex ring that lie outside a disc, for drawing. The disc must not hold the whole
/// ring.
inline std::vector<RoughRing> parts_beyond(const RoughRing& ring, int dimension, Rough eye, double radius) {
  const int count = count_of(ring);
  const auto at = [&](int i) { return ring[i % count] - eye; };
  const auto stretch = [&](int i) { return stretch_in_disc(at(i), at(i + 1), radius); };
  int first = 0;
  while (first < count && stretch(first).first == stretch(first).second) ++first;
  if (first == count && dimension == 2 && distance_outside(ring, dimension, eye) < -radius / 2)
    return {outline_round_hole(ring, eye, radius)};
  if (first == count || dimension == 0) return {ring};
  std::vector<RoughRing> parts;
  RoughRing part;
  for (int i = first; i <= first + count; ++i) {
    const auto [enter, leave] = stretch(i);
    if (!part.empty()) part.push_back(at(i));
    if (enter == leave) continue;
    if (!part.empty()) {
      const Rough back = part.emplace_back(at(i) + (at(i + 1) - at(i)) * enter);
      const double span = std::atan2(part[0].cross(back), part[0].dot(back));
      if (dimension == 2) add_arc(back, span < -1e-9 ? -span - 2 * half_turn : -span, part);
      for (Rough& point : part) point = point + eye;
      parts.push_back(std::exchange(part, {}));
    }
    if (leave < 1 || (stretch(i + 1).first > 0 || stretch(i + 1).second == 0))
      part = {at(i) + (at(i + 1) - at(i)) * leave};
  }
  return parts;
}

}  // namespace wvguard::detail
