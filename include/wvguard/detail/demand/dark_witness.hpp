// Picks witnesses in a piece that a TileShader found dark.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/coverage/tile_shader.hpp>

#include <optional>
#include <vector>

namespace wvguard::detail {

class DarkWitnesses {
 public:
  DarkWitnesses(const Mesh& mesh, const Lens& lens, const Tile& tile, const ShadedPiece& dark)
      : mesh_(mesh), lens_(lens), tile_(tile), piece_(dark.sides), nearest_(dark.nearest) {}

  /// Where a dark stretch of wall ends in a vertex, which is the hardest point to see.
  std::optional<Witness> at_vertex() const {
    for (int i = 0; i < piece_.size(); ++i) {
      if (!lies_on_wall(mesh_, piece_[i]) || (tile_.dimension < 2 && tile_.wall == none)) continue;
      for (const int corner : {piece_[i].corner, piece_[(i + 1) % piece_.size()].corner}) {
        if (corner != none && is_dark(mesh_.spot(corner)) && mesh_.turn_at(corner) > 0)
          return Witness{mesh_.spot(corner), piece_[i].half_edge};
      }
    }
    return std::nullopt;
  }

  /// `depth`, from 0 to 1, goes from the rim of the range to the farthest corner.
  Witness inside(double depth) const {
    if (nearest_ == nullptr) return witness_at(inner_point(mesh_, piece_));
    const int corner = farthest_dark_corner(piece_);
    const Rough eye = rough(*nearest_);
    const Rough far = piece_[corner].start;
    const Rough inwards = rough_centre(piece_) - far;
    const auto [enter, leave] = stretch_in_disc(far - eye, far + inwards - eye, lens_.reach());
    const double share = enter < leave ? enter * (1 - depth) : depth > 0.5 ? 1 - depth : 1;
    if (auto spot = spot_inside(piece_, far + inwards * share, inwards.length() * share / 4);
        spot && is_dark(*spot))
      return witness_at({std::move(*spot), false});
    return witness_at({towards(corner_of(mesh_, piece_, corner), exact_centre(mesh_, piece_),
                               [&](const Spot& s) { return is_dark(s); }),
                       true});
  }

  /// A dark point of `part` that is in range of the spot. The spot is nearer to all of it than the nearest
  /// guard.
  std::optional<Witness> within_reach(Piece part, const Spot& spot) const {
    if (!lens_.may_reach(spot, part)) return std::nullopt;
    const auto will_do = [&](const Spot& point) { return is_dark(point) && lens_.reaches(spot, point); };
    const InnerPoint middle = inner_point(mesh_, part);
    if (will_do(middle.spot)) return witness_at(middle);
    const int corner = nearest_ == nullptr ? 0 : farthest_dark_corner(part);
    const RationalPoint closest = nearest_point(mesh_, part, spot);
    if (tile_.dimension == 0 || corner == none || !lens_.reaches_past(spot, closest)) return std::nullopt;
    // Between a point in the spot's range and a dark one, the guard's range ends first.
    RationalPoint near =
        exact(towards(closest, exact(middle.spot), [&](const Spot& s) { return lens_.reaches(spot, s); }));
    RationalPoint far = nearest_ == nullptr
                            ? near
                            : exact(towards(corner_of(mesh_, part, corner), exact(middle.spot),
                                            [&](const Spot& s) { return is_dark(s); }));
    for (RationalPoint point = near;; point = CGAL::midpoint(near, far)) {
      if (will_do(spot_at(point))) return witness_at({spot_at(point), true});
      (is_dark(spot_at(point)) ? far : near) = point;
    }
  }

 private:
  bool is_dark(const Spot& spot) const { return nearest_ == nullptr || !lens_.reaches(*nearest_, spot); }

  int farthest_dark_corner(Piece piece) const {
    const auto distance = [&](int i) { return (piece[i].start - rough(*nearest_)).length(); };
    int farthest = none;
    for (int i = 0; i < piece.size(); ++i) {
      if ((farthest == none || distance(i) > distance(farthest)) &&
          !lens_.reaches_corner(*nearest_, mesh_, piece, i))
        farthest = i;
    }
    return farthest;
  }

  /// The first point that will do, from the middle ever nearer to the goal. All points near enough to that
  /// do.
  template <class WillDo>
  static Spot towards(const RationalPoint& goal, const RationalPoint& middle, const WillDo& will_do) {
    for (int bits = 1;; bits += 1 + bits / 2) {
      if (Spot spot = spot_at(interpolate(goal, middle, power_of_two(-bits))); will_do(spot)) return spot;
    }
  }

  Witness witness_at(const InnerPoint& point) const {
    return {point.spot, tile_.wall != none ? tile_.wall : 3 * tile_.triangle,
            tile_.dimension == 2 || tile_.wall != none, point.is_fine};
  }

  const Mesh& mesh_;
  const Lens& lens_;
  const Tile& tile_;
  Piece piece_;
  const Spot* nearest_;
};

}  // namespace wvguard::detail
