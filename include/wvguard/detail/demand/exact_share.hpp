// Decides whether guards see a share, where it is too close a call for doubles: nine of ten points, or half a
// room.
#pragma once

#include <wvguard/detail/demand/target_tiles.hpp>

#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The area or length of a piece, or 1 for a point. Returns nothing for a length that is irrational.
inline std::optional<Rational> exact_measure(const Mesh& mesh, Piece piece, int dimension) {
  if (dimension == 0) return Rational(1);
  Rational twice = 0;
  const RationalPoint first = corner_of(mesh, piece, 0);
  RationalPoint from = first;
  for (int i = 1; i <= piece.size(); ++i) {
    const RationalPoint to = corner_of(mesh, piece, i % piece.size());
    const Rational part = dimension == 2 ? cross(first, from, to) : length_of(to - from);
    if (dimension == 1 && part * part != (to - from).squared_length()) return std::nullopt;
    twice += part;
    from = to;
  }
  return twice / 2;
}

/// The least number that rounds to this double. The double 0.9 is a little more than the 9/10 that it stands
/// for.
inline Rational least_meant_by(double share) {
  return (Rational(share) + Rational(std::nextafter(share, 0.0))) / 2;
}

/// True only if the guards are proven to see the wanted share of the whole targets. `dark_share` is what they
/// leave dark in the tiles, rounded up, and `beams_of(tile)` gives their beams. A close call is decided in
/// fractions; it fails only where an arc or a square root bounds what is seen.
template <class BeamsOf>
bool sees_share(const TargetTiles& targets, double wanted, double dark_share, const BeamsOf& beams_of,
                Stop& stop) {
  constexpr double close_call = 1e-6;
  const double spare = targets.share_in_tiles - dark_share - wanted;
  if (spare > 1e-15 || spare < -close_call) return spare > 0;

  bool is_rational = true;
  const auto measure = [&](Piece piece, const Spot* rim) {
    const auto size = exact_measure(targets.mesh, piece, targets.dimension);
    is_rational = is_rational && size && (rim == nullptr || targets.dimension == 0);
    return size.value_or(0);
  };
  Rational seen = 0;
  TileShader shader(targets.mesh, targets.lens);
  const std::vector<Tile>& tiles = targets.tiling.tiles();
  for (int t = 0; t < count_of(tiles) && is_rational; ++t) {
    if (tiles[t].dimension != targets.dimension) continue;
    seen += measure(tiles[t].sides, tiles[t].within);
    const auto subtract = [&](const ShadedPiece& dark) { seen -= measure(dark.sides, dark.nearest); };
    if (!shader.shade(tiles[t], beams_of(t), targets.times, stop, subtract)) return false;
  }
  Rational total = 0;
  for (const Tile& tile : targets.whole->tiles()) {
    if (is_rational && tile.dimension == targets.dimension) total += measure(tile.sides, nullptr);
  }
  return is_rational && seen >= total * least_meant_by(wanted);
}

}  // namespace wvguard::detail
