// The plots that a cell claims, in the order in which they enter and leave the field as a camera turns round
// once.
#pragma once

#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A price for each plot, as a whole number.
class Prices {
 public:
  /// A camera that costs one unit may collect no more than this.
  static constexpr int a_camera = 1 << 24U;

  explicit Prices(int count = 0) : by_event_(2 * static_cast<std::size_t>(count), 0) {}

  int operator[](int plot) const { return by_event_[2 * static_cast<std::size_t>(plot)]; }
  void set(int plot, int price) {
    by_event_[2 * static_cast<std::size_t>(plot)] = price;
    by_event_[2 * static_cast<std::size_t>(plot) + 1] = -price;
  }
  /// Returns what an event adds to the price in the field.
  int change_at(int event) const { return by_event_[event]; }

 private:
  std::vector<int> by_event_;
};

class Sweep {
 public:
  /// An event is one of these two.
  static int entering(int plot) { return 2 * plot; }
  static int leaving(int plot) { return 2 * plot + 1; }
  static bool enters(int event) { return event % 2 == 0; }
  static int plot_of(int event) { return event / 2; }

  Sweep() = default;
  /// Whatever the heading, the plots in the field are among those that have entered, and not left, after some
  /// number of events.
  explicit Sweep(std::vector<int> events) : events_(std::move(events)) {}

  const std::vector<int>& events() const { return events_; }

  /// Returns the most that any heading collects.
  std::int64_t load(const Prices& prices) const {
    std::int64_t sum = 0;
    std::int64_t most = 0;
    for (const int event : events_) most = std::max(most, sum += prices.change_at(event));
    return most;
  }

  /// Returns a number of events after which the field collects its load, and no further plot is about to
  /// enter.
  int peak(const Prices& prices, std::int64_t load) const {
    int count = 0;
    for (std::int64_t sum = 0; sum < load; ++count) sum += prices.change_at(events_[count]);
    while (count < count_of(events_) && enters(events_[count])) ++count;
    return count;
  }

  /// Returns the plots in the field after so many events. `marks` has a zero for each plot, and is left so.
  std::vector<int> plots_after(int count, std::vector<char>& marks) const {
    std::vector<int> plots;
    for (int i = 0; i < count; ++i) marks[plot_of(events_[i])] = static_cast<char>(enters(events_[i]));
    for (int i = 0; i < count; ++i) {
      if (std::exchange(marks[plot_of(events_[i])], 0) != 0) plots.push_back(plot_of(events_[i]));
    }
    return plots;
  }

 private:
  std::vector<int> events_;
};

}  // namespace wvguard::detail
