// Finds room for labels, so that none hides another label or a guard. symbols.js does the same on the live
// page.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/detail/reports/panel.hpp>

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A rectangle in the picture, where y runs downwards.
struct PixelBox {
  double left, top, right, bottom;

  static PixelBox around(Pixel centre, double half_width, double half_height) {
    return {centre.x - half_width, centre.y - half_height, centre.x + half_width, centre.y + half_height};
  }
  bool meets(const PixelBox& other) const {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }
  bool holds(const PixelBox& other) const {
    return left <= other.left && other.right <= right && top <= other.top && other.bottom <= bottom;
  }
};

/// The angle is in radians, and runs clockwise in the picture.
inline Pixel stepped(Pixel from, double angle, double distance) {
  return {from.x + distance * std::cos(angle), from.y + distance * std::sin(angle)};
}

/// Something that a label names: a dot, which may have an arrow.
struct Anchor {
  Pixel at;
  std::string label;
  std::optional<double> arrow_angle{};
  /// A numbered vertex has no dot, so no other label could be taken for its own.
  bool has_dot = true;
};

/// The sizes of a guard's symbol and label, in pixels.
struct SymbolSize {
  explicit SymbolSize(double scale = 1) : radius(5.5 * scale), arrow_length(20 * scale), font(13 * scale) {}
  double radius, arrow_length, font;
};

struct PlacedLabel {
  Pixel centre;
  /// If the label is not where one would look for it, a line leads from the dot to this point.
  std::optional<Pixel> leader_end;
};

class LabelPlacer {
 public:
  /// Labels stay within the bounds, and clear of the symbols of these anchors.
  LabelPlacer(const PixelBox& bounds, const std::vector<Anchor>& anchors, SymbolSize size)
      : bounds_(bounds), size_(size) {
    const double half = 0.8 * size.radius;
    for (const Anchor& anchor : anchors) {
      take(PixelBox::around(anchor.at, half, half));
      if (anchor.has_dot) dots_[cells_under(PixelBox::around(anchor.at, 0, 0))[0]].push_back(anchor.at);
      if (anchor.arrow_angle)
        take(PixelBox::around(stepped(anchor.at, *anchor.arrow_angle, size.arrow_length / 2), half, half));
    }
  }

  /// Tries the place ahead of the arrow first, and then ever wider circles. Returns nothing if all are taken.
  std::optional<PlacedLabel> place(const Anchor& anchor) {
    constexpr int circles = 3;
    constexpr double up_and_right = -60 * radians_a_degree;
    constexpr std::array<int, 12> degrees_aside{0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180};
    // These shares of the font's size hold the bold digits of the widest common fonts.
    const double half_width = 0.38 * size_.font * static_cast<double>(anchor.label.size()) + 1;
    const double half_height = 0.6 * size_.font;
    for (int circle = 0; circle < circles; ++circle) {
      const double gap = (anchor.arrow_angle ? size_.arrow_length : size_.radius) + circle * size_.font;
      for (const int aside : degrees_aside) {
        const double angle = anchor.arrow_angle.value_or(up_and_right) + aside * radians_a_degree;
        const double to_centre =
            half_width * std::abs(std::cos(angle)) + half_height * std::abs(std::sin(angle));
        const Pixel centre = stepped(anchor.at, angle, gap + to_centre);
        const PixelBox box = PixelBox::around(centre, half_width, half_height);
        const bool needs_leader = circle > 0 || (anchor.arrow_angle && aside != 0);
        if (!is_free(box) || (!needs_leader && is_nearer_to_another(centre, anchor))) continue;
        take(box);
        return PlacedLabel{centre,
                           needs_leader ? std::optional(stepped(anchor.at, angle, gap + 2)) : std::nullopt};
      }
    }
    return std::nullopt;
  }

 private:
  using Cell = std::pair<long, long>;

  static std::vector<Cell> cells_under(const PixelBox& box) {
    const auto cell_at = [](double pixels) { return std::lround(pixels / 32); };
    std::vector<Cell> cells;
    for (long x = cell_at(box.left); x <= cell_at(box.right); ++x) {
      for (long y = cell_at(box.top); y <= cell_at(box.bottom); ++y) cells.emplace_back(x, y);
    }
    return cells;
  }

  void take(const PixelBox& box) {
    for (const Cell& cell : cells_under(box)) taken_[cell].push_back(box);
  }

  bool is_free(const PixelBox& box) {
    for (const Cell& cell : cells_under(box)) {
      for (const PixelBox& other : taken_[cell]) {
        if (box.meets(other)) return false;
      }
    }
    return bounds_.holds(box);
  }

  /// A label without a leader would be read as that of the nearest dot.
  bool is_nearer_to_another(Pixel centre, const Anchor& anchor) {
    const auto distance_to = [&](Pixel dot) { return std::hypot(dot.x - centre.x, dot.y - centre.y); };
    const double own = distance_to(anchor.at);
    for (const Cell& cell : cells_under(PixelBox::around(centre, own, own))) {
      for (const Pixel dot : dots_[cell]) {
        if (distance_to(dot) < own - 1) return true;
      }
    }
    return false;
  }

  PixelBox bounds_;
  SymbolSize size_;
  std::map<Cell, std::vector<PixelBox>> taken_;
  std::map<Cell, Pixels> dots_;
};

struct Labelling {
  SymbolSize size;
  /// Each anchor has an entry, which is empty if its label found no room.
  std::vector<std::optional<PlacedLabel>> labels;
  std::size_t missing_count = 0;
};

/// Takes the largest size at which all labels find room, or else the smallest that can be read. If even then
/// many are left over, the symbols are made smaller still, and none gets a label.
inline Labelling labelled(const std::vector<Anchor>& anchors, const PixelBox& bounds) {
  // Labels that would fill more of the picture than this hide the plan.
  constexpr double least_room_a_label = 2000;
  const double room = (bounds.right - bounds.left) * (bounds.bottom - bounds.top);
  if (room >= least_room_a_label * static_cast<double>(anchors.size())) {
    constexpr std::array<double, 3> scales{1, 0.85, 0.7};
    for (const double scale : scales) {
      Labelling result{SymbolSize(scale), {}};
      LabelPlacer placer(bounds, anchors, result.size);
      for (const Anchor& anchor : anchors)
        result.missing_count += result.labels.emplace_back(placer.place(anchor)) ? 0 : 1;
      if (result.missing_count <= (scale == scales.back() ? anchors.size() / 5 : 0)) return result;
    }
  }
  return {SymbolSize(0.4), std::vector<std::optional<PlacedLabel>>(anchors.size()), anchors.size()};
}

}  // namespace wvguard::detail
