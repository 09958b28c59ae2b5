// What the sliding search knows about the targets from one round to the next: small tiles, the witnesses in
// each, and how much of each is dark.
#pragma once

#include <wvguard/detail/demand/dark_witness.hpp>
#include <wvguard/detail/demand/target_tiles.hpp>
#include <wvguard/detail/sliding/stance.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

namespace wvguard::detail {

/// A camera with its view.
struct Viewpoint {
  PlacedGuard guard{};
  Stance stance{};
  /// This is what it would see if it looked all round.
  std::vector<Wedge> view{};
  struct TileWedge {
    int tile;
    Wedge wedge;
  };
  /// These are the tiles that its field and range may reach.
  std::vector<TileWedge> footprint{};
  /// This is the weight of the witnesses that no other chosen camera sees, when a district last counted it.
  double loss = 0;

  const Lens& lens() const { return *guard.lens; }
  Cost cost() const { return lens().cost(); }
  double loss_for_cost() const { return loss / static_cast<double>(cost()); }
};

inline Cost cost_of(const std::vector<Viewpoint>& cameras) {
  Cost cost = 0;
  for (const Viewpoint& camera : cameras) cost += camera.cost();
  return cost;
}

struct WeightedWitness {
  Witness witness;
  /// If all must be seen, this grows while the witness proves hard to see. For a share, it is the share of
  /// the targets that the witness stands for.
  float weight;
};

class WitnessMap {
 public:
  /// In a round, only the district that a tile belongs to may touch its state.
  struct TileState {
    Rough centre;
    int grade;
    double radius = 0;
    std::vector<WeightedWitness> witnesses{};
    /// These two serve only shares. No more is dark than this, as long as no camera that saw the tile has
    /// gone. A stale tile is measured again in the next round.
    Measure dark{};
    bool is_stale = false;
    /// These are its district in this round, and its number there.
    int district = 0, local = 0;
  };

  WitnessMap(const TargetTiles& targets, Stop& stop) : targets_(targets.without_tiles()) {
    const double reach = targets.lenses.usual_reach();
    targets_->tiling.tiles() = targets.tiling.tiles();
    targets_->finish(stop, effort::sliding_tile_radius(reach, count_of(targets.tiling.tiles())));
    for (const Tile& tile : tiles()) {
      TileState& state = states_.emplace_back(TileState{rough_centre(tile.sides), tile.need.grade});
      for (const PieceSide& side : tile.sides)
        state.radius = std::max(state.radius, (side.start - state.centre).length() + 2.0 * side.error);
    }
  }

  const TargetTiles& targets() const { return *targets_; }
  const std::vector<Tile>& tiles() const { return targets_->tiling.tiles(); }
  int size() const { return count_of(states_); }
  TileState& operator[](int tile) { return states_[tile]; }
  const TileState& operator[](int tile) const { return states_[tile]; }

  /// This is the start if all must be seen. Corners are hardest to see, and the witnesses inside the tiles
  /// tell which cameras see little.
  void add_corners_and_centres() {
    const Mesh& mesh = targets_->mesh;
    for (int t = 0; t < size(); ++t) {
      const Tile& tile = tiles()[t];
      for (const PieceSide& side : tile.sides) {
        const bool is_corner =
            side.corner != none && lies_on_wall(mesh, side) && mesh.turn_at(side.corner) > 0;
        if (!is_corner || (tile.dimension < 2 && tile.wall == none)) continue;
        states_[t].witnesses.push_back({{mesh.spot(side.corner), side.half_edge}, 1});
        states_[t].witnesses.back().witness.grade = tile.need.grade;
      }
      states_[t].witnesses.push_back({centre_witness(tile), 1});
    }
  }

