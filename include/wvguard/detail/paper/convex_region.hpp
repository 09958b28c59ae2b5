// The convex-region lemma: some vertex of a simple polygon sees all of any convex region inside it.
#pragma once

#include <wvguard/detail/coverage/witness.hpp>
#include <wvguard/detail/geometry/domain.hpp>

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

/// The corners must be strictly convex and counterclockwise. In a simple polygon, a vertex that sees them
/// sees the whole region.
inline int vertex_seeing_region(const Domain& domain, const std::vector<Spot>& corners) {
  const Mesh& mesh = domain.mesh();
  const int count = count_of(corners);
  Expansion expansion(mesh);
  std::vector<int> common;
  for (int i = 0; i < count; ++i) {
    const Spot& before = corners[(i + count - 1) % count];
    const NudgedEye eye(corners[i], {&corners[(i + 1) % count], &before, &before});
    const int triangle = domain.locator().find(mesh, corners[i], [&](int t) {
      const auto sides = whole_triangle(mesh, t);
      return std::all_of(sides.begin(), sides.end(),
                         [&](const PieceSide& s) { return eye.turn(*s.line.from, *s.line.to) > 0; });
    });
    VertexRecorder seen;
    expansion.from_inside(triangle, eye, seen);
    std::sort(seen.vertices.begin(), seen.vertices.end());
    if (i == 0) common = seen.vertices;
    remove_where(common, [&](int v) {
      return mesh.is_steiner(v) || !std::binary_search(seen.vertices.begin(), seen.vertices.end(), v);
    });
  }
  if (common.empty()) throw std::logic_error("wvguard: no vertex sees a convex region");
  return common.front();
}

/// Returns the strictly convex corners of a region, counterclockwise. Throws unless it is convex and lies in
/// the polygon.
inline std::vector<Spot> checked_region(const Domain& domain, const std::vector<InputPoint>& points) {
  std::vector<Spot> spots;
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < points.size(); ++i) {
    try {
      const Spot spot = domain.place_of(points[i]).spot;
      if (!spots.empty() && coincide(spot, spots.back())) continue;
      spots.push_back(spot);
      numbers.push_back(i);
    } catch (const BadPosition& error) {
      throw BadRegion("corner " + std::to_string(i) + ": " + error.what(), i);
    }
  }
  if (spots.size() > 1 && coincide(spots.front(), spots.back())) spots.pop_back();
  const int count = count_of(spots);
  const auto at = [&](int i) -> const Spot& { return spots[(i + count) % count]; };
  if (std::all_of(spots.begin(), spots.end(),
                  [&](const Spot& s) { return orientation(at(0), at(1), s) == 0; })) {
    throw BadRegion("it has no area");
  }
  const auto lowest =
      static_cast<int>(std::min_element(spots.begin(), spots.end(),
                                        [](const Spot& a, const Spot& b) { return compare_xy(a, b) < 0; }) -
                       spots.begin());
  const int sense = orientation(at(lowest - 1), at(lowest), at(lowest + 1));
  std::vector<Spot> corners;
  int reversals = 0;  // In lexicographic order, a convex ring turns back twice, and a star more often.
  for (int i = 0; i < count; ++i) {
    const int turn = orientation(at(i - 1), at(i), at(i + 1));
    const bool reverses = compare_xy(at(i - 1), at(i)) != compare_xy(at(i), at(i + 1));
    reversals += static_cast<int>(reverses);
    if (turn * sense < 0 || (turn == 0 && reverses) || reversals > 2) {
      throw BadRegion("it is not convex at corner " + std::to_string(numbers[i]), numbers[i]);
    }
    if (turn != 0) corners.push_back(at(i));
  }
  if (sense < 0) std::reverse(corners.begin(), corners.end());

  const Mesh& mesh = domain.mesh();
  for (int v = 0; v < mesh.vertex_count(); ++v) {
    const Line wall = mesh.line(mesh.wall_from(v));
    bool apart = false;
    bool any_left = false;
    bool any_right = false;
    for (int i = 0; i < count_of(corners) && !apart; ++i) {
      const Line border{&corners[i], &corners[(i + 1) % corners.size()]};
      apart = side(border, *wall.from) <= 0 && side(border, *wall.to) <= 0;
      any_left = any_left || side(wall, corners[i]) > 0;
      any_right = any_right || side(wall, corners[i]) < 0;
    }
    if (!apart && any_left && any_right) {
      throw BadRegion("edge " + std::to_string(mesh.edge_of(mesh.wall_from(v))) +
                      " of the polygon cuts into it");
    }
  }
  const Spot centre = spot_at(CGAL::centroid(exact(corners[0]), exact(corners[1]), exact(corners[2])));
  if (!domain.locator().locate(mesh, centre)) throw BadRegion("it lies outside the polygon");
  return corners;
}

}  // namespace wvguard::detail
