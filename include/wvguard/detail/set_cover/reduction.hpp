// Shrinks a problem without changing its optimum: forced columns, dominated rows and columns, components.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/budget.hpp>
#include <wvguard/detail/support/disjoint_sets.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A column is dominated by one that has all its rows and is no dearer. A row that has one column left forces
/// that column. No two such rows or components share a column, not even a dominated one, since what dominates
/// it would be shared too. So their optima add up to a lower bound for any problem that has these rows.
class Reduction {
 public:
  struct Forced {
    int row, column;
  };

  /// After a stop, the problem is only shrunk less.
  explicit Reduction(const Matrix& matrix, Stop* stop = nullptr)
      : matrix_(matrix),
        rows_(matrix.rows()),
        columns_(matrix.columns()),
        replacement_(matrix.column_count(), none) {
    Stop never;
    Budget budget(unlimited_work, stop != nullptr ? *stop : never);
    const auto goes_on = [&] {
      budget.charge(rows_.work() + columns_.work() - budget.used());
      return !budget.is_spent();
    };
    // Where a row demands several columns, a dominated one may be needed too.
    while (!matrix.has_demands() && (rows_.has_work() || columns_.has_work())) {
      columns_.drain([&](int c) {
        if (goes_on()) check_column(c);
      });
      rows_.drain([&](int r) {
        if (goes_on()) check_row(r);
      });
    }
  }

  std::int64_t work() const {
    return 12 * static_cast<std::int64_t>(matrix_.entry_count()) + rows_.work() + columns_.work();
  }
  const std::vector<Forced>& forced() const { return forced_; }

  /// Returns what is left, in independent parts, the smallest first.
  std::vector<Submatrix> components() const {
    DisjointSets sets(matrix_.row_count());
    for (int c = 0; c < matrix_.column_count(); ++c) {
      if (!columns_.alive(c)) continue;
      int first = none;
      for (const int r : matrix_.column(c)) {
        if (rows_.alive(r)) sets.unite(first == none ? first = r : first, r);
      }
    }
    std::vector<std::vector<int>> members;
    std::vector<int> part_of(matrix_.row_count());
    for (int r = 0; r < matrix_.row_count(); ++r) {
      if (!rows_.alive(r)) continue;
      if (sets.root(r) == r) {
        part_of[r] = count_of(members);
        members.emplace_back();
      }
      members[part_of[sets.root(r)]].push_back(r);
    }
    sort_by(members, [](const std::vector<int>& rows) { return count_of(rows); });
    Extractor extract(matrix_.column_count());
    std::vector<Submatrix> parts;
    parts.reserve(members.size());
    for (auto& rows : members) {
      std::vector<int> demands;
      for (int i = 0; i < count_of(rows) && matrix_.has_demands(); ++i)
        demands.push_back(matrix_.demand(rows[i]));
      parts.push_back(extract(
          matrix_.rows(), std::move(rows), [&](int c) { return columns_.alive(c); }, std::move(demands),
          matrix_.costs()));
    }
    return parts;
  }

  /// Returns the column itself, or the one that took over all of its remaining rows.
  int replacement_for(int column) const {
    while (replacement_[column] != none) column = replacement_[column];
    return column;
  }

 private:
  /// The rows, or the columns.
  class Axis {
   public:
    explicit Axis(const Lists<int>& lists) : lists_(lists), states_(lists.size()), queued_(lists.size(), 1) {
      queue_.resize(lists.size());
      for (int i = 0; i < lists.size(); ++i) {
        queue_[i] = i;
        states_[i].size = lists[i].size();
        for (const int member : lists[i]) states_[i].signature |= bit(member);
      }
    }

    Span<int> operator[](int i) const { return lists_[i]; }
    bool alive(int i) const { return states_[i].size > 0; }
    std::int64_t work() const { return work_; }
    bool has_work() const { return !queue_.empty(); }
    void kill(int i) { states_[i].size = 0; }

    void shrink(int i) {
      if (alive(i) && --states_[i].size > 0 && std::exchange(queued_[i], 1) == 0) queue_.push_back(i);
    }

    template <class Check>
    void drain(const Check& check) {
      for (const int i : std::exchange(queue_, {})) {
        queued_[i] = 0;
        if (alive(i)) check(i);
      }
    }

    /// Lists the living members of i, and returns the one that has the fewest members itself.
    int gather(int i, const Axis& other, std::vector<int>& members) {
      members.clear();
      work_ += 3 * lists_[i].size();
      states_[i].signature = 0;
      int rarest = none;
      for (const int member : lists_[i]) {
        if (!other.alive(member)) continue;
        members.push_back(member);
        states_[i].signature |= bit(member);
        if (rarest == none || other.states_[member].size < other.states_[rarest].size) rarest = member;
      }
      return rarest;
    }

    /// Whether `large` holds all the members that were just gathered for `small`.
    bool contains(int large, int small, const std::vector<int>& members) {
      work_ += 2;
      if (states_[large].size < states_[small].size || large == small ||
          (states_[small].signature & ~states_[large].signature) != 0) {
        return false;
      }
      const int* at = lists_[large].begin();
      const int* const end = lists_[large].end();
      const bool far_apart = end - at > 16 * count_of(members);
      for (const int member : members) {
        if (far_apart) at = std::lower_bound(at, end, member);
        while (at != end && *at < member) ++at;
        work_ += 3;
        if (at == end || *at != member) return false;
      }
      return true;
    }

   private:
    struct State {
      std::uint64_t signature = 0;  // It has a bit for each member, and perhaps for dead ones.
      int size = 0;                 // So many members are alive.
    };
    static std::uint64_t bit(int member) { return std::uint64_t{1} << (static_cast<unsigned>(member) % 64); }

    const Lists<int>& lists_;
    std::vector<State> states_;
    std::vector<char> queued_;
    std::vector<int> queue_;
    std::int64_t work_ = 0;
  };

  static void remove(int i, Axis& axis, Axis& other) {
    axis.kill(i);
    for (const int member : axis[i]) other.shrink(member);
  }

  void check_row(int row) {
    const int column = rows_.gather(row, columns_, members_);
    const bool is_forced = members_.size() == 1;
    if (is_forced) forced_.push_back({row, column});
    for (const int other : columns_[column]) {
      if (is_forced ? rows_.alive(other) : rows_.contains(other, row, members_))
        remove(other, rows_, columns_);
    }
  }

  void check_column(int column) {
    const Span<int> rivals = rows_[columns_.gather(column, rows_, members_)];
    const auto dominates = [&](int rival) {
      return columns_.contains(rival, column, members_) && matrix_.costs()[rival] <= matrix_.costs()[column];
    };
    // Neighbours tend to share a replacement. Trying the last one first keeps long rows from costing their
    // square.
    if (last_replacement_ == none || !dominates(last_replacement_)) {
      const int* rival = rivals.end();
      while (rival != rivals.begin() && !dominates(rival[-1])) --rival;
      if (rival == rivals.begin()) return;
      last_replacement_ = rival[-1];
    }
    replacement_[column] = last_replacement_;
    remove(column, columns_, rows_);
  }

  const Matrix& matrix_;
  Axis rows_, columns_;
  std::vector<int> replacement_;
  int last_replacement_ = none;
  std::vector<Forced> forced_;
  std::vector<int> members_;
};

}  // namespace wvguard::detail
