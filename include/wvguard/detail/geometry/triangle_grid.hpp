// A grid over the polygon that lists, for each of its squares, the triangles that may meet it.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace wvguard::detail {

class TriangleGrid {
 public:
  explicit TriangleGrid(const Mesh& mesh) {
    std::int64_t width = 1;
    std::int64_t height = 1;
    double girth_x = 0;
    double girth_y = 0;
    for (int h = 0; h < mesh.half_edge_count(); ++h) {
      const Line edge = mesh.line(h);
      width = std::max(width, edge.from->x);
      height = std::max(height, edge.from->y);
      girth_x += static_cast<double>(std::abs(edge.to->x - edge.from->x));
      girth_y += static_cast<double>(std::abs(edge.to->y - edge.from->y));
    }
    // The squares grow until they, and the entries of long triangles, are few enough for the size of the
    // mesh.
    const double most = 24.0 * mesh.triangle_count();
    const auto squares = [&] {
      return static_cast<double>((width >> shift_x_) + 1) * static_cast<double>((height >> shift_y_) + 1);
    };
    const auto crossed_x = [&] { return std::ldexp(girth_x, -shift_x_); };
    const auto crossed_y = [&] { return std::ldexp(girth_y, -shift_y_); };
    while (squares() > most || crossed_x() + crossed_y() > 3 * most)
      ++((crossed_x() > crossed_y() && shift_x_ < grid_bits) || shift_y_ == grid_bits + 1 ? shift_x_
                                                                                          : shift_y_);
    columns_ = (width >> shift_x_) + 1;
    rows_ = (height >> shift_y_) + 1;
    triangles_ = Lists<int>::bucketed(static_cast<int>(columns_ * rows_), [&](const auto& put) {
      for (int t = 0; t < mesh.triangle_count(); ++t)
        for_squares_of(mesh, t, [&](int square) { put(square, t); });
    });
  }

  /// Returns the triangles that may hold the spot, ascending.
  Span<int> near(const Spot& spot) const {
    const std::int64_t column = spot.x >> shift_x_;
    const std::int64_t row = spot.y >> shift_y_;
    if (column < 0 || row < 0 || column >= columns_ || row >= rows_) return {nullptr, nullptr};
    return triangles_[static_cast<int>(row * columns_ + column)];
  }

 private:
  /// Visits the squares that a triangle may meet, row by row, with a margin for rounding.
  template <class Visit>
  void for_squares_of(const Mesh& mesh, int t, const Visit& visit) const {
    constexpr double margin = 0x1p14;
    const std::array<const Spot*, 3> corners{mesh.line(3 * t).from, mesh.line(3 * t).to,
                                             mesh.line(3 * t + 1).to};
    const auto [bottom, top] = std::minmax({corners[0]->y, corners[1]->y, corners[2]->y});
    for (std::int64_t row = bottom >> shift_y_; row <= top >> shift_y_; ++row) {
      double left = 0x1p62;
      double right = 0;
      for (int i = 0; i < 3; ++i) {
        const Spot& a = *corners[i];
        const Spot& b = *corners[(i + 1) % 3];
        const std::int64_t low = std::max(std::min(a.y, b.y), (row << shift_y_) - 2);
        const std::int64_t high = std::min(std::max(a.y, b.y), ((row + 1) << shift_y_) + 2);
        if (low > high) continue;
        const auto x_at = [&](std::int64_t y, const Spot& if_level) {
          if (a.y == b.y) return static_cast<double>(if_level.x);
          return static_cast<double>(a.x) + static_cast<double>(b.x - a.x) * (static_cast<double>(y - a.y) /
                                                                              static_cast<double>(b.y - a.y));
        };
        left = std::min({left, x_at(low, a), x_at(high, b)});
        right = std::max({right, x_at(low, a), x_at(high, b)});
      }
      const std::int64_t last = std::min(static_cast<std::int64_t>(right + margin) >> shift_x_, columns_ - 1);
      for (auto column = static_cast<std::int64_t>(std::max(0.0, left - margin)) >> shift_x_; column <= last;
           ++column)
        visit(static_cast<int>(row * columns_ + column));
    }
  }

  int shift_x_ = 20, shift_y_ = 20;
  std::int64_t columns_ = 1, rows_ = 1;
  Lists<int> triangles_;
};

}  // namespace wvguard::detail
