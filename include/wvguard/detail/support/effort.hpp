// The figures that trade time for quality: how long each part of a run works, and how finely it samples.
// Changing them never makes a cover or a bound wrong.
//
// Work is counted in steps of about a nanosecond, not by the clock, so that runs are repeatable. What each
// step counts for stands beside the code that takes it. So do the inner constants of a single algorithm, such
// as the step sizes of the linear programme.
#pragma once

#include <wvguard/detail/support/budget.hpp>
#include <wvguard/detail/support/cost.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace wvguard::detail::effort {

using Work = std::int64_t;

// The first cover from a fixed list of candidates: FirstCover.

/// This is enough for problems that fall apart. What it does not settle is left to the search.
inline Work work_on_a_list(int vertices) { return 30'000'000 + Work{4000} * vertices; }
/// With less work left, or after so many rounds, a cover is completed without trying to prove it optimal.
inline constexpr Work worth_a_round = 3'000'000;
inline constexpr int most_solving_rounds = 100'000;
/// The paper's local search gets this much at first, and has no limit only if it misses the promised ratio.
inline Work paper_stage(int vertices) { return 300'000'000 + Work{20'000} * vertices; }
/// A component gets at most a third of the work that is left. A tiny one always gets enough, since leaving it
/// open would call for a search of the whole input.
inline Work one_component(Work left, int rows, Work entries) {
  if (left == unlimited_work) return left;
  return std::max(std::clamp(2000 * entries, left / 64, left / 3), rows <= 32 ? 5000 * entries : 0);
}
inline Work swaps(Work for_component, Work entries) { return std::min(for_component / 4, 1000 * entries); }
/// Options::solver gets a component only after this much work has failed to solve it.
inline constexpr Work before_outside_solver = 500'000'000;
/// One batch of new rows may have about so many entries. If it would have more, only a sample becomes rows.
inline std::size_t entries_a_batch(std::size_t columns) { return 50'000 + 48 * columns; }

// The first cover from other candidates: CoverSearch::complete().

/// After a stop, the work on a first cover goes on for this long, since half a plan is of little use.
inline constexpr double overtime_seconds = 0.3;
/// This is all the work that it gets, for a problem that needs at least so many guards.
inline Work work_to_complete(int guards) { return 40'000'000'000 + Work{4'000'000} * guards; }
/// In so many rounds at the start, guards that have become needless are dropped again.
inline constexpr int rounds_that_drop_guards = 12;
/// It is stuck once more than so many rounds in a row have added no guard.
inline constexpr int most_idle_rounds = 8;
/// It is also stuck once, in more than so many rounds in a row, a new guard has seen less than this part of
/// what the average guard sees.
inline constexpr int most_barren_rounds = 3;
inline constexpr double least_fair_gain = 1e-3;
/// Once less than this share is dark, the rest may take so many rounds and so many guards in all.
inline constexpr double nearly_seen_below = 1e-3;
inline constexpr int rounds_for_the_rest = 60;
inline int guards_with_the_rest(int guards) { return 3 * guards + 60; }
/// It starts from a regular pattern if each camera sees little of the floor, and little may stay dark. The
/// pattern's views must add up to at most so many times the floor, or the search would do better on its own.
inline bool suits_a_pattern(double share_a_camera, double dark_share, double overlap) {
  return share_a_camera <= 0.02 && dark_share <= 0.02 && overlap <= 1.5;
}

// Branch and cut: ExactSearch.

/// Raising the bound gets this many times the work of looking for covers.
inline constexpr int bounding_to_covering = 4;
/// Cuts are added as long as the last so many rounds of them closed this share of the gap.
inline constexpr double worthwhile_gain = 0.15;
inline constexpr int rounds_judged_at_root = 12;
inline constexpr int rounds_judged_at_node = 1;
/// If a branch splits off a component of up to so many rows, that is solved at once.
inline constexpr int most_rows_outright = 120;

// The lane that looks for covers: CoverSearch.

/// The local search gets this many times the work of proposing new candidates, and of solving neighbourhoods
/// of so many guards exactly. It solves none until it has done some work on its own.
inline constexpr int covering_to_proposing = 2;
inline constexpr int covering_to_neighbourhoods = 24;
inline constexpr int neighbourhood_guards = 10;
inline constexpr Work before_neighbourhoods = 10'000'000;
/// On a fixed list, the local search judges whole exchanges if the cover has few guards, once it has done
/// some work.
inline bool judges_exchanges(Cost guards, int candidates, Work so_far) {
  return guards <= 130 && guards * candidates <= 2'000'000 && so_far > 1'000'000;
}
/// It starts with all target points as its rows, unless the matrix could then be too large.
inline bool takes_all_points(int points, int candidates) { return Work{points} * candidates <= 20'000'000; }
/// A proposal tries so many tiles, ranks them by so many witnesses, and tries to see at most so many.
inline constexpr int tiles_a_proposal = 3;
inline constexpr int witnesses_that_rank_tiles = 12;
inline constexpr int witnesses_a_proposal = 200;
/// Of the proposed candidates, so many are kept.
inline int candidates_kept(int guards) { return std::max(24 * guards, 500); }
/// The stride is how many guards fewer the search aims at. It doubles with each success, up to this limit. It
/// halves after so many failed checks, or so many turns without success.
inline int longest_stride(int guards) { return 1 + guards / 200; }
inline constexpr int checks_before_shorter_stride = 12;
inline constexpr int turns_before_shorter_stride = 4;
/// If the number of guards is limited, each step of the stride aims at this part less of the dark instead.
inline constexpr double dark_a_stride = 0.002;

// Shares.

/// A turn ends with a check once the search has had this many times a check's work. Cheap checks come within
/// a turn too.
inline constexpr int searching_to_checking = 2;
inline Work longest_unchecked(Work check) { return 1000 + 8 * check; }
/// The rows may understate the dark, so the search lets them use only a part of the share that may stay dark.
/// That part shrinks after a check that misses the share. It grows after a check that meets it, and when the
/// rows cannot be covered within it.
inline double part_after_a_miss(double part) { return std::max(0.3, part * 0.99); }
inline double part_when_too_strict(double part) { return std::min(1.0, part * 1.04); }
inline constexpr double part_in_late_rounds = 0.9;
/// This is the least dark share that is worth a witness, if `allowed` may stay dark with about so many
/// guards.
inline double grain(double allowed, int guards) { return std::max(allowed, 1e-4) / (1000 + 20.0 * guards); }
/// A dark piece gets a further witness for each so many grains, and one check adds at most so many witnesses.
inline constexpr double grains_a_further_witness = 200;
inline std::size_t witnesses_a_check(std::size_t tiles, bool is_sampled) {
  return 2000 + tiles / (is_sampled ? 1 : 2);
}
/// With a limit on the guards, the search works on an even sample of about so many witnesses, and each starts
/// with about this weight.
inline constexpr double sample_size = 3000;
inline constexpr double sample_weight = 100;
/// The tiles of that sample are also small beside the range, unless the targets have many tiles already.
inline double sample_radius(double range, int tiles) { return tiles > 15'000 ? range : range / 3; }
/// The bound from areas measures the view of each site only if there are at most so many.
inline constexpr std::size_t most_measured_views = 5000;

// The lane that slides cameras: SlidingSearch.

/// Tiles are small beside the range, so that a move leaves few of them to check, unless they are many
/// already.
inline double sliding_tile_radius(double range, int tiles) { return tiles > 100'000 ? range : 0.6 * range; }
/// Districts start with at most so many cameras, and double in size until no larger part of all cameras than
/// this lies on borders.
inline constexpr int cameras_a_district = 48;
inline double most_on_borders(int district_size) { return std::min(0.55, 0.12 + district_size / 500.0); }
/// A round gives each camera so much work. If all must be seen, rounds grow as cameras get harder to spare.
inline Work round_for_all(int round) { return std::min(180'000 + Work{54'000} * round, Work{4'000'000}); }
inline Work round_for_a_share(int round) { return Work{60'000} << std::min(round, 4); }
/// For a share, cameras are taken away until the dark exceeds what is allowed by some part, the boldness.
/// That grows if so few rounds make up for it, and shrinks otherwise. After so many rounds in vain, a bold
/// step is taken back.
inline double next_boldness(double boldness, int rounds) {
  return rounds <= 2 ? std::min(2 * boldness + 0.05, 8.0) : rounds == 3 ? boldness : boldness / 2;
}
inline constexpr int rounds_before_a_retreat = 6;
/// A move is a swap with these odds, and otherwise a slide with those, or else a jump.
inline constexpr double odds_of_a_swap = 0.48;
inline constexpr double odds_of_a_slide = 0.68;
/// With these odds, a camera that a slide replaces stays as a spare, and a jump takes a camera from nearby.
inline constexpr double odds_of_keeping_a_slide = 0.2;
inline constexpr double odds_of_a_local_jump = 0.85;
/// With these odds, a slide or a jump draws a new lens, and a draw takes the lens of some chosen camera.
inline constexpr double odds_of_a_new_lens_in_a_slide = 0.15;
inline constexpr double odds_of_a_new_lens_in_a_jump = 0.6;
inline constexpr double odds_of_a_lens_in_use = 0.3;
/// For a share, a unit of cost is worth about this part of what the least useful camera sees for one.
inline constexpr double worth_of_cost_for_a_share = 0.85;
/// With these odds, a chain may spend the money that is left on any gain. A district with many cameras does
/// better to save it for one more.
inline double odds_of_free_spending(int cameras) { return std::min(0.5, 8.0 / cameras); }
/// After so many rounds in vain, a share may be met by saving less than a whole camera.
inline constexpr int rounds_before_a_smaller_saving = 2;
/// So many spares are kept for each camera. One that has just gone waits so many steps.
inline int spares_a_camera(int cameras) { return std::clamp(100'000 / (cameras + 1), 2, 13); }
inline constexpr int steps_before_coming_back = 3;
/// A jump tries so many spots. It is given up if the best sees less than this part of what the old camera saw
/// alone.
inline constexpr int spots_a_jump = 6;
inline constexpr double hope_for_a_jump = 0.6;
/// With these odds, one of the spots is where the views of so many more witnesses meet.
inline constexpr double odds_of_intersecting_views = 0.12;
inline constexpr int views_intersected = 8;
/// A fit tries so many steps. The first are about this part of a camera's view long.
inline constexpr int steps_a_fit = 28;
inline constexpr double first_stride = 0.15;
/// In a fit, a witness on the rim of the view counts for 1. The slopes on either side of the rim lead the
/// camera towards witnesses that it misses, and make it keep room for what lies between them. Distances are
/// parts of its view.
struct Taste {
  /// A witness counts for `bonus` more once it is `margin` inside.
  float bonus, margin;
  /// It counts for `pull` just outside, and for nothing once it is `reach` outside.
  float pull, reach;
};
inline constexpr Taste taste_for_all{0.05F, 0.02F, 0.35F, 0.15F};
inline constexpr Taste taste_for_a_share{0.1F, 0.015F, 0.4F, 0.15F};
/// The first witnesses have the weight 1.
inline constexpr float weight_of_a_new_witness = 5;
/// For a share, a chain has at most so many moves. In a hot round it may lose about this part of what a
/// camera is worth, and so many cameras come and go.
inline constexpr int moves_a_chain = 6;
inline constexpr double heat = 0.05;
inline int cameras_a_breath(int cameras, double chance) {
  return 1 + std::max(cameras / 16, static_cast<int>(3 * chance));
}
/// For a share, the search starts with so many witnesses. A dark piece gets another if it is this large.
inline int sliding_sample(int cameras, int cameras_for_all) {
  return std::max({300, std::min(35 * cameras, 200'000), std::min(12 * cameras_for_all, 30'000)});
}
inline double sliding_grain(double dark_share, int cameras) {
  return std::max(0.012 * std::min(dark_share, 0.1 * (1 - dark_share)) / (cameras + 1), 1e-12);
}

// The lane that puts prices on the targets: Pricing. Lengths are parts of the width of what one camera sees.

/// A longer catalogue is merged into so many lenses.
inline constexpr int most_lenses_to_price = 8;
/// Cells start so long. If all must be seen, points are so far apart. For a share, patches start so long.
inline constexpr double first_cells = 0.5;
inline constexpr double points_apart = 0.7;
inline constexpr double points_apart_on_lines = 0.45;
inline constexpr double first_patches = 0.35;
inline constexpr double first_patches_on_lines = 0.2;
inline constexpr int steps_of_haggling = 24;
/// A bidder with a smaller amount is dropped.
inline constexpr float least_amount = 0.003F;
/// After so many rounds, this part of the cells is halved. A cell counts only if its load is so high.
inline constexpr int pricings_a_split = 3;
inline constexpr double cells_halved = 0.12;
inline constexpr double nearly_full = 0.95;
/// The plots are fitted to their prices at ever longer intervals. Each time, this part of the patches is
/// halved.
inline int next_adaptation(int round) { return round + 6 + round / 10; }
inline constexpr double patches_halved = 0.3;
inline constexpr double least_part_of_a_patch = 0.05;
/// Beyond so many events in all sweeps, nothing is halved any more, and at twice as many it gives up. Each
/// takes four bytes.
inline constexpr Work most_events = 20'000'000;
/// It ends after so many rounds in a row that gain nothing.
inline constexpr int most_idle_pricings = 30;
/// Cuts are tried on the points that have this price, unless the cells claim more different sets of them than
/// this.
inline constexpr float least_price_for_cuts = 0.03F;
inline constexpr int most_sets_for_cuts = 60'000;

// How the lanes of a camera plan share their work, and when they end: CameraSearch.

/// A first cover of up to so many cameras gets this much work in Search first, which proves most small plans.
inline constexpr int most_cameras_for_a_quick_proof = 14;
inline constexpr Work quick_proof = 15'000'000;
/// Search goes first for such a share too, unless the cameras are so many that it would be slow.
inline bool is_nearly_all(double share, int cameras) { return share > 0.998 && cameras <= 800; }
/// The search seldom halves a first cover. So if far less may be spent, it does not try to see all for that.
inline bool is_far_too_dear(Cost first_cover, Cost allowed, Cost dearest) {
  return static_cast<double>(first_cover - 2 * dearest) > 2.2 * static_cast<double>(allowed);
}
/// The lanes' work is measured by this. It grows in step with the plan, and more slowly for thousands of
/// cameras.
inline Work work_for_cameras(int cameras) {
  return 150'000'000 + Work{2'000'000} * std::min(cameras, 60) +
         static_cast<Work>(4.6e6 * cameras / (1 + cameras / 4000.0));
}
/// If the cameras are too few to see enough, every gain counts, and not only one that saves a whole camera.
/// Both this and the next lane get more if there are several lenses.
inline Work work_to_slide(int cameras, bool see_enough, int lenses) {
  return (see_enough ? 1 : 2) * work_for_cameras(cameras) * (lenses > 1 ? 3 : 2) / 2;
}
/// If the whole targets take thousands of cameras, the work on prices would not even build the first cells.
inline Work work_to_price(int cameras, int cameras_for_all, bool is_partial, int lenses) {
  if (std::max(cameras, cameras_for_all) > 4000) return 0;
  return (lenses > 1 ? 2 : 1) *
         std::min<Work>(work_for_cameras(cameras) * (is_partial ? 15 : 9) / 10, 1'200'000'000);
}
inline Work work_to_cut(Work for_prices) { return for_prices / 5; }
/// Exact cells prove most plans, unless the cameras can both move and turn. Then they get only the last
/// camera to prove.
inline Work work_to_prove(int cameras, int gap, bool move_and_turn) {
  if (move_and_turn) return gap == 1 ? work_for_cameras(cameras) / 3 : 0;
  return std::min<Work>(3 * work_for_cameras(cameras), 3'600'000'000);
}
/// Turns are short at first, so that a quick proof ends the search soon.
inline Work camera_turn(Work spent) { return 200'000 + spent / 4; }
/// Under a time limit that is too short for all that work, sliding comes first. A bound's lane then gets at
/// most this part of what sliding gets.
inline double seconds_for(Work work) { return 1.5e-9 * static_cast<double>(work); }
inline constexpr double pace_in_a_hurry = 0.15;
/// Without a time limit, `exact` multiplies the work by this. It leaves a gap of at most so many cameras to
/// Search.
inline constexpr int longer_if_exact = 8;
inline constexpr int narrow_gap = 2;

/// Sliding ends early if doubling its work has saved less than a hundredth of the cost of many cameras.
inline bool has_levelled_off(Cost before, Cost now, int cameras, Work spent) {
  return cameras >= 500 && spent > work_for_cameras(cameras) / 8 && before - now < now / 100;
}
/// On open ground, prices cannot beat the bound from areas. Pricing ends if it is far below that after a
/// quarter of its work.
inline bool prices_are_hopeless(Work spent, Work allowed, Cost by_prices, Cost by_areas) {
  return 4 * spent > allowed && static_cast<double>(by_prices) < 0.85 * static_cast<double>(by_areas);
}

// Cameras that cannot see all: Planning.

/// Sites that are an eighth of the range apart along a line miss less than 0.1% of what the whole line sees.
inline constexpr double sites_a_range_on_lines = 8;
inline constexpr double sites_a_range_on_areas = 2;
/// Cameras settle for this share of what the sample sees. It is above 99% to make up for what the sample
/// misses. With a limit on their number or price it is higher, since the caller wants that limit used.
inline double settled_share(bool has_a_limit) { return has_a_limit ? 0.9995 : 0.991; }

// The start of a plan with several lenses: Scouts.

/// Up to so many cameras, each promising lens gets all the work that it would get without a catalogue.
inline constexpr int most_cameras_of_a_thorough_scout = 7;
/// So many lenses are tried alone, each with this part of the work on sliding. They get a part of the time
/// limit.
inline constexpr int most_scouts = 4;
inline constexpr double part_of_work_for_a_trial = 0.06;
inline constexpr double part_of_time_for_trials = 0.2;
/// Where Search takes the place of sliding, it gets only this part of that, since it is much slower.
inline constexpr double part_of_search_for_scouts = 0.1;

// A catalogue, with a limit on the number of cameras: Shopping.

/// Each camera is made dearer by these multiples of the highest price, one after the other.
inline constexpr std::array<double, 3> surcharges{4, 1, 0.25};

// The lane that raises the bound: BoundSearch.

/// After its matrix has been built, it works on that for this long before it tries a cover on the floor.
inline Work patience(Work building) { return 3 * building; }
/// Now and then one matrix gets much longer, so that its bound can settle.
inline Work long_patience(Work so_far) { return so_far / 3; }
inline Work next_long_patience_at(Work so_far) { return 3 * so_far + 1'000'000; }
/// Building the matrix afresh loses the cuts and the tree. So it waits for many new witnesses, or for some
/// and a long time.
inline bool are_many_witnesses(std::size_t fresh, std::size_t known) { return 2 * fresh > known; }
inline bool is_worth_rebuilding(std::size_t fresh, std::size_t known, Work since, Work building,
                                Work so_far) {
  return since > 4 * building &&
         (are_many_witnesses(fresh, known) || (16 * fresh > known && since > so_far / 2));
}
/// One try splits a cell at most so often. While cells are being split, one try in this many is checked on
/// the floor.
inline int splits_a_try(bool has_field) { return has_field ? 12 : 64; }
inline constexpr int refinements_a_check = 4;
/// This is the most binary digits that a witness's fractions may have, if the floor's own have so many.
inline int most_witness_bits(int floor_bits) { return 4096 + 16 * floor_bits; }
/// A matrix with more entries than this is not built, since it would fill the memory.
inline constexpr Work most_relaxed_entries = 40'000'000;
/// Cells can be split for ever. So without a time limit, even `exact` ends once the bound has stood still for
/// this many times the work of a lane.
inline constexpr int most_lanes_without_a_rise = 100;
/// A try that finds no useful witness counts 2, and a useful one takes 1 off. Above this count, the bound is
/// taken to be as high as it will get.
inline constexpr int most_fruitless_rounds = 40;

// How the two lanes share their work, and when they end: Search.

/// Each lane gets this much, unless `exact` or a promised ratio demands more.
inline Work work_a_lane(int vertices) { return 3'600'000'000 + Work{10'000} * vertices; }
/// Turns are short at first, so that a quick proof ends the search soon.
inline Work turn(Work spent) { return std::clamp<Work>(spent / 4, 200'000, 30'000'000); }

/// How far a search has come.
struct Standing {
  /// If guards differ in cost, the bound is scaled to a number of average ones.
  int guards, bound;
  Work spent;
  /// The work that had been spent when the cover last shrank, or when the witnesses last counted as progress.
  Work cover_improved_at;
  /// The work on the bound since it last rose.
  Work bound_stuck_for;
};

/// A search that is still finding out where the dark is has not had its chance yet.
inline bool witnesses_are_progress(int now, int before) { return 4 * now > 5 * before; }

inline bool cover_still_pays(const Standing& now, Work allowed) {
  return now.spent < std::max(6 * now.cover_improved_at, allowed / 3);
}

/// It guesses that closing each further guard of the gap costs several times as much as the last.
inline bool proof_is_near(const Standing& now, Work allowed) {
  constexpr double growth = 6;
  return static_cast<double>(now.bound_stuck_for) *
             std::pow(growth, std::min(now.guards - now.bound, 20) - 1) <
         static_cast<double>(allowed);
}

inline bool bound_still_pays(const Standing& now, Work allowed) {
  return proof_is_near(now, allowed) || now.bound_stuck_for < allowed / 24;
}

/// Beside the other lanes of a camera plan, it ends once it has had a fair try, and is stuck or behind their
/// bound.
inline bool proof_is_out_of_reach(const Standing& now, int best_bound) {
  const Work measure = work_for_cameras(now.guards);
  return now.spent > measure / 2 && (now.bound < 0.95 * best_bound || !bound_still_pays(now, 6 * measure));
}

/// If the bound will rise no more and is one short, the optimum probably needs irrational points.
inline bool last_guard_is_hopeless(const Standing& now, Work allowed) {
  return now.guards == now.bound + 1 && now.spent > 2 * now.cover_improved_at + allowed / 32;
}

/// With unlimited work, the narrower the gap is, the more of the second lane's turns go to the bound.
inline bool proves_in_turn(const Standing& now, Work allowed, int turn) {
  const int gap = now.guards - now.bound;
  if (gap > 12) return turn % 5 == 0;
  return turn % (cover_still_pays(now, allowed) || gap > 5 ? 2 : 8) != 0;
}

/// If the gap is narrow and the covers have stalled, they get half a turn, so that the proof comes sooner.
inline Work covering_beside_proof(const Standing& now, Work turn) {
  return now.guards - now.bound <= 2 && now.spent > 4 * now.cover_improved_at ? turn / 2 : turn;
}

/// A proof that lacks only one guard may use a quarter more work than is allowed.
inline bool goes_on(const Standing& now, Work allowed) {
  if (now.spent >= allowed)
    return now.guards - now.bound == 1 && now.spent < allowed + allowed / 4 &&
           now.bound_stuck_for < allowed / 4;
  return cover_still_pays(now, allowed) || bound_still_pays(now, allowed);
}

// What each camera is needed for, which only the page shows: DutyFinder. Past these limits it shows no views.

inline constexpr std::size_t most_beams_for_duties = 10'000'000;
inline constexpr Work work_on_duties = 20'000'000'000;

}  // namespace wvguard::detail::effort
