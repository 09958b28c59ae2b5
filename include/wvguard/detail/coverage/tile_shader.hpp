// Finds what guards with a range and a field leave dark in one tile, where each point must be seen so many
// times.
//
// The tile is cut along the edges of views, and along the borders of the guards' power diagram. In the end
// each piece has one guard whose disc is nearest throughout, among those that face all of it. A disc is
// convex, so the piece is in range exactly when its corners are, and no square root is taken.
#pragma once

#include <wvguard/detail/coverage/beam.hpp>
#include <wvguard/detail/coverage/power_diagram.hpp>
#include <wvguard/detail/support/stop.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>
#include <vector>

namespace wvguard::detail {

struct ShadedPiece {
  Piece sides;
  /// If this is set, only what lies outside this disc is dark. At least one corner does.
  std::optional<Disc> nearest{};
};

/// Each thread needs its own.
class TileShader {
 public:
  explicit TileShader(const Mesh& mesh) : mesh_(mesh), clipper_(mesh), powers_(mesh) {}

  using OnDark = std::function<void(const ShadedPiece&)>;
  using OnLit = std::function<void(Piece)>;

  /// Reports the pieces that are dark, or partly so, and if asked the others too. They are valid only during
  /// the call. Returns false if it was stopped before it had reported them all.
  bool shade(const Tile& tile, Span<Beam> beams, Stop& stop, const OnDark& on_dark,
             const OnLit& on_lit = {}) {
    job_ = {&tile, &stop, &on_dark, &on_lit};
    powers_.clear();
    std::vector<RangedCone> cones;
    const bool is_off_the_walls = tile.dimension < 2 && tile.wall == none;
    for (const Beam& beam : beams) {
      const Disc disc{&beam.guard->place.spot, &beam.guard->lens->range(tile.need.grade)};
      if (disc.range->is_blind()) continue;
      for_cones(mesh_, beam, [&](const Cone& cone) {
        if (!is_off_the_walls || !beam.guard->sector ||
            has_area_in(mesh_, beam.wedge.triangle, cone, clipper_))
          cones.push_back({cone, disc});
      });
    }
    return shade(tile.sides, std::move(cones), {});
  }

  /// Returns the part of a piece that is nearer to a disc than to its rival. It is empty if there is none.
  Sides part_nearer(Piece piece, const Disc& disc, const Disc& rival) {
    const auto [wins_some, border] = powers_.compare(piece, disc, rival);
    Sides part(piece.begin(), wins_some ? piece.end() : piece.begin());
    if (border) clipper_.cut_down(part, *border);
    return part;
  }

  /// Hands over the spots that the last tile's pieces point to. Copies of those pieces stay valid as long as
  /// the store lives.
  SpotStore take_store() { return powers_.take_store(); }

  std::int64_t take_work() { return std::exchange(work_, 0) + clipper_.take_work() + powers_.take_work(); }

 private:
  /// A cone with its guard's range.
  struct RangedCone : Cone {
    Disc disc;
    bool holds_centre = false;
    double power = 0;  // This is the power of the centre of the piece.
  };
  struct Job {
    const Tile* tile;
    Stop* stop;
    const OnDark* on_dark;
    const OnLit* on_lit;
  };

  /// Compares a piece with a line. A wall that lies on the line counts as being on the side of the floor
  /// beside it.
  Clipper::Spread spread_of(Piece piece, const Line& line) {
    const Clipper::Spread spread = clipper_.compare(piece, line);
    if (spread.left || spread.right || job_.tile->wall == none) return spread;
    return {false, side(line, mesh_.spot(mesh_.apex(job_.tile->wall))) < 0};
  }

  /// Drops the cone's lines that no longer cut the piece. Returns false if the cone misses the piece.
  bool trim(RangedCone& cone, Piece piece, Rough centre, double radius) {
    const Rough away = rough(*cone.disc.centre) - centre;
    const Range& range = *cone.disc.range;
    cone.power = away.dot(away) - range.reach() * range.reach();
    work_ += 15;
    if (away.dot(away) > (range.outer_reach() + radius) * (range.outer_reach() + radius)) return false;
    cone.holds_centre = true;
    for (int i = cone.count - 1; i >= 0; --i) {
      const Clipper::Spread spread = spread_of(piece, cone.lines[i]);
      if (spread.right && !spread.left) return false;
      if (!spread.right) {
        cone.lines[i] = cone.lines[--cone.count];
      } else if (rough(cone.lines[i]).cross(centre - rough(*cone.lines[i].from)) < 0) {
        cone.holds_centre = false;
      }
    }
    return true;
  }

