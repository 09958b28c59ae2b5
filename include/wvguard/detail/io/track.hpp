// Unrolls a line in space into a profile: distance along it against height.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>

#include <vector>

namespace wvguard::detail {

/// The distances are in metres if the points are longitude and latitude.
inline void unroll(std::vector<RationalPoint>& points, const std::vector<Rational>& heights,
                   bool in_degrees) {
  Rational distance = 0;
  RationalPoint last = points.empty() ? RationalPoint() : points.front();
  for (std::size_t i = 0; i < points.size(); ++i) {
    distance += in_degrees ? nearest_multiple(metres_between(last, points[i]), power_of_ten(-6))
                           : length_of(points[i] - last);
    last = std::exchange(points[i], {distance, heights[i]});
  }
}

}  // namespace wvguard::detail
