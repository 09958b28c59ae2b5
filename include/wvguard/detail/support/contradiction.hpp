// The error for a fault of the library itself.
#pragma once

#include <wvguard/detail/support/cost.hpp>

#include <stdexcept>
#include <string>

namespace wvguard::detail {

/// Throws if a bound exceeds a checked cover. One of the two is then wrong, and hiding that would call a
/// false answer optimal.
inline void require_consistent(Cost bound, Cost cover) {
  if (bound <= cover) return;
  throw std::logic_error("wvguard: the lower bound " + std::to_string(bound) +
                         " exceeds a checked cover of " + std::to_string(cover));
}

}  // namespace wvguard::detail
