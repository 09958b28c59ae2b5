// Exact predicates. Machine arithmetic with a proven error bound decides; rationals take what is left.
#pragma once

#include <wvguard/detail/geometry/spot.hpp>

#include <array>
#include <cmath>
#include <cstdint>

namespace wvguard::detail {

template <class Number>
int sign_of(const Number& number) {
  return static_cast<int>(number > 0) - static_cast<int>(number < 0);
}

/// Returns the sign of a grid_cross() that is too large for rounding to have changed it, and otherwise 0.
inline int certain_sign(Wide area) {
  const auto high = static_cast<std::int64_t>(area >> 64);
  return static_cast<int>(high > 0) - static_cast<int>(high < -1);
}

inline bool are_copies(const Spot& p, const Spot& q) {
  return p.x == q.x && p.y == q.y && p.off_grid == q.off_grid;
}

/// Multiplies out the denominators, since reducing fractions would take most of the time.
inline int exact_orientation(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c) {
  const auto product = [](const Rational& p, const Rational& q, const Rational& r, const Rational& s,
                          const Rational& t, const Rational& u) {
    Integer first;
    Integer second;
    mpz_mul(first.mpz(), mpq_numref(p.mpq()), mpq_denref(q.mpq()));
    mpz_submul(first.mpz(), mpq_numref(q.mpq()), mpq_denref(p.mpq()));
    mpz_mul(second.mpz(), mpq_numref(r.mpq()), mpq_denref(s.mpq()));
    mpz_submul(second.mpz(), mpq_numref(s.mpq()), mpq_denref(r.mpq()));
    mpz_mul(first.mpz(), first.mpz(), second.mpz());
    mpz_mul(second.mpz(), mpq_denref(t.mpq()), mpq_denref(u.mpq()));
    mpz_mul(first.mpz(), first.mpz(), second.mpz());
    return first;
  };
  return CGAL::compare(product(b.x(), a.x(), c.y(), a.y(), b.y(), c.x()),
                       product(b.y(), a.y(), c.x(), a.x(), b.x(), c.y()));
}

BOOST_NOINLINE inline int orientation_unfiltered(const Spot& a, const Spot& b, const Spot& c) {
  if (!a.off_grid && !b.off_grid && !c.off_grid) return sign_of(grid_cross(a, b, c));
  if (are_copies(a, b) || are_copies(b, c) || are_copies(a, c)) return 0;
  return exact_orientation(exact(a), exact(b), exact(c));
}

/// Returns +1 if c lies left of the line from a to b, -1 if it lies right of it, and 0 if on it.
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

/// The result is wrong by at most 2^12, plus a relative 2^-51.
inline double rough(Wide number) {
  return static_cast<double>(static_cast<std::int64_t>(number >> 64)) * 0x1p64 +
         static_cast<double>(static_cast<std::int64_t>(static_cast<std::uint64_t>(number) >> 1U)) * 2;
}

/// Describes a second line as seen from a first: how far left of it the second starts, and how that changes
/// up to its end. Both are scaled by the first line's length.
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

/// Returns crossing_share() as a double. If the crossing lies within `line`, that places it to about 1e-13 of
/// the polygon's size.
inline double rounded_share(const Line& line, const Line& other) {
  const Gauge<Wide> gauge = grid_gauge(other, line);
  const double slope = rough(gauge.slope);
  const double least_slope = is_on_grid(line) && is_on_grid(other) ? 0x1p62 : 0x1p106;
  if (std::abs(slope) > least_slope) return -rough(gauge.start) / slope;
  // Off the grid the error grows with the lengths of the lines alone, and most are short.
  const auto length = [](const Spot& a, const Spot& b) {
    return static_cast<double>(std::abs(a.x - b.x)) + static_cast<double>(std::abs(a.y - b.y));
  };
  const double noise =
      2 * (length(*other.from, *other.to) + length(*other.from, *line.from) + length(*other.from, *line.to)) +
      0x1p13;
  if (std::abs(slope) * 0x1p16 > noise * length(*line.from, *line.to) && std::abs(slope) > 4 * noise)
    return -rough(gauge.start) / slope;
  return crossing_share(line, other).to_double();
}

/// Returns whether a * b equals c * d, without allocating. On a grid, most close calls are such exact ties.
inline bool same_product(Wide a, Wide b, Wide c, Wide d) {
  const auto size_of_product = [](Wide p, Wide q) {
    const auto limbs = [](Wide n) {
      return std::array<mp_limb_t, 2>{static_cast<mp_limb_t>(n), static_cast<mp_limb_t>(n >> 64)};
    };
    std::array<mp_limb_t, 4> product{};
    mpn_mul_n(product.data(), limbs(p < 0 ? -p : p).data(), limbs(q < 0 ? -q : q).data(), 2);
    return product;
  };
  return sign_of(a) * sign_of(b) == sign_of(c) * sign_of(d) && size_of_product(a, b) == size_of_product(c, d);
}

/// Returns the side of `line` on which `first` and `second` cross. Those two must not be parallel.
inline int side_of_crossing(const Line& line, const Line& first, const Line& second) {
  const Gauge<Wide> cut = grid_gauge(second, first);
  const Gauge<Wide> test = grid_gauge(line, first);
  const bool on_grid = is_on_grid(line) && is_on_grid(first) && is_on_grid(second);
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
    if (same_product(test.start, cut.slope, cut.start, test.slope)) return 0;
    return CGAL::compare(integer_of(test.start) * integer_of(cut.slope),
                         integer_of(cut.start) * integer_of(test.slope)) *
           sign_of(cut.slope);
  }
  // Most ties are of a line with itself, or of lines through one spot.
  const auto has_end = [](const Line& other, const Spot* end) {
    return are_copies(*other.from, *end) || are_copies(*other.to, *end);
  };
  for (const Line* other : {&first, &second}) {
    if (has_end(*other, line.from) && has_end(*other, line.to)) return 0;
  }
  for (const Spot* end : {first.from, first.to}) {
    if (side(second, *end) == 0) return side(line, *end);
  }
  for (const Spot* end : {second.from, second.to}) {
    if (side(first, *end) == 0) return side(line, *end);
  }
  const Gauge<Rational> exact_cut = exact_gauge(second, first);
  const Gauge<Rational> exact_test = exact_gauge(line, first);
  return CGAL::compare(exact_test.start * exact_cut.slope, exact_cut.start * exact_test.slope) *
         CGAL::sign(exact_cut.slope);
}

}  // namespace wvguard::detail
