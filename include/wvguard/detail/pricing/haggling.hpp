// Looks for high prices that a few known cameras cannot collect too much of. This is the linear programme
// behind the bound, in floats. It only proposes prices, and so cannot make the bound wrong.
//
// Each known camera has an amount, as in a fractional cover. An amount grows while its camera collects more
// than it costs, and a price grows while the cameras that claim its plot amount to less than 1. Both grow by
// factors, which works alike for long and short rows.
#pragma once

#include <wvguard/detail/support/effort.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// One heading of a cell: what its sweep has in the field after `peak` events.
struct Bidder {
  int cell, peak;
  std::vector<int> plots;
  /// This is what it costs, in units.
  float cost;
  float amount = 0.02F;
};

class Haggling {
 public:
  /// It starts from prices that no camera at all collects too much of, and holds the new ones near them. Left
  /// free, they would run to where only the cameras that are not known yet collect. Exempt plots get no
  /// price.
  Haggling(std::vector<Bidder>& bidders, std::vector<float> start, const std::vector<char>& is_exempt,
           float least_price, float highest_price)
      : bidders_(bidders),
        start_(std::move(start)),
        prices_(start_),
        cover_(start_.size()),
        is_exempt_(is_exempt),
        least_price_(least_price),
        highest_price_(highest_price) {}

  /// Returns the prices for plots that must all be seen.
  std::vector<float> for_all() {
    for (int step = 0; step < effort::steps_of_haggling; ++step) move_amounts_and_prices();
    return std::move(prices_);
  }

  /// Returns the prices if the plots have these shares, and some share may stay dark. No plot may then cost
  /// more than the rate times its share. The rate rises while the amounts leave too much dark, and falls
  /// otherwise.
  std::vector<float> for_share(const std::vector<double>& shares, double dark_share, double& rate) {
    for (int step = 0; step < effort::steps_of_haggling; ++step) {
      move_amounts_and_prices();
      double dark = 0;
      for (int p = 0; p < count_of(prices_); ++p) {
        if (prices_[p] <= rate * shares[p]) continue;
        prices_[p] = static_cast<float>(rate * shares[p]);
        dark += shares[p] * std::max(0.0F, 1 - cover_[p]);
      }
      const auto excess = static_cast<float>(std::min(1.0, dark / dark_share - 1));
      rate = std::clamp(rate * factor(0.1F * excess), 1e-3, 1e9);
    }
    return std::move(prices_);
  }

  std::int64_t work() const { return work_; }

 private:
  /// This is close to the exponential function, within limits.
  static float factor(float exponent) {
    exponent = std::clamp(exponent, -1.0F, 1.0F);
    return (2 + exponent) / (2 - exponent);
  }

  float collected_by(const Bidder& bidder) const {
    // With several sums, each addition need not wait for the last.
    std::array<float, 4> sums{};
    const std::vector<int>& plots = bidder.plots;
    std::size_t i = 0;
    for (; i + 3 < plots.size(); i += 4)
      sums = {sums[0] + prices_[plots[i]], sums[1] + prices_[plots[i + 1]], sums[2] + prices_[plots[i + 2]],
              sums[3] + prices_[plots[i + 3]]};
    for (; i < plots.size(); ++i) sums[0] += prices_[plots[i]];
    return sums[0] + sums[1] + sums[2] + sums[3];
  }

  void move_amounts_and_prices() {
    // Larger paces, or a weaker pull, soon make the prices swing ever wider.
    constexpr float amount_pace = 1.7F;
    constexpr float price_pace = 0.27F;
    constexpr float pull = 2.3F;
    std::fill(cover_.begin(), cover_.end(), 0);
    for (Bidder& bidder : bidders_) {
      const float before = bidder.amount;
      bidder.amount =
          std::clamp(before * factor(amount_pace * (collected_by(bidder) / bidder.cost - 1)), 1e-5F, 2.0F);
      // The prices answer to where the amounts are heading. Otherwise the two would circle for ever.
      const float ahead = 2 * bidder.amount - before;
      for (const int p : bidder.plots) cover_[p] += ahead;
      work_ += 15 + count_of(bidder.plots);
    }
    for (int p = 0; p < count_of(prices_); ++p) {
      const float astray = (prices_[p] - start_[p]) / (prices_[p] + start_[p] + 0.003F);
      const float price = prices_[p] * factor(price_pace * (1 - cover_[p] - pull * astray));
      prices_[p] = is_exempt_[p] != 0 ? 0 : std::clamp(price, least_price_, 1.2F * highest_price_);
    }
    work_ += 4 * count_of(prices_);
  }

  std::vector<Bidder>& bidders_;
  std::vector<float> start_, prices_, cover_;
  const std::vector<char>& is_exempt_;
  float least_price_;  // A price that fell to zero could never grow again.
  float highest_price_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
