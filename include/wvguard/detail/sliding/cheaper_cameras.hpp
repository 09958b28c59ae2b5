// Searches one district for cheaper cameras that see all of it.
//
// It takes the least useful camera away, and moves the others until they see every witness again. They may
// change their lenses, and others may come and go, as long as all cost less than before. A witness gains
// weight each time a move fails to see it, so the cameras give way to those that are hardest to see. Then an
// exact check either passes the cameras, or finds new witnesses.
#pragma once

#include <wvguard/detail/sliding/moves.hpp>
#include <wvguard/detail/sliding/stale_tiles.hpp>
#include <wvguard/detail/support/budget.hpp>

#include <limits>

namespace wvguard::detail {

class CheaperCameras {
 public:
  /// With the fixed ones, the district's cameras must see all of it.
  CheaperCameras(WitnessMap& map, const Footing& footing, District& district, int spares_a_camera, int seed,
                 Stop& stop)
      : district_(district),
        most_spares_(spares_a_camera * count_of(district.cameras)),
        board_(map, footing, district),
        random_(seed),
        moves_(board_, effort::taste_for_all, random_),
        stale_(board_, stop),
        budget_(unlimited_work, stop) {}

  /// The district's cameras are only ever replaced by some that passed the check and are no dearer. It ends
  /// if they cost no more than `least`. Returns the work that it did, which can be a third more than it was
  /// given.
  std::int64_t run(std::int64_t work, Cost least) {
    for (bool is_covered = true; is_covered && board_.cost() > least && budget_.used() < work;) {
      board_.set_limit(board_.cost() - 1);
      keep_to_limit();
      add_affordable_cameras();
      is_covered = cover_within(work);
    }
    // The last try to save has failed, but its moves may have left the cameras better placed. So the old
    // limit is restored, and the new places are kept if they pass the check.
    board_.set_limit(cost_of(district_.cameras));
    if (board_.unspent() > 0) {
      add_affordable_cameras();
      cover_within(work + work / 3);
    }
    board_.store(most_spares_);
    return budget_.used() + board_.take_work();
  }

 private:
  /// A witness weighs at least 1, so this only keeps out moves that gain next to nothing.
  static constexpr double least_gain = 0.01;

  /// Moves the cameras until they pass the check, or until so much work has been done in all.
  bool cover_within(std::int64_t work) {
    while (!budget_.is_spent() && budget_.used() < work) {
      if (board_.open().empty() && passes_check()) {
        district_.cameras = board_.cameras();
        return true;
      }
      if (board_.chosen().empty()) return false;
      board_.limit_spares(most_spares_);
      if (!board_.open().empty()) step(random_.any_of(board_.open()));
      budget_.charge(board_.take_work() + moves_.take_work());
    }
    return false;
  }

  /// A swap, which takes back a spare camera, is made even if it loses. That keeps the search from standing
  /// still.
  void step(int row) {
    const Cost before = board_.cost();
    const double worth = costs_differ() ? board_.column(board_.least_useful()).loss_for_cost() : 0;
    if (const auto exchange = moves_.exchange_for(
            row, {board_.limit(), worth, least_gain, -std::numeric_limits<double>::infinity()})) {
      take_away(exchange->out);
      board_.choose(exchange->in);
      moves_.put_by(exchange->out, *exchange);
      keep_to_limit(exchange->in);
      // Adding only after a saving keeps the search for equal costs from taking any extra step.
      if (board_.cost() < before) add_affordable_cameras();
    }
    if (board_.row(row).seers == 0) board_.set_weight(row, board_.row(row).weight + 1);
  }

  /// Adds cameras that fit the limit, for a few open rows at random.
  void add_affordable_cameras() {
    constexpr int most_tries = 10;
    for (int tries = 0; tries < most_tries && board_.can_afford_a_camera() && !board_.open().empty();
         ++tries) {
      const int column = moves_.column_for(random_.any_of(board_.open()), board_.unspent());
      if (column != none) board_.choose(column);
    }
  }

  void take_away(int column) {
    stale_.add_footprint(column);
    board_.unchoose(column);
  }

  /// Costs are in lowest terms, so equal ones are all 1.
  bool costs_differ() const { return board_.footing().allowed().lenses.dearest() > 1; }

  void keep_to_limit(int except = none) {
    while (board_.unspent() < 0) {
      const int column = board_.least_useful(except);
      take_away(column);
      board_.keep_spare(column);
    }
  }

  /// One witness for each tile is enough, apart from corners, since its dark pieces mostly belong together.
  bool passes_check() {
    bool is_all_seen = true;
    int last_tile = none;
    const auto on_dark = [&](int tile, const ShadedPiece& piece) {
      const DarkWitnesses picker = stale_.witnesses_in(tile, piece);
      if (auto corner = picker.at_vertex()) add_witness(tile, std::move(*corner));
      if (std::exchange(last_tile, tile) != tile) add_witness(tile, picker.inside(0.55));
      stale_.add(tile);
      is_all_seen = false;
    };
    return stale_.check(on_dark, [](int /*tile*/) {}) && is_all_seen;
  }

  void add_witness(int tile, Witness witness) {
    board_.charge(witness.is_fine ? 50'000 : 300);
    board_.add_open_row(tile, {std::move(witness), effort::weight_of_a_new_witness});
  }

  District& district_;
  int most_spares_;
  Board board_;
  Random random_;
  Moves moves_;
  StaleTiles stale_;
  Budget budget_;
};

}  // namespace wvguard::detail