  bool reaches_all(const RangedCone& cone, Piece piece) const {
    for (int i = 0; i < piece.size(); ++i) {
      if (!cone.disc.holds_corner(mesh_, piece, i)) return false;
    }
    return true;
  }

  /// Drops the cones that miss the piece, and moves those that see all of it to `counted`. Returns false once
  /// those are enough.
  bool filter(Piece piece, std::vector<RangedCone>& cones, std::vector<const Spot*>& counted) {
    const Rough centre = rough_centre(piece);
    double radius = rough_radius(piece, centre);
    for (const PieceSide& side : piece) radius += 2 * side.error;
    const auto is_counted = [&](const RangedCone& cone) {
      return std::any_of(counted.begin(), counted.end(),
                         [&](const Spot* spot) { return coincide(*spot, *cone.disc.centre); });
    };
    std::size_t kept = 0;
    for (RangedCone& cone : cones) {
      if (is_counted(cone) || !trim(cone, piece, centre, radius)) continue;
      if (cone.count > 0 || !reaches_all(cone, piece)) {
        cones[kept++] = cone;
        continue;
      }
      counted.push_back(cone.disc.centre);
      if (count_of(counted) >= job_.tile->need.times) return false;
    }
    cones.resize(kept);
    remove_where(cones, is_counted);
    return true;
  }

  /// Returns the next line to cut the piece along. If none is needed, `nearest` is set to a cone that covers
  /// the piece and whose guard is nearest throughout.
  std::optional<Line> next_cut(Piece piece, const std::vector<RangedCone>& cones,
                               const RangedCone*& nearest) {
    const auto rank = [&](const RangedCone& cone) {
      return std::tuple(!cone.holds_centre, cone.power, cone.disc.range->is_limited() ? 0 : cone.count);
    };
    nearest = &*std::min_element(cones.begin(), cones.end(),
                                 [&](const RangedCone& a, const RangedCone& b) { return rank(a) < rank(b); });
    if (nearest->count > 0) return nearest->lines[0];
    for (const RangedCone& other : cones) {
      work_ += 25;
      // A cone without a range that covered the piece would have been counted, so this one has a line left.
      if (!other.disc.range->is_limited()) return other.lines[0];
      if (!PowerDiagram::may_be_nearer(other.disc, nearest->disc, piece) || !other.disc.may_meet(piece))
        continue;
      const auto [wins_some, border] = powers_.compare(piece, other.disc, nearest->disc);
      if (!wins_some) continue;
      if (border) return border;
      if (other.count > 0) return other.lines[0];
      nearest = &other;  // Rounding misled. The cones that lost before lose to this one too.
    }
    return std::nullopt;
  }

  bool shade(Sides piece, std::vector<RangedCone> cones, std::vector<const Spot*> counted) {
    while (filter(piece, cones, counted)) {
      if (++steps_ % steps_between_polls == 0 && job_.stop->requested()) return false;
      const RangedCone* nearest = nullptr;
      if (const std::optional<Line> cut = cones.empty() ? std::nullopt : next_cut(piece, cones, nearest)) {
        clipper_.compare(piece, *cut);
        auto [left, right] = clipper_.halves(piece, *cut);
        piece = std::move(right);
        work_ += 200 + 10 * count_of(cones);
        if (!shade(std::move(left), cones, counted)) return false;
      } else if (nearest != nullptr && count_of(counted) + 1 < job_.tile->need.times) {
        counted.push_back(nearest->disc.centre);  // Wherever a farther guard is in range, so is this one.
      } else {
        (*job_.on_dark)({piece, nearest == nullptr ? std::nullopt : std::optional(nearest->disc)});
        return true;
      }
    }
    if (*job_.on_lit) (*job_.on_lit)(piece);
    return true;
  }

  static constexpr unsigned steps_between_polls = 16;

  const Mesh& mesh_;
  Clipper clipper_;
  PowerDiagram powers_;
  Job job_{};
  unsigned steps_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
