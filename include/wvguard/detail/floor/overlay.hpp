// Segments laid over each other: one triangulation in which they cross exactly.
#pragma once

#include <wvguard/detail/floor/crossings.hpp>
#include <wvguard/detail/geometry/delaunay.hpp>
#include <wvguard/detail/geometry/frame.hpp>
#include <wvguard/detail/geometry/mesh.hpp>

#include <CGAL/spatial_sort.h>

#include <vector>

namespace wvguard::detail {

/// A directed segment of some length.
struct Stroke {
  RationalPoint from, to;
  int ring = none;  // It stems from this ring of the input.
  int edge = none;  // It lies on this edge of the input.
};
using Strokes = std::vector<Stroke>;

/// Returns the lower and the upper corner. There must be a stroke.
inline std::pair<RationalPoint, RationalPoint> box_round(const Strokes& strokes) {
  std::pair box(strokes[0].from, strokes[0].from);
  for (const Stroke& stroke : strokes) {
    stretch_box(stroke.from, box.first, box.second);
    stretch_box(stroke.to, box.first, box.second);
  }
  return box;
}

/// Triangles that are numbered as in a Mesh. They fill a box round all strokes, whose sides have no twins.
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

  /// Returns a triangle that `is_wanted` marks and that holds the point, perhaps on its rim, or else `none`.
  int triangle_at(const RationalPoint& point, const std::vector<char>& is_wanted) const {
    const auto is_left = [&](int h) {
      return exact_orientation(points[origin(h)], points[target(h)], point) >= 0;
    };
    for (int t = 0; t < triangle_count(); ++t) {
      if (is_wanted[t] != 0 && is_left(3 * t) && is_left(3 * t + 1) && is_left(3 * t + 2)) return t;
    }
    return none;
  }

  /// Returns the rings round the marked triangles, which lie on their left. None of those may touch the box.
  std::vector<Points> rings_round(const std::vector<char>& is_marked) const {
    const auto is_border = [&](int h) { return is_marked[left_of(h)] != 0 && is_marked[right_of(h)] == 0; };
    std::vector<Points> rings;
    std::vector<char> traced(half_edges.size(), 0);
    for (int h = 0; h < count_of(half_edges); ++h) {
      if (traced[h] == 0 && is_border(h)) rings.emplace_back();
      for (int along = h; traced[along] == 0 && is_border(along);) {
        traced[along] = 1;
        const RationalPoint& before = points[origin(along)];
        for (along = Mesh::next(along); !is_border(along);) along = Mesh::next(twin(along));
        if (exact_orientation(before, points[origin(along)], points[target(along)]) != 0)
          rings.back().push_back(points[origin(along)]);
      }
    }
    return rings;
  }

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

  /// Returns how often the strokes from `first` to before `last` wind round each triangle. They must form
  /// closed loops.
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

/// The crossings are found first and inserted as points, so that the triangulation has nothing to construct.
class Overlayer {
 public:
  /// There must be at least one stroke. The `extra` points become vertices too.
  static Overlay overlay(const Strokes& strokes, const Points& extra = {}) {
    std::vector<InputPoint> points;
    std::vector<int> ends;  // For each stroke, this has the positions of its two points.
    for (const Stroke& stroke : strokes) {
      if (points.empty() || *points.back().rational != stroke.from) points.push_back({0, 0, stroke.from});
      points.push_back({0, 0, stroke.to});
      ends.insert(ends.end(), {count_of(points) - 2, count_of(points) - 1});
    }
    for (const RationalPoint& point : extra) points.push_back({0, 0, point});
    const Frame frame(points);
    std::vector<Spot> spots(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) spots[i] = *frame.to_spot(points[i]);

    Overlayer builder;
    const std::vector<Vertex> vertices = builder.insert(spots);
    const auto end_of = [&](std::size_t stroke, int end) { return vertices[ends[2 * stroke + end]]; };
    std::vector<Line> segments(strokes.size());
    for (std::size_t s = 0; s < strokes.size(); ++s)
      segments[s] = {end_of(s, 0)->point().spot, end_of(s, 1)->point().spot};
    std::vector<Spot> more = CrossingFinder::crossings_of(std::move(segments));
    // The corners of a box round everything give each stroke a triangle on both sides.
    constexpr std::int64_t margin = std::int64_t{1} << 50U;
    constexpr std::int64_t far = (std::int64_t{1} << grid_bits) + margin;
    more.insert(more.end(), {{-margin, -margin, {}}, {far, -margin, {}}, {far, far, {}}, {-margin, far, {}}});
    builder.insert(more);
    for (std::size_t s = 0; s < strokes.size(); ++s)
      builder.cdt_.insert_constraint(end_of(s, 0), end_of(s, 1));

    Overlay result;
    const auto number = [&](Vertex vertex, const auto& point_of) {
      if (vertex->info().node != none) return;
      vertex->info().node = count_of(result.points);
      result.points.push_back(point_of());
    };
    for (std::size_t i = 0; i < points.size(); ++i) number(vertices[i], [&] { return *points[i].rational; });
    for (const Vertex vertex : builder.cdt_.finite_vertex_handles())
      number(vertex, [&] { return frame.to_input(exact(*vertex->point().spot)); });
    builder.add_half_edges(result);
    for (std::size_t s = 0; s < strokes.size(); ++s) builder.add_path(end_of(s, 0), end_of(s, 1), result);
    return result;
  }

 private:
  using Vertex = Delaunay::Vertex_handle;
  using Face = Delaunay::Face_handle;

  /// Returns the vertex of each spot. The spots must stay where they are while the triangulation is used.
  std::vector<Vertex> insert(const std::vector<Spot>& spots) {
    std::vector<Delaunay::Point> points(spots.size());
    for (std::size_t i = 0; i < spots.size(); ++i) points[i] = {spots[i].x, spots[i].y, &spots[i]};
    CGAL::spatial_sort(points.begin(), points.end(), DelaunayTraits());
    std::vector<Vertex> vertices(spots.size());
    Face near;
    for (const Delaunay::Point& point : points)
      near = (vertices[point.spot - spots.data()] = cdt_.insert(point, near))->face();
    return vertices;
  }

  void add_half_edges(Overlay& result) {
    int count = 0;
    for (const Face face : cdt_.finite_face_handles()) face->info().index = count++;
    result.half_edges.reserve(3 * static_cast<std::size_t>(count));
    for (const Face face : cdt_.finite_face_handles()) {
      for (int i = 0; i < 3; ++i) {
        const Face other = face->neighbor(i);
        const int twin = other->info().index == none ? none : 3 * other->info().index + other->index(face);
        result.half_edges.push_back({face->vertex(Delaunay::ccw(i))->info().node, twin});
      }
    }
  }

  void add_path(Vertex from, Vertex end, Overlay& result) const {
    while (from != end) {
      Vertex to = end;
      Face face;
      int side = 0;
      if (!cdt_.is_edge(from, end, face, side)) cdt_.includes_edge(from, end, to, face, side);
      const int h = 3 * face->info().index + side;
      result.paths.push(result.origin(h) == from->info().node ? h : result.twin(h));
      from = to;
    }
    result.paths.close();
  }

  Delaunay cdt_;
};

}  // namespace wvguard::detail
