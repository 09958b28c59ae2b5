#include "input.hpp"

#include "files.hpp"
#include "floors.hpp"
#include "gdal.hpp"
#include "notices.hpp"

#include <wvguard/io/read.hpp>

#include <algorithm>
#include <set>

namespace cli {
namespace {

namespace io = wvguard::io;
using Role = Plan::Role;

struct Loaded {
  io::Drawing drawing;
  /// Polygons in a DXF are hatches and fills; its outlines are lines.
  bool is_cad = false;
};

io::Drawing through_gdal(const ForeignFile& file, io::ReadOptions options) {
  if (!options.columns.empty()) throw wvguard::BadOption("--columns", "the file is not a table");
  Conversion conversion = convert_with_gdal(file);
  if (!options.coordinates) options.coordinates = conversion.coordinates;
  io::Drawing drawing =
      conversion.table.empty() ? io::Drawing() : io::read_drawing(conversion.table, options);
  // The lines of that table would mean nothing to the user.
  const auto placeless = [](const std::string& text) {
    return text.substr(text.rfind("line ", 0) == 0 ? text.find(": ") + 2 : 0);
  };
  for (const std::string& notice : drawing.notices) conversion.notices.push_back(placeless(notice));
  drawing.notices = conversion.notices;
  for (io::Feature& feature : drawing.features) {
    feature.line = 0;
    if (auto& error = feature.shape.error)
      static_cast<wvguard::Error&>(*error) = wvguard::Error(placeless(error->what()));
  }
  if (options.content != io::Content::profiles) drawing.crs = conversion.crs;
  return drawing;
}

/// Only the main file is subject to --columns, and saved guards are always UTF-8.
Loaded load(const std::string& path, io::Content content, const Request& request) {
  io::ReadOptions options{content};
  if (!request.decimal_mark.empty()) options.decimal_mark = request.decimal_mark == "comma" ? ',' : '.';
  if (!request.rings.empty()) options.rings = request.rings == "one" ? io::Rings::one : io::Rings::several;
  if (!request.coordinates.empty())
    options.coordinates =
        request.coordinates == "degrees" ? io::Coordinates::degrees : io::Coordinates::planar;
  if (&path == &request.file) options.columns = request.columns;
  options.any_geometry = &path == &request.targets_file;
  const std::string encoding = &path == &request.guards_file ? "" : request.encoding;
  std::string bytes = read_file(path, io::max_bytes);
  try {
    try {
      if (encoding.empty()) return {io::read_drawing(bytes, options)};
      io::refuse_foreign_formats(bytes);
      return {io::read_drawing(to_utf8(std::move(bytes), encoding), options)};
    } catch (const wvguard::ForeignFormat& foreign) {
      if (!gdal_reads(foreign.format)) throw;
      return {
          through_gdal({foreign.format, path, std::move(bytes), encoding, content == io::Content::profiles},
                       options),
          foreign.format == "DXF"};
    }
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(shown(path) + ": " + error.what());
  }
}

void keep_layers(io::Drawing& drawing, const Request& request) {
  std::set<std::string> layers;
  for (const io::Feature& feature : drawing.features) layers.insert(feature.layer);
  layers.erase("");
  std::string names;
  for (const std::string& layer : layers) {
    if (names.size() < 400) names += (names.empty() ? "" : ", ") + layer;
  }
  if (request.layers.empty()) {
    if (layers.size() > 1)
      drawing.notices.push_back("all " + std::to_string(layers.size()) +
                                " layers are read; --layer chooses among " + names);
    return;
  }
  for (const std::string& layer : request.layers) {
    if (layers.count(layer) == 0)
      throw std::runtime_error(shown(request.file) + " has no layer " + layer +
                               (names.empty() ? ", nor any other" : "; it has " + names));
  }
  const auto is_left_out = [&](const io::Feature& f) {
    return std::count(request.layers.begin(), request.layers.end(), f.layer) == 0;
  };
  drawing.features.erase(std::remove_if(drawing.features.begin(), drawing.features.end(), is_left_out),
                         drawing.features.end());
}

std::size_t count_of(const io::Drawing& drawing, io::Geometry geometry) {
  return std::count_if(drawing.features.begin(), drawing.features.end(),
                       [&](const auto& f) { return f.geometry == geometry; });
}

bool is_closed(const io::Shape& line) {
  return !line.error && line.rings[0].size() > 3 && line.rings[0].front() == line.rings[0].back();
}

/// Polygons become obstacles, and lines walls. A floor that lacked a faulty one would be another floor.
std::vector<Plan::Part> parts_in(io::Drawing drawing, const std::string& path) {
  std::vector<Plan::Part> parts;
  std::size_t points = 0;
  for (io::Feature& feature : drawing.features) {
    if (feature.geometry == io::Geometry::points) {
      points += feature.shape.error ? 1 : feature.shape.rings[0].size();
    } else if (feature.shape.error) {
      throw std::runtime_error(shown(path) + ": " + feature.shape.error->what());
    } else {
      parts.push_back({feature.geometry == io::Geometry::line ? Role::wall : Role::obstacle,
                       std::move(feature.shape.rings)});
    }
  }
  if (points > 0)
    drawing.notices.push_back("skipped " + std::to_string(points) +
                              " of the file's shapes, which are points or text");
  note(path, drawing.notices);
  if (parts.empty()) throw std::runtime_error(shown(path) + " holds no polygon and no line");
  return parts;
}

Plan floor_in(Loaded file, const Request& request) {
  const bool has_outline = count_of(file.drawing, io::Geometry::polygon) > 0 &&
                           !(file.is_cad && count_of(file.drawing, io::Geometry::line) > 0);
  Plan plan{{}, {}, parts_in(std::move(file.drawing), request.file)};
  if (has_outline) largest_polygon(plan.parts).role = Role::outline;
  return plan;
}

std::vector<Plan> shapes_in(io::Drawing drawing, const Request& request) {
  const std::size_t lines = request.terrain ? 0 : count_of(drawing, io::Geometry::line);
  if (lines == 1 && count_of(drawing, io::Geometry::polygon) == 0 && !request.strict) {
    for (io::Feature& feature : drawing.features) {
      if (feature.geometry != io::Geometry::line || !is_closed(feature.shape)) continue;
      feature.geometry = io::Geometry::polygon;
      drawing.notices.emplace_back("the only shape is a closed line, which is read as a polygon");
    }
  }
  const bool has_walls = !request.terrain && count_of(drawing, io::Geometry::line) > 0;
  io::Document document =
      io::select(std::move(drawing), request.terrain ? io::Content::profiles : io::Content::polygons);
  note(request.file, document.notices);
  if (document.shapes.empty()) {
    throw std::runtime_error(shown(request.file) + " holds no " + (request.terrain ? "profile" : "polygon") +
                             (has_walls ? "; with --floor, its lines are walls that enclose the floor" : ""));
  }
  std::vector<Plan> plans;
  plans.reserve(document.shapes.size());
  for (io::Shape& shape : document.shapes) {
    plans.push_back({shape.name, shape.error, {}});
    if (!shape.error) plans.back().parts.push_back({Role::outline, std::move(shape.rings)});
  }
  if (has_walls) note(request.file, {"with --floor, the lines are walls"});
  if (!request.terrain && largest_holds_others(plans))
    note(request.file, {"some polygons lie inside the largest, and each is answered as if it were alone; "
                        "with --floor, they are its obstacles"});
  return plans;
}

/// A faulty shape spoils the file. With `only`, shapes of other kinds are skipped with a notice.
std::vector<io::Feature> features_in(const std::string& path, io::Content content,
                                     std::optional<io::Geometry> only, const Request& request) {
  if (path.empty()) return {};
  Loaded file = load(path, content, request);
  std::vector<io::Feature> features;
  io::Drawing others{{}, std::move(file.drawing.notices), false, false, {}};
  for (io::Feature& feature : file.drawing.features) {
    const bool is_outline = feature.geometry == io::Geometry::line && is_closed(feature.shape);
    if (is_outline && (only == io::Geometry::polygon || (file.is_cad && !only)))
      feature.geometry = io::Geometry::polygon;
    if (only == io::Geometry::polygon && feature.geometry == io::Geometry::line)
      throw std::runtime_error(shown(path) + ": --forbid takes polygons; draw one round the line");
    const bool is_wanted = feature.geometry == only.value_or(feature.geometry);
    if (is_wanted && feature.shape.error)
      throw std::runtime_error(shown(path) + ": " + feature.shape.error->what());
    (is_wanted ? features : others.features).push_back(std::move(feature));
  }
  // A run that placed no guard saves an empty list.
  const bool may_be_empty =
      others.features.empty() && (&path == &request.guards_file || &path == &request.existing_file);
  note(path, io::select(std::move(others), content).notices);
  if (features.empty() && !may_be_empty)
    throw std::runtime_error(shown(path) + " holds no " +
                             (only == io::Geometry::polygon ? "polygon"
                              : only                        ? "point"
                                                            : "shape"));
  return features;
}

SavedGuards guards_in(const std::string& path, const Request& request) {
  SavedGuards guards;
  for (const io::Feature& feature : features_in(path, io::Content::points, io::Geometry::points, request)) {
    const std::size_t first = guards.size();
    for (const auto& ring : feature.shape.rings) {
      for (const Point& point : ring) guards.push_back({{{}, point, {}, {}}, feature.shape.polygon});
    }
    for (const auto& [point, degrees, sector] : feature.headings)
      guards[first + point].first = {{}, guards[first + point].first.point, degrees, sector};
    if (!feature.headings.empty() && !request.field && &path != &request.sites_file && first == 0)
      note(path, {"its guards have headings, but without --fov they see all round"});
  }
  return guards;
}

Rules rules_of(const Request& request) {
  Rules rules{{},
              features_in(request.forbid_file, io::Content::polygons, io::Geometry::polygon, request),
              features_in(request.targets_file, io::Content::points, std::nullopt, request),
              guards_in(request.existing_file, request),
              guards_in(request.guards_file, request)};
  for (const auto& [site, polygon] : guards_in(request.sites_file, request))
    rules.sites.push_back(site.point);
  return rules;
}

}  // namespace

Input load_input(const Request& request) {
  Loaded file = load(request.file, request.terrain ? io::Content::profiles : io::Content::polygons, request);
  keep_layers(file.drawing, request);
  Input input{
      {}, rules_of(request), file.drawing.geographic, file.drawing.guessed_geographic, file.drawing.crs};
  if (request.floor) {
    input.plans.push_back(floor_in(std::move(file), request));
  } else {
    input.plans = shapes_in(std::move(file.drawing), request);
  }
  for (const std::string& path : request.obstacle_files) {
    Loaded more = load(path, io::Content::polygons, request);
    for (io::Feature& feature : more.drawing.features) {
      if (more.is_cad && feature.geometry == io::Geometry::line && is_closed(feature.shape))
        feature.geometry = io::Geometry::polygon;
    }
    const std::vector<Plan::Part> parts = parts_in(std::move(more.drawing), path);
    for (Plan& plan : input.plans) plan.parts.insert(plan.parts.end(), parts.begin(), parts.end());
  }
  return input;
}

}  // namespace cli
