// The exact change of scale and origin that spreads a polygon over the working grid.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/geometry/spot.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// working = input * scale - offset. Where a common denominator fits, every vertex lands on the grid.
class Frame {
 public:
  explicit Frame(const std::vector<InputPoint>& points) {
    if (std::all_of(points.begin(), points.end(), is_machine_integer)) {
      fit_machine_integers(points);
    } else {
      fit_rationals(points);
    }
  }

  /// Empty if the point lies so far out that it leaves the grid.
  std::optional<Spot> to_spot(const InputPoint& point) const {
    if (shift_ && is_machine_integer(point)) {
      const std::int64_t x = static_cast<std::int64_t>(point.x) - origin_.x;
      const std::int64_t y = static_cast<std::int64_t>(point.y) - origin_.y;
      if (std::min(x, y) < 0 || std::max(x, y) > (grid_size >> *shift_)) return std::nullopt;
      return Spot{x << *shift_, y << *shift_, nullptr};
    }
    const RationalPoint given = exact(point);
    const Rational x = given.x() * scale_ - offset_.x();
    const Rational y = given.y() * scale_ - offset_.y();
    if (std::min(x, y) < 0 || std::max(x, y) > static_cast<long>(grid_size)) return std::nullopt;
    return spot_at({x, y});
  }

  RationalPoint to_input(const RationalPoint& working) const {
    return {(working.x() + offset_.x()) / scale_, (working.y() + offset_.y()) / scale_};
  }

  Rational to_input_area(const Rational& working) const { return working / (scale_ * scale_); }

 private:
  static constexpr std::int64_t grid_size = std::int64_t{1} << grid_bits;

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

  /// That of all points if it fits the grid. Otherwise that of the first few, which leaves room to spare:
  /// in a mended floor those are the drawn vertices, and the rest are crossings.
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

  Rational scale_;
  RationalPoint offset_;
  std::optional<int> shift_;  // set when all vertices are machine integers: scale is 2^shift
  Spot origin_;               // then the offset, in input units
};

}  // namespace wvguard::detail
