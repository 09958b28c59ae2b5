// Binds the functions that place or check guards, and the other parts of the paper.
#pragma once

#include "arguments.hpp"
#include "plain_data.hpp"

#include <wvguard/wvguard.hpp>

namespace binding {

/// Defines a function that calls `guard(plan, options)`.
template <class GuardFunction>
void bind_guard_function(py::module_& module, const char* name, GuardFunction guard) {
  const bool walls_only = std::string_view(name) == "guard_boundary";
  const bool is_wv = std::string_view(name) == "guard_wv_polygon";
  module.def(name, [=](const io::Plan& plan, const py::dict& entries) {
    const auto work = [=, options = options_of(entries)](Channel& channel) {
      const Result<K> result = guard(plan, with_channel(options, channel));
      return std::pair(result, io::report(plan, result, options, walls_only, is_wv));
    };
    return reported(in_background(work, callbacks_of(entries)));
  });
}

inline void bind_guarding(py::module_& module) {
  using PlanRef = const io::Plan&;
  using Positions = const std::vector<PlainPosition>&;
  bind_guard_function(module, "guard_wv_polygon", [](PlanRef plan, const Options& options) {
    return guard_wv_polygon(plan.floor(), options);
  });
  bind_guard_function(module, "guard_polygon", [](PlanRef plan, const Options& options) {
    return guard_polygon(plan.floor(), options);
  });
  bind_guard_function(module, "guard_boundary", [](PlanRef plan, const Options& options) {
    return guard_boundary(plan.floor(), options);
  });
  bind_guard_function(module, "guard_terrain", [](PlanRef plan, const Options& options) {
    return guard_terrain(plan.profile(), options);
  });
  module.def("verify_guards", [](PlanRef plan, Positions guards, const PlainBase& base) {
    return reported(uncancellable([=] {
      const auto found = verify_guards(plan.floor(), positions_of(guards), base_of(base));
      return std::pair(found, io::report(plan, found, guards_at(plan, guards)));
    }));
  });
  module.def("complete_guards", [](PlanRef plan, Positions guards, const PlainBase& base) {
    return reported(uncancellable([=] {
      const auto found = complete_guards(plan.floor(), positions_of(guards), base_of(base));
      return std::pair(found, io::report(plan, found, guards_at(plan, guards)));
    }));
  });
  module.def("guard_convex_region", [](PlanRef plan, const Points& region) {
    return uncancellable([=] { return guard_convex_region(plan.floor(), region.exact); });
  });
  module.def("weak_edges",
             [](PlanRef plan) { return uncancellable([=] { return weak_edges(plan.floor()); }); });
  module.def("find_chord",
             [](PlanRef plan) { return plain(uncancellable([=] { return find_chord(plan.floor()); })); });
  module.def("find_base", [](PlanRef plan, const PlainBase& choice) {
    return plain(uncancellable([=] { return find_base(plan.floor(), base_of(choice)); }));
  });
}

}  // namespace binding
