// The engine behind complete_guards.hpp.
#pragma once

#include <wvguard/complete_guards.hpp>
#include <wvguard/detail/paper/base_choice.hpp>
#include <wvguard/detail/paper/upper_triangles.hpp>

#include <stdexcept>

namespace wvguard::detail {

WVGUARD_ENTRY Completion<RationalKernel> completion_of(const Domain& domain,
                                                       const std::vector<Position>& guards,
                                                       const BaseChoice& base) {
  const Mesh& mesh = domain.mesh();
  std::vector<Place> places = domain.places_of(guards);
  const BaseSegment segment = required_base(domain, base, Workers());
  Lighting lighting(mesh, Workers());
  lighting.assign_exactly(places);
  for (const DarkPiece& piece : lighting.dark()) {
    for (const PieceSide& side : piece.sides) {
      if (lies_on_wall(mesh, side)) throw BoundaryNotGuarded(mesh.edge_of(side.half_edge));
    }
  }

  const Additions additions = TriangleStep(domain, segment).run(lighting);
  Completion<RationalKernel> completion{{}, {}, *base_answer(domain, segment)};
  for (const int vertex : additions.vertices) {
    completion.added.push_back(mesh.number(vertex));
    places.push_back(place_at_vertex(mesh, vertex));
  }
  sort_unique(completion.added);
  for (const auto& [foot, apex, other_foot, guard] : additions.triangles) {
    completion.triangles.push_back(
        {{domain.to_input(foot), domain.to_input(apex), domain.to_input(other_foot)},
         static_cast<std::size_t>(mesh.number(guard))});
  }
  lighting.assign_exactly(places);
  if (!lighting.dark().empty()) throw std::logic_error("wvguard: the completed guards failed verification");
  return completion;
}

WVGUARD_ENTRY std::size_t guard_of_region(const Domain& domain, const std::vector<InputPoint>& region) {
  if (domain.has_obstacles()) throw BadRegion("among obstacles, no one vertex need see it all");
  return domain.mesh().number(vertex_seeing_region(domain, checked_region(domain, region)));
}

}  // namespace wvguard::detail
