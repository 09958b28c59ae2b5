// The caller's requirements in the engine's terms: where cameras may stand, and what they must see.
#pragma once

#include <wvguard/detail/cameras/camera_model.hpp>
#include <wvguard/detail/cameras/near_targets.hpp>
#include <wvguard/detail/coverage/regions.hpp>
#include <wvguard/detail/demand/target_tiles.hpp>
#include <wvguard/detail/demand/whole_floor.hpp>
#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/options.hpp>
#include <wvguard/requirements.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

namespace wvguard::detail {

inline void validate(const Requirements& asked, bool is_terrain) {
  const auto require = [](bool holds, const char* option, const std::string& reason) {
    if (!holds) throw BadOption(option, reason);
  };
  require(!asked.range || asked.range->value() > 0, "range", "it must be a positive number");
  require(asked.field >= Lens::narrowest && asked.field <= 360, "field",
          "it must be from 0.001 to 360 degrees");
  require(asked.mast_height.value() >= 0, "mast_height", "it must be zero or more");
  require(is_terrain || asked.mast_height.value() == 0, "mast_height", "only a terrain has masts");
  require(!asked.coverage || (*asked.coverage > 0 && *asked.coverage <= 1), "coverage",
          "it must be a share above 0 and at most 1");
  require(asked.max_cameras != 0U, "max_cameras", "it must be at least 1");
  require(asked.times >= 1 && asked.times <= max_times, "times",
          "it must be from 1 to " + std::to_string(max_times));
  require(!asked.targets || !asked.walls_only, "targets",
          "they and walls_only (--boundary-only) each say what must be seen; give walls as lines");
  require(!is_terrain || !asked.targets, "targets", "on a terrain, the ground is what must be seen");
  require(!is_terrain || asked.forbidden.empty(), "forbidden",
          "on a terrain, list the sites that are allowed");
  require(asked.x_scale.value() > 0 && (!asked.geographic || asked.x_scale.value() == 1), "x_scale",
          "it must be positive, and 1 for longitude and latitude");
  require(!is_terrain || !asked.geographic, "geographic", "a profile is distance against height");
  require(std::all_of(asked.forbidden.begin(), asked.forbidden.end(),
                      [](const Region& r) { return r.dimension() == 2; }),
          "forbidden", "it takes polygons; draw one round a wall or a point");
}

/// Whether the caller may be content with a share.
inline bool is_share_asked(const Requirements& asked) {
  return asked.coverage.value_or(1) < 1 || asked.max_cameras.has_value();
}

inline bool stands_before(const PlacedGuard& a, const PlacedGuard& b) {
  return compare_xy(a.place.spot, b.place.spot) < 0;
}

inline void keep_each_site_once(std::vector<PlacedGuard>& sites) {
  std::sort(sites.begin(), sites.end(), stands_before);
  sites.erase(std::unique(sites.begin(), sites.end(),
                          [](const PlacedGuard& a, const PlacedGuard& b) { return !stands_before(a, b); }),
              sites.end());
}

/// Returns nothing if the position is a vertex number.
inline std::optional<RationalPoint> point_in(const Position& position) {
  if (!is_finite(Access::point(position))) throw BadPosition("a point has a coordinate that is not finite");
  return Access::vertex(position) ? std::nullopt : std::optional(exact(Access::point(position)));
}

/// It does not change once it is made.
class CameraProblem : public CameraModel {
 public:
  CameraProblem(std::shared_ptr<const Domain> given, const Requirements& asked, bool is_terrain, Stop& stop)
      : CameraModel(std::move(given), asked),
        asked_(asked),
        task_{!is_terrain && !asked.walls_only,
              is_terrain ? domain().size() - 2 : std::numeric_limits<int>::max()},
        targets_(mesh(), lens()) {
    for (const Region& region : asked.forbidden) forbidden_.add(region.rings());
    for (const Pose& pose : asked.existing) {
      if (is_inside_or_noted(pose.position)) targets_.existing.push_back(guard_at(pose));
    }
    targets_.times = asked.times;
    add_targets(stop);
    for (const Position& site : asked.sites.value_or(std::vector<Position>())) {
      if (is_inside_or_noted(site)) given_sites_.push_back(place_of(site));
    }
  }

  const Requirements& asked() const { return asked_; }
  bool is_terrain() const { return task_.first_sky_vertex < std::numeric_limits<int>::max(); }
  const Task& task() const { return task_; }
  const TargetTiles& targets() const { return targets_; }
  /// Returns the sites, existing cameras and target points that lie outside the floor.
  const Points& outside() const { return outside_; }
  /// Whether the targets are the whole floor, or all of its walls.
  bool is_all_asked() const { return is_all_asked_; }

  bool admits(const Spot& spot) const {
    return forbidden_.empty() || !forbidden_.holds(domain().frame().to_input(exact(spot)));
  }

  /// Returns the given sites, or else the vertices, without those that are forbidden or repeated.
  std::vector<PlacedGuard> sites() const {
    std::vector<Place> places = given_sites_;
    for (int v = 0; v < mesh().vertex_count() && !asked_.sites; ++v) {
      if (!mesh().is_steiner(v) && mesh().number(v) < task_.first_sky_vertex)
        places.push_back(place_of(mesh().number(v)));
    }
    std::vector<PlacedGuard> sites;
    for (const Place& place : places) {
      if (admits(place.spot)) sites.push_back({place});
    }
    keep_each_site_once(sites);
    return sites;
  }

