// What planning and verifying cameras return. K is always an exact kernel.
#pragma once

#include <wvguard/requirements.hpp>

#include <cstddef>
#include <vector>

namespace wvguard {

struct Coverage {
  /// Whether all that was asked is seen: the share, if one was asked. Decided exactly.
  bool covered = false;
  /// Whether no target is dark where it meets a wall.
  bool walls_covered = false;
  /// Rounded down. It is 1 only if nothing is dark.
  double seen_share = 0;
  /// What stays dark, in pieces and rounded: polygons, segments of two points, and single points.
  std::vector<std::vector<RoundedPoint>> unseen;
  /// Sites, existing cameras and target points that lie outside the floor, and were left out.
  std::vector<RationalPoint> outside;
  /// Positions, in the cameras given to verify_cameras(), of those that are forbidden or on no site.
  std::vector<std::size_t> misplaced{};
};

template <class K>
struct CameraPlan {
  /// The new ones. In order of vertex number, then those off the vertices.
  std::vector<Camera<K>> cameras;
  /// Proven: no fewer new cameras see as much, wherever they are allowed to stand and however they turn.
  std::size_t lower_bound = 0;
  /// Whether they meet the bound, and see all that was asked or can be seen.
  bool optimal = false;
  bool stopped_early = false;
  Coverage coverage;
};

}  // namespace wvguard
