// Any part of the floor, or a share of it, seen so many times by guards with any lens.
#pragma once

#include <wvguard/detail/demand/dark_witness.hpp>
#include <wvguard/detail/loop/demand.hpp>

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <vector>

namespace wvguard::detail {

struct OutOfSight {};

/// What all lanes share.
struct TargetRules {
  TargetRules(const Mesh& mesh, const Lens& lens) : mesh(mesh), lens(lens), tiling(mesh) {}

  const Mesh& mesh;
  const Lens& lens;
  Tiling tiling;
  int times = 1;
  /// Guards that are there already.
  std::vector<Sensor> existing;
  /// Whether witnesses stand for a part of the dark share, and how much of that is worth a witness.
  bool is_weighed = false;
  double grain = 0;
  /// Whether the tiles are so small that their first witnesses are a fair sample of the targets.
  bool is_sampled = false;
  /// Whether guards can move or turn by ever smaller steps.
  bool guards_slide = false;
  /// If not all can be seen, what can is what these spots see. Without them, OutOfSight is thrown.
  bool has_all_spots = false;
  std::function<std::vector<Sensor>()> all_spots;

  /// Shares are of the tiles that have the most dimensions.
  int dimension = 0;
  Measure total;

  void finish() {
    for (const Tile& tile : tiling.tiles()) dimension = std::max(dimension, tile.dimension);
    for (const Tile& tile : tiling.tiles()) {
      const Measure measure = tile.dimension == dimension
                                  ? measure_beyond(rough_corners(mesh, tile.sides), dimension)
                                  : Measure();
      total = {total.value + measure.value, total.error + measure.error};
    }
  }
  /// Rounded up.
  double share_of(const Measure& part) const {
    if (dimension == 0) return part.value / total.value;
    return total.value > 2 * total.error
               ? std::min(1.0, (part.value + part.error) / (total.value - total.error) * (1 + 1e-9))
               : 1;
  }

  /// Calls `visit(tile, beam)` wherever the sensor may see into a tile.
  template <class Visit>
  void for_beams(const Sensor& sensor, Expansion& expansion, const Visit& visit) const {
    WedgeRecorder recorder(mesh, lens, sensor.place.spot);
    expansion.from_place(sensor.place, recorder);
    for (const Wedge& wedge : recorder.wedges) {
      tiling.for_near(wedge.triangle, rough(sensor.place.spot), [&](int tile) {
        if (lens.may_reach(sensor.place.spot, tiling.tiles()[tile].sides))
          visit(tile, Beam{&sensor, wedge.right, wedge.left});
      });
    }
  }
};

class Targets final : public Demand {
 public:
  explicit Targets(const TargetRules& rules)
      : rules_(rules),
        mesh_(rules.mesh),
        expansion_(mesh_),
        shader_(mesh_, rules.lens),
        tiles_(rules.tiling.tiles().size()) {
    for (const Sensor& sensor : rules.existing)
      rules.for_beams(sensor, expansion_, [&](int t, const Beam& beam) { tiles_[t].beams.push_back(beam); });
  }

  std::unique_ptr<Demand> clone() const override {
    auto copy = std::make_unique<Targets>(rules_);
    copy->reachable_ = reachable_;
    return copy;
  }

  /// The first inspection finds them.
  std::vector<Witness> first_witnesses() override { return {}; }

  Darkness inspect(const std::vector<int>& columns, const Candidates& candidates) override {
    light(columns, candidates);
    Darkness dark;
    Measure measure;
    for (int t = 0; t < count_of(tiles_); ++t) {
      if (std::exchange(tiles_[t].is_stale, false)) shade(t);
      measure = {measure.value + tiles_[t].dark.value, measure.error + tiles_[t].dark.error};
      // With shares, one says that something is left, and weigh() gives the rest.
      for (const Patch& patch : tiles_[t].patches) {
        if (!rules_.is_weighed || dark.witnesses.empty()) dark.witnesses.push_back(patch.witness);
      }
    }
    work_ += 4 * count_of(tiles_) + 30 * count_of(dark.witnesses);
    dark.share = rules_.share_of(measure);
    return dark;
  }

  void settle_for_less() override {
    if (reachable_) return;
    if (!rules_.has_all_spots) throw OutOfSight();
    auto reachable = std::make_shared<Reachable>(
        Reachable{rules_.all_spots(), std::vector<std::vector<Beam>>(tiles_.size())});
    for (const Sensor& spot : reachable->spots)
      rules_.for_beams(spot, expansion_,
                       [&](int t, const Beam& beam) { reachable->beams[t].push_back(beam); });
    reachable_ = std::move(reachable);
    for (TileState& tile : tiles_) tile.is_stale = true;
  }

