// A part of the floor, as convex tiles that each lie in one triangle: areas, segments or points.
#pragma once

#include <wvguard/detail/coverage/buckets.hpp>
#include <wvguard/detail/coverage/inner_point.hpp>
#include <wvguard/detail/coverage/range.hpp>
#include <wvguard/detail/support/stop.hpp>

#include <cmath>
#include <deque>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// What a target asks of the guards.
struct Need {
  /// The pixel densities that the targets ask for are numbered from the lowest, and this is that number.
  int grade = 0;
  /// So many guards must see each point.
  int times = 1;

  bool operator==(const Need& other) const { return grade == other.grade && times == other.times; }
  /// Whether guards that meet this need also meet the other.
  bool includes(const Need& other) const { return grade >= other.grade && times >= other.times; }
};

struct Tile {
  int triangle;
  int dimension;
  Sides sides;
  /// This is set for a stretch of wall, which counts as seen where the floor beside it is.
  int wall = none;
  /// If this is set, only what lies within this disc belongs to the tile.
  std::optional<Disc> within{};
  /// It matters only if the tile is a target.
  Need need{};
};

/// A Line only points to its spots. This keeps such spots alive, and never moves them.
class SpotStore {
 public:
  const Spot* keep(Spot spot) { return &spots_.emplace_back(std::move(spot)); }
  void clear() { spots_.clear(); }

  /// Returns a line that passes close to a point, and has the direction `left` on its left.
  Line across(Rough point, Rough left) {
    const Rough along = Rough{left.y, -left.x} * (0x1p56 / left.length());
    return {keep(spot_near(point)), keep(spot_near(point + along))};
  }

  /// Returns a level or upright line through a spot, whichever cuts the given line more squarely. That line's
  /// direction points to its left if `sign` is 1, and to its right if -1.
  Line end_of(const Line& line, const Spot* at, int sign) {
    constexpr std::int64_t step = std::int64_t{1} << 56U;
    const bool is_level =
        compare_y(*line.from, *line.to) == 0 || std::abs(rough(line).x) > std::abs(rough(line).y) + 2;
    const std::int64_t dx = is_level ? 0 : sign * compare_y(*line.to, *line.from) * step;
    const std::int64_t dy = is_level ? sign * compare_x(*line.from, *line.to) * step : 0;
    return {at, keep(moved(*at, dx, dy))};
  }

  static Spot moved(const Spot& spot, std::int64_t dx, std::int64_t dy) {
    if (!spot.off_grid) return {spot.x + dx, spot.y + dy, nullptr};
    return spot_at(exact(spot) + RationalKernel::Vector_2(Rational(static_cast<long>(dx)),
                                                          Rational(static_cast<long>(dy))));
  }

 private:
  std::deque<Spot> spots_;
};

/// Returns a line across the longest extent of a piece, already compared with it. Returns nothing if the
/// piece is too small for that.
inline std::optional<Line> halving_line(Piece piece, Clipper& clipper, SpotStore& store) {
  Rough low = piece[0].start;
  Rough high = low;
  for (const PieceSide& side : piece) {
    low = {std::min(low.x, side.start.x), std::min(low.y, side.start.y)};
    high = {std::max(high.x, side.start.x), std::max(high.y, side.start.y)};
  }
  const Line line =
      store.across((low + high) * 0.5, high.x - low.x > high.y - low.y ? Rough{1, 0} : Rough{0, 1});
  const Clipper::Spread spread = clipper.compare(piece, line);
  return spread.left && spread.right ? std::optional(line) : std::nullopt;
}

class Tiling {
 public:
  explicit Tiling(const Mesh& mesh) : mesh_(mesh) {}
  Tiling(const Tiling&) = delete;
  Tiling& operator=(const Tiling&) = delete;

  const Mesh& mesh() const { return mesh_; }
  const std::vector<Tile>& tiles() const { return tiles_; }
  std::vector<Tile>& tiles() { return tiles_; }
  SpotStore& store() { return store_; }

  void add_floor() {
    for (int t = 0; t < mesh_.triangle_count(); ++t) {
      const auto sides = whole_triangle(mesh_, t);
      tiles_.push_back({t, 2, {sides.begin(), sides.end()}});
    }
  }

