// A lower bound from areas. No camera sees more than its view, or than the sector of its lens, so it costs at
// least so much to see a given share. This is weak, but unlike a bound from witnesses it holds for a share
// too.
#pragma once

#include <wvguard/detail/cameras/camera_problem.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

namespace wvguard::detail {

/// Returns at least the share of the targets that a site sees, all round.
inline double share_seen_from(const TargetTiles& targets, const PlacedGuard& site, Expansion& expansion) {
  Clipper clipper(targets.mesh);
  Measure seen;
  const PlacedGuard all_round = site.lens->at(site.place);
  targets.for_beams(all_round, expansion, [&](int t, const Beam& beam) {
    const Tile& tile = targets.tiling.tiles()[t];
    if (tile.dimension != targets.dimension) return;
    for_cones(targets.mesh, beam, [&](const Cone& cone) {
      Sides part = tile.sides;
      const auto keeps_some = [&](const Line& line) { return clipper.cut_down_closed(part, line); };
      if (std::all_of(cone.lines.begin(), cone.lines.begin() + cone.count, keeps_some))
        seen += measure_beyond(rough_corners(targets.mesh, part), tile.dimension);
    });
  });
  return targets.share_of(seen);
}

/// Returns at least the distance between any two points of the floor.
inline double diagonal_of(const Mesh& mesh) {
  Rough low = rough(mesh.spot(0));
  Rough high = low;
  for (int v = 0; v < mesh.vertex_count(); ++v) {
    const Rough at = rough(mesh.spot(v));
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }
  return (high - low).length() + 4 * rough_error;
}

class AreaBound {
 public:
  /// `sites` is empty, or lists all the allowed positions, each of which holds at most one camera, which
  /// costs 1. After a stop, a camera is taken to see all that its lens allows, which is quicker and weaker.
  AreaBound(const CameraProblem& posed, const std::vector<PlacedGuard>& sites, Stop& stop)
      : lenses_(posed.lenses()),
        has_targets_(!posed.targets().tiling.tiles().empty()),
        times_(posed.targets().least_times) {
    const TargetTiles& targets = posed.targets();
    const double diagonal = diagonal_of(posed.mesh());
    for (const Lens& lens : lenses_.all()) {
      if (const double share = posed.share_a_camera(lens, diagonal) / static_cast<double>(lens.cost());
          share > share_a_unit_)
        std::tie(share_a_unit_, thriftiest_cost_) = std::pair(share, lens.cost());
    }
    Expansion expansion(posed.mesh());
    const auto share_from = [&](const PlacedGuard& site) {
      const double most = posed.share_a_camera(*site.lens, diagonal);
      return stop.requested() ? most : std::min(most, share_seen_from(targets, site, expansion));
    };
    for (const PlacedGuard& guard : targets.existing) existing_share_ += share_from(guard);
    if (sites.size() > effort::most_measured_views) return;
    for (const PlacedGuard& site : sites) shares_.push_back(share_from(site));
    std::sort(shares_.begin(), shares_.end(), std::greater());
  }

  /// Returns a cost below which no new cameras see this share of the whole targets.
  Cost cost_for(double share) const {
    double left = times_ * share * (1 - 1e-9) - existing_share_;
    if (left <= 0 || !has_targets_) return 0;
    if (shares_.empty())
      return lenses_.rounded_up(static_cast<Cost>(std::min(std::ceil(left / share_a_unit_), 1e18)));
    int count = 0;
    for (; count < count_of(shares_) && left > 0; ++count) left -= shares_[count];
    return count;
  }

  /// Returns about how many cameras it takes at least to see all. That is no bound, but a measure of the
  /// work.
  int cameras_for_all() const {
    return static_cast<int>(std::min<Cost>(divided_up(cost_for(1), thriftiest_cost_), 1 << 30U));
  }

  /// Returns a share of the whole targets that new cameras for this cost cannot exceed.
  double share_for(Cost cost) const {
    const auto best = shares_.begin() + std::min<Cost>(cost, count_of(shares_));
    const double sum = shares_.empty() ? static_cast<double>(cost) * share_a_unit_
                                       : std::accumulate(shares_.begin(), best, 0.0);
    return std::min(1.0, (existing_share_ + sum) / times_ * (1 + 1e-9));
  }

 private:
  const Lenses& lenses_;
  bool has_targets_;
  int times_;
  double existing_share_ = 0;
  double share_a_unit_ = 0;     // No camera sees more than this for each unit of its cost.
  Cost thriftiest_cost_ = 1;    // This is the cost of the lens that comes to that share.
  std::vector<double> shares_;  // These are what the sites see, descending.
};

}  // namespace wvguard::detail
