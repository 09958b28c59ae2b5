// The part of the page on which a user chooses the layers of a drawing, and a point in it.
#pragma once

#include <wvguard/detail/page/page_grid.hpp>
#include <wvguard/detail/plans/drawn_plan.hpp>
#include <wvguard/detail/reports/markup.hpp>

#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns the options of the command that load the file in the same way, apart from --layer, --inside,
/// --building and --floor. A test compares them with the command's help.
inline std::vector<std::string> options_for(const io::LoadOptions& options) {
  std::vector<std::string> words;
  const auto add = [&](bool is_set, const char* flag, const std::string& value = {}) {
    if (is_set) words.emplace_back(flag);
    if (is_set && !value.empty()) words.push_back(value);
  };
  const auto add_length = [&](const char* flag, const std::optional<io::Quantity>& length) {
    if (length)
      add(true, flag, decimal_of(length->number * length->unit.value_or(1)) + (length->unit ? "m" : ""));
  };
  if (options.unit) add(true, "--unit", replaced(name_of_unit(*options.unit), " ", ""));
  add_length("--gap", options.gap);
  add(options.doors == Doors::closed, "--doors", "closed");
  add_length("--wall-thickness", options.wall_thickness);
  add(options.largest_part_only, "--largest-part");
  add(options.least_area.has_value(), "--least-area", decimal_of(options.least_area.value_or(0)));
  add(options.repair, "--repair");
  add(options.strict, "--strict");
  for (const std::string& path : options.obstacle_files) add(true, "--obstacles", path);
  const io::ReadOptions& read = options.read;
  for (const std::string& column : read.columns) add(true, "--columns", column);
  add(read.coordinates.has_value(), "--coordinates",
      read.coordinates == io::Coordinates::degrees ? "degrees" : "planar");
  add(read.rings.has_value(), "--rings", read.rings == io::Rings::one ? "one" : "several");
  add(read.decimal_mark.has_value(), "--decimal-mark", read.decimal_mark == ',' ? "comma" : "point");
  add(!options.encoding.empty(), "--encoding", options.encoding);
  return words;
}

/// Returns the rows of the table of layers. Lines without a layer cannot be chosen, and have no row.
inline Json rows_of_layers(const PlanFile& file) {
  Json rows = Json::array();
  for (const auto& [name, lines] : file.lines_by_layer) {
    if (name.empty()) continue;
    const char* use = file.layers.count(name) == 0          ? "left out"
                      : file.unused.layers.count(name) == 0 ? "used"
                                                            : "used in part";
    rows.push_back({{"name", name}, {"use", use}, {"count", std::to_string(lines.size())}});
  }
  return rows;
}

/// Returns the drawing as the page's script gets it. assets/types.d.ts describes each key.
inline Json live_drawing(const PlanFile& file, const Panel& panel) {
  const PageGrid grid(panel);
  Json layers = Json::array();
  for (const auto& [name, lines] : file.lines_by_layer) {
    std::vector<SquarePoints> paths;
    paths.reserve(lines.size());
    for (const std::vector<RoundedPoint>& line : lines) paths.push_back(panel.scaled_roughly(line));
    layers.push_back(
        {{"name", name}, {"isUsed", file.layers.count(name) != 0}, {"lines", packed(paths, grid)}});
  }
  const std::optional<RationalPoint>& inside = file.options.inside;
  return {{"layers", std::move(layers)},
          {"mode", file.options.as_building ? Json("building")
                   : file.options.as_floor  ? Json("floor")
                                            : Json()},
          {"options", options_for(file.options)},
          {"namedLayers", file.options.layers},
          {"inside", inside ? Json{{"at", packed(grid.points(panel.scaled({*inside})))},
                                   {"words", Json::array({decimal_of(inside->x()), decimal_of(inside->y())})}}
                            : Json()}};
}

}  // namespace wvguard::detail
