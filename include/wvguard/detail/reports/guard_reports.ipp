// Reports on the guards or cameras that a run has placed.
#pragma once

#include <wvguard/detail/reports/camera_pictures.hpp>
#include <wvguard/detail/reports/handover.hpp>
#include <wvguard/detail/reports/mismatches.hpp>

namespace wvguard::detail {

template <class Found>
std::string words_for_bound(const Found& found) {
  return "lower bound " + std::to_string(found.lower_bound) + (found.optimal ? ", so this is optimal" : "");
}

/// If the guards have reached a limit, the caller wants to know how much more could be seen within it.
inline std::string words_for_bound(const CameraPlan<RationalKernel>& found, const Requirements& asked) {
  const bool is_at_a_limit =
      found.shortfall == Shortfall::max_cameras || found.shortfall == Shortfall::budget;
  if (!is_at_a_limit || !found.seen_share_bound) {
    if (!found.cost_bound) return words_for_bound(found);
    return "lower bound " + words_for_price(*found.cost_bound) +
           (found.optimal ? ", so this is the cheapest" : "");
  }
  const std::string most = percent_at_most(*found.seen_share_bound);
  const std::size_t count = asked.max_cameras.value_or(0);
  const std::string within = asked.budget ? " for " + words_for_price(*asked.budget) : "";
  if (most == "100%")
    return "there is no proof that " + (count == 0 ? "guards" : std::string("so many")) + within +
           " cannot see all";
  const std::string so_many = count == 0 ? "guards" : count == 1 ? "single guard" : std::to_string(count);
  return "no " + so_many + within + " can see more than " + most;
}

/// Both kinds of result start with these lines.
inline std::vector<std::string> headlines(const io::Guards& guards, const std::string& noun,
                                          const std::string& seen, const std::string& bound) {
  return {counted(guards.size(), noun) + (guards.size() == 1 ? " sees " : " see ") + seen +
              (guards.empty() ? "" : "; " + bound),
          "at: " + listed(guards, [](const ExactCamera& guard) { return words_for(guard); })};
}

inline std::string words_for_gap(const std::string& bound, const std::string& found, bool has_stopped_early) {
  return "the optimum is from " + bound + " to " + found +
         (has_stopped_early ? "; the search ended before it could say more"
                            : "; --exact --time-limit S searches longer");
}

/// Both kinds of result start with these keys, after `guards`.
template <class Found>
Json json_of_bound(const Found& found, Kind kind, const std::optional<Base<RationalKernel>>& base,
                   const std::string& guarantee) {
  return {
      {"lower_bound", found.lower_bound}, {"optimal", found.optimal}, {"stopped_early", found.stopped_early},
      {"kind", to_string(kind)},          {"base", json_of(base)},    {"guarantee", guarantee}};
}

inline std::string guarantee_of(const Result<RationalKernel>& result, const Options& options,
                                bool walls_only) {
  const auto ratio = promised_ratio(result.kind, options, walls_only);
  if (ratio && !result.stopped_early) return "at most " + words_for(*ratio) + " times the lower bound";
  return std::string("none beyond the lower bound: ") + (result.stopped_early ? "the run was stopped early"
                                                         : options.swap_size  ? "the swap size was fixed"
                                                         : options.placement == Placement::point
                                                             ? "guards stand anywhere"
                                                             : "the polygon is not weakly visible");
}

/// It also shows the holes that the guards of the walls leave, and the triangles that fill them.
inline Panel panel_of(const io::Plan& plan, const Result<RationalKernel>& result, const BaseChoice& base,
                      bool walls_only) {
  Points first;
  Points added;
  std::vector<std::size_t> numbers;
  for (const auto& guard : result.guards) {
    (guard.stage == Stage::triangles ? added : first).push_back(guard.point);
    if (guard.stage != Stage::triangles) numbers.push_back(first.size() + added.size());
  }
  Panel panel = panel_of(plan, result.base);
  draw_guards(panel, plan, first, numbers);
  panel.draw(Ink::added_guard, {added});
  if (plan.is_terrain || (!walls_only && added.empty())) return panel;
  const auto before = verify_guards(plan.floor(), first);
  draw_holes(panel, before);
  if (!added.empty() && before.boundary_covered)
    draw_triangles(panel, complete_guards(plan.floor(), first, base));
  return panel;
}

/// Says why the guards see less than was asked. A run that settled or was cut short gives a notice too.
inline void describe_shortfall(const CameraPlan<RationalKernel>& result, io::Report& report) {
  const std::string& file = drawn(data_of(report).plan).file->path;
  if (result.shortfall == Shortfall::out_of_sight) {
    report.summary.emplace_back(result.optimal ? "no allowed guards can see more"
                                               : "no allowed guards were found that see more");
  } else if (result.shortfall == Shortfall::max_cameras && !report.is_met) {
    report.summary.emplace_back("--max-guards allows no more");
  } else if (result.shortfall == Shortfall::budget && !report.is_met) {
    report.summary.emplace_back("--budget allows no more");
  } else if (result.shortfall == Shortfall::settled) {
    report.summary.push_back("about " + percent(result.reachable_share.value()) +
                             " can be seen from where guards may stand");
    report.notices.push_back({file,
                              "settled for at least 99% of what can be seen, as a fine sample of the allowed "
                              "positions tells it; all of it may take infinitely many guards"});
  } else if (result.shortfall == Shortfall::stopped) {
    report.summary.emplace_back("this plan is unfinished");
    report.notices.push_back({file,
                              "the run was stopped before its guards saw enough, by --time-limit, Ctrl-C or "
                              "its own limit on work"});
  }
}

}  // namespace wvguard::detail

