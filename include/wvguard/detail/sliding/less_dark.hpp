// Moves the cameras of one district so that they leave less of it dark, within a limit on their cost.
//
// Each witness stands for a share of the targets. A chain of moves starts by making one dark witness count
// for more, and goes on with those that its moves leave dark. If the witnesses say that the chain gained, an
// exact check measures the dark. The chain is kept if that agrees, and undone otherwise. Either way the check
// corrects what the witnesses stand for, and adds some where they missed the dark.
#pragma once

#include <wvguard/detail/sliding/moves.hpp>
#include <wvguard/detail/sliding/stale_tiles.hpp>
#include <wvguard/detail/support/budget.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

class LessDark {
 public:
  /// The grain is the least dark share that is worth a witness.
  LessDark(WitnessMap& map, const Footing& footing, District& district, double grain, int spares_a_camera,
           int seed, Stop& stop)
      : targets_(map.targets()),
        district_(district),
        grain_(grain),
        most_spares_(spares_a_camera * count_of(district.cameras)),
        board_(map, footing, district),
        random_(seed),
        moves_(board_, effort::taste_for_a_share, random_),
        stale_(board_, stop),
        budget_(unlimited_work, stop) {}

  /// Afterwards each tile knows what the district's cameras leave dark, unless a stop has left some tile
  /// stale. It ends early once the dark has grown by no more than is allowed. Returns the work that it did.
  std::int64_t run(std::int64_t work, double allowed_growth, bool is_hot) {
    for (int tile = 0; tile < count_of(district_.tiles); ++tile) {
      if (board_.state_of(tile).is_stale || lacks_a_witness(tile, dark_in(tile))) stale_.add(tile);
    }
    if (measure_and_keep() && (!is_hot || breathe(work * 3 / 5))) {
      try_chains(work, allowed_growth, is_hot ? effort::heat : effort::heat / 10);
      district_.cameras = board_.cameras();
      board_.store(most_spares_);
    } else {
      board_.state_of(0).is_stale = true;
    }
    return budget_.used() + board_.take_work();
  }

 private:
  /// Adds a few cameras, and takes the least useful away again one by one, until the cost is within the
  /// limit. That reaches plans which no short chain leads to. Returns false if it was stopped.
  bool breathe(std::int64_t work) {
    const Cost limit = board_.limit();
    const int extra = effort::cameras_a_breath(count_of(board_.chosen()), random_.fraction());
    for (int i = 0; i < extra && !board_.open().empty(); ++i) add_camera(unlimited_cost);
    for (int turn = 1; board_.cost() > limit; ++turn) {
      if (!measure_and_keep()) return false;
      board_.set_limit(board_.cost());
      try_chains(work * std::min(turn, extra) / extra, -1, effort::heat);
      if (board_.cost() <= limit) break;
      const int column = board_.least_useful();
      stale_.add_footprint(column);
      board_.unchoose(column);
      board_.keep_spare(column);
    }
    board_.set_limit(limit);
    return measure_and_keep();
  }

  /// Returns whether it found one.
  bool add_camera(Cost most_cost) {
    const int column = moves_.column_for(moves_.heavy_row(board_.open()), most_cost);
    board_.charge(10);
    if (column == none) return false;
    board_.choose(column);
    stale_.add_footprint(column);
    return true;
  }

  double dark_in(int tile) const { return targets_.share_of(board_.state_of(tile).dark); }

  /// Returns whether the open rows of a tile stand for much less than is dark there.
  bool lacks_a_witness(int tile, double dark) const {
    double open = 0;
    for (const Board::Entry& entry : board_.tile(tile).entries)
      open += board_.row(entry.row).seers == 0 ? board_.row(entry.row).weight : 0;
    return dark - open > std::max(grain_, dark / 4);
  }

  void try_chains(std::int64_t work, double allowed_growth, double heat) {
    while ((!board_.chosen().empty() || board_.can_afford_a_camera()) && !board_.open().empty() &&
           !budget_.is_spent() && budget_.used() < work && growth_ > allowed_growth) {
      board_.limit_spares(most_spares_);
      if (board_.can_afford_a_camera() && add_camera(board_.unspent())) {
        measure_and_keep();
      } else if (!board_.chosen().empty()) {
        try_chain(heat);
      }
      budget_.charge(board_.take_work() + moves_.take_work());
    }
  }

