// The lenses for which the bound from prices is proven.
//
// Each lens has cells of its own, so a long catalogue would leave too little work for each. Similar lenses
// are therefore merged into one that sees as much as either, for the cost of the cheaper. That can only lower
// the bound.
#pragma once

#include <wvguard/detail/coverage/lenses.hpp>
#include <wvguard/detail/pricing/sweep.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <limits>
#include <vector>

namespace wvguard::detail {

class StandIns {
 public:
  explicit StandIns(const Lenses& lenses)
      : all_(lenses.all()),
        unit_(std::max(lenses.cheapest(), divided_up<Cost>(lenses.dearest(), most_units))) {
    while (count_of(all_) > effort::most_lenses_to_price) merge_two();
  }

  const std::vector<Lens>& all() const { return all_; }
  /// A price of Prices::a_camera stands for this cost.
  Cost unit() const { return unit_; }
  /// Returns the most that a camera with this lens may collect. That is its cost, rounded down.
  std::int64_t capacity_of(const Lens& lens) const {
    return static_cast<std::int64_t>(Wide{lens.cost()} * Prices::a_camera / unit_);
  }

 private:
  /// No capacity is larger than so many units, so that each price fits an int.
  static constexpr int most_units = 64;

  /// Merges the two lenses whose stand-in is least far ahead of them.
  void merge_two() {
    std::pair<int, int> best;
    double least = std::numeric_limits<double>::infinity();
    const int last_grade = count_of(all_.front().ranges()) - 1;
    for (int i = 0; i < count_of(all_); ++i) {
      for (int j = 0; j < i; ++j) {
        const double lead =
            lead_of_stand_in(all_[i], all_[j], 0) * lead_of_stand_in(all_[i], all_[j], last_grade);
        if (lead < least) std::tie(least, best) = std::pair(lead, std::pair(j, i));
      }
    }
    all_[best.first] = best_of_both(all_[best.first], all_[best.second]);
    all_.erase(all_.begin() + best.second);
  }

  /// Returns how many times as thrifty as the better of two lenses their stand-in would be, at one grade.
  static double lead_of_stand_in(const Lens& a, const Lens& b, int grade) {
    // Walls limit even the longest range, and a blind lens must not make this divide by zero.
    const auto reach_of = [&](const Lens& lens) {
      return std::clamp(lens.range(grade).reach(), 0x1p30, 0x1p60);
    };
    return thrift_of(std::max(reach_of(a), reach_of(b)), std::max(a.field(), b.field()),
                     std::min(a.cost(), b.cost())) /
           std::max(thrift_of(reach_of(a), a.field(), a.cost()), thrift_of(reach_of(b), b.field(), b.cost()));
  }

  std::vector<Lens> all_;
  Cost unit_;
};

}  // namespace wvguard::detail
