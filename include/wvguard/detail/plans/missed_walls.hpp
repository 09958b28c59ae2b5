// Looks among the lines that were left out of a building for some that may be walls after all.
#pragma once

#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/plans/floor_notices.hpp>
#include <wvguard/queries.hpp>

#include <array>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

inline bool is_on_floor(const Gallery<RationalKernel>& floor, const RationalPoint& point) try {
  return sees(floor, point, point);
} catch (const BadPosition&) {
  return false;
}

/// Returns the layers with a line that starts at a wall, and runs out into the floor as far as a room is
/// wide. It gives up after some millions of pairs of a line and a wall. `unit` is in metres.
inline std::set<std::string> layers_across_floor(const Unused& unused, const Gallery<RationalKernel>& gallery,
                                                 const TakenFloor& floor, double unit) {
  constexpr std::size_t most_pairs = 30'000'000;
  const auto at = [&](const RationalPoint& point) { return planar(point - floor.parts[0][0][0]) * unit; };
  std::vector<std::array<Planar, 2>> walls;
  for (const std::vector<Points>& part : floor.parts) {
    for (const Points& ring : part) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        walls.push_back({at(ring[i]), at(ring[(i + 1) % ring.size()])});
    }
  }
  std::size_t pairs = 0;
  const auto is_within = [&](double reach, Planar point) {
    pairs += walls.size();
    return std::any_of(walls.begin(), walls.end(), [&](const auto& wall) {
      return distance_to_segment(point, wall[0], wall[1]) < reach;
    });
  };
  std::set<std::string> layers;
  for (const auto& [layer, line] : unused.possible_walls) {
    // Many drawings mark rooms or zones by closed lines, which are wider than a wall.
    if (line.front() == line.back() && mean_width_of({line}) * unit > metres::narrowest_passage) continue;
    for (std::size_t i = 1; i < line.size() && pairs < most_pairs && layers.count(layer) == 0; ++i) {
      const Planar from = at(line[i - 1]);
      const Planar to = at(line[i]);
      if (std::abs(to - from) > metres::room_disc &&
          (is_within(metres::widest_crack, from) || is_within(metres::widest_crack, to)) &&
          !is_within(metres::closet_disc, (from + to) / 2.0) &&
          is_on_floor(gallery, CGAL::midpoint(line[i - 1], line[i])))
        layers.insert(layer);
    }
  }
  return layers;
}

}  // namespace wvguard::detail
