// Arithmetic on exact numbers and points.
#pragma once

#include <wvguard/rational.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

using Integer = CGAL::Gmpz;
using Vector = RationalKernel::Vector_2;
using Points = std::vector<RationalPoint>;

inline bool is_whole(const Rational& number) { return mpz_cmp_ui(mpq_denref(number.mpq()), 1) == 0; }

inline Integer floor_of(const Rational& number) {
  Integer floor;
  mpz_fdiv_q(floor.mpz(), mpq_numref(number.mpq()), mpq_denref(number.mpq()));
  return floor;
}

inline Rational power_of_two(int exponent) {
  Rational power = 1;
  (exponent >= 0 ? mpq_mul_2exp : mpq_div_2exp)(power.mpq(), power.mpq(), std::abs(exponent));
  return power;
}

inline Rational power_of_ten(int exponent) {
  Integer power;
  mpz_ui_pow_ui(power.mpz(), 10, std::abs(exponent));
  return exponent >= 0 ? Rational(power) : 1 / Rational(power);
}

/// Returns an exponent e with 2^(e-2) < number < 2^e, for a positive number.
inline int magnitude(const Rational& number) {
  return static_cast<int>(mpz_sizeinbase(mpq_numref(number.mpq()), 2)) -
         static_cast<int>(mpz_sizeinbase(mpq_denref(number.mpq()), 2)) + 1;
}

/// Returns the largest power of ten that does not exceed a positive number.
inline Rational decade_of(const Rational& number) {
  Rational power = power_of_ten(static_cast<int>(magnitude(number) * 0.30103) + 1);
  while (power > number) power /= 10;
  return power;
}

inline Rational nearest_multiple(const Rational& number, const Rational& step) {
  return CGAL::sign(number) * Rational(floor_of(CGAL::abs(number) / step + Rational(1, 2))) * step;
}

/// Returns the square root of a number that is not negative, or nothing if that is irrational.
inline std::optional<Rational> rational_root(const Rational& square) {
  Integer numerator;
  Integer denominator;
  if (mpz_root(numerator.mpz(), mpq_numref(square.mpq()), 2) == 0 ||
      mpz_root(denominator.mpz(), mpq_denref(square.mpq()), 2) == 0)
    return std::nullopt;
  return Rational(numerator, denominator);
}

/// Returns the length of a vector. If that is irrational it is right to 12 digits, and still exactly
/// proportional among parallel vectors.
inline Rational length_of(const RationalKernel::Vector_2& vector) {
  const Rational longer = std::max(CGAL::abs(vector.x()), CGAL::abs(vector.y()));
  if (longer == 0) return 0;
  const Rational square = vector.squared_length() / (longer * longer);
  if (const auto root = rational_root(square)) return longer * *root;
  return longer * nearest_multiple(std::sqrt(square.to_double()), power_of_ten(-12));
}

/// Returns a fraction with few binary digits near the middle of [low, high]. It lies strictly inside if low <
/// high.
inline Rational plain_number_between(const Rational& low, const Rational& high) {
  if (low == high) return low;
  const Rational step = power_of_two(magnitude(high - low) - 4);
  return Rational(floor_of((low + high) / 2 / step)) * step;
}

inline RationalPoint interpolate(const RationalPoint& from, const RationalPoint& to, const Rational& share) {
  return {from.x() + (to.x() - from.x()) * share, from.y() + (to.y() - from.y()) * share};
}

/// Widens the box between two corners to hold the point.
inline void stretch_box(const RationalPoint& point, RationalPoint& low, RationalPoint& high) {
  low = {std::min(low.x(), point.x()), std::min(low.y(), point.y())};
  high = {std::max(high.x(), point.x()), std::max(high.y(), point.y())};
}

/// Returns twice the signed area of the triangle.
inline Rational cross(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c) {
  return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
}

}  // namespace wvguard::detail
