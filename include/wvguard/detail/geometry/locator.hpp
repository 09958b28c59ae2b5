// Finds the triangle that holds a point.
#pragma once

#include <wvguard/detail/geometry/triangle_grid.hpp>
#include <wvguard/detail/support/once.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// It keeps a box round each run of consecutive triangles, which lie close together in the mesh. After a few
/// queries it builds a grid, which is faster and gives the same answers.
class Locator {
 public:
  Locator(const Mesh& mesh, const Workers& workers) : boxes_((mesh.triangle_count() + run - 1) / run) {
    workers.for_chunks(mesh.half_edge_count(), 3 * run * 256, [&](int begin, int end) {
      for (int h = begin; h < end; ++h) {
        boxes_[h / (3 * run)] = boxes_[h / (3 * run)].with(mesh.spot(mesh.origin(h)));
      }
    });
  }

  /// Returns the first triangle near the spot that `accept` takes, or `none`.
  template <class Accept>
  int find(const Mesh& mesh, const Spot& spot, const Accept& accept) const {
    constexpr int queries_before_grid = 24;
    if (queries_.load(std::memory_order_relaxed) >= queries_before_grid) {
      const Span<int> near = grid_.get([&] { return TriangleGrid(mesh); }).near(spot);
      const int* found = std::find_if(near.begin(), near.end(), accept);
      return found == near.end() ? none : *found;
    }
    ++queries_;
    for (int i = 0; i < count_of(boxes_); ++i) {
      const Box& box = boxes_[i];
      if (spot.x < box.left || spot.x > box.right || spot.y < box.bottom || spot.y > box.top) continue;
      for (int t = i * run; t < std::min((i + 1) * run, mesh.triangle_count()); ++t) {
        if (accept(t)) return t;
      }
    }
    return none;
  }

  /// Visits at least the triangles that a segment meets.
  template <class Visit>
  void for_triangles_near(const Mesh& mesh, const Line& segment, const Visit& visit) const {
    const auto [left, right] = std::minmax(segment.from->x, segment.to->x);
    const auto [bottom, top] = std::minmax(segment.from->y, segment.to->y);
    const Box reach{left, right, bottom, top};
    const auto meets = [&](const Box& box) {
      return box.left <= reach.right && box.right >= reach.left && box.bottom <= reach.top &&
             box.top >= reach.bottom;
    };
    for (int i = 0; i < count_of(boxes_); ++i) {
      for (int t = i * run; meets(boxes_[i]) && t < std::min((i + 1) * run, mesh.triangle_count()); ++t) {
        Box box;
        for (int h = 3 * t; h < 3 * t + 3; ++h) box = box.with(mesh.spot(mesh.origin(h)));
        if (meets(box)) visit(t);
      }
    }
  }

  /// Returns nothing if the spot lies outside the polygon.
  std::optional<Place> locate(const Mesh& mesh, const Spot& spot) const {
    const int triangle = find(mesh, spot, [&](int t) {
      return side(mesh.line(3 * t), spot) >= 0 && side(mesh.line(3 * t + 1), spot) >= 0 &&
             side(mesh.line(3 * t + 2), spot) >= 0;
    });
    if (triangle == none) return std::nullopt;
    return place_in(mesh, triangle, spot);
  }

 private:
  static constexpr int run = 64;
  struct Box {
    std::int64_t left = std::numeric_limits<std::int64_t>::max(), right = 0;
    std::int64_t bottom = std::numeric_limits<std::int64_t>::max(), top = 0;

    Box with(const Spot& spot) const {
      return {std::min(left, spot.x), std::max(right, spot.x), std::min(bottom, spot.y),
              std::max(top, spot.y)};
    }
  };
  std::vector<Box> boxes_;
  mutable std::atomic<int> queries_ = 0;
  Once grid_;
};

}  // namespace wvguard::detail
