// Pictures of results, as SVG.
#pragma once

#include <wvguard/rational.hpp>

#include <string>
#include <vector>

namespace cli {

using Point = wvguard::RationalPoint;
using Path = std::vector<Point>;

/// In drawing order.
enum class Layer {
  floor,
  seen,
  ground,
  view,
  pocket,
  triangle,
  hole,
  wall,
  dark_ground,
  base,
  chord,
  window,
  lower_window,
  upper_window,
  vertical_window,
  guard,
  added_guard,
  viewer,
  fault
};

struct Mark {
  Layer layer;
  /// The rings of an area, or one line, or one list of dots.
  std::vector<Path> paths;
};

/// One polygon or profile, with what is drawn on it.
struct Panel {
  std::string caption;
  /// What must be in the picture: the rings, or the profile.
  Path extent;
  /// Its vertices in order of number, if there are few enough to label.
  Path numbered;
  bool terrain = false;
  bool geographic = false;
  std::vector<Mark> marks;
};

std::string to_svg(const std::vector<Panel>& panels);

}  // namespace cli
