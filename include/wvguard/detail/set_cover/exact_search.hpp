// Branch and cut. It can be left and taken up again, and always has a cover and a proven bound.
//
// It asks whether a cover exists that is less than one column dearer than the bound. Each "no" raises the
// bound by the cost of the cheapest column.
#pragma once

#include <wvguard/cover_solver.hpp>
#include <wvguard/detail/set_cover/greedy.hpp>
#include <wvguard/detail/set_cover/packing_bound.hpp>
#include <wvguard/detail/set_cover/subproblem.hpp>
#include <wvguard/detail/set_cover/weighted_search.hpp>
#include <wvguard/detail/support/contradiction.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Returns the cost of the dearest cover that a bound shows to be within the slack.
inline Cost cost_allowed(Cost bound, double slack) {
  return bound + static_cast<Cost>(std::min(slack * static_cast<double>(bound), 1e9));
}

class ExactSearch {
 public:
  /// The matrix outlives this. The start need not be a cover; the bound must be proven.
  explicit ExactSearch(const Matrix& matrix, std::vector<int> start = {}, Cost bound = 0)
      : matrix_(matrix),
        cover_(greedy_cover(matrix, std::move(start))),
        cost_(matrix.costs().sum_of(cover_)),
        bound_(std::max(bound, packing_bound(matrix))) {}

  const std::vector<int>& cover() const { return cover_; }
  Cost cost() const { return cost_; }
  Cost bound() const {
    require_consistent(bound_, cost_);
    return bound_;
  }
  bool is_within(double slack) const { return cost_ <= cost_allowed(bound_, slack); }
  const std::optional<Subproblem>& root() const { return root_; }
  std::int64_t work() const { return covering_ + bounding_; }

  /// Goes on until the cover is within the slack of the bound, or the budget is spent.
  void advance(Budget& budget, double slack = 0) {
    while (!is_within(slack) && !budget.is_spent()) step(budget);
  }

  void step(Budget& budget) {
    const bool covers = covering_ * effort::bounding_to_covering < bounding_;
    const std::int64_t before = budget.used();
    covers ? look_for_cover(budget) : raise_bound(budget);
    (covers ? covering_ : bounding_) += budget.used() - before;
  }

  void offer(std::vector<int> start) { keep_if_cheaper(greedy_cover(matrix_, std::move(start))); }

  /// An outside solver knows neither demands nor costs, so the matrix must have none.
  void ask(const CoverSolver& solver, Stop& stop) {
    CoverProblem problem{matrix_.column_count(), {}, cover_, [&] { return stop.requested(); }};
    for (int r = 0; r < matrix_.row_count(); ++r)
      problem.rows.emplace_back(matrix_.row(r).begin(), matrix_.row(r).end());
    CoverSolution answer = solver.solve(problem);
    sort_unique(answer.cover);
    remove_where(answer.cover, [&](int c) { return c < 0 || c >= matrix_.column_count(); });
    offer(std::move(answer.cover));
    if (answer.lower_bound <= cost_) bound_ = std::max<Cost>(bound_, answer.lower_bound);
  }

 private:
  void keep_if_cheaper(const std::vector<int>& cover) {
    if (const Cost cost = matrix_.costs().sum_of(cover); cost < cost_) {
      cover_ = cover;
      cost_ = cost;
      limit_ = std::min(limit_, cost);
    }
  }

  void look_for_cover(Budget& budget) {
    if (!local_) {
      local_ = std::make_unique<WeightedSearch>(matrix_);
      local_->move_to(cover_);
    }
    Stop never;
    Budget slice(bounding_ / effort::bounding_to_covering - covering_ + 1000, never);
    while (cost_ > bound_ && local_->run(cost_ - 1, slice)) keep_if_cheaper(local_->chosen());
    budget.charge(slice.used() + 1);
  }

  void raise_bound(Budget& budget) {
    if (!root_) root_.emplace(matrix_);
    if (open_.empty()) return work_on_root(budget);
    Subproblem& node = open_.back();
    if (!node.is_reduced() && !simplify(node, budget)) return close_node();
    if (node.is_solved()) {
      keep_if_cheaper(node.chosen());
      return close_node();
    }
    node.tighten(random_, budget);
    if (node.bound() >= limit_) return close_node();
    if (node.is_worth_cutting(limit_, effort::rounds_judged_at_node)) return;
    auto children = node.branches(limit_, budget);
    if (children.empty()) return close_node();
    open_.pop_back();
    std::move(children.begin(), children.end(), std::back_inserter(open_));
  }

  void work_on_root(Budget& budget) {
    root_->tighten(random_, budget);
    bound_ = std::max(bound_, root_->bound());
    limit_ = std::min(bound_ + matrix_.costs().cheapest(), cost_);
    if (bound_ >= cost_ || root_->is_worth_cutting(limit_, effort::rounds_judged_at_root)) return;
    open_ = root_->branches(limit_, budget);
    if (open_.empty()) bound_ = limit_;
  }

  void close_node() {
    open_.pop_back();
    if (open_.empty()) bound_ = std::max(bound_, limit_);
  }

  /// Small components that a branch has split off are solved on their own. Each has at most half of the rows,
  /// which bounds the recursion.
  bool simplify(Subproblem& node, Budget& budget) const {
    return node.reduce(budget, [&](const Matrix& part) -> std::optional<std::vector<int>> {
      if (part.row_count() > effort::most_rows_outright) return std::nullopt;
      Stop never;
      Budget slice(20'000 * static_cast<std::int64_t>(part.entry_count()), never);
      ExactSearch search(part);
      search.advance(slice);
      budget.charge(slice.used());
      return search.is_within(0) ? std::optional(search.cover()) : std::nullopt;
    }) && node.chosen_cost() < limit_;
  }

  const Matrix& matrix_;
  std::vector<int> cover_;
  Cost cost_, bound_;
  Cost limit_ = 0;  // The open nodes hold every cover that is cheaper than this.
  std::optional<Subproblem> root_;
  std::vector<Subproblem> open_;
  std::unique_ptr<WeightedSearch> local_;
  std::int64_t covering_ = 0, bounding_ = 0;
  Random random_;
};

}  // namespace wvguard::detail
