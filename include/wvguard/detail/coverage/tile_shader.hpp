// What guards with a range and a field leave dark in one tile, where each point must be seen so many times.
//
// The tile is cut until, in each piece, every guard that matters sees all of it and the nearest is the same
// throughout. Such a piece is in range exactly when its corners are, so no square root is taken.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/coverage/tiling.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

namespace wvguard::detail {

/// A guard's wedge in a triangle of the tile.
struct Beam {
  const Sensor* sensor;
  int right, left;
};

struct ShadedPiece {
  Piece sides;
  /// If set, only what lies beyond this guard's range is dark; some corner does.
  const Spot* nearest;
  /// Spots that see the dark part, but are too few.
  Span<const Spot*> counted;
};

/// One object serves one thread.
class TileShader {
 public:
  TileShader(const Mesh& mesh, const Lens& lens) : mesh_(mesh), lens_(lens), clipper_(mesh) {}

  /// The pieces are valid only during the call of `on_dark`.
  void shade(const Tile& tile, Span<Beam> beams, int times,
             const std::function<void(const ShadedPiece&)>& on_dark) {
    tile_ = &tile;
    times_ = times;
    on_dark_ = &on_dark;
    store_.clear();
    std::vector<Cone> cones;
    for (const Beam& beam : beams) add_cones(beam, cones);
    shade(tile.sides, std::move(cones), {});
  }

  /// The part of a piece of the last tile that a guard on the beam's spot would see if it turned that way,
  /// and that is nearer to it than to `rival`, if there is one. Empty if there is none.
  Sides part_facing(Piece piece, const Beam& beam, const Spot* rival) {
    std::vector<Cone> cones;
    add_cones(beam, cones);
    Cone cone = cones.front();
    if (rival != nullptr) cone.lines[cone.count++] = bisector(*cone.eye, *rival);
    Sides part(piece.begin(), piece.end());
    for (int i = 0; i < cone.count; ++i) {
      const Clipper::Spread spread = spread_of(part, cone.lines[i]);
      if (spread.right && !spread.left) return {};
      if (spread.right) part = clipper_.left_part(part, cone.lines[i]);
    }
    return part;
  }

  std::int64_t take_work() { return std::exchange(work_, 0) + clipper_.take_work(); }

 private:
  /// What lies left of all its lines, as far as the range goes.
  struct Cone {
    const Spot* eye;
    std::array<Line, 4> lines{};
    int count = 0;
    bool holds_centre = false;
    double distance = 0;  // squared, to the centre of the piece
  };

  void add_cones(const Beam& beam, std::vector<Cone>& cones) const {
    const Spot* eye = &beam.sensor->place.spot;
    Cone cone{eye};
    if (beam.right != none) cone.lines[cone.count++] = {eye, &mesh_.spot(beam.right)};
    if (beam.left != none) cone.lines[cone.count++] = {&mesh_.spot(beam.left), eye};
    if (const Field* sector = beam.sensor->sector.get()) {
      cone.lines[cone.count++] = {eye, &sector->right};
      if (sector->is_reflex) {
        cones.push_back(cone);
        --cone.count;
      }
      cone.lines[cone.count++] = {&sector->left, eye};
    }
    cones.push_back(cone);
  }

  /// A wall that lies on the line goes with the floor beside it.
  Clipper::Spread spread_of(Piece piece, const Line& line) {
    const Clipper::Spread spread = clipper_.compare(piece, line);
    if (spread.left || spread.right || tile_->wall == none) return spread;
    return {false, side(line, mesh_.spot(mesh_.apex(tile_->wall))) < 0};
  }

