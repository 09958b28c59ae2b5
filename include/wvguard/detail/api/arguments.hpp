// From the caller's arguments to the engine's types.
#pragma once

#include <wvguard/detail/visibility/base_segment.hpp>
#include <wvguard/gallery.hpp>

#include <iterator>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

namespace wvguard::detail {

/// The exact kernel in which answers about this kind of polygon are given.
template <class Polygon>
using AnswerKernel = typename decltype(Gallery(std::declval<const Polygon&>()))::Kernel;

/// Validates and triangulates the polygon, unless it is a Gallery already.
template <class Polygon>
std::shared_ptr<const Domain> prepare(const Polygon& polygon, unsigned threads = 1) {
  return Access::domain(Gallery(polygon, Threads{threads}));
}

/// The same while the polygon lives, without a count of references that threads would fight over.
template <class Polygon>
auto borrow(const Polygon& polygon) {
  if constexpr (std::is_base_of_v<decltype(Gallery(polygon)), Polygon>) {
    return Access::domain(polygon).get();
  } else {
    return prepare(polygon);
  }
}

template <class Positions>
std::vector<Place> places_of(const Domain& domain, const Positions& positions) {
  std::vector<Place> places;
  places.reserve(std::distance(std::begin(positions), std::end(positions)));
  for (const auto& position : positions) places.push_back(domain.place_of(Position(position)));
  return places;
}

inline void require_simple(const Domain& domain) {
  if (domain.has_obstacles()) throw NotWeaklyVisible("the polygon has obstacles, or several parts");
}

/// The base that the caller names, checked, or else one that is found.
inline std::optional<BaseSegment> chosen_base(const Domain& domain, const BaseChoice& choice,
                                              const Workers& workers, Stop& stop) {
  if (std::holds_alternative<std::monostate>(choice)) return search_base(domain, workers, stop);
  require_simple(domain);
  const auto* chord = std::get_if<Chord>(&choice);
  const BaseSegment base =
      chord != nullptr ? chord_segment(domain, domain.place_of(chord->source), domain.place_of(chord->target))
                       : edge_segment(domain.mesh(), std::get<Edge>(choice).index);
  require_base(domain, base, workers);
  return base;
}

/// The same for a query, which nothing stops. A base that is found is remembered.
inline std::optional<BaseSegment> chosen_base(const Domain& domain, const BaseChoice& choice,
                                              const Workers& workers = Workers()) {
  Stop never;
  const auto choose = [&] { return chosen_base(domain, choice, workers, never); };
  return std::holds_alternative<std::monostate>(choice) ? domain.base.get(choose) : choose();
}

inline BaseSegment required_base(const Domain& domain, const BaseChoice& choice, const Workers& workers) {
  require_simple(domain);
  const auto base = chosen_base(domain, choice, workers);
  if (!base) throw NotWeaklyVisible("no edge and no chord sees the whole polygon");
  return *base;
}

}  // namespace wvguard::detail
