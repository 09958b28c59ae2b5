// The area of a view. It is a fan of triangles from the eye to the walls, so no outline is needed.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/visibility/expansion.hpp>

#include <cmath>

namespace wvguard::detail {

class ViewArea : public RangeObserver {
 public:
  /// Lengths are in working units, and the reach may be infinite.
  static double of(const Place& eye, double reach, Expansion& expansion) {
    ViewArea area(expansion.mesh(), eye.spot, reach);
    expansion.from_place(eye, area);
    return area.twice_area_ / 2;
  }

  void sight(const Sight& seen) {
    const Line wall = mesh_.line(seen.wall);
    const auto share_at = [&](int limit) { return rounded_share(wall, {&eye_, &mesh_.spot(limit)}); };
    const double first = seen.right == mesh_.origin(seen.wall) ? 0 : share_at(seen.right);
    const double last = seen.left == mesh_.target(seen.wall) ? 1 : share_at(seen.left);
    const Rough start = rough(Line{&eye_, wall.from});
    twice_area_ += std::isinf(reach_)
                       ? start.cross(rough(wall)) * (last - first)
                       : twice_within_reach(start + rough(wall) * first, start + rough(wall) * last);
  }
  /// An edge beyond the reach hides nothing, so it can stand in for a wall.
  void end_of_reach(const Sight& seen) { sight(seen); }

 private:
  ViewArea(const Mesh& mesh, const Spot& eye, double reach)
      : RangeObserver(mesh, reach, eye), mesh_(mesh), eye_(eye), reach_(reach) {}

  /// Measures the triangle between the eye and these two arms. Its part within reach is a smaller triangle,
  /// with a sector on either side.
  double twice_within_reach(Rough right, Rough left) const {
    const auto [enter, leave] = stretch_in_disc(right, left, reach_);
    const Rough in = right + (left - right) * enter;
    const Rough out = right + (left - right) * leave;
    const auto sector = [&](Rough a, Rough b) { return reach_ * reach_ * std::atan2(a.cross(b), a.dot(b)); };
    return in.cross(out) + (enter > 0 ? sector(right, in) : 0) + (leave < 1 ? sector(out, left) : 0);
  }

  const Mesh& mesh_;
  const Spot& eye_;
  double reach_, twice_area_ = 0;
};

}  // namespace wvguard::detail
