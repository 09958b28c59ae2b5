// A cover and a proven bound for a problem that keeps gaining rows. Each column costs 1.
//
// The proof is a set of groups of rows. No two groups share a column, so their bounds add up. New rows
// reopen only the groups that stand in their way, and the rest of the cover stays where it is.
#pragma once

#include <wvguard/detail/set_cover/component_solver.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace wvguard::detail {

class GrowingCover {
 public:
  explicit GrowingCover(int column_count)
      : owner_(column_count, none),
        first_covered_(column_count, none),
        state_(column_count, unused),
        extract_(column_count) {}

  /// The row is ascending and not empty.
  void add_row(Span<int> row) {
    rows_.add(row);
    next_covered_.push_back(none);
    assign(rows_.size() - 1);
  }

  /// Covers all rows, and comes as near to the bound as the goal asks.
  void solve(CoverGoal& goal, Stop& stop, const Workers& workers) {
    if (groups_.empty() && count_of(open_) >= 2 * block_size) take_forced_by_blocks(workers);
    for (int pass = 0; !open_.empty(); ++pass) {
      widen(pass + 1);
      std::sort(open_.begin(), open_.end());
      const Submatrix open = extract_(rows_, open_, [](int) { return true; });
      const Reduction reduction(open.matrix);
      goal.charge(reduction.work() / 4);
      const std::vector<Submatrix> parts = reduction.components();
      const std::size_t reopened = reopened_.size();
      for (const auto& forced : reduction.forced()) reopen_owners(open.row_ids[forced.row]);
      for (const Submatrix& part : parts) {
        for (const int r : part.row_ids) reopen_owners(open.row_ids[r]);
      }
      if (reopened_.size() == reopened) settle(open, reduction, parts, goal, stop);
    }
  }

  /// Covers the new rows greedily, and gives up no column. The bound stays true, but solve() must not be
  /// called again.
  void patch() {
    const Submatrix open = extract_(rows_, std::exchange(open_, {}), [](int) { return true; });
    for (const int c : greedy_cover(open.matrix)) state_[open.column_ids[c]] = chosen;
  }

  /// Makes the next solve() look again at the groups that are not proven to be within the slack.
  void reopen_beyond(double slack) {
    for (int g = 0; g < count_of(groups_); ++g) {
      if (count_of(groups_[g].columns) > cost_allowed(groups_[g].bound, slack)) reopen(g);
    }
  }

  /// Returns the chosen columns, ascending.
  std::vector<int> cover() const {
    std::vector<int> columns;
    for (int c = 0; c < count_of(state_); ++c) {
      if (state_[c] == chosen) columns.push_back(c);
    }
    return columns;
  }

  void reserve(std::size_t entries) { rows_.reserve(entries); }
  const Lists<int>& rows() const { return rows_; }
  bool is_proven() const { return bound_ == size_; }
  int bound() const { return bound_; }

  /// Returns rows that need at least bound() columns among themselves.
  std::vector<int> proof_rows() const {
    std::vector<int> rows;
    for (const Group& group : groups_) append(rows, group.rows);
    return rows;
  }

 private:
  static constexpr int block_size = 8192;
  enum State : char { unused, chosen, released };
  struct Group {
    std::vector<int> rows, columns;
    int bound = 0;
  };

  /// Lists the row under a chosen column that covers it, or else opens it.
  void assign(int row) {
    for (const int c : rows_[row]) {
      if (state_[c] != chosen) continue;
      next_covered_[row] = std::exchange(first_covered_[c], row);
      return;
    }
    open_.push_back(row);
  }

  // Gets a head start by reducing blocks of rows on their own, in parallel and within the cache. A column
  // that is forced in its block may be a poor choice for the whole, and is then reopened like any group.
  void take_forced_by_blocks(const Workers& workers) {
    const auto found =
        workers.collect<Reduction::Forced>(count_of(open_), block_size, [&](int begin, int end, auto& out) {
          const Submatrix block = Extractor(count_of(state_))(
              rows_, {open_.begin() + begin, open_.begin() + end}, [](int) { return true; });
          const Reduction reduction(block.matrix);
          for (const auto& [row, column] : reduction.forced())
            out.push_back({block.row_ids[row], block.column_ids[column]});
        });
    groups_.reserve(found.size() + found.size() / 8);
    for (const auto& [row, column] : found) {
      if (std::all_of(rows_[row].begin(), rows_[row].end(), [&](int c) { return owner_[c] == none; })) {
        install({{row}, {column}, 1});
      }
    }
    for (const int r : std::exchange(open_, {})) assign(r);
  }

  void reopen(int id) {
    const Group group = std::exchange(groups_[id], {});
    free_ids_.push_back(id);
    bound_ -= group.bound;
    size_ -= count_of(group.columns);
    reopened_bound_ += group.bound;
    for (const int r : group.rows) {
      for (const int c : rows_[r]) owner_[c] = none;
    }
    for (const int c : group.columns) state_[c] = released;
    append(reopened_, group.columns);
    for (const int c : group.columns) {
      for (int r = std::exchange(first_covered_[c], none); r != none;)
        assign(std::exchange(r, next_covered_[r]));
    }
  }

