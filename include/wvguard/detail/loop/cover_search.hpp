// The lane that looks for cheaper covers.
//
// A local search chooses candidates that see all the witnesses so far. Whenever it succeeds, the geometry
// checks those guards exactly. Either they see enough and are the new best cover, or what they leave dark
// gives new witnesses. If guards can stand anywhere or turn, new candidates are proposed along the way for
// witnesses that are hard to cover. The local search keeps what it has learnt for the whole run.
#pragma once

#include <wvguard/detail/loop/headway.hpp>
#include <wvguard/detail/loop/problem.hpp>
#include <wvguard/detail/loop/run.hpp>
#include <wvguard/detail/set_cover/neighbourhood.hpp>

#include <algorithm>
#include <deque>
#include <limits>
#include <vector>

namespace wvguard::detail {

class CoverSearch {
 public:
  CoverSearch(const Problem& problem, int seed, Stop& stop)
      : problem_(problem),
        bench_(problem, stop),
        search_(problem.candidates.size(), seed, costs_of(problem.candidates)) {}

  /// The rows are in terms of the problem's own candidates.
  void add_rows(const Rows& rows) {
    for (int r = 0; r < rows.size() && !is_stopped(); ++r) add_row(rows.witnesses[r], rows.seers[r]);
  }
  void hear(const News& news) {
    append(heard_.witnesses, news.witnesses);
    append(heard_.guards, news.guards);
  }
  /// Makes the next turn start from these guards.
  void adopt(const Cover& cover) { heard_.cover = cover; }
  News take_news() { return std::exchange(news_, {}); }

  std::vector<Witness> witnesses() const { return {witnesses_.begin(), witnesses_.end()}; }
  /// Returns the chosen columns, ascending.
  std::vector<int> columns() const {
    std::vector<int> chosen = search_.chosen();
    sort_numbers(chosen);
    return chosen;
  }

  /// Builds a first cover where FirstCover cannot: for candidates that grow, for a share, or for several
  /// guards on each witness. Each round adds guards for the uncovered witnesses and checks them, until there
  /// is a reason to end.
  FirstAnswer complete(Cost most_cost, Headway headway, Budget& budget, Run& run) {
    catch_up();
    add_rows(bench_.inspector().rows_of(bench_.demand().first_witnesses()));
    for (FirstAnswer answer;;) {
      const auto [added, is_full] = grow(most_cost, headway, budget);
      const std::vector<int> guards = columns();
      const double dark_share = check(guards);
      budget.charge(bench_.inspector().take_work());
      if (dark_share < answer.cover.dark_share) answer.cover = bench_.cover_of(guards, dark_share);
      headway.record_round(added, count_of(guards), dark_share);
      run.report(Stage::boundary, count_of(guards), 0, count_of(witnesses_));
      // Even if not all can be seen, one round places guards first, so that a run that is stopped soon has
      // some.
      const bool has_tried = added > 0 || headway.round() > 1;
      if (dark_share == 0) return {answer.cover, Ending::met};
      if (budget.is_spent() || is_stopped()) return {answer.cover, Ending::cut_short};
      if (bench_.inspector().has_found_out_of_sight() && has_tried)
        return {answer.cover, Ending::out_of_sight};
      if (is_full) return {bench_.cover_of(guards, dark_share), Ending::full};
      if (headway.is_stuck()) return {answer.cover, Ending::stuck};
    }
  }

