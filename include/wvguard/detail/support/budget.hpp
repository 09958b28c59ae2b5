// An amount of work, in the steps that effort.hpp describes.
#pragma once

#include <wvguard/detail/support/stop.hpp>

#include <cstdint>
#include <limits>

namespace wvguard::detail {

inline constexpr std::int64_t unlimited_work = std::numeric_limits<std::int64_t>::max();
/// A loop asks whether the run is stopped after about this much work.
inline constexpr std::int64_t work_between_polls = 100'000;

class Budget {
 public:
  Budget(std::int64_t work, Stop& stop) : work_(work), stop_(stop) {}

  void charge(std::int64_t work) { used_ += work; }
  std::int64_t used() const { return used_; }
  Stop& stop() const { return stop_; }

  /// It also returns true once the run is stopped. It is cheap enough for inner loops.
  bool is_spent() {
    if (used_ >= next_poll_) {
      next_poll_ = used_ + work_between_polls;
      stop_.requested();
    }
    return used_ >= work_ || stop_.happened();
  }

 private:
  std::int64_t work_, used_ = 0, next_poll_ = 0;
  Stop& stop_;
};

}  // namespace wvguard::detail
