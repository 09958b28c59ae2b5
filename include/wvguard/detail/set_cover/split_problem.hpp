// Solves a matrix that is built afresh now and then, component by component. A component that the new matrix
// leaves as it was keeps its search.
#pragma once

#include <wvguard/detail/set_cover/exact_search.hpp>

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

namespace wvguard::detail {

class SplitProblem {
 public:
  /// Takes a new matrix. Empty rows are left out, and covers start from the favourite columns. If the run is
  /// stopped meanwhile, the old matrix stays.
  void rebuild(Matrix matrix, const std::vector<int>& favourites, Budget& budget) {
    const Reduction reduction(matrix, &budget.stop());
    if (budget.stop().requested()) return;
    budget.charge(reduction.work() + 40 * matrix.column_count() + 2000);
    forced_ = reduction.forced();
    forced_cost_ = 0;
    for (const auto& forced : forced_) forced_cost_ += matrix.costs()[forced.column];
    std::vector<char> is_favourite(matrix.column_count(), 0);
    for (const int c : favourites) is_favourite[reduction.replacement_for(c)] = 1;
    std::map<std::vector<int>, std::unique_ptr<Part>> old;
    for (auto& part : std::exchange(parts_, {})) old[part->ids.row_ids] = std::move(part);
    for (Submatrix& ids : reduction.components()) {
      const auto known = old.find(ids.row_ids);
      if (known != old.end() && known->second->ids.matrix == ids.matrix) {
        known->second->ids.column_ids = std::move(ids.column_ids);
        parts_.push_back(std::move(known->second));
        continue;
      }
      std::vector<int> start;
      for (int c = 0; c < count_of(ids.column_ids); ++c) {
        if (is_favourite[ids.column_ids[c]] != 0) start.push_back(c);
      }
      budget.charge(10 * static_cast<std::int64_t>(ids.matrix.entry_count()));
      parts_.push_back(std::make_unique<Part>(std::move(ids), std::move(start)));
    }
    matrix_ = std::move(matrix);
    add_up();
  }

  /// Does a little work on the unsolved component that has had least.
  void step(Budget& budget) {
    Part* next = nullptr;
    for (const auto& part : parts_) {
      if (!part->search.is_within(0) && (next == nullptr || part->search.work() < next->search.work()))
        next = part.get();
    }
    budget.charge(4 * count_of(parts_));
    if (next != nullptr) next->search.step(budget);
    add_up();
  }

  void consult(const CoverSolver& solver, Stop& stop) {
    for (const auto& part : parts_) {
      const bool has_resisted =
          !part->search.is_within(0) && part->search.work() > effort::before_outside_solver;
      const bool is_plain = !part->ids.matrix.has_demands() && part->ids.matrix.costs().dearest() == 1;
      if (has_resisted && is_plain && !std::exchange(part->was_passed_on, true))
        part->search.ask(solver, stop);
    }
    add_up();
  }

  const Matrix& matrix() const { return matrix_; }
  Cost bound() const { return bound_; }
  Cost cover_cost() const { return cover_cost_; }
  bool is_solved() const { return bound_ == cover_cost_; }

  std::vector<int> cover() const {
    std::vector<int> columns;
    columns.reserve(forced_.size());
    for (const auto& forced : forced_) columns.push_back(forced.column);
    for (const auto& part : parts_) {
      for (const int c : part->search.cover()) columns.push_back(part->ids.column_ids[c]);
    }
    return columns;
  }

  /// Calls `visit(column, its rows that have a price)` for the fractional covers of the open components.
  template <class Visit>
  void for_fractional_columns(const Visit& visit) const {
    for (const auto& part : parts_) {
      if (part->search.is_within(0) || !part->search.root()) continue;
      part->search.root()->for_fractional_columns(part->ids.matrix, [&](int column, std::vector<int> rows) {
        for (int& r : rows) r = part->ids.row_ids[r];
        visit(part->ids.column_ids[column], rows);
      });
    }
  }

  /// Returns rows whose own cover costs at least bound().
  std::vector<int> proof_rows() const {
    std::vector<int> rows;
    rows.reserve(forced_.size());
    for (const auto& forced : forced_) rows.push_back(forced.row);
    for (const auto& part : parts_) append(rows, part->ids.row_ids);
    return rows;
  }

 private:
  struct Part {
    Part(Submatrix given, std::vector<int> start)
        : ids(std::move(given)), search(ids.matrix, std::move(start)) {}
    Submatrix ids;
    ExactSearch search;
    bool was_passed_on = false;
  };

  void add_up() {
    bound_ = cover_cost_ = forced_cost_;
    for (const auto& part : parts_) {
      bound_ += part->search.bound();
      cover_cost_ += part->search.cost();
    }
  }

  Matrix matrix_{{}, 0};
  std::vector<Reduction::Forced> forced_;
  std::vector<std::unique_ptr<Part>> parts_;
  Cost forced_cost_ = 0, bound_ = 0, cover_cost_ = 0;
};

}  // namespace wvguard::detail
