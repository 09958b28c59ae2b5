// How far a model sees, given the pixel densities that the targets need. Lengths are the caller's.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>
#include <wvguard/detail/support/lists.hpp>
#include <wvguard/requirements.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Returns the pixels a metre that a target needs, or zero if it needs none.
inline double density_of(const Region& target, const Requirements& asked) {
  return target.density().value_or(asked.density.value_or(0));
}

/// Returns the densities that the targets need, ascending, and at least one. Their indices are the grades.
inline std::vector<double> densities_of(const Requirements& asked) {
  if (!asked.targets || asked.targets->empty()) return {asked.density.value_or(0)};
  std::vector<double> densities;
  for (const Region& target : *asked.targets) densities.push_back(density_of(target, asked));
  sort_unique(densities);
  return densities;
}

/// The true distance lies between these two. They are equal unless it comes from a density.
struct Reach {
  Rational inner, outer;
};

/// Returns nothing if it has no limit. With a density, the requirements must have a unit or be geographic.
inline std::optional<Reach> reach_of(const Model& model, double density, const Requirements& asked) {
  if (density == 0)
    return model.range ? std::optional(Reach{model.range->value(), model.range->value()}) : std::nullopt;
  if (!model.pixels) return Reach{0, 0};
  const Rational metres_a_unit = asked.geographic ? Rational(1) : asked.unit.value().value();
  const Rational distance =
      Rational(*model.pixels) * 180 / (Rational(CGAL_PI) * model.field * density * metres_a_unit);
  // Those doubles are right to 15 digits. Twelve of them make a range that can be saved exactly.
  const Rational step = decade_of(distance) / power_of_ten(11);
  const Rational inner = Rational(floor_of(distance / step - Rational(1, 100))) * step;
  const Rational outer = inner + 2 * step;
  if (!model.range) return Reach{inner, outer};
  return Reach{std::min(inner, model.range->value()), std::min(outer, model.range->value())};
}

/// Returns the lens of a camera that has no model.
inline Model default_model(const Requirements& asked) { return {{}, 0, asked.field, asked.range}; }

}  // namespace wvguard::detail
