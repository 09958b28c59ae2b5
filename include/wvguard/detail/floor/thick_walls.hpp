// Gives walls that are drawn as lines a body: a rectangle for each segment, and a cap or mitre at its ends.
#pragma once

#include <wvguard/detail/floor/overlay.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace wvguard::detail {

class ThickWalls {
 public:
  /// The sides of a slanted wall are rounded to multiples of `step`.
  ThickWalls(const Rational& thickness, const Rational& step) : half_(thickness / 2), step_(step) {}

  /// A free segment gets eight exact corners, which take about 10 kB on their way into a floor. The limit
  /// keeps that below a gigabyte.
  static void require_within_limit(std::size_t segments) {
    constexpr std::size_t limit = 75'000;
    if (segments <= limit) return;
    throw BadFloor("the walls that are drawn as lines have " + std::to_string(segments) +
                   " segments, and the limit is " + std::to_string(limit) +
                   "; leave out furniture, hatching and the like");
  }

  /// Returns counterclockwise loops round the chosen lines. `thin` is the overlay of all the lines.
  std::vector<Stroke> bodies(const std::vector<Stroke>& lines, const Overlay& thin,
                             const std::vector<char>& chosen) const {
    std::vector<Stroke> loops;
    std::vector<std::vector<Arm>> arms(thin.points.size());
    for (int i = 0; i < count_of(lines); ++i) {
      if (chosen[i] == 0) continue;
      const Stroke& line = lines[i];
      const Vector along = line.to - line.from;
      const Vector left = offset_left_of(along);
      add_loop({line.from - left, line.to - left, line.to + left, line.from + left}, line.ring, loops);
      for (const int h : thin.paths[i]) {
        arms[thin.origin(h)].push_back({along, line.ring});
        arms[thin.target(h)].push_back({-along, line.ring});
      }
    }
    for (int v = 0; v < count_of(arms); ++v) add_joint(thin.points[v], arms[v], loops);
    return loops;
  }

 private:
  using Vector = RationalKernel::Vector_2;

  struct Arm {
    Vector along;
    int ring;
  };

  /// Returns the step from a line to the left side of its body. That is exact for a level or upright line,
  /// and otherwise rounded.
  Vector offset_left_of(const Vector& along) const {
    Vector left = along.perpendicular(CGAL::LEFT_TURN) * half_ / length_of(along);
    if (along.x() == 0 || along.y() == 0) return left;
    return {nearest_multiple(left.x(), step_), nearest_multiple(left.y(), step_)};
  }

  static void add_loop(const std::vector<RationalPoint>& corners, int ring, std::vector<Stroke>& loops) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const RationalPoint& next = corners[(i + 1) % corners.size()];
      if (corners[i] != next) loops.push_back({corners[i], next, ring});
    }
  }

  /// Fills the gap of more than half a turn between two arms, if there is one. So a wall that ends on
  /// another does not stick out on its far side.
  void add_joint(const RationalPoint& at, std::vector<Arm>& arms, std::vector<Stroke>& loops) const {
    std::sort(arms.begin(), arms.end(),
              [](const Arm& a, const Arm& b) { return a.along.direction() < b.along.direction(); });
    for (std::size_t i = 0; i < arms.size(); ++i) {
      const Vector& first = arms[i].along;
      const Vector& second = arms[(i + 1) % arms.size()].along;
      const bool free_end = i + 1 == arms.size() && first.direction() == second.direction();
      if (!free_end && CGAL::determinant(first, second) >= 0) continue;
      const Vector a = offset_left_of(first);
      const Vector b = -offset_left_of(second);
      if (first * second > 0) {
        add_loop({at, at + a, at + a + a.perpendicular(CGAL::LEFT_TURN),
                  at + b + b.perpendicular(CGAL::RIGHT_TURN), at + b},
                 arms[i].ring, loops);
        continue;
      }
      // Rounding can move the mitre of two nearly straight arms far away; a bevel then does as well.
      const Vector mitre = a + first * (CGAL::determinant(b - a, second) / CGAL::determinant(first, second));
      if (CGAL::determinant(a, mitre) > 0 && CGAL::determinant(mitre, b) > 0) {
        add_loop({at, at + a, at + mitre, at + b}, arms[i].ring, loops);
      } else if (CGAL::determinant(a, b) > 0) {
        add_loop({at, at + a, at + b}, arms[i].ring, loops);
      }
    }
  }

  Rational half_, step_;
};

}  // namespace wvguard::detail
