// Binds the loading and saving of files, and the reading of values as people type them.
#pragma once

#include "plans.hpp"

namespace binding {

inline io::LoadOptions load_options_of(const py::dict& entries) {
  io::LoadOptions options = plan_options_of(entries);
  read(entries, "decimal_mark", options.read.decimal_mark);
  read(entries, "columns", options.read.columns);
  if (const auto rings = entries["rings"].cast<std::optional<int>>())
    options.read.rings = static_cast<io::Rings>(*rings);
  read(entries, "encoding", options.encoding);
  read(entries, "layers", options.layers);
  read(entries, "as_floor", options.as_floor);
  read(entries, "obstacle_files", options.obstacle_files);
  read(entries, "as_building", options.as_building);
  options.wall_thickness = quantity_of(entries["wall_thickness"].cast<PlainLength>());
  options.gap = quantity_of(entries["gap"].cast<PlainLength>());
  read(entries, "repair", options.repair);
  read(entries, "largest_part_only", options.largest_part_only);
  read(entries, "inside", options.inside);
  read(entries, "least_area", options.least_area);
  options.doors = static_cast<Doors>(entries["doors"].cast<int>());
  return options;
}

/// Returns `load(notices)`. The notices are added to the list even if it throws, since they often tell why.
template <class Load>
auto with_notices(py::list& kept, const Load& load) {
  const auto notices = std::make_shared<std::vector<io::Notice>>();
  const auto keep = [&] { kept.attr("extend")(plain(*notices)); };
  try {
    auto loaded = uncancellable([=] { return load(*notices); });
    keep();
    return loaded;
  } catch (const Error&) {
    keep();
    throw;
  }
}

inline void bind_files(py::module_& module) {
  using Notices = std::vector<io::Notice>;
  using Path = const std::string&;
  module.def("load_plans", [](Path path, const py::dict& entries, py::list& kept) {
    return with_notices(kept, [path, options = load_options_of(entries)](Notices& notices) {
      return io::load_plans(path, options, notices);
    });
  });
  module.def("load_models", [](Path path, const io::Plan& plan, py::list& kept) {
    return plain(with_notices(kept, [=](Notices& notices) { return io::load_models(path, plan, notices); }));
  });
  module.def("load_regions", [](Path path, int role, const io::Plan& plan, py::list& kept) {
    return plain(with_notices(kept, [=](Notices& notices) {
      return io::load_regions(path, static_cast<io::FileRole>(role), plan, notices);
    }));
  });
  module.def("load_guards", [](Path path, int role, const io::Plan& plan, const py::dict& requirements,
                               py::list& kept) {
    return plain(with_notices(kept, [=, asked = requirements_of(plan, requirements)](Notices& notices) {
      return io::load_guards(path, static_cast<io::FileRole>(role), plan, notices, asked);
    }));
  });
  module.def("save", &io::save);
  module.def("read_length", [](const std::string& text) {
    const auto [number, unit] = io::read_length(text);
    return std::pair(number, unit);
  });
  module.def("read_price", [](const std::string& text) { return io::read_price(text); });
  module.def("read_density", [](const std::string& text) { return io::read_density(text); });
}

}  // namespace binding
