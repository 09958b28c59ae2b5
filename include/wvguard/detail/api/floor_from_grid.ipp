// The engine behind floor_from_grid.hpp.
#pragma once

#include <wvguard/detail/grid/clashes.hpp>
#include <wvguard/detail/grid/pixel_parts.hpp>
#include <wvguard/floor_from_grid.hpp>

#include <algorithm>

namespace wvguard::detail {

/// Returns for each part whether it is too small to keep. By default, a part must be small both in itself and
/// beside the largest, so that neither a closed room nor all of a small grid is lost.
inline std::vector<bool> specks_among(const std::vector<PixelPart>& parts, const Rational& pixel_area,
                                      const std::optional<Rational>& least_area) {
  int largest = 0;
  for (const PixelPart& part : parts) largest = std::max(largest, part.size);
  std::vector<bool> is_speck;
  is_speck.reserve(parts.size());
  for (const PixelPart& part : parts) {
    const Rational area = pixel_area * part.size;
    const auto is_under_one_in = [&](std::int64_t count) { return count * part.size < largest; };
    const bool is_tiny = (area < 1 || part.size < 10) && is_under_one_in(10);
    const bool is_small = area < 4 && is_under_one_in(50);
    is_speck.push_back(least_area ? area < *least_area : is_tiny || is_small);
  }
  return is_speck;
}

WVGUARD_ENTRY TracedGrid trace_grid(const Grid& grid, const Rational& resolution,
                                    const GridOptions& options) {
  require_few_pixels(grid.width, grid.height);
  if (grid.is_floor.size() != grid.width * grid.height)
    throw BadOption("grid", "it must have as many pixels as its width times its height");
  if (resolution <= 0) throw BadOption("resolution", "it must be a positive length");
  if (options.least_area && *options.least_area < 0) throw BadOption("least_area", "it must not be negative");
  const auto point_at = [&, step = resolution / steps_a_pixel](PixelPoint point) {
    return RationalPoint(options.origin.x() + step * point.x, options.origin.y() + step * point.y);
  };
  const PixelParts pixels(grid);
  if (pixels.parts().empty()) throw BadFloor("no pixel is floor");
  const std::vector<bool> is_speck =
      specks_among(pixels.parts(), resolution * resolution, options.least_area);
  std::vector<Staircase> staircases = pixels.staircases_without(is_speck);
  if (staircases.empty()) throw BadFloor("each part of the floor is smaller than the least area");

  TracedGrid traced;
  for (std::size_t part = 0; part < is_speck.size(); ++part) {
    const auto [size, middle] = pixels.parts()[part];
    if (is_speck[part]) traced.specks.push_back({point_at(middle), resolution * resolution * size});
  }
  // The first staircase of each part is its outer one, and the sort keeps it in front.
  sort_by(staircases, [](const Staircase& staircase) { return staircase.part; });
  const std::vector<std::vector<PixelPoint>> rings = straightened(staircases);
  for (std::size_t i = 0; i < rings.size(); ++i) {
    CGAL::Polygon_2<RationalKernel> ring;
    for (const PixelPoint point : rings[i]) ring.push_back(point_at(point));
    if (i == 0 || staircases[i].part != staircases[i - 1].part) {
      traced.parts.emplace_back(ring);
    } else {
      traced.parts.back().add_hole(ring);
    }
  }
  return traced;
}

}  // namespace wvguard::detail
