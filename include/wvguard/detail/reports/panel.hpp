// What is drawn for one plan, before it is laid out in a picture.
#pragma once

#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/detail/io/units.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// What a mark stands for. That decides how it looks, and marks are drawn in this order.
enum class Ink {
  floor,
  taken_floor,
  seen,
  ground,
  target,
  left_out,
  existing_view,
  view,
  plain_view,
  too_coarse_to_detect,
  detect,
  observe,
  recognise,
  identify,
  unused_line,
  view_rim,
  plain_rim,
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
  sheet_border,
  leader,
  site,
  target_point,
  dark_point,
  speck_ring,
  existing_guard,
  guard,
  added_guard,
  viewer,
  fault
};

/// A point of a picture, where y runs downwards.
struct Pixel {
  double x, y;
};
using Pixels = std::vector<Pixel>;

/// A point of a panel's unit square, where y runs upwards. A Layout turns it into a pixel.
using SquarePoint = Pixel;
using SquarePoints = std::vector<SquarePoint>;

/// The guard that a view or a dot belongs to.
struct Owner {
  /// This stands beside its dot.
  std::string label{};
  /// Guards that are few have a colour each, by this number. The others share one.
  std::optional<std::size_t> colour{};
  std::string tooltip{};
  /// If it has a heading, this is a step that way in the panel's unit square.
  std::optional<SquarePoint> ahead{};
};

struct Mark {
  Ink ink;
  /// The rings of an area, or some lines, or one list of dots.
  std::vector<SquarePoints> paths;
  Owner owner;
};

/// Returns whether the mark is the dot of one guard, with a label.
inline bool is_guard(const Mark& mark) {
  return (mark.ink == Ink::guard || mark.ink == Ink::existing_guard) && !mark.owner.label.empty();
}

/// A panel keeps all points in the unit square round its extent. They are scaled to that exactly, so that
/// neither huge nor nearly equal numbers lose digits.
struct Panel {
  /// These points must be in the picture, and there is at least one.
  explicit Panel(const Points& shown) : low(shown[0]), high(shown[0]) {
    for (const RationalPoint& point : shown) stretch_box(point, low, high);
    width = high.x() != low.x() ? high.x() - low.x() : std::max(high.y() - low.y(), Rational(1));
    height = high.y() != low.y() ? high.y() - low.y() : width / 8;
    extent = scaled(shown);
    const auto fits = [](const Rational& start, const Rational& size) {
      return std::isnormal(size.to_double() * size.to_double()) && CGAL::abs(start) < size * 1e10;
    };
    fits_doubles = fits(low.x(), width) && fits(low.y(), height);
  }

  SquarePoints scaled(const Points& points) const {
    SquarePoints in_square;
    for (const RationalPoint& p : points)
      in_square.push_back(
          {((p.x() - low.x()) / width).to_double(), ((p.y() - low.y()) / height).to_double()});
    return in_square;
  }

  void draw(Ink ink, const std::vector<Points>& paths, const Owner& owner = {}) {
    Mark& mark = marks.emplace_back(Mark{ink, {}, owner});
    for (const Points& path : paths) mark.paths.push_back(scaled(path));
  }

  /// Points that are rounded already need no exact scaling, which would take most of the time.
  SquarePoints scaled_roughly(const std::vector<RoundedPoint>& points) const {
    const SquarePoint origin{low.x().to_double(), low.y().to_double()};
    const SquarePoint size{width.to_double(), height.to_double()};
    SquarePoints in_square;
    for (const RoundedPoint& p : points)
      in_square.push_back({(p.x() - origin.x) / size.x, (p.y() - origin.y) / size.y});
    return in_square;
  }

  void draw_rounded(Ink ink, const std::vector<RoundedPoint>& path, const Owner& owner = {}) {
    if (fits_doubles) marks.push_back({ink, {scaled_roughly(path)}, owner});
  }

  /// Returns how many times as wide as high it truly is. A degree of longitude is shorter than one of
  /// latitude, and a profile may have kilometres against metres.
  double aspect() const {
    const Rational x_scale = units.x && units.y ? *units.x / *units.y : 1;
    return std::clamp((width * x_scale / height).to_double(), 1e-9, 1e12);
  }

  RationalPoint low, high;
  Rational width, height;
  /// Whether doubles can tell its points apart. If not, what is rounded cannot be drawn.
  bool fits_doubles;
  Units units;
  SquarePoints extent;
  /// The vertices in order of number, if they are few enough to label.
  SquarePoints numbered;
  std::vector<Mark> marks;
  std::string caption;
  bool is_terrain = false, is_geographic = false;
  /// If this is set, a long floor keeps its proportions, so that shapes and headings stay true.
  bool keeps_scale = false;
  /// Whether some marks reach beyond the extent, and must be cut off there.
  bool overflows = false;
  /// The room that masts need above the extent, as a share of its height.
  double headroom = 0;
};

}  // namespace wvguard::detail
