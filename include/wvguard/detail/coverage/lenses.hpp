// The lenses that new guards may have. Without a catalogue there is one, which costs 1.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Returns a lens that sees all that either of these does, and costs no more than either.
inline Lens best_of_both(const Lens& a, const Lens& b) {
  std::vector<Range> ranges(a.ranges().size());
  std::transform(a.ranges().begin(), a.ranges().end(), b.ranges().begin(), ranges.begin(), Range::longer_of);
  return {std::move(ranges), std::max(a.degrees(), b.degrees()), std::min(a.cost(), b.cost())};
}

/// It does not change once it is made, and must outlive the guards that have its lenses.
class Lenses {
 public:
  /// There must be a lens, and all must have the same number of grades.
  explicit Lenses(std::vector<Lens> all) : all_(std::move(all)), envelope_(all_.front()) {
    std::vector<double> reaches;
    for (const Lens& lens : all_) {
      has_field_ = has_field_ || lens.has_field();
      dearest_ = std::max(dearest_, lens.cost());
      if (!lens.range().is_blind()) reaches.push_back(lens.range().reach());
      envelope_ = best_of_both(envelope_, lens);
    }
    envelope_ = {envelope_.ranges(), 360, envelope_.cost()};
    std::sort(reaches.begin(), reaches.end());
    // The median suits most, but a few tiny lenses must not cut the floor into countless tiles.
    if (!reaches.empty())
      usual_reach_ = std::max(reaches[(reaches.size() - 1) / 2], std::min(reaches.back(), 0x1p60) / 8);
    list_totals();
  }
  Lenses(const Lenses&) = delete;
  Lenses& operator=(const Lenses&) = delete;

  /// Returns the one lens of guards that have no limits.
  static const Lenses& plain() {
    static const Lenses lenses({Lens()});
    return lenses;
  }

  int size() const { return count_of(all_); }
  const Lens& operator[](int i) const { return all_[i]; }
  const std::vector<Lens>& all() const { return all_; }

  /// Returns whether any of them has a field of view.
  bool has_field() const { return has_field_; }
  /// Returns a lens that sees all round, and at each grade as far as any of these.
  const Lens& envelope() const { return size() == 1 && !has_field_ ? all_.front() : envelope_; }
  /// Returns the longest range for a target of this grade, and by default the longest of all.
  const Range& range(int grade = 0) const { return envelope().range(grade); }
  /// Returns a range that suits most of them, for choosing the size of tiles. It may be infinite.
  double usual_reach() const { return usual_reach_; }

  /// Enough cameras with this lens see any target of the grade that the others do.
  const Lens& longest(int grade) const {
    const auto merit_of = [&](const Lens& lens) {
      return std::pair(lens.range(grade).reach(), lens.field());
    };
    return *std::max_element(all_.begin(), all_.end(),
                             [&](const Lens& a, const Lens& b) { return merit_of(a) < merit_of(b); });
  }

  Cost cheapest() const { return envelope_.cost(); }
  Cost dearest() const { return dearest_; }
  /// Raises a bound to the next total that some lenses could cost: with costs of 10 and 16, a bound of 21
  /// becomes
  /// 26. Only the lowest totals are listed, and a bound above them all stays as it is.
  Cost rounded_up(Cost bound) const {
    const auto total = std::lower_bound(totals_.begin(), totals_.end(), bound);
    return total == totals_.end() ? bound : *total;
  }

 private:
  /// Each total is a lower one plus one lens, so taking the lowest each time finds them all in order.
  void list_totals() {
    const int most_totals = cheapest() == 1 ? 0 : std::min(1000, 20'000 / size());
    for (std::set<Cost> next{0}; count_of(totals_) < most_totals; next.erase(next.begin())) {
      totals_.push_back(*next.begin());
      for (const Lens& lens : all_) next.insert(totals_.back() + lens.cost());
    }
  }

  std::vector<Lens> all_;
  Lens envelope_;
  bool has_field_ = false;
  double usual_reach_ = Range().reach();
  Cost dearest_ = 1;
  std::vector<Cost> totals_;  // These are the lowest totals, ascending.
};

}  // namespace wvguard::detail
