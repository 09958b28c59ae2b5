// The exact change of scale and origin that spreads a polygon over the working grid.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/geometry/machine_frame.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The map is: working = input * stretch * scale - offset. If the vertices have a common denominator that is
/// small enough, the scale includes it, and every vertex lands on the grid.
class Frame {
 public:
  explicit Frame(const std::vector<InputPoint>& points) {
    if (std::all_of(points.begin(), points.end(), is_machine_integer)) {
      fit_machine_integers(points);
    } else {
      fit_rationals(points);
    }
    machine_ = MachineFrame::of(scale_, offset_);
  }

  /// Lengths are those of the input after its axes are stretched.
  Frame(std::vector<InputPoint> points, const Vector& stretch) : stretch_(stretch) {
    for (InputPoint& point : points) point.rational = CGAL::ORIGIN + stretched(exact(point) - CGAL::ORIGIN);
    fit_rationals(points);
  }

  /// Returns nothing if the point lies so far out that it leaves the grid.
  std::optional<Spot> to_spot(const InputPoint& point) const {
    if (shift_ && is_machine_integer(point)) {
      const std::int64_t x = static_cast<std::int64_t>(point.x) - origin_.x;
      const std::int64_t y = static_cast<std::int64_t>(point.y) - origin_.y;
      if (std::min(x, y) < 0 || std::max(x, y) > (grid_size >> *shift_)) return std::nullopt;
      return Spot{x << *shift_, y << *shift_, nullptr};
    }
    if (Spot spot; !point.rational && machine_ && machine_->to_spot(point, spot)) return spot;
    const RationalPoint at = to_working(exact(point));
    if (std::min(at.x(), at.y()) < 0 || std::max(at.x(), at.y()) > static_cast<long>(grid_size))
      return std::nullopt;
    return spot_at(at);
  }

  Vector to_working(const Vector& given) const { return stretched(given) * scale_; }
  RationalPoint to_working(const RationalPoint& given) const {
    const Vector scaled = to_working(Vector(given.x(), given.y()));
    return {scaled.x() - offset_.x(), scaled.y() - offset_.y()};
  }
  Rational to_working_length(const Rational& given) const { return given * scale_; }

  /// Returns where two lines cross, in the caller's coordinates. Returns nothing unless machine integers can
  /// do most of that work.
  std::optional<RationalPoint> quick_crossing(const Line& line, const Line& other) const {
    if (!machine_ || !is_on_grid(line) || !is_on_grid(other)) return std::nullopt;
    return machine_->crossing(line, other);
  }

  Vector to_input(const Vector& working) const {
    return stretch_ ? Vector(working.x() / scale_ / stretch_->x(), working.y() / scale_ / stretch_->y())
                    : working / scale_;
  }

  RationalPoint to_input(const RationalPoint& working) const {
    return CGAL::ORIGIN + to_input(Vector(working.x() + offset_.x(), working.y() + offset_.y()));
  }

  Rational to_input_area(const Rational& working) const { return working / (scale_ * scale_); }

 private:
  static constexpr std::int64_t grid_size = std::int64_t{1} << grid_bits;

  Vector stretched(const Vector& v) const {
    return stretch_ ? Vector(v.x() * stretch_->x(), v.y() * stretch_->y()) : v;
  }

  static bool is_machine_integer(const InputPoint& point) {
    const auto fits = [](double value) {
      return std::abs(value) <= 0x1p53 && static_cast<double>(static_cast<std::int64_t>(value)) == value;
    };
    return !point.rational && fits(point.x) && fits(point.y);
  }

  void fit_machine_integers(const std::vector<InputPoint>& points) {
    CGAL::Bbox_2 box;
    for (const InputPoint& point : points) box += CGAL::Bbox_2(point.x, point.y, point.x, point.y);
    origin_ = {static_cast<std::int64_t>(box.xmin()), static_cast<std::int64_t>(box.ymin()), nullptr};
    shift_ = grid_bits - 1 - std::ilogb(std::max({box.xmax() - box.xmin(), box.ymax() - box.ymin(), 1.0}));
    scale_ = power_of_two(*shift_);
    offset_ = {Rational(box.xmin()) * scale_, Rational(box.ymin()) * scale_};
  }

  /// Returns the common denominator of all points, if that fits the grid. Otherwise it takes only the first
  /// points, and leaves room to spare. In a floor from parts those are the drawn vertices, and the later ones
  /// are crossings.
  static Integer common_denominator(const std::vector<InputPoint>& points, const Rational& extent) {
    constexpr int spare_bits = 16;
    Integer all(1);
    Integer first_few(1);
    for (const InputPoint& given : points) {
      const RationalPoint point = exact(given);
      for (const Rational* coordinate : {&point.x(), &point.y()}) {
        if (mpz_divisible_p(all.mpz(), mpq_denref(coordinate->mpq())) != 0) continue;
        mpz_lcm(all.mpz(), all.mpz(), mpq_denref(coordinate->mpq()));
        const int bits = magnitude(extent * all);
        if (bits >= grid_bits) return first_few;
        if (bits < grid_bits - spare_bits) first_few = Integer(all.mpz());
      }
    }
    return all;
  }

  void fit_rationals(const std::vector<InputPoint>& points) {
    RationalPoint low = exact(points.front());
    RationalPoint high = low;
    for (const InputPoint& point : points) stretch_box(exact(point), low, high);
    Rational extent = std::max(high.x() - low.x(), high.y() - low.y());
    if (extent == 0) extent = 1;
    const Rational unit = common_denominator(points, extent);
    scale_ = unit * power_of_two(grid_bits - 1 - magnitude(extent * unit));
    offset_ = {Rational(floor_of(low.x() * scale_)), Rational(floor_of(low.y() * scale_))};
  }

  std::optional<Vector> stretch_;
  std::optional<MachineFrame> machine_;
  Rational scale_;
  RationalPoint offset_;
  std::optional<int> shift_;  // It is set if all vertices are machine integers. The scale is then 2^shift.
  Spot origin_;               // This is then the offset, in the input's units.
};

/// Maps working coordinates back to the caller's in doubles, for corners that are rounded anyway.
class RoughFrame {
 public:
  explicit RoughFrame(const Frame& frame) {
    const RationalPoint origin = frame.to_input(RationalPoint(0, 0));
    const Vector unit = frame.to_input(Vector(power_of_two(grid_bits), power_of_two(grid_bits)));
    origin_ = {origin.x().to_double(), origin.y().to_double()};
    unit_ = {unit.x().to_double(), unit.y().to_double()};
  }

  RoundedPoint to_input(double x, double y) const {
    return {origin_.x() + x * 0x1p-60 * unit_.x(), origin_.y() + y * 0x1p-60 * unit_.y()};
  }

 private:
  RoundedPoint origin_, unit_;
};

}  // namespace wvguard::detail