  /// Drops the lines that no longer cut the piece. False if the cone misses it.
  bool trim(Cone& cone, Piece piece, Rough centre, double radius) {
    const Rough away = rough(*cone.eye) - centre;
    cone.distance = away.dot(away);
    work_ += 15;
    if (cone.distance > (lens_.outer_reach() + radius) * (lens_.outer_reach() + radius)) return false;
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

  bool reaches_all(const Cone& cone, Piece piece) const {
    for (int i = 0; i < piece.size(); ++i) {
      if (!lens_.reaches_corner(*cone.eye, mesh_, piece, i)) return false;
    }
    return true;
  }

  /// With the first spot on its left.
  Line bisector(const Spot& a, const Spot& b) {
    const Spot* middle = store_.keep(spot_between(a, b, 1, 1));
    if (!a.off_grid && !b.off_grid && !middle->off_grid)
      return {middle, store_.keep({middle->x + (middle->y - b.y), middle->y - (middle->x - b.x), nullptr})};
    work_ += 3000;
    return {middle, store_.keep(spot_at(exact(*middle) +
                                        (exact(*middle) - exact(b)).perpendicular(CGAL::RIGHT_TURN)))};
  }

  /// False only if it is certain that the first is the farther from every corner.
  static bool may_be_nearer(const Spot& a, const Spot& b, Piece piece) {
    const Rough apart = rough(a) - rough(b);
    const Rough middle = (rough(a) + rough(b)) * 0.5;
    const double size = std::abs(apart.x) + std::abs(apart.y) + rough_error;
    return std::any_of(piece.begin(), piece.end(), [&](const PieceSide& side) {
      return apart.dot(side.start - middle) > -size * 2 * (side.error + rough_error) - 0x1p62 * rough_error;
    });
  }

  /// Counts the cones that see all of the piece. False if they are enough.
  bool filter(Piece piece, std::vector<Cone>& cones, std::vector<const Spot*>& counted) {
    const Rough centre = rough_centre(piece);
    double radius = rough_radius(piece, centre);
    for (const PieceSide& side : piece) radius += 2 * side.error;
    const auto is_counted = [&](const Cone& cone) {
      return std::any_of(counted.begin(), counted.end(),
                         [&](const Spot* spot) { return coincide(*spot, *cone.eye); });
    };
    std::size_t kept = 0;
    for (Cone& cone : cones) {
      if (is_counted(cone) || !trim(cone, piece, centre, radius)) continue;
      if (cone.count > 0 || !reaches_all(cone, piece)) {
        cones[kept++] = cone;
        continue;
      }
      counted.push_back(cone.eye);
      if (count_of(counted) >= times_) return false;
    }
    cones.resize(kept);
    remove_where(cones, is_counted);
    return true;
  }

  /// A line that must cut the piece before `nearest`, which may change, is known to be so throughout.
  std::optional<Line> next_cut(Piece piece, const std::vector<Cone>& cones, const Cone*& nearest) {
    const auto rank = [&](const Cone& cone) {
      return std::pair(!cone.holds_centre, lens_.has_range() ? cone.distance : cone.count);
    };
    nearest = &*std::min_element(cones.begin(), cones.end(),
                                 [&](const Cone& a, const Cone& b) { return rank(a) < rank(b); });
    if (nearest->count > 0) return nearest->lines[0];
    for (const Cone& other : cones) {
      work_ += 25;
      if (coincide(*other.eye, *nearest->eye) || !may_be_nearer(*other.eye, *nearest->eye, piece) ||
          !lens_.may_reach(*other.eye, piece))
        continue;
      const Line line = bisector(*other.eye, *nearest->eye);
      const Clipper::Spread spread = clipper_.compare(piece, line);
      if (!spread.left) continue;
      if (spread.right) return line;
      if (other.count > 0) return other.lines[0];
      nearest = &other;  // rounding misled; whatever was not nearer than the last is not nearer than this
    }
    return std::nullopt;
  }

  void shade(Sides piece, std::vector<Cone> cones, std::vector<const Spot*> counted) {
    while (filter(piece, cones, counted)) {
      if (cones.empty()) return (*on_dark_)({piece, nullptr, counted});
      const Cone* nearest = nullptr;
      if (const std::optional<Line> cut = next_cut(piece, cones, nearest)) {
        clipper_.compare(piece, *cut);
        Sides left = clipper_.left_part(piece, *cut);
        clipper_.reverse();
        piece = clipper_.left_part(piece, reversed(*cut));
        work_ += 200 + 10 * count_of(cones);
        shade(std::move(left), cones, counted);
      } else if (count_of(counted) + 1 < times_) {
        counted.push_back(nearest->eye);  // wherever a farther guard is in range, so is this one
      } else {
        return (*on_dark_)({piece, nearest->eye, counted});
      }
    }
  }

  const Mesh& mesh_;
  const Lens& lens_;
  Clipper clipper_;
  SpotStore store_;
  const Tile* tile_ = nullptr;
  int times_ = 1;
  const std::function<void(const ShadedPiece&)>* on_dark_ = nullptr;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
