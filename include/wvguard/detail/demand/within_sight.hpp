// Cuts the targets down to the part that can be seen from some sites.
#pragma once

#include <wvguard/detail/demand/target_tiles.hpp>

#include <algorithm>
#include <memory>
#include <vector>

namespace wvguard::detail {

struct WithinSight {
  /// It is null if the work was stopped.
  std::unique_ptr<const TargetTiles> targets;
  /// Whether nothing had to be left out.
  bool is_whole = true;
};

/// Keeps exactly what is seen often enough if every site has a camera that sees all round, and the existing
/// guards help. The targets and the sites must outlive the result.
inline WithinSight within_sight(const TargetTiles& targets, const std::vector<PlacedGuard>& sites,
                                Stop& stop) {
  std::unique_ptr<TargetTiles> kept = targets.without_tiles();
  const TileBeams beams = targets.beams_with(sites, stop);
  TileShader shader(targets.mesh);
  Measure left_out;
  bool is_whole = true;
  for (int t = 0; t < count_of(beams); ++t) {
    const Tile& tile = targets.tiling.tiles()[t];
    std::vector<Tile> parts;
    const auto keep = [&](Piece piece, const std::optional<Disc>& within) {
      parts.push_back(
          {tile.triangle, tile.dimension, {piece.begin(), piece.end()}, tile.wall, within, tile.need});
    };
    bool is_all_seen = true;
    const auto on_dark = [&](const ShadedPiece& dark) {
      is_all_seen = false;
      if (tile.dimension == targets.dimension)
        left_out += measure_beyond(rough_corners(targets.mesh, dark.sides), tile.dimension, dark.nearest);
      if (dark.nearest && tile.dimension > 0 && dark.nearest->may_meet(dark.sides))
        keep(dark.sides, dark.nearest);
    };
    if (stop.requested() ||
        !shader.shade(tile, beams[t], stop, on_dark, [&](Piece lit) { keep(lit, std::nullopt); }))
      return {};
    if (is_all_seen) parts = {tile};
    if (!is_all_seen && !parts.empty()) kept->stores.push_back(shader.take_store());
    append(kept->tiling.tiles(), parts);
    is_whole = is_whole && is_all_seen;
  }
  kept->share_in_tiles = targets.share_without(left_out);
  kept->finish(stop);
  return {std::move(kept), is_whole};
}

}  // namespace wvguard::detail
