// What a guard or a column costs. Costs are positive whole numbers, so that sums and bounds are exact.
// Without a catalogue of cameras each costs 1, and a cost is then simply a count.
#pragma once

#include <cstdint>
#include <limits>

namespace wvguard::detail {

using Cost = std::int64_t;

/// Nothing costs more than this by itself, so that the sum of millions still fits.
inline constexpr Cost highest_cost = Cost{1} << 40U;
inline constexpr Cost unlimited_cost = std::numeric_limits<Cost>::max();

/// Divides and rounds up. The dividend must not be negative.
template <class Whole>
Whole divided_up(Whole dividend, Whole divisor) {
  return (dividend + divisor - 1) / divisor;
}

}  // namespace wvguard::detail
