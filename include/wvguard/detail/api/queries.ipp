// The engine behind queries.hpp.
#pragma once

#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/visibility/closed_sight.hpp>
#include <wvguard/queries.hpp>

namespace wvguard::detail {

inline Range range_for(const Domain& domain, const std::optional<Length>& range) {
  if (!range) return {};
  if (range->value() <= 0) throw BadOption("range", "it must be a positive number");
  return Range(domain.frame().to_working_length(range->value()));
}

inline std::vector<std::size_t> numbers_in_sight(const Domain& domain, const Place& eye, const Range& limit) {
  const Mesh& mesh = domain.mesh();
  std::vector<int> seen = vertices_in_sight(mesh, eye, limit.outer_reach());
  remove_where(seen, [&](int v) { return mesh.is_steiner(v); });
  if (limit.is_limited()) remove_where(seen, [&](int v) { return !limit.reaches(eye.spot, mesh.spot(v)); });
  std::vector<int> numbers = domain.numbers_of(std::move(seen));
  sort_unique_below(numbers, domain.size());
  return {numbers.begin(), numbers.end()};
}

WVGUARD_ENTRY bool is_in_sight(const Domain& domain, const Position& a, const Position& b,
                               OptionalRange range) {
  const Place from = domain.place_of(a);
  const Place to = domain.place_of(b);
  return (!range || range_for(domain, range).reaches(from.spot, to.spot)) &&
         sees_closed(domain.mesh(), from, to.spot);
}

WVGUARD_ENTRY std::vector<std::size_t> numbers_in_sight(const Domain& domain, const Position& eye,
                                                        OptionalRange range) {
  return numbers_in_sight(domain, domain.place_of(eye), range_for(domain, range));
}

WVGUARD_ENTRY std::vector<std::vector<std::size_t>> graph_of(const Domain& domain, OptionalRange range) {
  const Range limit = range_for(domain, range);
  std::vector<std::vector<std::size_t>> neighbours(domain.size());
  for (std::size_t v = 0; v < neighbours.size(); ++v) {
    if (!domain.is_corner(v)) continue;
    neighbours[v] = numbers_in_sight(domain, domain.place_of_vertex(v), limit);
    remove_where(neighbours[v], [&](std::size_t other) { return other == v; });
  }
  return neighbours;
}

WVGUARD_ENTRY std::optional<RayHit<InputKernel>> hit_of(const Domain& domain, const Position& from,
                                                        const InputPoint& direction, OptionalRange range) {
  const Mesh& mesh = domain.mesh();
  const Range limit = range_for(domain, range);
  const Place start = domain.place_of(from);
  if (!is_finite(direction) || exact(direction) == CGAL::ORIGIN)
    throw BadOption("direction", "it must be finite, and not zero");
  const Spot ahead = spot_towards(start.spot, exact(direction) - CGAL::ORIGIN);
  const Place end = ray_end(mesh, start, {&start.spot, &ahead});
  if (!limit.reaches(start.spot, end.spot)) return std::nullopt;
  const int vertex = domain.number_at(end);
  const int wall = end.vertex != none ? mesh.wall_from(end.vertex) : end.half_edge;
  return {{domain.input_point_at(end), optional_number(vertex),
           optional_number(vertex != none ? none : mesh.edge_of(wall))}};
}

/// Returns nothing if there is no range.
inline std::optional<Lens> lens_for(const Domain& domain, OptionalRange range) {
  return range ? std::optional(Lens({range_for(domain, range)}, 360)) : std::nullopt;
}

/// `eye` is the place of the viewer.
inline std::vector<RoundedPoint> rounded_corners(const Domain& domain, const Position& viewer,
                                                 const Place& eye, const std::optional<Lens>& lens) {
  const Mesh& mesh = domain.mesh();
  const auto& [frame, points] = domain.rounded();
  std::vector<RoundedPoint> view;
  if (lens) {
    for (const Rough corner : view_outline(mesh, lens->at(eye)))
      view.push_back(frame.to_input(corner.x, corner.y));
    return view;
  }
  const QuickOutline outline(mesh, eye);
  view.reserve(outline.corners().size());
  for (const auto& [vertex, wall, limit] : outline.corners()) {
    if (wall == none) {
      view.push_back(vertex != none ? points[vertex] : rounded(Access::point(viewer)));
      continue;
    }
    const RoundedPoint& from = points[mesh.origin(wall)];
    view.push_back(from + (points[mesh.target(wall)] - from) *
                              rounded_share(mesh.line(wall), {&eye.spot, &mesh.spot(limit)}));
  }
  return view;
}

WVGUARD_ENTRY CGAL::Polygon_2<RoundedKernel> rounded_view_of(const Domain& domain, const Position& viewer,
                                                             OptionalRange range) {
  CGAL::Polygon_2<RoundedKernel> view;
  view.container() = rounded_corners(domain, viewer, domain.place_of(viewer), lens_for(domain, range));
  return view;
}

}  // namespace wvguard::detail
