// Weak visibility. Extend an edge past a reflex end: no point behind that line sees the edge. So an edge
// or a chord sees the whole polygon exactly when it lies within none of the arcs that are cut off so
// (Avis and Toussaint 1981; Das, Heffernan and Narasimhan 1994). All of this needs a simple polygon.
#pragma once

#include <wvguard/detail/support/workers.hpp>
#include <wvguard/detail/visibility/ray.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// An open, counterclockwise arc of the boundary from which the wall between the vertices `hidden` and
/// `reflex` cannot be seen. Its ends are slots. Slot 2v is vertex v, and slot 2v + 1 is the point where that
/// wall's line crosses the wall that leaves v.
struct BlindArc {
  int start, end;
  int hidden, reflex;
};

inline void add_blind_arcs(const Mesh& mesh, const WallTree& tree, int reflex, bool forwards,
                           std::vector<BlindArc>& arcs) {
  const int count = mesh.vertex_count();
  const int hidden = (reflex + (forwards ? count - 1 : 1)) % count;
  const Line line{&mesh.spot(hidden), &mesh.spot(reflex)};
  constexpr int right = 0;
  constexpr int left = 1;
  const int dark_side = forwards ? right : left;
  // The last slot that touched the ray from either side. On the lit side, only later pockets are blind.
  std::array<int, 2> last{none, none};
  last[dark_side] = 2 * reflex;
  int current_side = dark_side;
  const auto reach = [&](int ray_side, int slot, bool along_wall) {
    if (last[ray_side] != none && !along_wall) {
      arcs.push_back(ray_side == right ? BlindArc{last[right], slot, hidden, reflex}
                                       : BlindArc{slot, last[left], hidden, reflex});
    }
    last[ray_side] = slot;
  };

  Ray ray(mesh, place_at_vertex(mesh, reflex), line, &tree);
  for (std::optional<Touch> touch = ray.advance(); touch;) {
    // A wall in line with ours has the same arcs from here on, and will report them itself.
    if (touch->along_wall && last[1 - dark_side] == none) return;
    const int slot = touch->vertex != none ? 2 * touch->vertex : 2 * mesh.origin(touch->wall) + 1;
    const std::optional<Touch> following = ray.advance();
    if (!following) {
      reach(current_side, slot, touch->along_wall);
      reach(1 - current_side, slot, false);
    } else {
      const int lean = side(line, mesh.spot((touch->vertex + 1) % count)) +
                       side(line, mesh.spot((touch->vertex + count - 1) % count));
      if (lean != 0) current_side = lean < 0 ? right : left;
      reach(current_side, slot, touch->along_wall);
    }
    touch = following;
  }
}

/// It shoots two rays from each reflex vertex.
inline std::vector<BlindArc> blind_arcs(const Mesh& mesh, const Workers& workers) {
  const WallTree tree(mesh);
  return workers.collect<BlindArc>(mesh.vertex_count(), 4096, [&](int begin, int end, auto& arcs) {
    for (int vertex = begin; vertex < end; ++vertex) {
      if (mesh.turn_at(vertex) >= 0) continue;
      add_blind_arcs(mesh, tree, vertex, true, arcs);
      add_blind_arcs(mesh, tree, vertex, false, arcs);
    }
  });
}

/// Returns the caller's numbers of all edges that lie within no blind arc, ascending.
inline std::vector<int> edges_outside(const Mesh& mesh, const std::vector<BlindArc>& arcs) {
  const int slots = 2 * mesh.vertex_count();
  std::vector<int> reach(slots + 1, 0);  // Arcs that start before each slot end this far on at most.
  for (const BlindArc& arc : arcs) {
    const bool wraps = arc.end < arc.start;
    reach[arc.start + 1] = std::max(reach[arc.start + 1], arc.end + (wraps ? slots : 0));
    if (wraps) reach[0] = std::max(reach[0], arc.end);
  }
  for (int slot = 1; slot <= slots; ++slot) reach[slot] = std::max(reach[slot], reach[slot - 1]);
  std::vector<int> edges;
  for (int from = 0, to = 1; from < mesh.vertex_count(); from = to++) {
    while (to < mesh.vertex_count() && mesh.is_steiner(to)) ++to;
    if (reach[2 * from] <= 2 * to) edges.push_back(mesh.edge_of(mesh.wall_from(from)));
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

/// A station is an exact position on the boundary: a vertex, plus a share of the wall that leaves it.
inline Rational station_of(const Mesh& mesh, const BlindArc& arc, int slot) {
  if (slot % 2 == 0) return slot / 2;
  const Line line{&mesh.spot(arc.hidden), &mesh.spot(arc.reflex)};
  return slot / 2 + crossing_share(mesh.line(mesh.wall_from(slot / 2)), line);
}

inline Rational station_of(const Mesh& mesh, const Place& place) {
  if (place.vertex != none) return place.vertex;
  const Line wall = mesh.line(place.half_edge);
  const int axis = compare_x(*wall.from, *wall.to) != 0 ? 0 : 1;
  const Rational start = exact(*wall.from)[axis];
  return mesh.origin(place.half_edge) + (exact(place.spot)[axis] - start) / (exact(*wall.to)[axis] - start);
}

inline Place place_at_station(const Mesh& mesh, const Rational& station) {
  const auto whole = static_cast<int>(floor_of(station).to_double());
  return place_along(mesh, mesh.wall_from(whole % mesh.vertex_count()), station - whole);
}

inline bool arc_holds(const Mesh& mesh, const BlindArc& arc, const Place& place) {
  const int slot = place.vertex != none ? 2 * place.vertex : 2 * mesh.origin(place.half_edge) + 1;
  const auto compare_with = [&](int end) -> int {
    if (slot != end) return sign_of(slot - end);
    return CGAL::compare(station_of(mesh, place), station_of(mesh, arc, end));
  };
  const bool after_start = compare_with(arc.start) > 0;
  const bool before_end = compare_with(arc.end) < 0;
  return arc.start < arc.end ? after_start && before_end : after_start || before_end;
}

}  // namespace wvguard::detail
