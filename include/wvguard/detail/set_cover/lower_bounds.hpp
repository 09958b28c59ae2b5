// Proofs that no cover is smaller.
#pragma once

#include <wvguard/detail/set_cover/budget.hpp>
#include <wvguard/detail/set_cover/matrix.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Counts rows no two of which share a column.
inline int packing_bound(const Matrix& matrix) {
  const auto conflicts_of = [&](int r) {
    std::int64_t conflicts = 0;
    for (const int c : matrix.row(r)) conflicts += matrix.column(c).size();
    return conflicts;
  };
  std::vector<char> used(matrix.column_count(), 0);
  int bound = 0;
  for (const int r : order_by(matrix.row_count(), conflicts_of)) {
    const Span<int> row = matrix.row(r);
    if (std::any_of(row.begin(), row.end(), [&](int c) { return used[c] != 0; })) continue;
    for (const int c : row) used[c] = 1;
    ++bound;
  }
  return bound;
}

/// For any prices on the rows, a cover costs at least their sum, less what each column's rows cost above 1.
/// Prices are integers, so the bound is exact; floating point only steers the search for good prices.
class PriceBound {
 public:
  static constexpr std::int64_t unit = std::int64_t{1} << 20U;
  using Prices = std::vector<std::int64_t>;

  static Prices first_prices(const Matrix& matrix) {
    Prices prices(matrix.row_count(), unit);
    for (int r = 0; r < matrix.row_count(); ++r) {
      for (const int c : matrix.row(r)) prices[r] = std::min(prices[r], unit / matrix.column(c).size());
    }
    return prices;
  }

  /// Raises the bound towards `target` by the volume algorithm (Barahona and Anbil, 2000).
  PriceBound(const Matrix& matrix, Prices prices, int target, int iterations, Budget& budget)
      : matrix_(matrix), prices_(std::move(prices)), usage_(matrix.column_count(), 0) {
    std::vector<int> taken;
    value_ = evaluate(prices_, taken);
    std::vector<double> shortfall(matrix.row_count(), 1);
    blend(1, taken, shortfall);
    Prices trial(prices_.size());
    double pace = 0.3;
    for (int failures = 0; iterations > 0 && bound() < target && pace > 1e-4 && !budget.is_spent();
         --iterations) {
      budget.charge(static_cast<std::int64_t>(matrix.entry_count()) + 4 * matrix.row_count());
      double norm = 1e-9;
      for (int r = 0; r < matrix.row_count(); ++r) {
        if (prices_[r] > 0 || shortfall[r] > 0) norm += shortfall[r] * shortfall[r];
      }
      const double step = pace * static_cast<double>(target * unit - value_) / norm;
      for (int r = 0; r < matrix.row_count(); ++r) {
        const double price = static_cast<double>(prices_[r]) + step * shortfall[r];
        trial[r] = static_cast<std::int64_t>(std::clamp(price, 0.0, double{unit}));
      }
      const std::int64_t value = evaluate(trial, taken);
      blend(0.07, taken, shortfall);
      if (value > value_) {
        value_ = value;
        prices_.swap(trial);
        pace = std::min(2.0, pace * 1.1);
        failures = 0;
      } else if (++failures % 8 == 0) {
        pace *= 0.6;
      }
    }
  }

  int bound() const { return rounded_up(value_); }
  /// The bound for covers that must hold the column.
  int bound_with(int column) const {
    return rounded_up(value_ + std::max<std::int64_t>(0, slack(prices_, column)));
  }
  const Prices& prices() const { return prices_; }
  /// About the column's value in the fractional optimum.
  double usage(int column) const { return usage_[column]; }

 private:
  static int rounded_up(std::int64_t value) { return static_cast<int>((value + unit - 1) / unit); }

  std::int64_t slack(const Prices& prices, int column) const {
    std::int64_t left = unit;
    for (const int r : matrix_.column(column)) left -= prices[r];
    return left;
  }

  std::int64_t evaluate(const Prices& prices, std::vector<int>& taken) const {
    std::int64_t value = std::accumulate(prices.begin(), prices.end(), std::int64_t{0});
    taken.clear();
    for (int c = 0; c < matrix_.column_count(); ++c) {
      if (const std::int64_t left = slack(prices, c); left < 0) {
        value += left;
        taken.push_back(c);
      }
    }
    return value;
  }

  void blend(double weight, const std::vector<int>& taken, std::vector<double>& shortfall) {
    for (double& share : usage_) share *= 1 - weight;
    for (double& missing : shortfall) missing = (1 - weight) * missing + weight;
    for (const int c : taken) {
      usage_[c] += weight;
      for (const int r : matrix_.column(c)) shortfall[r] -= weight;
    }
  }

  const Matrix& matrix_;
  Prices prices_;
  std::vector<double> usage_;
  std::int64_t value_ = 0;
};

}  // namespace wvguard::detail
