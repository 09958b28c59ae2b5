// The paper's second stage on its own, and the lemma behind it.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/paper/upper_triangles.hpp>

#include <cstddef>
#include <stdexcept>
#include <vector>

namespace wvguard {

/// It stands on the base, under an upper edge that runs from corner 0 to corner 1.
template <class K>
struct GuardedTriangle {
  typename K::Triangle_2 triangle;
  /// A vertex that sees all of it.
  std::size_t guard;
};

template <class K>
struct Completion {
  /// Vertex numbers, ascending.
  std::vector<std::size_t> added;
  /// The triangles that hold a hole.
  std::vector<GuardedTriangle<K>> triangles;
  Base<K> base;
};

/// Given guards G that see the whole boundary, the vertices that complete them to see the whole polygon: at
/// most |G| for an edge base and 2|G| for a chord. Guards are anything that converts to a Position.
/// Throws BoundaryNotGuarded or NotWeaklyVisible. Costs the guards' views, and O(n) for each triangle.
template <class Polygon, class Positions = std::vector<Position>, class K = detail::AnswerKernel<Polygon>>
Completion<K> complete_guards(const Polygon& polygon, const Positions& guards, const BaseChoice& base = {}) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  const detail::Mesh& mesh = domain.mesh();
  std::vector<detail::Place> places = detail::places_of(domain, guards);
  const detail::BaseSegment segment = detail::required_base(domain, base, detail::Workers());
  detail::Lighting lighting(mesh, detail::Workers());
  lighting.assign_exactly(places);
  for (const detail::DarkPiece& piece : lighting.dark()) {
    for (const detail::PieceSide& side : piece.sides) {
      if (detail::lies_on_wall(mesh, side)) throw BoundaryNotGuarded(mesh.edge_of(side.half_edge));
    }
  }

  const detail::Additions additions = detail::TriangleStep(domain, segment).run(lighting);
  Completion<K> completion{{}, {}, detail::base_answer<K>(domain, segment)};
  for (const int vertex : additions.vertices) {
    completion.added.push_back(mesh.number(vertex));
    places.push_back(detail::place_at_vertex(mesh, vertex));
  }
  detail::sort_unique(completion.added);
  const auto point = [&](const detail::Spot& spot) { return detail::point_answer<K>(domain, spot); };
  for (const auto& [foot, apex, other_foot, guard] : additions.triangles) {
    completion.triangles.push_back(
        {{point(foot), point(apex), point(other_foot)}, static_cast<std::size_t>(mesh.number(guard))});
  }
  lighting.assign_exactly(places);
  if (!lighting.dark().empty()) throw std::logic_error("wvguard: the completed guards failed verification");
  return completion;
}

/// The number of a vertex that sees all of a convex region inside a simple polygon. The region is a range
/// of points in either orientation. Throws BadRegion. O(nk) for k corners.
template <class Polygon, class Region>
std::size_t guard_convex_region(const Polygon& polygon, const Region& region) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  if (domain.has_obstacles()) throw BadRegion("among obstacles, no one vertex need see it all");
  const auto corners = detail::checked_region(domain, detail::to_input_points(region));
  return domain.mesh().number(detail::vertex_seeing_region(domain, corners));
}

}  // namespace wvguard
