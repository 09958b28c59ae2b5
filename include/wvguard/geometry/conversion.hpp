// Lossless conversion between the caller's kernel and ours.
#pragma once

#include <wvguard/geometry/rational.hpp>

#include <CGAL/Fraction_traits.h>

#include <cmath>
#include <iterator>
#include <optional>
#include <sstream>
#include <type_traits>
#include <vector>

namespace wvguard {

/// The kernel of constructed points: K itself if its numbers are exact, otherwise RationalKernel.
template <class K>
using ExactKernel = std::conditional_t<std::is_floating_point_v<typename K::FT>, RationalKernel, K>;

namespace detail {

/// A point as it was given: two doubles when they say it exactly, since that is far cheaper.
struct InputPoint {
  double x = 0, y = 0;
  std::optional<RationalPoint> rational;
};

inline bool is_finite(const InputPoint& point) { return std::isfinite(point.x) && std::isfinite(point.y); }

inline RationalPoint exact(const InputPoint& point) {
  return point.rational ? *point.rational : RationalPoint(point.x, point.y);
}

template <class Number, class = void>
inline constexpr bool is_lazy = false;
template <class Number>
inline constexpr bool is_lazy<Number, std::void_t<decltype(std::declval<Number>().approx())>> = true;

/// The GMP rational inside gmpxx's and Boost's number types.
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
    // Decimal text is the one form that all of CGAL's integer types share.
    using Traits = CGAL::Fraction_traits<Number>;
    typename Traits::Numerator_type numerator;
    typename Traits::Denominator_type denominator;
    typename Traits::Decompose()(number, numerator, denominator);
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << numerator << '/' << denominator;
    return Rational(text.str());
  }
}

/// The number as a double, if that is exact and cheap to tell.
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
    std::istringstream text(to_string(number.numerator()) + " " + to_string(number.denominator()));
    text.imbue(std::locale::classic());
    typename Traits::Numerator_type numerator;
    typename Traits::Denominator_type denominator;
    text >> numerator >> denominator;
    return typename Traits::Compose()(numerator, denominator);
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
