// What cameras can see, where they may stand, and what they must see.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/length.hpp>
#include <wvguard/position.hpp>

#include <CGAL/Polygon_with_holes_2.h>

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// A polygon, a line or some points, of any kernel. It may reach beyond the floor.
class Region {
 public:
  /// Takes a range of points, a CGAL::Polygon_2 or a CGAL::Polygon_with_holes_2.
  template <class Ring>
  static Region polygon(const Ring& ring) {
    return Region(2).with(ring);
  }
  template <class K, class Container>
  static Region polygon(const CGAL::Polygon_with_holes_2<K, Container>& polygon) {
    Region region = Region::polygon(polygon.outer_boundary());
    for (const auto& hole : polygon.holes()) region.with(hole);
    return region;
  }
  template <class Points>
  static Region line(const Points& points) {
    return Region(1).with(points);
  }
  template <class Points>
  static Region points(const Points& points) {
    return Region(0).with(points);
  }

  /// Returns 2 for a polygon, 1 for a line, and 0 for points.
  int dimension() const { return dimension_; }
  const std::vector<std::vector<RationalPoint>>& rings() const { return rings_; }

 private:
  explicit Region(int dimension) : dimension_(dimension) {}

  template <class Points>
  Region& with(const Points& points) {
    std::vector<RationalPoint>& ring = rings_.emplace_back();
    for (const detail::InputPoint& point : detail::to_input_points(points)) {
      if (!is_finite(point)) throw NonFiniteCoordinate(ring.size());
      ring.push_back(exact(point));
    }
    return *this;
  }

  int dimension_;
  std::vector<std::vector<RationalPoint>> rings_;
};

/// The right and the left side of a field of view, which runs counterclockwise from one to the other.
using Sector = std::array<RationalKernel::Vector_2, 2>;

template <class K>
struct Camera {
  /// It is empty unless the camera stands on a vertex.
  std::optional<std::size_t> vertex;
  /// For a mast, this is its foot.
  typename K::Point_2 point;
  /// These are set if the field is less than 360 degrees. The heading is its middle, in degrees
  /// counterclockwise from the x-axis, and the sector has its exact sides.
  std::optional<double> heading;
  std::optional<Sector> sector;
};

/// Where a camera stands and looks. Converts from a Camera, and from anything that converts to a Position.
struct Pose {
  template <class Where, class = std::enable_if_t<std::is_convertible_v<Where, Position>>>
  Pose(const Where& where, std::optional<double> heading = {}, std::optional<Sector> sector = {})
      : position(where), heading(heading), sector(std::move(sector)) {}
  template <class K>
  Pose(const Camera<K>& camera) : Pose(camera.point, camera.heading, camera.sector) {}

  Position position;
  std::optional<double> heading;
  /// The exact sides of a camera that was planned or saved. They are used only if they agree with the heading
  /// and the field.
  std::optional<Sector> sector;
};

struct Requirements {
  // What a camera sees.
  std::optional<Length> range{};
  /// The field of view, in degrees.
  double field = 360;
  /// How far above the ground a mast looks out, for a Terrain.
  Length mast_height = 0;
  /// Whether x and y are longitude and latitude. The range is then in metres, and angles are true.
  bool geographic = false;

  // Where cameras may stand, besides Options::placement.
  /// If this is set, cameras stand only on these points, whatever the placement.
  std::optional<std::vector<Position>> sites{};
  /// No camera stands in these polygons, or on their rims.
  std::vector<Region> forbidden{};
  /// Cameras that are there already. They help, and are not counted.
  std::vector<Pose> existing{};

  // What must be seen.
  bool walls_only = false;
  /// If this is set, only these must be seen.
  std::optional<std::vector<Region>> targets{};
  /// Each point must be seen by this many cameras, which stand on different points.
  int times = 1;
  /// Only this share must be seen. It is a share of the area, or of the length for walls and lines, or of the
  /// number for points.
  std::optional<double> coverage{};
  /// There may be at most so many new cameras. If they are too few, they see as much as they can.
  std::optional<std::size_t> max_cameras{};

  /// One unit of x is so many units of y, as in a profile of metres against kilometres. The range is then in
  /// units of y, and angles are true.
  Length x_scale = 1;
};

namespace detail {
/// Returns whether what a camera sees depends on true lengths or angles.
inline bool has_lens(const Requirements& asked) { return asked.range || asked.field < 360; }
}  // namespace detail

/// Past these, a BadOption is thrown.
inline constexpr int max_planned_cameras = 100'000;
inline constexpr int max_times = 100;

}  // namespace wvguard
