// The plan as the page's script gets it. assets/types.d.ts describes each key.
#pragma once

#include <wvguard/detail/page/page_grid.hpp>
#include <wvguard/detail/reports/markup.hpp>
#include <wvguard/detail/reports/shown_unit.hpp>
#include <wvguard/detail/reports/styles.hpp>

#include <array>
#include <map>
#include <string>

namespace wvguard::detail {

/// The script draws with the same styles as the SVG.
inline Json json_of_style(Ink ink, const std::string& noun) {
  const Style& style = style_of(ink);
  return {{"form", std::array{"area", "line", "dots"}.at(static_cast<std::size_t>(style.form))},
          {"label", style.label == nullptr ? "" : replaced(style.label, "guard", noun)},
          {"paint", replaced(style.paint, own_colour, colour_of({}))},
          {"width", style.stroke_width},
          {"radius", style.radius}};
}

inline Json json_of_marks(const Panel& panel, const PageGrid& grid, const std::string& noun) {
  std::map<Ink, Json> shapes;
  for (const Mark& mark : panel.marks) {
    if (style_of(mark.ink).form == Form::dots) {
      for (const SquarePoint dot : mark.paths[0]) shapes[mark.ink].push_back(packed({{dot}}, grid));
    } else if (Json shape = packed(mark.paths, grid); !shape.empty()) {
      shapes[mark.ink].push_back(std::move(shape));
    }
  }
  Json marks = Json::array();
  for (auto& [ink, list] : shapes)
    marks.push_back({{"style", json_of_style(ink, noun)},
                     {"isBelowViews", ink < Ink::existing_view},
                     {"isFloor", ink == Ink::floor || ink == Ink::taken_floor},
                     {"shapes", std::move(list)}});
  return marks;
}

inline Json live_plan(const Panel& panel, const std::string& noun) {
  const PageGrid grid(panel);
  const auto shown_for = [](const std::optional<Rational>& metres) {
    const ShownUnit shown(metres);
    return !metres ? Json()
                   : Json{{"name", shown.name},
                          {"factor", shown.factor.to_double()},
                          {"largeName", shown.large_name},
                          {"inLarge", shown.in_large.to_double()}};
  };
  return {{"size", {grid.width, grid.height}},
          {"aspect", panel.aspect()},
          {"corner", {panel.low.x().to_double(), (panel.low.y() + panel.height).to_double()}},
          {"step", {panel.width.to_double() / grid.width, panel.height.to_double() / grid.height}},
          {"units", Json::array({shown_for(panel.units.x), shown_for(panel.units.y)})},
          {"ground", panel.is_terrain ? packed(grid.points(panel.extent)) : Json()},
          {"marks", json_of_marks(panel, grid, noun)}};
}

}  // namespace wvguard::detail
