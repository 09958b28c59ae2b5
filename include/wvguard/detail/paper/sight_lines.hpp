// A guard's two extreme sight lines to the base. They stand in for the paper's windows that end on the
// base, which are not enough when a window grazes a vertex on its way there.
#pragma once

#include <wvguard/detail/visibility/base_segment.hpp>
#include <wvguard/detail/visibility/view_shape.hpp>

#include <optional>
#include <vector>

namespace wvguard::detail {

/// The part of an extreme sight line on one side of the base.
struct SightLine {
  Spot foot, top;
  int base_side;    // It is +1 left of the base, and -1 right of it.
  int pocket_side;  // It is -1 if the pocket is towards u, and +1 if towards v.
};

/// Whether the line leans over its pocket as it leaves the base.
inline bool is_upper(const SightLine& line, const BaseSegment& base) {
  const Rational lean = (exact(line.top) - exact(line.foot)) * (exact(base.v.spot) - exact(base.u.spot));
  return CGAL::sign(lean) == line.pocket_side;
}

inline void add_sight_lines(const Place& guard, const BaseSegment& base, Expansion& expansion,
                            std::vector<SightLine>& lines) {
  const Line base_line = line_of(base);
  const int guard_side = side(base_line, guard.spot);
  if (guard_side == 0) return;
  // An extreme line goes to an end of the base or grazes a vertex, and then the view's outline follows it.
  const ViewShape shape(guard, expansion);
  std::vector<Spot> aims{base.u.spot, base.v.spot};
  for (const int vertex : shape.radials()) aims.push_back(expansion.mesh().spot(vertex));
  struct Hit {
    Rational share;
    Spot end;
  };
  std::optional<Hit> first;
  std::optional<Hit> last;
  for (const Spot& aim : aims) {
    const Line ray{&guard.spot, &aim};
    if (side(ray, base.u.spot) * guard_side > 0 || side(ray, base.v.spot) * guard_side < 0) continue;
    const Spot end = ray_end(expansion.mesh(), guard, ray).spot;
    if (side(base_line, end) == guard_side) continue;
    const Hit hit{crossing_share(base_line, ray), end};
    if (!first || hit.share < first->share) first = hit;
    if (!last || hit.share > last->share) last = hit;
  }
  if (!first) return;
  for (const int pocket_side : {-1, 1}) {
    const Hit& hit = pocket_side < 0 ? *first : *last;
    const Spot foot = spot_at(interpolate(exact(base.u.spot), exact(base.v.spot), hit.share));
    lines.push_back({foot, guard.spot, guard_side, pocket_side});
    if (base.edge == none && side(base_line, hit.end) != 0)
      lines.push_back({foot, hit.end, -guard_side, pocket_side});
  }
}

}  // namespace wvguard::detail
