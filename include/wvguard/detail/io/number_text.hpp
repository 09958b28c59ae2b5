// Numbers as people write them, read exactly.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/geometry/decimal.hpp>
#include <wvguard/detail/io/text.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace wvguard::detail {

/// A number taken apart, but not yet evaluated.
struct NumberText {
  bool negative = false, negative_exponent = false;
  std::string_view whole;  // It may hold separators between groups of three digits.
  std::string_view fraction, exponent, denominator;
};

inline bool take_sign(std::string_view& text) {
  const bool negative = starts_with(text, "-");
  if (negative || starts_with(text, "+")) text.remove_prefix(1);
  return negative;
}

inline bool take_char(std::string_view& text, char lower_case) {
  if (text.empty() || to_lower(text.front()) != lower_case) return false;
  text.remove_prefix(1);
  return true;
}

inline std::optional<NumberText> scan_number(std::string_view text, char decimal_mark) {
  NumberText number;
  number.negative = take_sign(text);
  const std::string_view start = text;
  const std::string_view head = take_while(text, is_digit);
  if (!head.empty() && head.size() <= 3 && head.front() != '0' && !text.empty() &&
      text.front() != decimal_mark && has(".,' ", text.front())) {
    for (const char separator = text.front(); take_char(text, separator);) {
      if (take_while(text, is_digit).size() != 3) return std::nullopt;
    }
  }
  number.whole = start.substr(0, start.size() - text.size());
  if (!head.empty() && take_char(text, '/')) {
    number.denominator = take_while(text, is_digit);
    if (number.denominator.find_first_not_of('0') == std::string_view::npos) return std::nullopt;
  } else {
    if (take_char(text, decimal_mark)) number.fraction = take_while(text, is_digit);
    if (take_char(text, 'e')) {
      number.negative_exponent = take_sign(text);
      number.exponent = take_while(text, is_digit);
      if (number.exponent.empty()) return std::nullopt;
      take_while(number.exponent, [](char c) { return c == '0'; });
    }
  }
  if (!text.empty() || (head.empty() && number.fraction.empty())) return std::nullopt;
  return number;
}

inline bool is_number(std::string_view text) { return scan_number(text, '.') || scan_number(text, ','); }

/// Returns the value of at most nine digits, and a billion for more.
inline long small_value(std::string_view digits) {
  if (digits.size() > 9) return 1'000'000'000;
  long value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

/// Returns why a number is refused, or an empty string if it is fine.
inline std::string number_fault(std::string_view text, char decimal_mark) {
  const auto number = scan_number(text, decimal_mark);
  if (!number) return text.empty() ? "a number is missing" : excerpt(text) + " is not a number";
  if (std::max(number->whole.size() + number->fraction.size(), number->denominator.size()) > io::max_digits) {
    return "a number has more than the limit of " + std::to_string(io::max_digits) + " digits";
  }
  if (small_value(number->exponent) > io::max_exponent) {
    return "the exponent of " + excerpt(text) + " is past the limit of " + std::to_string(io::max_exponent);
  }
  return {};
}

/// The text must have no number_fault().
inline Rational number_value(std::string_view text, char decimal_mark) {
  const NumberText number = *scan_number(text, decimal_mark);
  std::string digits = number.negative ? "-" : "";
  std::copy_if(number.whole.begin(), number.whole.end(), std::back_inserter(digits), is_digit);
  digits += number.fraction;
  const long exponent = small_value(number.exponent) * (number.negative_exponent ? -1 : 1) -
                        static_cast<long>(number.fraction.size());
  if (exponent > 0) digits.append(exponent, '0');
  Rational value;
  mpz_set_str(mpq_numref(value.mpq()), digits.c_str(), 10);
  if (exponent < 0) mpz_ui_pow_ui(mpq_denref(value.mpq()), 10, -exponent);
  if (!number.denominator.empty())
    mpz_set_str(mpq_denref(value.mpq()), std::string(number.denominator).c_str(), 10);
  mpq_canonicalize(value.mpq());
  return value;
}

/// How a number is written: as a decimal, or as the hexadecimal bytes of a double in either order.
enum class Notation : char { decimal, hex_little, hex_big };

inline bool is_hex_digit(char c) { return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f'); }

inline std::uint64_t hex_value(std::string_view digits, Notation notation) {
  const auto digit = [](char c) {
    return static_cast<unsigned>(is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10);
  };
  std::uint64_t value = 0;
  for (std::size_t i = 0; i + 1 < digits.size(); i += 2) {
    const std::size_t at = notation == Notation::hex_big ? i : digits.size() - 2 - i;
    value = value << 8U | digit(digits[at]) << 4U | digit(digits[at + 1]);
  }
  return value;
}

inline double hex_double(std::string_view digits, Notation notation) {
  const std::uint64_t bits = hex_value(digits, notation);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

/// Returns the shortest decimal that rounds to a finite double. That is most likely what was typed, so binary
/// and text give the same polygon.
inline Rational shortest_decimal(double number) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::scientific).ptr;
  return number_value({text.data(), static_cast<std::size_t>(end - text.data())}, '.');
}

}  // namespace wvguard::detail
