// Returns what a guard sees within its range and field, for drawing. Arcs become short chords.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/visibility/quick_outline.hpp>
#include <wvguard/detail/visibility/sights.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace wvguard::detail {

inline RoughRing view_outline(const Mesh& mesh, const PlacedGuard& guard) {
  const Lens& lens = *guard.lens;
  if (lens.range().is_blind()) return {};
  struct Stretch {
    Rough from, to;
    double heading, span;
  };
  const Rough eye = rough(guard.place.spot);
  const Rough right = guard.sector ? rough({&guard.place.spot, &guard.sector->right}) : Rough{1, 0};
  const auto angle = [](Rough a, Rough b) { return std::atan2(a.cross(b), a.dot(b)); };
  const auto turned = [&](double by) {
    return right * std::cos(by) + Rough{-right.y, right.x} * std::sin(by);
  };
  std::vector<Stretch> stretches;
  Expansion expansion(mesh);
  for (const Sight& sight : sights_from(guard.place, expansion)) {
    const Line wall = mesh.line(sight.wall);
    const Line first{&guard.place.spot, &mesh.spot(sight.right)};
    const Line last{&guard.place.spot, &mesh.spot(sight.left)};
    const Rough from = rough(*wall.from) + rough(wall) * rounded_share(wall, first) - eye;
    const Rough to = rough(*wall.from) + rough(wall) * rounded_share(wall, last) - eye;
    const auto hit = [&](double heading) {
      const double sweep = (from - to).cross(turned(heading));
      return from +
             (to - from) * (sweep == 0 ? 0 : std::clamp(from.cross(turned(heading)) / sweep, 0.0, 1.0));
    };
    const double heading = angle(right, direction_of(first));
    const double span = std::abs(angle(direction_of(first), direction_of(last)));
    for (const double start : {heading, heading + 2 * half_turn}) {
      const double low = std::max(start, 0.0);
      const double high = std::min(start + span, lens.field());
      if (high - low > 1e-12)
        stretches.push_back(
            {low > start ? hit(low) : from, high < start + span ? hit(high) : to, low, high - low});
    }
  }
  sort_by(stretches,
          [](const Stretch& stretch) { return static_cast<std::int64_t>(stretch.heading * 1e17); });
  RoughRing ring;
  double reached = guard.sector || stretches.empty()
                       ? -1
                       : stretches.back().heading + stretches.back().span - 2 * half_turn;
  const double reach = std::min(lens.range().reach(), 0x1p62);
  for (const auto& [from, to, heading, span] : stretches) {
    if (heading > std::exchange(reached, heading + span) + 1e-9) ring.emplace_back();
    const auto capped = [&](Rough point) {
      return point.length() > reach ? point * (reach / point.length()) : point;
    };
    const auto [enter, leave] = stretch_in_disc(from, to, reach);
    const std::array<Rough, 4> stops{from, from + (to - from) * enter, from + (to - from) * leave, to};
    for (std::size_t i = 0; i < stops.size(); ++i) {
      if (ring.empty() || (capped(stops[i]) - ring.back()).length() > corner_error)
        ring.push_back(capped(stops[i]));
      if (i % 2 == 0) add_arc(capped(stops[i]), angle(stops[i], stops[i + 1]), ring);
    }
  }
  for (Rough& point : ring) point = point + eye;
  return ring;
}

}  // namespace wvguard::detail
