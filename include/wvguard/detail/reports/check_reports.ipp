// Reports on what given guards or cameras leave dark, and on faulty plans.
#pragma once

#include <wvguard/detail/reports/camera_pictures.hpp>
#include <wvguard/detail/reports/handover.hpp>
#include <wvguard/detail/reports/mismatches.hpp>

namespace wvguard::detail {

/// Returns the stretches of a terrain's ground that a hole touches.
inline std::vector<Points> dark_ground_of(const io::Plan& terrain, const Hole<RationalKernel>& hole) {
  std::vector<Points> stretches;
  for (const auto& side : hole.sides) {
    if (side.edge && *side.edge + 1 < terrain.profile().size()) stretches.push_back(ends_of(side.segment));
  }
  return stretches;
}

/// Returns the share of a floor's area, or of a terrain's ground, that is seen. It is rounded down.
inline double seen_share_of(const io::Plan& plan, const Verification<RationalKernel>& found) {
  const auto length = [x_scale = plan.requirements().x_scale.value()](const Points& line) {
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Vector step = line[i] - line[i - 1];
      sum += std::hypot((step.x() * x_scale).to_double(), step.y().to_double());
    }
    return sum;
  };
  if (found.holes.empty()) return 1;
  double dark = 0;
  if (plan.is_terrain) {
    for (const auto& hole : found.holes) {
      for (const Points& stretch : dark_ground_of(plan, hole)) dark += length(stretch);
    }
    dark /= length(plan.profile());
  } else {
    dark = (found.hole_area / FloorSizes(drawn(plan).floor().taken).area).to_double();
  }
  // Twelve digits are clear of all rounding on the way.
  return std::max(0.0, std::floor((1 - dark) * 1e12 - 0.1) / 1e12);
}

inline Json json_of(const io::Plan& plan, const Verification<RationalKernel>& found,
                    const io::Guards& guards) {
  Json holes = Json::array();
  for (const auto& hole : found.holes) {
    Json& sides = holes.emplace_back(json_of(hole.region))["sides"];
    for (const auto& [segment, edge, guard, window] : hole.sides)
      sides.push_back({{"ends", json_of(ends_of(segment))},
                       {"edge", json_of(edge)},
                       {"guard", guard ? json_of(guards[*guard]) : Json()},
                       {"window", window ? json_of(*window) : Json()}});
  }
  return {{"covered", found.covered},
          {"boundary_covered", found.boundary_covered},
          {"holes", std::move(holes)},
          {"hole_area", to_string(found.hole_area)},
          {"seen_share", seen_share_of(plan, found)}};
}

inline Panel panel_of(const io::Plan& plan, const Verification<RationalKernel>& found,
                      const io::Guards& guards) {
  Panel panel = panel_of(plan, found.base);
  draw_guards(panel, plan, points_of(guards));
  if (!plan.is_terrain) draw_holes(panel, found);
  for (const auto& hole : found.holes) {
    if (plan.is_terrain) panel.draw(Ink::dark_line, dark_ground_of(plan, hole));
    for (const auto& side : hole.sides) {
      if (side.window && !plan.is_terrain) draw_window(panel, *side.window);
    }
  }
  return panel;
}

/// Checks plain guards as if they were cameras, since the page shows both in the same way.
inline Coverage coverage_by(const io::Plan& plan, const io::Guards& guards) {
  return ask_about(plan,
                   [&](const auto& shape) { return verify_cameras(shape, guards, plan.requirements()); });
}

}  // namespace wvguard::detail

