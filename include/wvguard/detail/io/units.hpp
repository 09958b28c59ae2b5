// Units of length, as people and files name them.
#pragma once

#include <wvguard/detail/geometry/decimal.hpp>
#include <wvguard/detail/io/letter_case.hpp>
#include <wvguard/detail/io/text.hpp>

#include <array>
#include <optional>
#include <string>

namespace wvguard::detail {

struct KnownUnit {
  /// The symbol comes first. Each name has a space on both sides.
  std::string_view names;
  int numerator, denominator;
  /// This is its number in a DXF's $INSUNITS.
  int dxf_code;

  Rational metres() const { return {numerator, denominator}; }
};

inline constexpr std::array<KnownUnit, 10> known_units{{
    {" m metre metres meter meters ", 1, 1, 6},
    {" mm millimetre millimetres millimeter millimeters ", 1, 1000, 4},
    {" cm centimetre centimetres centimeter centimeters ", 1, 100, 5},
    {" dm ", 1, 10, 14},
    {" km kilometre kilometres kilometer kilometers ", 1000, 1, 7},
    {" in inch inches \" ", 254, 10'000, 1},
    {" ft foot feet ' ", 3048, 10'000, 2},
    {" us-ft ", 1200, 3937, 21},
    {" yd yard yards ", 9144, 10'000, 10},
    {" mi mile miles ", 1'609'344, 1000, 3},
}};

/// Returns the unit of this name, in metres.
inline std::optional<Rational> unit_named(std::string_view name) {
  const std::string word = " " + in_lower_case(trimmed(name)) + " ";
  for (const KnownUnit& unit : known_units) {
    if (unit.names.find(word) != std::string_view::npos) return unit.metres();
  }
  return std::nullopt;
}

/// Returns the unit at the end of a title such as "d (km)", "Elevation [ft]" or "height_m".
inline std::optional<Rational> unit_in_title(std::string_view title) {
  // East Asian keyboards type wide brackets, of three bytes each.
  if (const std::size_t open = title.find("（"); open != std::string_view::npos)
    return unit_named(title.substr(open + 3, title.find("）", open) - open - 3));
  while (!title.empty() && has(")]. ", title.back())) title.remove_suffix(1);
  const std::size_t mark = title.find_last_of("([_/ ");
  return mark == std::string_view::npos ? std::nullopt : unit_named(title.substr(mark + 1));
}

/// Returns a symbol such as "mm", or else a length such as "0.05m".
inline std::string name_of_unit(const Rational& metres) {
  for (const KnownUnit& unit : known_units) {
    if (unit.metres() == metres) return std::string(unit.names.substr(1, unit.names.find(' ', 1) - 1));
  }
  return describe(metres) + "m";
}

/// How many metres one unit of x is, and one of y, as far as that is known.
struct Units {
  std::optional<Rational> x{}, y{};
  /// It says how that is known, such as "as the header says".
  std::string reason{};

  static Units both(const Rational& metres, std::string reason) {
    return {metres, metres, std::move(reason)};
  }
};

}  // namespace wvguard::detail
