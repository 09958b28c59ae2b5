// Reports on views, on bases, and on the triangle step.
#pragma once

#include <wvguard/detail/reports/camera_pictures.hpp>
#include <wvguard/detail/reports/camera_words.hpp>
#include <wvguard/detail/reports/mismatches.hpp>

namespace wvguard::io {

WVGUARD_ENTRY Report report(const Plan& plan, const View<RationalKernel>& result,
                            const RationalPoint& viewer) {
  using detail::Ink;
  using detail::json_of;
  std::vector<std::string> summary{describe(viewer) + " sees an area of " + describe(result.polygon.area()) +
                                   ", with " + detail::counted(result.windows.size(), "window") + " and " +
                                   detail::counted(result.pockets.size(), "pocket")};
  for (const auto& [region, windows] : result.pockets) {
    if (summary.size() > detail::most_listed) break;
    summary.push_back(
        "pocket of area " + describe(detail::area_of(region)) + " behind the " +
        detail::listed(windows, [&](std::size_t i) { return detail::words_for(result.windows[i]); }));
  }
  const auto json = [=] {
    detail::Json keys{{"area", to_string(result.polygon.area())},
                      {"polygon", json_of(result.polygon.container())},
                      {"windows", detail::Json::array()},
                      {"pockets", detail::Json::array()},
                      {"base", json_of(result.base)}};
    for (const auto& window : result.windows) keys["windows"].push_back(json_of(window));
    for (const auto& pocket : result.pockets)
      keys["pockets"].emplace_back(json_of(pocket.region))["windows"] = pocket.windows;
    return keys;
  };
  const auto picture = [=] {
    detail::Panel panel = detail::panel_of(plan, result.base);
    panel.draw(Ink::seen, {result.polygon.container()});
    panel.draw(Ink::viewer, {{viewer}});
    for (const auto& window : result.windows) detail::draw_window(panel, window);
    for (const auto& pocket : result.pockets) panel.draw(Ink::pocket, detail::rings_of(pocket.region));
    return panel;
  };
  return detail::report_of(summary, {plan, json, picture});
}

WVGUARD_ENTRY Report report(const Plan& plan, const CGAL::Polygon_2<RoundedKernel>& result,
                            const Camera<RationalKernel>& viewer, const Requirements& asked,
                            const std::optional<Model>& model) {
  detail::Points view;
  for (const RoundedPoint& corner : result) {
    if (!std::isfinite(corner.x()) || !std::isfinite(corner.y()))
      throw BadOption("plan",
                      "its coordinates are too large for a camera's view, which is rounded to doubles");
    view.emplace_back(corner.x(), corner.y());
  }
  const Rational area = detail::area_of(view);
  const auto json = [=] {
    detail::Json keys{{"area", to_string(area)}, {"polygon", detail::json_of(view)}};
    detail::add_range_unit(asked, keys);
    return keys;
  };
  Report answer = detail::report_of(
      {detail::words_for({{}, viewer.point, viewer.heading, {}}) + " sees an area of about " +
       describe(area)},
      {plan, json, [=] { return detail::camera_panel(plan, {viewer}, {model}, asked, {}); }});
  detail::describe_lens(asked, answer);
  return answer;
}

WVGUARD_ENTRY Report report(const Plan& plan, const Completion<RationalKernel>& result,
                            const Guards& guards) {
  const auto json = [=] {
    detail::Json triangles = detail::Json::array();
    for (const auto& [corners, guard] : result.triangles)
      triangles.push_back({{"polygon", detail::json_of(detail::Points{corners[0], corners[1], corners[2]})},
                           {"guard", guard}});
    return detail::Json{{"added", result.added},
                        {"triangles", triangles},
                        {"base", detail::json_of(std::optional(result.base))}};
  };
  const auto picture = [=] {
    detail::Panel panel = detail::panel_of(plan, result.base);
    detail::draw_guards(panel, plan, detail::points_of(guards));
    for (const std::size_t vertex : result.added)
      panel.draw(detail::Ink::added_guard, {{plan.floor().vertex(vertex)}});
    detail::draw_holes(panel, verify_guards(plan.floor(), detail::points_of(guards)));
    detail::draw_triangles(panel, result);
    return panel;
  };
  return detail::report_of(
      {detail::counted(result.added.size(), "guard") + " added to " + std::to_string(guards.size()) +
           ", for " + detail::counted(result.triangles.size(), "triangle") + "; the polygon is covered",
       "added: " + detail::listed(result.added), "base: " + detail::words_for(result.base)},
      {plan, json, picture});
}

WVGUARD_ENTRY Report report(const Plan& plan, const std::vector<std::size_t>& weak_edges,
                            const std::optional<Base<RationalKernel>>& chord) {
  const std::size_t vertices = plan.floor().size();
  for (const std::size_t edge : weak_edges) detail::require_from_plan(edge < vertices);
  std::size_t obstacles = 0;
  for (const auto& part : detail::drawn(plan).floor().taken.parts) obstacles += part.size() - 1;
  const auto json = [=] {
    return detail::Json{
        {"vertices", vertices},
        {"obstacles", obstacles},
        {"weak_edges", weak_edges},
        {"chord", chord ? detail::json_of(detail::Points{chord->source, chord->target}) : detail::Json()}};
  };
  const auto picture = [=] {
    detail::Panel panel = detail::panel_of(plan, chord);
    std::vector<detail::Points> edges(weak_edges.size());
    for (std::size_t i = 0; i < edges.size(); ++i)
      edges[i] = detail::ends_of(plan.floor().edge(weak_edges[i]));
    panel.draw(detail::Ink::base, edges);
    return panel;
  };
  return detail::report_of(
      {std::to_string(vertices) + " vertices, " + detail::counted(obstacles, "obstacle") +
           (weak_edges.empty() && !chord ? "; not weakly visible" : "; weakly visible"),
       "from edges: " + detail::listed(weak_edges),
       chord ? "from " + detail::words_for(*chord) : "from no chord"},
      {plan, json, picture});
}

}  // namespace wvguard::io
