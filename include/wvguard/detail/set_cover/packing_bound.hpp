// The quickest proof that no cover is smaller.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Counts rows no two of which share a column.
inline int packing_bound(const Matrix& matrix) {
  const auto conflicts_of = [&](int r) {
    std::int64_t conflicts = 0;
    for (const int c : matrix.row(r)) conflicts += matrix.column(c).size();
    return conflicts;
  };
  std::vector<char> used(matrix.column_count(), 0);
  int bound = 0;
  for (const int r : order_by(matrix.row_count(), conflicts_of)) {
    const Span<int> row = matrix.row(r);
    if (std::any_of(row.begin(), row.end(), [&](int c) { return used[c] != 0; })) continue;
    for (const int c : row) used[c] = 1;
    bound += matrix.demand(r);
  }
  return bound;
}

}  // namespace wvguard::detail
