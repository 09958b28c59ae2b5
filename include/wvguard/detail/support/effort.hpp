// Where effort goes: every figure that trades time for quality stands here.
//
// Work is counted in matrix entries visited, about a nanosecond each, so that runs are repeatable.
#pragma once

#include <wvguard/detail/support/budget.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace wvguard::detail::effort {

using Work = std::int64_t;

// The first cover, which solves each component on its own.

/// Enough for problems that fall apart. What it does not settle is left to the search.
inline Work first_cover(int vertices) { return 30'000'000 + Work{4000} * vertices; }
/// With less left, a cover that is not proven is just completed.
inline constexpr Work worth_a_round = 3'000'000;
/// After so many rounds it is completed in any case.
inline constexpr int most_solving_rounds = 100'000;
/// The paper's stage, until its total misses the promised ratio.
inline Work paper_stage(int vertices) { return 300'000'000 + Work{20'000} * vertices; }
/// No component takes all that is left. Small ones are cheap, and there may be any number of them. In a large
/// input, one that stays open costs a search of the whole.
inline Work one_component(Work left, int rows, Work entries) {
  if (left == unlimited_work) return left;
  return std::max(std::clamp(2000 * entries, left / 64, left / 3), rows <= 32 ? 5000 * entries : 0);
}
inline Work swaps(Work for_component, Work entries) { return std::min(for_component / 4, 1000 * entries); }
/// What a component must have resisted before Options::solver gets it.
inline constexpr Work before_outside_solver = 500'000'000;

// The first cover by cameras, which adds guards round by round.

/// After a stop, the work on a first cover goes on for this long, since half a plan is of little use.
inline constexpr double overtime_seconds = 0.3;
/// All the work that it gets, for a problem that needs at least so many guards.
inline Work first_camera_cover(int guards) { return 40'000'000'000 + Work{4'000'000} * guards; }
/// In so many rounds at the start, guards that have become needless are dropped again.
inline constexpr int rounds_that_drop_guards = 12;
/// It is stuck once so many rounds in a row have added no guard.
inline constexpr int most_idle_rounds = 8;
/// It is also stuck once, in so many rounds in a row, a new guard has lit less than this part of what the
/// average guard sees.
inline constexpr int most_barren_rounds = 3;
inline constexpr double least_fair_gain = 1e-3;
/// Once less than this share is dark, the rest may take so many rounds and so many guards in all.
inline constexpr double nearly_seen_below = 1e-3;
inline constexpr int rounds_for_the_rest = 60;
inline int guards_with_the_rest(int guards) { return 3 * guards + 60; }

// The exact search.

/// Bounding gets this many times the work of looking for covers.
inline constexpr int bounding_to_covering = 4;
/// Cutting goes on while the last rounds closed this share of the gap.
inline constexpr double worthwhile_gain = 0.15;
inline constexpr int rounds_judged_at_root = 12;
inline constexpr int rounds_judged_at_node = 1;
/// Components up to this size are solved outright where a branch splits them off.
inline constexpr int most_rows_outright = 120;

// The search, in which two lanes take turns of equal work.

/// For each lane, unless `exact` or a promise demands more.
inline Work lane(int vertices) { return 3'600'000'000 + Work{10'000} * vertices; }
/// Short at first, so that a quick proof is not kept waiting, and never so long that a stop would be.
inline Work turn(Work spent) { return std::clamp<Work>(spent / 4, 200'000, 30'000'000); }
/// The local search gets this many times the work of proposing new candidates, and of solving neighbourhoods
/// of so many guards exactly.
inline constexpr int covering_to_proposing = 2;
inline constexpr int covering_to_neighbourhoods = 24;
inline constexpr int neighbourhood_guards = 10;

/// A search that has failed this many checks in a row aims at fewer guards less.
inline constexpr int checks_before_shorter_stride = 12;
/// Where a share is asked, a turn ends with a check once the search has had this many times a check's work.
/// Cheap checks come within a turn too.
inline constexpr int searching_to_checking = 2;
inline Work longest_unchecked(Work check) { return 1000 + 8 * check; }
/// The least dark share that is worth a witness, if `allowed` may stay dark with about so many guards.
inline double grain(double allowed, int guards) { return std::max(allowed, 1e-4) / (1000 + 20.0 * guards); }
/// With a limit on the guards, the search works on an even sample of about so many witnesses, and each starts
/// with about this weight.
inline constexpr double sample_size = 3000;
inline constexpr double sample_weight = 100;
/// That sample is finer than the range too, unless the targets have more tiles than this already.
inline constexpr int most_tiles_to_refine = 15'000;
/// Where guards stand anywhere, the candidates that are kept.
inline constexpr int columns_a_guard = 24;
/// What a statement of the bound's problem gets before a cover of it is tried on the floor.
inline Work patience(Work restating) { return 3 * restating; }
/// While cells are being split, one try in this many is checked on the floor.
inline constexpr int refinements_a_check = 4;
/// The longest fractions that a witness may have, in binary digits, beside the longest of the floor's own.
inline int most_witness_bits(int floor_bits) { return 4096 + 16 * floor_bits; }
/// A bound's problem with more matrix entries than this is not stated, since it would fill the memory.
inline constexpr Work most_relaxed_entries = 40'000'000;
/// Cells can be split for ever. So without a time limit, even `exact` ends once the bound has stood still for
/// this many times the work of a lane.
inline constexpr int most_lanes_without_a_rise = 100;
/// After so many tries that taught nothing, the bound is as high as it will get.
inline constexpr int most_fruitless_rounds = 40;

/// How far a search has come.
struct Standing {
  int guards, bound;
  Work spent;
  /// When the cover last shrank, or its witnesses last grew by a quarter.
  Work cover_improved_at;
  /// Work on the bound since it last rose.
  Work bound_stuck_for;
};

inline bool cover_still_pays(const Standing& now, Work allowed) {
  return now.spent < std::max(6 * now.cover_improved_at, allowed / 3);
}

/// Each further guard of the gap costs several times the last.
inline bool proof_is_near(const Standing& now, Work allowed) {
  constexpr double growth = 6;
  return static_cast<double>(now.bound_stuck_for) *
             std::pow(growth, std::min(now.guards - now.bound, 20) - 1) <
         static_cast<double>(allowed);
}

inline bool bound_still_pays(const Standing& now, Work allowed) {
  return proof_is_near(now, allowed) || now.bound_stuck_for < allowed / 24;
}

/// With unlimited work, the second lane's turns go to the bound the more often the narrower the gap is.
inline bool proves_in_turn(const Standing& now, Work allowed, int turn) {
  const int gap = now.guards - now.bound;
  if (gap > 12) return turn % 5 == 0;
  return turn % (cover_still_pays(now, allowed) || gap > 5 ? 2 : 8) != 0;
}

/// A proof that is near is not kept waiting by a search that has stalled.
inline Work covering_beside_proof(const Standing& now, Work turn) {
  return now.guards - now.bound <= 2 && now.spent > 4 * now.cover_improved_at ? turn / 2 : turn;
}

/// A proof that lacks only one guard may go into overtime.
inline bool goes_on(const Standing& now, Work allowed) {
  if (now.spent >= allowed)
    return now.guards - now.bound == 1 && now.spent < allowed + allowed / 4 &&
           now.bound_stuck_for < allowed / 4;
  return cover_still_pays(now, allowed) || bound_still_pays(now, allowed);
}

}  // namespace wvguard::detail::effort
