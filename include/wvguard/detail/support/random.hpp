// Repeatable pseudo-random choices. The standard distributions differ between platforms.
#pragma once

#include <cstdint>

namespace wvguard::detail {

class Random {
 public:
  explicit Random(int seed = 0) : state_(1 + 0x9E3779B97F4A7C15U * seed) {}

  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32U);
  }
  int below(int count) { return static_cast<int>((std::uint64_t{next()} * count) >> 32U); }

 private:
  std::uint64_t state_;
};

}  // namespace wvguard::detail
