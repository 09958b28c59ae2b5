// Where the cameras of an attempt may stand: on a list of sites, or else on the walls or the floor.
#pragma once

#include <wvguard/detail/cameras/camera_problem.hpp>
#include <wvguard/detail/placement/free_guards.hpp>

#include <algorithm>
#include <memory>
#include <vector>

namespace wvguard::detail {

class Mounting {
 public:
  /// The sites count only with Placement::vertex.
  Mounting(const CameraProblem& posed, Placement placement, std::vector<PlacedGuard> sites, Stop& stop)
      : placement_(placement),
        sites_(std::move(sites)),
        allowed_(posed.mesh(), posed.lenses()),
        has_tiles_(!is_fixed() || is_share_asked(posed.asked())) {
    if (has_tiles_) posed.lay_allowed_tiles(allowed_, placement, sites_, stop);
  }

  Placement placement() const { return placement_; }
  bool is_listed() const { return placement_ == Placement::vertex; }
  /// Whether each site is one candidate, which stands for every camera there. That takes a single lens, which
  /// cannot turn and has no rounded range.
  bool is_fixed() const {
    const Lenses& lenses = allowed_.lenses;
    const std::vector<Range>& ranges = lenses[0].ranges();
    return is_listed() && lenses.size() == 1 && !lenses.has_field() &&
           std::all_of(ranges.begin(), ranges.end(), [](const Range& range) { return range.is_exact(); });
  }
  const std::vector<PlacedGuard>& sites() const { return sites_; }
  /// A fixed list has tiles only if a share is asked for, since nothing else needs them.
  bool has_tiles() const { return has_tiles_; }
  const AllowedTiles& allowed() const { return allowed_; }

  /// Returns candidates that include these guards.
  std::unique_ptr<Candidates> candidates_with(const std::vector<PlacedGuard>& guards,
                                              LensChoice choice = LensChoice::any) const {
    if (is_fixed()) {
      auto listed = std::make_unique<ListedGuards>(allowed_.mesh, allowed_.lenses);
      for (const PlacedGuard& site : sites_) listed->list(site);
      return listed;
    }
    auto anywhere = std::make_unique<FreeGuards>(allowed_, choice);
    for (const PlacedGuard& guard : guards) anywhere->add(guard);
    return anywhere;
  }

 private:
  Placement placement_;
  std::vector<PlacedGuard> sites_;
  AllowedTiles allowed_;
  bool has_tiles_;
};

}  // namespace wvguard::detail
