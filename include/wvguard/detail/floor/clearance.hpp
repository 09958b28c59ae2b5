// Measures the free space between walls on a Delaunay triangulation. All lengths are metres.
//
// The walls get so many vertices that the narrowest place of every passage is an edge. The triangulation is
// exact. Its lengths are doubles, since they only choose which triangles become floor.
#pragma once

#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/floor/overlay.hpp>
#include <wvguard/detail/geometry/planar.hpp>
#include <wvguard/detail/support/disjoint_sets.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

class Clearance {
 public:
  /// The strokes before `first_wall` bound an outline, and block nothing. It can measure openings up to
  /// `widest`. There must be a stroke, and the strokes must be within the limits of a building.
  Clearance(Strokes strokes, int first_wall, double widest, const Points& hinges)
      : strokes_(std::move(strokes)) {
    for (const RationalPoint& hinge : hinges) hinges_.push_back(planar(hinge - strokes_[0].from));
    Points extra = points_along_strokes(widest);
    triangulate(extra, first_wall);
    const Points feet = feet_of_corners(widest);
    append(extra, feet);
    if (!feet.empty()) triangulate(extra, first_wall);
  }

  const Strokes& strokes() const { return strokes_; }
  const Overlay& overlay() const { return overlay_; }
  int half_edge_count() const { return count_of(overlay_.half_edges); }
  bool is_wall(int h) const { return is_wall_[h] != 0; }
  /// Returns whether a half-edge has a triangle on both sides, and no wall on it.
  bool is_free(int h) const { return !is_wall(h) && overlay_.twin(h) != none; }
  double length(int h) const { return lengths_[h]; }
  double area(int triangle) const { return cross(step(3 * triangle), step(3 * triangle + 1)) / 2; }

  /// Returns the diameter of the smallest disc round a triangle. In a Delaunay triangulation, the circle
  /// through a triangle's corners holds no vertex of a wall. So the largest of these discs in a room is the
  /// largest that fits in it.
  double disc(int triangle) const {
    const auto [a, b, c] =
        std::array{length(3 * triangle), length(3 * triangle + 1), length(3 * triangle + 2)};
    const double longest = std::max({a, b, c});
    // Near a right angle both values agree, and the longest side needs no division by a tiny area.
    const bool is_acute = a * a + b * b + c * c > 2.001 * longest * longest;
    return is_acute ? a * b * c / (2 * area(triangle)) : longest;
  }

  /// Returns whether a half-edge starts or ends beside the hinge of a door.
  bool is_doorway(int h) const {
    const auto is_near = [&](Planar hinge, int point) {
      return std::norm(hinge - at_[point]) < metres::doorway_depth * metres::doorway_depth;
    };
    return std::any_of(hinges_.begin(), hinges_.end(), [&](Planar hinge) {
      return is_near(hinge, overlay_.origin(h)) || is_near(hinge, overlay_.target(h));
    });
  }

  /// Returns whether the free space is narrower at this edge than on either side of it.
  bool is_neck(int h) const {
    return is_free(h) && !leads_into_corner(h) && !leads_into_corner(overlay_.twin(h));
  }

  /// With this width, spaces() joins triangles across every edge that is no wall.
  static constexpr double any_width = -1;

  /// Groups the triangles into spaces, which walls and necks up to this width divide. Two triangles are only
  /// joined if they have the same `side`.
  DisjointSets spaces(double width, const std::vector<char>& side) const {
    DisjointSets sets(overlay_.triangle_count());
    for (int h = 0; h < half_edge_count(); ++h) {
      if (!is_free(h) || side[Overlay::left_of(h)] != side[overlay_.right_of(h)]) continue;
      if (length(h) > width || leads_into_corner(h)) sets.unite(Overlay::left_of(h), overlay_.right_of(h));
    }
    return sets;
  }

 private:
  Planar step(int h) const { return at_[overlay_.target(h)] - at_[overlay_.origin(h)]; }

