// Rounds a panel's points to whole numbers for the page's script, and packs them tightly.
#pragma once

#include <wvguard/detail/io/json_text.hpp>
#include <wvguard/detail/reports/panel.hpp>
#include <wvguard/detail/reports/thinning.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// The grid starts at the panel's top left corner, and y runs downwards.
class PageGrid {
 public:
  explicit PageGrid(const Panel& panel) {
    // A step is a pixel at a zoom of about 130. The short side of a long plan gets finer steps, and so do the
    // heights of a terrain, since those are stretched.
    constexpr double long_side = 131072;
    constexpr double shortest_side = 8192;
    const double aspect = panel.is_terrain ? 4 : panel.aspect();
    width = std::round(std::clamp(long_side * aspect, shortest_side, long_side));
    height = std::round(std::clamp(long_side / aspect, shortest_side, long_side));
  }

  Planar point(SquarePoint in_square) const {
    // A forbidden part may reach so far beyond the plan that its corners would overflow.
    const auto whole = [](double value) {
      return std::isnan(value) ? 0 : std::round(std::clamp(value, -1e9, 1e9));
    };
    return {whole(in_square.x * width), whole((1 - in_square.y) * height)};
  }

  std::vector<Planar> points(const SquarePoints& in_square) const {
    std::vector<Planar> path(in_square.size());
    std::transform(in_square.begin(), in_square.end(), path.begin(), [&](SquarePoint p) { return point(p); });
    return path;
  }

  double width, height;
};

/// Returns x and y of the first point, and then of each step to the next. Steps have fewer digits than
/// points.
inline Json packed(const std::vector<Planar>& path) {
  Json numbers = Json::array();
  Planar last;
  for (const Planar point : path) {
    const Planar step = point - std::exchange(last, point);
    numbers.push_back(std::lround(step.real()));
    numbers.push_back(std::lround(step.imag()));
  }
  return numbers;
}

/// Packs each path, without the points that make no visible difference. Empty paths are left out.
inline Json packed(const std::vector<SquarePoints>& paths, const PageGrid& grid) {
  Json list = Json::array();
  for (const SquarePoints& path : paths) {
    if (!path.empty()) list.push_back(packed(thinned(grid.points(path), 1)));
  }
  return list;
}

}  // namespace wvguard::detail
