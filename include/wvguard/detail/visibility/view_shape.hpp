// The outline and the windows of a view, still symbolic.
#pragma once

#include <wvguard/detail/visibility/ray.hpp>
#include <wvguard/detail/visibility/sights.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

/// A corner is a mesh vertex if that is set. Otherwise, if `wall` is set, it is where the ray through the
/// vertex `limit` hits that wall. Otherwise it is the eye.
struct ViewCorner {
  int vertex = none, wall = none, limit = none;
};

/// A window runs away from the eye, through the interior, from one touch of the boundary to the next.
struct WindowShape {
  Spot near, far;
  bool pocket_on_left;
};

class ViewShape {
 public:
  ViewShape(const Place& eye, Expansion& expansion) : mesh_(expansion.mesh()), eye_(eye) {
    const std::vector<Sight> sights = sights_from(eye, expansion);
    corners_.reserve(2 * sights.size());
    ViewCorner last = end_of(sights.back());
    for (const Sight& sight : sights) {
      const ViewCorner start = corner_on(sight.wall, mesh_.origin(sight.wall), sight.right);
      if (start.vertex == none || start.vertex != last.vertex) connect(last, start);
      last = end_of(sight);
      if (!is_steiner(last)) corners_.push_back(last);
    }
  }

  const Place& eye() const { return eye_; }
  /// The corners are in counterclockwise order. If rings touch at the eye, the outline passes through the eye
  /// more than once.
  const std::vector<ViewCorner>& corners() const { return corners_; }
  /// Returns a vertex on each ray from the eye along which the outline runs.
  const std::vector<int>& radials() const { return radials_; }

  Spot spot_of(const ViewCorner& corner) const {
    if (corner.wall != none) return spot_at(crossing(mesh_.line(corner.wall), ray_through(corner.limit)));
    return corner.vertex != none ? mesh_.spot(corner.vertex) : eye_.spot;
  }

  std::vector<WindowShape> windows() const {
    std::vector<WindowShape> shapes;
    shapes.reserve(windows_.size());
    for (const auto& [near, far, pocket_on_left] : windows_)
      shapes.push_back({spot_of(near), spot_of(far), pocket_on_left});
    return shapes;
  }

 private:
  struct Opening {
    ViewCorner near, far;
    bool pocket_on_left;
  };

  Line ray_through(int vertex) const { return {&eye_.spot, &mesh_.spot(vertex)}; }
  bool is_steiner(const ViewCorner& corner) const {
    return corner.vertex != none && mesh_.is_steiner(corner.vertex);
  }

  ViewCorner corner_on(int wall, int end, int limit) const {
    if (end == limit || side(ray_through(limit), mesh_.spot(end)) == 0) return {end, none, end};
    return {none, wall, limit};
  }
  ViewCorner end_of(const Sight& sight) const {
    return corner_on(sight.wall, mesh_.target(sight.wall), sight.left);
  }

  void connect(const ViewCorner& from, const ViewCorner& to) {
    // A Steiner point is a corner only where the outline turns onto or off a ray.
    if (is_steiner(from)) corners_.push_back(from);
    const Spot& a = mesh_.spot(from.limit);
    const Spot& b = mesh_.spot(to.limit);
    const int direction = compare_xy(eye_.spot, a);
    if (orientation(eye_.spot, a, b) != 0 || compare_xy(eye_.spot, b) != direction) {
      const ViewCorner eye{eye_.vertex};
      walk_ray(eye, from, false);
      walk_ray(eye, to, true);
    } else if (from.vertex != none && (to.vertex == none || compare_xy(a, b) == direction)) {
      walk_ray(from, to, true);
    } else {
      walk_ray(to, from, false);
    }
  }

  void walk_ray(const ViewCorner& near, const ViewCorner& far, bool outwards) {
    radials_.push_back(far.limit);
    const auto first = static_cast<long>(corners_.size());
    Ray ray(mesh_, near.vertex != none ? place_at_vertex(mesh_, near.vertex) : eye_, ray_through(far.limit));
    ViewCorner last = near;
    while (const auto touch = ray.advance()) {
      const bool arrived = touch->vertex == none || touch->vertex == far.vertex;
      const ViewCorner stop = arrived ? far : ViewCorner{touch->vertex};
      if (!touch->along_wall) windows_.push_back({last, stop, !outwards});
      if (arrived) break;
      if (!is_steiner(stop)) corners_.push_back(stop);
      last = stop;
    }
    if (!outwards) std::reverse(corners_.begin() + first, corners_.end());
    corners_.push_back(outwards ? far : near);
  }

  const Mesh& mesh_;
  Place eye_;
  std::vector<ViewCorner> corners_;
  std::vector<Opening> windows_;
  std::vector<int> radials_;
};

}  // namespace wvguard::detail
