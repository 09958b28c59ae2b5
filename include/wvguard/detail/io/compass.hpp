// Headings run counterclockwise from the x-axis, and compass bearings clockwise from north, which is the
// y-axis.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/io/document.hpp>

#include <array>
#include <cmath>

namespace wvguard::detail {

inline constexpr std::array<const char*, 2> bearing_titles{"bearing", "azimuth"};

/// Turns a heading into a bearing, or a bearing into a heading. The result is from 0 to below 360.
inline double swap_heading_and_bearing(double degrees) {
  // Nine decimals keep the subtraction from turning 0.1 into 0.09999999999999432.
  return std::fmod(std::round((450 - std::fmod(degrees, 360)) * 1e9) / 1e9, 360);
}

inline double degrees_apart(double a, double b) { return std::abs(std::remainder(a - b, 360)); }

/// Returns the heading of the middle of a saved sector, whose sides are steps in longitude and latitude.
inline double middle_of(const std::array<Vector, 2>& sector, double latitude) {
  const MetresADegree scale = metres_a_degree(latitude);
  const auto heading_of = [&](const Vector& side) {
    return std::atan2(side.y().to_double() * scale.north, side.x().to_double() * scale.east) /
           radians_a_degree;
  };
  return heading_of(sector[0]) + std::fmod(heading_of(sector[1]) - heading_of(sector[0]) + 720, 360) / 2;
}

}  // namespace wvguard::detail
