// Triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller, 2014), the engine of every view.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/geometry/rough.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// The part of a triangle that an eye sees: between its rays through two vertices.
/// A limit is none where the ray does not cut the triangle.
struct Wedge {
  int triangle, right, left;
};

inline bool is_whole(const Wedge& wedge) { return wedge.right == none && wedge.left == none; }

/// The part of a wall that an eye sees: between its rays through two vertices.
struct Sight {
  int wall, right, left;
};

/// Observers override what they need.
struct Observer {
  static void wedge(const Wedge& /*seen*/) {}
  static void sight(const Sight& /*seen*/) {}
  /// A vertex that is seen with room on both sides.
  static void vertex(int /*seen*/) {}
  /// A vertex on a ray that limits the view already.
  static void grazed(int /*seen*/) {}
  /// Whether to look past a half-edge, which lies behind this many triangles in a row.
  static bool looks_past(int /*depth*/, int /*half_edge*/) { return true; }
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

/// Reports what is seen, counterclockwise, and drops rays of zero width. One object serves one thread.
class Expansion {
 public:
  explicit Expansion(const Mesh& mesh) : mesh_(mesh) { waiting_.reserve(32); }

  const Mesh& mesh() const { return mesh_; }
  /// The work done so far, in edges reached.
  std::size_t steps() const { return steps_; }

  template <class Watcher>
  void from_place(const Place& place, Watcher& watcher) {
    const PlainEye eye(place.spot);
    if (place.vertex != none) {
      for (const int wall : mesh_.walls_from(place.vertex)) {
        for (int h = wall; h >= 0; h = mesh_.turned(h)) {
          watcher.wedge({Mesh::triangle_of(h), none, none});
          through(Mesh::next(h), eye, watcher);
        }
      }
    } else if (place.half_edge != none) {
      for (const int h : {place.half_edge, mesh_.twin(place.half_edge)}) {
        if (h < 0) continue;
        watcher.wedge({Mesh::triangle_of(h), none, none});
        through(Mesh::next(h), eye, watcher);
        through(Mesh::previous(h), eye, watcher);
      }
    } else {
      from_inside(place.triangle, eye, watcher);
    }
  }

  /// The eye lies strictly inside the triangle.
  template <class Eye, class Watcher>
  void from_inside(int triangle, const Eye& eye, Watcher& watcher) {
    watcher.wedge({triangle, none, none});
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
      watcher.vertex(mesh_.origin(h));
      through(h, eye, watcher);
    }
  }

 private:
  struct Beam {
    int exit, right, left, depth;
  };

  template <class Eye, class Watcher>
  void through(int exit, const Eye& eye, Watcher& watcher) {
    Beam beam{exit, mesh_.origin(exit), mesh_.target(exit), 0};
    for (std::size_t steps = 0;; ++steps) {
      const int entry = mesh_.twin(beam.exit);
      if (entry < 0 || !watcher.looks_past(beam.depth, beam.exit)) {
        if (entry < 0) watcher.sight({beam.exit, beam.right, beam.left});
        if (waiting_.empty()) {
          steps_ += steps;
          return;
        }
        beam = waiting_.back();
        waiting_.pop_back();
        continue;
      }
      const int right_exit = Mesh::next(entry);
      const int left_exit = Mesh::previous(entry);
      const int apex = mesh_.origin(left_exit);
      const int from_right = eye.turn(mesh_.spot(beam.right), mesh_.spot(apex));
      const int from_left = from_right <= 0 ? -1 : eye.turn(mesh_.spot(beam.left), mesh_.spot(apex));
      watcher.wedge({Mesh::triangle_of(entry),
                     from_right >= 0 && beam.right == mesh_.origin(right_exit) ? none : beam.right,
                     from_left <= 0 && beam.left == mesh_.origin(entry) ? none : beam.left});
      if (from_right == 0 || from_left == 0) watcher.grazed(apex);
      if (from_right <= 0) {
        beam = {left_exit, from_right == 0 ? apex : beam.right, beam.left, beam.depth + 1};
      } else if (from_left >= 0) {
        beam = {right_exit, beam.right, from_left == 0 ? apex : beam.left, beam.depth + 1};
      } else {
        watcher.vertex(apex);
        waiting_.push_back({left_exit, apex, beam.left, beam.depth + 1});
        beam = {right_exit, beam.right, apex, beam.depth + 1};
      }
    }
  }

  const Mesh& mesh_;
  std::vector<Beam> waiting_;
  std::size_t steps_ = 0;
};

}  // namespace wvguard::detail
