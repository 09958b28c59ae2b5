// A quick test for whether a camera in some disc could have any target in range. It ignores walls.
#pragma once

#include <wvguard/detail/demand/target_tiles.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// With a short range, most of the floor is far from a few targets, and cutting all of it into tiles would be
/// slow.
class NearTargets {
 public:
  explicit NearTargets(const TargetTiles& targets) : has_range_(targets.lenses.range().is_limited()) {
    if (!has_range_) return;
    for (const Tile& tile : targets.tiling.tiles()) {
      const double radius = rough_radius(tile.sides, rough_centre(tile.sides));
      for (const PieceSide& side : tile.sides)
        margin_ =
            std::max(margin_, 1.001 * (targets.lenses.range().outer_reach() + radius + 2.0 * side.error));
    }
    for (const Tile& tile : targets.tiling.tiles()) {
      const Rough centre = rough_centre(tile.sides);
      centres_.emplace_back(strip_of(centre.x), centre.y);
    }
    std::sort(centres_.begin(), centres_.end());
  }

  /// Returns false only if it is certain that no point of the disc has a target in range.
  bool operator()(Rough centre, double radius) const {
    if (!has_range_) return true;
    const double reach = radius + margin_;
    const auto first_from = [&](double strip, double y) {
      return std::lower_bound(centres_.begin(), centres_.end(), std::pair(strip, y));
    };
    for (auto next = first_from(strip_of(centre.x - reach), -infinity);
         next != centres_.end() && next->first <= strip_of(centre.x + reach);
         next = first_from(next->first, infinity)) {
      const auto lowest = first_from(next->first, centre.y - reach);
      if (lowest != centres_.end() && lowest->first == next->first && lowest->second <= centre.y + reach)
        return true;
    }
    return false;
  }

 private:
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  double strip_of(double x) const { return std::floor(x / margin_); }

  bool has_range_;
  double margin_ = 1;  // No camera farther from a tile's centre can reach that tile.
  std::vector<std::pair<double, double>> centres_;  // They are sorted by upright strip, and then by y.
};

}  // namespace wvguard::detail
