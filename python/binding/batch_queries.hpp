// Binds the visibility queries for many positions at once.
#pragma once

#include "arguments.hpp"
#include "outlines.hpp"

#include <wvguard/batch_queries.hpp>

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
inline BatchOptions with_channel(unsigned threads, Channel& channel) {
  return {threads, [&channel, next = std::size_t{0}](std::size_t done, std::size_t all) mutable {
            if (channel.is_cancelled) throw Abandoned();
            if (done < std::min(next, all)) return;
            channel.post({done, all});
            next = done + all / 100;
          }};
}

inline void bind_batch_queries(py::module_& module) {
  using PlanRef = const io::Plan&;
  static constexpr bool means_decimals = true;
  // Areas and views call the engine directly, so that it turns a float into its decimal only where that
  // matters. The matrix needs every decimal, since a sight line that grazes a corner can hang on the last
  // digit.
  const auto bind = [&](const char* name, auto answer) {
    module.def(name, [answer](PlanRef plan, const py::object& given, const PlainLength& range,
                              unsigned threads, const py::object& on_progress) {
      auto work = [=, positions = batch_of(given), reach = range_on(plan, range)](Channel& channel) mutable {
        return answer({detail::prepare(plan.floor()), std::move(positions), reach,
                       with_channel(threads, channel), means_decimals});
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
  module.def("visibility_matrix", [](PlanRef plan,
                                     const std::variant<Points, std::vector<PlainPosition>>& given,
                                     const PlainLength& range, unsigned threads,
                                     const py::object& on_progress) {
    const auto work = [=, reach = range_on(plan, range)](Channel& channel) {
      const BatchOptions how = with_channel(threads, channel);
      VisibilityMatrix matrix =
          given.index() == 0 ? visibility_matrix(plan.floor(), std::get<0>(given).exact, reach, how)
                             : visibility_matrix(plan.floor(), positions_of(std::get<1>(given)), reach, how);
      return std::pair(Buffer(std::vector<std::int64_t>(matrix.row_starts.begin(), matrix.row_starts.end())),
                       Buffer(std::move(matrix.columns)));
    };
    return in_background(work, {on_progress});
  });
}

}  // namespace binding
