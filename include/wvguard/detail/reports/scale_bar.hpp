// Chooses the length of a scale bar. stage.js does the same on the live page.
#pragma once

#include <wvguard/detail/reports/panel.hpp>
#include <wvguard/detail/reports/words.hpp>

#include <cmath>
#include <optional>
#include <string>

namespace wvguard::detail {

struct ScaleBar {
  double pixels;
  /// They are such as "20 m", or "20 units" if the unit of the plan is unknown.
  std::string words;
};

/// Returns the longest bar of 1, 2 or 5 times a power of ten that fits in `most_pixels`. The whole panel is
/// `panel_pixels` wide. Returns nothing if that is too narrow to tell its scale.
inline std::optional<ScaleBar> scale_bar_for(const Panel& panel, double panel_pixels, double most_pixels) {
  if (panel_pixels < 1e-3) return std::nullopt;
  const Rational longest = panel.width * panel.units.x.value_or(1) * Rational(most_pixels / panel_pixels);
  const Rational decade = decade_of(longest);
  const Rational length = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
  return ScaleBar{most_pixels * (length / longest).to_double(),
                  !panel.units.x   ? describe(length) + (length == 1 ? " unit" : " units")
                  : length >= 1000 ? describe(length / 1000) + " km"
                                   : describe(length) + " m"};
}

}  // namespace wvguard::detail
