// Solves one reduced component, with ever stronger means, until its cover is provably good enough.
#pragma once

#include <wvguard/cover_solver.hpp>
#include <wvguard/set_cover/exact_search.hpp>
#include <wvguard/set_cover/swap_search.hpp>
#include <wvguard/set_cover/weighted_search.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

inline constexpr std::int64_t unlimited_work = std::numeric_limits<std::int64_t>::max();

struct CoverGoal {
  /// A cover may exceed its bound by this share.
  double slack = 0;
  /// Run the k-swaps of the PTAS, with k from 2 to this.
  int swap_size = 0;
  /// False ends the search after the swaps.
  bool search_on = true;
  /// What the exact search may still spend.
  std::int64_t work = unlimited_work;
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
};

class ComponentSolver {
 public:
  ComponentSolver(const Matrix& matrix, CoverGoal& goal, Stop& stop)
      : matrix_(matrix), goal_(goal), stop_(stop) {}

  /// Starts from `hints`, which need not be a cover, and from a bound that is already proven.
  BoundedCover solve(std::vector<int> hints, int known_bound) {
    best_ = {greedy_cover(matrix_, std::move(hints)), std::max(known_bound, packing_bound(matrix_))};
    if (!is_settled()) {
      raise(PriceBound(matrix_, PriceBound::first_prices(matrix_), count_of(best_.cover), 400).bound());
    }
    const int largest_swap = std::min(goal_.swap_size, count_of(best_.cover));
    for (int k = 2; k <= largest_swap && !is_settled(); ++k)
      SwapSearch(matrix_, best_.cover, stop_).run(k, enough());
    if (!goal_.search_on) return best_;
    if (!is_settled()) WeightedSearch(matrix_, best_.cover).run(10L * matrix_.row_count(), enough(), stop_);
    if (goal_.solver != nullptr && goal_.work > unlimited_work / 2) {
      std::int64_t first_try = 300'000'000;
      search_exactly(first_try);
      if (!is_settled()) ask(*goal_.solver);
    }
    search_exactly(goal_.work);
    return best_;
  }

 private:
  int enough() const { return size_allowed(best_.bound, goal_.slack); }
  bool is_settled() const { return count_of(best_.cover) <= enough() || stop_.requested(); }
  void raise(int bound) { best_.bound = std::max(best_.bound, std::min(bound, count_of(best_.cover))); }

  // This is the swap whose k is the whole component. It need only reach the bound that suffices.
  void search_exactly(std::int64_t& work) {
    while (work > 0 && !is_settled()) {
      int needed = count_of(best_.cover);
      while (size_allowed(needed - 1, goal_.slack) >= count_of(best_.cover)) --needed;
      ExactSearch search(work, stop_);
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
