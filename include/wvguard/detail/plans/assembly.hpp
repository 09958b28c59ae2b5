// Puts the shapes of a file, and of further files of obstacles, together as plans.
#pragma once

#include <wvguard/detail/plans/building_parts.hpp>

#include <algorithm>

namespace wvguard::detail {

/// There must be a part that is no wall.
inline DrawnPart& largest_polygon(std::vector<DrawnPart>& parts) {
  std::vector<Rational> areas(parts.size());
  std::transform(parts.begin(), parts.end(), areas.begin(), [](const DrawnPart& part) {
    return part.role == FloorPart::wall ? -1 : CGAL::abs(area_of(part.rings[0]));
  });
  return parts[std::max_element(areas.begin(), areas.end()) - areas.begin()];
}

/// Returns whether the other polygons would take some area from the largest, as its obstacles.
inline bool largest_holds_others(const std::vector<io::Shape>& shapes) {
  std::vector<DrawnPart> parts;
  for (const io::Shape& shape : shapes) {
    if (!shape.error && shapes.size() > 1) parts.push_back({FloorPart::obstacle, shape.rings});
  }
  if (parts.empty()) return false;
  DrawnPart& largest = largest_polygon(parts);
  largest.role = FloorPart::outline;
  const auto box_of = [](const DrawnPart& part) {
    return CGAL::bbox_2(part.rings[0].begin(), part.rings[0].end());
  };
  const CGAL::Bbox_2 box = box_of(largest);
  std::vector<DrawnPart> near{largest};
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(near), [&](const DrawnPart& part) {
    return &part != &largest && CGAL::do_overlap(box, box_of(part));
  });
  const auto area_with = [](const std::vector<DrawnPart>& some) {
    FloorOptions options;
    options.repair = true;
    const Floor<RationalKernel> floor = floor_from(some, options);
    Rational area = 0;
    for (const ExactPolygon& part : floor.parts()) area += area_of(part);
    return area;
  };
  try {
    return near.size() > 1 && area_with(near) < area_with({largest});
  } catch (const Error&) {
    return false;  // They make no floor together either.
  }
}

inline std::vector<DrawnPart> one_floor_in(Source& source) {
  const bool has_outline =
      source.count(io::Geometry::polygon) > 0 && !(source.is_cad && source.count(io::Geometry::line) > 0);
  std::vector<DrawnPart> parts = source.take_parts();
  if (has_outline) largest_polygon(parts).role = FloorPart::outline;
  if (source.is_picture) {
    for (DrawnPart& part : parts) part.role = FloorPart::outline;
  }
  return parts;
}

inline std::vector<io::Shape> separate_shapes_in(Source& source, const io::LoadOptions& options) {
  if (!options.as_terrain && !options.strict && source.count(io::Geometry::line) == 1 &&
      source.count(io::Geometry::polygon) == 0) {
    source.make_closed_lines_polygons();
    if (source.count(io::Geometry::line) == 0)
      source.note({"the only shape is a closed line, which is read as a polygon"});
  }
  const bool has_walls = !options.as_terrain && source.count(io::Geometry::line) > 0;
  std::vector<io::Shape> shapes = source.take_shapes();
  if (shapes.empty() && has_walls)
    source.refuse(
        " holds no polygon; --building finds the floor of an architect's drawing, and with --floor, all "
        "lines are walls that enclose it");
  if (shapes.empty()) source.refuse(options.as_terrain ? " holds no profile" : " holds no polygon");
  if (has_walls) source.note({"with --floor or --building, the lines are walls"});
  if (!options.as_terrain && largest_holds_others(shapes))
    source.note(
        {"some polygons lie inside the largest, and each is answered as if it were alone; with --floor, they "
         "are its obstacles"});
  return shapes;
}

inline void require_consistent(const io::LoadOptions& options) {
  if (options.as_terrain && (options.as_floor || options.as_building || !options.obstacle_files.empty()))
    throw BadOption("as_terrain", "a terrain is no floor, and has no obstacles");
  if (options.as_building && options.strict)
    throw BadOption("--strict", "--building cannot do without mending");
  if (!options.as_building && (options.gap || options.doors != Doors::open))
    throw BadOption(options.gap ? "--gap" : "--doors", "it needs --building");
}

inline PlanFile file_of(const std::string& path, const Source& source, const io::LoadOptions& options) {
  const io::Drawing& drawing = source.drawing;
  const bool fits = std::all_of(drawing.features.begin(), drawing.features.end(), [](const io::Feature& f) {
    return f.shape.rings.empty() || f.shape.rings[0].empty() || fits_globe(f.shape.rings[0][0]);
  });
  return {path,
          options,
          drawing.geographic,
          drawing.guessed_geographic,
          drawing.crs,
          options.as_terrain ? ReferenceSystem() : source.reference,
          source.is_cad,
          fits,
          stated_units(source, options)};
}

/// With `keeps_notices`, the plans carry a copy of the notices.
inline std::vector<io::Plan> assembled(const std::string& path, io::LoadOptions options,
                                       std::vector<io::Notice>& notices, bool keeps_notices) {
  require_consistent(options);
  const long first_notice = count_of(notices);
  std::deque<Source> sources;
  Source& source = sources.emplace_back(path, io::FileRole::plan, options, notices);
  options.as_floor = options.as_floor || source.is_picture;
  if (options.inside && !options.as_floor && !options.as_building)
    throw BadOption("--inside", "it needs --building or --floor");
  const auto file = std::make_shared<PlanFile>(file_of(path, source, options));
  for (const std::string& more : options.obstacle_files)
    sources.emplace_back(more, io::FileRole::obstacles, options, notices);
  remember_layers(sources, *file);
  keep_named_layers(sources, options, file->unused);
  if (options.as_terrain) note_curvature(source, file->units);
  if (!options.as_building) settle_unit(source, *file);
  std::vector<DrawnPart> common = options.as_building ? building_parts_in(source, *file)
                                  : options.as_floor  ? one_floor_in(source)
                                                      : std::vector<DrawnPart>();
  file->layers = source.layers();
  file->speck_count = source.speck_count;
  std::vector<io::Shape> shapes = options.as_floor || options.as_building
                                      ? std::vector<io::Shape>(1)
                                      : separate_shapes_in(source, options);
  for (auto more = sources.begin() + 1; more != sources.end(); ++more) {
    more->align_with(*file);
    if (more->is_cad) more->make_closed_lines_polygons();
    append(common, more->take_parts());
    file->layers.merge(more->layers());
  }
  std::vector<io::Plan> plans(file->plan_count = shapes.size());
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const auto plan = std::make_shared<DrawnPlan>();
    plan->file = file;
    plan->error = shapes[i].error;
    if (options.as_terrain && shapes[i].rings.size() > 1) {
      plan->course = std::move(shapes[i].rings.back());
      shapes[i].rings.pop_back();
    }
    if (!shapes[i].rings.empty()) plan->parts.push_back({FloorPart::outline, std::move(shapes[i].rings)});
    append(plan->parts, common);
    plans[i].index = i;
    plans[i].name = shapes[i].name;
    plans[i].is_terrain = options.as_terrain;
    plans[i].is_geographic = file->geographic;
    Access::data(plans[i]) = plan;
  }
  for (auto notice = notices.begin() + first_notice; notice != notices.end(); ++notice) {
    if (keeps_notices) file->notices.push_back(*notice);
    if (notice->is_warning) file->warnings.push_back(notice->text);
  }
  return plans;
}

}  // namespace wvguard::detail
