// The time limit and cancellation of one run.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <optional>
#include <thread>
#include <utility>

namespace wvguard::detail {

/// Any thread may ask. Only the thread that made it calls the caller's function, and the others see the
/// result.
class Stop {
 public:
  using Seconds = std::chrono::duration<double>;

  /// Never stops.
  Stop() = default;
  Stop(std::optional<Seconds> limit, std::function<bool()> cancelled)
      : limit_(limit ? limit->count() : never), cancelled_(std::move(cancelled)) {}
  /// The overtime of another Stop, which must outlive it. It stops so long after that one; see also
  /// run_timed().
  Stop(Stop& earlier, Seconds delay) : earlier_(&earlier), delay_(delay.count()) {}

  /// Polls the clock and the caller. Once true, it stays true.
  bool requested() {
    if (happened()) return true;
    if (earlier_ != nullptr) {
      if (is_overtime_over()) stopped_at_ = elapsed();
    } else if (limit_ != never && elapsed() >= limit_) {
      stopped_at_ = limit_;
    } else if (cancelled_ && std::this_thread::get_id() == owner_ && is_cancelled()) {
      stopped_at_ = elapsed();
    }
    return happened();
  }

  /// Returns `check()`. An overtime records how long it takes, since the run's final check will take about as
  /// long. No other thread may poll an overtime as a check begins or ends.
  template <class Check>
  auto run_timed(const Check& check) {
    if (earlier_ == nullptr) return check();
    check_began_at_ = elapsed();
    auto result = check();
    longest_check_ = std::max(longest_check_, elapsed() - std::exchange(check_began_at_, never));
    return result;
  }

  /// Makes the next poll ask the caller, however recent the last question was.
  void ask_again() { next_question_at_ = 0; }
  /// What the last poll found.
  bool happened() const { return stopped_at_.load(std::memory_order_relaxed) != never; }
  bool is_half_of_limit_over() const { return 2 * elapsed() >= limit_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double never = std::numeric_limits<double>::infinity();

  double elapsed() const { return Seconds(Clock::now() - start_).count(); }

  /// Inner loops poll very often, and the caller's function may be slow. So it is asked only now and then.
  bool is_cancelled() {
    constexpr double seconds_between_questions = 0.01;
    const double now = elapsed();
    if (now < next_question_at_) return false;
    next_question_at_ = now + seconds_between_questions;
    return cancelled_();
  }

  /// The final check and the output together take up to 2.5 times as long as a check. They should be done
  /// within twice the delay after the time limit, so slow checks can end an overtime even before that limit.
  bool is_overtime_over() const {
    if (earlier_->requested() && earlier_->elapsed() >= earlier_->stopped_at_ + delay_) return true;
    if (earlier_->limit_ == never) return false;
    const double present_check = check_began_at_ == never ? 0 : elapsed() - check_began_at_;
    return earlier_->elapsed() + 2.5 * std::max(longest_check_, present_check) >=
           earlier_->limit_ + 2 * delay_;
  }

  Clock::time_point start_ = Clock::now();
  std::thread::id owner_ = std::this_thread::get_id();
  Stop* earlier_ = nullptr;
  double limit_ = never, delay_ = 0;
  double check_began_at_ = never, longest_check_ = 0, next_question_at_ = 0;
  std::function<bool()> cancelled_;
  std::atomic<double> stopped_at_ = never;  // in seconds from the start
};

}  // namespace wvguard::detail
