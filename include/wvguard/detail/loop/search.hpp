// Improves a first cover and proves a bound, until the two meet or the work is spent.
//
// Two lanes do that. CoverSearch looks for cheaper covers, and BoundSearch raises the bound. They
// run side by side, in turns of equal work. Between turns they tell each other of the witnesses, guards and
// covers that they found. Turns are counted in work, not in time, so the guards are the same on one thread as
// on two.
#pragma once

#include <wvguard/detail/loop/bound_search.hpp>
#include <wvguard/detail/loop/cover_search.hpp>
#include <wvguard/detail/loop/run.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

class Search {
 public:
  /// Tells whether so many guards keep the promised ratio to this bound. The search does not give up before
  /// they do.
  using Promise = std::function<bool(int guards, Cost bound)>;

  /// Starts from a checked cover. The rows are in terms of the problem's own candidates.
  /// Whatever the options say, each lane ends after `most_work`.
  Search(const Problem& problem, Answer start, Rows rows, Run& run, effort::Work most_work = unlimited_work)
      : problem_(problem),
        run_(run),
        best_(std::move(start)),
        first_rows_(std::move(rows)),
        most_work_(most_work) {}

  /// Makes the lanes for covers start from these rows instead. The bound's lane does better with few.
  void cover_from(Rows rows) { cover_rows_ = std::move(rows); }

  Answer run(const Promise& promise = [](int /*guards*/, Cost /*bound*/) { return true; }) {
    while (goes_on(promise)) {
      take_turns();
      swap_news();
      run_.report(Stage::improve, best_.cover.size(), best_.bound, count_of(witnesses_) + first_rows_.size());
    }
    if (run_.stop.happened() && spare_.is_better_than(best_.cover)) best_.cover = std::move(spare_);
    if (best_.cover.dark_share == 0) require_consistent(best_.bound, best_.cover.cost());
    return std::move(best_);
  }

 private:
  /// Returns whether the bound may still rise. Witnesses prove nothing about a share, since any of them may
  /// stay dark.
  bool can_prove() const {
    if (problem_.goal.is_partial()) return false;
    const bool may_be_endless = !problem_.candidates.is_fixed() && !run_.options.time_limit;
    return !prover_ ||
           !(prover_->is_at_its_end() ||
             (may_be_endless && prover_->stuck_for() > effort::most_lanes_without_a_rise * allowed()));
  }
  effort::Work allowed() const { return effort::work_a_lane(problem_.mesh.vertex_count()); }
  effort::Standing standing() const {
    return {best_.cover.size(), best_.cover.size() - best_.guards_above(best_.bound), spent_, improved_at_,
            !can_prove() ? unlimited_work
            : prover_    ? prover_->stuck_for()
                         : 0};
  }

  bool goes_on(const Promise& promise) {
    if ((best_.cover.dark_share == 0 && best_.cover.cost() <= best_.bound) ||
        best_.bound > problem_.goal.hopeless_above || run_.stop.requested() || spent_ >= most_work_)
      return false;
    // If no cover is cheap enough, the caller goes on to see as much as it can for less. That needs
    // time too.
    if (best_.cover.cost() > problem_.goal.hopeless_above && run_.stop.is_past_half_time()) return end(true);
    const bool is_owed = run_.options.exact || !promise(best_.cover.size(), best_.bound);
    // If a proof is owed, the limit on work is lifted for as long as the bound can rise. If there can be no
    // proof, only a time limit could end the search, so the limit is lifted only under one.
    if (is_owed && (can_prove() || (run_.options.time_limit && !prover_))) return true;
    if (prover_ && prover_->is_at_its_end() && effort::last_guard_is_hopeless(standing(), allowed()))
      return end(is_owed);
    return (run_.options.improve && effort::goes_on(standing(), allowed())) || end(is_owed);
  }
  /// Always returns false. If the caller was owed a proof or a ratio, the run then counts as stopped early.
  bool end(bool is_owed) {
    run_.has_given_up = run_.has_given_up || is_owed;
    return false;
  }

