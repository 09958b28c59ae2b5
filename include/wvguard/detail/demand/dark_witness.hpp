// Picks witnesses in a piece that a TileShader found dark.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/coverage/tile_shader.hpp>

#include <optional>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

class DarkWitnesses {
 public:
  DarkWitnesses(const Mesh& mesh, const Tile& tile, const ShadedPiece& dark)
      : mesh_(mesh), tile_(tile), piece_(dark.sides), nearest_(dark.nearest) {}

  /// Returns a witness in a convex vertex at which a dark stretch of wall ends, if there is one. That is the
  /// hardest point to see.
  std::optional<Witness> at_vertex() const {
    for (int i = 0; i < piece_.size(); ++i) {
      if (!lies_on_wall(mesh_, piece_[i]) || (tile_.dimension < 2 && tile_.wall == none)) continue;
      for (const int corner : {piece_[i].corner, piece_[(i + 1) % piece_.size()].corner}) {
        if (corner != none && is_dark(mesh_.spot(corner)) && mesh_.turn_at(corner) > 0)
          return graded({mesh_.spot(corner), piece_[i].half_edge});
      }
    }
    return std::nullopt;
  }

  /// Returns a witness inside the dark. With a range, a `depth` of 0 puts it on the rim of the range, and 1
  /// in the farthest corner.
  Witness inside(double depth) const {
    if (!nearest_) return witness_at(inner_point(mesh_, piece_));
    const int corner = farthest_dark_corner(piece_);
    const Rough eye = rough(*nearest_->centre);
    const Rough far = piece_[corner].start;
    const Rough inwards = rough_centre(piece_) - far;
    const auto [enter, leave] = stretch_in_disc(far - eye, far + inwards - eye, nearest_->range->reach());
    const double share = enter < leave ? enter * (1 - depth) : depth > 0.5 ? 1 - depth : 1;
    if (auto spot = spot_inside(piece_, far + inwards * share, inwards.length() * share / 4);
        spot && is_dark(*spot))
      return witness_at({std::move(*spot), false});
    return witness_at({towards(corner_of(mesh_, piece_, corner), exact_centre(mesh_, piece_),
                               [&](const Spot& s) { return is_dark(s); }),
                       true});
  }

  /// Returns a dark point of `part` that lies in the disc, if there is one. That disc must be nearer
  /// than the nearest guard's to every inner point of the part.
  std::optional<Witness> within_reach(Piece part, const Disc& disc) const {
    if (!disc.may_meet(part)) return std::nullopt;
    const auto will_do = [&](const Spot& point) { return is_dark(point) && disc.holds(point); };
    const int corner = !nearest_ ? 0 : farthest_dark_corner(part);
    if (corner == none) return std::nullopt;
    // A point on the very rim of the range may be all that the disc holds of a line, and that has no length.
    if (auto guess = guess_within_reach(part, corner, disc);
        guess && is_dark(*guess) && disc.holds_strictly(exact(*guess)))
      return witness_at({std::move(*guess), false});
    const InnerPoint middle = inner_point(mesh_, part);
    const RationalPoint closest = nearest_point(mesh_, part, *disc.centre);
    if (!disc.holds_strictly(closest)) return std::nullopt;
    // On the way from a point in the disc to a dark one, the nearest guard's range ends before the disc does.
    // Bisection finds a point between those ends.
    RationalPoint near = exact(
        towards(closest, exact(middle.spot), [&](const Spot& s) { return disc.holds_strictly(exact(s)); }));
    RationalPoint far = !nearest_ ? near
                                  : exact(towards(corner_of(mesh_, part, corner), exact(middle.spot),
                                                  [&](const Spot& s) { return is_dark(s); }));
    RationalPoint point = near;
    for (int bits = 0; bits < most_bits; ++bits, point = CGAL::midpoint(near, far)) {
      if (will_do(spot_at(point))) return witness_at({spot_at(point), true});
      (is_dark(spot_at(point)) ? far : near) = point;
    }
    throw std::logic_error("wvguard: no point lies between the rims of two ranges");
  }

 private:
  /// A search that needs more binary digits than this has met a contradiction.
  static constexpr int most_bits = 1 << 16U;

  /// Guesses in doubles. It takes the line from the part's point nearest the disc's centre to a dark corner,
  /// and on it the point halfway between the ends of the two ranges.
  std::optional<Spot> guess_within_reach(Piece part, int corner, const Disc& disc) const {
    const Rough centre = rough_centre(part);
    const Separation apart = separation(rough(*disc.centre), part);
    const Rough closest = rough(*disc.centre) + apart.towards * std::max(0.0, apart.least);
    for (const double inwards : {0.25, 1.0 / 32, 1.0 / 1024}) {
      const Rough from = closest + (centre - closest) * inwards;
      const Rough to = !nearest_ ? centre : part[corner].start + (centre - part[corner].start) * inwards;
      const auto leaves = [&](const Disc& some) {
        const Rough eye = rough(*some.centre);
        const auto [enter, leave] = stretch_in_disc(from - eye, to - eye, some.range->reach());
        return enter == 0 ? leave : 0;
      };
      const double low = !nearest_ ? 0 : leaves(*nearest_);
      const double high = leaves(disc);
      if (low >= high) continue;
      const double play = (to - from).length() * (high - low) / 8;
      if (auto guess = spot_inside(part, from + (to - from) * ((low + high) / 2), play)) return guess;
    }
    return std::nullopt;
  }

  bool is_dark(const Spot& spot) const { return !nearest_ || !nearest_->holds(spot); }

  int farthest_dark_corner(Piece piece) const {
    const auto distance = [&](int i) { return (piece[i].start - rough(*nearest_->centre)).length(); };
    int farthest = none;
    for (int i = 0; i < piece.size(); ++i) {
      if ((farthest == none || distance(i) > distance(farthest)) && !nearest_->holds_corner(mesh_, piece, i))
        farthest = i;
    }
    return farthest;
  }

  /// Steps from the middle towards the goal, and returns the first point that `will_do` accepts. That must
  /// accept every point that is close enough to the goal.
  template <class WillDo>
  static Spot towards(const RationalPoint& goal, const RationalPoint& middle, const WillDo& will_do) {
    for (int bits = 1; bits < most_bits; bits += 1 + bits / 2) {
      if (Spot spot = spot_at(interpolate(goal, middle, power_of_two(-bits))); will_do(spot)) return spot;
    }
    throw std::logic_error("wvguard: a dark piece holds no dark point");
  }

  Witness witness_at(const InnerPoint& point) const {
    return graded({point.spot, tile_.wall != none ? tile_.wall : 3 * tile_.triangle,
                   tile_.dimension == 2 || tile_.wall != none, point.is_fine, tile_.dimension == 0});
  }
  Witness graded(Witness witness) const {
    witness.grade = tile_.need.grade;
    return witness;
  }

  const Mesh& mesh_;
  const Tile& tile_;
  Piece piece_;
  std::optional<Disc> nearest_;
};

}  // namespace wvguard::detail
