// Exact verification of any guard set.
#pragma once

#include <wvguard/detail/coverage/window_finder.hpp>
#include <wvguard/view.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// A side of a hole lies on an edge of the polygon, or else leans on a window of a guard.
template <class K>
struct HoleSide {
  typename K::Segment_2 segment;
  std::optional<std::size_t> edge;
  /// A position in the guards that were given.
  std::optional<std::size_t> guard;
  std::optional<Window<K>> window;
};

/// A connected region that no guard sees. It is convex if the guards see the boundary of a simple polygon.
template <class K>
struct Hole {
  CGAL::Polygon_with_holes_2<K> region;
  typename K::FT area;
  /// Ring by ring, each with the hole on its left.
  std::vector<HoleSide<K>> sides;
};

template <class K>
struct Verification {
  bool covered = false;
  bool boundary_covered = false;
  std::vector<Hole<K>> holes;
  typename K::FT hole_area = 0;
  std::optional<Base<K>> base;
};

namespace detail {

template <class K>
Hole<K> hole_answer(const Domain& domain, const DarkRegion& region, WindowFinder& finder,
                    const std::optional<BaseSegment>& base) {
  Hole<K> hole{region_answer<K>(domain, region), area_answer<K>(domain, region.area), {}};
  const std::vector<int> suspects = finder.guards_beside(region);
  for (const RegionRing& ring : region.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const RationalPoint& end = ring[(i + 1) % ring.size()].start;
      HoleSide<K>& side = hole.sides.emplace_back();
      side.segment = {point_answer<K>(domain, ring[i].start), point_answer<K>(domain, end)};
      side.edge = optional_number(ring[i].edge);
      if (side.edge) continue;
      const auto [guard, window] = finder.window_along(spot_at(ring[i].start), spot_at(end), suspects);
      side.guard = guard;
      side.window = window_answer<K>(domain, window, base);
    }
  }
  return hole;
}

}  // namespace detail

/// What the guards leave dark. Guards are anything that converts to a Position, anywhere in the polygon.
/// The base only serves to classify windows. Costs the guards' views and find_base().
template <class Polygon, class Positions = std::vector<Position>, class K = detail::AnswerKernel<Polygon>>
Verification<K> verify_guards(const Polygon& polygon, const Positions& guards, const BaseChoice& base = {}) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  const std::vector<detail::Place> places = detail::places_of(domain, guards);
  const auto segment = detail::chosen_base(domain, base);
  detail::Lighting lighting(domain.mesh(), detail::Workers());
  lighting.assign_exactly(places);

  Verification<K> found{lighting.dark().empty(), true, {}, 0, {}};
  detail::WindowFinder finder(domain.mesh(), lighting);
  Rational area = 0;
  for (const auto& region : detail::RegionTracer(domain.mesh(), lighting.dark()).regions()) {
    found.holes.push_back(detail::hole_answer<K>(domain, region, finder, segment));
    area += region.area;
    for (const HoleSide<K>& side : found.holes.back().sides) found.boundary_covered &= !side.edge;
  }
  found.hole_area = detail::area_answer<K>(domain, area);
  if (segment) found.base = detail::base_answer<K>(domain, *segment);
  return found;
}

}  // namespace wvguard
