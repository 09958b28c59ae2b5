// Repeatable pseudo-random choices. The standard distributions differ between platforms.
#pragma once

#include <cstdint>

namespace wvguard::detail {

/// Spreads the bits of a number, so that the sums of different sets of them seldom agree.
inline std::uint64_t scrambled(int number) {
  std::uint64_t bits = (static_cast<std::uint64_t>(number) + 1) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 29U)) * 0xBF58476D1CE4E5B9U;
  return bits ^ (bits >> 32U);
}

class Random {
 public:
  explicit Random(int seed = 0) : state_(1 + 0x9E3779B97F4A7C15U * seed) {}

  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32U);
  }
  int below(int count) { return static_cast<int>((std::uint64_t{next()} * count) >> 32U); }
  /// Returns a number from 0 to below 1.
  double fraction() { return next() * 0x1p-32; }
  template <class List>
  const auto& any_of(const List& list) {
    return list[below(static_cast<int>(list.size()))];
  }

 private:
  std::uint64_t state_;
};

}  // namespace wvguard::detail
