// Exact numbers and points.
#pragma once

#include <CGAL/Gmpq.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Simple_cartesian.h>

#include <cstring>
#include <string>

namespace wvguard {

using Rational = CGAL::Gmpq;
using RationalKernel = CGAL::Simple_cartesian<Rational>;
using RationalPoint = RationalKernel::Point_2;

/// "7/3", or "7" for a whole number.
inline std::string to_string(const Rational& number) {
  std::string text(
      mpz_sizeinbase(mpq_numref(number.mpq()), 10) + mpz_sizeinbase(mpq_denref(number.mpq()), 10) + 3, '\0');
  text.resize(std::strlen(mpq_get_str(text.data(), 10, number.mpq())));
  return text;
}

namespace detail {

using Integer = CGAL::Gmpz;

inline std::string describe(const RationalPoint& point) {
  return "(" + to_string(point.x()) + ", " + to_string(point.y()) + ")";
}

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

/// An exponent e with 2^(e-2) < number < 2^e, for a positive number.
inline int magnitude(const Rational& number) {
  return static_cast<int>(mpz_sizeinbase(mpq_numref(number.mpq()), 2)) -
         static_cast<int>(mpz_sizeinbase(mpq_denref(number.mpq()), 2)) + 1;
}

/// A fraction with few binary digits near the middle of [low, high]; strictly inside if low < high.
inline Rational plain_number_between(const Rational& low, const Rational& high) {
  if (low == high) return low;
  const Rational step = power_of_two(magnitude(high - low) - 4);
  return Rational(floor_of((low + high) / 2 / step)) * step;
}

inline RationalPoint interpolate(const RationalPoint& from, const RationalPoint& to, const Rational& share) {
  return {from.x() + (to.x() - from.x()) * share, from.y() + (to.y() - from.y()) * share};
}

/// Twice the signed area of the triangle.
inline Rational cross(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c) {
  return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
}

}  // namespace detail
}  // namespace wvguard
