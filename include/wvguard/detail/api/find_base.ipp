// The engine behind find_base.hpp.
#pragma once

#include <wvguard/detail/paper/base_choice.hpp>
#include <wvguard/find_base.hpp>

namespace wvguard::detail {

WVGUARD_ENTRY std::vector<std::size_t> weak_edges_of(const Domain& domain) {
  if (domain.has_obstacles()) return {};
  const auto edges = edges_outside(domain.mesh(), blind_arcs(domain));
  return {edges.begin(), edges.end()};
}

WVGUARD_ENTRY std::optional<Base<RationalKernel>> chord_of(const Domain& domain) {
  Stop never;
  return domain.has_obstacles() ? std::nullopt : base_answer(domain, search_chord(domain, never));
}

WVGUARD_ENTRY std::optional<Base<RationalKernel>> base_of(const Domain& domain, const BaseChoice& choice) {
  return base_answer(domain, chosen_base(domain, choice));
}

}  // namespace wvguard::detail
