// The loop in its plainest form, for a fixed list of candidates: cover the witnesses, see what stays dark,
// make witnesses of that, and go round again.
//
// CoverSearch::complete() could do this too, but it works on the whole matrix at once. This loop solves each
// component on its own and proves it as it goes, so most inputs take near-linear time. See "Why there are two
// of some things" in docs/architecture.md.
#pragma once

#include <wvguard/detail/loop/problem.hpp>
#include <wvguard/detail/loop/run.hpp>
#include <wvguard/detail/set_cover/growing_cover.hpp>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

/// It cannot ask for a witness to be seen by several guards.
class FirstCover {
 public:
  FirstCover(Inspector& inspector, Run& run) : run_(run), cover_(inspector.candidates().size()) {
    // This reserves far more than is needed, on purpose. Pages that are never written cost nothing, and
    // freeing one large block makes glibc keep its heap for the next polygon, which saves a fifth of the
    // time. It does that only for blocks under 32 MB.
    constexpr std::size_t largest_block = 30'000'000;
    witnesses_.reserve(
        std::min(std::size_t{16} * inspector.candidates().size(), largest_block / sizeof(Witness)));
    add(inspector.rows_of(inspector.demand().first_witnesses()));
  }

  /// Returns guards that see all, unless ending() says otherwise. It may be called again with another
  /// inspector, which must have the same candidates and ask for at least as much.
  ///
  /// A round normally solves the set-cover problem, and may move guards. It switches to only adding guards if
  /// the run is stopped, if the rounds are too many, or if the work is spent and `may_give_up` is set. Each
  /// round then adds a guard or widens a guard's view for good, so the rounds end.
  std::vector<int> run(Inspector& inspector, Stage stage, CoverGoal goal, bool may_give_up) {
    if (!is_patching_) cover_.reopen_beyond(goal.slack);
    std::vector<int> checked;
    for (std::int64_t round = 0;; ++round) {
      if (round > effort::most_solving_rounds + std::int64_t{3} * inspector.candidates().size())
        throw std::logic_error("wvguard: new guards leave the same witnesses dark");
      if (round == effort::most_solving_rounds) is_patching_ = run_.has_given_up = true;
      if (is_patching_) {
        cover_.patch();
      } else {
        cover_.solve(goal, run_.stop, run_.workers);
        record_bound();
      }
      std::vector<int> guards = cover_.cover();
      run_.report(stage, count_of(guards), bound_, count_of(witnesses_));
      Inspection found = inspector.inspect(guards);
      if (found.was_finished) {
        checked = std::move(guards);
        dark_share_ = found.dark_share;
      }
      if (const auto ending = ending_after(inspector, found, checked)) {
        ending_ = *ending;
        return checked;
      }
      is_patching_ = is_patching_ || run_.stop.requested() ||
                     (may_give_up && goal.work < effort::worth_a_round && !cover_.is_proven());
      add(found.rows);
    }
  }

  /// Tells why the last run() ended. That is `met` if the candidates can see all and the inspector is never
  /// stopped.
  Ending ending() const { return ending_; }
  double dark_share() const { return dark_share_; }
  int bound() const { return bound_; }
  Rows rows() const { return {witnesses_, cover_.rows()}; }

  /// Returns witnesses that need bound() guards among themselves. They are kept only if the options ask for
  /// witnesses.
  std::vector<Witness> proof() const {
    std::vector<Witness> chosen;
    chosen.reserve(proof_rows_.size());
    for (const int r : proof_rows_) chosen.push_back(witnesses_[r]);
    return chosen;
  }

 private:
  /// Returns nothing if another round is due. Even if some witness is out of sight, one round places guards
  /// first, so that a run that is stopped soon has some to return.
  static std::optional<Ending> ending_after(const Inspector& inspector, const Inspection& found,
                                            const std::vector<int>& guards) {
    if (found.is_met) return Ending::met;
    if (inspector.stop().requested()) return Ending::cut_short;
    if (inspector.has_found_out_of_sight() && (!guards.empty() || found.rows.size() == 0))
      return Ending::out_of_sight;
    return std::nullopt;
  }

  void add(const Rows& rows) {
    if (witnesses_.empty()) cover_.reserve(rows.seers.item_count() + rows.seers.item_count() / 4);
    for (int r = 0; r < rows.size(); ++r) cover_.add_row(rows.seers[r]);
    append(witnesses_, rows.witnesses);
  }

  void record_bound() {
    if (cover_.bound() <= bound_) return;
    bound_ = cover_.bound();
    if (run_.options.keep_witnesses) proof_rows_ = cover_.proof_rows();
  }

  Run& run_;
  GrowingCover cover_;
  std::vector<Witness> witnesses_;  // There is one for each row.
  std::vector<int> proof_rows_;
  int bound_ = 0;
  Ending ending_ = Ending::met;
  double dark_share_ = 1;
  bool is_patching_ = false;
};

}  // namespace wvguard::detail
