// What must be seen, as tiles, and how shares of it are measured. It does not change once it is finished.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/coverage/tile_shader.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The beams that fall on each tile.
using TileBeams = std::vector<std::vector<Beam>>;

struct TargetTiles {
  TargetTiles(const Mesh& mesh, const Lens& lens) : mesh(mesh), lens(lens), tiling(mesh) {}

  /// Returns the same targets with no tiles yet, to be filled with parts of these. This object must outlive
  /// the result.
  std::unique_ptr<TargetTiles> without_tiles() const {
    auto copy = std::make_unique<TargetTiles>(mesh, lens);
    copy->times = times;
    copy->existing = existing;
    copy->dimension = dimension;
    copy->totals = totals;
    copy->whole = whole;
    copy->share_in_tiles = share_in_tiles;
    return copy;
  }

  /// Measures the present tiles, and takes them to be the whole of the targets. All shares refer to that.
  void measure() {
    for (const Tile& tile : tiling.tiles()) {
      dimension = std::max(dimension, tile.dimension);
      totals[tile.dimension] += measure_beyond(rough_corners(mesh, tile.sides), tile.dimension);
    }
  }
  const Measure& total() const { return totals[dimension]; }

  /// Returns the share, rounded up, that a part makes of the targets of one dimension.
  double share_of(const Measure& part, int of_dimension) const {
    const Measure& all = totals[of_dimension];
    if (part.value + part.error == 0) return 0;
    if (of_dimension == 0) return part.value / all.value;
    return all.value > 2 * all.error
               ? std::min(1.0, (part.value + part.error) / (all.value - all.error) * (1 + 1e-9))
               : 1;
  }
  double share_of(const Measure& part) const { return share_of(part, dimension); }
  /// Returns the share that is left without a part. It is rounded down, or for points to the nearest double.
  double share_without(const Measure& part) const {
    return dimension == 0 ? (total().value - part.value) / total().value : 1 - share_of(part);
  }

  /// Measures what lies beyond the range of a spot in a convex part of a tile. Without a spot, it measures
  /// all of the part.
  Measure measure_beyond_range(const RoughRing& corners, int of_dimension, const Spot* spot) const {
    if (spot == nullptr) return measure_beyond(corners, of_dimension);
    return measure_beyond(corners, of_dimension, rough(*spot), lens.reach());
  }

  /// Calls `visit(tile, beam)` wherever the guard may see into a tile.
  template <class Visit>
  void for_beams(const PlacedGuard& guard, Expansion& expansion, const Visit& visit) const {
    for (const Wedge& wedge : wedges_of(guard.place, lens, expansion)) {
      tiling.for_near(wedge.triangle, rough(guard.place.spot), [&](int tile) {
        if (lens.may_reach(guard.place.spot, tiling.tiles()[tile].sides)) visit(tile, Beam{&guard, wedge});
      });
    }
  }

  /// Returns the beams of the existing guards and of these, which must outlive them. After a stop some are
  /// missing.
  TileBeams beams_with(const std::vector<PlacedGuard>& guards, Stop& stop) const {
    TileBeams beams(tiling.tiles().size());
    Expansion expansion(mesh);
    for (const std::vector<PlacedGuard>* group : {&existing, &guards}) {
      for (const PlacedGuard& guard : *group) {
        if (stop.requested()) return beams;
        for_beams(guard, expansion, [&](int t, const Beam& beam) { beams[t].push_back(beam); });
      }
    }
    return beams;
  }

  const Mesh& mesh;
  const Lens& lens;
  Tiling tiling;
  int times = 1;
  /// Guards that are there already.
  std::vector<PlacedGuard> existing;

  /// The highest dimension of any target. The share that a user asks for, and is told, is of these targets.
  int dimension = 0;
  /// The number of points, the length of the lines and the area of the polygons, in the whole of the targets.
  std::array<Measure, 3> totals{};
  /// If the tiles here are only part of the targets, `whole` has all of them, and `share_in_tiles` is this
  /// part's share, rounded down.
  const Tiling* whole = &tiling;
  double share_in_tiles = 1;
  /// These keep spots alive that the lines of the tiles point to.
  std::deque<SpotStore> stores;
};

}  // namespace wvguard::detail