  /// Takes one turn. It looks for guards that cost less than the best cover or, if that falls short, for some
  /// that see more.
  void advance(Budget& budget, const Cover& best) {
    double best_dark = best.dark_share;
    Cost best_cost = best.cost();
    for (catch_up(); !budget.is_spent(); budget.charge(bench_.inspector().take_work())) {
      const bool is_short = best_dark > 0;
      const Cost limit = is_short ? problem_.goal.most_cost : limit_below(best_cost);
      goal_share_ =
          is_short ? std::max(problem_.goal.dark_share, best_dark * (1 - effort::dark_a_stride * stride_))
                   : problem_.goal.dark_share;
      search_.allow(std::max(0.0, goal_share_ * usable_part_ - unlisted_share_));
      if (limit < 0) return;
      const bool is_covered = search_until_check(limit, budget);
      const bool is_due = problem_.goal.is_partial() &&
                          search_.work_done() - checked_at_ > effort::searching_to_checking * check_cost_;
      if (!is_covered && !is_due && (limit == 0 || budget.is_spent())) break;
      if (!is_covered) usable_part_ = effort::part_when_too_strict(usable_part_);
      budget.charge(bench_.inspector().take_work());
      const std::int64_t before = budget.used();
      const std::vector<int> guards = columns();
      const double dark_share = check(guards);
      budget.charge(bench_.inspector().take_work());
      check_cost_ = budget.used() - before;
      checked_at_ = search_.work_done();
      const bool is_better = std::pair(dark_share, search_.cost()) < std::pair(best_dark, best_cost);
      // A dark share of 1 may only mean that the check was stopped.
      if (is_better && dark_share < 1) {
        best_dark = dark_share;
        best_cost = search_.cost();
        news_.cover = bench_.cover_of(guards, dark_share);
        // Where covers come easily, checking each size on the way would take longer than finding them.
        stride_ = std::min(2 * stride_, effort::longest_stride(count_of(guards)));
        failures_ = 0;
      } else if (++failures_ % effort::checks_before_shorter_stride == 0) {
        stride_ = std::max(1, stride_ / 2);
      }
    }
    if (!news_.cover && ++idle_turns_ % effort::turns_before_shorter_stride == 0)
      stride_ = std::max(1, stride_ / 2);
    forget_stale_columns();
    budget.charge(bench_.inspector().take_work());
  }

 private:
  Candidates& candidates() { return bench_.candidates(); }
  bool is_stopped() { return bench_.inspector().stop().requested(); }

  static Costs costs_of(const Candidates& candidates) {
    if (candidates.is_fixed()) return {};
    std::vector<Cost> costs(candidates.size());
    for (int c = 0; c < candidates.size(); ++c) costs[c] = candidates.cost(c);
    return Costs(std::move(costs));
  }

  /// Returns the most that the next cover may cost. A long stride stops at one guard. No guards at all are
  /// tried only once the cheapest has been enough.
  Cost limit_below(Cost best) {
    const Cost cheapest = candidates().cheapest();
    return best <= cheapest ? best - cheapest : std::max(best - 1 - (stride_ - 1) * cheapest, cheapest);
  }

  /// Adds guards for the uncovered rows. Returns how many it added, and whether the limit leaves room for no
  /// more.
  std::pair<int, bool> grow(Cost most_cost, const Headway& headway, Budget& budget) {
    // The rows may understate the dark share, so a late or idle round aims to see more than it must.
    if (headway.round() > effort::rounds_that_drop_guards)
      usable_part_ = std::min(usable_part_, effort::part_in_late_rounds);
    if (headway.was_idle() && headway.round() > 1) search_.allow(0.5 * allowance());
    const int before = count_of(search_.chosen());
    const bool had_room = search_.grow(most_cost, budget, [&](int row) {
      propose_for(row, false);
      budget.charge(bench_.inspector().take_work());
    });
    const int added = count_of(search_.chosen()) - before;
    const Cost grown = search_.cost();
    if (headway.round() > 2 && headway.round() < effort::rounds_that_drop_guards &&
        !problem_.goal.is_partial())
      search_.drop_needless();
    return {added, !had_room && search_.cost() == grown};
  }

  /// Returns the share that uncovered rows may stand for. Dark that has no row yet uses up some of it.
  double allowance() const {
    return std::max(0.0, problem_.goal.dark_share * usable_part_ - unlisted_share_);
  }