namespace wvguard::io {

WVGUARD_ENTRY Report report(const Plan& plan, Result<RationalKernel> result, const Options& options,
                            std::optional<bool> walls_only, bool may_be_from_wv) {
  if (plan.is_terrain && result.kind != Kind::terrain)
    throw BadOption("result", "the plan is a terrain, which needs guard_terrain(plan.profile())");
  detail::require_from_plan(!result.guards.empty() && plan.is_terrain == (result.kind == Kind::terrain));
  detail::ReportData data{plan, {}, {}, {}, {}, detail::ReportData::plain_guards};
  for (const auto& [vertex, point, stage] : result.guards) {
    data.guards.push_back({vertex, point, {}, {}});
    data.stages.push_back(stage);
  }
  detail::require_on_plan(plan, data.guards);
  const bool is_walls = walls_only ? *walls_only : detail::see_only_walls(plan, result.guards);
  const auto found = detail::shared(std::move(result));
  data.json = [found, guarantee = detail::guarantee_of(*found, options, is_walls),
               has_witnesses = options.keep_witnesses] {
    detail::Json keys = detail::json_of_bound(*found, found->kind, found->base, guarantee);
    keys.update({{"covered", true}, {"seen_share", 1}});
    if (has_witnesses) keys["witnesses"] = detail::json_of(found->witnesses);
    return keys;
  };
  data.panel = [=, base = options.base] { return detail::panel_of(plan, *found, base, is_walls); };
  const bool keeps_off_base = options.placement == Placement::boundary && found->base && found->base->edge &&
                              (may_be_from_wv || !std::holds_alternative<std::monostate>(options.base));
  data.handover = [=, guards = data.guards, placement = options.placement] {
    return detail::handover_of(plan, guards, *found, placement, is_walls, keeps_off_base);
  };
  const char* seen = plan.is_terrain ? "all the ground" : is_walls ? "all the walls" : "the whole polygon";
  std::vector<std::string> summary =
      detail::headlines(data.guards, "guard", seen, detail::words_for_bound(*found));
  if (found->base) summary.push_back("weakly visible from " + detail::words_for(*found->base));
  if (!found->optimal)
    summary.push_back(detail::words_for_gap(std::to_string(found->lower_bound),
                                            std::to_string(data.guards.size()), found->stopped_early));
  return detail::report_of(summary, std::move(data));
}

WVGUARD_ENTRY Report report(const Plan& plan, CameraPlan<RationalKernel> result, const Requirements& asked,
                            std::optional<Placement> placement) {
  detail::require_on_plan(plan, result.cameras);
  const auto found = detail::shared(std::move(result));
  const auto json = [=] {
    detail::Json keys = detail::json_of_bound(*found, plan.is_terrain ? Kind::terrain : Kind::general, {},
                                              "none beyond the lower bound");
    if (found->cost)
      keys.update({{"cost", detail::json_of_number(*found->cost)},
                   {"cost_bound", detail::json_of_number(found->cost_bound.value())}});
    detail::add_range_unit(asked, keys);
    keys["shortfall"] =
        found->shortfall == Shortfall::none ? detail::Json() : detail::Json(to_string(found->shortfall));
    keys["reachable_share"] = found->reachable_share ? detail::Json(*found->reachable_share) : detail::Json();
    keys["seen_share_bound"] =
        found->seen_share_bound ? detail::Json(*found->seen_share_bound) : detail::Json();
    detail::add_coverage(found->coverage, keys);
    return keys;
  };
  const io::GuardModels models(found->models.begin(), found->models.end());
  const auto panel = [=] {
    return detail::camera_panel(plan, found->cameras, models, asked, found->coverage);
  };
  const std::size_t count = found->cameras.size();
  detail::require_from_plan(found->models.size() == (asked.models.empty() ? 0 : count));
  detail::ReportData data{
      plan, json, panel, found->cameras, std::vector(count, Stage::improve), detail::ReportData::cameras};
  data.handover = [=] { return detail::handover_of(plan, *found, asked, placement); };
  const double lowest_density = detail::densities_of(asked).front();
  for (const Model& model : found->models)
    data.model_keys.push_back(detail::keys_of(model, lowest_density, asked));
  const std::string price = found->cost ? detail::words_for_price(*found->cost) : "";
  std::vector<std::string> summary = detail::headlines(
      found->cameras, asked.existing.empty() ? "guard" : "new guard",
      detail::words_for_seen(plan, asked, found->coverage) + (found->cost ? " for " + price : ""),
      detail::words_for_bound(*found, asked));
  const std::vector<std::string> bill = detail::bill_for(found->models);
  summary.insert(summary.begin() + 1, bill.begin(), bill.end());
  Report answer = detail::report_of(summary, std::move(data));
  // A caller who only limits the number or the cost of the cameras has asked for as much as those can see.
  const bool is_at_its_limit = found->shortfall == Shortfall::budget ||
                               (count == asked.max_cameras && found->shortfall != Shortfall::stopped);
  answer.is_met = found->coverage.covered || (!asked.coverage && is_at_its_limit);
  detail::describe_lens(asked, answer);
  detail::describe_catalogue(*found, asked, answer);
  detail::describe_shortfall(*found, answer);
  if (found->coverage.covered && !found->optimal && !asked.coverage)
    answer.summary.push_back(found->cost
                                 ? detail::words_for_gap(detail::words_for_price(found->cost_bound.value()),
                                                         price, found->stopped_early)
                                 : detail::words_for_gap(std::to_string(found->lower_bound),
                                                         std::to_string(count), found->stopped_early));
  detail::describe_dark(found->coverage, answer);
  return answer;
}

}  // namespace wvguard::io
