// The engine behind floor.hpp.
#pragma once

#include <wvguard/detail/floor/floor_builder.hpp>
#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/floor.hpp>

namespace wvguard::detail {

WVGUARD_ENTRY BuiltFloor build_floor(const InputRings& input, const std::vector<FloorPart>& parts,
                                     const FloorOptions& options) {
  if (options.wall_thickness && *options.wall_thickness <= 0)
    throw BadOption("wall_thickness", "it must be a positive number");
  if (const auto& building = options.building) {
    if (building->unit <= 0 || building->x_scale <= 0)
      throw BadOption("unit", "it must be a positive length");
    if (building->gap && *building->gap < 0) throw BadOption("gap", "it must not be negative");
  }
  FloorBuilder builder(input, options);
  TracedFloor traced = builder.build(parts);
  auto domain =
      std::make_shared<const Domain>(std::move(traced.input), traced.floor, Workers(options.threads));
  return {std::move(domain),        std::move(traced.floor),    builder.mends(),
          builder.wall_thickness(), std::move(traced.left_out), builder.survey()};
}

}  // namespace wvguard::detail
