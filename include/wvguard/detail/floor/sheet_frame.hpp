// Recognises what may be the frame of a sheet: a closed rectangle round everything else.
#pragma once

#include <wvguard/detail/floor/rooms.hpp>

#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Returns the length round a ring, if that is a rectangle.
inline std::optional<double> perimeter_of_rectangle(const Points& ring) {
  const auto at = [&](std::size_t i) { return planar(ring[i % ring.size()] - ring[0]); };
  int right_angles = 0;
  double perimeter = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double turn = turn_at(at(i), at(i + 1), at(i + 2));
    if (std::abs(turn) > 1 && std::abs(turn - 90) > 1) return std::nullopt;
    right_angles += static_cast<int>(turn > 1);
    perimeter += std::abs(at(i + 1) - at(i));
  }
  return right_angles == 4 ? std::optional(perimeter) : std::nullopt;
}

/// Marks the strokes of such a rectangle, and those that hang on it, as a title block does. Returns nothing
/// if there is none, or if so much hangs on it that it must be a building.
inline std::vector<char> frame_in(const Clearance& clearance) {
  const Overlay& overlay = clearance.overlay();
  // A frame may miss closing by a hair, but has no entrance.
  std::vector<char> is_within = outside_of(clearance, metres::widest_crack);
  for (char& flag : is_within) flag = static_cast<char>(flag == 0);
  const std::vector<Points> rings = overlay.rings_round(is_within);
  const auto perimeter = rings.size() == 1 ? perimeter_of_rectangle(rings[0]) : std::nullopt;
  if (!perimeter) return {};
  DisjointSets linked(count_of(overlay.points));
  int corner = none;
  for (int h = 0; h < clearance.half_edge_count(); ++h) {
    if (clearance.is_wall(h) || clearance.length(h) < metres::narrowest_crack)
      linked.unite(overlay.origin(h), overlay.target(h));
    if (clearance.is_wall(h) && is_within[Overlay::left_of(h)] != is_within[overlay.right_of(h)])
      corner = overlay.origin(h);
  }
  std::vector<char> is_frame;
  double length = 0;
  for (int s = 0; s < overlay.paths.size() && corner != none; ++s) {
    is_frame.push_back(
        static_cast<char>(linked.root(overlay.origin(overlay.paths[s][0])) == linked.root(corner)));
    for (const int h : overlay.paths[s]) {
      if (is_frame.back() == 0 && is_within[Overlay::left_of(h)] == 0) return {};
      length += is_frame.back() * clearance.length(h);
    }
  }
  return length < ratios::frame_to_rectangle * *perimeter ? is_frame : std::vector<char>();
}

}  // namespace wvguard::detail
