// The caller's requirements in the engine's terms: where cameras may stand, and what they must see.
#pragma once

#include <wvguard/detail/cameras/camera_model.hpp>
#include <wvguard/detail/cameras/near_targets.hpp>
#include <wvguard/detail/cameras/needs.hpp>
#include <wvguard/detail/demand/target_tiles.hpp>
#include <wvguard/detail/demand/whole_floor.hpp>
#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/options.hpp>
#include <wvguard/requirements.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Whether the caller may be content with a share.
inline bool is_share_asked(const Requirements& asked) {
  return asked.coverage.value_or(1) < 1 || asked.max_cameras || asked.budget;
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
  CameraProblem(std::shared_ptr<const Domain> given, const Requirements& asked, bool is_terrain, Stop& stop,
                const Tariff& tariff = {}, const std::vector<Pose>& checked = {})
      : CameraModel(std::move(given), asked, tariff, checked),
        most_cost_(tariff.most),
        task_{!is_terrain && !asked.walls_only,
              is_terrain ? domain().size() - 2 : std::numeric_limits<int>::max()},
        targets_(mesh(), lenses(), farthest()) {
    for (const Region& region : asked.forbidden) forbidden_.add(region.rings());
    for (const Pose& pose : asked.existing) {
      if (is_inside_or_noted(pose.position)) targets_.existing.push_back(guard_at(pose));
    }
    add_targets(stop);
    for (const Position& site : asked.sites.value_or(std::vector<Position>())) {
      if (is_inside_or_noted(site)) given_sites_.push_back(place_of(site));
    }
  }

  /// Returns the most that the new cameras may cost.
  Cost most_cost() const { return most_cost_; }
  bool is_terrain() const { return task_.first_sky_vertex < std::numeric_limits<int>::max(); }
  const Task& task() const { return task_; }
  const TargetTiles& targets() const { return targets_; }
  /// Returns the sites, existing cameras and target points that lie outside the floor.
  const Points& outside() const { return outside_; }
  /// Whether the targets are the whole floor, or all of its walls, and need the same everywhere.
  bool is_all_asked() const { return is_all_asked_; }

  bool admits(const Spot& spot) const {
    return forbidden_.empty() || !forbidden_.holds(domain().frame().to_input(exact(spot)));
  }

  /// Returns the given sites, or else the vertices, without those that are forbidden or repeated. Each sees
  /// all that any cameras on it could.
  std::vector<PlacedGuard> sites() const {
    std::vector<Place> places = given_sites_;
    for (int v = 0; v < mesh().vertex_count() && !asked().sites; ++v) {
      if (!mesh().is_steiner(v) && mesh().number(v) < task_.first_sky_vertex)
        places.push_back(place_of(mesh().number(v)));
    }
    std::vector<PlacedGuard> sites;
    for (const Place& place : places) {
      if (admits(place.spot)) sites.push_back(lenses().envelope().at(place));
    }
    keep_each_site_once(sites);
    return sites;
  }

  std::vector<std::size_t> misplaced(const std::vector<PlacedGuard>& guards) const {
    const std::vector<PlacedGuard> listed = asked().sites ? sites() : std::vector<PlacedGuard>();
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < guards.size(); ++i) {
      if (asked().sites ? !std::binary_search(listed.begin(), listed.end(), guards[i], stands_before)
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
    } else if (asked().mast_height.value() > 0) {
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
    allowed.times = targets_.most_times;
    const bool is_all_near = !lenses().range().is_limited() || placement == Placement::vertex ||
                             (is_all_asked_ && (task_.interior || placement == Placement::boundary));
    tiling.finish(lenses().range().outer_reach(), stop, lenses().usual_reach(),
                  is_all_near ? Tiling::IsWanted() : NearTargets(targets_));
  }

  /// Returns the largest share of the targets that one camera with this lens can see, up to some distance.
  double share_a_camera(const Lens& lens, double distance = Range().reach()) const {
    const double reach = std::min(lens.range().outer_reach(), distance);
    if (targets_.dimension < 2 || std::isinf(reach)) return 1;
    return targets_.share_of({most_layers_ * reach * reach * lens.field() / 2, 0});
  }

  /// Returns about how many cameras with these lenses it would take to see the targets, if there were no
  /// walls. Targets that none of them can see are left out.
  double cameras_by_size(Span<Lens> some) const {
    // Each grade has the most that one camera can see of a line, and of an area.
    std::vector<std::array<double, 3>> most_seen(densities().size());
    for (int grade = 0; grade < count_of(most_seen); ++grade) {
      for (const Lens& lens : some) {
        const double reach = lens.range(grade).reach();
        most_seen[grade] = {0, std::max(most_seen[grade][1], 2 * reach),
                            std::max(most_seen[grade][2], reach * reach * lens.field() / 2)};
      }
    }
    std::array<double, 3> cameras{};
    for (const Tile& tile : targets_.tiling.tiles()) {
      if (const double most = most_seen[tile.need.grade][tile.dimension]; most > 0 && std::isfinite(most))
        cameras[tile.dimension] +=
            tile.need.times * measure_beyond(rough_corners(mesh(), tile.sides), tile.dimension).value / most;
    }
    return std::max(cameras[1], cameras[2]);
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
    for (Tile& tile : tiling.tiles()) tile.need.times = asked().times;
    if (asked().targets) keep_only(*asked().targets);
    targets_.measure();
    refuse_what_is_too_much();
    targets_.finish(stop);
  }

  void keep_only(const std::vector<Region>& targets) {
    Tiling& tiling = targets_.tiling;
    std::vector<Tile>& tiles = tiling.tiles();
    most_layers_ = keep_target_areas(domain(), asked(), densities(), tiling);
    for (const Region& region : targets) {
      const std::size_t first = tiles.size();
      if (region.dimension() == 1) add_line(domain(), region.rings().front(), tiling);
      for (const RationalPoint& point : region.dimension() == 0 ? region.rings().front() : Points()) {
        if (is_inside_or_noted(point)) tiling.add_point(place_of(point));
      }
      for (std::size_t t = first; t < tiles.size(); ++t)
        tiles[t].need = need_of(region, asked(), densities());
    }
    const auto is_whole_triangle = [&](const Tile& tile) {
      return tile.need == tiles.front().need &&
             std::all_of(tile.sides.begin(), tile.sides.end(),
                         [](const PieceSide& side) { return side.half_edge != none; });
    };
    is_all_asked_ = count_of(tiles) == mesh().triangle_count() &&
                    std::all_of(tiles.begin(), tiles.end(), is_whole_triangle);
    for (const Region& region : targets) {
      if (tiles.empty() && !region.rings().front().empty())
        throw TargetsOutside(region.rings().front().front());
    }
  }

  void refuse_what_is_too_much() const {
    const auto& tiles = targets_.tiling.tiles();
    const bool is_mixed = std::any_of(tiles.begin(), tiles.end(),
                                      [&](const Tile& tile) { return tile.dimension != targets_.dimension; });
    if (is_mixed && is_share_asked(asked()))
      throw BadOption("targets",
                      "areas, lines and points have no common share; with coverage, max_cameras or budget, "
                      "give one kind");
    if (cameras_by_size(lenses().all()) <= max_planned_cameras) return;
    const std::string result =
        " for targets of this size: seeing them all would take more than the limit of " +
        std::to_string(max_planned_cameras) + " cameras";
    if (densities().back() > 0)
      throw BadOption("density", "it is too high, or the ranges are too short," + result);
    throw asked().models.empty() ? BadOption("range", "it is too short" + result)
                                 : BadOption("models", "their ranges are too short" + result);
  }

  Cost most_cost_;
  Task task_;
  TargetTiles targets_;
  Polygons forbidden_;
  std::vector<Place> given_sites_;
  Points outside_;
  bool is_all_asked_ = true;
  int most_layers_ = 1;  // Targets with different needs may lie so many deep.
};

}  // namespace wvguard::detail
