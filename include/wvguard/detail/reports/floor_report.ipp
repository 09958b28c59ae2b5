// Reports on the floor itself.
#pragma once

#include <wvguard/detail/reports/floor_picture.hpp>

namespace wvguard::detail {

inline Json json_of_floor(const io::Plan& plan) {
  const PlanFile& file = *drawn(plan).file;
  const TakenFloor& floor = drawn(plan).floor().taken;
  const FloorWords words(file, floor);
  const auto in_square_metres = [&](const Rational& area) {
    const auto metric = words.metric_area(area);
    return metric ? Json(std::round(metric->to_double() * 1e6) / 1e6) : Json();
  };
  const auto list_of = [](const auto& names) {
    Json list = Json::array();
    for (const std::string& name : names) list.push_back(name);
    return list;
  };
  Json bridges = Json::array();
  for (const auto& bridge : floor.survey.bridges) bridges.push_back(json_of(ends_of(bridge)));
  Json warnings = list_of(file.warnings);
  for (const io::Notice& notice : drawn(plan).floor().notices) {
    if (notice.is_warning) warnings.push_back(notice.text);
  }
  return {{"square_metres", in_square_metres(words.sizes.area)},
          {"unit", file.geographic ? Json("degrees")
                   : words.units.y ? Json(name_of_unit(*words.units.y))
                                   : Json()},
          {"parts", floor.parts.size()},
          {"layers", list_of(file.layers)},
          {"area", to_string(words.sizes.area)},
          {"bounds", json_of(Points{words.sizes.low, words.sizes.high})},
          {"left_out_square_metres", in_square_metres(words.sizes.left_out)},
          {"left_out_layers", list_of(file.unused.layers)},
          {"bridges", bridges},
          {"doors", floor.survey.door_count},
          {"warnings", warnings}};
}

}  // namespace wvguard::detail

namespace wvguard::io {

WVGUARD_ENTRY Report report(const Plan& plan) {
  if (plan.is_terrain) throw BadOption("plan", "a terrain has no floor to report on");
  const detail::DrawnPlan& drawing = detail::drawn(plan);
  return detail::report_of(detail::FloorWords(*drawing.file, drawing.floor().taken).summary(),
                           {plan,
                            [=] { return detail::json_of_floor(plan); },
                            [=] { return detail::panel_of_floor(plan); },
                            {},
                            {},
                            detail::ReportData::floor});
}

}  // namespace wvguard::io
