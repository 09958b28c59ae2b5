// The lane that proves a bound by putting prices on the targets. docs/algorithm.md has the argument.
//
// Each round checks the proposed prices against every heading of every cell, in integers, and lowers them
// until none collects too much. Those prices are a proof. The headings that had to be held back become
// bidders, and haggling with them proposes the next prices. Now and then the cells that hold the prices down
// are halved, and the plots are fitted to their prices.
#pragma once

#include <wvguard/detail/pricing/haggling.hpp>
#include <wvguard/detail/pricing/share_proof.hpp>
#include <wvguard/detail/pricing/whole_cameras.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <vector>

namespace wvguard::detail {

/// Returns the dark share at which to aim a proof about what cameras for this cost can see. That is the share
/// which the last proof shows to stay dark, but at least a quarter of what the best cameras were `found` to
/// leave.
inline double dark_share_to_prove(const ShareProof& proof, Cost cost, double found) {
  return std::max(1 - proof.share_for(cost), found / 4);
}

class Pricing {
 public:
  /// The targets must be the whole targets. About so many cameras would see all of them. The proof is for a
  /// share unless `is_for_all`.
  Pricing(const TargetTiles& targets, const AllowedTiles& allowed, int cameras, bool is_for_all,
          const Workers& workers)
      : targets_(targets),
        cameras_(cameras),
        is_for_all_(is_for_all),
        plots_(is_for_all ? Plots::points(targets, width_a_camera(targets.tiling, cameras))
                          : Plots::patches(targets, width_a_camera(targets.tiling, cameras))),
        cells_(allowed, effort::first_cells * width_a_camera(allowed.tiling, cameras), workers),
        proposed_(plots_.size(), 0.5F * static_cast<float>(cameras) / static_cast<float>(plots_.size() + 1)),
        highest_price_(static_cast<float>(allowed.lenses.dearest()) / static_cast<float>(cells_.unit())) {}

  /// No new cameras see all of the targets for less. It is zero unless the proof is for all.
  Cost bound_for_all() const { return bound_for_all_; }
  const ShareProof& share_proof() const { return share_proof_; }
  /// Whether more work would be in vain.
  bool is_at_its_end() const { return cells_.has_failed() || idle_rounds_ > effort::most_idle_pricings; }

  /// Takes one turn. A proof for a share is made strongest where about this share stays dark.
  void advance(Budget& budget, double dark_share) {
    dark_share_ = std::max(dark_share, 1e-7);
    if (!std::exchange(has_started_, true)) {
      rate_ = 0.1 * cameras_ / std::max(dark_share_, 1e-3);
      use_plots(budget);
    }
    while (!budget.is_spent() && !is_at_its_end())
      cells_.is_ready() ? run_round(budget) : cells_.sweep_some(budget);
  }

  /// Tries to raise the bound for all by cuts, up to `enough`. Cells that were just halved get their sweeps
  /// first, on top of the budget. They are an eighth of all cells at most.
  void try_cuts(Budget& budget, Cost enough) {
    if (proven_.empty()) return;
    Budget for_sweeps(unlimited_work, budget.stop());
    while (!cells_.is_ready() && !cells_.has_failed()) cells_.sweep_some(for_sweeps);
    if (!is_for_all_ || cells_.has_failed()) return;
    bound_for_all_ = std::max(bound_for_all_, bound_by_cuts(cells_, proven_, enough, budget));
  }

 private:
  /// Returns the width of one camera's part of the tiles, or for lines a fair part of its length. For tiles
  /// that are mere slivers it returns more, or they would be cut into countless patches.
  static double width_a_camera(const Tiling& tiling, int cameras) {
    std::array<double, 3> sizes{};
    double extents = 0;
    for (const Tile& tile : tiling.tiles()) {
      sizes[tile.dimension] += measure_beyond(rough_corners(tiling.mesh(), tile.sides), tile.dimension).value;
      extents += 2 * rough_radius(tile.sides, rough_centre(tile.sides));
    }
    return std::max({std::sqrt(sizes[2] / cameras), 0.25 * sizes[1] / cameras,
                     extents / (40.0 * cameras + 3.0 * count_of(tiling.tiles()))});
  }

