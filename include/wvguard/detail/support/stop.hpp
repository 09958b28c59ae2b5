// The time limit and cancellation of one run.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <optional>
#include <thread>
#include <utility>

namespace wvguard::detail {

/// Tells loops when to end. Any thread may poll it, but only the thread that made it calls the caller's
/// `cancelled` function. Times are in seconds since it was made.
class Stop {
 public:
  using Seconds = std::chrono::duration<double>;
  static constexpr double never = std::numeric_limits<double>::infinity();

  /// Without arguments, it never stops.
  Stop(std::optional<Seconds> limit = {}, std::function<bool()> cancelled = {})
      : limit_(limit ? limit->count() : never), cancelled_(std::move(cancelled)) {}
  virtual ~Stop() = default;

  /// Polls the clock and the caller. Once it has returned true, it always does.
  bool requested() {
    if (const double due = happened() ? never : due_at(); due != never) stopped_at_ = due;
    return happened();
  }
  /// Returns what the last poll found, without polling again.
  bool happened() const { return stopped_at() != never; }
  /// Makes the next poll ask the caller, however recently it was asked.
  void ask_again() { next_question_at_ = 0; }

  double elapsed() const { return Seconds(Clock::now() - start_).count(); }
  double limit() const { return limit_; }
  /// Returns whether half of the time limit has passed. A stage that others must follow ends then.
  bool is_past_half_time() const { return 2 * elapsed() >= limit_; }
  double stopped_at() const { return stopped_at_.load(std::memory_order_relaxed); }

  /// These enclose each check of some guards, for an Overtime to time it. No other thread may poll then.
  virtual void begin_check() {}
  virtual void end_check() {}

 private:
  using Clock = std::chrono::steady_clock;

  /// Returns the time at which the run had to stop, or `never` if it may go on.
  virtual double due_at() {
    if (limit_ != never && elapsed() >= limit_) return limit_;
    if (!cancelled_ || std::this_thread::get_id() != owner_) return never;
    // Inner loops poll very often, and the caller's function may be slow. So it is asked only now and then.
    constexpr double seconds_between_questions = 0.01;
    const double now = elapsed();
    if (now < next_question_at_) return never;
    next_question_at_ = now + seconds_between_questions;
    return cancelled_() ? elapsed() : never;
  }

  Clock::time_point start_ = Clock::now();
  std::thread::id owner_ = std::this_thread::get_id();
  double limit_, next_question_at_ = 0;
  std::function<bool()> cancelled_;
  std::atomic<double> stopped_at_ = never;
};

}  // namespace wvguard::detail
