// The quickest proof that no cover is cheaper.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Gives one row after another the highest price that all its columns can still pay out of their costs. If
/// each costs 1, that counts rows no two of which share a column.
inline Cost packing_bound(const Matrix& matrix) {
  const auto conflicts_of = [&](int r) {
    std::int64_t conflicts = 0;
    for (const int c : matrix.row(r)) conflicts += matrix.column(c).size();
    return conflicts;
  };
  std::vector<Cost> left(matrix.column_count());
  for (int c = 0; c < matrix.column_count(); ++c) left[c] = matrix.costs()[c];
  Cost bound = 0;
  for (const int r : order_by(matrix.row_count(), conflicts_of)) {
    const Span<int> row = matrix.row(r);
    Cost price = matrix.costs().dearest();
    for (const int* c = row.begin(); c != row.end() && price > 0; ++c) price = std::min(price, left[*c]);
    if (price == 0) continue;
    for (const int c : row) left[c] -= price;
    bound += price * matrix.demand(r);
  }
  return bound;
}

}  // namespace wvguard::detail