  void use_plots(Budget& budget) {
    cells_.use(targets_, plots_);
    is_exempt_ = cells_.plots_faced(targets_.existing, budget);
    marks_.assign(plots_.size(), 0);
    budget.charge(std::int64_t{600} * plots_.size());
  }

  /// A plot that an existing camera may see is exempt, and has no price.
  int whole_price(int plot) const {
    return is_exempt_[plot] != 0
               ? 0
               : static_cast<int>(std::min(proposed_[plot], highest_price_) * Prices::a_camera);
  }

  void run_round(Budget& budget) {
    if (!moved_.empty()) find_moved_bidders(budget);
    Prices prices(plots_.size());
    for (int plot = 0; plot < plots_.size(); ++plot) prices.set(plot, whole_price(plot));
    cells_.find_loads(prices, budget);
    if (!lower(prices, budget)) return;
    record(prices);
    haggle(prices, budget);
    ++rounds_;
    if (cells_.event_count() > effort::most_events) return;
    if (rounds_ % effort::pricings_a_split == 0) split_cells();
    if (!is_for_all_ && targets_.dimension > 0 && rounds_ >= next_adaptation_) adapt_plots(budget);
  }

  /// Lowers the prices until no heading of any cell collects more than its capacity, and makes bidders of
  /// those that did. No price rises, so a cell that has been dealt with stays so. Returns false if it was
  /// stopped.
  bool lower(Prices& prices, Budget& budget) {
    std::vector<int> over;
    for (int c = 0; c < cells_.size(); ++c) {
      if (cells_[c].load > cells_[c].capacity) over.push_back(c);
    }
    sort_by(over, [&](int c) {
      return static_cast<std::int64_t>(-Prices::a_camera * std::min(cells_[c].fullness(), 1e9));
    });
    std::set<std::pair<int, int>> known;
    for (const Bidder& bidder : bidders_) known.emplace(bidder.cell, bidder.peak);
    for (const int c : over) {
      const Sweep& sweep = cells_[c].sweep;
      const std::int64_t capacity = cells_[c].capacity;
      budget.charge(100 + count_of(sweep.events()));
      // A heading that has been lowered never collects too much again, so this ends. A round is of no use
      // unless it is finished, so only a stop ends it sooner.
      for (std::int64_t load = sweep.load(prices); load > capacity; load = sweep.load(prices)) {
        if (budget.stop().requested()) return false;
        const int peak = sweep.peak(prices, load);
        std::vector<int> plots = sweep.plots_after(peak, marks_);
        for (const int p : plots) prices.set(p, static_cast<int>(std::int64_t{prices[p]} * capacity / load));
        if (known.emplace(c, peak).second)
          bidders_.push_back({c, peak, std::move(plots),
                              static_cast<float>(std::max<std::int64_t>(capacity, 1)) / Prices::a_camera});
        budget.charge(300 + 4 * count_of(sweep.events()));
      }
    }
    return true;
  }

  void record(const Prices& prices) {
    std::int64_t total = 0;
    for (int plot = 0; plot < plots_.size(); ++plot) total += prices[plot];
    const ShareProof proof =
        is_for_all_ ? ShareProof()
                    : ShareProof(prices, plots_.shares(), rate_, targets_.least_times, cells_.unit());
    const double value =
        is_for_all_ ? static_cast<double>(total) / Prices::a_camera : proof.value_at(dark_share_);
    const double before = is_for_all_ ? best_value_ : share_proof_.value_at(dark_share_);
    idle_rounds_ = value > before + 1e-4 * std::abs(before) ? 0 : idle_rounds_ + 1;
    if (value <= before) return;
    best_value_ = value;
    share_proof_ = proof;
    if (is_for_all_)
      bound_for_all_ = std::max(
          bound_for_all_, static_cast<Cost>(divided_up<Wide>(Wide{total} * cells_.unit(), Prices::a_camera)));
  }

