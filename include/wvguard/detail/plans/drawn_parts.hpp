// The polygons and lines of a plan as lists of points, and their measures.
#pragma once

#include <wvguard/detail/geometry/planar.hpp>
#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/floor.hpp>

#include <CGAL/ch_graham_andrew.h>

#include <vector>

namespace wvguard::detail {

using ExactPolygon = CGAL::Polygon_with_holes_2<RationalKernel>;

inline ExactPolygon polygon_of(const std::vector<Points>& rings) {
  ExactPolygon polygon({rings[0].begin(), rings[0].end()});
  for (auto ring = rings.begin() + 1; ring != rings.end(); ++ring)
    polygon.add_hole({ring->begin(), ring->end()});
  return polygon;
}

inline std::vector<Points> rings_of(const ExactPolygon& polygon) {
  std::vector<Points> rings{polygon.outer_boundary().container()};
  for (const auto& ring : polygon.holes()) rings.push_back(ring.container());
  return rings;
}

/// The rings of a polygon, or one line. A profile counts as an outline.
struct DrawnPart {
  FloorPart::Role role;
  std::vector<Points> rings;
};

inline Floor<RationalKernel> floor_from(const std::vector<DrawnPart>& parts, const FloorOptions& options) {
  FloorPlan<RationalKernel> plan;
  for (const auto& [role, rings] : parts) {
    if (role == FloorPart::outline) plan.add_outline(polygon_of(rings));
    if (role == FloorPart::obstacle) plan.add_obstacle(polygon_of(rings));
    if (role == FloorPart::wall) plan.add_wall(rings[0]);
    if (role == FloorPart::door) plan.add_door(rings[0]);
  }
  try {
    return make_floor(plan, options);
  } catch (RingCrossesItself& error) {
    reword(error, error.what() + std::string("; --repair mends it"));
    throw;
  }
}

/// Returns the area of the convex hull of all parts.
inline Rational area_spanned_by(const std::vector<DrawnPart>& parts) {
  Points points;
  for (const DrawnPart& part : parts) append(points, part.rings[0]);
  Points hull;
  CGAL::ch_graham_andrew(points.begin(), points.end(), std::back_inserter(hull), RationalKernel());
  return area_of(hull);
}

/// Takes the outer ring and then the holes, which may run either way.
inline Rational area_of(const std::vector<Points>& polygon) {
  Rational area = 0;
  for (const Points& ring : polygon) area += CGAL::abs(area_of(ring)) * (&ring == polygon.data() ? 1 : -1);
  return area;
}
inline Rational area_of(const ExactPolygon& polygon) { return area_of(rings_of(polygon)); }

inline double perimeter_of(const std::vector<Points>& polygon) {
  double perimeter = 0;
  for (const Points& ring : polygon) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      perimeter += std::abs(planar(ring[i] - ring[(i + 1) % ring.size()]));
  }
  return perimeter;
}

/// Returns how wide a long strip with this area and perimeter is. It is not a number if there is no
/// perimeter.
inline double mean_width_of(const std::vector<Points>& polygon) {
  return 2 * area_of(polygon).to_double() / perimeter_of(polygon);
}

}  // namespace wvguard::detail
