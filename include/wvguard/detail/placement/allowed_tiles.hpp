// All the places where a free guard may stand, as convex tiles: pieces of floor, stretches of wall, or sites
// on which a camera may turn. The bound is true only if no allowed guard sees more than some tile claims.
#pragma once

#include <wvguard/detail/coverage/lenses.hpp>
#include <wvguard/detail/coverage/tiling.hpp>

#include <functional>
#include <utility>
#include <vector>

namespace wvguard::detail {

struct AllowedTiles {
  AllowedTiles(const Mesh& mesh, const Lenses& lenses) : mesh(mesh), lenses(lenses), tiling(mesh) {}

  /// Adds the vertices that need a tile of their own. A guard on a reflex vertex, or where rings touch, can
  /// see more than the tile of either wall beside it claims. Tiles of floor need no reflex vertex, since the
  /// one that holds the bisector of its angle claims as much.
  void add_corners() {
    add_vertices([&](const Tile& tile, int v) {
      return mesh.walls_from(v).size() > 1 || (tile.dimension < 2 && mesh.turn_at(v) < 0);
    });
  }

  /// Target points and lines need this in place of add_corners(). A witness on them is not nudged, so the
  /// region that sees it can end exactly on a diagonal or vertex. A guard there may see more than any tile
  /// beside it, so every diagonal and vertex is a tile too.
  void add_diagonals_and_vertices() {
    Clipper clipper(mesh);
    for (std::size_t t = 0, count = tiling.tiles().size(); t < count; ++t) {
      const Tile tile = tiling.tiles()[t];
      for (const PieceSide& side : tile.sides) {
        if (tile.dimension < 2 || side.half_edge == none || mesh.twin(side.half_edge) < side.half_edge)
          continue;
        Sides stretch = tiling.segment(side.line);
        for (const PieceSide& other : tile.sides) {
          const Clipper::Spread spread = clipper.compare(stretch, other.line);
          if (spread.right && clipper.touches()) stretch = clipper.left_part(stretch, other.line);
        }
        tiling.tiles().push_back({tile.triangle, 1, std::move(stretch)});
      }
    }
    add_vertices([](const Tile& /*tile*/, int /*vertex*/) { return true; });
  }

  const Mesh& mesh;
  const Lenses& lenses;
  Tiling tiling;
  /// This is the most guards that one witness needs.
  int times = 1;
  bool has_forbidden_parts = false;
  /// Tells whether a guard may stand on a spot of a tile. The rim of a tile can be forbidden. Several threads
  /// may ask at once.
  std::function<bool(const Spot&)> admits = [](const Spot& /*spot*/) { return true; };

 private:
  /// Adds a tile for each allowed vertex that lies on some tile for which `is_needed(tile, vertex)` is true.
  template <class IsNeeded>
  void add_vertices(const IsNeeded& is_needed) {
    std::vector<char> is_added(mesh.vertex_count(), 0);
    for (std::size_t t = 0, count = tiling.tiles().size(); t < count; ++t) {
      const Tile tile = tiling.tiles()[t];
      for (int i = 0, h = tile.wall != none ? tile.wall : 3 * tile.triangle; i < 3; ++i, h = Mesh::next(h)) {
        const int v = mesh.origin(h);
        if (is_needed(tile, v) && holds(tile.sides, mesh.spot(v)) && std::exchange(is_added[v], 1) == 0 &&
            admits(mesh.spot(v)))
          tiling.add_point(place_at_vertex(mesh, v));
      }
    }
  }
};

}  // namespace wvguard::detail
