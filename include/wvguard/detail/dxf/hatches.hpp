// The areas that a hatch fills.
#pragma once

#include <wvguard/detail/dxf/polylines.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail::dxf {

inline Path hatch_edge(const Groups& edge) {
  enum { line = 1, circle = 2, ellipse = 3 };
  const int kind = edge.integer(72);
  if (kind == line) return {point_in(edge, 10), point_in(edge, 11)};
  if (kind != circle && kind != ellipse) return spline_of(edge, edge.integer(94), edge.numbers(42));
  const Xyz major = kind == circle ? Xyz{edge.number(40), 0, 0} : point_in(edge, 11);
  const double ratio = kind == circle ? 1 : edge.number(40, 1);
  // The file has true angles, which on an ellipse are not its parameter.
  const auto parameter = [&](int code) {
    const Xyz towards = direction_at(edge.number(code));
    return kind == circle ? edge.number(code) : std::atan2(towards.y, towards.x * ratio) / radians_a_degree;
  };
  // The angles of a clockwise edge count clockwise too.
  const double sense = edge.integer(73, 1) != 0 ? 1 : -1;
  return arc_of(point_in(edge, 10), major, major.to_left() * (ratio * sense), parameter(50),
                sweep_between(parameter(50), parameter(51)));
}

/// Returns a ring, without its first point at the end.
inline Path hatch_loop(const Groups& loop) {
  constexpr unsigned is_polyline = 2;
  if (loop.has_flag(92, is_polyline)) {
    std::vector<Vertex> vertices;
    for (const Groups& vertex : loop.runs_from(10)) vertices.push_back(vertex_in(vertex));
    Path ring = path_of(straightened(vertices, true));
    if (!ring.empty()) ring.pop_back();
    return ring;
  }
  // Edges may be listed in either direction, and an arc's ends are computed and so miss their neighbours' a
  // little.
  Path ring;
  const auto gap = [](const Xyz& a, const Xyz& b) { return (a - b).length(); };
  int count = 0;
  for (const Groups& groups : loop.runs_from(72)) {
    Path edge = hatch_edge(groups);
    if (edge.size() < 2 || ring.size() > io::max_vertices) continue;
    const auto gap_to_edge = [&](const Xyz& end) {
      return std::min(gap(end, edge.front()), gap(end, edge.back()));
    };
    if (++count == 2 && gap_to_edge(ring.front()) < gap_to_edge(ring.back()))
      std::reverse(ring.begin(), ring.end());
    if (count > 1 && gap(ring.back(), edge.back()) < gap(ring.back(), edge.front()))
      std::reverse(edge.begin(), edge.end());
    if (count > 1 && gap(ring.back(), edge[0]) < gap(edge[0], edge[1]) / 100) ring.pop_back();
    append(ring, edge);
  }
  if (ring.size() > 1 && gap(ring.back(), ring[0]) < gap(ring[0], ring[1]) / 100) ring.pop_back();
  return ring;
}

inline bool holds(const Path& ring, const Xyz& point) {
  bool is_inside = false;
  for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
    const bool rises = ring[i].y > point.y;
    if (rises != (ring[j].y > point.y) && ((ring[i] - ring[j]).cross(point - ring[j]).z > 0) == rises)
      is_inside = !is_inside;
  }
  return is_inside;
}

/// Returns polygons, each as its outer ring and then its holes. `work` counts the edges that points were
/// tested against, and more for each point that was made.
inline std::vector<std::vector<Path>> polygons_of_hatch(const Groups& hatch, std::int64_t& work) {
  constexpr unsigned is_text_box = 8;
  constexpr std::int64_t most_work = 1'000'000'000;
  struct Loop {
    Path ring;
    double area = 0;
    int depth = 0, polygon = none;
  };
  std::vector<Loop> loops;
  // The hatch's style follows its loops.
  for (const Groups& groups : Groups(hatch.begin(), hatch.find(75)).runs_from(92)) {
    Loop loop{groups.has_flag(92, is_text_box) ? Path() : hatch_loop(groups)};
    const Path& ring = loop.ring;
    for (std::size_t i = 2; i < ring.size(); ++i)
      loop.area += (ring[i - 1] - ring[0]).cross(ring[i] - ring[0]).z;
    work += most_work / static_cast<std::int64_t>(io::max_vertices) * count_of(ring);
    if (ring.size() > 2 && work <= most_work) loops.push_back(std::move(loop));
  }
  std::stable_sort(loops.begin(), loops.end(),
                   [](const Loop& a, const Loop& b) { return std::abs(a.area) > std::abs(b.area); });
  // The usual style fills every second level. Style 1 fills only the outermost, and style 2 has no holes.
  const int deepest = hatch.integer(75) == 1 ? 1 : hatch.integer(75) == 2 ? 0 : count_of(loops);
  std::vector<std::vector<Path>> polygons;
  for (auto loop = loops.begin(); loop != loops.end() && work <= most_work; ++loop) {
    const Path& ring = loop->ring;
    // Loops may touch, so two of three points decide.
    const auto encloses_it = [&](const Loop& other) {
      work += 3 * count_of(other.ring);
      int votes = 0;
      for (const std::size_t i : {0, 1, 2})
        votes += static_cast<int>(holds(other.ring, ring[i * ring.size() / 3]));
      return votes > 1;
    };
    const auto parent = std::find_if(std::reverse_iterator(loop), loops.rend(), encloses_it);
    loop->depth = parent == loops.rend() ? 0 : parent->depth + 1;
    if (loop->depth > deepest) continue;
    if (loop->depth % 2 == 0) polygons.emplace_back();
    loop->polygon = loop->depth % 2 == 0 ? count_of(polygons) - 1 : parent->polygon;
    polygons[loop->polygon].push_back(ring);
  }
  if (work > most_work)
    throw ParseError(hatch.begin()->line, 1, "the hatches have more loops and points than the limit");
  return polygons;
}

}  // namespace wvguard::detail::dxf
