// What is drawn for one plan, before it is laid out on a page.
#pragma once

#include <wvguard/detail/geometry/ring_locator.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// What a mark stands for. That decides how it looks, and marks are drawn in this order.
enum class Ink {
  left_out,
  floor,
  unused_line,
  seen,
  ground,
  target,
  existing_view,
  view,
  too_coarse_to_detect,
  detect,
  observe,
  recognise,
  identify,
  view_rim,
  target_rim,
  forbidden,
  pocket,
  triangle,
  hole,
  dark,
  wall,
  bridge,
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
  /// The number gives it its colour and its label.
  std::optional<std::size_t> number{};
  std::string tooltip{};
};

struct Pixel {
  double x, y;
};
using Pixels = std::vector<Pixel>;

struct Mark {
  Ink ink;
  /// The rings of an area, or some lines, or one list of dots.
  std::vector<Pixels> paths;
  Owner owner;
};

/// It keeps all points in the unit square round its extent. They are scaled to that exactly, so that neither
/// huge nor nearly equal numbers lose digits.
struct Panel {
  /// These points must be in the picture, and there is at least one.
  explicit Panel(const Points& shown) : low(shown[0]), high(shown[0]) {
    for (const RationalPoint& point : shown) stretch_box(point, low, high);
    width = high.x() != low.x() ? high.x() - low.x() : std::max(high.y() - low.y(), Rational(1));
    height = high.y() != low.y() ? high.y() - low.y() : width / 8;
    extent = scaled(shown);
  }

  Pixels scaled(const Points& points) const {
    Pixels pixels;
    for (const RationalPoint& p : points)
      pixels.push_back({((p.x() - low.x()) / width).to_double(), ((p.y() - low.y()) / height).to_double()});
    return pixels;
  }

  void draw(Ink ink, const std::vector<Points>& paths, const Owner& owner = {}) {
    Mark& mark = marks.emplace_back(Mark{ink, {}, owner});
    for (const Points& path : paths) mark.paths.push_back(scaled(path));
  }

  /// Points that are rounded already need no exact scaling, which would take most of the time.
  void draw_rounded(Ink ink, const std::vector<RoundedPoint>& path, const Owner& owner = {}) {
    const Pixel origin{low.x().to_double(), low.y().to_double()};
    const Pixel size{width.to_double(), height.to_double()};
    Pixels& pixels = marks.emplace_back(Mark{ink, {{}}, owner}).paths[0];
    for (const RoundedPoint& p : path)
      pixels.push_back({(p.x() - origin.x) / size.x, (p.y() - origin.y) / size.y});
  }

  RationalPoint low, high;
  Rational width, height;
  Pixels extent;
  /// The vertices in order of number, if they are few enough to label.
  Pixels numbered;
  std::vector<Mark> marks;
  std::string caption;
  bool is_terrain = false, is_geographic = false;
  /// Whether some marks reach beyond the extent, and must be cut off there.
  bool overflows = false;
  /// The room that masts need above the extent, as a share of its height.
  double headroom = 0;
};

}  // namespace wvguard::detail
