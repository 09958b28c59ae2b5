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

/// Returns the bare polygon or profile, with its base. The picture holds the floor and the points
/// `also_shown`.
inline Panel panel_of(const io::Plan& plan, const std::optional<Base<RationalKernel>>& base = {},
                      const Points& also_shown = {}) {
  constexpr std::size_t most_numbered = 40;
  if (plan.is_terrain) {
    Points ground = plan.profile();
    Panel panel(ground);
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
  if (const Vector margin = (sizes.high - sizes.low) / 40; drawn(plan).file->is_from_parts())
    append(shown, Points{sizes.low - margin, sizes.high + margin});
  Panel panel(shown);
  for (std::size_t v = 0; v < plan.floor().size() && plan.floor().size() <= most_numbered; ++v)
    append(panel.numbered, panel.scaled({plan.floor().vertex(v)}));
  panel.draw(Ink::floor, rings);
  Mark walls{Ink::wall, panel.marks[0].paths, {}};
  for (Pixels& ring : walls.paths) ring.push_back(ring.front());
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

/// Draws guards that see all round, with their views unless so many would be a blur. By default they are
/// numbered from 1.
inline void draw_guards(Panel& panel, const io::Plan& plan, const Points& guards,
                        const std::vector<std::size_t>& numbers = {}) {
  constexpr std::size_t most_views = 100;
  if (guards.size() > most_views) return panel.draw(Ink::guard, {guards});
  for (std::size_t i = 0; i < guards.size(); ++i) {
    const std::size_t number = numbers.empty() ? i + 1 : numbers[i];
    const Owner owner{number, "guard " + std::to_string(number) + " at " + describe(guards[i])};
    panel.draw(Ink::guard, {{guards[i]}}, owner);
    panel.draw(Ink::view, {visibility_polygon(plan.floor(), guards[i]).container()}, owner);
  }
}

inline void draw_holes(Panel& panel, const Verification<RationalKernel>& found) {
  for (const auto& hole : found.holes) panel.draw(Ink::hole, rings_of(hole.region));
}

inline void draw_triangles(Panel& panel, const Completion<RationalKernel>& completion) {
  for (const auto& [corners, guard] : completion.triangles)
    panel.draw(Ink::triangle, {{corners[0], corners[1], corners[2]}});
}

inline void draw_cameras(Panel& panel, const io::Plan& plan, const io::Guards& cameras,
                         const Requirements& asked, bool are_new) {
  constexpr std::size_t most_views = 3000;
  const auto views = cameras.empty() || cameras.size() > most_views
                         ? std::vector<CGAL::Polygon_2<RoundedKernel>>()
                     : plan.is_terrain ? camera_views(Terrain{plan.profile()}, cameras, asked)
                                       : camera_views(plan.floor(), cameras, asked);
  const Vector mast(0, asked.mast_height.value());
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    const RationalPoint& foot = cameras[i].point;
    const Owner owner{
        are_new ? std::optional(i + 1) : std::nullopt,
        (are_new ? "guard " + std::to_string(i + 1) : "existing guard") + " at " + words_for(cameras[i])};
    if (!views.empty())
      panel.draw_rounded(are_new ? Ink::view : Ink::existing_view, views[i].container(), owner);
    if (mast.y() > 0) panel.draw(Ink::mast, {{foot, foot + mast}});
    panel.draw(are_new ? Ink::guard : Ink::existing_guard, {{foot + mast}}, owner);
  }
}

/// Returns the plan with its rules, these cameras and what they leave dark.
inline Panel camera_panel(const io::Plan& plan, const io::Guards& cameras, const Requirements& asked,
                          const Coverage& coverage) {
  Panel panel = panel_of(plan);
  panel.numbered.clear();
  panel.headroom = (asked.mast_height.value() / panel.height).to_double();
  const auto point_of = [&](const Position& position) {
    return Access::vertex(position) ? plan.floor().vertex(*Access::vertex(position))
                                    : exact(Access::point(position));
  };
  for (const Region& region : asked.forbidden) panel.draw(Ink::forbidden, region.rings());
  for (const Region& region : asked.targets.value_or(std::vector<Region>()))
    panel.draw(std::array{Ink::target_point, Ink::target_line, Ink::target}.at(region.dimension()),
               region.rings());
  Points sites;
  for (const Position& site : asked.sites.value_or(std::vector<Position>())) sites.push_back(point_of(site));
  panel.draw(Ink::site, {sites});
  io::Guards existing;
  for (const auto& [position, heading, sector] : asked.existing) {
    if (std::count(coverage.outside.begin(), coverage.outside.end(), point_of(position)) == 0)
      existing.push_back({{}, point_of(position), heading, sector});
  }
  draw_cameras(panel, plan, existing, asked, false);
  draw_cameras(panel, plan, cameras, asked, true);
  for (const auto& piece : coverage.unseen)
    panel.draw_rounded(piece.size() > 2    ? Ink::dark
                       : piece.size() == 2 ? Ink::dark_line
                                           : Ink::dark_point,
                       piece);
  return panel;
}

}  // namespace wvguard::detail
