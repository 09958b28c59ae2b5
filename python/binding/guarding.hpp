// Binds the functions that place or check guards and cameras. Each returns its result, and a report on it.
#pragma once

#include "arguments.hpp"
#include "plain_data.hpp"

#include <wvguard/wvguard.hpp>

namespace binding {

/// Defines a function that calls `guard(plan, options)`.
template <class GuardFunction>
void bind_guard_function(py::module_& module, const char* name, bool walls_only, GuardFunction guard) {
  module.def(name, [=](const io::Plan& plan, const py::dict& entries) {
    const auto work = [=, options = options_of(entries)](Channel& channel) {
      const Result<K> result = guard(plan, connected(options, channel));
      return std::pair(result, io::report(plan, result, options, walls_only));
    };
    return reported(in_background(work, callbacks_of(entries)));
  });
}

inline void bind_guarding(py::module_& module) {
  using On = const io::Plan&;
  using Positions = const std::vector<PlainPosition>&;
  bind_guard_function(module, "guard_wv_polygon", false, [](On plan, const Options& options) {
    return guard_wv_polygon(plan.floor(), options);
  });
  bind_guard_function(module, "guard_polygon", false,
                      [](On plan, const Options& options) { return guard_polygon(plan.floor(), options); });
  bind_guard_function(module, "guard_boundary", true,
                      [](On plan, const Options& options) { return guard_boundary(plan.floor(), options); });
  bind_guard_function(module, "guard_terrain", false,
                      [](On plan, const Options& options) { return guard_terrain(plan.profile(), options); });
  module.def("verify_guards", [](On plan, Positions guards, const PlainBase& base) {
    return reported(aside([=] {
      const auto found = verify_guards(plan.floor(), positions_of(guards), base_of(base));
      return std::pair(found, io::report(plan, found, guards_at(plan, guards)));
    }));
  });
  module.def("complete_guards", [](On plan, Positions guards, const PlainBase& base) {
    return reported(aside([=] {
      const auto found = complete_guards(plan.floor(), positions_of(guards), base_of(base));
      return std::pair(found, io::report(plan, found, guards_at(plan, guards)));
    }));
  });
  module.def("guard_convex_region", [](On plan, const Points& region) {
    return aside([=] { return guard_convex_region(plan.floor(), region.exact); });
  });
  module.def("weak_edges", [](On plan) { return aside([=] { return weak_edges(plan.floor()); }); });
  module.def("find_chord", [](On plan) { return plain(aside([=] { return find_chord(plan.floor()); })); });
  module.def("find_base", [](On plan, const PlainBase& choice) {
    return plain(aside([=] { return find_base(plan.floor(), base_of(choice)); }));
  });
}

/// Calls `ask` with the plan's terrain, or else with its floor.
template <class Ask>
auto on_scene(const io::Plan& plan, const Ask& ask) {
  return plan.is_terrain ? ask(Terrain{plan.profile()}) : ask(plan.floor());
}

inline void bind_cameras(py::module_& module) {
  using On = const io::Plan&;
  module.def("plan_cameras", [](On plan, const py::dict& requirements, const py::dict& entries) {
    const auto work = [=, asked = requirements_of(plan, requirements),
                       options = options_of(entries)](Channel& channel) {
      const CameraPlan<K> found = on_scene(
          plan, [&](const auto& scene) { return plan_cameras(scene, asked, connected(options, channel)); });
      return std::pair(found, io::report(plan, found, asked));
    };
    return reported(in_background(work, callbacks_of(entries)));
  });
  module.def("verify_cameras", [](On plan, const py::list& cameras, const py::dict& requirements) {
    return reported(
        aside([plan, given = GivenCameras(plan, cameras), asked = requirements_of(plan, requirements)] {
          const Coverage found =
              on_scene(plan, [&](const auto& scene) { return verify_cameras(scene, given.poses(), asked); });
          return std::pair(found, io::report(plan, found, given.guards, asked, given.models));
        }));
  });
}

inline void bind_reports(py::module_& module) {
  using Self = const io::Report&;
  const auto writer = [](std::string (*write)(const std::vector<io::Report>&)) {
    return [write](Self report) { return text_of(aside([=] { return write({report}); })); };
  };
  py::class_<io::Report>(module, "Report")
      .def_property_readonly("summary", [](Self report) { return plain(report.summary); })
      .def_property_readonly("notices", [](Self report) { return plain(report.notices); })
      .def_readonly("is_met", &io::Report::is_met)
      .def("to_json", writer(io::to_json))
      .def("to_csv", writer(io::to_csv))
      .def("to_geojson", writer(io::to_geojson))
      .def("to_svg", writer(io::to_svg));
}

}  // namespace binding