  /// This is the start for a share. It spreads about so many witnesses evenly over the targets.
  void add_even_sample(int count) {
    for (int t = 0; t < size(); ++t) {
      const Tile& tile = tiles()[t];
      const RoughRing ring = rough_corners(targets_->mesh, tile.sides);
      const double share = targets_->share_of(measure_beyond(ring, tile.dimension));
      const int here = 1 + static_cast<int>(share * count);
      const Witness centre = centre_witness(tile);
      for (int i = 0; i < here; ++i) {
        Witness witness = centre;
        const Rough point = sample_point(ring, tile.dimension, i, here);
        witness.at = spot_inside(tile.sides, point, states_[t].radius / (8 * here)).value_or(centre.at);
        states_[t].witnesses.push_back({std::move(witness), static_cast<float>(share / here)});
      }
      states_[t].is_stale = true;
    }
  }

  /// Fills in the view and the footprint of its guard.
  void look(Viewpoint& viewpoint, Expansion& expansion) const {
    const Lens& lens = viewpoint.lens();
    const Spot& eye = viewpoint.guard.place.spot;
    const Rough at = rough(eye);
    const SectorRays* sector = viewpoint.guard.sector.get();
    const Rough right = sector != nullptr ? unit_along({&eye, &sector->right}) : Rough();
    const Rough left = sector != nullptr ? unit_along({&eye, &sector->left}) : Rough();
    const auto may_face = [&](const Tile& tile) {
      bool is_past_right = false;
      bool is_before_left = false;
      for (const PieceSide& side : tile.sides) {
        const double doubt = 2.0 * side.error + 4 * rough_error;
        is_past_right = is_past_right || right.cross(side.start - at) >= -doubt;
        is_before_left = is_before_left || left.cross(side.start - at) <= doubt;
      }
      return sector->is_reflex ? is_past_right || is_before_left : is_past_right && is_before_left;
    };
    viewpoint.view = wedges_of(viewpoint.guard.place, lens.range(), expansion, std::move(viewpoint.view));
    viewpoint.footprint.clear();
    for (const Wedge& wedge : viewpoint.view) {
      targets_->tiling.for_near(wedge.triangle, at, [&](int t) {
        const Rough arm = states_[t].centre - at;
        const double farthest = lens.range(states_[t].grade).outer_reach() + states_[t].radius;
        if (arm.dot(arm) <= farthest * farthest && (sector == nullptr || may_face(tiles()[t])))
          viewpoint.footprint.push_back({t, wedge});
      });
    }
  }

 private:
  Witness centre_witness(const Tile& tile) const {
    return DarkWitnesses(targets_->mesh, tile, {tile.sides}).inside(0);
  }

  /// Returns point i of so many that lie evenly in a ring. In an area, they fan out from the first corner as
  /// the seeds of a sunflower do.
  static Rough sample_point(const RoughRing& ring, int dimension, int i, int count) {
    const double outwards = (i + 0.5) / count;
    const auto is_nearer = [&](Rough a, Rough b) { return (a - ring[0]).length() < (b - ring[0]).length(); };
    if (dimension < 2)
      return ring[0] + (*std::max_element(ring.begin(), ring.end(), is_nearer) - ring[0]) * outwards;
    const auto fan_area = [&](std::size_t k) { return (ring[k] - ring[0]).cross(ring[k + 1] - ring[0]); };
    double left = 0;
    for (std::size_t k = 1; k + 1 < ring.size(); ++k) left += fan_area(k);
    constexpr double golden_ratio = 0.6180339887;
    left *= std::fmod(0.5 + i * golden_ratio, 1);
    std::size_t k = 1;
    for (; k + 2 < ring.size() && left > fan_area(k); ++k) left -= fan_area(k);
    const Rough rim =
        ring[k] + (ring[k + 1] - ring[k]) * std::clamp(left / std::max(fan_area(k), 1.0), 0.0, 1.0);
    return ring[0] + (rim - ring[0]) * std::sqrt(outwards);
  }

  std::unique_ptr<TargetTiles> targets_;
  std::vector<TileState> states_;
};

}  // namespace wvguard::detail
