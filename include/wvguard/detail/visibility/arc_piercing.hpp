// Finds the pairs of points on a circle such that each of some closed arcs holds at least one of the two.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

template <class Number>
class ArcPiercing {
 public:
  using Interval = std::pair<Number, Number>;

  /// Each arc runs from its first number to its second, both in [0, period], and may wrap round.
  ArcPiercing(std::vector<Interval> arcs, const Number& period) : period_(period) {
    for (auto& [start, end] : arcs) {
      if (end < start) end += period;
    }
    sort_roughly_first(arcs, [](const Interval& arc) -> const Number& { return arc.first; });
    // An arc that contains another asks nothing more. Without those, starts and ends share one order.
    std::optional<Number> nearest_end;
    for (const auto& arc : arcs) {
      if (!nearest_end || arc.second + period < *nearest_end) nearest_end = arc.second + period;
    }
    std::vector<Interval> minimal;
    for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc) {
      if (!(arc->second < *nearest_end)) continue;
      if (!minimal.empty() && minimal.back().first == arc->first) minimal.pop_back();
      minimal.push_back(*arc);
      nearest_end = arc->second;
    }
    for (int lap = 0; lap < 2; ++lap) {
      for (auto arc = minimal.rbegin(); arc != minimal.rend(); ++arc) {
        starts_.push_back(arc->first + period * lap);
        ends_.push_back(arc->second + period * lap);
        if (lap > 0) continue;
        breaks_.push_back(arc->first);
        breaks_.push_back(arc->second < period ? arc->second : arc->second - period);
      }
    }
    sort_roughly_first(breaks_, [](const Number& at) -> const Number& { return at; });
    breaks_.erase(std::unique(breaks_.begin(), breaks_.end()), breaks_.end());
  }

  /// Returns the points that lie in all arcs that `point` misses, as an interval within [point, point +
  /// period].
  std::optional<Interval> partners(const Number& point) const {
    const auto first = std::upper_bound(starts_.begin(), starts_.end(), point) - starts_.begin();
    const auto last = std::lower_bound(ends_.begin(), ends_.end(), point + period_) - ends_.begin() - 1;
    if (last < first) return Interval{point, point + period_};
    if (ends_[first] < starts_[last]) return std::nullopt;
    return Interval{starts_[last], ends_[first]};
  }

  bool has_pair() const {
    return breaks_.empty() || std::any_of(breaks_.begin(), breaks_.end(),
                                          [&](const Number& at) { return partners(at).has_value(); });
  }

  /// Returns the points at which partners() can change, ascending.
  const std::vector<Number>& breaks() const { return breaks_; }

 private:
  /// Comparing rationals is slow, and needed only where rounding leaves a tie.
  template <class Item, class NumberOf>
  static void sort_roughly_first(std::vector<Item>& items, const NumberOf& number_of) {
    const auto key_of = [&](const Item& item) {
      return static_cast<std::int64_t>(CGAL::to_double(number_of(item)) * 0x1p24);
    };
    sort_by(items, key_of);
    for (auto first = items.begin(); first != items.end();) {
      const std::int64_t key = key_of(*first);
      const auto last =
          std::find_if(first + 1, items.end(), [&](const Item& item) { return key_of(item) != key; });
      std::sort(first, last);
      first = last;
    }
  }

  Number period_;
  std::vector<Number> starts_, ends_, breaks_;
};

}  // namespace wvguard::detail
