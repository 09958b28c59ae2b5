// Segments laid over each other: one triangulation in which they cross exactly.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/errors.hpp>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include <numeric>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Each costs about a kilobyte.
inline constexpr std::size_t max_crossings = 500'000;

/// A directed segment of some length.
struct Stroke {
  RationalPoint from, to;
  int ring = none;  // of the input, that it stems from
  int edge = none;  // of the input, that it lies on
};

/// Triangles as in a Mesh. They reach beyond all strokes, to half-edges that have no twin.
struct Overlay {
  std::vector<RationalPoint> points;
  std::vector<HalfEdge> half_edges;
  /// For each stroke, the half-edges along it.
  Lists<int> paths;

  int triangle_count() const { return count_of(half_edges) / 3; }
  int origin(int h) const { return half_edges[h].origin; }
  int target(int h) const { return origin(Mesh::next(h)); }
  int twin(int h) const { return half_edges[h].twin; }
  static int left_of(int h) { return Mesh::triangle_of(h); }
  int right_of(int h) const { return Mesh::triangle_of(twin(h)); }

  /// Walks from the outside into all triangles that `enter(half-edge of the next triangle)` allows.
  template <class Enter>
  std::vector<char> flood(const Enter& enter) const {
    int outside = 0;
    while (twin(outside) != none) ++outside;
    std::vector<char> reached(triangle_count(), 0);
    std::vector<int> stack{left_of(outside)};
    reached[stack.back()] = 1;
    while (!stack.empty()) {
      const int triangle = stack.back();
      stack.pop_back();
      for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
        if (twin(h) == none || reached[right_of(h)] != 0 || !enter(twin(h))) continue;
        reached[stack.emplace_back(right_of(h))] = 1;
      }
    }
    return reached;
  }

  /// How often the strokes from `first` to before `last`, which form closed loops, wind round each triangle.
  std::vector<int> windings(int first, int last) const {
    std::vector<int> rise(half_edges.size(), 0);
    for (int stroke = first; stroke < last; ++stroke) {
      for (const int h : paths[stroke]) ++rise[h];
    }
    std::vector<int> winding(triangle_count(), 0);
    flood([&](int h) {
      winding[left_of(h)] = winding[right_of(h)] + rise[h] - rise[twin(h)];
      return true;
    });
    return winding;
  }
};

/// K has exact constructions. It is a parameter so that only programs that build floors compile this.
template <class K>
class Overlayer {
 public:
  /// There is at least one stroke.
  static Overlay overlay(const std::vector<Stroke>& strokes) {
    Overlayer builder;
    const std::vector<Vertex> ends = builder.insert_points(strokes);
    const std::size_t limit = builder.cdt_.number_of_vertices() + max_crossings;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
      builder.cdt_.insert_constraint(ends[2 * i], ends[2 * i + 1]);
      if (builder.cdt_.number_of_vertices() <= limit) continue;
      throw BadFloor("the edges cross more often than the limit of " + std::to_string(max_crossings));
    }
    Overlay result = builder.flattened();
    for (std::size_t i = 0; i < strokes.size(); ++i) builder.add_path(ends[2 * i], ends[2 * i + 1], result);
    return result;
  }

 private:
  using Point = typename K::Point_2;
  using Cdt = CGAL::Constrained_Delaunay_triangulation_2<
      K,
      CGAL::Triangulation_data_structure_2<
          CGAL::Triangulation_vertex_base_with_info_2<int, K>,
          CGAL::Constrained_triangulation_face_base_2<K, CGAL::Triangulation_face_base_with_info_2<int, K>>>,
      CGAL::Exact_intersections_tag>;
  using Vertex = typename Cdt::Vertex_handle;
  using Face = typename Cdt::Face_handle;

  std::vector<Vertex> insert_points(const std::vector<Stroke>& strokes) {
    std::vector<Point> points;
    points.reserve(2 * strokes.size());
    Rational reach = 1;
    for (const Stroke& stroke : strokes) {
      // Sharing a lazy point spares exact comparisons with its copy.
      const bool continues = !points.empty() && (&stroke - 1)->to == stroke.from;
      points.push_back(continues ? Point(points.back()) : to_kernel<K>(stroke.from));
      points.push_back(to_kernel<K>(stroke.to));
      for (const RationalPoint* end : {&stroke.from, &stroke.to})
        reach = std::max({reach, CGAL::abs(end->x()), CGAL::abs(end->y())});
    }
    reach = power_of_two(magnitude(reach) + 1);
    for (const int x : {-1, 1}) {
      for (const int y : {-1, 1}) cdt_.insert(to_kernel<K>(RationalPoint(x * reach, y * reach)));
    }
    using Rough = CGAL::Simple_cartesian<double>;
    std::vector<Rough::Point_2> rough;
    rough.reserve(points.size());
    for (const Point& point : points) rough.emplace_back(point.bbox().xmin(), point.bbox().ymin());
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    CGAL::spatial_sort(
        order.begin(), order.end(),
        CGAL::Spatial_sort_traits_adapter_2<Rough, CGAL::Pointer_property_map<Rough::Point_2>::type>(
            CGAL::make_property_map(rough)));
    std::vector<Vertex> vertices(points.size());
    Face near;
    for (const std::size_t i : order) near = (vertices[i] = cdt_.insert(points[i], near))->face();
    return vertices;
  }

  Overlay flattened() {
    Overlay result;
    for (const Vertex vertex : cdt_.finite_vertex_handles()) {
      vertex->info() = count_of(result.points);
      result.points.push_back(exact(to_input_point(vertex->point())));
    }
    int count = 0;
    for (const Face face : cdt_.all_face_handles()) face->info() = cdt_.is_infinite(face) ? none : count++;
    result.half_edges.reserve(3 * static_cast<std::size_t>(count));
    for (const Face face : cdt_.finite_face_handles()) {
      for (int i = 0; i < 3; ++i) {
        const Face other = face->neighbor(i);
        result.half_edges.push_back({face->vertex(Cdt::ccw(i))->info(),
                                     other->info() == none ? none : 3 * other->info() + other->index(face)});
      }
    }
    return result;
  }

  void add_path(Vertex from, Vertex end, Overlay& result) const {
    while (from != end) {
      Vertex to = end;
      Face face;
      int side = 0;
      if (!cdt_.is_edge(from, end, face, side)) cdt_.includes_edge(from, end, to, face, side);
      const int h = 3 * face->info() + side;
      result.paths.push(result.origin(h) == from->info() ? h : result.twin(h));
      from = to;
    }
    result.paths.close();
  }

  Cdt cdt_;
};

}  // namespace wvguard::detail