  void haggle(const Prices& prices, Budget& budget) {
    proven_.resize(plots_.size());
    for (int plot = 0; plot < plots_.size(); ++plot)
      proven_[plot] = static_cast<float>(prices[plot]) / Prices::a_camera;
    const float least_price = 0.003F * static_cast<float>(cameras_) / static_cast<float>(plots_.size() + 1);
    Haggling haggling(bidders_, proven_, is_exempt_, least_price, highest_price_);
    proposed_ = is_for_all_ ? haggling.for_all() : haggling.for_share(plots_.shares(), dark_share_, rate_);
    remove_where(bidders_, [](const Bidder& bidder) { return bidder.amount < effort::least_amount; });
    budget.charge(haggling.work() + 20 * std::int64_t{plots_.size()});
  }

  /// Halves the cells that are large and nearly full, and first those that the fractional cover uses.
  void split_cells() {
    std::vector<double> amounts(cells_.size(), 0.01);
    for (const Bidder& bidder : bidders_) amounts[bidder.cell] += bidder.amount * bidder.cost;
    std::vector<int> full;
    for (int c = 0; c < cells_.size(); ++c) {
      if (cells_[c].fullness() > effort::nearly_full && cells_[c].patch.can_be_halved()) full.push_back(c);
    }
    sort_by(full, [&](int c) {
      return static_cast<std::int64_t>(-0.01 * amounts[c] * cells_[c].patch.box.half_length);
    });
    full.resize(std::min(full.size(), 1 + static_cast<std::size_t>(effort::cells_halved * cells_.size())));
    std::vector<int> other_half(cells_.size(), none);
    for (const int c : full) other_half[c] = cells_.split(c);
    for (int b = 0; b < count_of(bidders_); ++b) {
      if (other_half[bidders_[b].cell] != none) moved_[b] = other_half[bidders_[b].cell];
    }
  }

  void adapt_plots(Budget& budget) {
    next_adaptation_ = effort::next_adaptation(rounds_);
    std::vector<int> firsts;
    plots_ = plots_.adapted(proposed_, rate_, firsts);
    std::vector<float> prices;
    for (int p = 0; p < count_of(proposed_); ++p) {
      const int parts = firsts[p + 1] - firsts[p];
      prices.insert(prices.end(), parts, proposed_[p] / static_cast<float>(parts));
    }
    proposed_ = std::move(prices);
    for (int b = 0; b < count_of(bidders_); ++b) {
      moved_.try_emplace(b, bidders_[b].cell);
      for (const int p : std::exchange(bidders_[b].plots, {})) {
        for (int part = firsts[p]; part < firsts[p + 1]; ++part) bidders_[b].plots.push_back(part);
      }
    }
    use_plots(budget);
  }

  /// A bidder whose cell has a new sweep takes the heading that keeps most of its plots, in either half of
  /// the cell.
  void find_moved_bidders(Budget& budget) {
    Prices own(plots_.size());
    for (const auto [b, other_half] : std::exchange(moved_, {})) {
      Bidder& bidder = bidders_[b];
      for (const int plot : bidder.plots) own.set(plot, 1 + whole_price(plot));
      if (cells_[other_half].sweep.load(own) > cells_[bidder.cell].sweep.load(own)) bidder.cell = other_half;
      const Sweep& sweep = cells_[bidder.cell].sweep;
      bidder.peak = sweep.peak(own, sweep.load(own));
      for (const int plot : bidder.plots) own.set(plot, 0);
      bidder.plots = sweep.plots_after(bidder.peak, marks_);
      budget.charge(200 + 5 * count_of(sweep.events()));
    }
  }

  const TargetTiles& targets_;
  int cameras_;
  bool is_for_all_, has_started_ = false;
  Plots plots_;
  CellSweeps cells_;
  std::vector<float> proposed_, proven_;  // These are the prices for the next round, and those of the last.
  float highest_price_;                   // This is the cost of the dearest lens, in units.
  std::vector<char> is_exempt_, marks_;
  std::vector<Bidder> bidders_;
  std::map<int, int> moved_;  // These bidders' cells have new sweeps. Each has the other half of its cell.
  double dark_share_ = 0, rate_ = 0, best_value_ = 0;
  int rounds_ = 0, idle_rounds_ = 0, next_adaptation_ = effort::next_adaptation(0);
  Cost bound_for_all_ = 0;
  ShareProof share_proof_;
};

}  // namespace wvguard::detail
