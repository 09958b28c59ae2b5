// Refuses requirements that make no sense, before any work is done.
#pragma once

#include <wvguard/detail/catalogue/price_list.hpp>
#include <wvguard/detail/coverage/lens.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace wvguard::detail {

inline void require(bool holds, const char* option, const std::string& reason) {
  if (!holds) throw BadOption(option, reason);
}

/// `owner` says in a message whose model it is.
inline void validate(const Model& model, const char* option, const std::string& owner) {
  const auto must = [&](bool holds, const char* rule) {
    if (!holds)
      throw BadOption(option,
                      owner + (model.name.empty() ? "" : " (" + model.name + ")") + " must have " + rule);
  };
  must(model.price >= 0 && model.price <= max_price, "a price from 0 to 1,000,000,000");
  must(price_from(thousandths_in(model.price)) == model.price, "a price of at most three decimals");
  must(model.field >= Lens::narrowest && model.field <= 360, "a field from 0.001 to 360 degrees");
  must(!model.range || model.range->value() > 0, "a positive range, or none");
  must(model.pixels.value_or(1) > 0, "a positive number of pixels, or none");
}

inline void validate(const std::vector<Pose>& cameras, const Requirements& asked, const char* option) {
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    if (cameras[i].model) validate(*cameras[i].model, option, "camera " + std::to_string(i));
    // Among cameras from a catalogue, one without any limit is surely a mistake.
    if (!cameras[i].model && !asked.models.empty() && !asked.range && asked.field == 360)
      throw BadOption(option, "camera " + std::to_string(i) + " has no model, and no field or range");
  }
}

inline void validate_needs(const Requirements& asked) {
  const auto is_density = [](std::optional<double> density) {
    return !density || (*density > 0 && std::isfinite(*density));
  };
  require(is_density(asked.density), "density", "it must be a positive number of pixels a metre");
  for (std::size_t i = 0; asked.targets && i < asked.targets->size(); ++i) {
    const Region& target = (*asked.targets)[i];
    if (!is_density(target.density()))
      throw BadOption("targets", "the density of target " + std::to_string(i) + " must be a positive number");
    if (const int times = target.times().value_or(1); times < 1 || times > max_times)
      throw BadOption("targets", "the times of target " + std::to_string(i) + " must be from 1 to " +
                                     std::to_string(max_times));
  }
  const std::vector<double> densities = densities_of(asked);
  require(densities.size() <= max_densities, "targets",
          "they need more than the limit of " + std::to_string(max_densities) + " different densities");
  require(!asked.unit || asked.unit->value() > 0, "unit", "it must be a positive number of metres");
  require(densities.back() == 0 || asked.unit || asked.geographic, "density",
          "it is in pixels a metre, but the unit of the plan is unknown; give unit (--unit)");
}

/// Some model must be able to give each density that is asked for, within the budget.
inline void validate_for_planning(const Requirements& asked) {
  const bool needs_pixels = densities_of(asked).back() > 0;
  require(!asked.budget || !asked.models.empty(), "budget",
          "it needs models (--models), which have the prices");
  std::optional<double> cheapest;
  for (const Model& model : asked.models) {
    if (model.pixels || !needs_pixels) cheapest = std::min(cheapest.value_or(model.price), model.price);
  }
  require(cheapest || !needs_pixels, "density", "it needs models (--models) that have pixels");
  if (asked.budget && *asked.budget < *cheapest)
    throw BadOption("budget",
                    "it buys no camera, since the cheapest that will do costs " + words_for_price(*cheapest));
}

inline void validate(const Requirements& asked, bool is_terrain) {
  require(!asked.range || asked.range->value() > 0, "range", "it must be a positive number");
  require(asked.field >= Lens::narrowest && asked.field <= 360, "field",
          "it must be from 0.001 to 360 degrees");
  require(asked.mast_height.value() >= 0, "mast_height", "it must be zero or more");
  require(is_terrain || asked.mast_height.value() == 0, "mast_height", "only a terrain has masts");
  require(!asked.coverage || (*asked.coverage > 0 && *asked.coverage <= 1), "coverage",
          "it must be a share above 0 and at most 1");
  require(asked.max_cameras != 0U, "max_cameras", "it must be at least 1");
  require(asked.times >= 1 && asked.times <= max_times, "times",
          "it must be from 1 to " + std::to_string(max_times));
  require(!asked.targets || !asked.walls_only, "targets",
          "they and walls_only (--boundary-only) each say what must be seen; give walls as lines");
  require(!is_terrain || !asked.targets, "targets", "on a terrain, the ground is what must be seen");
  require(!is_terrain || asked.forbidden.empty(), "forbidden",
          "on a terrain, list the sites that are allowed");
  // Beyond these limits, the rounded outlines of views and of dark parts would overflow.
  const Rational x_scale = asked.x_scale.value();
  require(
      x_scale * power_of_ten(100) >= 1 && x_scale <= power_of_ten(100) && (!asked.geographic || x_scale == 1),
      "x_scale", "it must be from 1e-100 to 1e100, and 1 for longitude and latitude");
  require(!is_terrain || !asked.geographic, "geographic", "a profile is distance against height");
  require(std::all_of(asked.forbidden.begin(), asked.forbidden.end(),
                      [](const Region& r) { return r.dimension() == 2; }),
          "forbidden", "it takes polygons; draw one round a wall or a point");
  require(asked.models.size() <= max_models, "models",
          "there are more than the limit of " + std::to_string(max_models));
  for (std::size_t i = 0; i < asked.models.size(); ++i)
    validate(asked.models[i], "models", "model " + std::to_string(i));
  require(!asked.budget || (*asked.budget >= 0 && std::isfinite(*asked.budget)), "budget",
          "it must be zero or more");
  validate(asked.existing, asked, "existing");
  validate_needs(asked);
}

}  // namespace wvguard::detail
