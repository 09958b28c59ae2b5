// Visibility queries. Each decides exactly, throws BadPosition for a point outside the polygon, and may be
// asked of one Gallery from several threads. A range includes its rim. With a Gallery, the cost follows the
// number of triangles that are crossed or seen.
#pragma once

#include <wvguard/gallery.hpp>
#include <wvguard/length.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// Says where a ray leaves the polygon: at a vertex, or else inside an edge.
template <class K>
struct RayHit {
  typename K::Point_2 point;
  std::optional<std::size_t> vertex, edge;
};

namespace detail {
using OptionalRange = const std::optional<Length>&;
WVGUARD_ENTRY bool is_in_sight(const Domain& domain, const Position& a, const Position& b,
                               OptionalRange range);
WVGUARD_ENTRY std::vector<std::size_t> numbers_in_sight(const Domain& domain, const Position& eye,
                                                        OptionalRange range);
WVGUARD_ENTRY std::vector<std::vector<std::size_t>> graph_of(const Domain& domain, OptionalRange range);
WVGUARD_ENTRY std::optional<RayHit<InputKernel>> hit_of(const Domain& domain, const Position& from,
                                                        const InputPoint& direction, OptionalRange range);
WVGUARD_ENTRY CGAL::Polygon_2<RoundedKernel> rounded_view_of(const Domain& domain, const Position& viewer,
                                                             OptionalRange range);
}  // namespace detail

/// Returns whether the segment lies in the closed polygon. It may graze corners and run along walls.
template <class Polygon>
bool sees(const Polygon& polygon, const Position& a, const Position& b,
          const std::optional<Length>& range = {}) {
  return detail::is_in_sight(*detail::borrow(polygon), a, b, range);
}

/// Returns the numbers of all vertices that the position sees(), ascending.
template <class Polygon>
std::vector<std::size_t> visible_vertices(const Polygon& polygon, const Position& position,
                                          const std::optional<Length>& range = {}) {
  return detail::numbers_in_sight(*detail::borrow(polygon), position, range);
}

/// Returns, for each vertex, the other vertices that it sees(), ascending.
template <class Polygon>
std::vector<std::vector<std::size_t>> visibility_graph(const Polygon& polygon,
                                                       const std::optional<Length>& range = {}) {
  return detail::graph_of(*detail::borrow(polygon), range);
}

/// Follows a ray past corners that it grazes, and along walls. Returns nothing if the hit lies beyond the
/// range. The direction is a Vector_2 or a Direction_2 of any kernel.
template <class Polygon, class Direction, class K = detail::AnswerKernel<Polygon>>
std::optional<RayHit<K>> shoot_ray(const Polygon& polygon, const Position& position,
                                   const Direction& direction, const std::optional<Length>& range = {}) {
  using Given = typename CGAL::Kernel_traits<Direction>::Kernel;
  const auto towards = detail::to_input_point(CGAL::ORIGIN + typename Given::Direction_2(direction).vector());
  const auto hit = detail::hit_of(*detail::borrow(polygon), position, towards, range);
  if (!hit) return std::nullopt;
  return RayHit<K>{detail::to_kernel<K>(hit->point), hit->vertex, hit->edge};
}

/// Returns the outline of visibility_polygon(), counterclockwise, with its corners rounded to doubles. It too
/// leaves out rays of no width. With a range, its arcs are chords of 3 degrees at most.
template <class Polygon>
CGAL::Polygon_2<RoundedKernel> rounded_view(const Polygon& polygon, const Position& position,
                                            const std::optional<Length>& range = {}) {
  return detail::rounded_view_of(*detail::borrow(polygon), position, range);
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/queries.ipp>
#endif