  void reopen_owners(int row) {
    for (const int c : rows_[row]) {
      if (owner_[c] != none) reopen(owner_[c]);
    }
  }

  // Reopening a group uncovers rows that may reopen the next, one step in each pass. Going several steps
  // ahead keeps the passes few.
  void widen(int steps) {
    for (int step = 0; step < steps; ++step) {
      for (const int end = count_of(open_); widened_ < end; ++widened_) reopen_owners(open_[widened_]);
    }
    widened_ = count_of(open_);
  }

  void settle(const Submatrix& open, const Reduction& reduction, const std::vector<Submatrix>& parts,
              CoverGoal& goal, Stop& stop) {
    std::vector<Group> fresh;
    for (const auto& forced : reduction.forced()) fresh.push_back({{forced.row}, {forced.column}, 1});
    solve_parts(open, reduction, parts, goal, stop, fresh);
    prefer_released(open, fresh);
    for (const int c : std::exchange(reopened_, {})) state_[c] = unused;
    for (Group& group : fresh) {
      for (int& r : group.rows) r = open.row_ids[r];
      for (int& c : group.columns) c = open.column_ids[c];
      install(std::move(group));
    }
    for (const int r : std::exchange(open_, {})) assign(r);
    reopened_bound_ = widened_ = 0;
  }

  void solve_parts(const Submatrix& open, const Reduction& reduction, const std::vector<Submatrix>& parts,
                   CoverGoal& goal, Stop& stop, std::vector<Group>& groups) {
    std::vector<char> hinted(open.column_ids.size(), 0);
    for (int c = 0; c < count_of(hinted); ++c) {
      if (state_[open.column_ids[c]] == released) hinted[reduction.replacement_for(c)] = 1;
    }
    // The open rows include those of the reopened groups, so the last part inherits what is left of that
    // bound.
    int inherited = reopened_bound_ - count_of(groups);
    for (const Submatrix& part : parts) {
      BoundedCover start{{}, &part == &parts.back() ? inherited : 0};
      for (int c = 0; c < count_of(part.column_ids); ++c) {
        if (hinted[part.column_ids[c]] != 0) start.cover.push_back(c);
      }
      BoundedCover solved = solve_component(part.matrix, std::move(start), goal, stop);
      inherited -= count_of(solved.cover);
      for (int& c : solved.cover) c = part.column_ids[c];
      groups.push_back({part.row_ids, std::move(solved.cover), solved.bound});
    }
  }

  // A guard that was chosen before probably sees parts that have no witness yet. So its column is taken back
  // wherever it covers the same rows.
  void prefer_released(const Submatrix& open, std::vector<Group>& groups) const {
    if (reopened_.empty()) return;
    const Matrix& matrix = open.matrix;
    const auto was_chosen = [&](int c) { return state_[open.column_ids[c]] == released; };
    Tally tally(matrix, {});
    for (const Group& group : groups) {
      for (const int c : group.columns) tally.add(c);
    }
    for (Group& group : groups) {
      for (int& column : group.columns) {
        if (was_chosen(column)) continue;
        const Span<int> rows = matrix.column(column);
        const auto own = std::find_if(group.rows.begin(), group.rows.end(), [&](int r) {
          return tally[r] == 1 && std::binary_search(rows.begin(), rows.end(), r);
        });
        if (own == group.rows.end()) continue;
        tally.remove(column);
        const int needed = tally.rows_covered(column, 0);
        for (const int c : matrix.row(*own)) {
          if (was_chosen(c) && tally.rows_covered(c, 0) == needed) column = c;
        }
        tally.add(column);
      }
    }
  }

  void install(Group group) {
    if (free_ids_.empty()) {
      free_ids_.push_back(count_of(groups_));
      groups_.emplace_back();
    }
    const int id = free_ids_.back();
    free_ids_.pop_back();
    for (const int r : group.rows) {
      for (const int c : rows_[r]) owner_[c] = id;
    }
    for (const int c : group.columns) state_[c] = chosen;
    bound_ += group.bound;
    size_ += count_of(group.columns);
    groups_[id] = std::move(group);
  }

  Lists<int> rows_;
  std::vector<Group> groups_;
  std::vector<int> free_ids_;
  std::vector<int> owner_;                         // Each column is in the rows of at most one group.
  std::vector<int> first_covered_, next_covered_;  // Each chosen column has a linked list of rows.
  std::vector<State> state_;
  std::vector<int> open_;      // No chosen column covers these rows.
  std::vector<int> reopened_;  // These are the released columns.
  int size_ = 0, bound_ = 0, reopened_bound_ = 0;
  int widened_ = 0;
  Extractor extract_;
};

}  // namespace wvguard::detail
