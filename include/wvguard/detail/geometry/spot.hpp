// A spot is a point in working coordinates. It is two 64-bit integers, and carries its exact value only if it
// falls between them.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>

#include <boost/config.hpp>
#include <cstdint>
#include <memory>

namespace wvguard::detail {

using Wide = boost::int128_type;

/// Working coordinates lie in [0, 2^grid_bits], so that a determinant fits a Wide.
inline constexpr int grid_bits = 60;

struct Spot {
  std::int64_t x = 0, y = 0;                      // They are rounded down if it is off the grid.
  std::shared_ptr<const RationalPoint> off_grid;  // It is null if x and y are exact.
};

inline RationalPoint exact(const Spot& spot) {
  if (spot.off_grid) return *spot.off_grid;
  return {Rational(static_cast<long>(spot.x)), Rational(static_cast<long>(spot.y))};
}

inline Spot spot_at(const RationalPoint& point) {
  static_assert(sizeof(long) == sizeof(std::int64_t), "GMP exchanges machine integers as long");
  Spot spot{mpz_get_si(floor_of(point.x()).mpz()), mpz_get_si(floor_of(point.y()).mpz()), nullptr};
  if (!is_whole(point.x()) || !is_whole(point.y())) spot.off_grid = std::make_shared<RationalPoint>(point);
  return spot;
}

/// Returns the binary digits of its two denominators together, which is zero on the grid.
inline int fraction_bits(const Spot& spot) {
  if (!spot.off_grid) return 0;
  return static_cast<int>(spot.off_grid->x().denominator().bit_size() +
                          spot.off_grid->y().denominator().bit_size());
}

/// Returns a spot some way along a direction. It is near enough to the grid for the predicates not to
/// overflow.
inline Spot spot_towards(const Spot& from, const Vector& direction) {
  const int size = magnitude(std::max(CGAL::abs(direction.x()), CGAL::abs(direction.y())));
  return spot_at(exact(from) + direction * power_of_two(grid_bits - 3 - size));
}

/// Returns the point `steps / 2^bits` of the way from one spot to another.
inline Spot spot_between(const Spot& from, const Spot& to, std::int64_t steps, int bits) {
  const Wide dx = Wide{to.x - from.x} * steps;
  const Wide dy = Wide{to.y - from.y} * steps;
  if (from.off_grid || to.off_grid || ((dx | dy) & ((Wide{1} << bits) - 1)) != 0) {
    return spot_at(
        interpolate(exact(from), exact(to), Rational(static_cast<long>(steps)) * power_of_two(-bits)));
  }
  return {from.x + static_cast<std::int64_t>(dx >> bits), from.y + static_cast<std::int64_t>(dy >> bits),
          nullptr};
}

/// Returns twice the signed area. That is exact on the grid, and off it wrong by less than 2^63.
template <class GridPoint>
Wide grid_cross(const GridPoint& a, const GridPoint& b, const GridPoint& c) {
  return Wide{b.x - a.x} * (c.y - a.y) - Wide{b.y - a.y} * (c.x - a.x);
}

inline void assign(mpz_ptr integer, Wide number) {
  const Wide size = number < 0 ? -number : number;
  mp_limb_t* limbs = mpz_limbs_write(integer, 4);
  limbs[0] = static_cast<mp_limb_t>(size);
  limbs[1] = static_cast<mp_limb_t>(size >> 64);
  mpz_limbs_finish(integer, number < 0 ? -2 : 2);
}

inline Integer integer_of(Wide number) {
  Integer integer;
  assign(integer.mpz(), number);
  return integer;
}

/// The directed line through two spots that outlive it.
struct Line {
  const Spot* from = nullptr;
  const Spot* to = nullptr;
};

inline bool is_on_grid(const Line& line) { return !line.from->off_grid && !line.to->off_grid; }
inline Line reversed(const Line& line) { return {line.to, line.from}; }

/// Returns where `other` crosses `line`, as 0 at line.from and 1 at line.to. The two must not be parallel.
inline Rational crossing_share(const Line& line, const Line& other) {
  if (is_on_grid(line) && is_on_grid(other)) {
    const Wide start = grid_cross(*other.from, *other.to, *line.from);
    return {integer_of(start), integer_of(start - grid_cross(*other.from, *other.to, *line.to))};
  }
  const RationalPoint a = exact(*other.from);
  const RationalPoint b = exact(*other.to);
  const Rational at_start = cross(a, b, exact(*line.from));
  return at_start / (at_start - cross(a, b, exact(*line.to)));
}

inline RationalPoint crossing(const Line& line, const Line& other) {
  const Rational share = crossing_share(line, other);
  if (!is_on_grid(line)) return interpolate(exact(*line.from), exact(*line.to), share);
  // This is the same, without the temporary fractions that would take most of the time.
  const auto between = [&](std::int64_t from, std::int64_t to) {
    Rational number(static_cast<long>(to - from));
    mpq_mul(number.mpq(), number.mpq(), share.mpq());
    (from >= 0 ? mpz_addmul_ui : mpz_submul_ui)(mpq_numref(number.mpq()), mpq_denref(number.mpq()),
                                                std::abs(from));
    return number;
  };
  return {between(line.from->x, line.to->x), between(line.from->y, line.to->y)};
}

}  // namespace wvguard::detail
