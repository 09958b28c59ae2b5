// The time limit and cancellation of one run.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <utility>

namespace wvguard::detail {

class Stop {
 public:
  Stop() = default;
  Stop(std::optional<std::chrono::duration<double>> limit, std::function<bool()> cancelled)
      : limit_(limit), cancelled_(std::move(cancelled)) {}

  /// Polls the clock and the caller. Once true, it stays true.
  bool requested() {
    happened_ = happened_ || (limit_ && Clock::now() - start_ >= *limit_) || (cancelled_ && cancelled_());
    return happened_;
  }
  bool happened() const { return happened_; }
  void request() { happened_ = true; }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  std::optional<std::chrono::duration<double>> limit_;
  std::function<bool()> cancelled_;
  bool happened_ = false;
};

}  // namespace wvguard::detail
