// Exact predicates. Machine arithmetic with a proven error bound decides; rationals take what is left.
#pragma once

#include <wvguard/detail/geometry/spot.hpp>

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <cstdint>

namespace wvguard::detail {

template <class Number>
int sign_of(const Number& number) {
  return static_cast<int>(number > 0) - static_cast<int>(number < 0);
}

/// Twice the signed area. Exact on the grid; off it, wrong by less than 2^63.
template <class GridPoint>
Wide grid_cross(const GridPoint& a, const GridPoint& b, const GridPoint& c) {
  return Wide{b.x - a.x} * (c.y - a.y) - Wide{b.y - a.y} * (c.x - a.x);
}

/// The sign of a grid_cross() that is too large for rounding to have changed, otherwise 0.
inline int certain_sign(Wide area) {
  const auto high = static_cast<std::int64_t>(area >> 64);
  return static_cast<int>(high > 0) - static_cast<int>(high < -1);
}

BOOST_NOINLINE inline int orientation_unfiltered(const Spot& a, const Spot& b, const Spot& c) {
  if (!a.off_grid && !b.off_grid && !c.off_grid) return sign_of(grid_cross(a, b, c));
  const auto copies = [](const Spot& p, const Spot& q) {
    return p.x == q.x && p.y == q.y && p.off_grid == q.off_grid;
  };
  if (copies(a, b) || copies(b, c) || copies(a, c)) return 0;
  return CGAL::sign(cross(exact(a), exact(b), exact(c)));
}

/// +1 if c lies left of the line from a to b, -1 if right, 0 if on it.
BOOST_FORCEINLINE int orientation(const Spot& a, const Spot& b, const Spot& c) {
  const int sign = certain_sign(grid_cross(a, b, c));
  return BOOST_LIKELY(sign != 0) ? sign : orientation_unfiltered(a, b, c);
}

inline int side(const Line& line, const Spot& spot) { return orientation(*line.from, *line.to, spot); }

inline int compare_x(const Spot& a, const Spot& b) {
  if (a.x != b.x || (!a.off_grid && !b.off_grid)) return sign_of(a.x - b.x);
  return CGAL::compare(exact(a).x(), exact(b).x());
}

inline int compare_y(const Spot& a, const Spot& b) {
  if (a.y != b.y || (!a.off_grid && !b.off_grid)) return sign_of(a.y - b.y);
  return CGAL::compare(exact(a).y(), exact(b).y());
}

/// Lexicographic order, which also orders the points of any line.
inline int compare_xy(const Spot& a, const Spot& b) {
  const int by_x = compare_x(a, b);
  return by_x != 0 ? by_x : compare_y(a, b);
}

inline bool coincide(const Spot& a, const Spot& b) { return compare_xy(a, b) == 0; }

inline bool segment_holds(const Line& segment, const Spot& spot) {
  return side(segment, spot) == 0 && compare_xy(*segment.from, spot) * compare_xy(*segment.to, spot) <= 0;
}

/// Whether two segments cross at a point inside both.
inline bool segments_cross(const Line& a, const Line& b) {
  return side(a, *b.from) * side(a, *b.to) < 0 && side(b, *a.from) * side(b, *a.to) < 0;
}

/// Whether two closed segments share a point.
inline bool segments_meet(const Line& a, const Line& b) {
  return segments_cross(a, b) || segment_holds(a, *b.from) || segment_holds(a, *b.to) ||
         segment_holds(b, *a.from) || segment_holds(b, *a.to);
}

/// Wrong by at most 2^12 plus a relative 2^-51.
inline double rough(Wide number) {
  return static_cast<double>(static_cast<std::int64_t>(number >> 64)) * 0x1p64 +
         static_cast<double>(static_cast<std::int64_t>(static_cast<std::uint64_t>(number) >> 1U)) * 2;
}

/// A line's signed distance function, taken at the start of another line, and its change along that one.
template <class Number>
struct Gauge {
  Number start, slope;
};

inline Gauge<Wide> grid_gauge(const Line& line, const Line& along) {
  const Wide start = grid_cross(*line.from, *line.to, *along.from);
  return {start, grid_cross(*line.from, *line.to, *along.to) - start};
}

inline Gauge<Rational> exact_gauge(const Line& line, const Line& along) {
  const RationalPoint a = exact(*line.from);
  const RationalPoint b = exact(*line.to);
  const Rational start = cross(a, b, exact(*along.from));
  return {start, cross(a, b, exact(*along.to)) - start};
}

/// The side of `line` on which `first` and `second` cross. Those two are not parallel.
inline int side_of_crossing(const Line& line, const Line& first, const Line& second) {
  const Gauge<Wide> cut = grid_gauge(second, first);
  const Gauge<Wide> test = grid_gauge(line, first);
  const bool on_grid = !line.from->off_grid && !line.to->off_grid && !first.from->off_grid &&
                       !first.to->off_grid && !second.from->off_grid && !second.to->off_grid;
  const double noise = on_grid ? 0x1p13 : 0x1p64;
  const double a = rough(test.start);
  const double b = rough(cut.slope);
  const double c = rough(cut.start);
  const double d = rough(test.slope);
  const double error = 0x1p-48 * (std::abs(a * b) + std::abs(c * d)) +
                       noise * (std::abs(a) + std::abs(b) + std::abs(c) + std::abs(d) + 2 * noise);
  const double value = a * b - c * d;
  if (std::abs(value) > error && std::abs(b) > noise) return sign_of(value) * sign_of(b);
  if (on_grid) {
    using Wider = boost::multiprecision::int256_t;
    const Wider difference = Wider(test.start) * Wider(cut.slope) - Wider(cut.start) * Wider(test.slope);
    return difference.sign() * sign_of(cut.slope);
  }
  const Gauge<Rational> exact_cut = exact_gauge(second, first);
  const Gauge<Rational> exact_test = exact_gauge(line, first);
  return CGAL::compare(exact_test.start * exact_cut.slope, exact_cut.start * exact_test.slope) *
         CGAL::sign(exact_cut.slope);
}

}  // namespace wvguard::detail
