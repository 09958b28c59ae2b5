// What each camera of a plan is needed for. The page shows this. The shares are rounded, and the verdict
// does not depend on them.
#pragma once

#include <wvguard/rational.hpp>

#include <array>
#include <vector>

namespace wvguard::detail {

/// A straight part of a wall, of the ground or of a target line. A target point has two equal ends.
struct TargetSegment {
  RoundedPoint from, to;
  /// `times` cameras must see it with `density` pixels a metre. A density of zero asks for none.
  int times;
  double density;
};

/// The part of one TargetSegment between two shares of its length.
struct SeenStretch {
  int segment;
  double from, to;
};

struct Duty {
  /// These shares of the targets' points, lines and areas go dark without the camera.
  std::array<double, 3> share_lost{};
  /// It is false only if it is certain that nothing goes dark without the camera.
  bool is_needed = false;
  /// These are the parts of the segments that the camera sees. Its rounded view cannot tell that, since a
  /// wall lies just on its rim.
  std::vector<SeenStretch> stretches{};
};

struct Duties {
  std::vector<Duty> of_cameras;
  std::vector<TargetSegment> segments{};
  /// The number of target points, and the area of the target polygons in the caller's coordinates.
  double point_count = 0, area = 0;
  /// The highest dimension of any target.
  int dimension = 0;
};

}  // namespace wvguard::detail
