// Turns the caller's choice of a base into a checked segment, and back.
#pragma once

#include <wvguard/detail/visibility/base_segment.hpp>
#include <wvguard/result.hpp>

#include <optional>
#include <variant>

namespace wvguard::detail {

inline void require_simple(const Domain& domain) {
  if (domain.has_obstacles()) throw NotWeaklyVisible("the polygon has obstacles, or several parts");
}

/// Returns the base that the caller names, after checking it. If none is named, it looks for one.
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

/// Does the same for a query, which nothing stops. A base that is found is remembered.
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

/// Returns the base in the caller's coordinates.
inline std::optional<Base<RationalKernel>> base_answer(const Domain& domain,
                                                       const std::optional<BaseSegment>& base) {
  if (!base) return std::nullopt;
  return {{optional_number(base->edge), domain.to_input(base->u.spot), domain.to_input(base->v.spot)}};
}

}  // namespace wvguard::detail
