// What one camera sees of one triangle: the part of its view there that lies within its field.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// The part of one triangle that no wall hides from a guard. Its range and field are not yet applied.
struct Beam {
  const PlacedGuard* guard;
  Wedge wedge;
};

/// The convex region that lies on the left of all its lines.
struct Cone {
  std::array<Line, 4> lines{};
  int count = 0;

  bool holds(const Spot& spot) const {
    return std::all_of(lines.begin(), lines.begin() + count,
                       [&](const Line& line) { return side(line, spot) >= 0; });
  }
};

/// Applies the guard's field to a beam. It calls `visit(cone)` once, or twice for a field of more than half a
/// turn. The range is not applied.
template <class Visit>
void for_cones(const Mesh& mesh, const Beam& beam, const Visit& visit) {
  const Spot* eye = &beam.guard->place.spot;
  Cone cone;
  if (beam.wedge.right != none) cone.lines[cone.count++] = {eye, &mesh.spot(beam.wedge.right)};
  if (beam.wedge.left != none) cone.lines[cone.count++] = {&mesh.spot(beam.wedge.left), eye};
  if (const SectorRays* sector = beam.guard->sector.get()) {
    cone.lines[cone.count++] = {eye, &sector->right};
    if (sector->is_reflex) {
      visit(cone);
      --cone.count;
    }
    cone.lines[cone.count++] = {&sector->left, eye};
  }
  visit(cone);
}

/// Returns false if a field only touches the view, along a ray or at the camera's own spot. That guards
/// nothing.
inline bool has_area_in(const Mesh& mesh, int triangle, const Cone& cone, Clipper& clipper) {
  const auto corners = whole_triangle(mesh, triangle);
  Sides part(corners.begin(), corners.end());
  return std::all_of(cone.lines.begin(), cone.lines.begin() + cone.count,
                     [&](const Line& line) { return clipper.cut_down(part, line); });
}

/// Whether a point lies in or on the rim of some area that a camera sees. It costs the camera's view.
inline bool borders_view(const Mesh& mesh, const PlacedGuard& guard, const Spot& point) {
  Expansion expansion(mesh);
  Clipper clipper(mesh);
  bool is_seen = false;
  for (const Wedge& wedge : wedges_of(guard.place, guard.lens->range(), expansion)) {
    const auto sides = whole_triangle(mesh, wedge.triangle);
    if (!holds({sides.data(), sides.data() + sides.size()}, point)) continue;
    for_cones(mesh, {&guard, wedge}, [&](const Cone& cone) {
      is_seen = is_seen || (cone.holds(point) && has_area_in(mesh, wedge.triangle, cone, clipper));
    });
  }
  return is_seen;
}

/// Returns whether a guard has the witness within its range and field, and is not counted for it already. No
/// wall may hide the witness from it.
inline bool takes_in(const Mesh& mesh, const PlacedGuard& guard, const Witness& witness) {
  const Spot& eye = guard.place.spot;
  if (!guard.lens->range(witness.grade).reaches(eye, witness.at) || is_counted(witness, eye)) return false;
  if (!guard.sector) return true;
  const int past_right = side(mesh, {&eye, &guard.sector->right}, witness);
  if (past_right != 0 && (past_right > 0) == guard.sector->is_reflex) return past_right > 0;
  const int past_left = side(mesh, {&eye, &guard.sector->left}, witness);
  if (past_right != 0 && past_left != 0) return past_left < 0;
  return borders_view(mesh, guard, witness.at);
}

/// Returns whether the beam's guard sees the witness within that beam.
inline bool beam_holds(const Mesh& mesh, const Beam& beam, const Witness& witness) {
  const Spot& eye = beam.guard->place.spot;
  return (beam.wedge.right == none || side(mesh, {&eye, &mesh.spot(beam.wedge.right)}, witness) >= 0) &&
         (beam.wedge.left == none || side(mesh, {&eye, &mesh.spot(beam.wedge.left)}, witness) <= 0) &&
         takes_in(mesh, *beam.guard, witness);
}

}  // namespace wvguard::detail
