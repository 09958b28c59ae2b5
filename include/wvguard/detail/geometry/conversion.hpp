// Lossless conversion between the caller's kernel and ours.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>

#include <CGAL/Fraction_traits.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/MP_Float.h>

#include <cmath>
#include <iterator>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace wvguard {

/// The kernel of constructed points: K itself if its numbers are exact, otherwise RationalKernel.
template <class K>
using ExactKernel = std::conditional_t<std::is_floating_point_v<typename K::FT>, RationalKernel, K>;

namespace detail {

/// A point as the caller gave it. It is kept as two doubles if they say it exactly, since that is far
/// cheaper, and otherwise as fractions.
struct InputPoint {
  double x = 0, y = 0;
  std::optional<RationalPoint> rational;
};

/// The engine answers in this stand-in for a kernel, so that a vertex can be returned as cheaply as it came.
struct InputKernel {
  using Point_2 = InputPoint;
};

inline bool is_finite(const InputPoint& point) { return std::isfinite(point.x) && std::isfinite(point.y); }

inline RationalPoint exact(const InputPoint& point) {
  return point.rational ? *point.rational : RationalPoint(point.x, point.y);
}

/// Rounds to the nearest. Rational::to_double() would cut the number off, and so miss the double that was
/// meant.
inline double nearest_double(const Rational& number) {
  const double cut = number.to_double();
  const double next = std::nextafter(cut, 2 * cut);
  return std::isfinite(next) && CGAL::abs(Rational(next) - number) < CGAL::abs(Rational(cut) - number) ? next
                                                                                                       : cut;
}

inline RoundedPoint rounded(const InputPoint& point) {
  return point.rational
             ? RoundedPoint(nearest_double(point.rational->x()), nearest_double(point.rational->y()))
             : RoundedPoint(point.x, point.y);
}

template <class Number, class = void>
inline constexpr bool is_lazy = false;
template <class Number>
inline constexpr bool is_lazy<Number, std::void_t<decltype(std::declval<Number>().approx())>> = true;

/// Returns the GMP rational inside gmpxx's and Boost's number types.
template <class Number>
auto gmp_handle(const Number& number) -> decltype(number.get_mpq_t()) {
  return number.get_mpq_t();
}
template <class Number>
auto gmp_handle(const Number& number) -> decltype(static_cast<mpq_srcptr>(number.backend().data())) {
  return number.backend().data();
}

template <class Number, class = void>
inline constexpr bool wraps_gmp = false;
template <class Number>
inline constexpr bool wraps_gmp<Number, std::void_t<decltype(gmp_handle(std::declval<Number>()))>> = true;

template <class Number, class = void>
inline constexpr bool wraps_gmp_integer = false;
template <class Number>
inline constexpr bool wraps_gmp_integer<Number, std::void_t<decltype(std::declval<Number>().get_mpz_t())>> =
    true;

/// Converts the numerator or the denominator of a caller's fraction.
template <class Part>
Rational fraction_part(const Part& part) {
  if constexpr (std::is_same_v<Part, Integer>) {
    return part;
  } else if constexpr (std::is_same_v<Part, CGAL::Gmpzf>) {
    return Rational(Integer(part.man())) * power_of_two(static_cast<int>(part.exp()));
  } else if constexpr (std::is_same_v<Part, CGAL::MP_Float>) {
    constexpr int limb_bits = 8 * sizeof(typename Part::limb);
    Integer whole = 0;
    for (auto limb = part.v.rbegin(); limb != part.v.rend(); ++limb)
      whole = (whole << limb_bits) + Integer(*limb);
    return Rational(whole) * power_of_two(limb_bits * static_cast<int>(part.exp));
  } else if constexpr (wraps_gmp_integer<Part>) {
    return Integer(part.get_mpz_t());
  } else {
    using Limits = std::numeric_limits<Part>;
    static_assert(Limits::is_integer && !Limits::is_bounded,
                  "wvguard cannot convert this number type exactly");
    return Rational(part.str());  // These are Boost's integers, which print every digit.
  }
}

template <class Part>
Part fraction_part_from(const Integer& integer) {
  constexpr int digit_bits = 30;
  const Integer size = CGAL::abs(integer);
  Part part(0);
  for (auto low = static_cast<long>(size.bit_size() / digit_bits * digit_bits); low >= 0; low -= digit_bits) {
    const auto digit = static_cast<int>(mpz_fdiv_ui((size >> low).mpz(), 1U << digit_bits));
    part = part * Part(1 << digit_bits) + Part(CGAL::sign(integer) * digit);
  }
  return part;
}

template <class Number>
Rational to_rational(const Number& number) {
  if constexpr (std::is_same_v<Number, Rational>) {
    return number;
  } else if constexpr (std::is_floating_point_v<Number>) {
    static_assert(sizeof(Number) <= sizeof(double), "long double coordinates are not supported");
    return Rational(static_cast<double>(number));
  } else if constexpr (is_lazy<Number>) {
    return to_rational(number.exact());
  } else if constexpr (wraps_gmp<Number>) {
    Rational copy;
    mpq_set(copy.mpq(), gmp_handle(number));
    return copy;
  } else {
    using Traits = CGAL::Fraction_traits<Number>;
    static_assert(Traits::Is_fraction::value,
                  "wvguard needs coordinates that are doubles or exact fractions");
    typename Traits::Numerator_type numerator;
    typename Traits::Denominator_type denominator;
    typename Traits::Decompose()(number, numerator, denominator);
    return fraction_part(numerator) / fraction_part(denominator);
  }
}

/// Returns the number as a double, if that is exact and cheap to tell.
template <class Number>
std::optional<double> as_double(const Number& number) {
  if constexpr (std::is_floating_point_v<Number>) {
    return number;
  } else if constexpr (is_lazy<Number>) {
    if (!(number.approx().inf() < number.approx().sup())) return number.approx().inf();
  } else if constexpr (std::is_same_v<Number, Rational>) {
    if (is_whole(number) && mpz_sizeinbase(mpq_numref(number.mpq()), 2) <= 53) return number.to_double();
  }
  return std::nullopt;
}

template <class Point>
InputPoint to_input_point(const Point& point) {
  const auto x = as_double(point.x());
  const auto y = as_double(point.y());
  if ((x && y) || !std::isfinite(x.value_or(0)) || !std::isfinite(y.value_or(0))) {
    return {x.value_or(0), y.value_or(0), std::nullopt};
  }
  const RationalPoint rational(to_rational(point.x()), to_rational(point.y()));
  // Whole numbers always become doubles, so that answers do not depend on the state of a lazy number.
  const auto whole_x = as_double(rational.x());
  const auto whole_y = as_double(rational.y());
  return whole_x && whole_y ? InputPoint{*whole_x, *whole_y, std::nullopt} : InputPoint{0, 0, rational};
}

template <class Range>
std::vector<InputPoint> to_input_points(const Range& range) {
  std::vector<InputPoint> points;
  points.reserve(std::distance(std::begin(range), std::end(range)));
  for (const auto& point : range) points.push_back(to_input_point(point));
  return points;
}

template <class Number>
Number from_rational(const Rational& number) {
  if constexpr (std::is_same_v<Number, Rational>) {
    return number;
  } else if (const auto plain = as_double(number)) {
    return Number(*plain);
  } else if constexpr (is_lazy<Number>) {
    return Number(from_rational<typename Number::ET>(number));
  } else if constexpr (wraps_gmp<Number>) {
    return Number(number.mpq());
  } else {
    using Traits = CGAL::Fraction_traits<Number>;
    return typename Traits::Compose()(
        fraction_part_from<typename Traits::Numerator_type>(number.numerator()),
        fraction_part_from<typename Traits::Denominator_type>(number.denominator()));
  }
}

template <class K>
typename K::Point_2 to_kernel(const RationalPoint& point) {
  return {from_rational<typename K::FT>(point.x()), from_rational<typename K::FT>(point.y())};
}

template <class K>
typename K::Point_2 to_kernel(const InputPoint& point) {
  return point.rational ? to_kernel<K>(*point.rational) : typename K::Point_2(point.x, point.y);
}

}  // namespace detail
}  // namespace wvguard
