// The engine behind verify_guards.hpp.
#pragma once

#include <wvguard/detail/api/view.ipp>
#include <wvguard/detail/coverage/window_finder.hpp>
#include <wvguard/verify_guards.hpp>

namespace wvguard::detail {

inline Hole<RationalKernel> hole_answer(const Domain& domain, const DarkRegion& region, WindowFinder& finder,
                                        const std::optional<BaseSegment>& base) {
  Hole<RationalKernel> hole{region_answer(domain, region), domain.frame().to_input_area(region.area), {}};
  const std::vector<int> suspects = finder.guards_beside(region);
  for (const RegionRing& ring : region.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const RationalPoint& end = ring[(i + 1) % ring.size()].start;
      HoleSide<RationalKernel>& side = hole.sides.emplace_back();
      side.segment = {domain.frame().to_input(ring[i].start), domain.frame().to_input(end)};
      side.edge = optional_number(ring[i].edge);
      if (side.edge) continue;
      const auto [guard, window] = finder.window_along(spot_at(ring[i].start), spot_at(end), suspects);
      side.guard = guard;
      side.window = window_answer(domain, window, base);
    }
  }
  return hole;
}

WVGUARD_ENTRY Verification<RationalKernel> verification_of(const Domain& domain,
                                                           const std::vector<Position>& guards,
                                                           const BaseChoice& base) {
  const std::vector<Place> places = domain.places_of(guards);
  const auto segment = chosen_base(domain, base);
  Lighting lighting(domain.mesh(), Workers());
  lighting.assign_exactly(places);

  Verification<RationalKernel> found{lighting.dark().empty(), true, {}, 0, base_answer(domain, segment)};
  WindowFinder finder(domain.mesh(), lighting);
  for (const DarkRegion& region : RegionTracer(domain.mesh(), lighting.dark()).regions()) {
    const auto& hole = found.holes.emplace_back(hole_answer(domain, region, finder, segment));
    found.hole_area += hole.area;
    for (const auto& side : hole.sides) found.boundary_covered &= !side.edge;
  }
  return found;
}

}  // namespace wvguard::detail
