// The general demand: any targets, or a share of them, must be seen so many times by guards with any lens.
#pragma once

#include <wvguard/detail/demand/dark_witness.hpp>
#include <wvguard/detail/demand/exact_share.hpp>
#include <wvguard/detail/loop/demand.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// How much of the targets must be seen, and which witnesses that calls for.
struct TargetGoal {
  /// Whether guards can move or turn by ever smaller steps. They then need witnesses well inside the dark,
  /// and not only in its corners.
  bool guards_slide = false;
  /// The share of the whole targets that is enough. Without one, all the tiles must be seen.
  std::optional<double> share{};
  /// If this is positive, each witness stands for a part of the dark share, and a dark piece gets one if its
  /// share is larger than this.
  double grain = 0;
  /// Whether the tiles are so small that their first witnesses are a fair sample of the targets.
  bool is_sampled = false;

  bool is_weighed() const { return grain > 0; }
};

class Targets final : public Demand {
 public:
  /// The tiles must outlive this.
  Targets(const TargetTiles& targets, const TargetGoal& goal)
      : targets_(targets),
        goal_(goal),
        mesh_(targets.mesh),
        expansion_(mesh_),
        shader_(mesh_),
        tiles_(targets.tiling.tiles().size()) {}

  std::unique_ptr<Demand> clone() const override { return std::make_unique<Targets>(targets_, goal_); }

  /// It has none, since the first check finds them.
  std::vector<Witness> first_witnesses() override { return {}; }

