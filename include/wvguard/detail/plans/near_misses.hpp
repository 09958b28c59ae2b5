// Moves saved positions that miss the walls of a DXF only in their last digits. Release 0.2 read drawings
// through GDAL, which rounds the corners of arcs and of turned blocks differently, so the guards that it
// saved need this.
#pragma once

#include <wvguard/detail/geometry/planar.hpp>
#include <wvguard/detail/plans/drawn_plan.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

/// If some guard lies outside, this moves each guard that is within a hair of a corner onto it, and each
/// other that is a hair outside onto the wall. Returns how many it moved.
inline std::size_t move_back_onto_walls(std::vector<io::SavedGuard>& guards, const DrawnPlan& plan) {
  try {
    plan.floor();
  } catch (const Error&) {
    return 0;  // A faulty plan throws when it is used, and not when its guards are loaded.
  }
  const ValidFloor& floor = plan.floor();
  const auto is_inside = [&](const io::SavedGuard& guard) {
    return is_on_floor(floor.gallery, guard.camera.point);
  };
  if (std::all_of(guards.begin(), guards.end(), is_inside)) return 0;
  struct Wall {
    RationalPoint from, to;
    Planar rough_from, rough_to;
  };
  std::vector<Wall> walls;
  double largest = 0;
  for (const std::vector<Points>& part : floor.taken.parts) {
    for (const Points& ring : part) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const RationalPoint& next = ring[(i + 1) % ring.size()];
        if (ring[i] != next)
          walls.push_back({ring[i], next, planar(ring[i] - CGAL::ORIGIN), planar(next - CGAL::ORIGIN)});
        largest = std::max(largest, std::abs(planar(next - CGAL::ORIGIN)));
      }
    }
  }
  const double hair = 1e-11 * largest;
  constexpr std::size_t most_pairs = 1'000'000'000;
  std::size_t moved = 0;
  for (std::size_t g = 0; g < guards.size() && g * walls.size() < most_pairs; ++g) {
    RationalPoint& point = guards[g].camera.point;
    const Planar rough = planar(point - CGAL::ORIGIN);
    const auto corner = std::find_if(walls.begin(), walls.end(), [&](const Wall& w) {
      return std::norm(w.rough_from - rough) < hair * hair;
    });
    if (corner != walls.end()) {
      moved += static_cast<std::size_t>(std::exchange(point, corner->from) != corner->from);
    } else if (!is_inside(guards[g])) {
      const auto wall = std::find_if(walls.begin(), walls.end(), [&](const Wall& w) {
        return distance_to_segment(rough, w.rough_from, w.rough_to) < hair;
      });
      if (wall == walls.end()) continue;
      const Vector along = wall->to - wall->from;
      point = wall->from + along * ((point - wall->from) * along / along.squared_length());
      ++moved;
    }
  }
  return moved;
}

}  // namespace wvguard::detail