  std::vector<std::size_t> misplaced(const std::vector<PlacedGuard>& guards) const {
    const std::vector<PlacedGuard> listed = asked_.sites ? sites() : std::vector<PlacedGuard>();
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < guards.size(); ++i) {
      if (asked_.sites ? !std::binary_search(listed.begin(), listed.end(), guards[i], stands_before)
                       : !admits(guards[i].place.spot))
        positions.push_back(i);
    }
    return positions;
  }

  /// Fills the tiles for cameras that stand anywhere or on the walls. With Placement::vertex, each site is a
  /// tile.
  void lay_allowed_tiles(AllowedTiles& allowed, Placement placement, const std::vector<PlacedGuard>& sites,
                         Stop& stop) const {
    Tiling& tiling = allowed.tiling;
    if (placement == Placement::vertex) {
      for (const PlacedGuard& site : sites) tiling.add_point(site.place);
    } else if (asked_.mast_height.value() > 0) {
      Points tops;
      for (int v = 0; v < task_.first_sky_vertex; ++v)
        tops.push_back(exact(domain().input().points()[v]) + mast());
      add_line(domain(), tops, tiling);
      allowed.add_corners();
    } else {
      placement == Placement::point ? tiling.add_floor() : add_walls(tiling);
      if (!forbidden_.empty()) forbidden_.select(domain(), tiling, false);
      allowed.has_forbidden_parts = !forbidden_.empty();
      if (!forbidden_.empty()) allowed.admits = [this](const Spot& spot) { return admits(spot); };
      has_point_or_line_targets() ? allowed.add_diagonals_and_vertices() : allowed.add_corners();
    }
    allowed.times = asked_.times;
    const bool is_all_near = !lens().has_range() || placement == Placement::vertex ||
                             (is_all_asked_ && (task_.interior || placement == Placement::boundary));
    tiling.finish(lens().reach(), stop, lens().reach(),
                  is_all_near ? Tiling::IsWanted() : NearTargets(targets_));
  }

  /// Returns the largest share of the targets that one camera's lens allows it to see.
  double share_a_camera() const {
    if (targets_.dimension < 2 || !lens().has_range()) return 1;
    return targets_.share_of({lens().outer_reach() * lens().outer_reach() * lens().field() / 2, 0});
  }

 private:
  /// Whether some target has no area and is no wall.
  bool has_point_or_line_targets() const {
    const std::vector<Tile>& tiles = targets_.tiling.tiles();
    return std::any_of(tiles.begin(), tiles.end(),
                       [](const Tile& tile) { return tile.dimension < 2 && tile.wall == none; });
  }
  void add_walls(Tiling& tiling) const {
    tiling.add_walls([&](int wall) { return needs_guarding(mesh(), task_, wall); });
  }

  /// Notes the position in outside() unless it lies on the floor.
  bool is_inside_or_noted(const Position& position) {
    const std::optional<RationalPoint> point = point_in(position);
    if (!point || domain().locate({0, 0, *point})) return true;
    outside_.push_back(*point);
    return false;
  }

  void add_targets(Stop& stop) {
    Tiling& tiling = targets_.tiling;
    task_.interior ? tiling.add_floor() : add_walls(tiling);
    if (asked_.targets) {
      Polygons areas;
      for (const Region& region : *asked_.targets) {
        if (region.dimension() == 2) areas.add(region.rings());
      }
      areas.select(domain(), tiling, true);
      const auto is_whole_triangle = [](const Tile& tile) {
        return std::all_of(tile.sides.begin(), tile.sides.end(),
                           [](const PieceSide& side) { return side.half_edge != none; });
      };
      is_all_asked_ = count_of(tiling.tiles()) == mesh().triangle_count() &&
                      std::all_of(tiling.tiles().begin(), tiling.tiles().end(), is_whole_triangle);
      for (const Region& region : *asked_.targets) {
        if (region.dimension() == 1) add_line(domain(), region.rings().front(), tiling);
        for (const RationalPoint& point : region.dimension() == 0 ? region.rings().front() : Points()) {
          if (is_inside_or_noted(point)) tiling.add_point(place_of(point));
        }
      }
      is_all_asked_ = is_all_asked_ && count_of(tiling.tiles()) == mesh().triangle_count();
      for (const Region& region : *asked_.targets) {
        if (tiling.tiles().empty() && !region.rings().front().empty())
          throw TargetsOutside(region.rings().front().front());
      }
    }
    targets_.measure();
    refuse_what_is_too_much();
    tiling.finish(lens().reach(), stop);
  }

  void refuse_what_is_too_much() const {
    const auto& tiles = targets_.tiling.tiles();
    const bool is_mixed = std::any_of(tiles.begin(), tiles.end(),
                                      [&](const Tile& tile) { return tile.dimension != targets_.dimension; });
    if (is_mixed && is_share_asked(asked_))
      throw BadOption(
          "targets",
          "areas, lines and points have no common share; with coverage or max_cameras, give one kind");
    double length = 0;
    for (const Tile& tile : tiles)
      length += tile.dimension == 1 ? measure_beyond(rough_corners(mesh(), tile.sides), 1).value : 0;
    const double by_area =
        targets_.dimension == 2
            ? targets_.total().value / (lens().reach() * lens().reach() * lens().field() / 2)
            : 0;
    if (!lens().has_range() ||
        asked_.times * std::max(by_area, length / (2 * lens().reach())) <= max_planned_cameras)
      return;
    throw BadOption(
        "range",
        "it is too short for targets of this size: seeing them all would take more than the limit of " +
            std::to_string(max_planned_cameras) + " cameras");
  }

  const Requirements& asked_;
  Task task_;
  TargetTiles targets_;
  Polygons forbidden_;
  std::vector<Place> given_sites_;
  Points outside_;
  bool is_all_asked_ = true;
};

}  // namespace wvguard::detail
