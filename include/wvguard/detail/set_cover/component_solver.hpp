// Solves one reduced component, with ever stronger means, until its cover is provably good enough.
#pragma once

#include <wvguard/cover_solver.hpp>
#include <wvguard/detail/set_cover/exact_search.hpp>
#include <wvguard/detail/set_cover/swap_search.hpp>
#include <wvguard/detail/set_cover/weighted_search.hpp>

#include <algorithm>
#include <cstdint>

#include <utility>
#include <vector>

namespace wvguard::detail {

struct CoverGoal {
  enum Means { swaps, local_search, exact_search };

  /// A cover may exceed its bound by this share.
  double slack = 0;
  /// The strongest that may be used.
  Means means = exact_search;
  /// Goes down as it is used. With unlimited work and the exact search, the slack is always met.
  std::int64_t work = unlimited_work;
  /// Run the k-swaps of the PTAS first, with k from 2 to this.
  int swap_size = 0;
  /// Takes over what the exact search does not settle quickly, if the work is unlimited.
  const CoverSolver* solver = nullptr;
};

/// The largest cover that a bound shows to be within the slack.
inline int size_allowed(int bound, double slack) {
  return bound + static_cast<int>(std::min(slack * bound, 1e9));
}

struct BoundedCover {
  std::vector<int> cover;
  int bound = 0;
  /// Those that gave the best price bound, if one was needed.
  PriceBound::Prices prices;
};

class ComponentSolver {
 public:
  ComponentSolver(const Matrix& matrix, CoverGoal& goal, Stop& stop)
      : matrix_(matrix), goal_(goal), stop_(stop) {}

  /// The start need not be a cover, and its prices may be empty. Its bound must be proven.
  BoundedCover solve(BoundedCover start) {
    best_ = {greedy_cover(matrix_, std::move(start.cover)), std::max(start.bound, packing_bound(matrix_)),
             std::move(start.prices)};
    const auto entries = static_cast<std::int64_t>(matrix_.entry_count());
    spend(std::max(share_of_work(24), 40 * entries), [&](Budget& budget) { raise_by_prices(budget); });
    const std::int64_t for_swaps = std::min(share_of_work(24), 1000 * entries);
    spend(goal_.means == CoverGoal::swaps ? unlimited_work : for_swaps, [&](Budget& budget) {
      for (int k = 2; k <= std::min(goal_.swap_size, count_of(best_.cover)); ++k) {
        SwapSearch(matrix_, best_.cover, budget).run(k, enough());
      }
    });
    if (goal_.means == CoverGoal::swaps) return best_;
    spend(share_of_work(16), [&](Budget& budget) {
      WeightedSearch(matrix_, best_.cover).run(10L * matrix_.row_count(), enough(), budget);
    });
    const bool hopeless = goal_.work != unlimited_work && count_of(best_.cover) > enough() + widest_gap;
    if (goal_.means == CoverGoal::local_search || hopeless) return best_;
    const auto search = [&](Budget& budget) { search_exactly(budget); };
    if (goal_.solver != nullptr && goal_.work == unlimited_work) {
      spend(work_before_solver, search);
      if (!is_settled()) ask(*goal_.solver);
    }
    // Small components are cheap, and there may be any number of them.
    spend(std::max(share_of_work(2), matrix_.row_count() <= 32 ? 5000 * entries : 0), search);
    return best_;
  }

 private:
  /// Limited work closes no wider gap than this, and is better kept for local search.
  static constexpr int widest_gap = 6;
  static constexpr std::int64_t work_before_solver = 500'000'000;

  /// No step takes all that is left, since other components and later rounds need some too.
  std::int64_t share_of_work(int parts) const {
    return goal_.work == unlimited_work ? goal_.work : goal_.work / parts;
  }

  template <class Step>
  void spend(std::int64_t work, const Step& step) {
    if (work < static_cast<std::int64_t>(matrix_.entry_count()) * 10 || is_settled()) return;
    Budget budget(work, stop_);
    step(budget);
    if (goal_.work != unlimited_work) goal_.work -= std::min(goal_.work, budget.used());
  }

  int enough() const { return size_allowed(best_.bound, goal_.slack); }
  bool is_settled() const { return count_of(best_.cover) <= enough() || stop_.requested(); }
  void raise(int bound) { best_.bound = std::max(best_.bound, std::min(bound, count_of(best_.cover))); }

  void raise_by_prices(Budget& budget) {
    PriceBound::Prices& prices = best_.prices;
    if (std::count(prices.begin(), prices.end(), 0) == count_of(prices))
      prices = PriceBound::first_prices(matrix_);
    const PriceBound priced(matrix_, prices, count_of(best_.cover), 400, budget);
    raise(priced.bound());
    prices = priced.prices();
  }

  // This is the swap whose k is the whole component. It need only reach the bound that suffices.
  void search_exactly(Budget& budget) {
    while (!is_settled() && !budget.is_spent()) {
      int needed = count_of(best_.cover);
      while (size_allowed(needed - 1, goal_.slack) >= count_of(best_.cover)) --needed;
      ExactSearch search(budget);
      auto smaller = search.below(matrix_, needed, enough());
      if (smaller) best_.cover = std::move(*smaller);
      if (!search.gave_up() && count_of(best_.cover) > enough()) raise(needed);
    }
  }

  void ask(const CoverSolver& solver) {
    CoverProblem problem{matrix_.column_count(), {}, best_.cover, [&] { return stop_.requested(); }};
    for (int r = 0; r < matrix_.row_count(); ++r)
      problem.rows.emplace_back(matrix_.row(r).begin(), matrix_.row(r).end());
    CoverSolution answer = solver.solve(problem);
    sort_unique(answer.cover);
    remove_where(answer.cover, [&](int c) { return c < 0 || c >= matrix_.column_count(); });
    answer.cover = greedy_cover(matrix_, std::move(answer.cover));
    if (answer.cover.size() < best_.cover.size()) best_.cover = std::move(answer.cover);
    if (answer.lower_bound <= count_of(best_.cover)) raise(answer.lower_bound);
  }

  const Matrix& matrix_;
  CoverGoal& goal_;
  Stop& stop_;
  BoundedCover best_;
};

}  // namespace wvguard::detail