  bool measure_and_keep() {
    const std::optional<double> growth = measure();
    if (growth) keep_measures(*growth);
    return growth.has_value();
  }

  /// A chain is also kept if it loses only about `heat` times what the least useful camera sees alone.
  void try_chain(double heat) {
    const Board::Column& least_useful = board_.column(board_.least_useful());
    const double worth_of_a_camera = std::max(least_useful.loss, grain_);
    worth_ = draw_worth(least_useful, heat);
    cost_before_ = board_.cost();
    const double tolerance = -heat * worth_of_a_camera * std::log(1e-9 + random_.fraction());
    const double kick = random_.fraction() < 0.3 ? 0 : worth_of_a_camera * random_.fraction();
    const double gain = run_chain(kick);
    if (chain_.empty()) return;
    const std::optional<double> growth = gain > least_gain() - tolerance ? measure() : std::nullopt;
    if (growth && *growth + worth_of_spending() < tolerance) {
      keep_measures(*growth);
    } else {
      for (auto exchange = chain_.rbegin(); exchange != chain_.rend(); ++exchange)
        replace(exchange->in, exchange->out);
      stale_.clear();
    }
    for (const Exchange& exchange : std::exchange(chain_, {})) {
      for (const int c : {exchange.out, exchange.in}) {
        if (c != none && !board_.column(c).is_chosen) moves_.put_by(c, exchange);
      }
    }
  }

  /// Returns the share that a unit of cost is worth to the next chain. It varies, so that the chains try
  /// both dearer and cheaper lenses. Money that is too little for another camera would be wasted, so some
  /// chains may spend it on any gain, except in a hot round.
  double draw_worth(const Board::Column& least_useful, double heat) {
    const double usual = effort::worth_of_cost_for_a_share * least_useful.loss_for_cost();
    if (targets_.lenses.size() == 1) return usual;
    const double drawn = usual * (0.5 + random_.fraction());
    const bool is_free = random_.fraction() < effort::odds_of_free_spending(count_of(board_.chosen()));
    const bool is_hot = heat >= effort::heat;
    return is_free && !is_hot && board_.unspent() > 0 ? 0 : drawn;
  }

  double least_gain() const { return 0.1 * grain_; }
  /// Returns the dark share that the chain must save, to make up for what it has spent.
  double worth_of_spending() const { return worth_ * static_cast<double>(board_.cost() - cost_before_); }

  /// Makes a few moves, and ends as soon as they gain. Returns the gain as the witnesses tell it.
  double run_chain(double kick) {
    const double before = board_.open_weight();
    const auto gain = [&] {
      double kicked = 0;
      for (const auto& [row, extra] : kicks_) kicked += board_.row(row).seers == 0 ? extra : 0;
      return before - (board_.open_weight() - kicked) - worth_of_spending();
    };
    opened_.clear();
    for (int step = 0; step < effort::moves_a_chain && !board_.open().empty(); ++step) {
      remove_where(opened_, [&](int r) { return board_.row(r).seers > 0; });
      const int row = moves_.heavy_row(opened_.empty() || random_.fraction() < 0.1 ? board_.open() : opened_);
      const float weight = board_.row(row).weight;
      weights_.emplace_back(row, weight);
      board_.set_weight(row, weight + static_cast<float>(step == 0 ? kick : kick / 6));
      kicks_.emplace_back(row, double{board_.row(row).weight} - weight);
      if (const auto exchange =
              moves_.exchange_for(row, {board_.limit(), worth_, least_gain(), least_gain()})) {
        make(*exchange);
        while (board_.unspent() < 0) make({board_.least_useful(exchange->in), none, 0});
      }
      if (chain_.empty() || gain() > least_gain()) break;
    }
    for (; !weights_.empty(); weights_.pop_back())
      board_.set_weight(weights_.back().first, weights_.back().second);
    kicks_.clear();
    return gain();
  }

  void make(const Exchange& exchange) {
    stale_.add_footprint(exchange.out);
    if (exchange.in != none) stale_.add_footprint(exchange.in, [&](int tile) { return dark_in(tile) > 0; });
    replace(exchange.out, exchange.in);
    for (const int r : board_.column(exchange.out).rows) {
      if (board_.row(r).seers == 0) opened_.push_back(r);
    }
    chain_.push_back(exchange);
  }

  /// The column that goes stays filed until the chain ends, since undoing the chain may need it. Either may
  /// be `none`.
  void replace(int out, int in) {
    if (out != none) board_.unchoose(out);
    if (in != none) board_.choose(in);
    if (out != none) board_.file(out);
  }

