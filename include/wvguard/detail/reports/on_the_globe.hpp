// What the output adds for a guard on the globe: a camera's compass bearing, and where on its track a mast
// stands.
#pragma once

#include <wvguard/detail/io/compass.hpp>
#include <wvguard/detail/reports/report_data.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace wvguard::detail {

inline Json keys_on_the_globe(const io::Plan& plan, const ExactCamera& guard) {
  if (plan.is_geographic && guard.heading) return {{"bearing", swap_heading_and_bearing(*guard.heading)}};
  const Points& course = drawn(plan).course;
  if (course.empty()) return Json::object();
  const Points& profile = plan.profile();
  const auto end =
      std::partition_point(profile.begin() + 1, profile.end() - 1,
                           [&](const RationalPoint& point) { return point.x() < guard.point.x(); }) -
      profile.begin();
  const Rational run = profile[end].x() - profile[end - 1].x();
  const double share = run == 0 ? 0 : ((guard.point.x() - profile[end - 1].x()) / run).to_double();
  const RationalPoint& from = course[end - 1];
  const Vector step = course[end] - from;
  const auto to_nine_decimals = [](double degrees) { return std::round(degrees * 1e9) / 1e9; };
  // A step may cross the date line.
  return {{"longitude", to_nine_decimals(std::remainder(
                            from.x().to_double() + share * std::remainder(step.x().to_double(), 360), 360))},
          {"latitude", to_nine_decimals(from.y().to_double() + share * step.y().to_double())}};
}

/// Returns the keys that the guards have. All guards of one file have the same.
inline std::vector<std::string> titles_on_the_globe(const std::vector<io::Report>& reports) {
  for (const io::Report& report : reports) {
    const ReportData& data = data_of(report);
    if (data.guards.empty()) continue;
    if (!drawn(data.plan).course.empty()) return {"longitude", "latitude"};
    if (data.plan.is_geographic && data.guards[0].heading) return {"bearing"};
  }
  return {};
}

}  // namespace wvguard::detail
