// Loads a picture, or a ROS map with its picture, as the outlines of its floor.
#pragma once

#include <wvguard/detail/io/plain_words.hpp>
#include <wvguard/detail/io/sketch.hpp>
#include <wvguard/detail/maps/pgm.hpp>
#include <wvguard/detail/maps/ros_map.hpp>
#include <wvguard/detail/plans/drawn_parts.hpp>
#include <wvguard/detail/plans/files.hpp>
#include <wvguard/io/plan.hpp>

#ifdef WVGUARD_WITH_MAPS
#include <wvguard/detail/maps/png.hpp>
#include <wvguard/detail/maps/yaml.hpp>
#endif

#include <cmath>
#include <string>

namespace wvguard::detail {

#ifdef WVGUARD_WITH_MAPS
inline Grid read_png(std::string_view bytes, const FloorShades& shades) {
  return PngReader::read(bytes, shades);
}
#else
inline constexpr const char* needs_maps = "which needs a wvguard that was built with libpng and libyaml";
inline Grid read_png(std::string_view /*bytes*/, const FloorShades& /*shades*/) {
  throw ForeignFormat("PNG", needs_maps);
}
inline MapKeys read_yaml_keys(std::string_view /*text*/) { throw ForeignFormat("a ROS map", needs_maps); }
#endif

// starts_with() takes its pattern in lower case.
inline bool is_png(std::string_view bytes) { return starts_with(bytes, "\x89png"); }

/// A table may start with "P2" too, so unless a line ends after "P5", the name of the file must agree.
inline bool is_pgm(const std::string& path, std::string_view bytes) {
  return starts_like_pgm(bytes) &&
         (starts_with(bytes, "p5\n") || is_one_of(fs::path(path).extension().string(), {".pgm", ".pnm"}));
}

inline bool is_named_yaml(const std::string& path) {
  return is_one_of(fs::path(path).extension().string(), {".yaml", ".yml"});
}

/// Unless its name says so, the key of its picture must start a line, and so must that of its resolution.
inline bool is_ros_map(const std::string& path, std::string_view bytes) {
  const auto has_key = [&](const std::string& key) {
    return starts_with(bytes, key) || bytes.find('\n' + key) != std::string_view::npos;
  };
  if (is_named_yaml(path)) return bytes.find("image") != std::string_view::npos;
  constexpr std::size_t longest = 1U << 12U;
  return bytes.size() <= longest && has_key("image:") && has_key("resolution:");
}

inline std::string picture_of(const RosMap& map, const std::string& yaml_path) {
  return (fs::absolute(yaml_path).parent_path() / map.image).lexically_normal().string();
}

/// `metres_a_pixel` decides what a speck is, and `place` takes each point from pixels to the file's
/// coordinates.
template <class Place>
Sketch sketch_of(const Grid& grid, const Rational& metres_a_pixel, const io::LoadOptions& options,
                 const Place& place) {
  if (std::count(grid.is_floor.begin(), grid.is_floor.end(), 1) == 0)
    throw BadFloor("no pixel is floor; dark, grey and transparent ones are not");
  const TracedGrid traced = trace_grid(grid, metres_a_pixel, {{0, 0}, options.least_area});
  const auto placed = [&](const RationalPoint& point) {
    return place(RationalPoint(point.x() / metres_a_pixel, point.y() / metres_a_pixel));
  };
  Sketch sketch;
  sketch.is_picture = true;
  sketch.speck_count = traced.specks.size();
  sketch.drawing.guessed_geographic = false;
  for (const ExactPolygon& part : traced.parts) {
    std::vector<Points>& rings = sketch.drawing.features.emplace_back().shape.rings = rings_of(part);
    for (Points& ring : rings) std::transform(ring.begin(), ring.end(), ring.begin(), placed);
  }
  if (traced.specks.empty()) return sketch;
  Rational area = 0;
  for (const Speck& speck : traced.specks) area += speck.area;
  const Speck& largest = *std::max_element(traced.specks.begin(), traced.specks.end(),
                                           [](const Speck& a, const Speck& b) { return a.area < b.area; });
  sketch.drawing.notices.push_back("left out " + counted(traced.specks.size(), "speck") + " of floor, with " +
                                   rounded_words(area) + " m² in all; the largest is at " +
                                   describe(placed(largest.where)) + ", and --least-area sets the limit");
  return sketch;
}

/// Its coordinates are pixels, from the lower left corner.
inline Sketch read_picture(std::string_view bytes, const io::LoadOptions& options) {
  if (!options.unit)
    throw ForeignFormat(is_png(bytes) ? "PNG" : "PGM",
                        "a picture; if its floor is white, give the size of a pixel, as in --unit 0.05m");
  if (*options.unit <= 0) throw BadOption("--unit", "it must be a positive length");
  const Grid grid = is_png(bytes) ? read_png(bytes, white_shades()) : read_pgm(bytes, white_shades());
  return sketch_of(grid, *options.unit, options, [](const RationalPoint& pixel) { return pixel; });
}

inline Grid grid_of(const RosMap& map, const std::string& yaml_path) {
  const std::string path = picture_of(map, yaml_path);
  const std::string bytes = read_file(path, io::max_bytes);
  try {
    if (is_png(bytes)) return read_png(bytes, map.shades);
    if (starts_like_pgm(bytes)) return read_pgm(bytes, map.shades);
    throw BadFile("this is neither PNG nor PGM; save it as one of those");
  } catch (Error& error) {
    reword(error, path + ": " + error.what());
    throw;
  }
}

/// Its coordinates are the map's own, in metres.
inline Sketch read_ros_map(const std::string& path, std::string_view bytes, const io::LoadOptions& options) {
  const RosMap map(read_yaml_keys(bytes));
  if (options.unit && *options.unit != 1)
    throw BadOption("--unit", "a ROS map is in metres, and states its resolution");
  // Short decimals keep the corners exact and cheap.
  const auto rounded = [](double part) { return Rational(std::round(part * 1e7)) / 10'000'000; };
  const Vector east = Vector(rounded(std::cos(map.yaw)), rounded(std::sin(map.yaw))) * map.resolution;
  Sketch sketch = sketch_of(grid_of(map, path), map.resolution, options, [&](const RationalPoint& pixel) {
    return map.origin + east * pixel.x() + east.perpendicular(CGAL::LEFT_TURN) * pixel.y();
  });
  sketch.units = Units::both(1, "as in any ROS map");
  append(sketch.drawing.notices, map.notices);
  if (map.yaw != 0)
    sketch.drawing.notices.push_back("the map is turned by the " + words_for(map.yaw) +
                                     " radians of its origin, which some parts of ROS ignore");
  return sketch;
}

/// Returns nothing if the file is neither a picture nor a ROS map.
inline std::optional<Sketch> read_as_picture(const std::string& path, std::string_view bytes,
                                             const io::LoadOptions& options) {
  const bool is_picture = is_png(bytes) || is_pgm(path, bytes);
  if (!is_picture && !is_ros_map(path, bytes)) {
    if (options.least_area) throw BadOption("--least-area", "it is only for pictures and ROS maps");
    return std::nullopt;
  }
  if (options.as_terrain || options.as_building)
    throw BadOption(options.as_terrain ? "--terrain" : "--building", "a picture is always read as a floor");
  return is_picture ? read_picture(bytes, options) : read_ros_map(path, bytes, options);
}

/// Returns the picture that a file names, if that file is a sound ROS map.
inline std::optional<std::string> picture_named_by(const std::string& path) try {
  if (!is_named_yaml(path) || !fs::is_regular_file(path)) return std::nullopt;
  return picture_of(RosMap(read_yaml_keys(read_file(path, io::max_bytes))), path);
} catch (const std::runtime_error&) {
  return std::nullopt;  // Loading it will say what is wrong.
}

}  // namespace wvguard::detail
