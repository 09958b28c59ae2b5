// The extra time that a first cover gets after a run has been stopped.
#pragma once

#include <wvguard/detail/support/stop.hpp>

#include <algorithm>
#include <utility>

namespace wvguard::detail {

/// Stops `delay` seconds after another Stop, which must outlive it.
///
/// The run's final check and its output come after that, and take up to 2.5 times as long as any other check.
/// They should be done within twice the delay after the time limit. So if checks are slow, the overtime ends
/// early, even before that limit.
class Overtime final : public Stop {
 public:
  Overtime(Stop& earlier, double delay) : earlier_(earlier), delay_(delay) {}

  void begin_check() override { check_began_at_ = elapsed(); }
  void end_check() override {
    longest_check_ = std::max(longest_check_, elapsed() - std::exchange(check_began_at_, never));
  }

 private:
  double due_at() override {
    if (earlier_.requested() && earlier_.elapsed() >= earlier_.stopped_at() + delay_) return elapsed();
    if (earlier_.limit() == never) return never;
    const double check = std::max(longest_check_, elapsed() - check_began_at_);
    return earlier_.elapsed() + 2.5 * check >= earlier_.limit() + 2 * delay_ ? elapsed() : never;
  }

  Stop& earlier_;
  double delay_, check_began_at_ = never, longest_check_ = 0;
};

}  // namespace wvguard::detail
