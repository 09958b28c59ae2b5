// The outline of some pixels, on a lattice of whole numbers.
#pragma once

#include <cstdint>
#include <vector>

namespace wvguard::detail {

/// The lattice is finer than the pixels, so that their middles and those of their sides lie on it.
inline constexpr int steps_a_pixel = 2;

/// A point of the lattice, or a vector between two. The y-axis points up.
struct PixelPoint {
  int x = 0, y = 0;

  PixelPoint operator+(PixelPoint other) const { return {x + other.x, y + other.y}; }
  PixelPoint operator-(PixelPoint other) const { return {x - other.x, y - other.y}; }
  bool operator==(PixelPoint other) const { return x == other.x && y == other.y; }
  bool operator!=(PixelPoint other) const { return !(*this == other); }
  std::int64_t dot(PixelPoint other) const { return std::int64_t{x} * other.x + std::int64_t{y} * other.y; }
  std::int64_t cross(PixelPoint other) const { return std::int64_t{x} * other.y - std::int64_t{y} * other.x; }
};

/// One corner of a staircase.
struct Stair {
  PixelPoint at;
  /// At a pinch, two pixels of a wall share only a corner. The floor must keep away from it, or one could
  /// look through. So the stairs before and after a pinch are the middles of the two sides that meet there.
  bool is_pinch = false;
};

/// A closed path along the sides of pixels, with the floor on its left.
struct Staircase {
  std::vector<Stair> stairs;
  /// The number of the part of the floor that it bounds.
  int part;
};

}  // namespace wvguard::detail
