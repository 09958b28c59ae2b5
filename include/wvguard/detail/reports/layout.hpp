// Decides where a panel's points land in the picture.
#pragma once

#include <wvguard/detail/reports/panel.hpp>
#include <wvguard/detail/reports/words.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace wvguard::detail {

/// A long, low shape is stretched upwards. If it has many vertices, it is also broken into strips like lines
/// of text. One that must keep its scale is only broken. A tall, narrow shape is broken into strips that
/// stand side by side.
class Layout {
 public:
  /// The part of the panel's unit square that one strip shows.
  struct Strip {
    double left, right, bottom, top;

    bool holds(SquarePoint point) const { return may_show({&point, &point + 1}); }
    /// Returns false if all the points lie beyond one and the same side.
    bool may_show(Span<SquarePoint> points) const {
      const auto all = [&](const auto& is_beyond) {
        return std::all_of(points.begin(), points.end(), is_beyond);
      };
      return !all([&](SquarePoint p) { return p.x < left; }) &&
             !all([&](SquarePoint p) { return p.x > right; }) &&
             !all([&](SquarePoint p) { return p.y < bottom; }) &&
             !all([&](SquarePoint p) { return p.y > top; });
    }
  };

  Layout(const Panel& panel, double width, double most_strips = 24)
      : width_(width), strip_width_(width), is_terrain_(panel.is_terrain) {
    const double aspect = panel.aspect();
    if (!panel.is_terrain && aspect < 1.0 / 12) {
      break_into_columns(aspect);
      return;
    }
    const bool is_long = panel.is_terrain || (aspect > 12 && !panel.is_geographic);
    const bool keeps_scale = panel.keeps_scale && !panel.is_terrain;
    const double wanted =
        keeps_scale ? std::ceil(aspect / 12) : static_cast<double>(panel.extent.size()) / width;
    const int count = is_long ? static_cast<int>(std::clamp(wanted, 1.0, most_strips)) : 1;
    for (int i = 0; i < count; ++i) strips_.push_back({1.0 * i / count, (i + 1.0) / count, 0, 1});
    if (is_long && keeps_scale) {
      strip_height_ = width * count / aspect;
    } else if (is_long) {
      strip_height_ = width * (count == 1 ? 0.3 : 0.13);
      stretch_ = strip_height_ * aspect / (width * count);
      if (panel.is_terrain || count > 1) fit_heights(panel);
    } else {
      strip_height_ = std::min(width / aspect, 0.8 * width);
      strip_width_ = strip_height_ * aspect;
      indent_ = (width - strip_width_) / 2;
    }
  }

  /// Shows one part of the panel, as large as the size allows. Only a terrain is stretched.
  Layout(const Panel& panel, Pixel size, const Strip& part)
      : width_(size.x), strip_width_(size.x), is_terrain_(panel.is_terrain), strips_{part} {
    const double aspect = panel.aspect() * (part.right - part.left);
    if (panel.is_terrain) {
      strip_height_ = 0.2 * size.x;
      stretch_ = strip_height_ * aspect / size.x;
      fit_heights(panel);
      return;
    }
    strip_height_ = std::min(size.y, size.x * (part.top - part.bottom) / aspect);
    strip_width_ = strip_height_ * aspect / (part.top - part.bottom);
    // The picture is cut off at its own width. So the part must be just as wide, if more lies beside it.
    if (part.left > 0 || part.right < 1) width_ = strip_width_;
    indent_ = (width_ - strip_width_) / 2;
  }

  /// The result is relative to the strip's top left corner.
  Pixel to_picture(SquarePoint point, const Strip& strip) const {
    return {indent_ + (point.x - strip.left) / (strip.right - strip.left) * strip_width_,
            (strip.top - point.y) / (strip.top - strip.bottom) * strip_height_};
  }

  /// Returns the direction in which a step in the unit square runs in the picture.
  double angle_of(SquarePoint step, const Strip& strip) const {
    return std::atan2(-step.y * strip_height_ / (strip.top - strip.bottom), step.x * panel_width());
  }

  double width() const { return width_; }
  /// Returns the room that one strip has across.
  double width_for_strip() const {
    return has_columns_ ? width_ / static_cast<double>(strips_.size()) : width_;
  }
  /// Returns the top left corner of a strip, relative to that of the first.
  Pixel corner_of(std::size_t strip) const {
    const auto before = static_cast<double>(strip);
    return has_columns_ ? Pixel{before * width_for_strip(), 0}
                        : Pixel{0, before * (strip_height_ + strip_gap())};
  }
  /// Returns how many pixels wide the whole panel would be, in one piece.
  double panel_width() const { return strip_width_ / (strips_[0].right - strips_[0].left); }
  bool is_stretched() const { return stretch_ != 1; }
  const std::vector<Strip>& strips() const { return strips_; }
  /// Strips at their true scale may be very low, so their labels need the room between them.
  double strip_gap() const { return strips_.size() > 1 && !is_stretched() ? 48 : 14; }
  double strip_height() const { return strip_height_; }

  /// Says how the shape was stretched or broken. It is empty if it was not.
  std::string note() const {
    std::string text = strips_.size() > 1 ? (has_columns_ ? "Top to bottom in " : "Left to right in ") +
                                                std::to_string(strips_.size()) + " strips. "
                                          : "";
    if (own_heights_) return text + "Each strip has its own height scale.";
    return stretch_ == 1 ? text
                         : text + (is_terrain_ ? "Heights" : "Lengths along y") + " are drawn " +
                               words_for(stretch_, 3) + " times their size.";
  }

 private:
  /// More columns show the shape larger, until it takes half of their width. The rest is for labels.
  void break_into_columns(double aspect) {
    constexpr double least_column_width = 110;
    strip_height_ = 0.8 * width_;
    const double most =
        std::min(std::sqrt(width_ / (2 * strip_height_ * aspect)), width_ / least_column_width);
    const int count = std::max(1, static_cast<int>(most));
    for (int i = count; i > 0; --i) strips_.push_back({0, 1, (i - 1.0) / count, 1.0 * i / count});
    has_columns_ = true;
    strip_width_ = strip_height_ * count * aspect;
    indent_ = (width_for_strip() - strip_width_) / 2;
  }

  void fit_heights(const Panel& panel) {
    constexpr double margin = 0.15;
    own_heights_ = strips_.size() > 1;
    const SquarePoints& points = panel.extent;
    for (Strip& strip : strips_) {
      double low = 1;
      double high = 0;
      for (std::size_t i = 0; i < points.size(); ++i) {
        // The ground must show all along, but a polygon's long base would only flatten the rest.
        const SquarePoint& before = points[panel.is_terrain && i > 0 ? i - 1 : i];
        if (points[i].x < strip.left || before.x > strip.right) continue;
        low = std::min({low, before.y, points[i].y});
        high = std::max({high, before.y + panel.headroom, points[i].y + panel.headroom});
      }
      for (const Mark& mark : panel.marks) {
        if (!is_guard(mark)) continue;
        const SquarePoint& guard = mark.paths[0][0];
        if (guard.x >= strip.left && guard.x <= strip.right) high = std::max(high, guard.y);
      }
      if (high < low) std::swap(low, high);
      if (high == low) high = low + 1;
      strip.bottom = low - margin * (high - low);
      strip.top = high + margin * (high - low);
    }
    stretch_ /= strips_[0].top - strips_[0].bottom;
  }

  double width_, indent_ = 0, strip_width_, strip_height_ = 0, stretch_ = 1;
  bool is_terrain_, own_heights_ = false, has_columns_ = false;
  std::vector<Strip> strips_;
};

}  // namespace wvguard::detail
