// What a Report keeps for the writers.
#pragma once

#include <wvguard/detail/reports/json.hpp>
#include <wvguard/detail/reports/panel.hpp>
#include <wvguard/io/report.hpp>

#include <functional>

namespace wvguard::detail {

struct Handover;

struct ReportData {
  io::Plan plan;
  std::function<Json()> json;
  /// It is empty if there is nothing to draw.
  std::function<Panel()> panel;
  /// The guards that were placed, and for each the stage that placed it.
  io::Guards guards{};
  std::vector<Stage> stages{};
  /// Only the last two kinds place guards, and the table of cameras has more columns.
  enum { query, floor, plain_guards, cameras } kind = query;
  /// If the guards come from a catalogue, each has the keys of its model here.
  std::vector<Json> model_keys{};
  /// It is set for guards that were placed or checked.
  std::function<Handover()> handover{};
  /// Whether it tells of an error.
  bool is_failure = false;
};

inline const ReportData& data_of(const io::Report& report) {
  if (!Access::data(report)) throw BadOption("reports", "one is empty; report() makes them");
  return *Access::data(report);
}

/// Returns what `ask` says of the plan's floor, or of its terrain. The functions for cameras take either.
template <class Ask>
auto ask_about(const io::Plan& plan, const Ask& ask) {
  return plan.is_terrain ? ask(Terrain{plan.profile()}) : ask(plan.floor());
}

/// Returns the plan's name, or its number if it is one of several. It is empty if it has neither.
inline std::string title_of(const io::Plan& plan) {
  const bool needs_number = plan.name.empty() && Access::data(plan) && drawn(plan).file->plan_count > 1;
  return needs_number ? "polygon " + std::to_string(plan.index) : plan.name;
}

inline io::Report report_of(std::vector<std::string> summary, ReportData data) {
  io::Report report;
  report.summary = std::move(summary);
  Access::data(report) = std::make_shared<const ReportData>(std::move(data));
  return report;
}

/// Lets the functions of a ReportData share a result.
template <class Value>
std::shared_ptr<const Value> shared(Value value) {
  return std::make_shared<const Value>(std::move(value));
}

}  // namespace wvguard::detail
