// Exact numbers as decimal text.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>

#include <algorithm>
#include <string>

namespace wvguard::detail {

/// The text is exact if the decimal ends, and is otherwise cut after at least 17 significant digits.
inline std::string decimal_of(const Rational& number) {
  if (is_whole(number)) return to_string(number);
  // A denominator of twos and fives divides 10^k when k is its length in bits.
  const auto scaled_by = [&](long places) {
    return CGAL::abs(number) * power_of_ten(static_cast<int>(places));
  };
  long places = static_cast<long>(number.denominator().bit_size());
  if (!is_whole(scaled_by(places))) places = 18 + std::max(0, -magnitude(CGAL::abs(number)) / 3);
  std::string digits = to_string(floor_of(scaled_by(places)));
  digits.insert(0, std::max(0L, places + 1 - static_cast<long>(digits.size())), '0');
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return (number < 0 ? "-" : "") + digits;
}

/// Writes a number for people. It is exact as long as that is short.
inline std::string describe(const Rational& number) {
  constexpr std::size_t longest = 16;
  for (const std::string& text : {decimal_of(number), to_string(number)}) {
    if (text.size() <= longest) return text;
  }
  std::string decimal = decimal_of(number);
  const std::size_t mark = decimal.find('.');
  if (mark == std::string::npos) return decimal;
  const std::size_t kept = std::max(mark + 2, decimal.find_first_not_of("-0.") + 11);
  return decimal.size() <= kept ? decimal : decimal.substr(0, kept) + "...";
}

inline std::string describe(const RationalPoint& point) {
  return "(" + describe(point.x()) + ", " + describe(point.y()) + ")";
}

}  // namespace wvguard::detail
