// Counts and rounded numbers, for messages.
#pragma once

#include <wvguard/detail/geometry/decimal.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

namespace wvguard::detail {

inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

inline std::string words_for(double number, int digits = 6) {
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), number, std::chars_format::general, digits).ptr};
}

/// Keeps so many digits, and all before the point.
inline std::string rounded_words(const Rational& number, int digits = 4) {
  return number <= 0 ? "0"
                     : describe(nearest_multiple(
                           number, std::min(decade_of(number) / power_of_ten(digits - 1), Rational(1))));
}

}  // namespace wvguard::detail
