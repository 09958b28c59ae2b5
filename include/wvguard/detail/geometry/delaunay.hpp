// Lets CGAL's constrained Delaunay triangulation run on our predicates, whatever the caller's kernel.
#pragma once

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace wvguard::detail {

struct DelaunayTraits {
  struct Point_2 {
    std::int64_t x = 0, y = 0;
    const Spot* spot = nullptr;
  };
  using Segment_2 = std::array<Point_2, 2>;
  using Triangle_2 = std::array<Point_2, 3>;
  using Line_2 = Segment_2;
  using FT = double;

  struct Construct_point_2 {
    const Point_2& operator()(const Point_2& p) const { return p; }
  };
  struct Construct_segment_2 {
    Segment_2 operator()(const Point_2& p, const Point_2& q) const { return {p, q}; }
  };
  struct Construct_triangle_2 {
    Triangle_2 operator()(const Point_2& p, const Point_2& q, const Point_2& r) const { return {p, q, r}; }
  };
  struct Less_x_2 {
    bool operator()(const Point_2& p, const Point_2& q) const { return compare_x(*p.spot, *q.spot) < 0; }
  };
  struct Less_y_2 {
    bool operator()(const Point_2& p, const Point_2& q) const { return compare_y(*p.spot, *q.spot) < 0; }
  };
  struct Compare_distance_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q, const Point_2& r) const {
      return CGAL::compare_distance_to_point(exact(*p.spot), exact(*q.spot), exact(*r.spot));
    }
  };
  struct Compare_x_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q) const {
      return static_cast<CGAL::Sign>(compare_x(*p.spot, *q.spot));
    }
  };
  struct Compare_y_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q) const {
      return static_cast<CGAL::Sign>(compare_y(*p.spot, *q.spot));
    }
  };
  struct Compare_xy_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q) const {
      return static_cast<CGAL::Sign>(compare_xy(*p.spot, *q.spot));
    }
  };
  struct Orientation_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q, const Point_2& r) const {
      const int sign = certain_sign(grid_cross(p, q, r));
      return static_cast<CGAL::Sign>(sign != 0 ? sign : orientation_unfiltered(*p.spot, *q.spot, *r.spot));
    }
  };

  // It says "inside" only if that is certain. Each flip is then legal, so flipping ends. A flip that is left
  // out does no harm, because any triangulation gives the same views.
  struct Side_of_oriented_circle_2 {
    CGAL::Sign operator()(const Point_2& p, const Point_2& q, const Point_2& r, const Point_2& s) const {
      const auto px = static_cast<double>(p.x - s.x);
      const auto py = static_cast<double>(p.y - s.y);
      const auto qx = static_cast<double>(q.x - s.x);
      const auto qy = static_cast<double>(q.y - s.y);
      const auto rx = static_cast<double>(r.x - s.x);
      const auto ry = static_cast<double>(r.y - s.y);
      const double pp = px * px + py * py;
      const double qq = qx * qx + qy * qy;
      const double rr = rx * rx + ry * ry;
      const double value = pp * (qx * ry - qy * rx) + qq * (rx * py - ry * px) + rr * (px * qy - py * qx);
      if (value <= 0) return CGAL::ON_NEGATIVE_SIDE;
      const double terms = pp * (std::abs(qx * ry) + std::abs(qy * rx)) +
                           qq * (std::abs(rx * py) + std::abs(ry * px)) +
                           rr * (std::abs(px * qy) + std::abs(py * qx));
      const double reach = std::sqrt(std::max({pp, qq, rr})) + 2;
      const double error =
          0x1p-47 * terms + 64 * reach * reach * reach;  // Both the doubles and the grid round.
      return value > error ? CGAL::ON_POSITIVE_SIDE : CGAL::ON_NEGATIVE_SIDE;
    }
  };

  static Construct_point_2 construct_point_2_object() { return {}; }
  static Construct_segment_2 construct_segment_2_object() { return {}; }
  static Construct_triangle_2 construct_triangle_2_object() { return {}; }
  static Less_x_2 less_x_2_object() { return {}; }
  static Less_y_2 less_y_2_object() { return {}; }
  static Compare_distance_2 compare_distance_2_object() { return {}; }
  static Compare_x_2 compare_x_2_object() { return {}; }
  static Compare_y_2 compare_y_2_object() { return {}; }
  static Compare_xy_2 compare_xy_2_object() { return {}; }
  static Orientation_2 orientation_2_object() { return {}; }
  static Side_of_oriented_circle_2 side_of_oriented_circle_2_object() { return {}; }
};

struct VertexInfo {
  int node = none;
  int ends = 0;  // So many walls end here.
};
struct FaceInfo {
  int index = none;
  /// For each side, the segment of the outline that runs along it with this face on its left.
  std::array<int, 3> wall{none, none, none};
};

/// It throws if two constraints cross anywhere but in a vertex.
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<
    DelaunayTraits,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<VertexInfo, DelaunayTraits>,
        CGAL::Constrained_triangulation_face_base_2<
            DelaunayTraits, CGAL::Triangulation_face_base_with_info_2<FaceInfo, DelaunayTraits>>>,
    CGAL::No_constraint_intersection_requiring_constructions_tag>;

}  // namespace wvguard::detail
