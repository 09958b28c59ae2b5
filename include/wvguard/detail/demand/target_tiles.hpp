// What must be seen, as tiles, and how shares of it are measured. It does not change once it is finished.
#pragma once

#include <wvguard/detail/coverage/lenses.hpp>
#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/coverage/tile_shader.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The beams that fall on each tile.
using TileBeams = std::vector<std::vector<Beam>>;

struct TargetTiles {
  /// No guard, not even an existing one, may see farther than `farthest`.
  TargetTiles(const Mesh& mesh, const Lenses& lenses, double farthest)
      : mesh(mesh), lenses(lenses), farthest(farthest), tiling(mesh) {}

  /// Returns the same targets with no tiles yet, to be filled with parts of these. This object must outlive
  /// the result.
  std::unique_ptr<TargetTiles> without_tiles() const {
    auto copy = std::make_unique<TargetTiles>(mesh, lenses, farthest);
    copy->least_times = least_times;
    copy->most_times = most_times;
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
      least_times = &tile == tiling.tiles().data() ? tile.need.times : std::min(least_times, tile.need.times);
      most_times = std::max(most_times, tile.need.times);
    }
  }
  /// Halves the tiles until they are no larger than the radius or the usual range, and files them.
  void finish(Stop& stop, double largest_radius = std::numeric_limits<double>::infinity()) {
    tiling.finish(farthest, stop, std::min(largest_radius, lenses.usual_reach()));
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

  /// Calls `visit(tile, beam)` wherever the guard may see into a tile.
  template <class Visit>
  void for_beams(const PlacedGuard& guard, Expansion& expansion, const Visit& visit) const {
    for (const Wedge& wedge : wedges_of(guard.place, guard.lens->range(), expansion)) {
      tiling.for_near(wedge.triangle, rough(guard.place.spot), [&](int tile) {
        const Tile& near = tiling.tiles()[tile];
        if (guard.lens->range(near.need.grade).may_reach(guard.place.spot, near.sides))
          visit(tile, Beam{&guard, wedge});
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
  /// These are the lenses of new guards.
  const Lenses& lenses;
  double farthest;
  Tiling tiling;
  /// Each tile must be seen at least and at most so many times.
  int least_times = 1, most_times = 1;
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
