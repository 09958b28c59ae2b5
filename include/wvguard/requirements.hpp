// What cameras can see, where they may stand, and what they must see.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/length.hpp>
#include <wvguard/model.hpp>
#include <wvguard/position.hpp>

#include <CGAL/Polygon_with_holes_2.h>

#include <algorithm>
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

  /// Returns the same region as a target that needs this many pixels a metre, or this many cameras. Each
  /// takes the place of what the Requirements say.
  Region needing(std::optional<double> density, std::optional<int> times = {}) const {
    Region region = *this;
    region.density_ = density;
    region.times_ = times;
    return region;
  }
  std::optional<double> density() const { return density_; }
  std::optional<int> times() const { return times_; }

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
  std::optional<double> density_;
  std::optional<int> times_;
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
  Pose(const Where& where, std::optional<double> heading = {}, std::optional<Sector> sector = {},
       std::optional<Model> model = {})
      : position(where), heading(heading), sector(std::move(sector)), model(std::move(model)) {}
  template <class K>
  Pose(const Camera<K>& camera, std::optional<Model> model = {})
      : Pose(camera.point, camera.heading, camera.sector, std::move(model)) {}

  Position position;
  std::optional<double> heading;
  /// The exact sides of a camera that was planned or saved. They are used only if they agree with the heading
  /// and the field.
  std::optional<Sector> sector;
  /// The camera's own lens. Without one, it has the range and the field of the Requirements.
  std::optional<Model> model;
};

struct Requirements {
  // What a camera sees, unless it has a model.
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
  /// units of y, and angles and shares of a length are true.
  Length x_scale = 1;

  /// If there are any, each new camera is one of these, and the plan is the cheapest that is found.
  std::vector<Model> models{};
  /// The new cameras may cost at most this. If that is too little, they see as much as they can. It needs
  /// `models`.
  std::optional<double> budget{};
  /// A point counts as seen only with so many pixels a metre. That needs models with pixels, and `unit`.
  std::optional<double> density{};
  /// One unit of the ranges is so many metres. It is not needed for longitude and latitude.
  std::optional<Length> unit{};
};

namespace detail {
/// Returns whether what a camera sees depends on true lengths or angles.
inline bool has_lens(const Requirements& asked, const std::vector<Pose>& cameras = {}) {
  const auto has_model = [](const Pose& pose) { return pose.model.has_value(); };
  return asked.range || asked.field < 360 || !asked.models.empty() ||
         std::any_of(asked.existing.begin(), asked.existing.end(), has_model) ||
         std::any_of(cameras.begin(), cameras.end(), has_model);
}
}  // namespace detail

/// Past these, a BadOption is thrown.
inline constexpr int max_planned_cameras = 100'000;
inline constexpr int max_times = 100;

}  // namespace wvguard
