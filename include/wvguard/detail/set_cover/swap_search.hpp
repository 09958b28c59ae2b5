// The local search of the PTAS (Katz 2018): replace up to k columns by fewer until that is impossible.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/budget.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A smallest swap removes columns that are linked through the columns it adds, so only connected sets are
/// tried, each once (Wernicke's enumeration). Recursion is at most 2k deep.
class SwapSearch {
 public:
  SwapSearch(const Matrix& matrix, std::vector<int>& cover, Budget& budget)
      : matrix_(matrix),
        cover_(cover),
        budget_(budget),
        tally_(matrix, cover),
        in_cover_(matrix.column_count(), 0) {
    for (const int c : cover) in_cover_[c] = 1;
  }

  /// Ends at a local optimum, or as soon as the cover has at most `enough` columns.
  void run(int k, Cost enough) {
    for (bool improved = true; improved;) {
      improved = false;
      for (const int root : std::vector<int>(cover_)) {
        if (count_of(cover_) <= enough || budget_.is_spent()) return;
        if (in_cover_[root] == 0 || !grow(root, {}, {root}, k)) continue;
        for (const int c : removed_) in_cover_[c] = 0;
        remove_where(cover_, [&](int c) { return in_cover_[c] == 0; });
        for (const int c : added_) in_cover_[c] = 1;
        append(cover_, added_);
        removed_.clear();
        added_.clear();
        improved = true;
      }
    }
  }

 private:
  /// The chosen columns that share a row with some column that shares a row with this one.
  std::vector<int> neighbours(int column) const {
    std::vector<int> found{column};
    for (int step = 0; step < 2; ++step) {
      std::vector<int> rows;
      for (const int c : found) append(rows, matrix_.column(c));
      sort_unique(rows);
      found.clear();
      for (const int r : rows) append(found, matrix_.row(r));
      budget_.charge(8 * count_of(found));
      if (step == 1) remove_where(found, [&](int c) { return in_cover_[c] == 0; });
      sort_unique(found);
    }
    return found;
  }

  /// Removes `column` too, and tries that set and its extensions. On success the swap is left in the tally.
  bool grow(int column, std::vector<int> extensions, std::vector<int> met, int k) {
    removed_.push_back(column);
    tally_.remove(column);
    std::vector<int> open;
    for (const int c : removed_) append(open, matrix_.column(c));
    remove_where(open, [&](int r) { return tally_[r] > 0; });
    sort_by(open, [&](int r) { return matrix_.row(r).size(); });
    budget_.charge(50 + 8 * count_of(open));
    if (cover_again(open, count_of(removed_) - 1)) return true;
    if (count_of(removed_) < k) {
      for (const int c : neighbours(column)) {
        if (c < removed_.front() || std::find(met.begin(), met.end(), c) != met.end()) continue;
        met.push_back(c);
        extensions.push_back(c);
      }
      while (!extensions.empty() && !budget_.is_spent()) {
        const int next = extensions.back();
        extensions.pop_back();
        if (grow(next, extensions, met, k)) return true;
      }
    }
    tally_.add(column);
    removed_.pop_back();
    return false;
  }

  bool cover_again(const std::vector<int>& rows, int allowance) {
    const auto open = std::find_if(rows.begin(), rows.end(), [&](int r) { return tally_[r] == 0; });
    if (open == rows.end()) return true;
    if (allowance == 0 || budget_.is_spent()) return false;
    for (const int c : matrix_.row(*open)) {
      budget_.charge(2 * matrix_.column(c).size() + count_of(rows));
      added_.push_back(c);
      tally_.add(c);
      if (cover_again(rows, allowance - 1)) return true;
      tally_.remove(c);
      added_.pop_back();
    }
    return false;
  }

  const Matrix& matrix_;
  std::vector<int>& cover_;
  Budget& budget_;
  Tally tally_;
  std::vector<char> in_cover_;
  std::vector<int> removed_, added_;
};

}  // namespace wvguard::detail
