// Regular patterns of cameras for open ground, which no local search would find.
//
// Each camera holds a polygon within its view, and those polygons tile the plane. A camera that sees all
// round holds a hexagon, and a wide one holds half of that. A narrower one holds a kite, with corners at the
// camera and at the ends and the middle of its arc. Any quadrilateral tiles the plane, with every other one
// turned round.
#pragma once

#include <wvguard/detail/cameras/camera_problem.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// The same few cameras stand at each point of a lattice. Its rows are level, and lengths are in ranges.
struct Pattern {
  struct Camera {
    Rough offset;
    double heading;
  };
  double width, height;
  /// Each row lies this far right of the one below.
  double shift;
  std::vector<Camera> cameras;

  /// Returns by how many times the views add up to more than the ground.
  double overlap(const Lens& lens) const { return count_of(cameras) * lens.field() / 2 / (width * height); }
};

inline Pattern pattern_for(const Lens& lens) {
  const double root_of_3 = std::sqrt(3.0);
  if (!lens.has_field()) return {root_of_3, 1.5, root_of_3 / 2, {{{}, 0}}};
  if (lens.degrees() >= 180) return {root_of_3, 1.5, root_of_3 / 2, {{{}, 0}, {{}, 180}}};
  const Rough side = unit_at(lens.field() / 2);
  return {1, 2 * side.y, 0, {{{}, 0}, {side + Rough{1, 0}, 180}}};
}

/// Returns no guards unless the floor is much wider than the range, and after a stop only some.
inline std::vector<PlacedGuard> patterned_guards(const CameraProblem& posed, const AllowedTiles& allowed,
                                                 const Lens& lens, double dark_share, Stop& stop) {
  const auto& tiles = allowed.tiling.tiles();
  const Pattern pattern = pattern_for(lens);
  if (!effort::suits_a_pattern(posed.share_a_camera(lens), dark_share, pattern.overlap(lens)) ||
      !posed.is_all_asked() || !posed.task().interior || tiles.empty() || tiles[0].dimension < 2)
    return {};
  // The polygons are a little too small, and each camera stands a little behind its own. So rounding opens no
  // gaps.
  const double range = 0.997 * lens.range(posed.targets().tiling.tiles().front().need.grade).reach();
  const double width = pattern.width * range;
  const double height = pattern.height * range;
  const auto index = [](double value) { return static_cast<std::int64_t>(std::floor(value)); };
  std::vector<PlacedGuard> guards;
  for (std::size_t t = 0; t < tiles.size() && !stop.requested(); ++t) {
    const Tile& tile = tiles[t];
    const Rough centre = rough_centre(tile.sides);
    const double radius = rough_radius(tile.sides, centre);
    for (const auto& [offset, heading] : pattern.cameras) {
      const Rough behind = lens.has_field() ? unit_at(heading * radians_a_degree) * (0.002 * range) : Rough();
      const Rough origin = offset * range - behind + Rough{0.2 * width, 0.3 * height};
      const Rough at = centre - origin;
      for (std::int64_t row = index((at.y - radius) / height); row <= index((at.y + radius) / height);
           ++row) {
        const Rough start = Rough{pattern.shift * range, height} * static_cast<double>(row);
        const double x = at.x - start.x;
        for (std::int64_t column = index((x - radius) / width); column <= index((x + radius) / width);
             ++column) {
          const Spot spot = spot_near(origin + start + Rough{width * static_cast<double>(column), 0});
          if (!holds_inside(tile.sides, spot) || !allowed.admits(spot)) continue;
          const Place place = place_in(allowed.mesh, tile.triangle, spot);
          guards.push_back(lens.has_field() ? lens.headed(place, heading) : lens.at(place));
        }
      }
    }
  }
  return guards;
}

}  // namespace wvguard::detail
