// Lays the caller's polygons and lines over the tiles of a floor.
#pragma once

#include <wvguard/detail/coverage/tiling.hpp>
#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/detail/support/disjoint_sets.hpp>

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Takes a segment in the caller's coordinates, and returns the part of it that lies within the working grid.
/// Returns nothing if that has no length.
inline std::optional<Line> line_on_grid(const Frame& frame, const RationalPoint& from,
                                        const RationalPoint& to, SpotStore& store) {
  if (auto first = frame.to_spot({0, 0, from}), last = frame.to_spot({0, 0, to}); first && last) {
    if (coincide(*first, *last)) return std::nullopt;
    return Line{store.keep(std::move(*first)), store.keep(std::move(*last))};
  }
  const RationalPoint a = frame.to_working(from);
  const RationalPoint b = frame.to_working(to);
  Rational enter = 0;
  Rational leave = 1;
  for (const int axis : {0, 1}) {
    const Rational run = b[axis] - a[axis];
    if (run == 0 && (a[axis] < 0 || a[axis] > power_of_two(grid_bits))) return std::nullopt;
    if (run == 0) continue;
    const auto [first, last] = std::minmax({-a[axis] / run, (power_of_two(grid_bits) - a[axis]) / run});
    enter = std::max(enter, first);
    leave = std::min(leave, last);
  }
  if (a == b || enter >= leave) return std::nullopt;
  return Line{store.keep(spot_at(interpolate(a, b, enter))), store.keep(spot_at(interpolate(a, b, leave)))};
}

/// Adds what lies on the floor of a line through these points.
inline void add_line(const Domain& domain, const Points& points, Tiling& tiling) {
  const Mesh& mesh = domain.mesh();
  Clipper clipper(mesh);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto line = line_on_grid(domain.frame(), points[i - 1], points[i], tiling.store());
    if (!line) continue;
    const Sides whole = tiling.segment(*line);
    domain.locator().for_triangles_near(mesh, *line, [&](int triangle) {
      Tile tile{triangle, 1, whole};
      for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
        const Clipper::Spread spread = clipper.compare(tile.sides, mesh.line(h));
        const bool is_along = !spread.left && !spread.right;
        // A line along a diagonal goes to one of its two triangles.
        if (is_along ? mesh.twin(h) > h : !spread.left) return;
        if (is_along && mesh.is_wall(h)) tile.wall = h;
        if (spread.right) tile.sides = clipper.left_part(tile.sides, mesh.line(h));
      }
      tiling.tiles().push_back(std::move(tile));
    });
  }
}

/// Points that lie in the same polygons as the tiles do. Many tiles share one.
struct TileSamples {
  Points points;
  /// Each tile has the index of its point.
  std::vector<int> of_tile;
};

/// A union of closed polygons, each an outer ring and its holes. Several threads may ask it at once.
class Polygons {
 public:
  /// The rings outlive this.
  void add(const std::vector<Points>& rings) {
    if (rings.empty() || rings.front().empty()) return;
    std::deque<RingLocator>& locators = polygons_.emplace_back();
    for (const Points& ring : rings) {
      if (ring.empty()) continue;
      locators.emplace_back(ring);
      rings_.push_back(&ring);
    }
  }

  bool empty() const { return polygons_.empty(); }

  bool holds(const RationalPoint& point) const {
    return std::any_of(polygons_.begin(), polygons_.end(), [&](const std::deque<RingLocator>& rings) {
      return rings.front().side_of(point) != CGAL::ON_UNBOUNDED_SIDE &&
             std::none_of(rings.begin() + 1, rings.end(), [&](const RingLocator& hole) {
               return hole.side_of(point) == CGAL::ON_BOUNDED_SIDE;
             });
    });
  }

  /// Cuts the tiles along the polygons, and keeps only what lies inside, or only what lies outside. The tiles
  /// must be the whole floor, or else walls.
  void select(const Domain& domain, Tiling& tiling, bool keeps_inside) const {
    const TileSamples samples = cut_tiles(domain, tiling);
    std::vector<char> is_kept;
    for (const RationalPoint& point : samples.points)
      is_kept.push_back(static_cast<char>(holds(point) == keeps_inside));
    const std::vector<Tile> tiles = std::exchange(tiling.tiles(), {});
    for (int t = 0; t < count_of(tiles); ++t) {
      if (is_kept[samples.of_tile[t]] != 0) tiling.tiles().push_back(tiles[t]);
    }
  }