  void add_row(const Witness& witness, Span<int> seers) {
    add_new_columns();
    candidates().note(witnesses_.emplace_back(witness));
    search_.add_row(seers, witness.times, witness.measure,
                    1 + static_cast<int>(witness.measure * problem_.goal.weight_of_all));
  }

  void add_new_columns() {
    while (search_.column_count() < candidates().size())
      search_.add_column(candidates().rows_seen_by(search_.column_count()),
                         candidates().cost(search_.column_count()));
  }
  int column_of(const PlacedGuard& guard) {
    const int column = candidates().add(guard);
    add_new_columns();
    return column;
  }

  /// Takes in what the other lane has told since the last turn.
  void catch_up() {
    const News heard = std::exchange(heard_, {});
    for (const PlacedGuard& guard : heard.guards) {
      if (!is_stopped()) column_of(guard);
    }
    if (!heard.witnesses.empty()) add_rows(bench_.inspector().rows_of(heard.witnesses));
    if (!heard.cover) return;
    std::vector<int> columns;
    for (const PlacedGuard& guard : heard.cover->guards) {
      if (!is_stopped()) columns.push_back(column_of(guard));
    }
    sort_unique(columns);
    search_.move_to(columns);
  }

  /// Returns whether the rows are covered. The share that a row stands for changes as guards move, so with a
  /// share it returns for a check now and then even if they are not.
  bool search_until_check(Cost limit, Budget& budget) {
    const std::int64_t latest =
        problem_.goal.is_partial() ? budget.used() + effort::longest_unchecked(check_cost_) : unlimited_work;
    search_.judge_exchanges(candidates().is_fixed() && !problem_.goal.is_partial() &&
                            effort::judges_exchanges(limit, candidates().size(), search_.work_done()));
    return search_.run(
        limit, budget, [&](int row) { before_step(row, budget); }, latest);
  }

  /// Makes rows of what the guards leave dark. Returns 0 if they see enough, and otherwise the dark share.
  double check(const std::vector<int>& columns) {
    if (problem_.goal.is_partial()) return check_share(columns);
    const Inspection found = bench_.inspector().inspect_closely(columns);
    for (const int r : telling_rows(found.rows, candidates().size())) {
      if (is_stopped()) break;
      add_row(found.rows.witnesses[r], found.rows.seers[r]);
      news_.witnesses.push_back(found.rows.witnesses[r]);
    }
    return found.is_met ? 0 : found.dark_share;
  }

  /// Does the same for a share. Each uncovered row gets the dark share that it now stands for.
  double check_share(const std::vector<int>& columns) {
    const Darkness dark = bench_.inspector().darkness(columns);
    if (is_stopped()) return dark.is_met ? 0 : dark.share;
    const std::vector<int> open = search_.open_rows();
    std::vector<Witness*> known(open.size());
    std::transform(open.begin(), open.end(), known.begin(), [&](int r) { return &witnesses_[r]; });
    const Rows rows = bench_.inspector().rows_of(bench_.demand().weigh(known), true);
    unlisted_share_ = dark.share;
    for (const int r : open) {
      search_.set_measure(r, witnesses_[r].measure);
      unlisted_share_ -= witnesses_[r].measure;
    }
    for (const Witness& witness : rows.witnesses) unlisted_share_ -= witness.measure;
    add_rows(rows);
    usable_part_ = dark.share > goal_share_ ? effort::part_after_a_miss(usable_part_)
                                            : effort::part_when_too_strict(usable_part_);
    search_.allow(allowance());
    return dark.is_met ? 0 : dark.share;
  }

