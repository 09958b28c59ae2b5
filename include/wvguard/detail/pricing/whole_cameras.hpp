// Prices prove only what fractions of cameras need: a room may take one and a half. The set-cover solver's
// cuts and branches prove more, but are slow on a large matrix. So they get only the points that have a fair
// price.
#pragma once

#include <wvguard/detail/pricing/cell_sweeps.hpp>
#include <wvguard/detail/set_cover/split_problem.hpp>

#include <unordered_map>
#include <vector>

namespace wvguard::detail {

struct ClaimedSets {
  Lists<int> rows;
  /// Each set has the cost of the cheapest lens that claims it.
  std::vector<Cost> costs;
};

/// Returns the largest sets of rows that each heading of each cell claims, without repeats. `row_of` has a
/// row or `none` for each plot. Returns nothing if they would be too many.
inline std::optional<ClaimedSets> sets_claimed(const CellSweeps& cells, const std::vector<int>& row_of,
                                               Budget& budget) {
  Lists<int> sets;
  std::vector<Cost> costs;
  std::unordered_map<std::uint64_t, int> set_with_hash;
  std::vector<int> rows;
  for (int c = 0; c < cells.size(); ++c) {
    rows.clear();
    std::uint64_t hash = 0;
    bool has_grown = false;
    const auto keep = [&] {
      if (!std::exchange(has_grown, false)) return;
      const auto [known, is_new] = set_with_hash.try_emplace(hash, sets.size());
      if (is_new ||
          !std::equal(rows.begin(), rows.end(), sets[known->second].begin(), sets[known->second].end())) {
        sets.add(rows);
        costs.push_back(cells[c].lens->cost());
      } else {
        costs[known->second] = std::min(costs[known->second], cells[c].lens->cost());
      }
      budget.charge(60);
    };
    for (const int event : cells[c].sweep.events()) {
      const int row = row_of[Sweep::plot_of(event)];
      if (row == none) continue;
      if (!Sweep::enters(event)) keep();
      const auto at = std::lower_bound(rows.begin(), rows.end(), row);
      Sweep::enters(event) ? rows.insert(at, row) : rows.erase(at);
      hash ^= scrambled(row);
      has_grown = Sweep::enters(event);
      budget.charge(25);
    }
    keep();
    budget.charge(2 * count_of(cells[c].sweep.events()));
    if (sets.size() > effort::most_sets_for_cuts || budget.is_spent()) return std::nullopt;
  }
  return ClaimedSets{std::move(sets), std::move(costs)};
}

/// Returns a cost below which no cameras see all the plots. It stops once that is `enough`.
inline Cost bound_by_cuts(const CellSweeps& cells, const std::vector<float>& prices, Cost enough,
                          Budget& budget) {
  std::vector<int> row_of(prices.size(), none);
  int row_count = 0;
  for (int plot = 0; plot < count_of(prices); ++plot) {
    if (prices[plot] > effort::least_price_for_cuts) row_of[plot] = row_count++;
  }
  std::optional<ClaimedSets> sets = sets_claimed(cells, row_of, budget);
  if (!sets) return 0;
  auto rows = Lists<int>::bucketed(row_count, [&](const auto& put) {
    for (int column = 0; column < sets->rows.size(); ++column) {
      for (const int row : sets->rows[column]) put(row, column);
    }
  });
  SplitProblem problem;
  problem.rebuild({std::move(rows), sets->rows.size(), {}, Costs(std::move(sets->costs))}, {}, budget);
  while (!problem.is_solved() && problem.bound() < enough && !budget.is_spent()) problem.step(budget);
  return problem.bound();
}

}  // namespace wvguard::detail
