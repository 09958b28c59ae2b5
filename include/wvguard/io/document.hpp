// What a file holds, whatever its format.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/geometry/rational.hpp>

#include <cstddef>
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

/// What to look for. Geometries of other kinds are skipped with a notice.
enum class Content { polygons, profiles, points };

struct ReadOptions {
  Content content = Content::polygons;
  /// '.' or ','. By default a table's own numbers tell.
  std::optional<char> decimal_mark;
};

struct Shape {
  /// UTF-8; empty if the file gives none.
  std::string name;
  /// A polygon's outer ring and then its obstacles, as written; otherwise one list of points.
  std::vector<std::vector<RationalPoint>> rings;
  /// For saved guards: the number of the polygon that they belong to.
  std::optional<std::size_t> polygon;
  /// Set instead of the rings if this shape is faulty and the rest of the file is not.
  std::optional<ParseError> error;
};

struct Document {
  std::vector<Shape> shapes;
  /// What was skipped or assumed.
  std::vector<std::string> notices;
  /// Whether x and y are longitude and latitude.
  bool geographic = false;
};

}  // namespace wvguard::io
