#include "layout.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace cli {

Layout::Layout(const Panel& panel, double width) : strip_width_(width) {
  const Path& points = panel.extent;
  const auto [left, right] =
      std::minmax_element(points.begin(), points.end(), wvguard::RationalKernel::Less_x_2());
  const auto [low, high] =
      std::minmax_element(points.begin(), points.end(), wvguard::RationalKernel::Less_y_2());
  origin_ = {left->x(), low->y()};
  span_x_ =
      right->x() != left->x() ? right->x() - left->x() : std::max(high->y() - low->y(), wvguard::Rational(1));
  span_y_ = high->y() == low->y() ? span_x_ / 8 : high->y() - low->y();
  double aspect = std::clamp((span_x_ / span_y_).to_double(), 1e-9, 1e12);
  if (panel.geographic) {
    const double latitude = std::clamp(((low->y() + high->y()) / 2).to_double(), -89.0, 89.0);
    aspect *= std::cos(latitude * M_PI / 180);  // a degree of longitude shrinks towards the poles
  }

  const bool is_long = panel.terrain || (aspect > 12 && !panel.geographic);
  const int count =
      is_long ? static_cast<int>(std::clamp(static_cast<double>(points.size()) / width, 1.0, 24.0)) : 1;
  for (int i = 0; i < count; ++i) strips_.push_back({1.0 * i / count, (i + 1.0) / count, 0, 1});
  if (is_long) {
    strip_height_ = width * (count == 1 ? 0.3 : 0.13);
    stretch_ = strip_height_ * aspect / (width * count);
    if (panel.terrain || count > 1) fit_heights(panel);
  } else {
    strip_height_ = std::min(width / aspect, 0.8 * width);
    strip_width_ = strip_height_ * aspect;
    indent_ = (width - strip_width_) / 2;
  }
}

void Layout::fit_heights(const Panel& panel) {
  constexpr double margin = 0.15;
  own_heights_ = strips_.size() > 1;
  stretch_ /= 1 + 2 * margin;
  const double headroom = (panel.headroom / span_y_).to_double();
  std::vector<Pixel> units;
  for (const Point& point : panel.extent) units.push_back(to_unit(point));
  for (Strip& strip : strips_) {
    double low = 1;
    double high = 0;
    for (std::size_t i = 0; i < units.size(); ++i) {
      // The ground must show all along, but a polygon's long base would only flatten the rest.
      const Pixel& before = units[panel.terrain && i > 0 ? i - 1 : i];
      if (units[i].x < strip.left || before.x > strip.right) continue;
      low = std::min({low, before.y, units[i].y});
      high = std::max({high, before.y + headroom, units[i].y + headroom});
    }
    if (high < low) std::swap(low, high);
    if (high == low) high = low + 1;
    strip.bottom = low - margin * (high - low);
    strip.top = high + margin * (high - low);
  }
}

Pixel Layout::to_unit(const Point& point) const {
  return {((point.x() - origin_.x()) / span_x_).to_double(),
          ((point.y() - origin_.y()) / span_y_).to_double()};
}

Pixel Layout::to_page(Pixel unit, const Strip& strip) const {
  return {indent_ + (unit.x - strip.left) / (strip.right - strip.left) * strip_width_,
          (strip.top - unit.y) / (strip.top - strip.bottom) * strip_height_};
}

std::string Layout::note() const {
  std::ostringstream text;
  text.precision(3);
  if (strips_.size() > 1) text << "Left to right in " << strips_.size() << " strips. ";
  if (own_heights_) {
    text << "Each strip has its own height scale.";
  } else if (stretch_ != 1) {
    text << "Heights are drawn " << stretch_ << " times their size.";
  }
  return text.str();
}

}  // namespace cli
