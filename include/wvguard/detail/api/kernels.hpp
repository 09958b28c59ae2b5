// Converts the engine's answers to the caller's kernel.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/result.hpp>

#include <CGAL/Polygon_2.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <optional>
#include <vector>

namespace wvguard::detail {

template <class K>
std::vector<typename K::Point_2> to_kernel(const std::vector<InputPoint>& given) {
  std::vector<typename K::Point_2> points;
  points.reserve(given.size());
  for (const InputPoint& point : given) points.push_back(to_kernel<K>(point));
  return points;
}

template <class K>
typename K::Segment_2 to_kernel(const RationalKernel::Segment_2& segment) {
  return {to_kernel<K>(segment.source()), to_kernel<K>(segment.target())};
}

template <class K>
CGAL::Polygon_2<K> to_kernel(const CGAL::Polygon_2<RationalKernel>& polygon) {
  CGAL::Polygon_2<K> ring;
  for (const RationalPoint& point : polygon) ring.push_back(to_kernel<K>(point));
  return ring;
}

template <class K>
CGAL::Polygon_with_holes_2<K> to_kernel(const CGAL::Polygon_with_holes_2<RationalKernel>& polygon) {
  CGAL::Polygon_with_holes_2<K> region(to_kernel<K>(polygon.outer_boundary()));
  for (const auto& hole : polygon.holes()) region.add_hole(to_kernel<K>(hole));
  return region;
}

template <class K, class Engine>
std::optional<Base<K>> to_kernel(const std::optional<Base<Engine>>& base) {
  if (!base) return std::nullopt;
  return Base<K>{base->edge, to_kernel<K>(base->source), to_kernel<K>(base->target)};
}

template <class K>
Result<K> to_kernel(const Result<InputKernel>& found) {
  Result<K> result{{},
                   found.lower_bound,
                   found.optimal,
                   found.stopped_early,
                   found.kind,
                   to_kernel<K>(found.base),
                   to_kernel<K>(found.witnesses)};
  result.guards.reserve(found.guards.size());
  for (const auto& [vertex, point, stage] : found.guards)
    result.guards.push_back({vertex, to_kernel<K>(point), stage});
  return result;
}

}  // namespace wvguard::detail
