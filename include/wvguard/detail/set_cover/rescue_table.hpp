// For each column and each chosen column, the weight of the rows that only the chosen one covers, and that
// the other could take over. With that, a search can judge an exchange as a whole, in place of adding first
// and removing then. It matters most where a few long columns make the cover, since any of them then loses
// much.
#pragma once

#include <wvguard/detail/support/floats.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace wvguard::detail {

class RescueTable {
 public:
  /// No chosen column's rows may weigh more than this, so that all sums fit an int.
  static constexpr std::int64_t most_weight = 1 << 28U;

  /// At most `capacity` columns can be chosen at once.
  RescueTable(int column_count, int capacity)
      : width_((capacity + floats_at_once - 1) / floats_at_once),
        rescued_(static_cast<std::size_t>(column_count) * width_),
        losses_(width_),
        slot_of_(column_count, none),
        column_in_(static_cast<std::size_t>(width_) * floats_at_once, none) {}

  int capacity() const { return count_of(column_in_); }

  /// There must be room for it.
  void choose(int column) {
    slot_of_[column] =
        static_cast<int>(std::find(column_in_.begin(), column_in_.end(), none) - column_in_.begin());
    column_in_[slot_of_[column]] = column;
  }
  void unchoose(int column) {
    const int slot = std::exchange(slot_of_[column], none);
    column_in_[slot] = none;
    for (int c = 0; c < count_of(slot_of_); ++c) row_of(c)[slot / floats_at_once][slot % floats_at_once] = 0;
  }

  /// Records that a row with these columns has come to rest on the chosen one alone. A negative weight takes
  /// that back.
  void credit(int chosen, Span<int> columns, int weight) {
    const int group = slot_of_[chosen] / floats_at_once;
    Ints change{};
    change[slot_of_[chosen] % floats_at_once] = weight;
    Ints* const first = rescued_.data() + group;
    const std::size_t width = width_;
    for (const int c : columns) first[c * width] += change;
  }

  /// Takes what removing each chosen column would lose, for the two functions below. A column that is to stay
  /// should lose `most_weight` more.
  template <class LossOf>
  void set_losses(const LossOf& loss_of) {
    for (int slot = 0; slot < capacity(); ++slot) {
      losses_[slot / floats_at_once][slot % floats_at_once] =
          static_cast<int>(column_in_[slot] == none ? 4 * most_weight : loss_of(column_in_[slot]));
    }
  }

  /// Returns the least that removing a chosen column would lose once this one is added.
  int least_loss_with(int column) {
    const Ints* const rescued = row_of(column);
    Ints least = losses_[0] - rescued[0];
    for (int group = 1; group < width_; ++group) {
      const Ints loss = losses_[group] - rescued[group];
      least = loss < least ? loss : least;
    }
    return std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
  }

  /// Calls `visit(chosen)` for each chosen column that would lose just that.
  template <class Visit>
  void for_cheapest_with(int column, const Visit& visit) {
    const int least = least_loss_with(column);
    for (int slot = 0; slot < capacity(); ++slot) {
      const int group = slot / floats_at_once;
      if ((losses_[group] - row_of(column)[group])[slot % floats_at_once] == least) visit(column_in_[slot]);
    }
  }

 private:
  Ints* row_of(int column) { return rescued_.data() + static_cast<std::size_t>(column) * width_; }

  int width_;  // Each chosen column has a slot, and the slots come in so many groups of four.
  std::vector<Ints> rescued_, losses_;
  std::vector<int> slot_of_, column_in_;
};

}  // namespace wvguard::detail
