// From rings to a mesh: slab by slab for a large simple polygon, otherwise in one piece.
#pragma once

#include <wvguard/detail/geometry/triangulator.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

struct MeshedRings {
  Mesh mesh;
  /// This has the mesh vertex for each of the caller's numbers, or `none` for a point that repeats a
  /// neighbour.
  std::vector<int> vertices;
};

inline MeshedRings mesh_in_one_piece(Outline outline, int input_size) {
  const int node_count = outline.size();
  std::vector<int> first_at(node_count);  // For each node, this is the first that lies at the same point.
  std::vector<HalfEdge> half_edges;
  {
    // The triangulation takes most of the memory, so it is gone before the mesh is built.
    std::vector<int> nodes(node_count);
    std::iota(nodes.begin(), nodes.end(), 0);
    const Triangulator triangulator(outline, std::move(nodes));
    triangulator.check_rings();
    for (int node = 0; node < node_count; ++node) first_at[node] = triangulator.first_node_at(node);
    half_edges = triangulator.half_edges();
  }
  // The mesh takes over the outline's spots, and those of repeated points are dropped in place.
  std::vector<Spot> spots = outline.take_spots();
  std::vector<int> numbers;
  std::vector<int> vertices(input_size, none);
  std::vector<int> vertex_at(node_count);
  for (int node = 0; node < node_count; ++node) {
    const int first = first_at[node];
    vertex_at[node] = first == node ? count_of(numbers) : vertex_at[first];
    if (first == node) {
      std::swap(spots[numbers.size()], spots[node]);
      numbers.push_back(none);
    }
    const int number = outline.node(node).vertex;
    if (number == none) continue;
    vertices[number] = vertex_at[node];
    if (numbers[vertex_at[node]] == none) numbers[vertex_at[node]] = number;
  }
  spots.resize(numbers.size());
  for (HalfEdge& half_edge : half_edges) half_edge.origin = vertex_at[half_edge.origin];
  return {Mesh(std::move(spots), std::move(numbers), std::move(half_edges)), std::move(vertices)};
}

inline std::vector<HalfEdge> glue(const std::vector<std::vector<HalfEdge>>& slabs, const Workers& workers) {
  std::vector<int> offsets{0};
  for (const auto& slab : slabs) offsets.push_back(offsets.back() + count_of(slab));
  std::vector<HalfEdge> all(offsets.back());
  const auto loose = workers.collect<int>(count_of(slabs), 1, [&](int slab, int /*end*/, auto& out) {
    int h = offsets[slab];
    for (HalfEdge half_edge : slabs[slab]) {
      if (half_edge.twin == Triangulator::on_cut) {
        out.push_back(h);
      } else if (half_edge.twin >= 0) {
        half_edge.twin += offsets[slab];
      }
      all[h++] = half_edge;
    }
  });
  std::map<std::pair<int, int>, int> by_ends;
  for (const int h : loose) by_ends[{all[h].origin, all[Mesh::next(h)].origin}] = h;
  for (const auto& [ends, h] : by_ends) all[h].twin = by_ends.at({ends.second, ends.first});
  return all;
}

/// Returns nothing if the ring is not simple, or if a vertex lies on a cut. Meshing in one piece then sorts
/// that out.
inline std::optional<MeshedRings> mesh_by_slabs(Outline outline, int input_size, const Workers& workers) {
  const Lists<int> segments = outline.segments_by_slab();
  if (segments.empty()) return std::nullopt;
  std::vector<std::vector<HalfEdge>> slabs(segments.size());
  workers.for_chunks(segments.size(), 1, [&](int slab, int /*end*/) {
    try {
      const Triangulator triangulator(outline, {segments[slab].begin(), segments[slab].end()});
      if (!triangulator.has_contacts()) slabs[slab] = triangulator.half_edges();
    } catch (const EdgesIntersect&) {
      slabs[slab].clear();
    }
  });
  if (std::any_of(slabs.begin(), slabs.end(), [](const auto& slab) { return slab.empty(); }))
    return std::nullopt;
  std::vector<int> numbers(outline.size());
  std::vector<int> vertices(input_size, none);
  for (int node = 0; node < outline.size(); ++node) {
    numbers[node] = outline.node(node).vertex;
    if (numbers[node] != none) vertices[numbers[node]] = node;
  }
  return MeshedRings{Mesh(outline.take_spots(), std::move(numbers), glue(slabs, workers)),
                     std::move(vertices)};
}

inline MeshedRings mesh_rings(const std::vector<Spot>& spots, const RingLayout& rings, const Workers& workers,
                              int slab_size) {
  if (const Slabs slabs = rings.starts.size() == 2 ? Slabs(spots, slab_size) : Slabs(); slabs.count() > 1) {
    if (auto meshed = mesh_by_slabs(Outline(spots, rings, slabs), count_of(spots), workers)) {
      return std::move(*meshed);
    }
  }
  return mesh_in_one_piece(Outline(spots, rings, Slabs()), count_of(spots));
}

}  // namespace wvguard::detail
