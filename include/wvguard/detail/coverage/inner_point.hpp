// Finds a point with short coordinates inside a piece. Doubles suggest one, and exact predicates check it.
#pragma once

#include <wvguard/detail/coverage/convex_piece.hpp>

#include <algorithm>
#include <cmath>

namespace wvguard::detail {

/// Returns a spot whose coordinates are even, so that the middle of two such spots is on the grid too.
inline Spot spot_near(Rough point) {
  const auto to_grid = [](double value) {
    return 2 * static_cast<std::int64_t>(std::clamp(value / 2, -0x1p58, 0x1.4p59));
  };
  return {to_grid(point.x), to_grid(point.y), nullptr};
}

/// Returns a spot on the segment whose fractions are short. It lies within about `play` of the segment's
/// nearest point to the given one.
inline Spot spot_near(const Line& segment, Rough point, double play) {
  const Rough along = rough(segment);
  const double length = std::max(along.length(), 1.0);
  const double share = std::clamp(along.dot(point - rough(*segment.from)) / (length * length), 0.0, 1.0);
  const int bits = std::clamp(-std::ilogb(std::max(play / length, 0x1p-50)), 1, 50);
  return spot_between(*segment.from, *segment.to, std::llround(std::ldexp(share, bits)), bits);
}

inline bool holds(Piece piece, const Spot& spot) {
  return std::all_of(piece.begin(), piece.end(), [&](const PieceSide& s) { return side(s.line, spot) >= 0; });
}

/// Returns whether the spot lies strictly inside the piece, or strictly between the ends of one that is a
/// segment.
inline bool holds_inside(Piece piece, const Spot& spot) {
  return std::all_of(piece.begin(), piece.end(),
                     [&](const PieceSide& s) { return side(s.line, spot) >= (s.is_flat ? 0 : 1); });
}

/// Returns a spot inside the piece near a point, or nothing if rounding puts it outside.
inline std::optional<Spot> spot_inside(Piece piece, Rough point, double play) {
  const auto* flat = std::find_if(piece.begin(), piece.end(), [](const PieceSide& s) { return s.is_flat; });
  const bool is_point = std::all_of(piece.begin(), piece.end(), [](const PieceSide& s) { return s.is_flat; });
  Spot spot = is_point              ? *flat->line.from
              : flat != piece.end() ? spot_near(flat->line, point, play)
                                    : spot_near(point);
  return holds_inside(piece, spot) ? std::optional(std::move(spot)) : std::nullopt;
}

struct InnerPoint {
  Spot spot;
  /// Whether the piece was so thin that finding the spot took fractions.
  bool is_fine;
};

inline double rough_radius(Piece piece, Rough centre) {
  double square = 0;
  for (const PieceSide& side : piece)
    square = std::max(square, (side.start - centre).dot(side.start - centre));
  return std::sqrt(square);
}

inline RationalPoint exact_centre(const Mesh& mesh, Piece piece) {
  RationalKernel::Vector_2 sum(0, 0);
  for (int i = 0; i < piece.size(); ++i) sum += corner_of(mesh, piece, i) - CGAL::ORIGIN;
  return CGAL::ORIGIN + sum / Rational(piece.size());
}

/// Returns the point of the piece that is nearest to a spot.
inline RationalPoint nearest_point(const Mesh& mesh, Piece piece, const Spot& spot) {
  RationalPoint point = exact(spot);
  if (holds(piece, spot)) return point;
  RationalPoint from = corner_of(mesh, piece, piece.size() - 1);
  RationalPoint nearest = from;
  for (int i = 0; i < piece.size(); ++i) {
    const RationalPoint to = corner_of(mesh, piece, i);
    const Rational share =
        from == to ? Rational(0) : (point - from) * (to - from) / (to - from).squared_length();
    const RationalPoint foot = interpolate(from, to, std::clamp(share, Rational(0), Rational(1)));
    if (CGAL::has_smaller_distance_to_point(point, foot, nearest)) nearest = foot;
    from = to;
  }
  return nearest;
}

/// Returns a spot strictly inside the piece. If that has no area, the spot lies only on the sides that all of
/// it lies on.
inline InnerPoint inner_point(const Mesh& mesh, Piece piece) {
  const Rough middle = rough_centre(piece);
  if (auto spot = spot_inside(piece, middle, rough_radius(piece, middle) / 8))
    return {std::move(*spot), false};
  const RationalPoint centre = exact_centre(mesh, piece);
  const Spot exactly = spot_at(centre);
  const auto* along = std::find_if(piece.begin(), piece.end(),
                                   [&](const PieceSide& s) { return side(s.line, exactly) == 0; });
  const auto is_as_inner = [&](const Spot& spot) {
    return std::all_of(piece.begin(), piece.end(),
                       [&](const PieceSide& s) { return side(s.line, spot) == side(s.line, exactly); });
  };
  // Short numbers keep those of later rounds from growing.
  for (int bits = 2; bits <= 512; bits *= 2) {
    const Rational step = power_of_two(-bits);
    RationalPoint near(nearest_multiple(centre.x(), step), nearest_multiple(centre.y(), step));
    if (along != piece.end()) {
      const RationalPoint from = exact(*along->line.from);
      const RationalPoint to = exact(*along->line.to);
      near = interpolate(
          from, to, nearest_multiple((centre - from) * (to - from) / (to - from).squared_length(), step));
    }
    if (near.x() < 0 || near.y() < 0 || std::max(near.x(), near.y()) > power_of_two(grid_bits)) continue;
    if (Spot spot = spot_at(near); is_as_inner(spot)) return {std::move(spot), true};
  }
  return {exactly, true};
}

}  // namespace wvguard::detail
