// The library's types as JSON, as words and as marks in a picture.
#pragma once

#include "report.hpp"

#include <wvguard/io/number.hpp>
#include <wvguard/verify_guards.hpp>

#include <optional>
#include <sstream>
#include <string>
#include <vector>

namespace cli {

using Base = wvguard::Base<Kernel>;
using Region = CGAL::Polygon_with_holes_2<Kernel>;
using Window = wvguard::Window<Kernel>;
using Hole = wvguard::Hole<Kernel>;

inline Path path_of(const Kernel::Segment_2& segment) { return {segment.source(), segment.target()}; }

inline std::vector<Path> rings_of(const Region& region) {
  std::vector<Path> rings{region.outer_boundary().container()};
  for (const auto& ring : region.holes()) rings.push_back(ring.container());
  return rings;
}

inline wvguard::Rational area_of(const Region& region) {
  wvguard::Rational area = region.outer_boundary().area();
  for (const auto& ring : region.holes()) area += ring.area();
  return area;
}

inline Json json_of(std::optional<std::size_t> number) { return number ? Json(*number) : Json(); }
inline Json json_of(const Point& point) {
  return Json::array({wvguard::to_string(point.x()), wvguard::to_string(point.y())});
}

inline Json json_of(const Path& path) {
  Json points = Json::array();
  for (const Point& point : path) points.push_back(json_of(point));
  return points;
}

inline Json json_of(const std::optional<Base>& base) {
  if (!base) return nullptr;
  return {{"edge", json_of(base->edge)}, {"ends", json_of(Path{base->source, base->target})}};
}

inline Json json_of(const Window& window) {
  return {{"ends", json_of(path_of(window.segment))},
          {"kind", window.kind ? Json(to_string(*window.kind)) : Json()},
          {"touches_base", window.touches_base}};
}

inline Json json_of(const Camera& guard, wvguard::Stage stage) {
  Json json{{"vertex", json_of(guard.vertex)},
            {"x", wvguard::to_string(guard.point.x())},
            {"y", wvguard::to_string(guard.point.y())},
            {"stage", to_string(stage)}};
  if (!guard.heading) return json;
  json["heading"] = *guard.heading;
  json["sector"] = json_of(Path{CGAL::ORIGIN + (*guard.sector)[0], CGAL::ORIGIN + (*guard.sector)[1]});
  return json;
}

inline Json json_of(const Region& region) {
  Json inner = Json::array();
  for (const auto& ring : region.holes()) inner.push_back(json_of(ring.container()));
  return {{"area", wvguard::to_string(area_of(region))},
          {"polygon", json_of(region.outer_boundary().container())},
          {"inner_rings", inner}};
}

inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

inline std::string words_for(const wvguard::Rational& number) { return wvguard::io::describe(number); }
inline std::string words_for(const Point& point) { return wvguard::io::describe(point); }

inline std::string words_for(double number) {
  std::ostringstream text;
  text << number;
  return text.str();
}

inline std::string words_for(const Camera& guard) {
  return (guard.vertex ? std::to_string(*guard.vertex) : words_for(guard.point)) +
         (guard.heading ? " heading " + words_for(*guard.heading) : "");
}

inline std::string words_for_bound(std::size_t guards, std::size_t bound, bool optimal) {
  return guards == 0 ? ""
                     : "; lower bound " + std::to_string(bound) + (optimal ? ", so this is optimal" : "");
}

inline std::string words_for_gap(std::size_t guards, std::size_t bound, bool stopped_early) {
  return "the optimum is from " + std::to_string(bound) + " to " + std::to_string(guards) +
         (stopped_early ? "; the search ended before it could say more"
                        : "; --exact --time-limit S searches longer");
}

inline std::string words_for(const Base& base) {
  return base.edge ? "edge " + std::to_string(*base.edge)
                   : "the chord from " + words_for(base.source) + " to " + words_for(base.target);
}

inline std::string words_for(const Window& window) {
  return (window.kind ? std::string(to_string(*window.kind)) + " window" : "window") + " from " +
         words_for(window.segment.source()) + " to " + words_for(window.segment.target()) +
         (window.touches_base ? ", touching the base" : "");
}

/// How many items the summary lists; --json has them all.
inline constexpr std::size_t most_listed = 20;

template <class Items, class Words>
std::string listed(const Items& items, const Words& words) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), most_listed); ++i)
    text += (i == 0 ? "" : ", ") + words(items[i]);
  if (items.size() > most_listed) text += " and " + std::to_string(items.size() - most_listed) + " more";
  return items.empty() ? "none" : text;
}

inline std::string listed(const std::vector<std::size_t>& numbers) {
  return listed(numbers, [](std::size_t number) { return std::to_string(number); });
}

inline Mark mark_for(const Window& window) {
  Layer layer = Layer::window;
  if (window.kind == wvguard::WindowKind::upper) layer = Layer::upper_window;
  if (window.kind == wvguard::WindowKind::lower) layer = Layer::lower_window;
  if (window.kind == wvguard::WindowKind::vertical) layer = Layer::vertical_window;
  return {layer, {path_of(window.segment)}};
}

}  // namespace cli
