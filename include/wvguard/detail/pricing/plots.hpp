// The parts of the targets that get prices.
//
// If all must be seen, they are points. For a share they must have some size, since any point may stay dark.
// A plot counts as seen by every cell that might see any of it, so a large plot weakens the bound. Each is
// therefore only as large as its price needs, and lies within a patch of its own, so that no two overlap.
#pragma once

#include <wvguard/detail/demand/target_tiles.hpp>
#include <wvguard/detail/pricing/claims.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

class Plots {
 public:
  /// Returns points all over the targets, and more of them on the walls. The unit is about the width of what
  /// one camera sees.
  static Plots points(const TargetTiles& targets, double unit) {
    Plots plots(targets);
    for (int t = 0; t < count_of(targets.tiling.tiles()); ++t) {
      const int dimension = plots.tile(t).dimension;
      const double spacing = unit * (dimension == 2 ? effort::points_apart : effort::points_apart_on_lines);
      for (const Patch& patch : patches_of(targets.tiling, t, spacing)) {
        // A sliver of floor lies beside a wall, which has points of its own, or beside another patch.
        const bool is_sliver = 4 * patch.box.half_length * patch.box.half_width < 0.15 * spacing * spacing;
        if (dimension < 2 || !is_sliver) plots.add_point(t, centre_of(patch.corners));
      }
      if (dimension > 0) plots.add_points_on_walls(t, unit * effort::points_apart_on_lines);
    }
    return plots;
  }

  /// Returns plots that cover a part of every patch of the targets.
  static Plots patches(const TargetTiles& targets, double unit) {
    Plots plots(targets);
    const double length =
        unit * (targets.dimension == 2 ? effort::first_patches : effort::first_patches_on_lines);
    for (int t = 0; t < count_of(targets.tiling.tiles()); ++t) {
      if (plots.tile(t).dimension != targets.dimension) continue;
      for (Patch& patch : patches_of(targets.tiling, t, length)) plots.add_plot(std::move(patch), 0.3);
    }
    return plots;
  }

  int size() const { return count_of(boxes_); }
  const std::vector<Box>& boxes() const { return boxes_; }
  const std::vector<int>& tiles() const { return tiles_; }
  /// Each plot is at least this share of the targets. There are none for points.
  const std::vector<double>& shares() const { return shares_; }

  /// Returns plots that suit these prices, if a whole share of the targets may cost `rate`. The plots that
  /// blur the bound most get their patches halved. Plot p becomes those from `firsts[p]` to before `firsts[p
  /// + 1]`.
  Plots adapted(const std::vector<float>& prices, double rate, std::vector<int>& firsts) const {
    // A plot gets twice the size that its price needs, so that the price can grow.
    const auto part_for = [&](int p) {
      return std::clamp(2 * prices[p] / (rate * whole_shares_[p] + 1e-30), effort::least_part_of_a_patch,
                        1.0);
    };
    std::vector<int> halved = order_by(size(), [&](int p) {
      return static_cast<std::int64_t>(-prices[p] * patches_[p].box.half_length * std::sqrt(part_for(p)));
    });
    halved.resize(static_cast<std::size_t>(effort::patches_halved * size()));
    std::sort(halved.begin(), halved.end());
    Plots plots(*targets_);
    firsts.assign(1, 0);
    for (int p = 0; p < size(); ++p) {
      if (patches_[p].can_be_halved() && std::binary_search(halved.begin(), halved.end(), p)) {
        auto [near, far] = patches_[p].halves();
        plots.add_plot(std::move(near), part_for(p));
        plots.add_plot(std::move(far), part_for(p));
      } else {
        plots.add_plot(patches_[p], part_for(p));
      }
      firsts.push_back(plots.size());
    }
    return plots;
  }

 private:
  explicit Plots(const TargetTiles& targets) : targets_(&targets) {}

  const Tile& tile(int t) const { return targets_->tiling.tiles()[t]; }

  void add_point(int t, Rough point) {
    boxes_.push_back({point});
    tiles_.push_back(t);
  }

  /// The points keep a hair off the walls of an area. On a wall, they would be claimed along any line of
  /// walls.
  void add_points_on_walls(int t, double spacing) {
    constexpr double hair = 0x1p45;
    const Mesh& mesh = targets_->mesh;
    const Sides& sides = tile(t).sides;
    const RoughRing ring = rough_corners(mesh, sides);
    const auto add = [&](Rough point) {
      const Rough inwards = centre_of(ring) - point;
      add_point(t, point + inwards * std::min(0.1, hair / (1 + inwards.length())));
    };
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (!lies_on_wall(mesh, sides[i])) continue;
      const Rough along = ring[(i + 1) % ring.size()] - ring[i];
      const int steps = tile(t).dimension == 2 ? 1 + static_cast<int>(along.length() / spacing) : 1;
      // A wall is hard to see in a convex corner, and just behind a reflex one.
      const int first_turn = sides[i].corner == none ? 0 : mesh.turn_at(sides[i].corner);
      const int last_corner = sides[(i + 1) % sides.size()].corner;
      if (first_turn != 0) add(ring[i] + along * (first_turn > 0 ? 0 : 0.1));
      for (int step = 1; step < steps; ++step) add(ring[i] + along * (1.0 * step / steps));
      if (last_corner != none && mesh.turn_at(last_corner) < 0) add(ring[i] + along * 0.9);
    }
  }

  /// Adds the plot that has this part of the patch's size.
  void add_plot(Patch patch, double part) {
    const int dimension = targets_->dimension;
    if (dimension == 0) part = 1;
    const Rough anchor = hardest_point_of(patch);
    RoughRing ring = patch.corners;
    for (Rough& corner : ring)
      corner = anchor + (corner - anchor) * (dimension == 2 ? std::sqrt(part) : part);
    const Measure size = measure_beyond(patch.corners, dimension);
    const Measure& total = targets_->total();
    whole_shares_.push_back(std::max(0.0, size.value - 2 * size.error) / (total.value + total.error) *
                            (1 - 1e-9));
    shares_.push_back(whole_shares_.back() * part);
    boxes_.push_back(box_round(ring));
    tiles_.push_back(patch.tile);
    patches_.push_back(std::move(patch));
  }

  /// Returns a corner of the floor if the patch has one, or else the middle of its stretch of wall, or else
  /// its centre. Each is a mean of its corners, and so lies in the patch.
  Rough hardest_point_of(const Patch& patch) const {
    constexpr double near = 16 * patch_error;
    const Mesh& mesh = targets_->mesh;
    const int triangle = tile(patch.tile).triangle;
    RoughRing on_walls;
    for (const Rough corner : patch.corners) {
      for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
        const Rough arm = corner - rough(mesh.spot(mesh.origin(h)));
        if (arm.length() < near && mesh.turn_at(mesh.origin(h)) > 0) return corner;
        const Rough along = rough(mesh.line(h));
        if (mesh.is_wall(h) && along.cross(arm) < near * along.length()) on_walls.push_back(corner);
      }
    }
    return centre_of(on_walls.empty() ? patch.corners : on_walls);
  }

  const TargetTiles* targets_;
  std::vector<Box> boxes_;
  std::vector<int> tiles_;
  std::vector<Patch> patches_;
  std::vector<double> shares_, whole_shares_;  // These are of the plots, and of their patches.
};

}  // namespace wvguard::detail
