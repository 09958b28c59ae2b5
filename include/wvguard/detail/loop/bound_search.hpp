// The lane that raises the lower bound.
//
// Any guards that see everything also see the witnesses. So the cheapest guards for the witnesses alone are a
// lower bound, as long as the columns stand for every allowed guard. A fixed list does that by itself, and
// other candidates supply a Relaxation. The set-cover solver proves a bound for that matrix, in integers.
//
// If the matrix has a cover that is cheaper than the best known one, the lane turns it into real guards and
// checks them. Then they are a better answer, or they leave new witnesses dark, or some column has no one
// guard that sees all that it claims and is divided. The last two make the next matrix harder to cover.
#pragma once

#include <wvguard/detail/loop/problem.hpp>
#include <wvguard/detail/set_cover/split_problem.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <memory>
#include <set>
#include <vector>

namespace wvguard::detail {

class BoundSearch {
 public:
  BoundSearch(const Problem& problem, Stop& stop)
      : stop_(stop), bench_(problem, stop), relaxation_(bench_.candidates().relaxation()) {}

  /// The rows are in terms of the problem's own candidates.
  void add_rows(const Rows& rows) {
    for (int r = 0; r < rows.size() && !stop_.requested(); ++r) add_row(rows.witnesses[r], rows.seers[r]);
  }
  /// With a relaxation it ignores the other lane's witnesses, since each would cost work in every cell that
  /// sees it.
  void hear(const News& news) {
    if (!relaxation_) append(heard_, news.witnesses);
  }
  News take_news() { return std::exchange(news_, {}); }

  Cost bound() const { return bound_; }
  std::vector<Witness> proof() const {
    std::vector<Witness> chosen;
    chosen.reserve(proof_rows_.size());
    for (const int r : proof_rows_) chosen.push_back(witnesses_[r]);
    return chosen;
  }
  /// Returns the work since the bound last rose, or since many new witnesses gave it a fresh start.
  std::int64_t stuck_for() const { return has_heard_much() ? 0 : work_ - rose_at_; }
  /// Returns whether the bound will rise no more. The optimum may need points that are irrational, or
  /// forbidden.
  bool is_at_its_end() const { return is_too_large_ || fruitless_rounds_ > effort::most_fruitless_rounds; }

  /// Takes one turn.
  void advance(Budget& budget, const Cover& best) {
    Cost goal = best.cost();
    if (tried_.empty()) {
      for (const PlacedGuard& guard : best.guards) {
        if (!stop_.requested()) tried_.push_back(column_of(guard));
      }
    }
    while (!budget.is_spent() && bound_ < goal && !is_at_its_end()) {
      const std::int64_t before = budget.used();
      if (is_stale_) {
        rebuild(budget);
      } else if (is_worth_trying(goal)) {
        try_cover(goal);
      } else if (effort::is_worth_rebuilding(heard_.size(), witnesses_.size(), work_ - built_at_, building_,
                                             work_)) {
        is_stale_ = true;
      } else {
        problem_.step(budget);
      }
      budget.charge(bench_.inspector().take_work() + (relaxation_ ? relaxation_->take_work() : 0));
      work_ += budget.used() - before;
      record_bound();
    }
  }

  /// Passes hard components to an outside solver. It must be called on the caller's thread.
  void consult(const CoverSolver& solver, Stop& stop) {
    if (!is_stale_) problem_.consult(solver, stop);
    record_bound();
  }

 private:
  void add_row(const Witness& witness, Span<int> seers) {
    add_new_columns();
    // An existing camera may really see a doubtful witness, so no bound may rest on it.
    if (witness.is_doubtful) return;
    const Witness& kept = witnesses_.emplace_back(witness);
    if (!relaxation_) return seers_.add(seers);
    for (const int c : seers) rows_of_[c].push_back(count_of(witnesses_) - 1);
    bench_.candidates().note(kept);
    relaxation_->add(kept);
  }

  void add_new_columns() {
    while (relaxation_ && count_of(rows_of_) < bench_.candidates().size())
      rows_of_.push_back(bench_.candidates().rows_seen_by(count_of(rows_of_)));
  }
  int column_of(const PlacedGuard& guard) {
    const int column = bench_.candidates().add(guard);
    add_new_columns();
    return column;
  }

  void record_bound() {
    if (problem_.bound() <= bound_) return;
    bound_ = bench_.candidates().rounded_up(problem_.bound());
    proof_rows_ = problem_.proof_rows();
    rose_at_ = work_;
    fruitless_rounds_ = 0;
  }

  /// Builds the matrix afresh, from all witnesses and the present columns.
  void rebuild(Budget& budget) {
    if (has_heard_much()) rose_at_ = work_;
    if (!heard_.empty()) add_rows(bench_.inspector().rows_of(std::exchange(heard_, {})));
    std::optional<Relaxation::Columns> built =
        relaxation_ ? relaxation_->columns(stop_)
                    : Relaxation::Columns{seers_, bench_.candidates().size(), {}};
    is_too_large_ = !built;
    if (!built) return;
    Lists<int>& rows = built->seers;
    // A row cannot need more columns than it has. Asking for fewer can only lower the bound.
    std::vector<int> demands(witnesses_.size());
    for (int r = 0; r < rows.size(); ++r) demands[r] = std::min(witnesses_[r].times, rows[r].size());
    const std::int64_t before = budget.used();
    problem_.rebuild({std::move(rows), built->count, std::move(demands), std::move(built->costs)},
                     relaxation_ ? relaxation_->favourites() : tried_, budget);
    building_ = budget.used() - before;
    built_at_ = work_ + building_;
    const bool is_long = work_ >= next_long_patience_at_;
    patience_ = std::max(effort::patience(building_), is_long ? effort::long_patience(work_) : 0);
    if (is_long) next_long_patience_at_ = effort::next_long_patience_at(work_);
    is_stale_ = false;
  }

