// Measures a plan with and without its stray shapes, to choose a thickness for walls that are drawn as lines.
#pragma once

#include <wvguard/detail/geometry/input_rings.hpp>
#include <wvguard/errors.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

class PlanSize {
 public:
  /// The plan must have a point.
  explicit PlanSize(const InputRings& input) : low_(exact(input.points().front())), high_(low_) {
    constexpr std::size_t enough_points_to_tell_strays = 100;
    for (const InputPoint& point : input.points()) stretch_box(exact(point), low_, high_);
    without_strays_ = whole_ = std::max(high_.x() - low_.x(), high_.y() - low_.y());
    if (input.points().size() < enough_points_to_tell_strays) return;
    const double bulk = std::max(span_of_bulk(input, 0), span_of_bulk(input, 1));
    if (bulk > 0 && bulk < whole_.to_double()) without_strays_ = bulk;
  }

  /// Beyond this limit, machine numbers cannot tell the other points apart, and every step is very slow.
  void require_no_absurd_stray() const {
    if (whole_ > without_strays_ * 1e15)
      throw BadFloor("the plan reaches from " + describe(low_) + " to " + describe(high_) +
                     ", past the limit of 1e15 times the size of most of it; remove the stray shapes");
  }

  /// Returns about a thousandth of the size. Stray shapes do not count if they would give walls that bury
  /// the rest of the plan.
  Rational default_wall_thickness() const {
    const Rational thickness = decade_of(whole_ / 1000);
    return thickness > without_strays_ / 10 ? decade_of(without_strays_ / 1000) : thickness;
  }

 private:
  /// Returns the span along an axis, without the tenth of the plan that lies furthest out on each side. Every
  /// ring counts the same, so that the many points of a small circle do not outweigh the room round it.
  static double span_of_bulk(const InputRings& input, int axis) {
    constexpr std::size_t samples_a_ring = 8;
    std::vector<double> samples;
    for (std::size_t ring = 0; ring + 1 < input.starts().size(); ++ring) {
      const std::size_t first = input.starts()[ring];
      const std::size_t count = input.starts()[ring + 1] - first;
      for (std::size_t i = 0; i < samples_a_ring && count > 0; ++i) {
        const InputPoint& point = input.points()[first + i * count / samples_a_ring];
        // Rounding to the nearest instead could change the default thickness of walls, and so spoil saved
        // guards.
        samples.push_back(point.rational ? (*point.rational)[axis].to_double()
                          : axis == 0    ? point.x
                                         : point.y);
      }
    }
    std::sort(samples.begin(), samples.end());
    const std::size_t tenth = samples.size() / 10;
    return samples[samples.size() - 1 - tenth] - samples[tenth];
  }

  RationalPoint low_, high_;
  Rational whole_, without_strays_;
};

}  // namespace wvguard::detail