  std::vector<Witness> weigh(const std::vector<Witness*>& known) override {
    if (rules_.is_sampled && account_for_the_dark(known)) return {};
    std::vector<Patch*> homes;
    for (const Witness* witness : known) {
      Patch* home = homes.emplace_back(patch_at(*witness));
      if (home != nullptr) ++home->residents;
    }
    std::vector<Patch*> wanting;
    for (TileState& tile : tiles_) {
      for (Patch& patch : tile.patches) {
        if (patch.witness.measure > rules_.grain * (patch.residents == 0 ? 1 : 200.0 * patch.residents) &&
            !patch.has_witness)
          wanting.push_back(&patch);
      }
    }
    // The largest first, and no more than a search can take in at once.
    sort_by(wanting,
            [](const Patch* patch) { return static_cast<std::int64_t>(-1e15 * patch->witness.measure); });
    wanting.resize(std::min(wanting.size(), 2000 + tiles_.size() / (rules_.is_sampled ? 1 : 2)));
    std::vector<Witness> fresh;
    for (Patch* patch : wanting) {
      patch->has_witness = true;
      fresh.push_back(patch->witness);
      fresh.back().measure /= static_cast<float>(++patch->residents);
    }
    for (std::size_t i = 0; i < known.size(); ++i) {
      const float share =
          homes[i] == nullptr ? 0 : homes[i]->witness.measure / static_cast<float>(homes[i]->residents);
      known[i]->measure = std::max(share, static_cast<float>(rules_.grain / 100));
    }
    for (Patch* patch : homes) {
      if (patch != nullptr) patch->residents = 0;
    }
    for (Patch* patch : wanting) patch->residents = 0;
    work_ += 200 * count_of(known) + 100 * count_of(wanting);
    return fresh;
  }

  std::int64_t take_work() override {
    return std::exchange(work_, 0) + shader_.take_work() +
           15 * static_cast<std::int64_t>(expansion_.steps() -
                                          std::exchange(charged_steps_, expansion_.steps()));
  }

  /// Calls `visit(tile, piece)` for all that the last guards leave dark, whether or not it can be seen.
  void for_dark_pieces(const std::function<void(const Tile&, const ShadedPiece&)>& visit) {
    for (int t = 0; t < count_of(tiles_); ++t) {
      const Tile& tile = rules_.tiling.tiles()[t];
      if (tiles_[t].is_dark)
        shader_.shade(tile, tiles_[t].beams, rules_.times,
                      [&](const ShadedPiece& dark) { visit(tile, dark); });
    }
  }

 private:
  /// A dark piece that could be lit.
  struct Patch {
    Witness witness;
    RoughRing corners{};
    int residents = 0;
    bool has_witness = false;
  };
  struct TileState {
    std::vector<Beam> beams;
    std::vector<Patch> patches;
    Measure dark;
    bool is_stale = true, is_dark = true;
  };
  struct Lamp {
    Sensor sensor;
    std::vector<int> tiles;
  };
  struct Reachable {
    std::vector<Sensor> spots;
    std::vector<std::vector<Beam>> beams;  // of each tile
  };

  void light(const std::vector<int>& columns, const Candidates& candidates) {
    for (auto lamp = lamps_.begin(); lamp != lamps_.end();) {
      if (std::binary_search(columns.begin(), columns.end(), lamp->first)) {
        ++lamp;
        continue;
      }
      for (const int t : lamp->second.tiles) {
        remove_where(tiles_[t].beams, [&](const Beam& beam) { return beam.sensor == &lamp->second.sensor; });
        tiles_[t].is_stale = true;
      }
      lamp = lamps_.erase(lamp);
    }
    for (const int column : columns) {
      const auto [entry, is_new] = lamps_.try_emplace(column);
      if (!is_new) continue;
      Lamp& lamp = entry->second = {candidates.sensor(column), {}};
      rules_.for_beams(lamp.sensor, expansion_, [&](int t, const Beam& beam) {
        lamp.tiles.push_back(t);
        tiles_[t].beams.push_back(beam);
        tiles_[t].is_stale = tiles_[t].is_stale || tiles_[t].is_dark;
      });
      work_ += 200 * count_of(lamp.tiles);
    }
    work_ += 100 * count_of(columns);
  }

  void shade(int t) {
    const Tile& tile = rules_.tiling.tiles()[t];
    TileState& state = tiles_[t];
    state.patches.clear();
    state.dark = {};
    state.is_dark = false;
    shader_.shade(tile, state.beams, rules_.times, [&](const ShadedPiece& dark) {
      state.is_dark = true;
      RoughRing corners = rough_corners(mesh_, dark.sides);
      Measure measure;
      if (tile.dimension == rules_.dimension) {
        measure = dark.nearest == nullptr
                      ? measure_beyond(corners, tile.dimension)
                      : measure_beyond(corners, tile.dimension, rough(*dark.nearest), rules_.lens.reach());
      }
      state.dark = {state.dark.value + measure.value, state.dark.error + measure.error};
      work_ += 800;
      for (Witness& witness : witnesses_in(t, dark)) {
        witness.tile = t;
        witness.measure =
            rules_.is_weighed ? static_cast<float>(std::max(rules_.share_of(measure), 1e-30)) : 0;
        count_seers(state.beams, witness);
        state.patches.push_back({std::move(witness), rules_.is_weighed ? corners : RoughRing()});
      }
    });
  }

