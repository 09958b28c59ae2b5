// Solves one reduced component, with ever stronger means, until its cover is provably good enough.
#pragma once

#include <wvguard/detail/set_cover/exact_search.hpp>
#include <wvguard/detail/set_cover/swap_search.hpp>

#include <vector>

namespace wvguard::detail {

struct CoverGoal {
  /// A cover may exceed its bound by this share.
  double slack = 0;
  /// It goes down as it is used. With unlimited work, the slack is always met.
  std::int64_t work = unlimited_work;
  /// The paper's swaps of k columns for fewer run first, with k from 2 to this.
  int swap_size = 0;
  /// If this is set, those swaps run to their end, and nothing else does.
  bool swaps_only = false;
  /// It takes over what the exact search does not settle quickly, if the work is unlimited.
  const CoverSolver* solver = nullptr;

  void charge(std::int64_t used) {
    if (work != unlimited_work) work -= std::min(work, used);
  }
};

struct BoundedCover {
  std::vector<int> cover;
  int bound = 0;
};

/// Each column must cost 1, as in the paper. The start need not be a cover. Its bound must be proven.
inline BoundedCover solve_component(const Matrix& matrix, BoundedCover start, CoverGoal& goal, Stop& stop) {
  ExactSearch search(matrix, std::move(start.cover), start.bound);
  const auto entries = static_cast<std::int64_t>(matrix.entry_count());
  const std::int64_t work = effort::one_component(goal.work, matrix.row_count(), entries);

  Budget for_swaps(goal.swaps_only ? unlimited_work : effort::swaps(work, entries), stop);
  std::vector<int> cover = search.cover();
  for (int k = 2; k <= std::min(goal.swap_size, count_of(cover)); ++k)
    SwapSearch(matrix, cover, for_swaps).run(k, cost_allowed(search.bound(), goal.slack));
  if (goal.swaps_only) {
    Subproblem priced(matrix);
    Random random;
    for (int round = 0; round < 3 && search.bound() < count_of(cover) && !stop.requested(); ++round)
      priced.tighten(random, for_swaps);
    return {cover, static_cast<int>(std::max(search.bound(), priced.bound()))};
  }
  if (cover.size() < search.cover().size()) search.offer(std::move(cover));

  if (goal.solver != nullptr && work == unlimited_work) {
    Budget first(effort::before_outside_solver, stop);
    search.advance(first, goal.slack);
    if (!search.is_within(goal.slack) && !stop.requested()) search.ask(*goal.solver, stop);
  }
  Budget budget(work, stop);
  if (work > 30 * entries) search.advance(budget, goal.slack);
  goal.charge(for_swaps.used() + budget.used());
  return {search.cover(), static_cast<int>(search.bound())};
}

}  // namespace wvguard::detail
