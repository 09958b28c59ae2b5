// Exact verification of any guard set.
#pragma once

#include <wvguard/view.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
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
class HoleDescriber {
 public:
  HoleDescriber(const Domain& domain, const std::vector<Place>& guards,
                const std::optional<BaseSegment>& base)
      : domain_(domain), guards_(guards), base_(base), windows_(guards.size()) {}

  /// `near` has the guards whose windows the region can lean on.
  Hole<K> describe(const DarkRegion& region, const std::vector<int>& near) {
    Hole<K> hole{region_answer<K>(domain_, region), area_answer<K>(domain_, region.area), {}};
    for (const RegionRing& ring : region.rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const RationalPoint& end = ring[(i + 1) % ring.size()].start;
        HoleSide<K>& side = hole.sides.emplace_back();
        side.segment = {point_answer<K>(domain_, ring[i].start), point_answer<K>(domain_, end)};
        side.edge = optional_number(ring[i].edge);
        if (!side.edge) find_window(spot_at(ring[i].start), spot_at(end), near, side);
      }
    }
    return hole;
  }

 private:
  void find_window(const Spot& from, const Spot& to, const std::vector<int>& near, HoleSide<K>& side) {
    for (const int guard : near) {
      if (orientation(from, to, guards_[guard].spot) != 0) continue;
      Expansion expansion(domain_.mesh());
      if (windows_[guard].empty()) windows_[guard] = ViewShape(guards_[guard], expansion).windows();
      for (const WindowShape& window : windows_[guard]) {
        const Line line{&window.near, &window.far};
        if (!segment_holds(line, from) || !segment_holds(line, to) ||
            (compare_xy(from, to) == compare_xy(window.near, window.far)) != window.pocket_on_left) {
          continue;
        }
        side.guard = guard;
        side.window = window_answer<K>(domain_, window, base_);
        return;
      }
    }
    throw std::logic_error("wvguard: a hole leans on no window");
  }

  const Domain& domain_;
  const std::vector<Place>& guards_;
  const std::optional<BaseSegment>& base_;
  std::vector<std::vector<WindowShape>> windows_;
};

}  // namespace detail

/// What the guards leave dark. Guards are anything that converts to a Position, anywhere in the polygon.
/// The base only serves to classify windows. Costs the guards' views and find_base().
template <class Polygon, class Positions = std::vector<Position>, class K = detail::AnswerKernel<Polygon>>
Verification<K> verify_guards(const Polygon& polygon, const Positions& guards, const BaseChoice& base = {}) {
  const Gallery gallery(polygon);
  const detail::Domain& domain = detail::Access::domain(gallery);
  const std::vector<detail::Place> places = detail::places_of(domain, guards);
  detail::Stop never;
  const auto segment = detail::chosen_base(domain, base, detail::Workers(), never);
  detail::Lighting lighting(domain.mesh(), detail::Workers());
  lighting.assign_exactly(places);
  const detail::Lists<int> near = lighting.guards_beside_dark();

  Verification<K> found{lighting.dark().empty(), true, {}, 0, {}};
  detail::HoleDescriber<K> describer(domain, places, segment);
  Rational area = 0;
  for (const auto& region : detail::RegionTracer(domain.mesh(), lighting.dark()).regions()) {
    std::vector<int> suspects;
    for (const int triangle : region.triangles) detail::append(suspects, near[triangle]);
    detail::sort_unique(suspects);
    found.holes.push_back(describer.describe(region, suspects));
    area += region.area;
    for (const HoleSide<K>& side : found.holes.back().sides) found.boundary_covered &= !side.edge;
  }
  found.hole_area = detail::area_answer<K>(domain, area);
  if (segment) found.base = detail::base_answer<K>(domain, *segment);
  return found;
}

}  // namespace wvguard
