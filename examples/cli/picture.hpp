// Pictures of results, as SVG.
#pragma once

#include <wvguard/rational.hpp>

#include <optional>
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
  target,
  existing_view,
  view,
  forbidden,
  pocket,
  triangle,
  hole,
  dark,
  wall,
  target_line,
  dark_line,
  mast,
  base,
  chord,
  window,
  lower_window,
  upper_window,
  vertical_window,
  site,
  target_point,
  dark_point,
  existing_guard,
  guard,
  added_guard,
  viewer,
  fault
};

/// The guard that a view or a dot belongs to.
struct Owner {
  /// Gives it its colour and its label.
  std::optional<std::size_t> number{};
  std::string tooltip{};
};

struct Mark {
  Layer layer;
  /// The rings of an area, or some lines, or one list of dots.
  std::vector<Path> paths;
  Owner owner{};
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
  /// Above the extent, for masts.
  wvguard::Rational headroom = 0;
};

std::string to_svg(const std::vector<Panel>& panels);

}  // namespace cli
