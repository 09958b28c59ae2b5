// Draws plans, guards and cameras on panels.
#pragma once

#include <wvguard/detail/reports/report_data.hpp>

#include <algorithm>

namespace wvguard::detail {

/// Draws in grey what the floor lacks of its drawing, and then the bridges.
inline void draw_left_out(Panel& panel, const DrawnPlan& drawing) {
  const TakenFloor& floor = drawing.floor().taken;
  std::vector<Points> lines = drawing.file->unused.lines;
  for (const DrawnPart& part : drawing.parts) {
    if (is_line(part.role) && (drawing.file->options.as_building || !floor.left_out.empty()))
      append(lines, part.rings);
  }
  std::vector<Points> bridges;
  for (const auto& bridge : floor.survey.bridges) bridges.push_back(ends_of(bridge));
  panel.overflows = !lines.empty() || !floor.left_out.empty();
  panel.draw(Ink::left_out, floor.left_out);
  panel.draw(Ink::unused_line, lines);
  panel.draw(Ink::bridge, bridges);
}

/// Returns a panel for these points of the plan, with nothing on it yet.
inline Panel blank_panel(const io::Plan& plan, const Points& shown) {
  Panel panel(shown);
  panel.units = drawn(plan).units();
  panel.is_geographic = plan.is_geographic;
  return panel;
}

/// Returns the bare polygon or profile, with its base. The picture holds the floor and the points
/// `also_shown`. It needs a margin if it will be cut off at its rim.
inline Panel panel_of(const io::Plan& plan, const std::optional<Base<RationalKernel>>& base = {},
                      const Points& also_shown = {}, bool has_margin = false) {
  constexpr std::size_t most_numbered = 40;
  if (plan.is_terrain) {
    Points ground = plan.profile();
    Panel panel = blank_panel(plan, ground);
    panel.is_terrain = true;
    if (ground.size() <= most_numbered) panel.numbered = panel.extent;
    panel.draw(Ink::wall, {ground});
    const Rational bottom = panel.low.y() - (panel.low.y() == panel.high.y() ? panel.width : panel.height);
    ground.insert(ground.end(), {{panel.high.x(), bottom}, {panel.low.x(), bottom}});
    panel.draw(Ink::ground, {ground});
    return panel;
  }
  std::vector<Points> rings;
  for (const auto& part : drawn(plan).floor().taken.parts) append(rings, part);
  Points corners;
  for (const Points& ring : rings) append(corners, ring);
  Points shown = corners;
  append(shown, also_shown);
  const FloorSizes sizes(drawn(plan).floor().taken);
  // What is cut off at the rim of the picture must not be the floor's own walls.
  if (const Vector margin = (sizes.high - sizes.low) / 40; has_margin || drawn(plan).file->is_from_parts())
    append(shown, Points{sizes.low - margin, sizes.high + margin});
  Panel panel = blank_panel(plan, shown);
  for (std::size_t v = 0; v < plan.floor().size() && plan.floor().size() <= most_numbered; ++v)
    append(panel.numbered, panel.scaled({plan.floor().vertex(v)}));
  panel.draw(Ink::floor, rings);
  Mark walls{Ink::wall, panel.marks[0].paths, {}};
  for (SquarePoints& ring : walls.paths) ring.push_back(ring.front());
  panel.marks.push_back(std::move(walls));
  draw_left_out(panel, drawn(plan));
  if (base) panel.draw(base->edge ? Ink::base : Ink::chord, {{base->source, base->target}});
  return panel;
}

inline void draw_window(Panel& panel, const Window<RationalKernel>& window) {
  constexpr std::array<Ink, 3> inks{Ink::upper_window, Ink::lower_window, Ink::vertical_window};
  panel.draw(window.kind ? inks.at(static_cast<std::size_t>(*window.kind)) : Ink::window,
             {ends_of(window.segment)});
}

inline Points points_of(const io::Guards& guards) {
  Points points;
  for (const ExactCamera& guard : guards) points.push_back(guard.point);
  return points;
}

/// More guards than this share one colour, since so many colours would only make a haze.
inline constexpr std::size_t most_colours = 12;
/// More guards than this are drawn as bare dots.
inline constexpr std::size_t most_labelled = 3000;

/// Draws guards that see all round, with their views unless they are many. By default they are numbered
/// from 1.
inline void draw_guards(Panel& panel, const io::Plan& plan, const Points& guards,
                        const std::vector<std::size_t>& numbers = {}) {
  constexpr std::size_t most_views = 100;
  if (guards.size() > most_labelled) return panel.draw(Ink::guard, {guards});
  for (std::size_t i = 0; i < guards.size(); ++i) {
    const std::size_t number = numbers.empty() ? i + 1 : numbers[i];
    Owner owner{std::to_string(number), {}, "guard " + std::to_string(number) + " at " + describe(guards[i])};
    if (guards.size() <= most_colours) owner.colour = number;
    panel.draw(Ink::guard, {{guards[i]}}, owner);
    if (guards.size() <= most_views)
      panel.draw(owner.colour ? Ink::view : Ink::plain_view,
                 {visibility_polygon(plan.floor(), guards[i]).container()}, owner);
  }
}

inline void draw_holes(Panel& panel, const Verification<RationalKernel>& found) {
  for (const auto& hole : found.holes) panel.draw(Ink::hole, rings_of(hole.region));
}

inline void draw_triangles(Panel& panel, const Completion<RationalKernel>& completion) {
  for (const auto& [corners, guard] : completion.triangles)
    panel.draw(Ink::triangle, {{corners[0], corners[1], corners[2]}});
}

}  // namespace wvguard::detail
