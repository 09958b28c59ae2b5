// The unit in which pictures and the page give lengths and areas.
#pragma once

#include <wvguard/detail/io/plain_words.hpp>
#include <wvguard/detail/io/units.hpp>

#include <optional>
#include <string>

namespace wvguard::detail {

/// Those who draw in feet, inches, yards or miles get feet. All others get metres.
struct ShownUnit {
  /// One unit of the plan is so many metres, if that is known.
  explicit ShownUnit(const std::optional<Rational>& metres) {
    if (!metres) return;
    bool is_imperial = false;
    for (const char* symbol : {"in", "ft", "us-ft", "yd", "mi"})
      is_imperial = is_imperial || unit_named(symbol) == *metres;
    name = is_imperial ? "ft" : "m";
    large_name = is_imperial ? "mi" : "km";
    factor = *metres / *unit_named(name);
    in_large = *unit_named(large_name) / *unit_named(name);
  }

  /// Both are empty if the plan's unit is unknown. The large unit is for the scale bars of long plans.
  std::string name, large_name;
  /// So many of this unit make one unit of the plan, and one large unit.
  Rational factor = 1, in_large = 1;

  /// Returns words such as "15 m" or "2 units" for a length in the plan's unit.
  std::string words_for(const Rational& length) const {
    return rounded_words(length * factor) + " " + (!name.empty() ? name : length == 1 ? "unit" : "units");
  }
};

/// Returns words such as "12.5 m²" for an area in the plan's coordinates, or nothing if its unit is unknown.
inline std::optional<std::string> words_for_true_area(const Rational& area, const Units& units, int digits) {
  if (!units.x || !units.y) return std::nullopt;
  const ShownUnit shown(units.y);
  return rounded_words(area * *units.x / *units.y * shown.factor * shown.factor, digits) + " " + shown.name +
         "²";
}

}  // namespace wvguard::detail
