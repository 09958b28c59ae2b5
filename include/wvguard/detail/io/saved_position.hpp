// Tells a saved coordinate that a program has rounded from one that a person has moved.
#pragma once

#include <wvguard/detail/io/number_text.hpp>

namespace wvguard::detail {

/// Returns whether `visible` is the number `exact`, as we, a spreadsheet or a GIS would round it. `visible`
/// must be a valid number.
inline bool shows(std::string_view visible, std::string_view exact, char decimal_mark) {
  if (!number_fault(exact, decimal_mark).empty()) return false;
  const Rational shown = number_value(visible, decimal_mark);
  const Rational value = number_value(exact, decimal_mark);
  if (shown == value) return true;
  const NumberText text = *scan_number(visible, decimal_mark);
  const auto decimals = static_cast<int>(static_cast<long>(text.fraction.size()) +
                                         small_value(text.exponent) * (text.negative_exponent ? 1 : -1));
  if (decimals <= 0) return false;
  // Such programs keep 15 digits, or 15 decimals, or the 17 digits of a double, whose last are noise.
  const Rational error = CGAL::abs(shown - value);
  const Rational last_place = power_of_ten(-decimals);
  const Rational size = CGAL::abs(value);
  if (error < last_place) return decimals >= 15 || error < size * power_of_ten(-14);
  return error < size * power_of_two(-52) && last_place > size * power_of_ten(-17);
}

}  // namespace wvguard::detail