  /// Only cuts the tiles, so that each lies inside or outside of each polygon.
  TileSamples cut_tiles(const Domain& domain, Tiling& tiling) const {
    const Mesh& mesh = domain.mesh();
    std::vector<Tile>& tiles = tiling.tiles();
    std::vector<std::vector<int>> tiles_in(mesh.triangle_count());
    for (int t = 0; t < count_of(tiles); ++t) tiles_in[tiles[t].triangle].push_back(t);
    std::vector<char> is_divided(mesh.triangle_count(), 0);  // An edge runs through it, or along a diagonal.
    Clipper clipper(mesh);
    const auto cut = [&](int t, const Line& line) {
      Tile right = tiles[t];
      std::tie(tiles[t].sides, right.sides) = clipper.halves(right.sides, line);
      tiles_in[right.triangle].push_back(count_of(tiles));
      tiles.push_back(std::move(right));
    };
    // A polygon may only touch a wall, or run along it from outside. Then no edge crosses the wall, and only
    // the polygon's corners tell where it begins and ends there.
    const auto cut_wall_at = [&](const RationalPoint& corner) {
      const auto place = domain.locate({0, 0, corner});
      if (!place || place->vertex != none || !on_boundary(mesh, *place)) return;
      const Line across =
          tiling.store().end_of(mesh.line(place->half_edge), tiling.store().keep(place->spot), 1);
      for (const int t : std::vector<int>(tiles_in[place->triangle])) {
        if (tiles[t].wall != place->half_edge) continue;
        if (const Clipper::Spread spread = clipper.compare(tiles[t].sides, across);
            spread.left && spread.right)
          cut(t, across);
      }
    };
    for (const Points* ring : rings_) {
      for (std::size_t i = 0; i < ring->size(); ++i) {
        cut_wall_at((*ring)[i]);
        const auto edge =
            line_on_grid(domain.frame(), (*ring)[i], (*ring)[(i + 1) % ring->size()], tiling.store());
        if (!edge) continue;
        const Sides ends = tiling.segment(*edge);
        domain.locator().for_triangles_near(mesh, *edge, [&](int triangle) {
          for (const int t : std::vector<int>(tiles_in[triangle])) {
            const auto reaches = [&](const PieceSide& end) {
              return clipper.compare(tiles[t].sides, end.line), clipper.touches();
            };
            if (!reaches(ends[1]) || !reaches(ends[3])) continue;
            if (lies_along_diagonal(mesh, *edge, triangle)) is_divided[triangle] = 1;
            if (tiles[t].dimension == 2 && lies_beyond_a_side(*edge, tiles[t].sides)) continue;
            const Clipper::Spread spread = clipper.compare(tiles[t].sides, *edge);
            if (!spread.left || !spread.right) continue;
            cut(t, *edge);
            is_divided[triangle] = 1;
          }
        });
      }
    }
    // Neighbouring triangles that no edge divides are all inside or all outside, so one of them answers for
    // all.
    DisjointSets groups(mesh.triangle_count());
    for (int h = 0; h < mesh.half_edge_count(); ++h) {
      if (mesh.is_wall(h)) continue;
      const int here = Mesh::triangle_of(h);
      const int beyond = Mesh::triangle_of(mesh.twin(h));
      if (is_divided[here] == 0 && is_divided[beyond] == 0) groups.unite(here, beyond);
    }
    TileSamples samples;
    std::vector<int> of_group(mesh.triangle_count(), none);
    for (const Tile& tile : tiles) {
      int& known = of_group[groups.root(tile.triangle)];
      if (known == none || is_divided[tile.triangle] != 0 || tile.dimension < 2) {
        known = count_of(samples.points);
        samples.points.push_back(domain.frame().to_input(exact(inner_point(mesh, tile.sides).spot)));
      }
      samples.of_tile.push_back(known);
    }
    return samples;
  }

 private:
  static bool lies_beyond_a_side(const Line& edge, Piece piece) {
    return std::any_of(piece.begin(), piece.end(), [&](const PieceSide& s) {
      return side(s.line, *edge.from) <= 0 && side(s.line, *edge.to) <= 0;
    });
  }

  static bool lies_along_diagonal(const Mesh& mesh, const Line& edge, int triangle) {
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
      if (!mesh.is_wall(h) && side(edge, *mesh.line(h).from) == 0 && side(edge, *mesh.line(h).to) == 0)
        return true;
    }
    return false;
  }

  std::deque<std::deque<RingLocator>> polygons_;
  std::vector<const Points*> rings_;
};

}  // namespace wvguard::detail
