// Small convex parts of a tile, in doubles. Each stands for a true part that lies within `patch_error` of it.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/coverage/tiling.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A tile's corners are off by at most corner_error, and each halving adds less than 2^10 to that. So this
/// leaves room for hundreds of halvings, and for the roundings of any one test.
inline constexpr double patch_error = 4 * corner_error;

/// A rectangle that holds a patch, its error included.
struct Box {
  Rough centre;
  /// This unit vector runs along the longer side.
  Rough axis{1, 0};
  double half_length = patch_error, half_width = patch_error;

  double radius() const { return Rough{half_length, half_width}.length(); }
};

/// Returns a small box with a side along one of the ring's.
inline Box box_round(const RoughRing& ring) {
  Box best{ring[0]};
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Rough side = ring[(i + 1) % ring.size()] - ring[i];
    const Rough axis = side.length() > 0 ? side * (1 / side.length()) : Rough{1, 0};
    Rough low;
    Rough high;
    for (const Rough corner : ring) {
      const Rough at{axis.dot(corner - ring[0]), axis.cross(corner - ring[0])};
      low = {std::min(low.x, at.x), std::min(low.y, at.y)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    const Rough half = (high - low) * 0.5 + Rough{patch_error, patch_error};
    if (half.x + half.y >= least) continue;
    least = half.x + half.y;
    const Rough across{-axis.y, axis.x};
    const Rough centre = ring[0] + axis * ((low.x + high.x) / 2) + across * ((low.y + high.y) / 2);
    best = half.x >= half.y ? Box{centre, axis, half.x, half.y} : Box{centre, across, half.y, half.x};
  }
  return best;
}

struct Patch {
  Patch(int of_tile, RoughRing ring) : tile(of_tile), corners(std::move(ring)), box(box_round(corners)) {}

  int tile;
  RoughRing corners;
  Box box;

  /// Cuts it across its longer side. The halves share the new corners, so no crack opens between them.
  std::pair<Patch, Patch> halves() const {
    RoughRing near;
    RoughRing far;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Rough a = corners[i];
      const Rough b = corners[(i + 1) % corners.size()];
      const double at_a = box.axis.dot(a - box.centre);
      const double at_b = box.axis.dot(b - box.centre);
      (at_a < 0 ? near : far).push_back(a);
      if ((at_a < 0) == (at_b < 0)) continue;
      near.push_back(a + (b - a) * (at_a / (at_a - at_b)));
      far.push_back(near.back());
    }
    return {{tile, std::move(near)}, {tile, std::move(far)}};
  }
  /// Floats could not tell the halves of a smaller one apart.
  bool can_be_halved() const { return box.half_length > 0x1p40; }
};

/// Returns a tile in patches that are at most so long.
inline std::vector<Patch> patches_of(const Tiling& tiling, int tile, double length) {
  std::vector<Patch> patches;
  std::vector<Patch> open{{tile, rough_corners(tiling.mesh(), tiling.tiles()[tile].sides)}};
  while (!open.empty()) {
    Patch patch = std::move(open.back());
    open.pop_back();
    if (2 * patch.box.half_length <= length || !patch.can_be_halved()) {
      patches.push_back(std::move(patch));
      continue;
    }
    auto [near, far] = patch.halves();
    open.push_back(std::move(near));
    open.push_back(std::move(far));
  }
  return patches;
}

}  // namespace wvguard::detail