  /// Measures the dark of the stale tiles, and returns by how much it has grown, or nothing after a stop.
  std::optional<double> measure() {
    measures_.clear();
    double growth = 0;
    Measure dark;
    std::optional<WeightedWitness> missing;
    const auto on_dark = [&](int tile, const ShadedPiece& piece) {
      const RoughRing ring = rough_corners(targets_.mesh, piece.sides);
      const Measure size = measure_beyond(ring, targets_.dimension, piece.nearest);
      dark += size;
      find_missing(tile, piece, ring, targets_.share_of(size), missing);
    };
    const auto on_done = [&](int tile) {
      reweigh(tile, targets_.share_of(dark), std::exchange(missing, {}));
      growth += targets_.share_of(dark) - dark_in(tile);
      measures_.emplace_back(tile, std::exchange(dark, {}));
    };
    return stale_.check(on_dark, on_done) ? std::optional(growth) : std::nullopt;
  }

  void keep_measures(double growth) {
    growth_ += growth;
    for (const auto& [tile, dark] : measures_) {
      board_.state_of(tile).dark = dark;
      board_.state_of(tile).is_stale = false;
    }
  }

  /// Sets `missing` to a witness for the part of a dark piece that the witnesses in it do not stand for,
  /// unless another piece of the tile lacks more.
  void find_missing(int tile, const ShadedPiece& piece, const RoughRing& ring, double share,
                    std::optional<WeightedWitness>& missing) {
    const double least = missing ? missing->weight : grain_ / 4;
    double lack = share;
    for (const Board::Entry& entry : board_.tile(tile).entries) {
      if (lack <= least) return;
      if (board_.row(entry.row).seers == 0 &&
          distance_outside(ring, targets_.dimension, entry.at) < corner_error)
        lack -= board_.row(entry.row).weight;
    }
    if (lack <= least) return;
    missing = {stale_.witnesses_in(tile, piece).inside(0.5), static_cast<float>(lack)};
    board_.charge(missing->witness.is_fine ? 50'000 : 300);
    if (lack == share || piece.nearest) return;
    // The middle of the piece may have a witness already.
    const Rough aside = (random_.any_of(ring) - centre_of(ring)) * (0.3 + 0.5 * random_.fraction());
    missing->witness.at =
        spot_inside(piece.sides, centre_of(ring) + aside, aside.length() / 8).value_or(missing->witness.at);
  }

  /// Scales the weights of a tile, so that its open rows add up to what is dark, and the others to the rest.
  void reweigh(int tile, double dark, std::optional<WeightedWitness> missing) {
    double open = 0;
    double seen = 0;
    for (const Board::Entry& entry : board_.tile(tile).entries)
      (board_.row(entry.row).seers == 0 ? open : seen) += board_.row(entry.row).weight;
    const double all = open + seen;
    if (missing && lacks_a_witness(tile, dark)) {
      open += missing->weight;
      board_.add_open_row(tile, std::move(*missing));
    }
    for (const Board::Entry& entry : board_.tile(tile).entries) {
      const Board::Row& row = board_.row(entry.row);
      const double scale = row.seers == 0 ? dark / open : std::max(0.5, (all - dark) / seen);
      board_.set_weight(entry.row, static_cast<float>(std::max(least_weight, row.weight * scale)));
    }
    board_.charge(10 * count_of(board_.tile(tile).entries));
  }

  static constexpr double least_weight = 1e-15;

  const TargetTiles& targets_;
  District& district_;
  double grain_;
  int most_spares_;
  Board board_;
  Random random_;
  Moves moves_;
  StaleTiles stale_;
  Budget budget_;
  Cost cost_before_ = 0;  // The chosen cameras cost this before the chain.
  double worth_ = 0;      // To the chain, a unit of cost is worth this share.
  double growth_ = 0;     // The dark has grown by this since the round began.
  std::vector<Exchange> chain_;
  std::vector<int> opened_;                     // The chain has left these rows dark.
  std::vector<std::pair<int, float>> weights_;  // These rows had these weights before the chain raised them.
  std::vector<std::pair<int, double>> kicks_;   // It raised them by so much.
  std::vector<std::pair<int, Measure>> measures_;  // The last check found so much dark in these tiles.
};

}  // namespace wvguard::detail
