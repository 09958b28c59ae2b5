// What all reports on cameras say of their lens, and of what they leave dark.
#pragma once

#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/reports/report_data.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace wvguard::detail {

/// Returns the dimensions of the targets that were given: 0 for points, 1 for lines and 2 for areas.
inline std::set<int> kinds_of_targets(const Requirements& asked) {
  std::set<int> dimensions;
  for (std::size_t i = 0; asked.targets && i < asked.targets->size(); ++i)
    dimensions.insert((*asked.targets)[i].dimension());
  return dimensions;
}

/// Names what a share is of. Among targets of several kinds, that is only the kind of the highest dimension.
inline const char* words_for_subject(const io::Plan& plan, const Requirements& asked) {
  if (const std::set<int> kinds = kinds_of_targets(asked); kinds.size() > 1)
    return *kinds.rbegin() == 2 ? "the target areas" : "the target lines";
  return plan.is_terrain    ? "the ground"
         : asked.walls_only ? "the walls"
         : asked.targets    ? "the targets"
                            : "the floor";
}

/// Returns words such as "99.5% of the floor is seen 2 times", where " is seen" is the verb.
inline std::string words_for_seen(const io::Plan& plan, const Requirements& asked, const Coverage& coverage,
                                  const char* verb = "") {
  const auto has_own_times = [](const Region& target) { return target.times().has_value(); };
  const std::string how_often =
      asked.targets && std::any_of(asked.targets->begin(), asked.targets->end(), has_own_times)
          ? " as often as they need"
      : asked.times == 1 ? ""
                         : " " + std::to_string(asked.times) + " times";
  const std::set<int> kinds = kinds_of_targets(asked);
  const std::string subject = words_for_subject(plan, asked);
  if (kinds.size() < 2)
    return (coverage.seen_share == 1 ? "all" : percent(coverage.seen_share)) + " of " + subject + verb +
           how_often;
  if (coverage.seen_share == 1) return std::string("all of the targets") + verb + how_often;
  std::set<int> dark_kinds;
  for (const auto& piece : coverage.unseen) dark_kinds.insert(std::min(count_of(piece), 3) - 1);
  const bool is_highest_seen = dark_kinds.erase(*kinds.rbegin()) == 0;
  return (is_highest_seen ? "all" : percent(coverage.seen_share)) + " of " + subject + verb + how_often +
         (dark_kinds.empty() ? ""
          : is_highest_seen  ? ", but not all of the other targets"
                             : ", and not all of the other targets");
}

/// Names the range's unit too, so that it never rests on a silent guess.
inline void describe_lens(const Requirements& asked, io::Report& report) {
  std::string words;
  const auto add = [&](const std::string& part) { words += (words.empty() ? "" : "; ") + part; };
  const DrawnPlan& plan = drawn(data_of(report).plan);
  const Units units = plan.units();
  const bool has_units = !plan.file->geographic && units.x && units.y;
  const bool are_mixed = has_units && *units.x != *units.y * asked.x_scale.value();
  // With a catalogue, the range and the field describe only guards that have no model.
  const bool models_decide = !asked.models.empty() && data_of(report).kind == ReportData::cameras;
  if (asked.range && !models_decide) {
    add("range " + describe(asked.range->value()) + (asked.geographic ? " metres" : ", in the file's units"));
    if (has_units && !are_mixed)
      words += " (" + words_for((asked.range->value() * *units.y).to_double()) + " m)";
  }
  if (asked.field < 360 && !models_decide) add("field " + words_for(asked.field) + " degrees");
  if (const std::vector<double> densities = densities_of(asked); densities.back() > 0)
    add((densities.size() > 1 ? "up to " : "") + words_for(densities.back()) + " pixels a metre");
  if (asked.mast_height.value() > 0) add("masts " + describe(asked.mast_height.value()) + " high");
  if (!asked.existing.empty()) add(counted(asked.existing.size(), "existing guard") + " given");
  if (!words.empty()) report.summary.push_back(words);
  const PlanFile& file = *plan.file;
  if (are_mixed && has_lens(asked))
    report.notices.push_back(
        {file.path,
         "x is in " + name_of_unit(*units.x) + " and y in " + name_of_unit(*units.y) +
             ", so lengths and angles are not true; give the range with a unit, such as 1500m",
         {},
         true});
  if (!asked.geographic && file.geographic && has_lens(asked))
    report.notices.push_back({file.path,
                              "the plan is in longitude and latitude, but Requirements::geographic is not "
                              "set, so ranges are degrees"});
  if (asked.geographic && file.guessed_geographic && has_lens(asked))
    report.notices.push_back({file.path,
                              "the coordinates look like longitude and latitude, so ranges are metres; "
                              "--coordinates planar says that they are not"});
}

inline void add_range_unit(const Requirements& asked, Json& json) {
  if (asked.range || !asked.models.empty()) json["range_unit"] = asked.geographic ? "metres" : "file";
}

inline void describe_dark(const Coverage& coverage, io::Report& report) {
  for (const RationalPoint& point : coverage.outside)
    report.notices.push_back({drawn(data_of(report).plan).file->path,
                              "the point " + describe(point) + " lies outside the floor, and was left out",
                              "outside"});
  if (coverage.covered || coverage.unseen.empty()) return;
  const auto size_of = [](const auto& corners) {
    return std::abs(CGAL::polygon_area_2(corners.begin(), corners.end(), RoundedKernel()));
  };
  const auto& largest =
      *std::max_element(coverage.unseen.begin(), coverage.unseen.end(),
                        [&](const auto& a, const auto& b) { return size_of(a) < size_of(b); });
  // A plan may be too large for doubles.
  if (!std::isfinite(largest[0].x()) || !std::isfinite(largest[0].y())) return;
  // The last digits of a rounded corner are noise, which would show most where a coordinate is zero.
  const RationalPoint corner(largest[0].x(), largest[0].y());
  const Rational size = std::max(CGAL::abs(corner.x()), CGAL::abs(corner.y()));
  const Rational step = size > 0 ? decade_of(size) / power_of_ten(9) : Rational(1);
  report.summary.push_back(
      "dark, for example, at " +
      describe(RationalPoint(nearest_multiple(corner.x(), step), nearest_multiple(corner.y(), step))) +
      "; --svg and --json show all of it");
}

inline void add_coverage(const Coverage& coverage, Json& json) {
  json["covered"] = coverage.covered;
  json["seen_share"] = coverage.seen_share;
  Json& unseen = json["unseen"] = Json::array();
  for (const auto& piece : coverage.unseen) {
    Json& corners = unseen.emplace_back(Json::array());
    for (const RoundedPoint& corner : piece) corners.push_back(Json::array({corner.x(), corner.y()}));
  }
}

}  // namespace wvguard::detail
