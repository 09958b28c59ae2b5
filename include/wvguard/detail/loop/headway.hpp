// Decides when the rounds of a first cover have stopped getting anywhere.
#pragma once

#include <wvguard/detail/support/effort.hpp>

#include <cmath>
#include <limits>

namespace wvguard::detail {

/// On a list of sites, a round makes headway if it adds a guard. The number of guards is limited, so the
/// rounds end.
///
/// Guards that can stand anywhere could be added for ever, in two ways. If a range only touches a target, new
/// guards see nothing of it, so they count as headway only if they see a fair share. And if a range only just
/// reaches, each new guard leaves smaller dark pieces beside its view. So once nearly all is seen, the
/// further rounds and guards are limited.
class Headway {
 public:
  explicit Headway(bool can_stand_anywhere) : can_stand_anywhere_(can_stand_anywhere) {}

  int round() const { return round_; }
  /// Whether the last round added no guard.
  bool was_idle() const { return idle_rounds_ > 0; }

  void record_round(int guards_added, int guards, double dark_share) {
    ++round_;
    idle_rounds_ = guards_added > 0 ? 0 : idle_rounds_ + 1;
    if (can_stand_anywhere_ && last_round_ == no_limit) {
      if (guards_added > 0)
        barren_rounds_ = lit_fairly(guards_added, guards, dark_share) ? 0 : barren_rounds_ + 1;
      if (dark_share < effort::nearly_seen_below) {
        last_round_ = round_ + effort::rounds_for_the_rest;
        most_guards_ = effort::guards_with_the_rest(guards);
      }
    }
    guards_ = guards;
    dark_share_ = dark_share;
  }

  bool is_stuck() const {
    return idle_rounds_ > effort::most_idle_rounds || barren_rounds_ > effort::most_barren_rounds ||
           round_ > last_round_ || guards_ > most_guards_;
  }

 private:
  static constexpr int no_limit = std::numeric_limits<int>::max();

  /// Returns whether the new guards changed the dark share by a fair amount. It may also have grown, since
  /// early rounds drop guards too.
  bool lit_fairly(int guards_added, int guards, double dark_share) const {
    const double seen_by_each = (1 - dark_share) / guards;
    return std::abs(dark_share_ - dark_share) / guards_added > effort::least_fair_gain * seen_by_each;
  }

  bool can_stand_anywhere_;
  int round_ = 0, idle_rounds_ = 0, barren_rounds_ = 0, guards_ = 0;
  double dark_share_ = 1;
  int last_round_ = no_limit, most_guards_ = no_limit;
};

}  // namespace wvguard::detail
