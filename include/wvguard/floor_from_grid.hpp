// Floors from grids of pixels, such as a robot's map.
#pragma once

#include <wvguard/floor.hpp>
#include <wvguard/length.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// Past these, a BadFloor is thrown. Corners are counted along the pixels, before they are straightened.
inline constexpr std::size_t max_pixels = std::size_t{8192} * 8192;
inline constexpr std::size_t max_pixel_corners = 1'000'000;

struct Grid {
  std::size_t width = 0, height = 0;
  /// It has the pixels row by row, from the top. Zero is not floor.
  std::vector<unsigned char> is_floor{};
};

struct GridOptions {
  /// This is where the lower left corner of the grid lies.
  RationalPoint origin{0, 0};
  /// Parts of the floor that are smaller than this are specks, and are left out. docs/input.md gives the
  /// default, which suits a resolution in metres.
  std::optional<Rational> least_area{};

  // These are as in FloorOptions.
  bool largest_part_only = false;
  std::optional<RationalPoint> inside{};
  unsigned threads = 1;
};

struct Speck {
  /// The middle of one of its pixels.
  RationalPoint where;
  Rational area;
};

namespace detail {
struct TracedGrid {
  std::vector<CGAL::Polygon_with_holes_2<RationalKernel>> parts;
  std::vector<Speck> specks;
};
WVGUARD_ENTRY TracedGrid trace_grid(const Grid& grid, const Rational& resolution, const GridOptions& options);
}  // namespace detail

/// A Floor that knows what was left out of its grid.
class GridFloor : public Floor<RationalKernel> {
 public:
  GridFloor(detail::TracedGrid traced, const GridOptions& options)
      : Floor(outlines_of(traced), floor_options_of(options)), specks_(std::move(traced.specks)) {}

  const std::vector<Speck>& specks() const { return specks_; }

 private:
  static FloorPlan<RationalKernel> outlines_of(const detail::TracedGrid& traced) {
    FloorPlan<RationalKernel> plan;
    for (const Part& part : traced.parts) plan.add_outline(part);
    return plan;
  }

  static FloorOptions floor_options_of(const GridOptions& given) {
    FloorOptions options;
    options.largest_part_only = given.largest_part_only;
    options.inside = given.inside;
    options.threads = given.threads;
    return options;
  }

  std::vector<Speck> specks_;
};

/// Returns the floor of a grid whose pixels are `resolution` wide. Its outlines are straightened to within
/// one pixel, and only ever towards the floor. So it lies within the floor's pixels, no wall is opened, and
/// no passage is closed. Pixels that share only a corner are not joined. Throws BadFloor or BadOption. It
/// takes time in proportion to the pixels, and then that of make_floor().
inline GridFloor floor_from_grid(const Grid& grid, const Length& resolution,
                                 const GridOptions& options = {}) {
  return {detail::trace_grid(grid, resolution.value(), options), options};
}

/// Takes a range of rows of equal length, the top one first. A pixel is floor if it converts to true.
template <class Rows>
GridFloor floor_from_grid(const Rows& rows, const Length& resolution, const GridOptions& options = {}) {
  Grid grid;
  for (const auto& row : rows) {
    for (const auto& pixel : row)
      grid.is_floor.push_back(static_cast<unsigned char>(static_cast<bool>(pixel)));
    if (++grid.height == 1) grid.width = grid.is_floor.size();
    if (grid.is_floor.size() != grid.width * grid.height)
      throw BadOption("grid", "row " + std::to_string(grid.height - 1) + " is not as long as the first");
  }
  return floor_from_grid(grid, resolution, options);
}

namespace detail {
/// Readers call this before they decode a picture.
inline void require_few_pixels(std::size_t width, std::size_t height) {
  if (width > max_pixels || height > max_pixels || width * height > max_pixels)
    throw BadFloor("the grid has " + std::to_string(width) + " by " + std::to_string(height) +
                   " pixels, and the limit is " + std::to_string(max_pixels) + " in all");
}
}  // namespace detail

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/floor_from_grid.ipp>
#endif
