// The rows that a search leaves open on purpose, if only a share must be covered. Each has a measure, and
// together they may not exceed an allowance.
#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// The rows are ranked by their weight for their measure. A high rank means that a row has proved hard to
/// cover, and that waiving it uses up little.
class Waivers {
 public:
  void allow(double allowance) { allowance_ = allowance; }
  bool are_in_use() const { return allowance_ != 0 || !ranked_.empty(); }
  bool are_too_many() const { return measure_ > allowance_; }

  bool may_take(double measure) const { return measure > 0 && measure <= allowance_; }
  /// Returns whether a row fits in, or else ranks well above one that it could push out.
  bool is_worth_taking(std::int64_t weight, double measure) const {
    return may_take(measure) &&
           (measure_ + measure <= allowance_ || rank_of(weight, measure) >= 1.25 * ranked_.begin()->first);
  }

  void add(int row, std::int64_t weight, double measure) {
    ranked_.emplace(rank_of(weight, measure), row);
    measure_ += measure;
  }
  /// The weight and the measure must be those with which the row was added.
  void remove(int row, std::int64_t weight, double measure) {
    ranked_.erase({rank_of(weight, measure), row});
    measure_ = ranked_.empty() ? 0 : measure_ - measure;
  }

  int lowest() const { return ranked_.begin()->second; }
  void append_to(std::vector<int>& rows) const {
    for (const auto& [rank, row] : ranked_) rows.push_back(row);
  }

 private:
  static double rank_of(std::int64_t weight, double measure) { return static_cast<double>(weight) / measure; }

  std::set<std::pair<double, int>> ranked_;
  double allowance_ = 0, measure_ = 0;
};

}  // namespace wvguard::detail
