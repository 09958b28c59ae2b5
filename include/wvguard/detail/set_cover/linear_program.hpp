// The linear relaxation of a cover problem, with any cuts: the cheapest x in [0, 1] that meets all rows.
//
// Floating point only steers. Give each row any price that is not negative. A cover then costs at least the
// sum of prices times demands, less the amount by which the prices of each column's rows exceed its cost.
// That sum is taken in integers, so the bound is true even if the prices are poor.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/stop.hpp>

#include <algorithm>
#include <boost/config.hpp>
#include <cmath>
#include <cstdint>
#include <vector>

namespace wvguard::detail {

struct Term {
  int index;
  int coefficient;
};

/// Rows with positive whole coefficients: the sum of a row's terms is at least its demand.
struct Inequalities {
  Lists<Term> terms;
  std::vector<int> demands;
  std::vector<float> prices;

  int size() const { return terms.size(); }
  void close(int demand, float price) {
    terms.close();
    demands.push_back(demand);
    prices.push_back(price);
  }
  float slack(int row, const std::vector<float>& x) const {
    float sum = -static_cast<float>(demands[row]);
    for (const auto [column, coefficient] : terms[row]) sum += static_cast<float>(coefficient) * x[column];
    return sum;
  }
};

/// Returns the cost that counts as 1 among the prices. That is the lowest, unless the highest would then be
/// too large a number.
inline Cost unit_for(const Costs& costs) { return std::max(costs.cheapest(), costs.dearest() / 4096); }

/// The bound that the prices of some rows prove, for all covers and for those with or without one column.
class PriceBound {
 public:
  /// The costs must outlive this. A price of 1 stands for a cost of `unit`.
  PriceBound(const Inequalities& rows, int column_count, const Costs& costs, Cost unit)
      : costs_(costs), unit_(unit), margins_(column_count, one) {
    // Costs are rounded down, which can only lower the bound.
    for (int c = 0; c < column_count; ++c) {
      if (costs[c] != unit) margins_[c] = static_cast<std::int64_t>(Product{costs[c]} * one / unit);
    }
    const float highest_price = in_units(costs.dearest());
    for (int r = 0; r < rows.size(); ++r) {
      const auto price = static_cast<std::int64_t>(std::min(rows.prices[r], highest_price) * one);
      if (price <= 0) continue;
      value_ += price * rows.demands[r];
      for (const auto [column, coefficient] : rows.terms[r]) margins_[column] -= price * coefficient;
    }
    for (const std::int64_t margin : margins_) value_ += std::min<std::int64_t>(margin, 0);
  }

  Cost bound() const { return as_cost(value_); }
  Cost bound_with(int column) const { return as_cost(value_ + std::max<std::int64_t>(0, margins_[column])); }
  Cost bound_without(int column) const {
    return as_cost(value_ + std::max<std::int64_t>(0, -margins_[column]));
  }

  // These three are in units.
  double value() const { return static_cast<double>(value_) / one; }
  double margin(int column) const { return static_cast<double>(margins_[column]) / one; }
  float cost(int column) const { return in_units(costs_[column]); }

 private:
  using Product = boost::int128_type;
  static constexpr unsigned fraction_bits = 24;
  static constexpr std::int64_t one = std::int64_t{1} << fraction_bits;

  float in_units(Cost cost) const { return static_cast<float>(cost) / static_cast<float>(unit_); }

  /// Rounds up to the next sum that the costs could make.
  Cost as_cost(std::int64_t value) const {
    const auto cost =
        static_cast<Cost>((Product{std::max<std::int64_t>(value, 0)} * unit_ + one - 1) >> fraction_bits);
    return costs_.step() == 1 ? cost : divided_up(cost, costs_.step()) * costs_.step();
  }