  std::vector<Witness> witnesses_in(int t, const ShadedPiece& dark) {
    const DarkWitnesses picker(mesh_, rules_.lens, rules_.tiling.tiles()[t], dark);
    if (reachable_) {
      for (const Beam& beam : reachable_->beams[t]) {
        const Spot& spot = beam.sensor->place.spot;
        const auto is_here = [&](const Spot* other) { return other != nullptr && coincide(*other, spot); };
        work_ += 60;
        if (is_here(dark.nearest) || std::any_of(dark.counted.begin(), dark.counted.end(), is_here) ||
            !rules_.lens.may_reach(spot, dark.sides))
          continue;
        const Sides part = shader_.part_facing(dark.sides, beam, dark.nearest);
        if (auto witness = part.empty() ? std::nullopt : picker.within_reach(part, spot)) return {*witness};
      }
      return {};
    }
    if (rules_.is_weighed) return {picker.inside(0.5)};
    const std::optional<Witness> corner = picker.at_vertex();
    if (!corner) return {picker.inside(0.9)};
    return rules_.guards_slide ? std::vector{*corner, picker.inside(0.9)} : std::vector{*corner};
  }

  /// Guards that were there already count, and so do spots that see the witness twice, which a row cannot
  /// tell.
  void count_seers(const std::vector<Beam>& beams, Witness& witness) const {
    if (rules_.times == 1) return;
    const auto is_existing = [&](const Sensor* s) {
      return !rules_.existing.empty() && !std::less()(s, rules_.existing.data()) &&
             !std::less()(&rules_.existing.back(), s);
    };
    std::vector<const Sensor*> seers;
    for (const Beam& beam : beams) {
      const Spot& eye = beam.sensor->place.spot;
      if ((beam.right == none || side(mesh_, {&eye, &mesh_.spot(beam.right)}, witness) >= 0) &&
          (beam.left == none || side(mesh_, {&eye, &mesh_.spot(beam.left)}, witness) <= 0) &&
          rules_.lens.takes_in(mesh_, *beam.sensor, witness) &&
          std::find(seers.begin(), seers.end(), beam.sensor) == seers.end()) {
        seers.push_back(beam.sensor);
      }
    }
    std::vector<Spot> counted;
    for (const Sensor* seer : seers) {
      const auto is_here = [&](const Spot& spot) { return coincide(spot, seer->place.spot); };
      const auto sharing = std::count_if(seers.begin(), seers.end(),
                                         [&](const Sensor* other) { return is_here(other->place.spot); });
      if ((sharing > 1 || is_existing(seer)) && std::none_of(counted.begin(), counted.end(), is_here))
        counted.push_back(seer->place.spot);
    }
    witness.times = std::max(1, rules_.times - count_of(counted));
    if (!counted.empty()) witness.counted = std::make_shared<const std::vector<Spot>>(std::move(counted));
  }

  /// A sample that tells of most of the dark is left alone, since weighing it afresh would skew it.
  bool account_for_the_dark(const std::vector<Witness*>& witnesses) const {
    double balance = 0;
    for (const Witness* witness : witnesses) balance += 2 * witness->measure;
    for (const TileState& tile : tiles_) {
      for (const Patch& patch : tile.patches) balance -= patch.witness.measure;
    }
    return balance > 0;
  }

  /// The patch that holds the witness, as far as doubles tell.
  Patch* patch_at(const Witness& witness) {
    const Rough at = rough(witness.at);
    Patch* best = nullptr;
    double least = 0x1p24;
    for (Patch& patch : tiles_[witness.tile].patches) {
      double outside = -0x1p62;
      for (std::size_t i = 0; i < patch.corners.size(); ++i) {
        const Rough along = patch.corners[(i + 1) % patch.corners.size()] - patch.corners[i];
        const Rough arm = at - patch.corners[i];
        const double length = along.length();
        if (length < corner_error) continue;
        outside =
            std::max(outside, rules_.dimension == 2 ? -along.cross(arm) / length : -along.dot(arm) / length);
      }
      if (outside < least) std::tie(least, best) = std::pair(outside, &patch);
    }
    return best;
  }

  const TargetRules& rules_;
  const Mesh& mesh_;
  Expansion expansion_;
  TileShader shader_;
  std::vector<TileState> tiles_;
  std::map<int, Lamp> lamps_;
  std::shared_ptr<const Reachable> reachable_;  // set once only what can be seen counts
  std::int64_t work_ = 0;
  std::size_t charged_steps_ = 0;
};

}  // namespace wvguard::detail
