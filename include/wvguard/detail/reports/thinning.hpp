// Makes the paths of a picture shorter, where that cannot be seen.
#pragma once

#include <wvguard/detail/geometry/planar.hpp>

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Leaves out the points of a path that lie within the tolerance of what remains, by the method of Douglas
/// and Peucker. This only changes what is drawn.
inline std::vector<Planar> thinned(const std::vector<Planar>& path, double tolerance) {
  // The method is quadratic at worst, so it takes a long path in parts.
  constexpr std::size_t longest_part = 1000;
  if (path.empty()) return {};
  std::vector<Planar> kept{path[0]};
  std::vector<std::size_t> ends;  // The parts that are still to do end at these points, the nearest last.
  for (std::size_t first = 0; first + 1 < path.size();) {
    if (ends.empty()) ends.push_back(std::min(first + longest_part, path.size() - 1));
    std::size_t farthest = first;
    double largest = tolerance;
    for (std::size_t i = first + 1; i < ends.back(); ++i) {
      const double distance = distance_to_segment(path[i], path[first], path[ends.back()]);
      if (distance > largest) std::tie(farthest, largest) = std::pair(i, distance);
    }
    if (farthest != first) {
      ends.push_back(farthest);
      continue;
    }
    kept.push_back(path[first = ends.back()]);
    ends.pop_back();
  }
  return kept;
}

}  // namespace wvguard::detail
