// One node of branch and cut: the columns that are still free, the rows that are still open, and cuts.
#pragma once

#include <wvguard/detail/set_cover/reduction.hpp>
#include <wvguard/detail/set_cover/rounding_cuts.hpp>
#include <wvguard/detail/support/budget.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <numeric>
#include <optional>
#include <vector>

namespace wvguard::detail {

class Subproblem {
 public:
  explicit Subproblem(const Matrix& matrix)
      : plain_rows_(matrix.row_count()),
        x_(matrix.column_count(), 0),
        ids_(matrix.column_count()),
        costs_(matrix.costs()),
        unit_(unit_for(costs_)),
        is_reduced_(true),
        is_cold_(true) {
    std::iota(ids_.begin(), ids_.end(), 0);
    for (int r = 0; r < matrix.row_count(); ++r) {
      for (const int c : matrix.row(r)) rows_.terms.push({c, 1});
      rows_.close(matrix.demand(r), 0);
    }
  }

  /// Returns the columns that the branches have taken, as numbered in the whole problem.
  const std::vector<int>& chosen() const { return chosen_; }
  Cost chosen_cost() const { return chosen_cost_; }
  bool is_solved() const { return plain_rows_ == 0; }
  bool is_reduced() const { return is_reduced_; }
  Cost bound() const { return bound_; }

  /// For the root only. It calls `visit(column, its rows that have a price)` for each column of the
  /// fractional cover.
  template <class Visit>
  void for_fractional_columns(const Matrix& matrix, const Visit& visit) const {
    std::vector<int> priced;
    for (int c = 0; c < count_of(x_); ++c) {
      if (x_[c] < 0.03) continue;
      priced.clear();
      std::copy_if(matrix.column(c).begin(), matrix.column(c).end(), std::back_inserter(priced),
                   [&](int r) { return rows_.prices[r] > 0.02; });
      if (!priced.empty()) visit(c, priced);
    }
  }

  /// Runs one round. It adds cuts, if there is a fractional cover to cut off, and then improves the prices.
  void tighten(Random& random, Budget& budget) {
    if (!values_.empty() && !is_cold_) {
      drop_idle_cuts();
      RoundingCuts cuts(rows_, x_, 2 + count_of(values_) % 2);
      cuts.add(random, budget.stop());
      budget.charge(cuts.work());
    }
    // The first solution takes longest, and is spread over several rounds.
    constexpr int steps = 60;
    const double before = values_.empty() ? 0 : values_.back();
    double value = before;
    for (int pass = 0; pass < 2 && !budget.stop().happened(); ++pass) {
      budget.charge(PriceSearch(rows_, x_, price_bound()).run(steps, budget.stop()));
      const PriceBound priced = price_bound();
      bound_ = std::max(bound_, chosen_cost_ + priced.bound());
      value = std::max(value, in_units(chosen_cost_) + priced.value());
    }
    double estimate = in_units(chosen_cost_);
    for (int c = 0; c < count_of(x_); ++c) estimate += x_[c] * in_units(costs_[c]);
    is_cold_ = is_cold_ && values_.size() < 8 && std::abs(estimate - value) > 0.01 * estimate;
    values_.push_back(value);
  }

  /// Whether the last rounds went a fair part of the way to a bound of `limit`.
  bool is_worth_cutting(Cost limit, int rounds_judged) const {
    if (is_cold_ || count_of(values_) <= rounds_judged) return true;
    const double gain = values_.back() - values_.end()[-1 - rounds_judged];
    return gain > effort::worthwhile_gain * std::max(0.3, in_units(limit - costs_.step()) - values_.back());
  }

  /// Returns nodes that between them hold every cover of this one that is cheaper than the limit. The more
  /// promising one is last.
  std::vector<Subproblem> branches(Cost limit, Budget& budget) const {
    const PriceBound priced = price_bound();
    const Cost room = limit - chosen_cost_;
    std::vector<float> priced_rows(x_.size(), 0);
    for (int r = 0; r < rows_.size(); ++r) {
      if (rows_.prices[r] < 1e-3F) continue;
      for (const Term& term : rows_.terms[r]) ++priced_rows[term.index];
    }
    std::vector<Fate> fates(x_.size(), free);
    int pivot = none;
    float best_merit = -1;
    for (int c = 0; c < count_of(x_); ++c) {
      if (priced.bound_with(c) >= room) {
        fates[c] = left_out;
      } else if (priced.bound_without(c) >= room) {
        fates[c] = taken;
      } else if (const float merit = x_[c] * (1.02F - x_[c]) * (1 + priced_rows[c]); merit > best_merit) {
        best_merit = merit;
        pivot = c;
      }
    }
    std::vector<Subproblem> children;
    for (const Fate fate : {left_out, taken}) {
      if (pivot != none) fates[pivot] = fate;
      if (auto child = with(fates, {}, budget)) children.push_back(std::move(*child));
      if (pivot == none) break;
    }
    return children;
  }

