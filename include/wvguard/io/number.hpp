// Decimals and fractions, read and written exactly.
#pragma once

#include <wvguard/detail/io/number_text.hpp>

#include <string>
#include <string_view>

namespace wvguard::io {

/// Reads "12", "-0.5", "1e-3" or "7/3". Throws ParseError.
inline Rational read_number(std::string_view text) {
  if (const std::string fault = detail::number_fault(text, '.'); !fault.empty())
    throw ParseError(1, 1, fault);
  return detail::number_value(text, '.');
}

/// The text is exact if the decimal ends, and is otherwise cut after at least 17 significant digits.
inline std::string to_decimal(const Rational& number) { return detail::decimal_of(number); }

/// Writes a number or a point for people. It is exact as long as that is short.
using detail::describe;

}  // namespace wvguard::io
