// Finds where a camera anywhere in a cell might see. It is triangular expansion from a convex patch in place
// of a point, in doubles, and every doubt is settled in favour of seeing.
//
// A ray from the cell that passes through an edge of the mesh stays left of the edge's right end. So from
// there on it keeps to a half-plane, whose rim runs from the cell's leftmost corner past that end. The same
// holds for the left end. Each branch of the walk keeps one such half-plane for each side.
#pragma once

#include <wvguard/detail/pricing/patch.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// The points x with normal . (x - through) >= 0. The normal is about a unit long, or zero for the whole
/// plane.
struct HalfPlane {
  Rough through{}, normal{};

  bool may_hold(Rough point) const { return normal.dot(point - through) >= -patch_error; }
};

/// Each thread needs its own.
class Outlook {
 public:
  explicit Outlook(const Mesh& mesh) : mesh_(mesh) {}

  /// The cell lies in the triangle. It calls `visit(triangle, right, left)`, once or more for each triangle,
  /// so that all that the cell sees of it lies in both half-planes of some call. Returns false if it gave up,
  /// as it may for a large cell among many obstacles.
  template <class Visit>
  bool from(const Patch& cell, int triangle, const Range& range, const Visit& visit) {
    const double reach = range.outer_reach() + cell.box.radius();
    const std::int64_t last_step = steps_ + 1000 + std::int64_t{30} * mesh_.triangle_count();
    visit(triangle, HalfPlane(), HalfPlane());
    waiting_.clear();
    const auto go_on = [&](int exit, const HalfPlane& right, const HalfPlane& left) {
      if (!mesh_.is_wall(exit) && may_pass(cell, reach, exit, right, left))
        waiting_.push_back({exit, right, left});
    };
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) go_on(h, {}, {});
    while (!waiting_.empty()) {
      if (++steps_ > last_step) return false;
      auto [exit, right, left] = waiting_.back();
      waiting_.pop_back();
      const Rough right_end = rough(mesh_.spot(mesh_.origin(exit)));
      const Rough left_end = rough(mesh_.spot(mesh_.target(exit)));
      narrow(cell, right_end, left_end, 1, right);
      narrow(cell, left_end, right_end, -1, left);
      const int entry = mesh_.twin(exit);
      visit(Mesh::triangle_of(entry), right, left);
      go_on(Mesh::next(entry), right, left);
      go_on(Mesh::previous(entry), right, left);
    }
    return true;
  }

  std::int64_t steps() const { return steps_; }

 private:
  struct Branch {
    int exit;
    HalfPlane right, left;
  };

  /// Returns false only if the edge lies outside a half-plane, or out of range, or has its back to the cell.
  bool may_pass(const Patch& cell, double reach, int exit, const HalfPlane& right,
                const HalfPlane& left) const {
    const Rough from = rough(mesh_.spot(mesh_.origin(exit)));
    const Rough to = rough(mesh_.spot(mesh_.target(exit)));
    if (!(right.may_hold(to) || right.may_hold(from)) || !(left.may_hold(from) || left.may_hold(to)))
      return false;
    const Rough along = to - from;
    const Rough start = from - cell.box.centre;
    if (start.dot(start) > reach * reach) {
      const Rough foot =
          start + along * std::clamp(-start.dot(along) / std::max(along.dot(along), 1.0), 0.0, 1.0);
      if (foot.dot(foot) > reach * reach * (1 + 1e-6)) return false;
    }
    // The ends of the edge are rounded too, which turns its line a little.
    const double doubt = 2 * patch_error * (std::abs(along.x) + std::abs(along.y)) + 0x1p72;
    return std::any_of(cell.corners.begin(), cell.corners.end(),
                       [&](Rough corner) { return along.cross(corner - from) >= -doubt; });
  }

  /// Replaces the limit by one through an end of an edge, if that end narrows the view.
  ///
  /// A point beyond the edge is that end, plus some of the way to the other end, plus some multiple of the
  /// step from a point of the cell to that end. So a half-plane through the end holds all such points if its
  /// normal points along each of those. That is checked with room for all errors, and nothing else needs to
  /// be exact.
  static void narrow(const Patch& cell, Rough end, Rough other_end, double sign, HalfPlane& limit) {
    if ((end.x == limit.through.x && end.y == limit.through.y && limit.normal.dot(limit.normal) > 0) ||
        !limit.may_hold(end))
      return;
    Rough ray = end - cell.corners[0];
    for (const Rough corner : cell.corners) {
      if (sign * ray.cross(end - corner) < 0) ray = end - corner;
    }
    ray = ray * (1 / std::max(ray.length(), 1.0));
    const Rough normal = Rough{-ray.y, ray.x} * sign + ray * 1e-6;
    const auto is_behind = [&](Rough corner) { return normal.dot(end - corner) >= 2 * patch_error; };
    if (normal.dot(other_end - end) >= patch_error &&
        std::all_of(cell.corners.begin(), cell.corners.end(), is_behind))
      limit = {end, normal};
  }

  const Mesh& mesh_;
  std::vector<Branch> waiting_;
  std::int64_t steps_ = 0;
};

}  // namespace wvguard::detail