  /// Applies the reductions. `solve(matrix)` may return the optimum of any component but the largest. Returns
  /// false if no cover is left.
  template <class Solve>
  bool reduce(Budget& budget, const Solve& solve) {
    Lists<int> plain;
    for (int r = 0; r < plain_rows_; ++r) {
      for (const Term& term : rows_.terms[r]) plain.push(term.index);
      plain.close();
    }
    const Matrix matrix(std::move(plain), count_of(x_),
                        {rows_.demands.begin(), rows_.demands.begin() + plain_rows_}, costs_);
    const Reduction reduction(matrix);
    budget.charge(reduction.work());
    std::vector<Fate> fates(x_.size(), left_out);
    std::vector<char> is_implied(plain_rows_, 1);
    for (const auto& forced : reduction.forced()) fates[forced.column] = taken;
    const std::vector<Submatrix> parts = reduction.components();
    for (const Submatrix& part : parts) {
      if (const auto cover = &part == &parts.back() ? std::nullopt : solve(part.matrix)) {
        for (const int c : *cover) fates[part.column_ids[c]] = taken;
        continue;
      }
      for (const int c : part.column_ids) fates[c] = free;
      for (const int r : part.row_ids) is_implied[r] = 0;
    }
    auto reduced = with(fates, is_implied, budget);
    if (reduced) *this = std::move(*reduced);
    is_reduced_ = true;
    return reduced.has_value();
  }

 private:
  enum Fate : char { free, taken, left_out };

  Subproblem() = default;

  PriceBound price_bound() const { return {rows_, count_of(x_), costs_, unit_}; }
  double in_units(Cost cost) const { return static_cast<double>(cost) / static_cast<double>(unit_); }

  std::optional<Subproblem> with(const std::vector<Fate>& fates, const std::vector<char>& is_implied,
                                 Budget& budget) const {
    budget.charge(4 * static_cast<std::int64_t>(rows_.terms.item_count()) + 500);
    Subproblem child;
    child.chosen_ = chosen_;
    child.chosen_cost_ = chosen_cost_;
    child.unit_ = unit_;
    std::vector<int> index(x_.size(), none);
    std::vector<int> still_free;
    for (int c = 0; c < count_of(x_); ++c) {
      if (fates[c] == taken) {
        child.chosen_.push_back(ids_[c]);
        child.chosen_cost_ += costs_[c];
      }
      if (fates[c] != free) continue;
      index[c] = count_of(child.ids_);
      still_free.push_back(c);
      child.ids_.push_back(ids_[c]);
      child.x_.push_back(x_[c]);
    }
    child.costs_ = costs_.of(still_free);
    child.rows_.terms.reserve(rows_.terms.item_count());
    for (int r = 0; r < rows_.size(); ++r) {
      if (r < count_of(is_implied) && is_implied[r] != 0) continue;
      int demand = rows_.demands[r];
      int supply = 0;
      for (const auto [column, coefficient] : rows_.terms[r]) {
        if (fates[column] == taken) demand -= coefficient;
        if (fates[column] == free) supply += coefficient;
      }
      if (demand > supply) return std::nullopt;
      if (demand <= 0) continue;
      for (const auto [column, coefficient] : rows_.terms[r]) {
        if (fates[column] == free) child.rows_.terms.push({index[column], std::min(coefficient, demand)});
      }
      child.rows_.close(demand, rows_.prices[r]);
      child.plain_rows_ += static_cast<int>(r < plain_rows_);
    }
    return child;
  }

  void drop_idle_cuts() {
    Inequalities kept;
    kept.terms.reserve(rows_.terms.item_count());
    std::vector<char> was_idle;
    was_idle_.resize(rows_.size(), 0);
    for (int r = 0; r < rows_.size(); ++r) {
      const bool is_idle = r >= plain_rows_ && rows_.prices[r] < 1e-4F;
      if (is_idle && was_idle_[r] != 0) continue;
      for (const Term& term : rows_.terms[r]) kept.terms.push(term);
      kept.close(rows_.demands[r], rows_.prices[r]);
      was_idle.push_back(static_cast<char>(is_idle));
    }
    rows_ = std::move(kept);
    was_idle_ = std::move(was_idle);
  }

  Inequalities rows_;  // The matrix's own rows come first, and then the cuts.
  int plain_rows_ = 0;
  std::vector<char> was_idle_;
  std::vector<float> x_;
  std::vector<int> ids_, chosen_;
  std::vector<double> values_;  // These are the bound's values after each round.
  Costs costs_;
  Cost unit_ = 1;  // All nodes keep the unit of the root, since they inherit its prices.
  Cost chosen_cost_ = 0, bound_ = 0;
  bool is_reduced_ = false, is_cold_ = false;
};

}  // namespace wvguard::detail