  /// The second lane proves while that pays, and otherwise looks for covers too.
  bool second_lane_proves() const {
    if (!can_prove()) return false;
    if (effort::bound_still_pays(standing(), allowed())) return true;
    return (run_.options.exact || spent_ >= allowed() || !run_.options.improve) &&
           effort::proves_in_turn(standing(), allowed(), turns_);
  }

  void take_turns() {
    const effort::Work turn = effort::turn(spent_);
    const bool proves = second_lane_proves();
    // Further threads search on their own. What they find counts only if the run is stopped.
    const int lanes =
        run_.options.exact && spent_ >= allowed() ? std::max(2, run_.workers.thread_count()) : 2;
    coverers_.resize(std::max(lanes, count_of(coverers_)));
    debts_.resize(coverers_.size(), 0);
    run_.workers.for_chunks(lanes, 1, [&](int lane, int /*end*/) {
      // What a lane overspends in one turn it saves in the next.
      const effort::Work work =
          (lane == 0 && proves ? effort::covering_beside_proof(standing(), turn) : turn) - debts_[lane];
      Budget budget(work, run_.stop);
      if (work > 0)
        lane == 1 && proves ? prover().advance(budget, best_.cover)
                            : coverer(lane).advance(budget, best_.cover);
      debts_[lane] = std::max<effort::Work>(0, budget.used() - work);
    });
    spent_ += turn;
    ++turns_;
    if (proves && prover_ && run_.options.exact && run_.options.solver)
      prover_->consult(*run_.options.solver, run_.stop);
  }

  BoundSearch& prover() {
    if (!prover_) {
      prover_ = std::make_unique<BoundSearch>(problem_, run_.stop);
      prover_->add_rows(first_rows_);
    }
    return *prover_;
  }

  CoverSearch& coverer(int lane) {
    if (!coverers_[lane]) {
      coverers_[lane] = std::make_unique<CoverSearch>(problem_, lane, run_.stop);
      coverers_[lane]->add_rows(cover_rows_ ? *cover_rows_ : first_rows_);
      coverers_[lane]->hear({witnesses_, {}, {}});
      coverers_[lane]->adopt(best_.cover);
    }
    return *coverers_[lane];
  }

  void swap_news() {
    for (int lane = 0; lane < count_of(coverers_); ++lane) {
      if (!coverers_[lane]) continue;
      News news = coverers_[lane]->take_news();
      if (lane < 2) spread(news, lane);
      if (lane >= 2 && news.cover && news.cover->is_better_than(spare_)) spare_ = std::move(*news.cover);
    }
    if (!prover_) return;
    spread(prover_->take_news(), none);
    if (prover_->bound() <= best_.bound) return;
    best_.bound = prover_->bound();
    if (run_.options.keep_witnesses) best_.proof = prover_->proof();
  }

  /// Passes news on to the other lanes. `from` is a lane of covers, or `none` for the bound's lane.
  void spread(const News& news, int from) {
    const bool is_better = news.cover && news.cover->is_better_than(best_.cover);
    if (is_better) {
      best_.cover = *news.cover;
      improved_at_ = spent_;
    }
    append(witnesses_, news.witnesses);
    if (const int known = first_rows_.size() + count_of(witnesses_);
        from != none && effort::witnesses_are_progress(known, known_at_news_)) {
      known_at_news_ = known;
      improved_at_ = spent_;
    }
    if (prover_ && from != none) prover_->hear(news);
    for (int lane = 0; lane < count_of(coverers_); ++lane) {
      if (lane == from || !coverers_[lane]) continue;
      coverers_[lane]->hear(news);
      if (is_better && from == none) coverers_[lane]->adopt(best_.cover);
    }
  }

  Problem problem_;
  Run& run_;
  Answer best_;
  Cover spare_{{}, 2};  // This is the best cover of the further threads. Any real one beats the default.
  Rows first_rows_;
  std::optional<Rows> cover_rows_;
  effort::Work most_work_;
  std::vector<Witness> witnesses_;  // These came after the first rows.
  std::vector<std::unique_ptr<CoverSearch>> coverers_;
  std::unique_ptr<BoundSearch> prover_;
  std::vector<effort::Work> debts_;
  effort::Work spent_ = 0, improved_at_ = 0;
  int turns_ = 0, known_at_news_ = 0;
};

}  // namespace wvguard::detail
