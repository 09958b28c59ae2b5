// Branch and bound, with reductions and price bounds at every node.
#pragma once

#include <wvguard/detail/set_cover/budget.hpp>
#include <wvguard/detail/set_cover/greedy.hpp>
#include <wvguard/detail/set_cover/lower_bounds.hpp>
#include <wvguard/detail/set_cover/reduction.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

class ExactSearch {
 public:
  explicit ExactSearch(Budget& budget) : budget_(budget) {}

  /// A cover with fewer than `limit` columns: the smallest there is, or any with at most `enough`.
  /// If gave_up(), a smaller one may exist.
  std::optional<std::vector<int>> below(const Matrix& matrix, int limit, int enough) {
    std::vector<int> ids(matrix.column_count());
    std::iota(ids.begin(), ids.end(), 0);
    return below({matrix, std::move(ids), PriceBound::first_prices(matrix), {}}, limit, enough);
  }

  bool gave_up() const { return gave_up_; }

 private:
  struct Node {
    Matrix matrix;
    std::vector<int> column_ids;
    PriceBound::Prices prices;
    std::vector<int> chosen;
  };

  std::optional<std::vector<int>> below(Node root, int limit, int enough) {
    std::optional<std::vector<int>> best;
    std::vector<Node> stack;
    stack.push_back(std::move(root));
    while (!stack.empty() && limit > enough) {
      gave_up_ = gave_up_ || budget_.is_spent();
      if (gave_up_) break;
      Node node = std::move(stack.back());
      stack.pop_back();
      if (!simplify(node, limit)) continue;
      if (node.matrix.row_count() > 0) {
        branch(node, limit, stack);
      } else {
        limit = count_of(node.chosen);
        best = std::move(node.chosen);
      }
    }
    return best;
  }

  static Node part_of(const Node& node, Submatrix part) {
    PriceBound::Prices prices;
    for (const int r : part.row_ids) prices.push_back(node.prices[r]);
    for (int& c : part.column_ids) c = node.column_ids[c];
    return {std::move(part.matrix), std::move(part.column_ids), std::move(prices), {}};
  }

  /// Reduces the node to its largest component, and solves the others outright. Each of those has at most
  /// half of the rows, so this recursion is never more than 31 deep. False if the limit is out of reach.
  bool simplify(Node& node, int limit) {
    budget_.charge(40 * static_cast<std::int64_t>(node.matrix.entry_count()));
    const Reduction reduction(node.matrix);
    std::vector<int> chosen = node.chosen;
    for (const auto& forced : reduction.forced()) chosen.push_back(node.column_ids[forced.column]);
    std::vector<Submatrix> parts = reduction.components();
    std::vector<int> bounds;
    int total = count_of(chosen);
    for (const Submatrix& part : parts) total += bounds.emplace_back(packing_bound(part.matrix));
    for (int i = 0; i + 1 < count_of(parts) && total < limit; ++i) {
      Node part = part_of(node, std::move(parts[i]));
      std::vector<int> cover = greedy_cover(part.matrix);
      for (int& c : cover) c = part.column_ids[c];
      const int part_limit = std::min(count_of(cover), limit - total + bounds[i]);
      if (auto smaller = below(std::move(part), part_limit, bounds[i])) cover = std::move(*smaller);
      total += count_of(cover) - bounds[i];
      append(chosen, cover);
    }
    if (total >= limit) return false;
    node = parts.empty() ? Node{Matrix({}, 0), {}, {}, {}} : part_of(node, std::move(parts.back()));
    node.chosen = std::move(chosen);
    return true;
  }

  void branch(Node& node, int limit, std::vector<Node>& stack) {
    const Matrix& matrix = node.matrix;
    const int target = std::min(limit - count_of(node.chosen), matrix.row_count() + 1);
    const PriceBound priced(matrix, std::move(node.prices), target, 150, budget_);
    if (priced.bound() >= target) return;
    node.prices = priced.prices();

    std::vector<char> allowed(matrix.column_count());
    int pivot = none;
    double best_merit = -1;
    for (int c = 0; c < matrix.column_count(); ++c) {
      allowed[c] = static_cast<char>(priced.bound_with(c) < target);
      const double merit = priced.usage(c) * (1.05 - priced.usage(c)) * matrix.column(c).size();
      if (allowed[c] != 0 && merit > best_merit) {
        best_merit = merit;
        pivot = c;
      }
    }
    if (pivot == none) return;
    allowed[pivot] = 0;
    push_child(node, allowed, none, stack);
    push_child(node, allowed, pivot, stack);
  }

  static void push_child(const Node& node, const std::vector<char>& allowed, int taken,
                         std::vector<Node>& stack) {
    const auto is_allowed = [&](int c) { return allowed[c] != 0; };
    std::vector<int> rows;
    for (int r = 0; r < node.matrix.row_count(); ++r) {
      const Span<int> row = node.matrix.row(r);
      if (std::binary_search(row.begin(), row.end(), taken)) continue;
      if (std::none_of(row.begin(), row.end(), is_allowed)) return;
      rows.push_back(r);
    }
    stack.push_back(part_of(
        node, Extractor(node.matrix.column_count())(node.matrix.rows(), std::move(rows), is_allowed)));
    stack.back().chosen = node.chosen;
    if (taken != none) stack.back().chosen.push_back(node.column_ids[taken]);
  }

  Budget& budget_;
  bool gave_up_ = false;
};

}  // namespace wvguard::detail
