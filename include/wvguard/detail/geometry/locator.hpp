// Finds the triangle that holds a point.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Keeps a box round each run of triangles. Runs are compact because of the order of the mesh.
class Locator {
 public:
  Locator(const Mesh& mesh, const Workers& workers) : boxes_((mesh.triangle_count() + run - 1) / run) {
    workers.for_chunks(mesh.half_edge_count(), 3 * run * 256, [&](int begin, int end) {
      for (int h = begin; h < end; ++h) {
        const Spot& spot = mesh.spot(mesh.origin(h));
        Box& box = boxes_[h / (3 * run)];
        box = {std::min(box.left, spot.x), std::max(box.right, spot.x), std::min(box.bottom, spot.y),
               std::max(box.top, spot.y)};
      }
    });
  }

  /// The first triangle that may hold the spot and that `accept` takes, or none.
  template <class Accept>
  int find(const Mesh& mesh, const Spot& spot, const Accept& accept) const {
    for (int i = 0; i < count_of(boxes_); ++i) {
      const Box& box = boxes_[i];
      if (spot.x < box.left || spot.x > box.right || spot.y < box.bottom || spot.y > box.top) continue;
      for (int t = i * run; t < std::min((i + 1) * run, mesh.triangle_count()); ++t) {
        if (accept(t)) return t;
      }
    }
    return none;
  }

  /// Empty if the spot lies outside the polygon.
  std::optional<Place> locate(const Mesh& mesh, const Spot& spot) const {
    const int triangle = find(mesh, spot, [&](int t) {
      return side(mesh.line(3 * t), spot) >= 0 && side(mesh.line(3 * t + 1), spot) >= 0 &&
             side(mesh.line(3 * t + 2), spot) >= 0;
    });
    if (triangle == none) return std::nullopt;
    Place place{spot, none, none, triangle};
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
      if (coincide(mesh.spot(mesh.origin(h)), spot)) return place_at_vertex(mesh, mesh.origin(h));
      if (side(mesh.line(h), spot) == 0) place.half_edge = h;
    }
    return place;
  }

 private:
  static constexpr int run = 64;
  struct Box {
    std::int64_t left = std::numeric_limits<std::int64_t>::max(), right = 0;
    std::int64_t bottom = std::numeric_limits<std::int64_t>::max(), top = 0;
  };
  std::vector<Box> boxes_;
};

}  // namespace wvguard::detail
