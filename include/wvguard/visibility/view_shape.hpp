// A view with its points constructed: the outline and the windows.
#pragma once

#include <wvguard/visibility/ray.hpp>
#include <wvguard/visibility/sights.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Runs away from the eye, through the interior, from one touch of the boundary to the next.
struct WindowShape {
  Spot near, far;
  bool pocket_on_left;
};

class ViewShape {
 public:
  ViewShape(const Place& eye, Expansion& expansion) : mesh_(expansion.mesh()) {
    const std::vector<Sight> sights = sights_from(eye, expansion);
    std::vector<std::pair<Place, Place>> stretches;
    stretches.reserve(sights.size());
    for (const Sight& sight : sights) {
      const auto [first, last] = seen_shares(mesh_, eye.spot, sight);
      stretches.emplace_back(place_along(mesh_, sight.wall, first), place_along(mesh_, sight.wall, last));
    }
    const Place* last = &stretches.back().second;
    for (const auto& [start, end] : stretches) {
      if (!coincide(last->spot, start.spot)) connect(eye, *last, start);
      add_corner(end);
      last = &end;
    }
  }

  /// Counterclockwise. Where rings touch at the eye, it passes through the eye more than once.
  const std::vector<Spot>& corners() const { return corners_; }
  const std::vector<WindowShape>& windows() const { return windows_; }
  /// A point on each ray along which the outline runs.
  const std::vector<Spot>& radials() const { return radials_; }

 private:
  void connect(const Place& eye, const Place& from, const Place& to) {
    const int direction = compare_xy(eye.spot, from.spot);
    if (orientation(eye.spot, from.spot, to.spot) != 0 || compare_xy(eye.spot, to.spot) != direction) {
      walk_radially(eye.spot, from, eye, false);
      walk_radially(eye.spot, eye, to, true);
    } else {
      walk_radially(eye.spot, from, to, compare_xy(from.spot, to.spot) == direction);
    }
  }

  void walk_radially(const Spot& eye, const Place& from, const Place& to, bool outwards) {
    const Place& far = outwards ? to : from;
    std::vector<Place> stops{outwards ? from : to};
    radials_.push_back(far.spot);
    Ray ray(mesh_, stops.front(), {&eye, &far.spot});
    while (const auto touch = ray.advance()) {
      const bool arrived = touch->vertex == none || touch->vertex == far.vertex;
      const Place stop = arrived ? far : place_at_vertex(mesh_, touch->vertex);
      if (!touch->along_wall) windows_.push_back({stops.back().spot, stop.spot, !outwards});
      stops.push_back(stop);
      if (arrived) break;
    }
    if (!outwards) std::reverse(stops.begin(), stops.end());
    // A Steiner point is a corner only where the outline turns onto or off a ray.
    if (is_steiner(from) && (corners_.empty() || !coincide(corners_.back(), from.spot))) {
      corners_.push_back(from.spot);
    }
    for (int i = 1; i + 1 < count_of(stops); ++i) add_corner(stops[i]);
    corners_.push_back(to.spot);
  }

  bool is_steiner(const Place& place) const { return place.vertex != none && mesh_.is_steiner(place.vertex); }

  void add_corner(const Place& place) {
    if (!is_steiner(place)) corners_.push_back(place.spot);
  }

  const Mesh& mesh_;
  std::vector<Spot> corners_;
  std::vector<WindowShape> windows_;
  std::vector<Spot> radials_;
};

}  // namespace wvguard::detail
