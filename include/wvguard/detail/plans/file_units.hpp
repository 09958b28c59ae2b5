// Settles the unit of a plan's file. The user's word comes first, then the reference system, then the header.
#pragma once

#include <wvguard/detail/io/plain_words.hpp>
#include <wvguard/detail/plans/source.hpp>
#include <wvguard/detail/plans/unit_guess.hpp>

namespace wvguard::detail {

/// The two axes of a profile may have different units. A track's distances are in metres.
inline Units units_of_profile(const Source& source, const std::optional<Rational>& given) {
  Units units = source.units;
  const std::vector<io::Feature>& features = source.drawing.features;
  const bool is_on_globe = std::any_of(features.begin(), features.end(), [](const io::Feature& f) {
    return f.geometry == io::Geometry::line && f.shape.rings.size() > 1;
  });
  if (is_on_globe) return {1, given.value_or(units.y.value_or(1)), "as a track has it"};
  // A track has lost its place on the map, so a map whose scale varies gives it no unit.
  if (!source.reference.is_web_mercator() && source.reference.units.y) units = source.reference.units;
  if (!given) return units;
  if (units.x.has_value() == units.y.has_value()) return Units::both(*given, "as --unit says");
  return {units.x.value_or(*given), units.y.value_or(*given), "as the header and --unit say"};
}

/// Returns the unit that the user or the file names.
inline Units stated_units(const Source& source, const io::LoadOptions& options) {
  if (options.unit && *options.unit <= 0) throw BadOption("--unit", "it must be a positive length");
  if (options.as_terrain) return units_of_profile(source, options.unit);
  if (source.drawing.geographic) {
    if (options.unit)
      throw BadOption("--unit",
                      "the plan is in longitude and latitude; --coordinates planar says that it is not");
    return {};
  }
  if (options.unit) return Units::both(*options.unit, "as --unit says");
  if (source.reference.units.y) return source.reference.units;
  const auto& [x, y, reason] = source.units;
  return {x ? x : y, y ? y : x, reason};
}

/// Warns of a unit in which the drawing is unlikely to be a building. With --building, it replaces a header's
/// unit that is absurd, or a missing one, by a guess.
inline void settle_unit(const Source& source, PlanFile& file) {
  const bool is_building = file.options.as_building;
  if (file.geographic || file.system.units.y || file.options.as_terrain ||
      !(is_building || (file.is_cad && file.units.y)))
    return;
  const DrawingSizes sizes(source.drawing.features);
  const std::optional<Rational> stated = file.units.y;
  const bool is_possible = stated && !sizes.is_absurd(*stated);
  if (is_possible && !(is_building && sizes.is_unlikely(*stated))) return;
  const Rational guess = sizes.guess();
  const auto size_in = [&](const Rational& unit) {
    return "about " + rounded_words(std::min(sizes.span_in(unit), 1e15), 2) + " m across";
  };
  const std::string doubt = !stated ? "the file names no unit"
                                    : "with the unit " + name_of_unit(*stated) + ", " + file.units.reason +
                                          ", the drawing would be " + size_in(*stated);
  if (!is_building || is_possible || file.options.unit || guess == stated)
    return source.warn(doubt + "; if that is wrong, give --unit" +
                       (guess == stated ? "" : ", most likely " + name_of_unit(guess)));
  file.units = Units::both(guess, "as a guess");
  source.warn(doubt + "; it is read as if with --unit " + name_of_unit(guess) + ", which makes it " +
              size_in(guess));
}

/// The line between the two ends of a profile runs below the ground, and the profile shows none of that
/// bulge.
inline void note_curvature(const Source& source, const Units& units) {
  constexpr double earth_radius = 6'371'000;
  double longest = 0;
  for (const io::Feature& feature : source.drawing.features) {
    if (!units.x || feature.geometry != io::Geometry::line || feature.shape.error ||
        feature.shape.rings[0].empty())
      continue;
    const Points& profile = feature.shape.rings[0];
    longest = std::max(longest, ((profile.back().x() - profile.front().x()) * *units.x).to_double());
  }
  if (const double bulge = longest * longest / (8 * earth_radius); bulge >= 1)
    source.note({"over the profile's " + words_for(longest / 1000, 4) +
                 " km, the earth's curve raises the middle by " + words_for(bulge, 4) +
                 " m; it is ignored, so long sight lines are too hopeful"});
}

}  // namespace wvguard::detail
