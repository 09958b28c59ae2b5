// Finds circular arcs in a line that is made of straight edges. It works in doubles, since it only recognises
// a symbol and constructs no floor.
#pragma once

#include <wvguard/detail/geometry/planar.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <optional>
#include <vector>

namespace wvguard::detail {

struct Arc {
  /// It runs between these two points of its line.
  int first, last;
  Planar centre;
  double radius, degrees;

  /// A door that opens fully is drawn with about 90 degrees.
  bool is_quarter() const { return degrees > 77 && degrees < 103; }
};

/// Returns nothing unless all these points lie near one circle.
inline std::optional<Arc> arc_through(const std::vector<Planar>& line, int first, int last) {
  constexpr double most_stray_share =
      0.03;  // A spline that stands for an arc strays by about this share of the radius.
  const Planar a = line[(first + last) / 2] - line[first];
  const Planar b = line[last] - line[first];
  if (cross(a, b) == 0) return std::nullopt;
  const Planar to_centre = Planar(0, 1) * (a * dot(b, b) - b * dot(a, a)) / (2 * cross(a, b));
  Arc arc{first, last, line[first] + to_centre, std::abs(to_centre), 0};
  for (int i = first + 1; i <= last; ++i) {
    if (!(std::abs(std::abs(line[i] - arc.centre) / arc.radius - 1) < most_stray_share)) return std::nullopt;
    arc.degrees += std::abs(std::arg((line[i] - arc.centre) / (line[i - 1] - arc.centre))) / radians_a_degree;
  }
  return arc;
}

/// An arc is a run of at least three edges of like length, which turn gently and always the same way.
inline std::vector<Arc> arcs_in(const std::vector<Planar>& line) {
  constexpr double sharpest_turn = 33;  // Three edges to a quarter circle turn by 30 degrees.
  constexpr double most_growth = 3.3;
  std::vector<Arc> arcs;
  const auto turn = [&](int i) { return turn_at(line[i - 1], line[i], line[i + 1]); };
  const auto goes_on = [&](int first, int i) {
    const double growth = std::abs(line[i + 1] - line[i]) / std::abs(line[i] - line[i - 1]);
    return std::abs(turn(i)) < sharpest_turn && turn(i) * turn(first + 1) > 0 && growth > 1 / most_growth &&
           growth < most_growth;
  };
  for (int first = 0, last = 1; last < count_of(line); first = last++) {
    while (last + 1 < count_of(line) && goes_on(first, last)) ++last;
    if (const auto arc = last - first < 3 ? std::nullopt : arc_through(line, first, last))
      arcs.push_back(*arc);
  }
  return arcs;
}

}  // namespace wvguard::detail
