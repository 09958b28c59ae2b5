// Finds which of many places an eye sees. As in closed_sight.hpp, a sight line may graze corners.
#pragma once

#include <wvguard/detail/coverage/range.hpp>
#include <wvguard/detail/visibility/closed_sight.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

class PlacesInSight {
 public:
  /// The places must outlive it.
  PlacesInSight(const Mesh& mesh, const std::vector<Place>& places) : mesh_(mesh), places_(places) {
    const std::vector<int> by_x = order_by(count_of(places), [&](int p) { return places[p].spot.x; });
    in_triangle_ = Lists<int>::bucketed(mesh.triangle_count(), [&](const auto& put) {
      for (const int p : by_x) for_triangles_at(mesh, places[p], [&](int triangle) { put(triangle, p); });
    });
  }

  /// Returns the indices of the places in sight, ascending.
  std::vector<int> seen_from(const Place& eye, const Range& range, Expansion& expansion) const {
    struct WedgeCollector : VertexCollector {
      using VertexCollector::VertexCollector;
      std::vector<Wedge> wedges;
      void wedge(const Wedge& part) { wedges.push_back(part); }
    } found(mesh_, range.outer_reach(), eye.spot);
    expansion.from_place(eye, found);
    std::vector<int> seen;
    const auto take_from = [&](int triangle, const auto& is_seen) {
      for (const int p : near(triangle, eye.spot, range)) {
        if (is_seen(places_[p].spot) && range.reaches(eye.spot, places_[p].spot)) seen.push_back(p);
      }
    };
    for (const Wedge& wedge : found.wedges) {
      take_from(wedge.triangle, [&](const Spot& spot) {
        return (wedge.right == none || orientation(eye.spot, mesh_.spot(wedge.right), spot) >= 0) &&
               (wedge.left == none || orientation(eye.spot, mesh_.spot(wedge.left), spot) <= 0);
      });
    }
    for (const int vertex : found.finish_with_thin_rays(mesh_, eye)) {
      const Line ray{&eye.spot, &mesh_.spot(vertex)};
      for (const int triangle : Ray::triangles_along(mesh_, vertex, ray))
        take_from(triangle,
                  [&](const Spot& spot) { return side(ray, spot) == 0 && sees_closed(mesh_, eye, spot); });
    }
    sort_unique_below(seen, count_of(places_));
    return seen;
  }

 private:
  /// Returns the places in a triangle, except those whose x alone puts them out of range.
  Span<int> near(int triangle, const Spot& eye, const Range& range) const {
    const Span<int> all = in_triangle_[triangle];
    if (!range.is_limited()) return all;
    const auto first_past = [&](double offset) {
      return std::partition_point(all.begin(), all.end(), [&](int p) {
        return static_cast<double>(places_[p].spot.x - eye.x) < offset;
      });
    };
    return {first_past(-range.outer_reach()), first_past(range.outer_reach())};
  }

  const Mesh& mesh_;
  const std::vector<Place>& places_;
  Lists<int> in_triangle_;  // Each list is in order of x.
};

}  // namespace wvguard::detail
