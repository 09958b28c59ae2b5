// Binds plans, and the making of them. Every polygon in Python is an io::Plan, so that each result can
// be described and drawn.
#pragma once

#include "arguments.hpp"
#include "plain_data.hpp"

namespace binding {

/// Reads the options that a plan needs even if it comes from no file.
inline io::LoadOptions plan_options_of(const py::dict& entries) {
  io::LoadOptions options;
  read(entries, "as_terrain", options.as_terrain);
  read(entries, "strict", options.strict);
  read(entries, "unit", options.unit);
  read(entries, "threads", options.threads);
  if (const auto geographic = entries["geographic"].cast<std::optional<bool>>())
    options.read.coordinates = *geographic ? io::Coordinates::degrees : io::Coordinates::planar;
  return options;
}

inline std::string system_of(const py::dict& entries) { return entries["system"].cast<std::string>(); }

inline FloorOptions floor_options_of(const py::dict& entries) {
  FloorOptions options;
  read(entries, "wall_thickness", options.wall_thickness);
  read(entries, "repair", options.repair);
  read(entries, "largest_part_only", options.largest_part_only);
  read(entries, "threads", options.threads);
  read(entries, "inside", options.inside);
  if (const auto given = entries["building"].cast<std::optional<py::dict>>()) {
    Building& building = options.building.emplace();
    read(*given, "unit", building.unit);
    read(*given, "x_scale", building.x_scale);
    read(*given, "gap", building.gap);
    building.doors = static_cast<Doors>((*given)["doors"].cast<int>());
    read(*given, "may_have_frame", building.may_have_frame);
  }
  return options;
}

inline io::Plan plan_of_rings(Rings rings, const py::dict& entries) {
  std::vector<std::vector<RationalPoint>> points;
  for (Points& ring : rings) points.push_back(std::move(ring.exact));
  return uncancellable(
      [points = std::move(points), options = plan_options_of(entries),
       system = system_of(entries)]() mutable { return io::plan_of(std::move(points), options, system); });
}

inline py::tuple floor_of_parts(const std::vector<Rings>& outlines, const std::vector<Rings>& obstacles,
                                const std::vector<Points>& walls, const std::vector<Points>& doors,
                                const py::dict& options) {
  FloorPlan<K> parts;
  for (const Rings& outline : outlines) parts.add_outline(polygon_of(outline));
  for (const Rings& obstacle : obstacles) parts.add_obstacle(polygon_of(obstacle));
  for (const Points& wall : walls) parts.add_wall(wall.exact);
  for (const Points& door : doors) parts.add_door(door.exact);
  const auto [plan, floor] =
      uncancellable([parts = std::move(parts), for_floor = floor_options_of(options),
                     for_plan = plan_options_of(options), system = system_of(options)] {
        const Floor<K> made = make_floor(parts, for_floor);
        return std::pair(io::plan_of(made, for_plan, system), made);
      });
  return py::make_tuple(plan, plain(floor));
}

/// `pixels` has one byte for each, row by row.
inline py::tuple floor_of_grid(const std::string& pixels, std::size_t width, std::size_t height,
                               const Rational& resolution, const py::dict& options) {
  GridOptions for_grid;
  read(options, "origin", for_grid.origin);
  read(options, "least_area", for_grid.least_area);
  read(options, "largest_part_only", for_grid.largest_part_only);
  read(options, "inside", for_grid.inside);
  read(options, "threads", for_grid.threads);
  const auto [plan, floor] = uncancellable(
      [=, grid = Grid{width, height, {pixels.begin(), pixels.end()}}, for_plan = plan_options_of(options)] {
        const GridFloor made = floor_from_grid(grid, resolution, for_grid);
        return std::pair(io::plan_of(made, for_plan), made);
      });
  return py::make_tuple(plan, plain(static_cast<const Floor<K>&>(floor)), plain(floor.specks()));
}

inline void bind_plans(py::module_& module) {
  using Self = const io::Plan&;
  py::class_<io::Plan>(module, "Plan")
      .def_readonly("index", &io::Plan::index)
      .def_property_readonly("name", [](Self plan) { return text_of(plan.name); })
      .def_readonly("is_terrain", &io::Plan::is_terrain)
      .def_readonly("is_geographic", &io::Plan::is_geographic)
      .def("validate",
           [](Self plan) {
             return plain(uncancellable([plan] {
               plan.floor();
               return plan.notices();
             }));
           })
      .def("reference_system", [](Self plan) { return text_of(plan.reference_system()); })
      .def("size", [](Self plan) { return plan.floor().size(); })
      .def("ring_starts", [](Self plan) { return plan.floor().ring_starts(); })
      .def("vertex", [](Self plan, std::size_t number) { return plan.floor().vertex(number); })
      .def("edge", [](Self plan, std::size_t number) { return plain(plan.floor().edge(number)); })
      .def("vertices",
           [](Self plan) {
             Points points;
             for (std::size_t i = 0; i < plan.floor().size(); ++i)
               points.exact.push_back(plan.floor().vertex(i));
             return points;
           })
      .def("parts", [](Self plan) { return plain(plan.parts()); })
      .def("profile", [](Self plan) { return plain(plan.profile()); })
      .def("report", [](Self plan) { return uncancellable([plan] { return io::report(plan); }); });
  module.def("plan_of_rings", &plan_of_rings);
  module.def("floor_of_parts", &floor_of_parts);
  module.def("floor_of_grid", &floor_of_grid);
  module.attr("max_pixels") = max_pixels;
}

}  // namespace binding
