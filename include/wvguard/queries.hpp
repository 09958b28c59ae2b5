// Visibility queries. Each decides exactly, throws BadPosition for a point outside the polygon, and may be
// asked of one Gallery from several threads. A range includes its rim. With a Gallery, the cost follows the
// number of triangles that are crossed or seen.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/visibility/closed_sight.hpp>
#include <wvguard/detail/visibility/quick_outline.hpp>
#include <wvguard/length.hpp>

#include <CGAL/Polygon_2.h>

#include <optional>
#include <vector>

namespace wvguard {
namespace detail {

inline Lens lens_for(const Domain& domain, const std::optional<Length>& range) {
  if (!range) return {};
  if (range->value() <= 0) throw BadOption("range", "it must be a positive number");
  return {domain.frame().to_working_length(range->value()), 360};
}

inline std::vector<std::size_t> numbers_in_sight(const Domain& domain, const Place& eye, const Lens& lens) {
  const Mesh& mesh = domain.mesh();
  std::vector<int> seen = vertices_in_sight(mesh, eye, lens.outer_reach());
  remove_where(seen, [&](int v) { return mesh.is_steiner(v) || !lens.reaches(eye.spot, mesh.spot(v)); });
  std::vector<int> numbers = domain.numbers_of(std::move(seen));
  sort_unique_below(numbers, domain.size());
  return {numbers.begin(), numbers.end()};
}

}  // namespace detail

/// Whether the segment lies in the closed polygon: it may graze corners and run along walls.
template <class Polygon>
bool sees(const Polygon& polygon, const Position& a, const Position& b,
          const std::optional<Length>& range = {}) {
  const auto domain = detail::borrow(polygon);
  const detail::Place from = domain->place_of(a);
  const detail::Place to = domain->place_of(b);
  return (!range || detail::lens_for(*domain, range).reaches(from.spot, to.spot)) &&
         detail::sees_closed(domain->mesh(), from, to.spot);
}

/// The numbers of all vertices that the position sees(), ascending.
template <class Polygon>
std::vector<std::size_t> visible_vertices(const Polygon& polygon, const Position& position,
                                          const std::optional<Length>& range = {}) {
  const auto domain = detail::borrow(polygon);
  return detail::numbers_in_sight(*domain, domain->place_of(position), detail::lens_for(*domain, range));
}

/// For each vertex, the other vertices that it sees(), ascending.
template <class Polygon>
std::vector<std::vector<std::size_t>> visibility_graph(const Polygon& polygon,
                                                       const std::optional<Length>& range = {}) {
  const auto domain = detail::borrow(polygon);
  const detail::Lens lens = detail::lens_for(*domain, range);
  std::vector<std::vector<std::size_t>> neighbours(domain->size());
  for (std::size_t v = 0; v < neighbours.size(); ++v) {
    if (!domain->is_corner(v)) continue;
    neighbours[v] = detail::numbers_in_sight(*domain, domain->place_of_vertex(v), lens);
    detail::remove_where(neighbours[v], [&](std::size_t other) { return other == v; });
  }
  return neighbours;
}

/// Where a ray leaves the polygon: at a vertex, or else inside an edge.
template <class K>
struct RayHit {
  typename K::Point_2 point;
  std::optional<std::size_t> vertex, edge;
};

/// The ray goes on past corners that it grazes, and along walls. Empty if the hit lies beyond the range. The
/// direction is a Vector_2 or a Direction_2 of any kernel.
template <class Polygon, class Direction, class K = detail::AnswerKernel<Polygon>>
std::optional<RayHit<K>> shoot_ray(const Polygon& polygon, const Position& position,
                                   const Direction& direction, const std::optional<Length>& range = {}) {
  const auto domain = detail::borrow(polygon);
  const detail::Lens lens = detail::lens_for(*domain, range);
  const detail::Place start = domain->place_of(position);
  using Given = typename CGAL::Kernel_traits<Direction>::Kernel;
  const detail::InputPoint given =
      detail::to_input_point(CGAL::ORIGIN + typename Given::Direction_2(direction).vector());
  if (!is_finite(given) || exact(given) == CGAL::ORIGIN)
    throw BadOption("direction", "it must be finite, and not zero");
  const detail::Spot ahead = detail::spot_towards(start.spot, exact(given) - CGAL::ORIGIN);
  const detail::Place end = detail::ray_end(domain->mesh(), start, {&start.spot, &ahead});
  if (!lens.reaches(start.spot, end.spot)) return std::nullopt;
  const int vertex = domain->number_at(end);
  const int wall = end.vertex != detail::none ? domain->mesh().wall_from(end.vertex) : end.half_edge;
  return RayHit<K>{
      detail::point_answer<K>(*domain, end), detail::optional_number(vertex),
      detail::optional_number(vertex != detail::none ? detail::none : domain->mesh().edge_of(wall))};
}

/// The outline of visibility_polygon(), counterclockwise, with its corners rounded to doubles. Like that, it
/// leaves out rays of no width. With a range, its arcs are chords of 3 degrees at most.
template <class Polygon>
CGAL::Polygon_2<RoundedKernel> rounded_view(const Polygon& polygon, const Position& position,
                                            const std::optional<Length>& range = {}) {
  const auto domain = detail::borrow(polygon);
  const detail::Mesh& mesh = domain->mesh();
  const detail::Place eye = domain->place_of(position);
  const detail::RoundedVertices& rounded = domain->rounded();
  CGAL::Polygon_2<RoundedKernel> view;
  if (range) {
    for (const detail::Rough corner : detail::view_outline(mesh, detail::lens_for(*domain, range), {eye}))
      view.push_back(rounded.frame.to_input(corner.x, corner.y));
    return view;
  }
  const detail::QuickOutline outline(mesh, eye);
  view.container().reserve(outline.corners().size());
  for (const auto& [vertex, wall, limit] : outline.corners()) {
    if (wall == detail::none) {
      view.push_back(vertex != detail::none ? rounded.points[vertex]
                                            : detail::rounded(detail::Access::point(position)));
      continue;
    }
    const RoundedPoint& from = rounded.points[mesh.origin(wall)];
    view.push_back(from + (rounded.points[mesh.target(wall)] - from) *
                              detail::rounded_share(mesh.line(wall), {&eye.spot, &mesh.spot(limit)}));
  }
  return view;
}

}  // namespace wvguard
