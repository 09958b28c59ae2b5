// A lower bound from areas. No camera sees more than its view, or than the sector of its lens, so it takes at
// least so many to see a given share. This is weak, but unlike a bound from witnesses it holds for a share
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
  const PlacedGuard all_round{site.place};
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

/// Returns at least the share of the targets that a field can hold, since no camera sees beyond the floor.
inline double share_of_a_field(const TargetTiles& targets) {
  if (targets.dimension < 2) return 1;
  Rough low = rough(targets.mesh.spot(0));
  Rough high = low;
  for (int v = 0; v < targets.mesh.vertex_count(); ++v) {
    const Rough at = rough(targets.mesh.spot(v));
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }
  const double diagonal = (high - low).length() + 4 * rough_error;
  return targets.share_of({diagonal * diagonal * targets.lens.field() / 2, 0});
}

class AreaBound {
 public:
  /// `sites` is empty, or lists all the allowed positions, each of which holds at most one camera. After a
  /// stop, a camera is taken to see all that its lens allows, which is quicker and weaker.
  AreaBound(const CameraProblem& posed, const std::vector<PlacedGuard>& sites, Stop& stop)
      : has_targets_(!posed.targets().tiling.tiles().empty()),
        times_(posed.targets().times),
        share_a_camera_(std::min(posed.share_a_camera(), share_of_a_field(posed.targets()))) {
    Expansion expansion(posed.mesh());
    const auto share_from = [&](const PlacedGuard& site) {
      return stop.requested() ? share_a_camera_
                              : std::min(share_a_camera_, share_seen_from(posed.targets(), site, expansion));
    };
    for (const PlacedGuard& guard : posed.targets().existing) existing_share_ += share_from(guard);
    if (sites.size() > effort::most_measured_views) return;
    for (const PlacedGuard& site : sites) shares_.push_back(share_from(site));
    std::sort(shares_.begin(), shares_.end(), std::greater());
  }

  /// Returns a number of new cameras below which none see this share of the whole targets.
  int cameras_for(double share) const {
    double left = times_ * share * (1 - 1e-9) - existing_share_;
    if (left <= 0 || !has_targets_) return 0;
    if (shares_.empty()) return static_cast<int>(std::ceil(left / share_a_camera_));
    int count = 0;
    for (; count < count_of(shares_) && left > 0; ++count) left -= shares_[count];
    return count;
  }

  /// Returns a share of the whole targets that so many new cameras cannot exceed.
  double share_for(int cameras) const {
    const auto best = shares_.begin() + std::min(cameras, count_of(shares_));
    const double sum =
        shares_.empty() ? cameras * share_a_camera_ : std::accumulate(shares_.begin(), best, 0.0);
    return std::min(1.0, (existing_share_ + sum) / times_ * (1 + 1e-9));
  }

 private:
  bool has_targets_;
  int times_;
  double share_a_camera_, existing_share_ = 0;
  std::vector<double> shares_;  // These are what the sites see, descending.
};

}  // namespace wvguard::detail
