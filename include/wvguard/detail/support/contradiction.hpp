// The error for a fault of the library itself.
#pragma once

#include <stdexcept>
#include <string>

namespace wvguard::detail {

/// Throws if a bound exceeds a checked cover. One of the two is then wrong, and hiding that would call a
/// false answer optimal.
inline void require_consistent(int bound, int guards) {
  if (bound <= guards) return;
  throw std::logic_error("wvguard: the lower bound " + std::to_string(bound) +
                         " exceeds a checked cover of " + std::to_string(guards));
}

}  // namespace wvguard::detail
