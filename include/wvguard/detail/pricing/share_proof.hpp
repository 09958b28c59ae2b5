// What prices prove about shares. All of it is reckoned in integers.
//
// No camera collects more than Prices::a_camera for each unit that it costs, so cameras for k units collect
// at most k times that. What they do not collect is wholly dark. No plot has a price above a fixed rate for
// its size, so a small dark share holds only a small part of the total price. Together: k * a_camera >= total
// - rate * (the dark share).
#pragma once

#include <wvguard/detail/geometry/spot.hpp>
#include <wvguard/detail/pricing/sweep.hpp>
#include <wvguard/detail/support/cost.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace wvguard::detail {

class ShareProof {
 public:
  /// This proves nothing.
  ShareProof() = default;

  /// No allowed camera may collect more than Prices::a_camera for each `unit` of its cost. No two plots may
  /// count the same part of the targets, and each is at least its share of the targets. A plot counts for at
  /// most `rate` times that share, in units. A point is seen only if `times` cameras see it, so a plot that
  /// is not wholly dark is collected so many times.
  ShareProof(const Prices& prices, const std::vector<double>& shares, double rate, int times, Cost unit)
      : rate_(1 + static_cast<std::int64_t>(rate * Prices::a_camera)), times_(times), unit_(unit) {
    for (int plot = 0; plot < count_of(shares); ++plot) {
      const Wide most = Wide{rate_} * static_cast<std::int64_t>(shares[plot] * whole) / whole;
      total_ += static_cast<std::int64_t>(std::min<Wide>(prices[plot], most));
    }
  }

  /// Returns a cost below which no new cameras see this share.
  Cost cost_for(double share) const {
    // One is taken off since the double may be a hair above the share that it stands for.
    const std::int64_t dark = whole - (static_cast<std::int64_t>(share * whole) - 1);
    const Wide collected = times_ * (Wide{total_} * whole - Wide{rate_} * dark);
    return collected <= 0 ? 0
                          : static_cast<Cost>(divided_up<Wide>(collected / whole * unit_, Prices::a_camera));
  }

  /// Returns a share that new cameras for this cost cannot exceed.
  double share_for(Cost cost) const {
    const Wide left = Wide{total_} * times_ - divided_up<Wide>(Wide{cost} * Prices::a_camera, unit_);
    const auto dark = static_cast<std::int64_t>(
        std::min<Wide>(std::max<Wide>(left, 0) * whole / (Wide{rate_} * times_), whole));
    return static_cast<double>(whole - dark) / whole;
  }

  /// Returns about what cost_for() would before rounding, in units. It only serves to compare proofs.
  double value_at(double dark_share) const {
    return times_ * (static_cast<double>(total_) - static_cast<double>(rate_) * dark_share) /
           Prices::a_camera;
  }

 private:
  /// Shares are whole multiples of one over this.
  static constexpr std::int64_t whole = std::int64_t{1} << 40U;

  std::int64_t total_ = 0, rate_ = 1;
  int times_ = 1;
  Cost unit_ = 1;
};

}  // namespace wvguard::detail
