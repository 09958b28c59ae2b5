// The functions of io/plan.hpp.
#pragma once

#include <wvguard/detail/plans/assembly.hpp>
#include <wvguard/detail/plans/in_memory.hpp>
#include <wvguard/detail/plans/near_misses.hpp>
#include <wvguard/detail/plans/properties.hpp>
#include <wvguard/io/plan.hpp>

namespace wvguard::io {

WVGUARD_ENTRY std::vector<std::string> condensed(const std::vector<Notice>& notices) {
  detail::Notices counted;
  for (const Notice& notice : notices)
    counted.add(notice.kind.empty() ? notice.text : notice.kind, [&] { return notice.text; });
  std::vector<std::string> lines;
  counted.append_to(lines);
  return lines;
}

WVGUARD_ENTRY const Gallery<RationalKernel>& Plan::floor() const {
  return detail::drawn(*this).floor().gallery;
}

WVGUARD_ENTRY std::vector<CGAL::Polygon_with_holes_2<RationalKernel>> Plan::parts() const {
  std::vector<detail::ExactPolygon> parts;
  for (const auto& rings : detail::drawn(*this).floor().taken.parts)
    parts.push_back(detail::polygon_of(rings));
  return parts;
}

WVGUARD_ENTRY std::string Plan::reference_system() const {
  const detail::ReferenceSystem& system = detail::drawn(*this).file->system;
  return system.is_known || !detail::identifier_of(system.name).empty() ? system.name : "";
}

WVGUARD_ENTRY const std::vector<RationalPoint>& Plan::profile() const {
  const detail::DrawnPlan& drawing = detail::drawn(*this);
  if (!drawing.file->options.as_terrain) throw BadOption("as_terrain", "only a terrain has a profile");
  if (drawing.error) throw ParseError(*drawing.error);
  return drawing.parts[0].rings[0];
}

WVGUARD_ENTRY Requirements Plan::requirements(const std::optional<Quantity>& range,
                                              const std::optional<Quantity>& mast_height,
                                              bool has_models) const {
  const detail::DrawnPlan& drawing = detail::drawn(*this);
  const detail::Units units = drawing.units();
  Requirements asked;
  asked.geographic = drawing.file->geographic;
  if (mast_height) asked.mast_height = drawing.file->length_of(*mast_height, units.y, "--mast-height");
  if (range) asked.range = drawing.file->length_of(*range, units.x ? units.y : std::nullopt, "--range");
  if (asked.geographic || !units.x || !units.y) return asked;
  if (has_models || !range || range->unit) asked.x_scale = *units.x / *units.y;
  if (*units.x == *units.y * asked.x_scale.value()) asked.unit = *units.y;
  return asked;
}

WVGUARD_ENTRY Quantity read_length(std::string_view text) {
  text = detail::trimmed(text);
  const std::size_t end = text.find_last_of("0123456789.") + 1;
  const std::string_view name = detail::trimmed(text.substr(end));
  if (name.empty()) return {read_number(text)};
  const auto unit = detail::unit_named(name);
  if (!unit) throw ParseError(1, end + 1, detail::excerpt(name) + " is no unit of length");
  return {read_number(text.substr(0, end)), unit};
}

WVGUARD_ENTRY double read_price(std::string_view text, std::optional<char> decimal_mark) try {
  return detail::nearest_double(detail::price_in(detail::trimmed(text), decimal_mark));
} catch (const detail::BadValue& error) {
  throw ParseError(1, 1, error.what());
}

WVGUARD_ENTRY double read_density(std::string_view text) try {
  return detail::density_in(text, '.');
} catch (const detail::BadValue& error) {
  throw ParseError(1, 1, error.what());
}

WVGUARD_ENTRY std::vector<Notice> Plan::notices() const {
  std::vector<Notice> all = detail::drawn(*this).file->notices;
  if (!is_terrain) detail::append(all, data_->floor().notices);
  return all;
}

WVGUARD_ENTRY Plan load_plan(const std::string& path, const LoadOptions& options) {
  std::vector<Notice> notices;
  const std::vector<Plan> plans = detail::assembled(path, options, notices, true);
  if (plans.size() > 1)
    throw BadFile(path + " holds " + std::to_string(plans.size()) +
                  " plans; load_plans() returns each, and as_floor makes one floor of them");
  if (options.as_terrain) {
    plans[0].profile();
  } else {
    plans[0].floor();
  }
  return plans[0];
}

WVGUARD_ENTRY std::vector<Plan> load_plans(const std::string& path, const LoadOptions& options,
                                           std::vector<Notice>& notices) {
  return detail::assembled(path, options, notices, false);
}

WVGUARD_ENTRY Plan plan_of(std::vector<std::vector<RationalPoint>> rings, const LoadOptions& options,
                           const std::string& system) {
  if (options.as_terrain && rings.size() != 1)
    throw BadOption("as_terrain", "a terrain is one list of points");
  if (rings.empty() || (rings[0].empty() && !options.as_terrain)) throw TooFewVertices(0, 0);
  return detail::plan_in_memory({{detail::FloorPart::outline, std::move(rings)}}, options, system);
}

WVGUARD_ENTRY Plan plan_of(const Floor<RationalKernel>& floor, const LoadOptions& options,
                           const std::string& system) {
  std::vector<detail::DrawnPart> parts;
  for (const auto& part : floor.parts())
    parts.push_back({detail::FloorPart::outline, detail::rings_of(part)});
  return detail::plan_in_memory(std::move(parts), options, system, &floor);
}

WVGUARD_ENTRY std::vector<Region> load_regions(const std::string& path, FileRole role, const Plan& plan,
                                               std::vector<Notice>& notices) {
  if (role != FileRole::forbidden && role != FileRole::targets)
    throw BadOption("role", "regions are forbidden parts or targets");
  std::vector<Region> regions;
  for (const Feature& feature : detail::rules_in(path, role, *detail::drawn(plan).file, notices)) {
    detail::Points points;
    for (const detail::Points& ring : feature.shape.rings) detail::append(points, ring);
    regions.push_back(feature.geometry == Geometry::polygon
                          ? Region::polygon(detail::polygon_of(feature.shape.rings))
                      : feature.geometry == Geometry::line ? Region::line(points)
                                                           : Region::points(points));
    regions.back() = detail::with_needs(regions.back(), feature, path);
  }
  return regions;
}

WVGUARD_ENTRY std::vector<Model> load_models(const std::string& path, const Plan& plan,
                                             std::vector<Notice>& notices) {
  return detail::models_in(path, detail::drawn(plan), notices);
}

WVGUARD_ENTRY std::vector<SavedGuard> load_guards(const std::string& path, FileRole role, const Plan& plan,
                                                  std::vector<Notice>& notices, const Requirements& asked) {
  if (role != FileRole::sites && role != FileRole::existing && role != FileRole::guards)
    throw BadOption("role", "this kind of file holds no guards");
  std::vector<SavedGuard> guards;
  detail::OwnLenses lenses(detail::drawn(plan), asked, path, notices);
  for (const Feature& feature : detail::rules_in(path, role, *detail::drawn(plan).file, notices)) {
    const std::size_t first = guards.size();
    for (const detail::Points& ring : feature.shape.rings) {
      for (const RationalPoint& point : ring) guards.push_back({{{}, point, {}, {}}, feature.shape.polygon});
    }
    const std::optional<Model> model =
        role == FileRole::sites || guards.size() == first ? std::nullopt : lenses.of(feature);
    for (std::size_t i = first; i < guards.size(); ++i) guards[i].model = model;
    for (const auto& [point, degrees, sector] : feature.headings) {
      guards[first + point].camera.heading = degrees;
      guards[first + point].camera.sector = sector;
    }
  }
  const detail::DrawnPlan& drawing = detail::drawn(plan);
  if (!drawing.file->is_cad || drawing.file->plan_count > 1 || plan.is_terrain) return guards;
  if (const std::size_t moved = detail::move_back_onto_walls(guards, drawing); moved > 0)
    notices.push_back({path, "moved " + detail::counted(moved, "point") +
                                 " by their last digits, onto the walls that they missed"});
  return guards;
}

WVGUARD_ENTRY void save(const std::string& path, const std::string& content) {
  detail::write_file(path, content);
}

WVGUARD_ENTRY bool would_overwrite(const std::string& output, const std::string& input) {
  std::vector<std::string> files = detail::files_of(input);
  if (const auto picture = detail::picture_named_by(input)) files.push_back(*picture);
  return std::any_of(files.begin(), files.end(),
                     [&](const std::string& file) { return detail::is_same_file(output, file); });
}

}  // namespace wvguard::io