  const Costs& costs_;
  Cost unit_;
  std::int64_t value_ = 0;
  std::vector<std::int64_t> margins_;
};

/// Moves x and the prices towards their optima, by the restarted Halpern form of the primal-dual hybrid
/// gradient method (Lu and Yang, 2024). It starts from any point, and each step is linear in the entries.
/// Only the rows and columns that are nearly tight take part.
class PriceSearch {
 public:
  PriceSearch(Inequalities& rows, std::vector<float>& x, const PriceBound& priced)
      : all_rows_(rows), all_x_(x) {
    constexpr float near_row = 0.3F;
    constexpr double near_column = 0.3;
    std::vector<int> local(x.size(), none);
    const auto take = [&](int c) {
      local[c] = count_of(column_ids_);
      column_ids_.push_back(c);
      costs_.push_back(priced.cost(c));
    };
    for (int c = 0; c < count_of(x); ++c) {
      if (x[c] > 0 || priced.margin(c) <= near_column * priced.cost(c)) take(c);
    }
    for (int r = 0; r < rows.size(); ++r) {
      if (rows.prices[r] <= 0 && rows.slack(r, x) > near_row) continue;
      const auto is_local = [&](const Term& term) { return local[term.index] != none; };
      const bool takes_all = std::none_of(rows.terms[r].begin(), rows.terms[r].end(), is_local);
      for (const auto [column, coefficient] : rows.terms[r]) {
        if (takes_all) take(column);
        if (local[column] != none) by_row_.push({local[column], static_cast<float>(coefficient)});
      }
      by_row_.close();
      row_ids_.push_back(r);
    }
    by_column_ = Lists<Entry>::bucketed(count_of(column_ids_), [&](const auto& put) {
      for (int r = 0; r < by_row_.size(); ++r) {
        for (const auto [column, coefficient] : by_row_[r]) put(column, {r, coefficient});
      }
    });
  }

  /// Returns the work done. A stop leaves poorer prices, which still give a true bound.
  std::int64_t run(int steps, Stop& stop) {
    const bool is_worth_polling = by_row_.item_count() > 100'000;
    constexpr int steps_a_restart = 60;
    constexpr float balance = 2.5F;  // Prices are smaller than x.
    Side x = side_of(by_column_, balance, [&](int c) { return all_x_[column_ids_[c]]; });
    Side y = side_of(by_row_, 1 / balance, [&](int r) { return all_rows_.prices[row_ids_[r]]; });
    std::vector<float> demands(row_ids_.size());
    for (int r = 0; r < count_of(demands); ++r)
      demands[r] = static_cast<float>(all_rows_.demands[row_ids_[r]]);
    for (int step = 0; step < steps && !(is_worth_polling && stop.requested()); ++step) {
      const int age = step % steps_a_restart;
      if (age == 0) {
        x.anchor = x.now = x.next;
        y.anchor = y.now = y.next;
      }
      const float pull = 1 / static_cast<float>(age + 2);
      for (int c = 0; c < by_column_.size(); ++c)
        x.move(c, std::clamp(x.now[c] + x.pace[c] * (dot(by_column_[c], y.now) - costs_[c]), 0.0F, 1.0F),
               pull);
      for (int r = 0; r < by_row_.size(); ++r)
        y.move(r, std::max(y.now[r] + y.pace[r] * (demands[r] - dot(by_row_[r], x.mirrored)), 0.0F), pull);
    }
    for (int c = 0; c < by_column_.size(); ++c) all_x_[column_ids_[c]] = x.next[c];
    for (int r = 0; r < by_row_.size(); ++r) all_rows_.prices[row_ids_[r]] = y.next[r];
    return steps *
               static_cast<std::int64_t>(by_row_.item_count() + 3 * (row_ids_.size() + column_ids_.size())) +
           3 * static_cast<std::int64_t>(all_rows_.terms.item_count());
  }

 private:
  struct Entry {
    int index;
    float coefficient;
  };

  /// The primal or the dual half of the state.
  struct Side {
    std::vector<float> now, next, mirrored, anchor, pace;

    void move(int i, float to, float pull) {
      next[i] = to;
      mirrored[i] = 2 * to - now[i];
      now[i] = mirrored[i] + pull * (anchor[i] - mirrored[i]);
    }
  };

  template <class Start>
  static Side side_of(const Lists<Entry>& lists, float balance, const Start& start) {
    Side side;
    for (int i = 0; i < lists.size(); ++i) {
      float sum = 1e-3F;
      for (const Entry& entry : lists[i]) sum += entry.coefficient;
      side.pace.push_back(balance / sum);
      side.next.push_back(start(i));
    }
    side.mirrored = side.next;
    return side;
  }

  /// It keeps two sums, so that each addition need not wait for the last.
  static float dot(Span<Entry> entries, const std::vector<float>& values) {
    float even = 0;
    float odd = 0;
    const Entry* entry = entries.begin();
    for (; entry + 1 < entries.end(); entry += 2) {
      even += entry[0].coefficient * values[entry[0].index];
      odd += entry[1].coefficient * values[entry[1].index];
    }
    return even + odd + (entry < entries.end() ? entry->coefficient * values[entry->index] : 0);
  }

  Inequalities& all_rows_;
  std::vector<float>& all_x_;
  std::vector<int> row_ids_, column_ids_;
  std::vector<float> costs_;
  Lists<Entry> by_row_, by_column_;
};

}  // namespace wvguard::detail
