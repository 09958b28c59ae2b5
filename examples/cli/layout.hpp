// Where a panel's points land on the page.
#pragma once

#include "picture.hpp"

#include <string>
#include <vector>

namespace cli {

struct Pixel {
  double x, y;
};

/// A long, low shape is stretched upwards and, if it has many vertices, broken into strips like lines of
/// text.
class Layout {
 public:
  /// Shows the unit coordinates from `left` to `right` and from `bottom` to `top`.
  struct Strip {
    double left, right, bottom, top;
  };

  Layout(const Panel& panel, double width);

  /// Scaled exactly to the unit square first, so that neither huge nor nearly equal numbers lose digits.
  Pixel to_unit(const Point& point) const;
  /// Relative to the strip's top left corner.
  Pixel to_page(Pixel unit, const Strip& strip) const;

  const std::vector<Strip>& strips() const { return strips_; }
  double strip_height() const { return strip_height_; }
  /// How the shape was stretched or broken; empty if it was not.
  std::string note() const;

 private:
  void fit_heights(const Panel& panel);

  Point origin_;
  wvguard::Rational span_x_, span_y_;
  double indent_ = 0, strip_width_, strip_height_ = 0, stretch_ = 1;
  bool own_heights_ = false;
  std::vector<Strip> strips_;
};

}  // namespace cli
