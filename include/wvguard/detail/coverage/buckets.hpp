// Finds items near a point quickly. They are filed by triangle, and in a large triangle by a grid of squares
// too.
#pragma once

#include <wvguard/detail/coverage/convex_piece.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

template <class Item>
class Buckets {
 public:
  /// for_near() will look this far. The distance may be infinite.
  Buckets(const Mesh& mesh, double distance) : grids_(mesh.triangle_count()) {
    constexpr double most_squares_across = 256;
    int count = 0;
    for (int t = 0; t < mesh.triangle_count(); ++t) {
      const auto corners = whole_triangle(mesh, t);
      const auto [left, right] = std::minmax({corners[0].start.x, corners[1].start.x, corners[2].start.x});
      const auto [bottom, top] = std::minmax({corners[0].start.y, corners[1].start.y, corners[2].start.y});
      const double scale =
          1 / std::max(1.001 * distance, std::max(right - left, top - bottom) / most_squares_across);
      grids_[t] = {{left, bottom},
                   scale,
                   1 + static_cast<int>((right - left) * scale),
                   1 + static_cast<int>((top - bottom) * scale),
                   count};
      count += grids_[t].width * grids_[t].height;
    }
    buckets_.resize(count);
  }

  void add(int triangle, Rough at, const Item& item) {
    const Grid& grid = grids_[triangle];
    const auto [column, row] = grid.square_of(at);
    buckets_[grid.first + row * grid.width + column].push_back(item);
  }

  /// Visits at least the items of the triangle that were filed within the distance.
  template <class Visit>
  void for_near(int triangle, Rough at, const Visit& visit) const {
    const Grid& grid = grids_[triangle];
    const auto [column, row] = grid.square_of(at);
    for (int y = std::max(row - 1, 0); y <= std::min(row + 1, grid.height - 1); ++y) {
      for (int x = std::max(column - 1, 0); x <= std::min(column + 1, grid.width - 1); ++x) {
        for (const Item& item : buckets_[grid.first + y * grid.width + x]) visit(item);
      }
    }
  }

  template <class Predicate>
  void remove(const Predicate& goes) {
    for (std::vector<Item>& bucket : buckets_) remove_where(bucket, goes);
  }

 private:
  struct Grid {
    Rough origin;
    double scale;
    int width, height, first;

    std::pair<int, int> square_of(Rough at) const {
      return {static_cast<int>(std::clamp((at.x - origin.x) * scale, 0.0, width - 1.0)),
              static_cast<int>(std::clamp((at.y - origin.y) * scale, 0.0, height - 1.0))};
    }
  };

  std::vector<Grid> grids_;
  std::vector<std::vector<Item>> buckets_;
};

}  // namespace wvguard::detail