  template <class IsWallWanted>
  void add_walls(const IsWallWanted& is_wanted) {
    for (int h = 0; h < mesh_.half_edge_count(); ++h) {
      if (!mesh_.is_wall(h) || !is_wanted(h)) continue;
      Sides sides = segment(mesh_.line(h));
      sides[0].half_edge = h;
      sides[0].corner = sides[3].corner = mesh_.origin(h);
      sides[1].corner = sides[2].corner = mesh_.target(h);
      tiles_.push_back({Mesh::triangle_of(h), 1, std::move(sides), h});
    }
  }

  void add_point(const Place& place) {
    constexpr std::int64_t step = std::int64_t{1} << 56U;
    const Spot* at = store_.keep(place.spot);
    Sides sides;
    for (const auto& [dx, dy] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}})
      sides.push_back({{at, store_.keep(SpotStore::moved(*at, dx * step, dy * step))},
                       none,
                       place.vertex,
                       rough(*at),
                       rough_error,
                       true});
    tiles_.push_back(
        {place.vertex != none ? Mesh::triangle_of(mesh_.wall_from(place.vertex)) : place.triangle, 0,
         std::move(sides)});
  }

  Sides segment(const Line& line) {
    const Rough from = rough(*line.from);
    const Rough to = rough(*line.to);
    return {{line, none, none, from, rough_error, true},
            {store_.end_of(line, line.to, -1), none, none, to},
            {reversed(line), none, none, to, rough_error, true},
            {store_.end_of(line, line.from, 1), none, none, from}};
  }

  /// Whether a tile with this centre and radius is worth keeping.
  using IsWanted = std::function<bool(Rough, double)>;

  /// Halves the tiles until none is larger than `reach` or `largest_radius`, and files them for for_near().
  /// `reach` is the longest range, or infinite. After a stop they stay large, which makes their use slower
  /// but no less right.
  void finish(double reach, Stop& stop, double largest_radius = std::numeric_limits<double>::infinity(),
              const IsWanted& is_wanted = {}) {
    constexpr std::size_t most_tiles = 2'000'000;
    Clipper clipper(mesh_);
    double radius = 0;
    for (std::size_t t = 0, steps = 0; t < tiles_.size();) {
      if (++steps % 1024 == 0) stop.requested();
      Tile& tile = tiles_[t];
      const Rough centre = rough_centre(tile.sides);
      const double size = rough_radius(tile.sides, centre);
      double outer_size = size;
      for (const PieceSide& side : tile.sides) outer_size = std::max(outer_size, size + 2.0 * side.error);
      if (is_wanted && !is_wanted(centre, outer_size)) {
        std::swap(tile, tiles_.back());
        tiles_.pop_back();
        continue;
      }
      const auto line =
          size > std::min(reach, largest_radius) && tiles_.size() < most_tiles && !stop.happened()
              ? halving_line(tile.sides, clipper, store_)
              : std::nullopt;
      if (!line) {
        radius = std::max(radius, outer_size);
        ++t;
        continue;
      }
      Tile right = tile;
      std::tie(tile.sides, right.sides) = clipper.halves(tile.sides, *line);
      tiles_.push_back(std::move(right));
    }
    buckets_.emplace(mesh_, reach + radius);
    for (int t = 0; t < count_of(tiles_); ++t)
      for_triangles_of(tiles_[t],
                       [&](int triangle) { buckets_->add(triangle, rough_centre(tiles_[t].sides), t); });
  }

  /// A tile without area may lie on the rim of other triangles too.
  template <class Visit>
  void for_triangles_of(const Tile& tile, const Visit& visit) const {
    if (tile.dimension == 0)
      return for_triangles_at(mesh_, place_in(mesh_, tile.triangle, *tile.sides[0].line.from), visit);
    visit(tile.triangle);
    if (tile.dimension == 2 || tile.wall != none) return;
    const Line line = flat_side_of(tile.sides).line;
    for (int h = 3 * tile.triangle; h < 3 * tile.triangle + 3; ++h) {
      if (!mesh_.is_wall(h) && side(mesh_.line(h), *line.from) == 0 && side(mesh_.line(h), *line.to) == 0)
        visit(Mesh::triangle_of(mesh_.twin(h)));
    }
  }

  /// Visits at least the tiles of the triangle that come within reach of a point.
  template <class Visit>
  void for_near(int triangle, Rough at, const Visit& visit) const {
    buckets_->for_near(triangle, at, visit);
  }

 private:
  const Mesh& mesh_;
  SpotStore store_;
  std::vector<Tile> tiles_;
  std::optional<Buckets<int>> buckets_;
};

}  // namespace wvguard::detail
