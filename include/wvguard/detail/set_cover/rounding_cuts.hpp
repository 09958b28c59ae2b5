// Cuts that every cover meets and a fractional one may not: add up some rows, divide by k, and round up
// (Chvátal and Gomory; for k = 2 these are the zero-half cuts). Any choice of rows gives a true cut, in
// integers. A short tabu search from each tight row looks for choices that lose little by rounding.
#pragma once

#include <wvguard/detail/set_cover/linear_program.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <unordered_set>
#include <vector>

namespace wvguard::detail {

class RoundingCuts {
 public:
  RoundingCuts(Inequalities& rows, const std::vector<float>& x, int divisor)
      : rows_(rows), x_(x), divisor_(divisor), sums_(x.size(), 0) {
    constexpr float least_x = 1e-3F;
    constexpr float most_slack = 0.3F;
    constexpr int most_demand = 30;  // Larger cuts are dense and weak.
    for (int r = 0; r < rows.size(); ++r) {
      const float slack = std::max(0.0F, rows.slack(r, x));
      if (slack > most_slack || rows.demands[r] > most_demand) continue;
      for (const auto [column, coefficient] : rows.terms[r]) {
        if (x[column] > least_x && coefficient % divisor != 0) by_row_.push({column, coefficient % divisor});
      }
      by_row_.close();
      states_.push_back({r, slack});
    }
    by_column_ = Lists<Term>::bucketed(count_of(x), [&](const auto& put) {
      for (int r = 0; r < by_row_.size(); ++r) {
        for (const auto [column, coefficient] : by_row_[r]) put(column, {r, coefficient});
      }
    });
    for (int r = 0; r < by_row_.size(); ++r) {
      states_[r].costs = {states_[r].slack, -states_[r].slack};
      for (const auto [column, coefficient] : by_row_[r]) {
        states_[r].costs[0] += x[column] * static_cast<float>(waste(coefficient));
        states_[r].costs[1] += x[column] * static_cast<float>(waste(divisor - coefficient));
      }
      states_[r].first_costs = states_[r].costs;
    }
    work_ = 3 * static_cast<std::int64_t>(rows.terms.item_count());
  }

  void add(Random& random, Stop& stop) {
    constexpr int tries = 1000;
    std::vector<int> starts;
    for (int r = 0; r < count_of(states_); ++r) {
      if (rows_.prices[states_[r].row] > 1e-3F && !by_row_[r].empty()) starts.push_back(r);
    }
    for (int i = 0; i < std::min(tries, count_of(starts)); ++i) {
      if (i % 32 == 31 && stop.requested()) break;
      std::swap(starts[i], starts[i + random.below(count_of(starts) - i)]);
      if (const std::vector<Term> choice = search_from(starts[i], random); !choice.empty()) build(choice);
    }
    add_best();
  }

  std::int64_t work() const { return work_; }

 private:
  struct State {
    int row;
    float slack;
    /// These are the losses of taking the row once more, and once less.
    std::array<float, 2> costs{}, first_costs{};
    int times = 0, frozen_until = 0;
    bool is_near = false;
  };
  struct Cut {
    std::vector<Term> terms;
    int demand;
    double depth;
  };

  /// Returns what rounding up to a multiple of the divisor adds to a sum.
  int waste(int sum) const { return sum % divisor_ == 0 ? 0 : divisor_ - sum % divisor_; }

  void take(int r, int direction) {
    const int sign = direction == 0 ? 1 : -1;
    states_[r].times += sign;
    demand_ += sign * rows_.demands[states_[r].row];
    for (const auto [column, coefficient] : by_row_[r]) {
      const int before = sums_[column];
      const int after = sums_[column] = (before + divisor_ + sign * coefficient) % divisor_;
      touched_.push_back(column);
      // How the cost of adding each residue changes.
      std::array<float, most_divisor> change{};
      for (int more = 1; more < divisor_; ++more)
        change[more] = x_[column] * static_cast<float>(waste(after + more) - waste(after) -
                                                       waste(before + more) + waste(before));
      for (const auto [other, residue] : by_column_[column]) {
        State& state = states_[other];
        state.costs[0] += change[residue];
        state.costs[1] += change[divisor_ - residue];
        if (!std::exchange(state.is_near, true)) near_.push_back(other);
      }
      work_ += 30 + 3 * by_column_[column].size();
    }
  }

