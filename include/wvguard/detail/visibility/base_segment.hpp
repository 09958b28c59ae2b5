// The base: finding one, or checking the one that the caller names.
#pragma once

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/visibility/chord_search.hpp>
#include <wvguard/errors.hpp>

#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// An edge has the interior on its left.
struct BaseSegment {
  Place u, v;
  int edge = none;  // This is the caller's number, or `none` for a chord.
};

inline Line line_of(const BaseSegment& base) { return {&base.u.spot, &base.v.spot}; }

inline const std::vector<BlindArc>& blind_arcs(const Domain& domain, const Workers& workers = Workers()) {
  return domain.blind_arcs.get([&] { return blind_arcs(domain.mesh(), workers); });
}

inline BaseSegment edge_segment(const Mesh& mesh, std::size_t edge) {
  for (int u = 0; u < mesh.vertex_count(); ++u) {
    if (static_cast<std::size_t>(mesh.edge_of(mesh.wall_from(u))) != edge) continue;
    int v = mesh.target(mesh.wall_from(u));
    while (mesh.is_steiner(v)) v = mesh.target(mesh.wall_from(v));
    return {place_at_vertex(mesh, u), place_at_vertex(mesh, v), static_cast<int>(edge)};
  }
  throw BadOption("base", "edge " + std::to_string(edge) + " does not exist or has no length");
}

inline BaseSegment chord_segment(const Domain& domain, const Place& u, const Place& v) {
  const Mesh& mesh = domain.mesh();
  for (const Place* end : {&u, &v}) {
    if (on_boundary(mesh, *end)) continue;
    throw BadChord("its end " + describe(domain.frame().to_input(exact(end->spot))) +
                   " is not on the boundary");
  }
  if (coincide(u.spot, v.spot)) throw BadChord("its ends coincide");
  if (const int wall = chord_obstruction(mesh, u, v); wall != none) {
    throw BadChord("it leaves the interior of the polygon at edge " + std::to_string(mesh.edge_of(wall)),
                   mesh.edge_of(wall));
  }
  return {u, v, none};
}

/// Throws unless the polygon is weakly visible from the segment.
inline void require_base(const Domain& domain, const BaseSegment& base, const Workers& workers) {
  const Mesh& mesh = domain.mesh();
  const int count = mesh.vertex_count();
  for (const BlindArc& arc : blind_arcs(domain, workers)) {
    if (!arc_holds(mesh, arc, base.u) || !arc_holds(mesh, arc, base.v)) continue;
    const int step = (arc.hidden - arc.reflex + count) % count;
    int unseen = arc.hidden;
    while (mesh.is_steiner(unseen)) unseen = (unseen + step) % count;
    const std::string name = base.edge == none ? "the chord" : "edge " + std::to_string(base.edge);
    throw NotWeaklyVisible(name + " cannot see vertex " + std::to_string(mesh.number(unseen)),
                           mesh.number(unseen));
  }
}

inline std::optional<BaseSegment> search_chord(const Domain& domain, Stop& stop) {
  const auto chord = ChordSearch::find(domain.mesh(), blind_arcs(domain), stop);
  return chord ? std::optional(BaseSegment{chord->first, chord->second, none}) : std::nullopt;
}

/// Returns the weak edge with the lowest number, or else a chord.
inline std::optional<BaseSegment> search_base(const Domain& domain, const Workers& workers, Stop& stop) {
  if (domain.has_obstacles()) return std::nullopt;
  const std::vector<BlindArc>& arcs = blind_arcs(domain, workers);
  if (const std::vector<int> edges = edges_outside(domain.mesh(), arcs); !edges.empty()) {
    return edge_segment(domain.mesh(), edges.front());
  }
  return search_chord(domain, stop);
}

}  // namespace wvguard::detail
