// Witnesses: points that must be seen, and the vertices that see them.
#pragma once

#include <wvguard/detail/coverage/inner_point.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/detail/visibility/expansion.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

namespace wvguard::detail {

/// A point that must be seen. It is nudged by an infinitely small step along one half-edge of its triangle,
/// and by a still smaller one into the triangle. So it lies on no line, and a guard that sees it sees some
/// area round it. A witness on a wall then counts as seen where the floor beside it is.
struct Witness {
  Spot at;
  int half_edge = none;
  /// A target without area is not nudged.
  bool is_nudged = true;
  /// Whether its dark piece was too thin to hold a point of the grid.
  bool is_fine = false;
  /// Whether it is a target itself. Any other witness stands for the area or length round it.
  bool is_target_point = false;
  /// Whether an existing camera may see it with the whole of its field. No bound may rest on such a witness.
  bool is_doubtful = false;
  /// How many guards must see it, besides any that stand on the `counted` spots.
  int times = 1;
  /// If only a share must be seen, these are the dark share that it stands for, and its tile.
  float measure = 0;
  int tile = none;
  /// This is the grade of its target, which decides how far each lens sees it.
  int grade = 0;
  std::shared_ptr<const std::vector<Spot>> counted{};
};

/// Whether a guard on this spot is counted for the witness already, so that another there adds nothing.
inline bool is_counted(const Witness& witness, const Spot& spot) {
  return witness.counted && std::any_of(witness.counted->begin(), witness.counted->end(),
                                        [&](const Spot& other) { return coincide(other, spot); });
}

/// Returns the side of a line on which a witness lies. That is zero only if it is not nudged.
inline int side(const Mesh& mesh, const Line& line, const Witness& witness) {
  int sign = side(line, witness.at);
  const int h = witness.half_edge;
  for (const int vertex : {mesh.target(h), mesh.origin(h), mesh.apex(h)}) {
    if (sign == 0 && witness.is_nudged) sign = side(line, mesh.spot(vertex));
  }
  return sign;
}

/// Returns the line along which a witness looks past a vertex. If it stands on that vertex, its nudge gives
/// the direction.
inline Line ray_past(const Mesh& mesh, const Witness& witness, int vertex) {
  const Spot& limit = mesh.spot(vertex);
  if (!coincide(witness.at, limit)) return {&witness.at, &limit};
  const int h = witness.half_edge;
  return {&mesh.spot(vertex == mesh.origin(h) ? mesh.target(h) : mesh.origin(h)), &limit};
}

/// Returns whether a spot sees the witness. The wedge is of the witness's view, in a triangle that holds the
/// spot.
inline bool wedge_holds(const Mesh& mesh, const Witness& witness, const Wedge& wedge, const Spot& spot) {
  return (wedge.right == none || side(mesh, {&mesh.spot(wedge.right), &spot}, witness) >= 0) &&
         (wedge.left == none || side(mesh, {&mesh.spot(wedge.left), &spot}, witness) <= 0);
}

inline NudgedEye eye_of(const Mesh& mesh, const Witness& witness) {
  const int h = witness.half_edge;
  return {witness.at, {&mesh.spot(mesh.target(h)), &mesh.spot(mesh.origin(h)), &mesh.spot(mesh.apex(h))}};
}

template <class AnyObserver>
void look_from(const Witness& witness, Expansion& expansion, AnyObserver& observer) {
  const int triangle = Mesh::triangle_of(witness.half_edge);
  if (!witness.is_nudged)
    return expansion.from_place(place_in(expansion.mesh(), triangle, witness.at), observer);
  expansion.from_inside(triangle, eye_of(expansion.mesh(), witness), observer);
}

struct VertexRecorder : Observer {
  std::vector<int> vertices;
  void vertex(int seen) { vertices.push_back(seen); }
};

inline Witness witness_inside(const Mesh& mesh, int triangle, Piece piece) {
  const InnerPoint inner = inner_point(mesh, piece);
  return {inner.spot, 3 * triangle, true, inner.is_fine};
}

/// Returns a witness inside side i of a piece. That side must lie on a wall.
inline Witness witness_amid_wall(const Mesh& mesh, Piece piece, int i) {
  const PieceSide& wall = piece[i];
  const PieceSide& before = side_before(piece, i);
  const PieceSide& after = piece[(i + 1) % piece.size()];
  const Spot spot =
      spot_near(wall.line, (wall.start + after.start) * 0.5, (wall.start - after.start).length() / 8);
  if (side(before.line, spot) > 0 && side(after.line, spot) > 0) return {spot, wall.half_edge};
  const Rational share =
      plain_number_between(crossing_share(wall.line, before.line), crossing_share(wall.line, after.line));
  return {place_along(mesh, wall.half_edge, share).spot, wall.half_edge, true, true};
}

/// Does the same, but prefers an end of the wall, which is the hardest point to see.
inline Witness witness_on_wall(const Mesh& mesh, Piece piece, int i) {
  for (const int corner : {piece[i].corner, piece[(i + 1) % piece.size()].corner}) {
    if (corner != none) return {mesh.spot(corner), piece[i].half_edge};
  }
  return witness_amid_wall(mesh, piece, i);
}

}  // namespace wvguard::detail
