// Looks for a smaller cover by exchanging columns while rows that stay open gain weight
// (row weighting local search: Gao, Yao, Weise and Li, 2015). It finds optima quickly and proves nothing.
#pragma once

#include <wvguard/detail/set_cover/budget.hpp>
#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace wvguard::detail {

class WeightedSearch {
 public:
  WeightedSearch(const Matrix& matrix, std::vector<int>& best)
      : matrix_(matrix), best_(best), rows_(matrix.row_count()), columns_(matrix.column_count()) {
    for (int r = 0; r < matrix.row_count(); ++r) open(r);
    for (const int c : best) add(c);
  }

  /// Ends after `steps` exchanges without a gain, or when the best cover has at most `enough` columns.
  void run(std::int64_t steps, int enough, Budget& budget) {
    int just_added = none;
    for (std::int64_t left = steps; left > 0; --left, ++clock_) {
      while (open_.empty()) {
        if (chosen_.size() < best_.size()) best_ = chosen_;
        if (count_of(best_) <= enough) return;
        left = steps;
        remove(
            *std::min_element(chosen_.begin(), chosen_.end(), [&](int a, int b) { return prefers(a, b); }));
      }
      budget.charge(2 * sample_size + std::exchange(visited_, 0));
      if (budget.is_spent()) return;
      const int just_removed = cheapest(just_added);
      if (just_removed != none) remove(just_removed);
      just_added = none;
      for (const int c : matrix_.row(open_[random_.below(count_of(open_))])) {
        if (just_added == none || just_added == just_removed ||
            (c != just_removed && prefers(c, just_added))) {
          just_added = c;
        }
      }
      add(just_added);
      for (const int r : open_) {
        ++rows_[r].weight;
        visited_ += matrix_.row(r).size();
        for (const int c : matrix_.row(r)) ++columns_[c].score;
      }
    }
  }

 private:
  static constexpr int sample_size = 200;

  struct Row {
    std::int64_t weight = 1;
    int covers = 0;
    int coverers = 0;  // the exclusive or of the chosen columns, which names a lone one
    int position = none;
  };
  struct Column {
    std::int64_t score = 0;  // the weight that flipping it would cover; negative if chosen
    std::int64_t flipped_at = 0;
    int position = none;
  };

  bool prefers(int a, int b) const {
    return columns_[a].score != columns_[b].score ? columns_[a].score > columns_[b].score
                                                  : columns_[a].flipped_at < columns_[b].flipped_at;
  }

  /// In a large cover, the best of a sample.
  int cheapest(int spared) {
    const int count = count_of(chosen_);
    int best = none;
    for (int i = 0; i < std::min(count, sample_size); ++i) {
      const int c = chosen_[count <= sample_size ? i : random_.below(count)];
      if (c != spared && (best == none || prefers(c, best))) best = c;
    }
    return best;
  }

  template <class Records>
  static void erase(int member, std::vector<int>& list, Records& records) {
    list[records[member].position] = list.back();
    records[list.back()].position = records[member].position;
    list.pop_back();
  }

  void open(int r) {
    visited_ += 2 * matrix_.row(r).size();  // now, and when it is covered again
    rows_[r].position = count_of(open_);
    open_.push_back(r);
    for (const int c : matrix_.row(r)) columns_[c].score += rows_[r].weight;
  }

  void add(int column) {
    visited_ += 6 * matrix_.column(column).size();
    const std::int64_t gain = columns_[column].score;
    for (const int r : matrix_.column(column)) {
      Row& row = rows_[r];
      if (row.covers == 0) {
        erase(r, open_, rows_);
        for (const int c : matrix_.row(r)) columns_[c].score -= row.weight;
      } else if (row.covers == 1) {
        columns_[row.coverers].score += row.weight;
      }
      ++row.covers;
      row.coverers ^= column;
    }
    columns_[column] = {-gain, clock_, count_of(chosen_)};
    chosen_.push_back(column);
  }

  void remove(int column) {
    erase(column, chosen_, columns_);
    columns_[column] = {0, clock_, none};
    for (const int r : matrix_.column(column)) {
      Row& row = rows_[r];
      row.coverers ^= column;
      if (--row.covers == 0) {
        open(r);
      } else if (row.covers == 1) {
        columns_[row.coverers].score -= row.weight;
      }
    }
  }

  const Matrix& matrix_;
  std::vector<int>& best_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<int> chosen_, open_;
  std::int64_t clock_ = 1, visited_ = 0;
  Random random_;
};

}  // namespace wvguard::detail
