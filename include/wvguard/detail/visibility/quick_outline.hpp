// Finds the corners of a view in one pass, for queries. It is faster than ViewShape, but finds no windows,
// and leaves out vertices that they merely graze.
#pragma once

#include <wvguard/detail/visibility/view_shape.hpp>

#include <vector>

namespace wvguard::detail {

class QuickOutline : public Observer {
 public:
  QuickOutline(const Mesh& mesh, const Place& eye)
      : mesh_(mesh), eye_(eye), is_plain_(!on_boundary(mesh, eye)) {
    corners_.reserve(256);
    Expansion(mesh).from_place(eye, *this);
    if (joins(last_, first_)) {
      // The first corner was listed before it was known to be the last too.
      corners_.erase(corners_.begin());
      if (!is_steiner(last_)) corners_.push_back(last_);
    } else {
      leave(first_);
    }
  }

  /// The corners are in counterclockwise order.
  const std::vector<ViewCorner>& corners() const { return corners_; }
  /// Whether the eye is off the walls and in line with no two vertices, so that no corner is left out.
  bool is_plain() const { return is_plain_; }

  void grazed(int /*vertex*/) { is_plain_ = false; }

  void sight(const Sight& seen) {
    const ViewCorner start = corner_on(seen.wall, mesh_.origin(seen.wall), seen.right);
    if (corners_.empty()) {
      corners_.push_back(first_ = start);
    } else if (!joins(last_, start)) {
      leave(start);
      corners_.push_back(start);
    } else if (!is_steiner(last_)) {
      corners_.push_back(last_);
    }
    last_ = corner_on(seen.wall, mesh_.target(seen.wall), seen.left);
  }

 private:
  bool is_steiner(const ViewCorner& corner) const {
    return corner.vertex != none && mesh_.is_steiner(corner.vertex);
  }
  static bool joins(const ViewCorner& a, const ViewCorner& b) {
    return a.vertex != none && a.vertex == b.vertex;
  }

  // The expansion makes a vertex on a limiting ray the limit itself.
  static ViewCorner corner_on(int wall, int end, int limit) {
    return end == limit ? ViewCorner{end, none, end} : ViewCorner{none, wall, limit};
  }

  /// Closes the gap to the next corner. If that lies on another ray than the last, the outline passes through
  /// the eye.
  void leave(const ViewCorner& next) {
    corners_.push_back(last_);
    if (is_plain_) return;
    const Spot& a = mesh_.spot(last_.limit);
    const Spot& b = mesh_.spot(next.limit);
    if (orientation(eye_.spot, a, b) != 0 || compare_xy(eye_.spot, a) != compare_xy(eye_.spot, b))
      corners_.push_back({eye_.vertex});
  }

  const Mesh& mesh_;
  const Place& eye_;
  bool is_plain_;
  ViewCorner first_, last_;
  std::vector<ViewCorner> corners_;
};

}  // namespace wvguard::detail
