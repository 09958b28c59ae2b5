// Binds the functions that plan, check and draw cameras.
#pragma once

#include "arguments.hpp"
#include "outlines.hpp"
#include "plain_data.hpp"

namespace binding {

/// Calls `ask` with the plan's terrain, or else with its floor.
template <class Ask>
auto on_scene(const io::Plan& plan, const Ask& ask) {
  return plan.is_terrain ? ask(Terrain{plan.profile()}) : ask(plan.floor());
}

inline void bind_cameras(py::module_& module) {
  using PlanRef = const io::Plan&;
  module.def("plan_cameras", [](PlanRef plan, const py::dict& requirements, const py::dict& entries) {
    const auto work = [=, asked = requirements_of(plan, requirements),
                       options = options_of(entries)](Channel& channel) {
      const CameraPlan<K> found = on_scene(plan, [&](const auto& scene) {
        return plan_cameras(scene, asked, with_channel(options, channel));
      });
      return std::pair(found, io::report(plan, found, asked, options.placement));
    };
    return reported(in_background(work, callbacks_of(entries)));
  });
  module.def("verify_cameras", [](PlanRef plan, const py::list& cameras, const py::dict& requirements) {
    return reported(uncancellable(
        [plan, given = GivenCameras(plan, cameras), asked = requirements_of(plan, requirements)] {
          const Coverage found =
              on_scene(plan, [&](const auto& scene) { return verify_cameras(scene, given.poses(), asked); });
          return std::pair(found, io::report(plan, found, given.guards, asked, given.models));
        }));
  });
  module.def("camera_views", [](PlanRef plan, const py::list& cameras, const py::dict& requirements) {
    return uncancellable([plan, poses = GivenCameras(plan, cameras).poses(),
                          asked = requirements_of(plan, requirements)] {
      const auto views = on_scene(plan, [&](const auto& scene) { return camera_views(scene, poses, asked); });
      auto all = std::make_unique<Outlines>(views.size());
      for (std::size_t i = 0; i < views.size(); ++i) all->store(i, views[i].container());
      return all;
    });
  });
}

}  // namespace binding
