// Binds the report that comes with each result.
#pragma once

#include "background.hpp"
#include "plain_data.hpp"

namespace binding {

inline void bind_reports(py::module_& module) {
  using Self = const io::Report&;
  const auto writer = [](std::string (*write)(const std::vector<io::Report>&)) {
    return [write](Self report) { return text_of(uncancellable([=] { return write({report}); })); };
  };
  py::class_<io::Report>(module, "Report")
      .def_property_readonly("summary", [](Self report) { return plain(report.summary); })
      .def_property_readonly("notices", [](Self report) { return plain(report.notices); })
      .def_readonly("is_met", &io::Report::is_met)
      .def("to_json", writer(io::to_json))
      .def("to_csv", writer(io::to_csv))
      .def("to_geojson", writer(io::to_geojson))
      .def("to_svg", writer(io::to_svg))
      .def("to_html", writer(io::to_html));
}

}  // namespace binding
