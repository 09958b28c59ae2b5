// Recognition of weakly visible polygons. A polygon with obstacles has no base.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// Every edge from which the polygon is weakly visible, ascending. Shoots two rays from each reflex vertex,
/// each in about logarithmic time unless its line meets many walls.
template <class Polygon>
std::vector<std::size_t> weak_edges(const Polygon& polygon) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  if (domain.has_obstacles()) return {};
  const auto edges = detail::edges_outside(domain.mesh(), detail::blind_arcs(domain));
  return {edges.begin(), edges.end()};
}

/// A chord from which the polygon is weakly visible; empty only if there is none. Costs weak_edges(), a
/// sort, and up to O(n) views, in each of which pairs of the walls seen may be compared.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
std::optional<Base<K>> find_chord(const Polygon& polygon) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  if (domain.has_obstacles()) return std::nullopt;
  detail::Stop never;
  const auto ends = detail::ChordSearch::find(domain.mesh(), detail::blind_arcs(domain), never);
  if (!ends) return std::nullopt;
  return detail::base_answer<K>(domain, {ends->first, ends->second, detail::none});
}

/// The base that guard_wv_polygon() would use: the one chosen, checked, or else the lowest weak edge, or
/// else a chord.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
std::optional<Base<K>> find_base(const Polygon& polygon, const BaseChoice& choice = {}) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  const auto base = detail::chosen_base(domain, choice);
  return base ? std::optional(detail::base_answer<K>(domain, *base)) : std::nullopt;
}

}  // namespace wvguard
