// Triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller, 2014), the engine of every view.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/geometry/rough.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// The part of a triangle that an eye sees. It lies between the eye's rays through two vertices. Such a limit
/// is `none` if its ray does not cut the triangle.
struct Wedge {
  int triangle, right, left;
};

inline bool is_whole(const Wedge& wedge) { return wedge.right == none && wedge.left == none; }

/// The part of a wall that an eye sees. It lies between the eye's rays through two vertices.
struct Sight {
  int wall, right, left;
};

/// An Expansion tells its observer of what it finds. Observers derive from this, and hide the functions that
/// they need.
struct Observer {
  static void wedge(const Wedge& /*seen*/) {}
  static void sight(const Sight& /*seen*/) {}
  /// A vertex that is seen with room on both sides.
  static void vertex(int /*seen*/) {}
  /// A vertex on a ray that limits the view already.
  static void grazed(int /*seen*/) {}
  /// Returns whether to look past a half-edge. The view has crossed `depth` triangles on its way there.
  static bool looks_past(int /*depth*/, int /*half_edge*/) { return true; }
  /// The seen part of a half-edge that it does not look past.
  static void end_of_reach(const Sight& /*seen*/) {}
};

/// Looks no farther than a distance, which may be infinite.
class RangeObserver : public Observer {
 public:
  RangeObserver(const Mesh& mesh, double reach, const Spot& eye)
      : mesh_(mesh), reach_(reach), eye_(rough(eye)) {}

  bool looks_past(int /*depth*/, int half_edge) const {
    if (std::isinf(reach_)) return true;
    const Line edge = mesh_.line(half_edge);
    const Rough start = rough(*edge.from) - eye_;
    const Rough along = rough(edge);
    const Rough foot =
        start + along * std::clamp(-start.dot(along) / std::max(along.dot(along), 1.0), 0.0, 1.0);
    return foot.dot(foot) <= reach_ * reach_ * (1 + 1e-6);
  }

 private:
  const Mesh& mesh_;
  double reach_;
  Rough eye_;
};

class PlainEye {
 public:
  explicit PlainEye(const Spot& at) : at_(at) {}
  int turn(const Spot& a, const Spot& b) const { return orientation(at_, a, b); }

 private:
  const Spot& at_;
};

/// A point moved by ever smaller infinitesimals towards three others, so that it lies on no line.
class NudgedEye {
 public:
  NudgedEye(const Spot& at, const std::array<const Spot*, 3>& towards) : at_(at), towards_(towards) {}
  int turn(const Spot& a, const Spot& b) const {
    const int sign = certain_sign(grid_cross(at_, a, b));
    return BOOST_LIKELY(sign != 0) ? sign : close_turn(a, b);
  }

 private:
  BOOST_NOINLINE int close_turn(const Spot& a, const Spot& b) const {
    int sign = orientation_unfiltered(at_, a, b);
    for (int i = 0; i < 3 && sign == 0; ++i) sign = orientation(*towards_[i], a, b);
    return sign;
  }

  const Spot& at_;
  std::array<const Spot*, 3> towards_;
};

/// Walks outwards from an eye, triangle by triangle, and reports what is seen in counterclockwise order. It
/// drops rays of zero width. Each thread needs its own.
class Expansion {
 public:
  explicit Expansion(const Mesh& mesh) : mesh_(mesh) { waiting_.reserve(32); }

  const Mesh& mesh() const { return mesh_; }
  /// Returns the number of edges that it has reached so far, as a measure of work.
  std::size_t steps() const { return steps_; }

  template <class AnyObserver>
  void from_place(const Place& place, AnyObserver& observer) {
    const PlainEye eye(place.spot);
    if (place.vertex != none) {
      for (const int wall : mesh_.walls_from(place.vertex)) {
        for (int h = wall; h >= 0; h = mesh_.turned(h)) {
          observer.wedge({Mesh::triangle_of(h), none, none});
          through(Mesh::next(h), eye, observer);
        }
      }
    } else if (place.half_edge != none) {
      for (const int h : {place.half_edge, mesh_.twin(place.half_edge)}) {
        if (h < 0) continue;
        observer.wedge({Mesh::triangle_of(h), none, none});
        through(Mesh::next(h), eye, observer);
        through(Mesh::previous(h), eye, observer);
      }
    } else {
      from_inside(place.triangle, eye, observer);
    }
  }

  /// The eye lies strictly inside the triangle.
  template <class Eye, class AnyObserver>
  void from_inside(int triangle, const Eye& eye, AnyObserver& observer) {
    observer.wedge({triangle, none, none});
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
      observer.vertex(mesh_.origin(h));
      through(h, eye, observer);
    }
  }

 private:
  struct Branch {
    int exit, right, left, depth;
  };

  template <class Eye, class AnyObserver>
  void through(int exit, const Eye& eye, AnyObserver& observer) {
    Branch branch{exit, mesh_.origin(exit), mesh_.target(exit), 0};
    for (std::size_t steps = 0;; ++steps) {
      const int entry = mesh_.twin(branch.exit);
      if (entry < 0 || !observer.looks_past(branch.depth, branch.exit)) {
        const Sight seen{branch.exit, branch.right, branch.left};
        entry < 0 ? observer.sight(seen) : observer.end_of_reach(seen);
        if (waiting_.empty()) {
          steps_ += steps;
          return;
        }
        branch = waiting_.back();
        waiting_.pop_back();
        continue;
      }
      const int right_exit = Mesh::next(entry);
      const int left_exit = Mesh::previous(entry);
      const int apex = mesh_.origin(left_exit);
      const int from_right = eye.turn(mesh_.spot(branch.right), mesh_.spot(apex));
      const int from_left = from_right <= 0 ? -1 : eye.turn(mesh_.spot(branch.left), mesh_.spot(apex));
      observer.wedge({Mesh::triangle_of(entry),
                      from_right >= 0 && branch.right == mesh_.origin(right_exit) ? none : branch.right,
                      from_left <= 0 && branch.left == mesh_.origin(entry) ? none : branch.left});
      if (from_right == 0 || from_left == 0) observer.grazed(apex);
      if (from_right <= 0) {
        branch = {left_exit, from_right == 0 ? apex : branch.right, branch.left, branch.depth + 1};
      } else if (from_left >= 0) {
        branch = {right_exit, branch.right, from_left == 0 ? apex : branch.left, branch.depth + 1};
      } else {
        observer.vertex(apex);
        waiting_.push_back({left_exit, apex, branch.left, branch.depth + 1});
        branch = {right_exit, branch.right, apex, branch.depth + 1};
      }
    }
  }

  const Mesh& mesh_;
  std::vector<Branch> waiting_;
  std::size_t steps_ = 0;
};

}  // namespace wvguard::detail
