// Where a camera stands and how it is turned, in doubles, and how it moves over the floor or along the walls.
// A stance is only a proposal until Footing::guard_at() makes an exact guard of it.
#pragma once

#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/options.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

struct Stance {
  Rough at;
  int triangle = none;
  /// If it stands on a wall, this is that half-edge. On a vertex, it is the wall that leaves the vertex.
  int wall = none;
  /// This says how far along the wall it stands, from 0 on the vertex to below 1.
  double along = 0;
  /// If it stands on a listed site, this is that exact spot.
  const Spot* site = nullptr;
  /// This is the direction of the right side of its field, in radians.
  double right = 0;
  /// This is the side of its field that runs exactly along a wall.
  enum Aligned : char { neither, right_side, left_side } aligned = neither;
  /// It is null until Footing::turn() has set it.
  const Lens* lens = nullptr;

  bool is_on_vertex() const { return wall != none && along == 0; }
};

/// Returns the same angle, from 0 to below a whole turn.
inline double within_a_turn(double angle) {
  return angle - 2 * half_turn * std::floor(angle / (2 * half_turn));
}

/// It does not change once it is made, so all threads share one.
class Footing {
 public:
  /// With Placement::vertex, the allowed tiles are the sites.
  Footing(const AllowedTiles& allowed, Placement placement)
      : allowed_(allowed), mesh_(allowed.mesh), placement_(placement), walls_(mesh_.half_edge_count()) {
    for (int h = 0; h < mesh_.half_edge_count(); ++h) {
      if (!mesh_.is_wall(h)) continue;
      int last = h;
      while (mesh_.turned(last) >= 0) last = mesh_.turned(last);
      const int before = Mesh::previous(last);
      walls_[before].after = h;
      walls_[h].before = before;
      walls_[h].angle = angle_of(direction_of(mesh_.line(h)));
      walls_[h].opening =
          within_a_turn(angle_of(direction_of(reversed(mesh_.line(before)))) - walls_[h].angle);
    }
  }

  const AllowedTiles& allowed() const { return allowed_; }
  bool can_move() const { return placement_ != Placement::vertex; }
  bool can_leave_walls() const { return placement_ == Placement::point; }

  /// Returns the direction of the wall that the stance is on, and the angle from there over the floor to the
  /// wall's other direction.
  std::pair<double, double> opening_at(const Stance& stance) const {
    const Wall& wall = walls_[stance.wall];
    return {wall.angle, stance.is_on_vertex() ? wall.opening : half_turn};
  }

  Stance on_wall(int wall, double along) const {
    if (along >= 1) return on_wall(walls_[wall].after, 0);
    along = std::max(along, 0.0);
    const Line line = mesh_.line(wall);
    return {rough(*line.from) + rough(line) * along, Mesh::triangle_of(wall), wall, along};
  }

  Stance at_place(const Place& place) const {
    if (place.vertex != none) return on_wall(mesh_.wall_from(place.vertex), 0);
    if (!on_boundary(mesh_, place)) return {rough(place.spot), place.triangle};
    return on_wall(place.half_edge,
                   std::clamp(way_along(place.half_edge, rough(place.spot)), 1e-9, 1 - 1e-9));
  }

  Stance stance_of(const PlacedGuard& guard) const {
    Stance stance = at_place(guard.place);
    for_triangles_at(mesh_, guard.place, [&](int triangle) {
      allowed_.tiling.for_near(triangle, stance.at, [&](int t) {
        const Tile& tile = allowed_.tiling.tiles()[t];
        if (tile.dimension == 0 && coincide(*tile.sides[0].line.from, guard.place.spot))
          stance.site = tile.sides[0].line.from;
      });
    });
    stance.lens = guard.lens;
    if (guard.sector) turn(stance, *guard.lens, angle_of(rough({&guard.place.spot, &guard.sector->right})));
    return stance;
  }

  /// Returns a stance at a point of an allowed tile. On a wall or a vertex it snaps to that, and elsewhere it
  /// keeps a little towards `inwards`, so that rounding leaves it in the tile.
  Stance in_tile(const Tile& tile, Rough point, Rough inwards) const {
    constexpr double near = 0x1p24;
    if (tile.dimension == 0) {
      Stance stance = at_place(place_in(mesh_, tile.triangle, *tile.sides[0].line.from));
      stance.site = tile.sides[0].line.from;
      return stance;
    }
    for (int h = 3 * tile.triangle; h < 3 * tile.triangle + 3; ++h) {
      const int vertex = mesh_.origin(h);
      if ((rough(mesh_.spot(vertex)) - point).length() < near) return on_wall(mesh_.wall_from(vertex), 0);
    }
    if (tile.wall != none) return on_wall(tile.wall, way_along(tile.wall, point));
    for (int h = 3 * tile.triangle; h < 3 * tile.triangle + 3; ++h) {
      const Line edge = mesh_.line(h);
      if (mesh_.is_wall(h) && rough(edge).cross(point - rough(*edge.from)) < near * rough(edge).length())
        return on_wall(h, way_along(h, point));
    }
    return {point + (inwards - point) * 0.01, tile.triangle};
  }

