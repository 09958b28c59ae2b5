// For drawing: what a sensor sees within its range and field, with arcs as short chords.
#pragma once

#include <wvguard/detail/coverage/measure.hpp>
#include <wvguard/detail/visibility/sights.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace wvguard::detail {

inline RoughRing view_outline(const Mesh& mesh, const Lens& lens, const Sensor& sensor) {
  struct Stretch {
    Rough from, to;
    double bearing;
  };
  const Rough eye = rough(sensor.place.spot);
  const Rough right = sensor.sector ? rough({&sensor.place.spot, &sensor.sector->right}) : Rough{1, 0};
  const auto angle = [](Rough a, Rough b) { return std::atan2(a.cross(b), a.dot(b)); };
  const auto turned = [&](double by) {
    return right * std::cos(by) + Rough{-right.y, right.x} * std::sin(by);
  };
  std::vector<Stretch> stretches;
  Expansion expansion(mesh);
  for (const Sight& sight : sights_from(sensor.place, expansion)) {
    const Line wall = mesh.line(sight.wall);
    const auto hit = [&](Rough ray) {
      return ray * ((rough(*wall.from) - eye).cross(rough(wall)) / ray.cross(rough(wall)));
    };
    const Rough first = rough({&sensor.place.spot, &mesh.spot(sight.right)});
    const double span = angle(first, rough({&sensor.place.spot, &mesh.spot(sight.left)}));
    for (const double start : {angle(right, first), angle(right, first) + 2 * half_turn}) {
      const double low = std::max(start, 0.0);
      const double high = std::min(start + span, lens.field());
      if (high - low > 1e-12) stretches.push_back({hit(turned(low)), hit(turned(high)), low});
    }
  }
  sort_by(stretches,
          [](const Stretch& stretch) { return static_cast<std::int64_t>(stretch.bearing * 1e17); });
  RoughRing ring;
  double reached =
      sensor.sector || stretches.empty()
          ? -1
          : stretches.back().bearing + angle(stretches.back().from, stretches.back().to) - 2 * half_turn;
  const double reach = std::min(lens.reach(), 0x1p62);
  for (const auto& [from, to, bearing] : stretches) {
    if (bearing > std::exchange(reached, bearing + angle(from, to)) + 1e-9) ring.emplace_back();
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
