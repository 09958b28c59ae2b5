// Makes a plan from shapes that come from no file.
#pragma once

#include <wvguard/detail/io/json_text.hpp>
#include <wvguard/detail/plans/drawn_plan.hpp>

#include <memory>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns what a file would have told of the shapes. The point is one of theirs.
inline PlanFile stand_in_file(const io::LoadOptions& options, const std::string& system,
                              const RationalPoint& point) {
  PlanFile file{};
  file.options = options;
  file.plan_count = 1;
  if (!options.as_terrain) {
    file.system = system_named(system, point);
    const auto stated = options.read.coordinates;
    file.geographic = file.fits_globe =
        stated ? stated == io::Coordinates::degrees : file.system.is_in_degrees;
  }
  if (options.unit && *options.unit <= 0) throw BadOption("unit", "it must be a positive length");
  if (options.unit && file.geographic) throw BadOption("unit", "the plan is in longitude and latitude");
  file.units = options.unit ? Units::both(*options.unit, "as given") : file.system.units;
  if (!file.system.name.empty() && file.system.name != wgs84) file.crs = crs_member_for(file.system.name);
  return file;
}

/// If the floor is `made` already, the parts are those of that floor.
inline io::Plan plan_in_memory(std::vector<DrawnPart> parts, const io::LoadOptions& given,
                               const std::string& system, const Floor<RationalKernel>* made = nullptr) {
  io::LoadOptions options;
  options.read = given.read;
  options.as_terrain = given.as_terrain && made == nullptr;
  options.strict = given.strict && made == nullptr;
  options.repair = given.repair;
  options.threads = given.threads;
  options.unit = given.unit;
  const Points& first_ring = parts[0].rings[0];
  const auto drawing = std::make_shared<DrawnPlan>();
  drawing->file = std::make_shared<PlanFile>(
      stand_in_file(options, system, first_ring.empty() ? CGAL::ORIGIN : first_ring[0]));
  drawing->parts = std::move(parts);
  if (made != nullptr) drawing->adopt(*made);
  io::Plan plan;
  plan.is_terrain = options.as_terrain;
  plan.is_geographic = drawing->file->geographic;
  Access::data(plan) = drawing;
  plan.floor();  // This validates it now, so that the caller gets any error at once.
  return plan;
}

}  // namespace wvguard::detail