namespace wvguard::io {

WVGUARD_ENTRY Report report(const Plan& plan, Verification<RationalKernel> result, const Guards& guards) {
  for (const auto& hole : result.holes) {
    for (const auto& side : hole.sides) {
      if (side.guard) detail::require_among(guards, *side.guard);
    }
  }
  if (plan.is_terrain) {
    // Dark sky is no fault.
    detail::remove_where(result.holes,
                         [&](const auto& hole) { return detail::dark_ground_of(plan, hole).empty(); });
    result.covered = result.boundary_covered = result.holes.empty();
    result.hole_area = 0;
    for (const auto& hole : result.holes) result.hole_area += hole.area;
  }
  std::vector<std::string> summary{
      result.covered
          ? "covered by " + detail::counted(guards.size(), "guard")
          : "not covered: " + detail::counted(result.holes.size(), "hole") + " of area " +
                describe(result.hole_area) +
                (result.boundary_covered ? ", though the boundary is seen" : ", and part of the boundary")};
  const auto words_for_side = [&](const HoleSide<RationalKernel>& side) {
    if (side.edge) return "edge " + std::to_string(*side.edge);
    const auto& guard = guards[*side.guard];  // It sees all round, so any heading that it has means nothing.
    return detail::noun_for(*side.window) + " of " + detail::words_for({guard.vertex, guard.point, {}, {}});
  };
  for (const auto& [region, area, sides] : result.holes) {
    if (summary.size() > detail::most_listed) break;
    summary.push_back("hole of area " + describe(area) + " at " + describe(sides[0].segment.source()) +
                      ", leaning on " + detail::listed(sides, words_for_side));
  }
  const auto found = detail::shared(std::move(result));
  detail::ReportData data{plan, [=] { return detail::json_of(plan, *found, guards); },
                          [=] { return detail::panel_of(plan, *found, guards); }};
  data.handover = [=] {
    return detail::handover_of_check(plan, guards, {}, plan.requirements(),
                                     detail::coverage_by(plan, guards));
  };
  Report answer = detail::report_of(summary, std::move(data));
  answer.is_met = found->covered;
  return answer;
}

WVGUARD_ENTRY Report report(const Plan& plan, Coverage result, const Guards& guards,
                            const Requirements& asked, const GuardModels& models) {
  for (const std::size_t i : result.misplaced) detail::require_among(guards, i);
  const auto found = detail::shared(std::move(result));
  std::vector<Model> priced;
  for (const std::optional<Model>& model : models) {
    if (detail::is_from_catalogue(model, asked)) priced.push_back(*model);
  }
  const double cost = detail::total_price_of(priced);
  const auto json = [=] {
    detail::Json keys;
    if (!asked.models.empty()) keys["cost"] = detail::json_of_number(cost);
    detail::add_range_unit(asked, keys);
    detail::add_coverage(*found, keys);
    keys.update({{"boundary_covered", found->walls_covered}, {"misplaced", found->misplaced}});
    return keys;
  };
  detail::ReportData data{plan, json,
                          [=] { return detail::camera_panel(plan, guards, models, asked, *found); }};
  const detail::BrokenLimits broken{guards.size() > asked.max_cameras.value_or(guards.size()),
                                    cost > asked.budget.value_or(cost),
                                    asked.budget && priced.size() < guards.size()};
  data.handover = [=] { return detail::handover_of_check(plan, guards, models, asked, *found, broken); };
  Report answer = detail::report_of(
      {(found->covered ? "covered by " : "not covered by ") + detail::counted(guards.size(), "guard") + ": " +
       detail::words_for_seen(plan, asked, *found, " is seen")},
      std::move(data));
  answer.is_met = found->covered && found->misplaced.empty() && !broken.are_too_many &&
                  !broken.are_too_dear && !broken.lack_prices;
  detail::append(answer.summary, detail::bill_for(priced));
  if (!priced.empty())
    answer.summary.push_back("they cost " + detail::words_for_price(cost) +
                             (priced.size() < guards.size() ? ", without those that have no model" : ""));
  detail::describe_lens(asked, answer);
  detail::describe_models(detail::models_of(poses_of(guards, models), asked), asked, answer);
  detail::describe_dark(*found, answer);
  if (!found->misplaced.empty())
    answer.summary.push_back(
        "not allowed where they stand: " +
        detail::listed(found->misplaced, [&](std::size_t i) { return describe(guards[i].point); }));
  if (broken.are_too_many) answer.summary.emplace_back("these are more than --max-guards allows");
  if (broken.are_too_dear) answer.summary.emplace_back("these cost more than --budget allows");
  if (broken.lack_prices)
    answer.summary.emplace_back("--budget cannot be checked, since some guards have no model");
  return answer;
}

WVGUARD_ENTRY Report report(const Plan& plan, const Error& error) {
  const auto* bad_ring = dynamic_cast<const BadRing*>(&error);
  const auto* bad_profile = dynamic_cast<const BadProfile*>(&error);
  const auto* bad_option = dynamic_cast<const BadOption*>(&error);
  const bool is_drawn = bad_ring != nullptr || bad_profile != nullptr ||
                        dynamic_cast<const BadFloor*>(&error) != nullptr ||
                        (bad_option != nullptr && bad_option->option == "--inside");
  std::vector<detail::Points> lines;
  detail::Points corners;
  const auto& drawing = detail::Access::data(plan);
  for (std::size_t i = 0; drawing && is_drawn && i < drawing->parts.size(); ++i) {
    const auto& [role, rings] = drawing->parts[i];
    for (const detail::Points& ring : rings) {
      detail::Points& line = lines.emplace_back(ring);
      if (!is_line(role) && !plan.is_terrain && !ring.empty()) line.push_back(ring[0]);
      detail::append(corners, line);
    }
  }
  detail::ReportData data{plan,
                          [text = std::string(error.what())] {
                            return detail::Json{{"error", text}};
                          },
                          {}};
  data.is_failure = true;
  if (!corners.empty()) {
    detail::require_from_plan(bad_profile == nullptr || bad_profile->vertex < corners.size());
    const detail::Points faults = bad_profile != nullptr ? detail::Points{corners.at(bad_profile->vertex)}
                                  : bad_ring != nullptr  ? bad_ring->where
                                                         : detail::Points();
    data.panel = [=] {
      // A floor may have failed because its walls were left out, so those lines belong in the picture.
      std::vector<detail::Points> unused;
      if (faults.empty()) unused = detail::drawn(plan).file->unused.lines;
      detail::Points shown = corners;
      for (const detail::Points& line : unused) detail::append(shown, line);
      detail::Panel panel = detail::blank_panel(plan, shown);
      panel.draw(detail::Ink::unused_line, unused);
      panel.draw(detail::Ink::wall, lines);
      panel.draw(detail::Ink::fault, {faults});
      return panel;
    };
  }
  Report answer = detail::report_of({error.what()}, std::move(data));
  answer.is_met = false;
  return answer;
}

}  // namespace wvguard::io