  bool is_worth_trying(Cost goal) const {
    return problem_.is_solved() || (problem_.cover_cost() < goal && work_ - built_at_ >= patience_);
  }

  bool has_heard_much() const { return effort::are_many_witnesses(heard_.size(), witnesses_.size()); }

  /// Checks the matrix's cover on the floor. `goal` is the cost of the best real cover, and falls if this one
  /// is better.
  void try_cover(Cost& goal) {
    is_stale_ = true;
    tried_ = relaxation_ ? guards_for(problem_.cover()) : problem_.cover();
    sort_unique(tried_);
    if (relaxation_)
      problem_.for_fractional_columns([&](int column, Span<int> rows) {
        if (!stop_.requested()) relaxation_->refine(column, rows);
      });
    if (stop_.requested()) return;
    const bool is_refined = relaxation_ && relaxation_->is_refined();
    if (is_refined && missed_rows_ > 0 && ++unchecked_rounds_ % effort::refinements_a_check != 0) return;
    const Inspection found = bench_.inspector().inspect_closely(tried_);
    if (found.is_met && bench_.cost_of(tried_) < goal) {
      goal = bench_.cost_of(tried_);
      news_.cover = bench_.cover_of(tried_);
    }
    bool is_fruitful = is_refined && found.rows.size() == 0;
    std::vector<int> rows = telling_rows(found.rows, bench_.candidates().size());
    // If some column had no guard for its rows and could not be divided, only more witnesses can help. So
    // then all are taken.
    if (missed_rows_ > 0 && !is_refined) rows = order_by(found.rows.size(), [](int r) { return r; });
    for (const int r : rows) {
      const Witness& witness = found.rows.witnesses[r];
      if (stop_.requested()) break;
      if (relaxation_ && !witness.is_fine && !witness.counted &&
          !known_.insert({witness.at.x, witness.at.y, witness.half_edge, witness.grade, witness.times})
               .second)
        continue;
      add_row(witness, found.rows.seers[r]);
      news_.witnesses.push_back(witness);
      is_fruitful = is_fruitful || !(witness.is_fine || witness.is_doubtful);
    }
    if (relaxation_)
      fruitless_rounds_ = is_fruitful ? std::max(0, fruitless_rounds_ - 1) : fruitless_rounds_ + 2;
  }

  /// Returns a real guard for each column, which should see the rows that only this column covers. A guard of
  /// the last try is kept if it does and is no dearer, so that the check has little new to look at.
  std::vector<int> guards_for(const std::vector<int>& columns) {
    const Matrix& matrix = problem_.matrix();
    Tally tally(matrix, columns);
    const auto last_seers = Lists<int>::bucketed(matrix.row_count(), [&](const auto& put) {
      for (const int guard : tried_) {
        for (const int r : rows_of_[guard]) put(r, guard);
      }
    });
    std::vector<int> guards;
    std::vector<int> own;
    missed_rows_ = 0;
    for (const int column : columns) {
      if (stop_.requested()) break;
      tally.remove(column);
      own.clear();
      for (const int r : matrix.column(column)) {
        if (tally[r] <= 0) own.push_back(r);
      }
      const auto will_do = [&](int guard) {
        return bench_.candidates().cost(guard) <= matrix.costs()[column] &&
               std::includes(rows_of_[guard].begin(), rows_of_[guard].end(), own.begin(), own.end()) &&
               (!matrix.has_demands() || std::find(guards.begin(), guards.end(), guard) == guards.end());
      };
      if (own.empty()) continue;
      if (const int* old = std::find_if(last_seers[own[0]].begin(), last_seers[own[0]].end(), will_do);
          old != last_seers[own[0]].end()) {
        guards.push_back(*old);
        relaxation_->favour(column);
      } else if (const auto guard = relaxation_->guard_for(column, own)) {
        guards.push_back(column_of(*guard));
        news_.guards.push_back(*guard);
      } else {
        ++missed_rows_;
        continue;
      }
      tally.add_rows(rows_of_[guards.back()]);
      for (const int r : own) {
        if (tally[r] > 0) continue;
        ++missed_rows_;
        tally.add_rows({&r, &r + 1});  // No other column is to be blamed for this row.
      }
    }
    return guards;
  }

  Stop& stop_;
  Workbench bench_;
  std::unique_ptr<Relaxation> relaxation_;       // It is null for a fixed list.
  std::deque<Witness> witnesses_;                // There is one for each row.
  Lists<int> seers_;                             // A fixed list keeps its rows here.
  std::vector<std::vector<int>> rows_of_;        // With a relaxation, each real guard sees these rows.
  std::set<std::array<std::int64_t, 5>> known_;  // These are the witnesses' places and needs.
  SplitProblem problem_;
  std::vector<Witness> heard_;
  News news_;
  std::vector<int> tried_;  // These are the real guards of the last try.
  std::vector<int> proof_rows_;
  Cost bound_ = 0;
  int missed_rows_ = 0, unchecked_rounds_ = 0, fruitless_rounds_ = 0;
  bool is_stale_ = true, is_too_large_ = false;
  std::int64_t work_ = 0, rose_at_ = 0, building_ = 0, built_at_ = 0, patience_ = 0,
               next_long_patience_at_ = 0;
};

}  // namespace wvguard::detail
