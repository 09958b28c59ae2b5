// A set-cover problem: choose the cheapest columns so that every row holds one, or as many as it demands.
#pragma once

#include <wvguard/detail/set_cover/costs.hpp>

#include <utility>
#include <vector>

namespace wvguard::detail {

class Matrix {
 public:
  /// Each row must be ascending, and have as many columns as it demands. Without demands, each row demands
  /// one.
  Matrix(Lists<int> rows, int column_count, std::vector<int> demands = {}, Costs costs = {})
      : rows_(std::move(rows)),
        columns_(Lists<int>::bucketed(column_count,
                                      [&](const auto& put) {
                                        for (int r = 0; r < rows_.size(); ++r) {
                                          for (const int c : rows_[r]) put(c, r);
                                        }
                                      })),
        costs_(std::move(costs)) {
    if (std::any_of(demands.begin(), demands.end(), [](int demand) { return demand > 1; }))
      demands_ = std::move(demands);
  }

  int row_count() const { return rows_.size(); }
  int column_count() const { return columns_.size(); }
  std::size_t entry_count() const { return rows_.item_count(); }
  bool operator==(const Matrix& other) const {
    return rows_ == other.rows_ && demands_ == other.demands_ && costs_ == other.costs_;
  }
  bool has_demands() const { return !demands_.empty(); }
  int demand(int r) const { return demands_.empty() ? 1 : demands_[r]; }
  const Costs& costs() const { return costs_; }
  const Lists<int>& rows() const { return rows_; }
  const Lists<int>& columns() const { return columns_; }
  Span<int> row(int r) const { return rows_[r]; }
  Span<int> column(int c) const { return columns_[c]; }

 private:
  Lists<int> rows_, columns_;
  std::vector<int> demands_;
  Costs costs_;
};

/// Some rows and columns of a larger problem, with the numbers that they have there.
struct Submatrix {
  Matrix matrix;
  std::vector<int> row_ids, column_ids;
};

/// Cuts submatrices out of one list of rows, each at the cost of its own size.
class Extractor {
 public:
  explicit Extractor(int column_count) : local_(column_count, none) {}

  template <class KeepColumn>
  Submatrix operator()(const Lists<int>& rows, std::vector<int> row_ids, const KeepColumn& keep,
                       std::vector<int> demands = {}, const Costs& costs = {}) {
    std::vector<int> column_ids;
    std::size_t entries = 0;
    for (const int r : row_ids) {
      entries += rows[r].size();
      for (const int c : rows[r]) {
        if (local_[c] != none || !keep(c)) continue;
        local_[c] = 0;
        column_ids.push_back(c);
      }
    }
    sort_numbers(column_ids);
    for (int i = 0; i < count_of(column_ids); ++i) local_[column_ids[i]] = i;
    Lists<int> local_rows;
    local_rows.reserve(entries);
    for (const int r : row_ids) {
      for (const int c : rows[r]) {
        if (local_[c] != none) local_rows.push(local_[c]);
      }
      local_rows.close();
    }
    for (const int c : column_ids) local_[c] = none;
    return {Matrix(std::move(local_rows), count_of(column_ids), std::move(demands), costs.of(column_ids)),
            std::move(row_ids), std::move(column_ids)};
  }

 private:
  std::vector<int> local_;
};

/// A choice of columns, with how often it covers each row. A row starts below zero if it demands several.
class Tally {
 public:
  Tally(const Matrix& matrix, const std::vector<int>& chosen)
      : matrix_(matrix), covers_(matrix.row_count(), 0) {
    for (int r = 0; r < matrix.row_count() && matrix.has_demands(); ++r) covers_[r] = 1 - matrix.demand(r);
    for (const int c : chosen) add(c);
  }
  void add(int column) { add_rows(matrix_.column(column)); }
  void add_rows(Span<int> rows) {
    for (const int r : rows) ++covers_[r];
  }
  void remove(int column) {
    for (const int r : matrix_.column(column)) --covers_[r];
  }
  int operator[](int row) const { return covers_[row]; }
  /// Returns how many rows of the column are covered at most `times` times.
  int rows_covered(int column, int times) const {
    int count = 0;
    for (const int r : matrix_.column(column)) count += static_cast<int>(covers_[r] <= times);
    return count;
  }

 private:
  const Matrix& matrix_;
  std::vector<int> covers_;
};

}  // namespace wvguard::detail