  /// Before the local search covers a row, some of its work goes to a new candidate, or to an exact solution
  /// nearby.
  void before_step(int row, Budget& budget) {
    const std::int64_t start = budget.used();
    const std::int64_t stepping = search_.work_done();
    if (!candidates().is_fixed() && effort::covering_to_proposing * proposing_ < stepping) {
      propose_for(row, true);
      budget.charge(bench_.inspector().take_work());
      proposing_ += budget.used() - start + 2 * (search_.work_done() - stepping);
    } else if (!problem_.goal.is_partial() &&
               effort::covering_to_neighbourhoods * solving_ < stepping - effort::before_neighbourhoods) {
      solve_neighbourhood(search_, row, budget);
      solving_ += budget.used() - start;
    }
  }

  /// Proposes a candidate that sees the row, and uncovered rows near it. If `may_replace`, it should also see
  /// what only one chosen guard nearby sees, so that it can take that guard's place.
  void propose_for(int row, bool may_replace) {
    if (candidates().is_fixed()) return;
    Random& random = search_.random();
    std::vector<int> wanted;
    int neighbour = none;
    bool is_isolated = true;
    for (int attempt = 0; attempt < 2; ++attempt) {
      const std::vector<int>& near = search_.rows_of(random.any_of(search_.columns_of(row)));
      std::copy_if(near.begin(), near.end(), std::back_inserter(wanted),
                   [&](int r) { return search_.lack(r) > 0; });
      is_isolated =
          is_isolated && std::all_of(near.begin(), near.end(), [&](int r) { return search_.lack(r) > 0; });
      for (int i = 0; i < 8 && neighbour == none && may_replace; ++i)
        neighbour = search_.needed_column(random.any_of(near));
    }
    if (is_isolated && may_replace && witnesses_[row].is_target_point) neighbour = guard_of_nearby_row(row);
    if (neighbour != none) {
      const std::vector<int>& own = search_.rows_of(neighbour);
      std::copy_if(own.begin(), own.end(), std::back_inserter(wanted),
                   [&](int r) { return search_.lack(r) >= 0; });
    }
    sort_unique(wanted);
    sort_by(wanted, [&](int r) {
      return r == row ? std::numeric_limits<std::int64_t>::min()
                      : -search_.weight(r) * (32 + random.below(32));
    });
    if (const auto guard = candidates().propose(wanted, random)) column_of(*guard);
  }

  /// Target points may lie so far apart that no candidate yet sees two of them. Then only their distance can
  /// suggest which to try together. Returns none if no covered row turns up.
  int guard_of_nearby_row(int row) {
    constexpr int rows_tried = 16;
    int guard = none;
    double least = std::numeric_limits<double>::infinity();
    for (int i = 0; i < rows_tried; ++i) {
      const int other = search_.random().below(search_.row_count());
      const double distance = (rough(witnesses_[other].at) - rough(witnesses_[row].at)).length();
      if (search_.lack(other) != 0 || distance >= least) continue;
      guard = search_.needed_column(other);
      least = distance;
    }
    return guard;
  }

  /// Long rows make every step slow, and most proposals are never used again.
  void forget_stale_columns() {
    const int kept = effort::candidates_kept(count_of(search_.chosen()));
    if (candidates().is_fixed() || search_.column_count() - forgotten_ < 2 * kept) return;
    const std::vector<char> is_forgotten = search_.forget_all_but(kept);
    forgotten_ = static_cast<int>(std::count(is_forgotten.begin(), is_forgotten.end(), 1));
    forgotten_ = std::max(forgotten_, search_.column_count() - 3 * kept / 2);
    candidates().forget(is_forgotten);
  }

  const Problem& problem_;
  Workbench bench_;
  WeightedSearch search_;
  std::deque<Witness> witnesses_;  // There is one for each row.
  News heard_, news_;
  int stride_ = 1, failures_ = 0, idle_turns_ = 0, forgotten_ = 0;
  double goal_share_ = problem_.goal.dark_share, usable_part_ = 1, unlisted_share_ = 0;
  std::int64_t proposing_ = 0, solving_ = 0, checked_at_ = 0, check_cost_ = 0;
};

}  // namespace wvguard::detail