  std::vector<Term> search_from(int start, Random& random) {
    constexpr int steps = 20;
    constexpr float keen = 0.5F;  // This weighs what the demand gains by rounding.
    std::vector<Term> best;
    constexpr float least = 0.05F;
    float best_gain = least * static_cast<float>(divisor_);
    float loss = 0;
    for (int step = 1, r = start, direction = 0; step <= steps && r != none; ++step) {
      loss += states_[r].costs[direction];
      take(r, direction);
      states_[r].frozen_until = step + 3 + random.below(3);
      if (const float gain = static_cast<float>(waste(demand_)) - loss; gain > best_gain) {
        best_gain = gain + 0.02F;
        best.clear();
        for (const int row : near_) {
          if (states_[row].times > 0) best.push_back({states_[row].row, states_[row].times});
        }
      }
      float least_cost = 1e9F;
      r = none;
      for (const int row : near_) {
        const State& state = states_[row];
        if (state.frozen_until > step) continue;
        for (int way = state.times == divisor_ - 1 ? 1 : 0; way < (state.times > 0 ? 2 : 1); ++way) {
          if (state.costs[way] - keen * static_cast<float>(divisor_ - 1) >= least_cost) continue;
          const float cost =
              state.costs[way] -
              keen * static_cast<float>(waste(demand_ + (1 - 2 * way) * rows_.demands[state.row]));
          if (cost < least_cost) std::tie(least_cost, r, direction) = std::tuple(cost, row, way);
        }
      }
      work_ += 30 + 3 * count_of(near_);
    }
    for (const int row : std::exchange(near_, {}))
      states_[row] = {states_[row].row, states_[row].slack, states_[row].first_costs,
                      states_[row].first_costs};
    for (const int column : touched_) sums_[column] = 0;
    touched_.clear();
    demand_ = 0;
    return best;
  }

  void build(const std::vector<Term>& choice) {
    int demand = 0;
    for (const auto [row, times] : choice) {
      demand += times * rows_.demands[row];
      for (const auto [column, coefficient] : rows_.terms[row]) {
        if (sums_[column] == 0) touched_.push_back(column);
        sums_[column] += times * coefficient;
      }
      work_ += 8 * rows_.terms[row].size();
    }
    std::sort(touched_.begin(), touched_.end());
    Cut cut{{}, (demand + divisor_ - 1) / divisor_, 0};
    double shortfall = cut.demand;
    double norm = 0;
    std::uint64_t hash = cut.demand;
    for (const int column : touched_) {
      const int coefficient =
          std::min(cut.demand, (std::exchange(sums_[column], 0) + divisor_ - 1) / divisor_);
      cut.terms.push_back({column, coefficient});
      shortfall -= static_cast<double>(x_[column]) * coefficient;
      norm += coefficient * coefficient;
      hash = (hash * 1000003 + column) * 31 + coefficient;
    }
    touched_.clear();
    cut.depth = shortfall / std::sqrt(norm);
    if (shortfall > 0.01 && seen_.insert(hash).second) found_.push_back(std::move(cut));
  }

  /// Adds the most violated cuts first, and skips those whose columns are mostly in cuts that it has added.
  void add_best() {
    sort_by(found_, [](const Cut& cut) { return static_cast<std::int64_t>(-1e9 * cut.depth); });
    constexpr float most_crowding = 3;
    std::vector<int> uses(x_.size(), 0);
    for (const Cut& cut : found_) {
      float crowding = 0;
      float size = 0;
      for (const Term& term : cut.terms) {
        size += x_[term.index];
        crowding += x_[term.index] * static_cast<float>(uses[term.index]);
      }
      if (crowding > most_crowding * size) continue;
      for (const Term& term : cut.terms) {
        rows_.terms.push(term);
        ++uses[term.index];
      }
      rows_.close(cut.demand, 0);
    }
  }

  static constexpr int most_divisor = 4;

  Inequalities& rows_;
  const std::vector<float>& x_;
  int divisor_, demand_ = 0;
  Lists<Term> by_row_, by_column_;  // These hold the nearly tight rows, modulo the divisor.
  std::vector<State> states_;
  std::vector<int> sums_, touched_, near_;
  std::vector<Cut> found_;
  std::unordered_set<std::uint64_t> seen_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
