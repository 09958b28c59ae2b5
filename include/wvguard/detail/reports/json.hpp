// The library's types as JSON. Exact numbers are strings.
#pragma once

#include <wvguard/detail/io/json_text.hpp>
#include <wvguard/detail/plans/drawn_plan.hpp>
#include <wvguard/detail/reports/words.hpp>

#include <optional>

namespace wvguard::detail {

inline Points ends_of(const RationalKernel::Segment_2& segment) {
  return {segment.source(), segment.target()};
}

inline Json json_of(std::optional<std::size_t> number) { return number ? Json(*number) : Json(); }

inline Json json_of(const Points& path) {
  Json points = Json::array();
  for (const RationalPoint& point : path)
    points.push_back(Json::array({to_string(point.x()), to_string(point.y())}));
  return points;
}

inline Json json_of(const std::optional<Base<RationalKernel>>& base) {
  if (!base) return nullptr;
  return {{"edge", json_of(base->edge)}, {"ends", json_of(Points{base->source, base->target})}};
}

inline Json json_of(const Window<RationalKernel>& window) {
  return {{"ends", json_of(ends_of(window.segment))},
          {"kind", window.kind ? Json(to_string(*window.kind)) : Json()},
          {"touches_base", window.touches_base}};
}

inline Json json_of(const ExactCamera& guard) {
  return {{"vertex", json_of(guard.vertex)},
          {"x", to_string(guard.point.x())},
          {"y", to_string(guard.point.y())}};
}

inline Json json_of(const ExactPolygon& region) {
  Json inner = Json::array();
  for (const auto& ring : region.holes()) inner.push_back(json_of(ring.container()));
  return {{"area", to_string(area_of(region))},
          {"polygon", json_of(region.outer_boundary().container())},
          {"inner_rings", inner}};
}

}  // namespace wvguard::detail
