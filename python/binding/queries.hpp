// Binds the visibility queries. The single ones take microseconds, so they run on the caller's thread.
#pragma once

#include "guarding.hpp"
#include "outlines.hpp"

#include <algorithm>
#include <cstdint>
#include <exception>

namespace binding {

/// Takes an array of floats, or a list of positions.
inline std::vector<Position> batch_of(const py::object& given) {
  if (py::isinstance<py::list>(given)) return positions_of(given.cast<std::vector<PlainPosition>>());
  return rows_of<Position>(given);
}

/// Ends a batch whose caller has stopped waiting for it.
struct Abandoned : std::exception {};

/// The progress is passed on in steps of a hundredth.
inline BatchOptions connected(unsigned threads, Channel& channel) {
  return {threads, [&channel, next = std::size_t{0}](std::size_t done, std::size_t all) mutable {
            if (channel.is_cancelled) throw Abandoned();
            if (done < std::min(next, all)) return;
            channel.post({done, all});
            next = done + all / 100;
          }};
}

inline void bind_batch_queries(py::module_& module) {
  using On = const io::Plan&;
  // These two call the engine directly, so that it turns a float into its decimal only where that matters.
  const auto bind = [&](const char* name, auto answer) {
    module.def(name, [answer](On plan, const py::object& given, const PlainLength& range, unsigned threads,
                              const py::object& on_progress) {
      auto work = [=, positions = batch_of(given), reach = range_on(plan, range)](Channel& channel) mutable {
        return answer(
            {detail::prepare(plan.floor()), std::move(positions), reach, connected(threads, channel), true});
      };
      return in_background(std::move(work), {on_progress});
    });
  };
  bind("view_areas", [](const detail::BatchQuery& query) { return Buffer(areas_for(query)); });
  bind("rounded_views", [](const detail::BatchQuery& query) {
    auto all = std::make_unique<Outlines>(query.positions.size());
    for_views(query, [&](int i, const std::vector<RoundedPoint>& corners) { all->store(i, corners); });
    return all;
  });
  module.def("visibility_matrix", [](On plan, const std::variant<Points, std::vector<PlainPosition>>& given,
                                     const PlainLength& range, unsigned threads,
                                     const py::object& on_progress) {
    const auto work = [=, reach = range_on(plan, range)](Channel& channel) {
      const BatchOptions how = connected(threads, channel);
      VisibilityMatrix matrix =
          given.index() == 0 ? visibility_matrix(plan.floor(), std::get<0>(given).exact, reach, how)
                             : visibility_matrix(plan.floor(), positions_of(std::get<1>(given)), reach, how);
      return std::pair(Buffer(std::vector<std::int64_t>(matrix.row_starts.begin(), matrix.row_starts.end())),
                       Buffer(std::move(matrix.columns)));
    };
    return in_background(work, {on_progress});
  });
  module.def("camera_views", [](On plan, const py::list& cameras, const py::dict& requirements) {
    return aside([plan, poses = GivenCameras(plan, cameras).poses(),
                  asked = requirements_of(plan, requirements)] {
      const auto views = on_scene(plan, [&](const auto& scene) { return camera_views(scene, poses, asked); });
      auto all = std::make_unique<Outlines>(views.size());
      for (std::size_t i = 0; i < views.size(); ++i) all->store(i, views[i].container());
      return all;
    });
  });
}

inline void bind_queries(py::module_& module) {
  using On = const io::Plan&;
  using At = const PlainPosition&;
  using Range = const PlainLength&;
  module.def("sees", [](On plan, At a, At b, Range range) {
    return sees(plan.floor(), position_of(a), position_of(b), range_on(plan, range));
  });
  module.def("visible_vertices", [](On plan, At eye, Range range) {
    return visible_vertices(plan.floor(), position_of(eye), range_on(plan, range));
  });
  module.def("shoot_ray", [](On plan, At from, const K::Vector_2& direction, Range range) -> py::object {
    const auto hit = shoot_ray(plan.floor(), position_of(from), direction, range_on(plan, range));
    if (!hit) return py::none();
    return py::dict("point"_a = hit->point, "vertex"_a = hit->vertex, "edge"_a = hit->edge);
  });
  module.def("rounded_view", [](On plan, At eye, Range range) {
    return buffer_of(rounded_view(plan.floor(), position_of(eye), range_on(plan, range)).container());
  });
  module.def("visibility_polygon", [](On plan, At eye) {
    return plain(visibility_polygon(plan.floor(), position_of(eye)).container());
  });
  module.def("visibility_graph", [](On plan, Range range) {
    return aside([plan, reach = range_on(plan, range)] { return visibility_graph(plan.floor(), reach); });
  });
  module.def("view_from", [](On plan, At eye, const PlainBase& base) {
    return reported(aside([=] {
      const View<K> view = view_from(plan.floor(), position_of(eye), base_of(base));
      return std::pair(view, io::report(plan, view, camera_at(plan, eye).point));
    }));
  });
  bind_batch_queries(module);
}

}  // namespace binding
