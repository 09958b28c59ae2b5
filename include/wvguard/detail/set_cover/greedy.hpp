// A first cover.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>

#include <queue>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Adds the column that covers most open rows for its cost until none is open, then drops those that became
/// needless.
inline std::vector<int> greedy_cover(const Matrix& matrix, std::vector<int> chosen = {}) {
  Tally tally(matrix, chosen);
  const auto gain_of = [&](int c) {
    return tally.rows_covered(c, 0) / static_cast<double>(matrix.costs()[c]);
  };
  std::priority_queue<std::pair<double, int>> gains;  // One that is too high is corrected when it comes up.
  std::vector<char> is_chosen(matrix.column_count(), 0);
  for (const int c : chosen) is_chosen[c] = 1;
  for (int c = 0; c < matrix.column_count(); ++c) {
    if (const double gain = gain_of(c); gain > 0 && is_chosen[c] == 0) gains.emplace(gain, c);
  }
  while (!gains.empty()) {
    const auto [promised, column] = gains.top();
    gains.pop();
    const double gain = gain_of(column);
    if (gain == promised) {
      chosen.push_back(column);
      tally.add(column);
    } else if (gain > 0) {
      gains.emplace(gain, column);
    }
  }
  remove_where(chosen, [&](int column) {
    const bool needless = tally.rows_covered(column, 1) == 0;
    if (needless) tally.remove(column);
    return needless;
  });
  return chosen;
}

}  // namespace wvguard::detail
