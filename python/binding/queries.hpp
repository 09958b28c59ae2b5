// Binds the visibility queries. The single ones take microseconds, so they run on the caller's thread.
#pragma once

#include "arguments.hpp"
#include "plain_data.hpp"

#include <wvguard/queries.hpp>

namespace binding {

inline void bind_queries(py::module_& module) {
  using PlanRef = const io::Plan&;
  using At = const PlainPosition&;
  using Range = const PlainLength&;
  module.def("sees", [](PlanRef plan, At a, At b, Range range) {
    return sees(plan.floor(), position_of(a), position_of(b), range_on(plan, range));
  });
  module.def("visible_vertices", [](PlanRef plan, At eye, Range range) {
    return visible_vertices(plan.floor(), position_of(eye), range_on(plan, range));
  });
  module.def("shoot_ray", [](PlanRef plan, At from, const K::Vector_2& direction, Range range) -> py::object {
    const auto hit = shoot_ray(plan.floor(), position_of(from), direction, range_on(plan, range));
    if (!hit) return py::none();
    return py::dict("point"_a = hit->point, "vertex"_a = hit->vertex, "edge"_a = hit->edge);
  });
  module.def("rounded_view", [](PlanRef plan, At eye, Range range) {
    return buffer_of(rounded_view(plan.floor(), position_of(eye), range_on(plan, range)).container());
  });
  module.def("visibility_polygon", [](PlanRef plan, At eye) {
    return plain(visibility_polygon(plan.floor(), position_of(eye)).container());
  });
  module.def("visibility_graph", [](PlanRef plan, Range range) {
    return uncancellable(
        [plan, reach = range_on(plan, range)] { return visibility_graph(plan.floor(), reach); });
  });
  module.def("view_from", [](PlanRef plan, At eye, const PlainBase& base) {
    return reported(uncancellable([=] {
      const View<K> view = view_from(plan.floor(), position_of(eye), base_of(base));
      return std::pair(view, io::report(plan, view, camera_at(plan, eye).point));
    }));
  });
}

}  // namespace binding
