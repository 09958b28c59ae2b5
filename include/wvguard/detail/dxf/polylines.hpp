// Polylines, with their arcs and widths.
#pragma once

#include <wvguard/detail/dxf/curves.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail::dxf {

/// A vertex of a polyline, and the edge that leads on from it.
struct Vertex {
  Xyz at;
  double bulge, start_width, end_width;
};

/// Takes the groups of one vertex, and the widths that hold if it has none.
inline Vertex vertex_in(const Groups& groups, double start_width = 0, double end_width = 0) {
  const auto width = [&](int code, double otherwise) {
    return groups.number(code) != 0 ? groups.number(code) : otherwise;
  };
  return {point_in(groups, 10), groups.number(42), width(40, start_width), width(41, end_width)};
}

/// Replaces arcs by straight edges. A closed line ends with its first point.
inline std::vector<Vertex> straightened(std::vector<Vertex> vertices, bool is_closed) {
  if (is_closed && !vertices.empty() && !(vertices.front().at == vertices.back().at))
    vertices.push_back(vertices.front());
  std::vector<Vertex> straight;
  for (int v = 0; v + 1 < count_of(vertices) && straight.size() <= io::max_vertices; ++v) {
    const auto [from, bulge, start_width, end_width] = vertices[v];
    const Path edge = edge_of(from, vertices[v + 1].at, bulge);
    const double growth = (end_width - start_width) / (count_of(edge) - 1);
    for (int i = 0; i + 1 < count_of(edge); ++i)
      straight.push_back({edge[i], 0, start_width + i * growth, start_width + (i + 1) * growth});
  }
  if (!vertices.empty()) straight.push_back(vertices.back());
  return straight;
}

inline Path path_of(const std::vector<Vertex>& vertices) {
  Path path;
  for (const Vertex& vertex : vertices) path.push_back(vertex.at);
  return path;
}

/// Returns a convex polygon for each edge that has a width. Where two edges are equally wide, theirs meet in
/// a mitre.
inline std::vector<Path> bodies_of(std::vector<Vertex> line) {
  // A point that repeats has its last copy's widths.
  std::reverse(line.begin(), line.end());
  line.erase(
      std::unique(line.begin(), line.end(), [](const Vertex& a, const Vertex& b) { return a.at == b.at; }),
      line.end());
  std::reverse(line.begin(), line.end());
  const int edges = count_of(line) - 1;
  const auto left_of = [&](int e) { return (line[e + 1].at - line[e].at).to_left().unit(); };
  // This is the step to the left side of the edge `own`, at the joint between two edges.
  const auto side_at = [&](int before, int after, int own, double width) {
    if (line[0].at == line[edges].at)
      std::tie(before, after) = std::pair((before + edges) % edges, after % edges);
    if (before < 0 || after == edges || line[before].end_width != line[after].start_width)
      return left_of(own) * (width / 2);
    const Xyz sum = left_of(before) + left_of(after);
    const double square = sum.x * sum.x + sum.y * sum.y;
    // At a sharper turn than 150 degrees, the mitre would be a long spike.
    return square < 0.27 ? left_of(own) * (width / 2) : sum * (width / square);
  };
  std::vector<Path> bodies;
  for (int e = 0; e < edges; ++e) {
    if (line[e].start_width <= 0 && line[e].end_width <= 0) continue;
    const Xyz start = side_at(e - 1, e, e, line[e].start_width);
    const Xyz end = side_at(e, e + 1, e, line[e].end_width);
    Path& body = bodies.emplace_back(
        Path{line[e].at - start, line[e + 1].at - end, line[e + 1].at + end, line[e].at + start});
    // On a short edge, the two mitres can cross.
    const auto runs_back = [&](const Xyz& step) { return step.cross(left_of(e)).z < 0; };
    if (runs_back(body[1] - body[0])) std::swap(body[0], body[1]);
    if (runs_back(body[2] - body[3])) std::swap(body[2], body[3]);
  }
  return bodies;
}

}  // namespace wvguard::detail::dxf
