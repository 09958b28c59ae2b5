// Closed visibility, as path planners need it: a sight line may graze corners and run along walls.
#pragma once

#include <wvguard/detail/visibility/expansion.hpp>
#include <wvguard/detail/visibility/ray.hpp>

#include <vector>

namespace wvguard::detail {

/// Both points must lie in the polygon.
inline bool sees_closed(const Mesh& mesh, const Place& from, const Spot& to) {
  const int direction = compare_xy(from.spot, to);
  if (direction == 0) return true;
  Ray ray(mesh, from, {&from.spot, &to});
  while (const auto touch = ray.advance()) {
    if (touch->vertex == none) return side(mesh.line(touch->wall), to) >= 0;
    if (compare_xy(mesh.spot(touch->vertex), to) != direction) return true;
  }
  return false;
}

/// Lists the vertices that an Expansion finds.
struct VertexCollector : RangeObserver {
  using RangeObserver::RangeObserver;
  std::vector<int> seen, in_line;
  void vertex(int v) { seen.push_back(v); }
  void grazed(int v) { in_line.push_back(v); }

  /// Call this once, after the expansion, to add what that misses. The vertices next to the eye are added to
  /// `seen`. A ray of no width starts at a grazed vertex, or where rings touch, and this returns those
  /// vertices, ascending.
  const std::vector<int>& finish_with_thin_rays(const Mesh& mesh, const Place& eye) {
    if (eye.vertex != none || eye.half_edge != none) {
      for_triangles_at(mesh, eye, [&](int t) {
        for (int h = 3 * t; h < 3 * t + 3; ++h) seen.push_back(mesh.origin(h));
      });
    }
    for (int i = 0; i < count_of(seen) && mesh.has_contacts(); ++i) {
      if (mesh.walls_from(seen[i]).size() > 1 && seen[i] != eye.vertex) in_line.push_back(seen[i]);
    }
    sort_unique(in_line);
    return in_line;
  }
};

/// Returns the mesh vertices in sight, in no order and perhaps more than once. It looks only as far as
/// `reach`, but may return some that lie beyond it.
inline std::vector<int> vertices_in_sight(const Mesh& mesh, const Place& eye, double reach) {
  VertexCollector found(mesh, reach, eye.spot);
  found.seen.reserve(256);
  Expansion(mesh).from_place(eye, found);
  const std::vector<int>& starts = found.finish_with_thin_rays(mesh, eye);
  std::vector<char> is_followed(starts.size(), 0);
  for (int i = 0; i < count_of(starts); ++i) {
    if (is_followed[i] != 0) continue;
    const int v = found.seen.emplace_back(starts[i]);
    Ray ray(mesh, place_at_vertex(mesh, v), {&eye.spot, &mesh.spot(v)});
    for (auto touch = ray.advance(); touch && touch->vertex != none; touch = ray.advance()) {
      found.seen.push_back(touch->vertex);
      const auto known = std::lower_bound(starts.begin(), starts.end(), touch->vertex);
      if (known != starts.end() && *known == touch->vertex &&
          std::exchange(is_followed[known - starts.begin()], 1) != 0)
        break;
    }
  }
  return std::move(found.seen);
}

}  // namespace wvguard::detail
