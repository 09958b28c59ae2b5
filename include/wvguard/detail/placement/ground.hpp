// All the places where a guard may stand, when no list holds them: tiles of floor or wall, or spots from
// which a camera may look in any direction.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/coverage/tiling.hpp>

#include <functional>
#include <utility>
#include <vector>

namespace wvguard::detail {

struct Ground {
  Ground(const Mesh& mesh, const Lens& lens) : mesh(mesh), lens(lens), tiling(mesh) {}

  /// A guard on a reflex vertex, or where rings touch, can see more than any one tile beside it does. So such
  /// a vertex is a tile too, or the bound would miss it. On the floor, a reflex vertex needs none: the tile
  /// across from its walls sees as much.
  void add_corners() {
    std::vector<char> is_added(mesh.vertex_count(), 0);
    for (std::size_t t = 0, count = tiling.tiles().size(); t < count; ++t) {
      const Tile tile = tiling.tiles()[t];
      for (const PieceSide& side : tile.sides) {
        const int v = side.corner;
        if (v == none || (mesh.walls_from(v).size() == 1 && (tile.dimension == 2 || mesh.turn_at(v) >= 0)))
          continue;
        if (std::exchange(is_added[v], 1) == 0 && allows(mesh.spot(v)))
          tiling.add_point(place_at_vertex(mesh, v));
      }
    }
  }

  const Mesh& mesh;
  const Lens& lens;
  Tiling tiling;
  /// The most guards that one witness needs.
  int times = 1;
  /// Tiles are closed, but their rims may be forbidden. Several threads may ask at once.
  std::function<bool(const Spot&)> allows = [](const Spot& /*spot*/) { return true; };
};

}  // namespace wvguard::detail
