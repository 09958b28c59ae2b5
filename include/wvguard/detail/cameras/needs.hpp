// Lays targets that differ in what they need over the floor.
#pragma once

#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/coverage/regions.hpp>

#include <algorithm>
#include <deque>
#include <vector>

namespace wvguard::detail {

/// `densities` are those of densities_of().
inline Need need_of(const Region& target, const Requirements& asked, const std::vector<double>& densities) {
  const auto grade = std::lower_bound(densities.begin(), densities.end(), density_of(target, asked));
  return {static_cast<int>(grade - densities.begin()), target.times().value_or(asked.times)};
}

/// Cuts the tiles of the whole floor down to the targets that are polygons. Where several overlap, a need
/// that another includes is dropped, and each of the others gets a tile. Returns the most tiles that lie on
/// top of each other.
inline int keep_target_areas(const Domain& domain, const Requirements& asked,
                             const std::vector<double>& densities, Tiling& tiling) {
  Polygons all;
  std::vector<Need> needs;
  std::deque<Polygons> with_need;
  for (const Region& target : *asked.targets) {
    if (target.dimension() < 2) continue;
    const Need need = need_of(target, asked, densities);
    const auto known = std::find(needs.begin(), needs.end(), need) - needs.begin();
    if (known == count_of(needs)) {
      needs.push_back(need);
      with_need.emplace_back();
    }
    all.add(target.rings());
    with_need[known].add(target.rings());
  }
  const TileSamples samples = all.cut_tiles(domain, tiling);
  const std::vector<int> hardest_first =
      order_by(count_of(needs), [&](int n) { return -(needs[n].grade + needs[n].times); });
  std::vector<std::vector<Need>> needs_at(samples.points.size());
  int most_layers = 1;
  for (std::size_t s = 0; s < needs_at.size(); ++s) {
    for (const int n : hardest_first) {
      const auto includes_it = [&](const Need& harder) { return harder.includes(needs[n]); };
      if (std::none_of(needs_at[s].begin(), needs_at[s].end(), includes_it) &&
          with_need[n].holds(samples.points[s]))
        needs_at[s].push_back(needs[n]);
    }
    most_layers = std::max(most_layers, count_of(needs_at[s]));
  }
  const std::vector<Tile> tiles = std::exchange(tiling.tiles(), {});
  for (int t = 0; t < count_of(tiles); ++t) {
    for (const Need& need : needs_at[samples.of_tile[t]]) tiling.tiles().emplace_back(tiles[t]).need = need;
  }
  return most_layers;
}

}  // namespace wvguard::detail
