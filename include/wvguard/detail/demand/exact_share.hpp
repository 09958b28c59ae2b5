// Decides whether guards see a share, where it is too close a call for doubles: nine of ten points, or half a
// room.
#pragma once

#include <wvguard/detail/demand/target_tiles.hpp>
#include <wvguard/detail/geometry/ring_locator.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Returns the share of a segment that lies within a disc, or nothing if that is irrational.
inline std::optional<Rational> exact_share_in_range(const RationalPoint& from, const RationalPoint& to,
                                                    const Disc& disc) {
  const Vector arm = from - exact(*disc.centre);
  const Vector along = to - from;
  const Rational middle = -(arm * along) / along.squared_length();
  const auto half = rational_root(middle * middle -
                                  (arm.squared_length() - disc.range->squared()) / along.squared_length());
  if (!half) return std::nullopt;
  return std::min(middle + *half, Rational(1)) - std::max(middle - *half, Rational(0));
}

/// Returns the area or length of a piece, or 1 for a point, or nothing if that is irrational. With a disc,
/// only what lies outside it counts, and some corner must lie there.
inline std::optional<Rational> exact_measure_beyond(const TargetTiles& targets, Piece piece,
                                                    const std::optional<Disc>& disc) {
  if (targets.dimension == 0) return Rational(1);
  const Mesh& mesh = targets.mesh;
  const bool meets_range = disc && disc->holds_strictly(nearest_point(mesh, piece, *disc->centre));
  std::vector<RationalPoint> corners(piece.size());
  for (int i = 0; i < piece.size(); ++i) corners[i] = corner_of(mesh, piece, i);
  if (targets.dimension == 2) return meets_range ? std::nullopt : std::optional(area_of(corners));
  const auto [from, to] = std::minmax_element(corners.begin(), corners.end());
  const auto length = rational_root(CGAL::squared_distance(*from, *to));
  const auto in_range = meets_range ? exact_share_in_range(*from, *to, *disc) : Rational(0);
  return length && in_range ? std::optional<Rational>(*length * (1 - *in_range)) : std::nullopt;
}

/// Returns the least number that rounds to this double. The double 0.9 is a little more than the 9/10 that it
/// stands for.
inline Rational least_meant_by(double share) {
  return (Rational(share) + Rational(std::nextafter(share, 0.0))) / 2;
}

/// Whether rounding may be all that keeps guards from the wanted share, if they leave so much dark. The
/// margin follows the error bounds closely, since deciding a close call is slow.
inline bool is_close_call(const TargetTiles& targets, double wanted, const Measure& dark) {
  const double spare = targets.share_in_tiles - targets.share_of(dark) - wanted;
  const double error = 1e-8 + 16 * (dark.error + targets.total().error) / targets.total().value;
  return spare <= 1e-15 && spare >= -(targets.share_in_tiles < 1 ? 1e-6 : std::min(error, 1e-6));
}

/// Returns true only if the guards are proven to see the wanted share of the whole targets. `beams_of(tile)`
/// gives their beams. A close call is decided in fractions, and is false if some part of the share is
/// irrational.
template <class BeamsOf>
bool sees_share(const TargetTiles& targets, double wanted, const Measure& dark, const BeamsOf& beams_of,
                Stop& stop) {
  if (!is_close_call(targets, wanted, dark)) return targets.share_in_tiles - targets.share_of(dark) > wanted;

  bool is_rational = true;
  const auto measure = [&](Piece piece, const std::optional<Disc>& beyond) {
    const auto size = is_rational ? exact_measure_beyond(targets, piece, beyond) : std::nullopt;
    is_rational = size.has_value();
    return size.value_or(0);
  };
  Rational seen = 0;
  TileShader shader(targets.mesh);
  const std::vector<Tile>& tiles = targets.tiling.tiles();
  for (int t = 0; t < count_of(tiles) && is_rational; ++t) {
    if (tiles[t].dimension != targets.dimension) continue;
    seen += measure(tiles[t].sides, std::nullopt);
    const auto subtract = [&](const ShadedPiece& piece) { seen -= measure(piece.sides, piece.nearest); };
    if (stop.requested() || !shader.shade(tiles[t], beams_of(t), stop, subtract)) return false;
  }
  Rational total = 0;
  for (const Tile& tile : targets.whole->tiles()) {
    if (is_rational && tile.dimension == targets.dimension) total += measure(tile.sides, std::nullopt);
  }
  return is_rational && seen >= total * least_meant_by(wanted);
}

}  // namespace wvguard::detail
