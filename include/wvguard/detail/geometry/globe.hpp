// Lengths on the WGS 84 ellipsoid, for steps that are short beside the Earth.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>

#include <cmath>

namespace wvguard::detail {

inline constexpr double radians_a_degree = 3.14159265358979323846 / 180;

struct MetresADegree {
  double east, north;
};

inline MetresADegree metres_a_degree(double latitude) {
  constexpr double equatorial_radius = 6378137;
  constexpr double eccentricity_squared = 6.69437999014e-3;
  const double sine = std::sin(latitude * radians_a_degree);
  const double squeeze = 1 - eccentricity_squared * sine * sine;
  const double across = equatorial_radius / std::sqrt(squeeze) * radians_a_degree;
  return {across * std::cos(latitude * radians_a_degree), across * (1 - eccentricity_squared) / squeeze};
}

inline bool fits_globe(const RationalPoint& point) {
  return CGAL::abs(point.x()) <= 360 && CGAL::abs(point.y()) <= 90;
}

/// Both points must be longitude and latitude.
inline double metres_between(const RationalPoint& a, const RationalPoint& b) {
  const MetresADegree scale = metres_a_degree(((a.y() + b.y()) / 2).to_double());
  return std::hypot(scale.east * std::remainder((b.x() - a.x()).to_double(), 360),
                    scale.north * (b.y() - a.y()).to_double());
}

}  // namespace wvguard::detail
