// The costs of the columns of a set-cover problem.
#pragma once

#include <wvguard/detail/support/cost.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Costs {
 public:
  /// Every column costs 1. That takes no memory.
  Costs() = default;
  explicit Costs(std::vector<Cost> each) {
    if (std::all_of(each.begin(), each.end(), [](Cost cost) { return cost == 1; })) return;
    cheapest_ = dearest_ = step_ = each.front();
    for (const Cost cost : each) {
      cheapest_ = std::min(cheapest_, cost);
      dearest_ = std::max(dearest_, cost);
      if (cost % step_ != 0) step_ = std::gcd(step_, cost);
    }
    each_ = std::move(each);
  }

  bool operator==(const Costs& other) const { return each_ == other.each_; }
  Cost operator[](int column) const { return each_.empty() ? 1 : each_[column]; }
  Cost cheapest() const { return cheapest_; }
  Cost dearest() const { return dearest_; }
  /// Every sum of these costs is a multiple of this.
  Cost step() const { return step_; }

  Cost sum_of(const std::vector<int>& columns) const {
    if (each_.empty()) return count_of(columns);
    Cost sum = 0;
    for (const int c : columns) sum += each_[c];
    return sum;
  }

  /// Returns the costs of some columns, numbered afresh.
  Costs of(const std::vector<int>& columns) const {
    if (each_.empty()) return {};
    std::vector<Cost> some(columns.size());
    std::transform(columns.begin(), columns.end(), some.begin(), [&](int c) { return each_[c]; });
    return Costs(std::move(some));
  }

 private:
  std::vector<Cost> each_;
  Cost cheapest_ = 1, dearest_ = 1, step_ = 1;
};

}  // namespace wvguard::detail
