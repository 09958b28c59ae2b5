// No camera sees more than its view, nor more than its sector: the one bound that holds for a share too.
#pragma once

#include <wvguard/detail/cameras/site.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace wvguard::detail {

/// No less than the share of the targets that a spot sees, all round.
inline double share_seen_from(const TargetRules& rules, const Sensor& spot, Expansion& expansion) {
  Clipper clipper(rules.mesh);
  Measure seen;
  rules.for_beams(spot, expansion, [&](int t, const Beam& beam) {
    const Tile& tile = rules.tiling.tiles()[t];
    Sides part = tile.sides;
    for (const int limit : {beam.right, beam.left}) {
      if (limit == none) continue;
      const Line ray{&spot.place.spot, &rules.mesh.spot(limit)};
      const Line line = limit == beam.right ? ray : reversed(ray);
      clipper.compare(part, line);
      if (!clipper.touches()) return;
      part = clipper.left_part(part, line);
    }
    const Measure measure = tile.dimension == rules.dimension
                                ? measure_beyond(rough_corners(rules.mesh, part), tile.dimension)
                                : Measure();
    seen = {seen.value + measure.value, seen.error + measure.error};
  });
  return rules.share_of(seen);
}

/// How many new cameras it takes to see a share. `spots` is empty, or lists them all, each for one camera.
inline int area_bound(Site& site, const std::vector<Sensor>& spots, double share) {
  constexpr std::size_t most_views = 5000;
  const TargetRules& rules = site.rules();
  Expansion expansion(rules.mesh);
  const auto share_from = [&](const Sensor& spot) {
    return std::min(site.share_a_camera(), share_seen_from(rules, spot, expansion));
  };
  double left = rules.times * share * (1 - 1e-12);
  for (const Sensor& sensor : rules.existing) left -= share_from(sensor);
  if (left <= 0) return 0;
  if (spots.empty() || spots.size() > most_views)
    return static_cast<int>(std::ceil(left / site.share_a_camera()));
  std::vector<double> shares(spots.size());
  std::transform(spots.begin(), spots.end(), shares.begin(), share_from);
  std::sort(shares.begin(), shares.end(), std::greater());
  int count = 0;
  for (; count < count_of(shares) && left > 0; ++count) left -= shares[count];
  return count;
}

}  // namespace wvguard::detail