  /// Returns whether the half-edge is its triangle's longest, and faces an angle of nearly 90 degrees or
  /// more. Such a triangle lies in a corner of the space before it, and is joined to that however short the
  /// edge is. Along a chain of such triangles the edges only get shorter, so it never leads into another
  /// room.
  bool leads_into_corner(int h) const {
    const double b = length(Mesh::next(h));
    const double c = length(Mesh::next(Mesh::next(h)));
    return length(h) > std::max(b, c) && length(h) * length(h) > 0.999 * (b * b + c * c);
  }

  /// Returns points that halve each stroke until its pieces are short, and two far corners. Those keep the
  /// overlay's box away from the walls.
  Points points_along_strokes(double widest) const {
    const auto [low, high] = box_round(strokes_);
    const Vector margin = Vector(1, 1) * Rational(std::ceil(2 * widest + 1));
    Points points{low - margin, high + margin};
    for (const Stroke& stroke : strokes_) {
      const Vector along = stroke.to - stroke.from;
      int pieces = 1;
      while (std::abs(planar(along)) > metres::vertex_spacing * pieces) pieces *= 2;
      const Vector piece = along / pieces;
      for (int i = 1; i < pieces; ++i) points.push_back((i == 1 ? stroke.from : points.back()) + piece);
    }
    return points;
  }

  /// Returns the points where the ends of strokes are nearest to the strokes that they face.
  Points feet_of_corners(double widest) const {
    std::vector<char> is_corner(at_.size(), 0);
    std::vector<char> is_drawn(half_edge_count(), 0);
    for (int s = 0; s < overlay_.paths.size(); ++s) {
      const Span<int> path = overlay_.paths[s];
      for (const int h : path) is_drawn[h] = is_drawn[overlay_.twin(h)] = 1;
      is_corner[overlay_.origin(path[0])] = is_corner[overlay_.target(path[path.size() - 1])] = 1;
    }
    Points feet;
    for (int h = 0; h < half_edge_count(); ++h) {
      const int apex = overlay_.target(Mesh::next(h));
      if (is_drawn[h] == 0 || is_corner[apex] == 0 || length(Mesh::next(h)) > widest + metres::vertex_spacing)
        continue;
      if (dot(step(h), step(Mesh::next(h))) >= 0 || dot(step(h), step(Mesh::next(Mesh::next(h)))) >= 0)
        continue;
      // A foot that only rounding parts from a corner would leave a stub of the wall beyond it.
      const auto is_at_corner = [&](int end) {
        return is_corner[end] != 0 && std::abs(dot(at_[apex] - at_[end], step(h))) < metres::weld * length(h);
      };
      if (is_at_corner(overlay_.origin(h)) || is_at_corner(overlay_.target(h))) continue;
      const RationalPoint& from = overlay_.points[overlay_.origin(h)];
      const Vector along = overlay_.points[overlay_.target(h)] - from;
      const Rational share = (overlay_.points[apex] - from) * along / along.squared_length();
      if (CGAL::is_positive(share) && CGAL::is_positive(1 - share)) feet.push_back(from + along * share);
    }
    return feet;
  }

  void triangulate(const Points& extra, int first_wall) {
    overlay_ = Overlayer::overlay(strokes_, extra);
    at_.clear();
    for (const RationalPoint& point : overlay_.points) at_.push_back(planar(point - strokes_[0].from));
    lengths_.resize(half_edge_count());
    for (int h = 0; h < half_edge_count(); ++h) lengths_[h] = std::sqrt(dot(step(h), step(h)));
    is_wall_.assign(half_edge_count(), 0);
    for (int s = first_wall; s < count_of(strokes_); ++s) {
      for (const int h : overlay_.paths[s]) is_wall_[h] = is_wall_[overlay_.twin(h)] = 1;
    }
  }

  Strokes strokes_;
  Overlay overlay_;
  std::vector<Planar> at_;  // These are the overlay's points, relative to the first stroke.
  std::vector<Planar> hinges_;
  std::vector<double> lengths_;
  std::vector<char> is_wall_;
};

}  // namespace wvguard::detail
