// All the allowed positions, divided into cells, each with the sweep of the plots that it claims. Each
// lens has cells of its own.
#pragma once

#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/detail/pricing/plots.hpp>
#include <wvguard/detail/pricing/stand_ins.hpp>
#include <wvguard/detail/support/budget.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <algorithm>
#include <atomic>
#include <numeric>
#include <optional>
#include <vector>

namespace wvguard::detail {

class CellSweeps {
 public:
  struct Cell {
    Patch patch;
    const Lens* lens;
    /// No heading may collect more than this.
    std::int64_t capacity;
    Sweep sweep{};
    /// This is the most that one heading collected when it was last asked.
    std::int64_t load = 0;

    double fullness() const {
      return static_cast<double>(load) / static_cast<double>(std::max<std::int64_t>(capacity, 1));
    }
  };

  /// The cells start about so long. They have no sweeps until they are given plots.
  CellSweeps(const AllowedTiles& allowed, double length, const Workers& workers)
      : allowed_(allowed), stand_ins_(allowed.lenses), workers_(workers) {
    for (int t = 0; t < count_of(allowed.tiling.tiles()); ++t) {
      for (const Patch& patch : patches_of(allowed.tiling, t, length)) {
        radius_ = std::max(radius_, patch.box.radius());
        for (const Lens& lens : stand_ins_.all())
          cells_.push_back({patch, &lens, stand_ins_.capacity_of(lens)});
      }
    }
  }

  int size() const { return count_of(cells_); }
  const Cell& operator[](int cell) const { return cells_[cell]; }
  /// A price of Prices::a_camera stands for this cost.
  Cost unit() const { return stand_ins_.unit(); }
  std::int64_t event_count() const { return event_count_; }
  /// Whether every cell has its sweep. Until then, the cells prove nothing.
  bool is_ready() const { return index_ && waiting_.empty(); }
  /// Whether it has given up for good, since the sweeps would fill the memory or cannot be found.
  bool has_failed() const { return has_failed_ || event_count_ > 2 * effort::most_events; }

  void use(const TargetTiles& targets, const Plots& plots) {
    // The box of a half may stand a little out of the box of the whole.
    index_.emplace(targets.tiling, plots.tiles(), plots.boxes(), targets.farthest + 2 * radius_);
    for (Cell& cell : cells_) cell.sweep = {};
    event_count_ = 0;
    waiting_.resize(cells_.size());
    std::iota(waiting_.begin(), waiting_.end(), 0);
  }

  /// Returns whether each plot may be seen by one of these cameras, with the whole of its field.
  std::vector<char> plots_faced(const std::vector<PlacedGuard>& guards, Budget& budget) {
    std::vector<char> is_faced(index_->size(), 0);
    Claims claims(allowed_.mesh, *index_);
    for (const PlacedGuard& guard : guards) {
      const auto plots =
          budget.stop().requested()
              ? std::nullopt
              : claims.plots_faced({none, {rough(guard.place.spot)}}, *guard.lens,
                                   guard.sector ? guard.lens->heading_of(guard) : 0, [&](const auto& visit) {
                                     for_triangles_at(allowed_.mesh, guard.place, visit);
                                   });
      has_failed_ = has_failed_ || !plots;
      for (const int plot : plots.value_or(std::vector<int>())) is_faced[plot] = 1;
    }
    budget.charge(claims.work());
    return is_faced;
  }

  /// The cell becomes one half, and the other is returned. Both wait for their sweeps.
  int split(int cell) {
    auto [near, far] = cells_[cell].patch.halves();
    event_count_ -= count_of(cells_[cell].sweep.events());
    cells_[cell] = {std::move(near), cells_[cell].lens, cells_[cell].capacity};
    cells_.push_back({std::move(far), cells_[cell].lens, cells_[cell].capacity});
    waiting_.push_back(cell);
    waiting_.push_back(size() - 1);
    return size() - 1;
  }

  /// Finds the sweeps of the next few cells that wait.
  void sweep_some(Budget& budget) {
    constexpr int chunk_size = 48;
    const int count = std::min(count_of(waiting_), 32 * chunk_size);
    const std::vector<int> batch(waiting_.end() - count, waiting_.end());
    waiting_.resize(waiting_.size() - count);
    std::atomic<std::int64_t> work = 0;
    const std::vector<int> unswept =
        workers_.collect<int>(count, chunk_size, [&](int begin, int end, auto& out) {
          Claims claims(allowed_.mesh, *index_);
          for (int i = begin; i < end; ++i) {
            Cell& cell = cells_[batch[i]];
            const Tile& tile = allowed_.tiling.tiles()[cell.patch.tile];
            const auto for_triangles = [&](const auto& visit) {
              allowed_.tiling.for_triangles_of(tile, visit);
            };
            auto sweep = budget.stop().requested() ? std::nullopt
                                                   : claims.sweep_of(cell.patch, *cell.lens, for_triangles);
            sweep ? void(cell.sweep = std::move(*sweep)) : out.push_back(batch[i]);
          }
          work += claims.work() + index_->size() / 8;
        });
    budget.charge(work);
    for (const int cell : batch) event_count_ += count_of(cells_[cell].sweep.events());
    for (const int cell : unswept) {
      has_failed_ = has_failed_ || budget.stop().happened() || !cells_[cell].patch.can_be_halved();
      has_failed_ ? waiting_.push_back(cell) : void(split(cell));
    }
  }

  void find_loads(const Prices& prices, Budget& budget) {
    workers_.for_chunks(size(), 512, [&](int begin, int end) {
      for (int c = begin; c < end; ++c) cells_[c].load = cells_[c].sweep.load(prices);
    });
    budget.charge(event_count_ / 2 + 15 * std::int64_t{size()});
  }

 private:
  const AllowedTiles& allowed_;
  StandIns stand_ins_;
  const Workers& workers_;
  std::vector<Cell> cells_;
  double radius_ = 0;
  std::optional<PlotIndex> index_;
  std::vector<int> waiting_;
  std::int64_t event_count_ = 0;
  bool has_failed_ = false;
};

}  // namespace wvguard::detail