  /// Tells in doubles whether the stance keeps out of the forbidden parts.
  bool seems_allowed(const Stance& stance) const {
    if (!allowed_.has_forbidden_parts) return true;
    const auto holds_stance = [&](const PieceSide& side) {
      return rough(side.line).cross(stance.at - side.start) >= -0x1p24 * rough(side.line).length();
    };
    bool is_on_a_tile = false;
    allowed_.tiling.for_near(stance.triangle, stance.at, [&](int t) {
      const Sides& sides = allowed_.tiling.tiles()[t].sides;
      is_on_a_tile = is_on_a_tile || std::all_of(sides.begin(), sides.end(), holds_stance);
    });
    return is_on_a_tile;
  }

  /// Returns the stance after a straight step, which ends at the first wall in its way.
  Stance stepped(const Stance& from, Rough step) const {
    constexpr int most_triangles = 64;
    const Rough goal = from.at + step;
    for (int triangle = from.triangle, crossed = 0; crossed < most_triangles; ++crossed) {
      int exit = none;
      double soonest = 2;
      for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
        const Line edge = mesh_.line(h);
        const double at_goal = rough(edge).cross(goal - rough(*edge.from));
        if (at_goal >= 0) continue;
        const double at_start = std::max(0.0, rough(edge).cross(from.at - rough(*edge.from)));
        if (const double when = at_start / (at_start - at_goal); when < soonest) {
          soonest = when;
          exit = h;
        }
      }
      if (exit == none) return {goal, triangle};
      if (mesh_.is_wall(exit)) return on_wall(exit, way_along(exit, goal));
      triangle = Mesh::triangle_of(mesh_.twin(exit));
    }
    return from;
  }

  /// Returns the stance after as much of the step as runs along its wall. It stops at the wall's ends.
  Stance slid(const Stance& from, Rough step) const {
    const Rough goal = from.at + step;
    const double along = way_along(from.wall, goal);
    if (along > 0 || !from.is_on_vertex()) return on_wall(from.wall, along);
    const int before = walls_[from.wall].before;
    return on_wall(before, way_along(before, goal));
  }

  /// Gives the stance a lens, and turns the right side of its field to this angle. A field gains nothing by
  /// facing into the wall that it stands on, so it turns no further than to run along that wall.
  void turn(Stance& stance, const Lens& lens, double right) const {
    stance.lens = &lens;
    stance.right = right;
    stance.aligned = Stance::neither;
    if (stance.wall == none || !lens.has_field()) return;
    const auto [wall, opening] = opening_at(stance);
    const double play = opening - lens.field();
    const double past_wall = within_a_turn(right - wall);
    if (past_wall > 1e-6 && past_wall < play - 1e-6) return;
    const bool is_right = play <= 0 || past_wall <= 1e-6 || past_wall - play > 2 * half_turn - past_wall;
    stance.aligned = is_right ? Stance::right_side : Stance::left_side;
    stance.right = is_right ? wall : wall + play;
  }

  /// Returns the exact place of a stance, or nothing if rounding takes it off its triangle.
  std::optional<Place> place_of(const Stance& stance) const {
    if (stance.site != nullptr) return place_in(mesh_, stance.triangle, *stance.site);
    if (stance.is_on_vertex()) return place_at_vertex(mesh_, mesh_.origin(stance.wall));
    if (stance.wall != none) {
      constexpr int bits = 24;
      const Line wall = mesh_.line(stance.wall);
      const std::int64_t steps = std::llround(std::ldexp(stance.along, bits));
      return place_in(mesh_, stance.triangle, spot_between(*wall.from, *wall.to, steps, bits));
    }
    const Spot spot = spot_near(stance.at);
    for (int h = 3 * stance.triangle; h < 3 * stance.triangle + 3; ++h) {
      if (side(mesh_.line(h), spot) < 0) return std::nullopt;
    }
    return place_in(mesh_, stance.triangle, spot);
  }

  /// Returns a guard on the stance's place. Unless its field runs along a wall, its heading is a round
  /// number.
  PlacedGuard guard_at(const Place& place, const Stance& stance) const {
    const Lens& lens = *stance.lens;
    if (!lens.has_field()) return lens.at(place);
    if (stance.aligned == Stance::right_side) return lens.aligned(place, mesh_.line(stance.wall), true);
    if (stance.aligned == Stance::left_side) {
      const int wall = stance.is_on_vertex() ? walls_[stance.wall].before : stance.wall;
      return lens.aligned(place, reversed(mesh_.line(wall)), false);
    }
    const double heading = within_a_turn(stance.right + lens.field() / 2) / radians_a_degree;
    return lens.roundly_headed(place, heading);
  }

 private:
  struct Wall {
    /// These are the walls that end where this one starts, and that start where it ends.
    int before = none, after = none;
    /// These are its direction, and the angle of the floor at its first vertex.
    double angle = 0, opening = 0;
  };

  double way_along(int wall, Rough point) const {
    const Rough along = rough(mesh_.line(wall));
    return along.dot(point - rough(mesh_.spot(mesh_.origin(wall)))) / std::max(along.dot(along), 1.0);
  }

  const AllowedTiles& allowed_;
  const Mesh& mesh_;
  Placement placement_;
  std::vector<Wall> walls_;  // There is one for each half-edge, but only those of walls are filled.
};

}  // namespace wvguard::detail
