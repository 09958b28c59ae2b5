// What a file holds, whatever its format.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/rational.hpp>

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::io {

/// Past these, reading ends with a ParseError.
inline constexpr std::size_t max_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_vertices = 5'000'000;
inline constexpr std::size_t max_rings = 500'000;
inline constexpr std::size_t max_digits = 5000;
inline constexpr int max_exponent = 1000;
inline constexpr std::size_t max_nesting = 64;

/// What to look for in a file. That also decides what a bare list of points stands for.
enum class Content { polygons, profiles, points };

enum class Rings { one, several };
enum class Coordinates { planar, degrees };

/// Each of these settles what a file may leave open.
struct ReadOptions {
  Content content = Content::polygons;
  /// It is '.' or ','. By default a table's own numbers tell.
  std::optional<char> decimal_mark{};
  /// A table's two columns of coordinates, or its one of geometries: by title, or by number from 1.
  std::vector<std::string> columns{};
  /// Whether blank lines, comments and ids divide a list of points into several rings.
  std::optional<Rings> rings{};
  std::optional<Coordinates> coordinates{};
  /// Whether shapes of any kind are welcome. Then `content` only says what a bare list of points is.
  bool any_geometry = false;
};

struct Shape {
  /// It is UTF-8, and empty if the file gives none.
  std::string name;
  /// A polygon's outer ring and then its obstacles, as written; otherwise one list of points.
  std::vector<std::vector<RationalPoint>> rings;
  /// For saved guards: the number of the polygon that they belong to.
  std::optional<std::size_t> polygon;
  /// This is set instead of the rings if this shape is faulty and the rest of the file is not.
  std::optional<ParseError> error;
};

struct Document {
  std::vector<Shape> shapes;
  /// What was skipped or assumed.
  std::vector<std::string> notices;
  /// Whether x and y are longitude and latitude.
  bool geographic = false;
};

enum class Geometry { polygon, line, points };

/// Which way a saved camera looks.
struct Heading {
  /// The index of that camera among the feature's points.
  std::size_t point;
  double degrees;
  /// The right and the left side of its field.
  std::optional<std::array<RationalKernel::Vector_2, 2>> sector;
};

/// A column or a key that says what a camera is, or what a target needs. Its text has not been checked.
struct Property {
  /// The title is as the file has it, and may name a unit.
  std::string title, text;
  char decimal_mark = '.';

  bool operator==(const Property& other) const { return title == other.title && text == other.text; }
};

/// The keys are "model", "fov", "range" and "pixels" for cameras, and "density" and "times" for targets.
using Properties = std::map<std::string, Property>;

struct Feature {
  Shape shape;
  Geometry geometry = Geometry::polygon;
  /// It comes from the drawing's layer, or from a column or property called `layer`.
  std::string layer;
  /// The line of the text at which it starts, from 1.
  std::size_t line = 0;
  std::vector<Heading> headings{};
  /// They are read only if ReadOptions::content is `points`.
  Properties properties{};
};

/// Like a Document, with shapes of all kinds.
struct Drawing {
  std::vector<Feature> features;
  std::vector<std::string> notices;
  bool geographic = false;
  /// Whether `geographic` is a guess, since neither the file nor the options said.
  bool guessed_geographic = true;
  /// The reference system, as GeoJSON's `crs` member; empty if the file names none.
  std::string crs;
};

}  // namespace wvguard::io

namespace wvguard::detail {

inline io::Geometry geometry_for(io::Content content) {
  if (content == io::Content::polygons) return io::Geometry::polygon;
  return content == io::Content::profiles ? io::Geometry::line : io::Geometry::points;
}

}  // namespace wvguard::detail
