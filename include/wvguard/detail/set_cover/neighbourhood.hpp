// Drops some chosen columns near an uncovered row, and searches exactly for others that are no dearer and
// also cover that row (Shadoks, 2025).
#pragma once

#include <wvguard/detail/set_cover/exact_search.hpp>

#include <map>
#include <set>
#include <vector>

namespace wvguard::detail {

/// Returns up to `count` chosen columns near a row. It finds them by short random walks between rows and
/// columns.
inline std::vector<int> chosen_near(WeightedSearch& search, int row, int count) {
  std::vector<int> found;
  const auto any_of = [&](const std::vector<int>& list) { return search.random().any_of(list); };
  for (int attempt = 0; attempt < 30 * count && count_of(found) < count; ++attempt) {
    const int from = found.empty() || attempt % 2 == 0 ? row : any_of(search.rows_of(any_of(found)));
    for (const int c : search.columns_of(any_of(search.rows_of(any_of(search.columns_of(from)))))) {
      if (search.is_chosen(c) && !search.rows_of(c).empty() &&
          std::find(found.begin(), found.end(), c) == found.end()) {
        found.push_back(c);
        break;
      }
    }
  }
  return found;
}

/// Returns whether the row is now covered.
inline bool solve_neighbourhood(WeightedSearch& search, int row, Budget& budget) {
  const std::vector<int> freed = chosen_near(search, row, effort::neighbourhood_guards);
  std::map<int, int> lacks{{row, search.lack(row)}};
  for (const int c : freed) {
    for (const int r : search.rows_of(c)) ++lacks.try_emplace(r, std::min(search.lack(r), 0)).first->second;
    budget.charge(60 * count_of(search.rows_of(c)));
  }
  Lists<int> rows;
  std::vector<int> demands;
  for (const auto [r, lack] : lacks) {
    if (lack <= 0) continue;
    for (const int c : search.columns_of(r)) {
      if (!search.is_chosen(c) || std::find(freed.begin(), freed.end(), c) != freed.end()) rows.push(c);
    }
    rows.close();
    demands.push_back(lack);
  }
  budget.charge(10 * static_cast<std::int64_t>(rows.item_count()) + 10 * search.column_count());
  const Matrix matrix(std::move(rows), search.column_count(), std::move(demands), search.costs());
  const Cost freed_cost = matrix.costs().sum_of(freed);
  const Reduction reduction(matrix);
  budget.charge(reduction.work());
  std::vector<int> cover;
  for (const auto& forced : reduction.forced()) cover.push_back(forced.column);
  const std::vector<Submatrix> parts = reduction.components();
  for (const Submatrix& part : parts) {
    const Cost room = freed_cost - matrix.costs().sum_of(cover);
    const std::int64_t end = budget.used() + 2000 * static_cast<std::int64_t>(part.matrix.entry_count());
    ExactSearch exact(part.matrix);
    while (!exact.is_within(0) && exact.bound() <= room && budget.used() < end &&
           (&part != &parts.back() || exact.cost() > room)) {
      exact.step(budget);
    }
    for (const int c : exact.cover()) cover.push_back(part.column_ids[c]);
    if (matrix.costs().sum_of(cover) > freed_cost) return false;
  }
  if (matrix.costs().sum_of(cover) > freed_cost) return false;
  for (const int c : freed) search.remove(c);
  for (const int c : cover) search.add(c);
  return true;
}

}  // namespace wvguard::detail