  /// Where the targets mix areas, lines and points, the dark share is the sum of their three shares.
  Darkness inspect(const std::vector<int>& columns, const Candidates& candidates, Stop& stop) override {
    if (!light(columns, candidates, stop)) return {};
    Darkness dark;
    std::array<Measure, 3> measures{};
    for (int t = 0; t < count_of(tiles_); ++t) {
      if (tiles_[t].is_stale && !shade(t, stop)) return {};
      measures[targets_.tiling.tiles()[t].dimension] += tiles_[t].dark;
      // With a share, one witness is enough to show that something is dark. weigh() supplies the others.
      for (const WeighedPiece& piece : tiles_[t].pieces) {
        if (!goal_.is_weighed() || dark.witnesses.empty()) dark.witnesses.push_back(piece.witness);
      }
    }
    work_ += 4 * count_of(tiles_) + 30 * count_of(dark.witnesses);
    dark.share = 0;
    for (int dimension = 0; dimension < 3; ++dimension)
      dark.share += targets_.share_of(measures[dimension], dimension);
    dark.share = std::min(dark.share, 1.0);
    const Measure& measure = measures[targets_.dimension];
    if (goal_.share && is_close_call(targets_, *goal_.share, measure))
      work_ += std::int64_t{30'000} * count_of(tiles_);
    const auto beams_of = [&](int t) { return Span<Beam>(tiles_[t].beams); };
    is_met_ = dark.is_met = dark.witnesses.empty() ||
                            (goal_.share && sees_share(targets_, *goal_.share, measure, beams_of, stop));
    return dark;
  }

  std::vector<Witness> weigh(const std::vector<Witness*>& known) override {
    if (goal_.is_sampled && explain_half_the_dark(known)) return {};
    std::vector<WeighedPiece*> homes;
    for (const Witness* witness : known) {
      WeighedPiece* home = homes.emplace_back(piece_at(*witness));
      if (home != nullptr) ++home->residents;
    }
    std::vector<WeighedPiece*> wanting = pieces_worth_a_witness(goal_.grain);
    // Many pieces that are each too small to matter can still be too much together.
    if (wanting.empty() && known.empty() && !is_met_) wanting = pieces_worth_a_witness(0);
    // The largest come first, and no more than a search can take in at once.
    sort_by(wanting, [](const WeighedPiece* piece) {
      return static_cast<std::int64_t>(-1e15 * piece->witness.measure);
    });
    wanting.resize(std::min(wanting.size(), effort::witnesses_a_check(tiles_.size(), goal_.is_sampled)));
    std::vector<Witness> fresh;
    for (WeighedPiece* piece : wanting) {
      piece->has_witness = true;
      fresh.push_back(piece->witness);
      fresh.back().measure /= static_cast<float>(++piece->residents);
    }
    for (std::size_t i = 0; i < known.size(); ++i) {
      const float share =
          homes[i] == nullptr ? 0 : homes[i]->witness.measure / static_cast<float>(homes[i]->residents);
      known[i]->measure = std::max(share, static_cast<float>(goal_.grain / 100));
    }
    for (WeighedPiece* piece : homes) {
      if (piece != nullptr) piece->residents = 0;
    }
    for (WeighedPiece* piece : wanting) piece->residents = 0;
    work_ += 200 * count_of(known) + 100 * count_of(wanting);
    return fresh;
  }

  std::int64_t take_work() override {
    return std::exchange(work_, 0) + shader_.take_work() +
           15 * static_cast<std::int64_t>(expansion_.steps() -
                                          std::exchange(charged_steps_, expansion_.steps()));
  }

 private:
  /// A dark piece of a tile, with its witness. While weigh() runs, `residents` counts the witnesses that
  /// share its measure.
  struct WeighedPiece {
    Witness witness;
    RoughRing corners{};
    int residents = 0;
    bool has_witness = false;
  };
  struct TileState {
    std::vector<Beam> beams;
    std::vector<WeighedPiece> pieces;
    Measure dark;
    bool is_stale = true;
  };
  struct TilesInView {
    PlacedGuard guard;
    std::vector<int> tiles;
  };

  std::vector<WeighedPiece*> pieces_worth_a_witness(double grain) {
    std::vector<WeighedPiece*> pieces;
    for (TileState& tile : tiles_) {
      for (WeighedPiece& piece : tile.pieces) {
        if (piece.witness.measure >
                grain * (piece.residents == 0 ? 1 : effort::grains_a_further_witness * piece.residents) &&
            !piece.has_witness)
          pieces.push_back(&piece);
      }
    }
    return pieces;
  }

  /// Updates the tiles' beams to be those of the existing guards and of these columns. Returns false if it
  /// was stopped.
  bool light(const std::vector<int>& columns, const Candidates& candidates, Stop& stop) {
    for (; lit_existing_ < targets_.existing.size(); ++lit_existing_) {
      if (stop.requested()) return false;
      targets_.for_beams(targets_.existing[lit_existing_], expansion_,
                         [&](int t, const Beam& beam) { tiles_[t].beams.push_back(beam); });
    }
    for (auto view = views_.begin(); view != views_.end();) {
      if (std::binary_search(columns.begin(), columns.end(), view->first)) {
        ++view;
        continue;
      }
      for (const int t : view->second.tiles) {
        remove_where(tiles_[t].beams, [&](const Beam& beam) { return beam.guard == &view->second.guard; });
        tiles_[t].is_stale = true;
      }
      view = views_.erase(view);
    }
    for (const int column : columns) {
      if (views_.count(column) != 0) continue;
      if (stop.requested()) return false;
      TilesInView& view = views_[column] = {candidates.guard(column), {}};
      targets_.for_beams(view.guard, expansion_, [&](int t, const Beam& beam) {
        view.tiles.push_back(t);
        tiles_[t].beams.push_back(beam);
        tiles_[t].is_stale = tiles_[t].is_stale || !tiles_[t].pieces.empty();
      });
      work_ += 200 * count_of(view.tiles);
    }
    work_ += 100 * count_of(columns);
    return true;
  }

  /// Finds the dark pieces of a tile afresh. Returns false if it was stopped.
  bool shade(int t, Stop& stop) {
    const Tile& tile = targets_.tiling.tiles()[t];
    TileState& state = tiles_[t];
    state.pieces.clear();
    state.dark = {};
    state.is_stale = !shader_.shade(tile, state.beams, stop, [&](const ShadedPiece& dark) {
      work_ += 800;
      std::vector<Witness> witnesses = witnesses_in(tile, dark);
      if (witnesses.empty()) return;
      RoughRing corners = rough_corners(mesh_, dark.sides);
      Measure measure = measure_beyond(corners, tile.dimension, dark.nearest);
      // Only what is in range of `within` belongs to this tile, so the measure of the rest of the piece is
      // taken off. What then counts as seen is the measure of the piece within the nearest guard's range, at
      // most. Some of that may lie outside the tile, but it is a target all the same and really is seen. So
      // the seen share is never overstated.
      if (tile.within) {
        const Measure outside = measure_beyond(corners, tile.dimension, tile.within);
        measure = {std::max(0.0, measure.value - outside.value), measure.error + outside.error};
      }
      state.dark += measure;
      for (Witness& witness : witnesses) {
        witness.tile = t;
        witness.measure =
            goal_.is_weighed()
                ? static_cast<float>(std::max(targets_.share_of(measure, tile.dimension), 1e-30))
                : 0;
        count_seers(state.beams, tile.need.times, witness);
        witness.is_doubtful = is_doubtful(state.beams, witness);
        state.pieces.push_back({std::move(witness), goal_.is_weighed() ? corners : RoughRing()});
      }
    });
    return !state.is_stale;
  }

  /// Returns no witnesses if the dark part of the piece does not belong to the tile.
  std::vector<Witness> witnesses_in(const Tile& tile, const ShadedPiece& dark) {
    const DarkWitnesses picker(mesh_, tile, dark);
    if (tile.within) {
      const Sides part = !dark.nearest ? Sides(dark.sides.begin(), dark.sides.end())
                                       : shader_.part_nearer(dark.sides, *tile.within, *dark.nearest);
      const auto witness = part.empty() ? std::nullopt : picker.within_reach(part, *tile.within);
      return witness ? std::vector{*witness} : std::vector<Witness>();
    }
    if (goal_.is_weighed()) return {picker.inside(0.5)};
    const std::optional<Witness> corner = picker.at_vertex();
    if (!corner) return {picker.inside(0.9)};
    return goal_.guards_slide ? std::vector{*corner, picker.inside(0.9)} : std::vector{*corner};
  }

  bool is_existing(const PlacedGuard* guard) const {
    const std::vector<PlacedGuard>& existing = targets_.existing;
    return !existing.empty() && !std::less()(guard, existing.data()) && !std::less()(&existing.back(), guard);
  }

  /// Fields and ranges are rounded inwards. Returns whether the true view of an existing camera may hold the
  /// witness. The beams of those cameras come first.
  bool is_doubtful(const std::vector<Beam>& beams, const Witness& witness) const {
    for (auto beam = beams.begin(); beam != beams.end() && is_existing(beam->guard); ++beam) {
      if (beam->guard->lens->may_have_rounded_off(*beam->guard, witness)) return true;
    }
    return false;
  }

  /// Sets how many more guards the witness needs. The matrix knows nothing of existing guards, nor that two
  /// cameras on one spot count once. So such spots are counted here, and no candidate on them is in the
  /// witness's row.
  void count_seers(const std::vector<Beam>& beams, int times, Witness& witness) const {
    if (times == 1) return;
    std::vector<const PlacedGuard*> seers;
    for (const Beam& beam : beams) {
      if (beam_holds(mesh_, beam, witness) &&
          std::find(seers.begin(), seers.end(), beam.guard) == seers.end()) {
        seers.push_back(beam.guard);
      }
    }
    std::vector<Spot> counted;
    for (const PlacedGuard* seer : seers) {
      const auto is_here = [&](const Spot& spot) { return coincide(spot, seer->place.spot); };
      const auto sharing = std::count_if(
          seers.begin(), seers.end(), [&](const PlacedGuard* other) { return is_here(other->place.spot); });
      if ((sharing > 1 || is_existing(seer)) && std::none_of(counted.begin(), counted.end(), is_here))
        counted.push_back(seer->place.spot);
    }
    witness.times = std::max(1, times - count_of(counted));
    if (!counted.empty()) witness.counted = std::make_shared<const std::vector<Spot>>(std::move(counted));
  }

  /// Returns whether these witnesses stand for more than half of the dark. An even sample that does is left
  /// alone, since weighing it afresh would make it uneven.
  bool explain_half_the_dark(const std::vector<Witness*>& witnesses) const {
    double balance = 0;
    for (const Witness* witness : witnesses) balance += 2 * witness->measure;
    for (const TileState& tile : tiles_) {
      for (const WeighedPiece& piece : tile.pieces) balance -= piece.witness.measure;
    }
    return balance > 0;
  }

  /// Returns the piece that holds the witness, as far as doubles tell.
  WeighedPiece* piece_at(const Witness& witness) {
    const Rough at = rough(witness.at);
    WeighedPiece* best = nullptr;
    double least = 0x1p24;
    for (WeighedPiece& piece : tiles_[witness.tile].pieces) {
      const double outside =
          distance_outside(piece.corners, targets_.tiling.tiles()[witness.tile].dimension, at);
      if (outside < least) std::tie(least, best) = std::pair(outside, &piece);
    }
    return best;
  }

  const TargetTiles& targets_;
  TargetGoal goal_;
  const Mesh& mesh_;
  Expansion expansion_;
  TileShader shader_;
  std::vector<TileState> tiles_;
  std::map<int, TilesInView> views_;
  std::size_t lit_existing_ = 0;
  bool is_met_ = false;  // It is what the last check found.
  std::int64_t work_ = 0;
  std::size_t charged_steps_ = 0;
};

}  // namespace wvguard::detail
