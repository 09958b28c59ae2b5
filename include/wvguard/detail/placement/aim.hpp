// Chooses a heading for a camera that stands at a known place. Doubles make the choice, and what the camera
// then sees is found exactly.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// A witness that the camera should have in its field, and how much that matters.
struct Attraction {
  const Witness* witness;
  double weight;
};

class Aim {
 public:
  /// Turns the field to hold the first attraction, and as much weight of the others as it can.
  Aim(const Mesh& mesh, const Lens& lens, const Place& place, Span<Attraction> attractions)
      : mesh_(mesh), lens_(lens), place_(place) {
    struct Direction {
      double angle;
      const Attraction* attraction;
    };
    const Rough first = towards(*attractions[0].witness);
    base_ = std::atan2(first.y, first.x);
    const double field = lens.field() + touch;
    std::vector<Direction> directions;
    for (const Attraction& attraction : attractions) {
      const Rough other = towards(*attraction.witness);
      const double angle = std::atan2(first.cross(other), first.dot(other));
      for (const double lap : {angle - 2 * half_turn, angle, angle + 2 * half_turn}) {
        if (std::abs(lap) <= field) directions.push_back({lap, &attraction});
      }
    }
    sort_by(directions,
            [](const Direction& direction) { return static_cast<std::int64_t>(direction.angle * 1e17); });
    double sum = 0;
    for (std::size_t from = 0, to = 0; from < directions.size() && directions[from].angle <= 0;
         sum -= directions[from++].attraction->weight) {
      for (; to < directions.size() && directions[to].angle - directions[from].angle <= field; ++to)
        sum += directions[to].attraction->weight;
      if (sum <= weight_) continue;
      weight_ = sum;
      right_ = {directions[from].angle, directions[from].attraction->witness};
      left_ = {directions[to - 1].angle, directions[to - 1].attraction->witness};
    }
  }

  /// Returns the total weight of the attractions in the field.
  double weight() const { return weight_; }

  /// Returns the camera with a tidy heading that keeps those attractions. If it stands on a wall, one side of
  /// its field runs along that wall where possible. Otherwise the heading is as round a number as will do.
  PlacedGuard guard() const {
    const double play = lens_.field() - (left_.first - right_.first);
    const double middle = base_ + (left_.first + right_.first) / 2;
    const bool is_on_wall = on_boundary(mesh_, place_);
    for (const bool is_right : {true, false}) {
      if (!is_on_wall) break;
      const Line wall = wall_beside(is_right);
      const Rough along = rough(wall);
      const double heading = std::atan2(along.y, along.x) + (is_right ? 1 : -1) * lens_.field() / 2;
      if (std::abs(std::remainder(heading - middle, 2 * half_turn)) <= play / 2 + touch)
        return lens_.aligned(place_, wall, is_right);
    }
    for (const double step : {45.0, 5.0, 1.0, 0.1, 0.01, 0.001}) {
      const double heading = step * std::round(middle / radians_a_degree / step);
      if (std::abs(heading * radians_a_degree - middle) < play / 4) return lens_.headed(place_, heading);
    }
    if (play > 1e-7) return lens_.headed(place_, middle / radians_a_degree);
    return lens_.aligned(place_, line_to(*right_.second), true);
  }

  /// Returns the camera with the first attraction in the middle of its field. guard() can miss that by a
  /// hair.
  PlacedGuard facing_first() const { return lens_.headed(place_, base_ / radians_a_degree); }

 private:
  /// In radians. An attraction this far beyond the field still steers the choice, since a side may pass
  /// exactly through it.
  static constexpr double touch = 1e-11;

  /// Returns the line from the camera to a witness. If they coincide, it runs the way that the witness is
  /// nudged.
  Line line_to(const Witness& witness) const {
    const Spot& eye = place_.spot;
    if (!coincide(eye, witness.at)) return {&eye, &witness.at};
    const Line edge = mesh_.line(witness.half_edge);
    return {&eye, coincide(eye, *edge.to) ? edge.from : edge.to};
  }
  Rough towards(const Witness& witness) const { return direction_of(line_to(witness)); }

  /// Returns the wall along which the right or left side of the field could run, directed away from the
  /// camera.
  Line wall_beside(bool is_right) const {
    if (is_right)
      return mesh_.line(place_.vertex != none ? mesh_.wall_from(place_.vertex) : place_.half_edge);
    return reversed(mesh_.line(place_.vertex != none ? mesh_.wall_into(place_.vertex) : place_.half_edge));
  }

  const Mesh& mesh_;
  const Lens& lens_;
  Place place_;
  double base_, weight_ = -1;                       // The base is the direction of the first attraction.
  std::pair<double, const Witness*> right_, left_;  // These are the outermost attractions in the field.
};

/// Returns a guard on the place, which is aimed at the attractions if it has a field of view.
inline PlacedGuard aimed_guard(const Mesh& mesh, const Lens& lens, const Place& place,
                               Span<Attraction> attractions) {
  return lens.has_field() ? Aim(mesh, lens, place, attractions).guard() : lens.at(place);
}

}  // namespace wvguard::detail
