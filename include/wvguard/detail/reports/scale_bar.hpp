// Chooses the length of a scale bar. stage.js does the same on the live page.
#pragma once

#include <wvguard/detail/reports/panel.hpp>
#include <wvguard/detail/reports/shown_unit.hpp>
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
  const ShownUnit shown(panel.units.x);
  Rational longest = panel.width * shown.factor * Rational(most_pixels / panel_pixels);
  const bool is_large = !shown.name.empty() && longest >= shown.in_large;
  if (is_large) longest /= shown.in_large;
  const Rational decade = decade_of(longest);
  const Rational length = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
  const std::string name = is_large              ? shown.large_name
                           : !shown.name.empty() ? shown.name
                           : length == 1         ? "unit"
                                                 : "units";
  return ScaleBar{most_pixels * (length / longest).to_double(), describe(length) + " " + name};
}

}  // namespace wvguard::detail
