// Decides when the rounds of a first cover have stopped getting anywhere.
#pragma once

#include <wvguard/detail/set_cover/effort.hpp>

#include <limits>

namespace wvguard::detail {

/// A round makes headway if it adds a guard, and the number of guards is limited, so the rounds end.
///
/// Guards that can stand anywhere need a second rule. Where a range only just reaches, each new guard leaves
/// smaller dark patches beside it, for ever. So the last thousandth gets a limited number of guards and
/// rounds.
class Headway {
 public:
  explicit Headway(bool can_stand_anywhere) : can_stand_anywhere_(can_stand_anywhere) {}

  int round() const { return round_; }
  /// Whether the last round added no guard.
  bool was_idle() const { return idle_rounds_ > 0; }

  void record_round(int guards_added, int guards, double dark_share) {
    ++round_;
    idle_rounds_ = guards_added > 0 ? 0 : idle_rounds_ + 1;
    guards_ = guards;
    if (can_stand_anywhere_ && last_round_ == no_limit && dark_share < effort::nearly_seen_below) {
      last_round_ = round_ + effort::rounds_for_the_rest;
      most_guards_ = effort::guards_with_the_rest(guards);
    }
  }

  bool is_stuck() const {
    return idle_rounds_ > effort::most_idle_rounds || round_ > last_round_ || guards_ > most_guards_;
  }

 private:
  static constexpr int no_limit = std::numeric_limits<int>::max();

  bool can_stand_anywhere_;
  int round_ = 0, idle_rounds_ = 0, guards_ = 0;
  int last_round_ = no_limit, most_guards_ = no_limit;
};

}  // namespace wvguard::detail
