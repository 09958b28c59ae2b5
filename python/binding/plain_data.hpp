// Turns the library's results into dicts with the same members. The package makes its classes from those.
#pragma once

#include "points.hpp"

#include <wvguard/floor_from_grid.hpp>
#include <wvguard/io/report.hpp>

#include <optional>
#include <vector>

namespace binding {

using namespace py::literals;

template <class Item>
py::list plain(const std::vector<Item>& items);
template <class Item>
py::object plain(const std::optional<Item>& item);

inline Rings plain(const CGAL::Polygon_with_holes_2<K>& polygon) {
  Rings rings{{polygon.outer_boundary().container()}};
  for (const auto& hole : polygon.holes()) rings.push_back({hole.container()});
  return rings;
}
inline Points plain(const std::vector<RationalPoint>& points) { return {points}; }
inline Buffer plain(const std::vector<RoundedPoint>& points) { return buffer_of(points); }
inline py::tuple plain(const K::Segment_2& segment) {
  return py::make_tuple(segment.source(), segment.target());
}
inline py::str plain(const std::string& text) { return text_of(text); }

inline py::dict plain(const io::Notice& notice) {
  return py::dict("file"_a = text_of(notice.file), "text"_a = text_of(notice.text),
                  "kind"_a = text_of(notice.kind), "is_warning"_a = notice.is_warning);
}

inline py::dict plain(const Base<K>& base) {
  return py::dict("edge"_a = base.edge, "source"_a = base.source, "target"_a = base.target);
}

inline py::dict plain(const Guard<K>& guard) {
  return py::dict("vertex"_a = guard.vertex, "point"_a = guard.point, "stage"_a = to_string(guard.stage));
}

inline py::dict plain(const Result<K>& result) {
  return py::dict("guards"_a = plain(result.guards), "lower_bound"_a = result.lower_bound,
                  "optimal"_a = result.optimal, "stopped_early"_a = result.stopped_early,
                  "kind"_a = to_string(result.kind), "base"_a = plain(result.base),
                  "witnesses"_a = result.witnesses);
}

inline py::dict plain(const Window<K>& window) {
  return py::dict("segment"_a = plain(window.segment), "pocket_on_left"_a = window.pocket_on_left,
                  "kind"_a = window.kind ? to_string(*window.kind) : nullptr,
                  "touches_base"_a = window.touches_base);
}

inline py::dict plain(const Pocket<K>& pocket) {
  return py::dict("region"_a = plain(pocket.region), "windows"_a = pocket.windows);
}

inline py::dict plain(const View<K>& view) {
  return py::dict("polygon"_a = plain(view.polygon.container()), "windows"_a = plain(view.windows),
                  "pockets"_a = plain(view.pockets), "base"_a = plain(view.base));
}

inline py::dict plain(const HoleSide<K>& side) {
  return py::dict("segment"_a = plain(side.segment), "edge"_a = side.edge, "guard"_a = side.guard,
                  "window"_a = plain(side.window));
}

inline py::dict plain(const Hole<K>& hole) {
  return py::dict("region"_a = plain(hole.region), "area"_a = hole.area, "sides"_a = plain(hole.sides));
}

inline py::dict plain(const Verification<K>& found) {
  return py::dict("covered"_a = found.covered, "boundary_covered"_a = found.boundary_covered,
                  "holes"_a = plain(found.holes), "hole_area"_a = found.hole_area,
                  "base"_a = plain(found.base));
}

inline py::dict plain(const GuardedTriangle<K>& guarded) {
  const auto& [corners, guard] = guarded;
  return py::dict("triangle"_a = Points{{corners[0], corners[1], corners[2]}}, "guard"_a = guard);
}

inline py::dict plain(const Completion<K>& completion) {
  return py::dict("added"_a = completion.added, "triangles"_a = plain(completion.triangles),
                  "base"_a = plain(completion.base));
}

inline py::dict plain(const Model& model) {
  return py::dict("name"_a = text_of(model.name), "price"_a = model.price, "field"_a = model.field,
                  "range"_a = model.range ? std::optional(model.range->value()) : std::nullopt,
                  "pixels"_a = model.pixels);
}

inline py::dict plain(const Camera<K>& camera) {
  return py::dict("vertex"_a = camera.vertex, "point"_a = camera.point, "heading"_a = camera.heading,
                  "sector"_a = camera.sector);
}

inline py::dict plain(const io::SavedGuard& saved) {
  return py::dict("camera"_a = plain(saved.camera), "plan"_a = saved.plan, "model"_a = plain(saved.model));
}

inline py::tuple plain(const Region& region) {
  return py::make_tuple(region.dimension(), plain(region.rings()), region.density(), region.times());
}

inline py::dict plain(const Coverage& coverage) {
  return py::dict("covered"_a = coverage.covered, "walls_covered"_a = coverage.walls_covered,
                  "seen_share"_a = coverage.seen_share, "unseen"_a = plain(coverage.unseen),
                  "outside"_a = coverage.outside, "misplaced"_a = coverage.misplaced);
}

inline py::dict plain(const SetAside& unused) {
  return py::dict("model"_a = unused.model, "beaten_by"_a = unused.beaten_by);
}

inline py::dict plain(const CameraPlan<K>& plan) {
  return py::dict("cameras"_a = plain(plan.cameras), "lower_bound"_a = plan.lower_bound,
                  "optimal"_a = plan.optimal, "stopped_early"_a = plan.stopped_early,
                  "coverage"_a = plain(plan.coverage), "shortfall"_a = to_string(plan.shortfall),
                  "reachable_share"_a = plan.reachable_share, "seen_share_bound"_a = plan.seen_share_bound,
                  "models"_a = plain(plan.models), "cost"_a = plan.cost, "cost_bound"_a = plan.cost_bound,
                  "set_aside"_a = plain(plan.set_aside));
}

inline py::dict plain(const Mend& mend) {
  return py::dict("kind"_a = static_cast<int>(mend.kind), "ring"_a = mend.ring, "where"_a = mend.where);
}

inline py::dict plain(const Survey& survey) {
  return py::dict("bridges"_a = plain(survey.bridges), "gap"_a = survey.gap,
                  "door_count"_a = survey.door_count, "building_count"_a = survey.building_count,
                  "has_frame"_a = survey.has_frame, "stray_share"_a = survey.stray_share,
                  "doubtful_places"_a = survey.doubtful_places, "wider_gap"_a = survey.wider_gap);
}

inline py::dict plain(const Floor<K>& floor) {
  return py::dict("mends"_a = plain(floor.mends()), "wall_thickness"_a = floor.wall_thickness(),
                  "left_out"_a = plain(floor.left_out()), "survey"_a = plain(floor.survey()));
}

inline py::dict plain(const Speck& speck) { return py::dict("where"_a = speck.where, "area"_a = speck.area); }

template <class Item>
py::list plain(const std::vector<Item>& items) {
  py::list list;
  for (const Item& item : items) list.append(plain(item));
  return list;
}

template <class Item>
py::object plain(const std::optional<Item>& item) {
  return item ? py::object(plain(*item)) : py::none();
}

/// Takes a result with its report.
template <class Found>
py::tuple reported(const std::pair<Found, io::Report>& answer) {
  return py::make_tuple(plain(answer.first), answer.second);
}

}  // namespace binding
