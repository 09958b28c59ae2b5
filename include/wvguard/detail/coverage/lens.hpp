// A guard sees all that no wall hides, within its range and its field of view. The lens holds those two
// limits, and what the guard costs.
#pragma once

#include <wvguard/detail/coverage/range.hpp>
#include <wvguard/detail/coverage/witness.hpp>
#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/detail/support/cost.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

inline constexpr double half_turn = 180 * radians_a_degree;

/// A field of view. It runs counterclockwise from the ray through `right` to the ray through `left`.
struct SectorRays {
  Spot right, left;
  bool is_reflex;
};

class Lens;

/// A guard or a camera, at a place in the mesh.
struct PlacedGuard {
  Place place;
  /// It is null if the guard sees all round.
  std::shared_ptr<const SectorRays> sector{};
  /// Its column, if the candidates are a fixed list.
  int column = none;
  /// It is null only for the guards of the paper, which stand on vertices and have no limits.
  const Lens* lens = nullptr;
};

/// Guards point to their lens, so it must outlive them.
class Lens {
 public:
  /// This lens sees all round, and has no range.
  Lens() : Lens({Range()}, 360) {}
  /// It takes one range for each grade of target, and none may be longer than the first. The field is more
  /// than 0 and at most 360 degrees. `model` is its index in the caller's catalogue, if there is one.
  Lens(std::vector<Range> ranges, double degrees, Cost cost = 1, int model = none)
      : ranges_(std::move(ranges)),
        degrees_(degrees),
        turn_(direction_at(is_exact(degrees) ? degrees : degrees - 2 * inwards)),
        heading_step_(std::pow(10, std::floor(std::log10(std::min(degrees, 90.0) / 300)))),
        cost_(cost),
        model_(model) {}

  Cost cost() const { return cost_; }
  int model() const { return model_; }
  /// Returns how far it sees a target of this grade. By default that is the longest of its ranges.
  const Range& range(int grade = 0) const { return ranges_[grade]; }
  const std::vector<Range>& ranges() const { return ranges_; }
  bool has_field() const { return degrees_ < 360; }
  /// Returns the field in radians.
  double field() const { return degrees_ * radians_a_degree; }
  double degrees() const { return degrees_; }

  /// Most angles have no exact direction, so a sector is a hair narrower than the field. The range may be a
  /// hair too short, too. Returns whether the witness may lie in such a hair.
  bool may_have_rounded_off(const PlacedGuard& guard, const Witness& witness) const {
    const Spot& eye = guard.place.spot;
    const Spot& point = witness.at;
    const Range& own = range(witness.grade);
    if (!own.is_exact() && own.may_reach(eye, point) && !own.reaches(eye, point)) return true;
    if (!guard.sector) return false;
    const Rough arm = rough({&eye, &point});
    const auto is_beside = [&](const Spot& end) {
      const Rough along = rough({&eye, &end}) * (1 / rough({&eye, &end}).length());
      const double hair = widest_narrowing * radians_a_degree * arm.length() + rough_error;
      if (along.dot(arm) <= -hair || std::abs(along.cross(arm)) >= hair) return false;
      // A side at a multiple of 45 degrees is exact.
      const Vector exactly = exact(end) - exact(eye);
      return exactly.x() != 0 && exactly.y() != 0 && CGAL::abs(exactly.x()) != CGAL::abs(exactly.y());
    };
    return is_beside(guard.sector->right) || is_beside(guard.sector->left);
  }

  /// Returns a guard without a sector, which sees all round whatever the field is.
  PlacedGuard at(const Place& place) const { return {place, nullptr, none, this}; }

  PlacedGuard between(const Place& place, const Vector& right, const Vector& left) const {
    return with_sector(place, {spot_towards(place.spot, right), spot_towards(place.spot, left),
                               CGAL::determinant(right, left) < 0});
  }

  /// Returns a guard with one side of its field exactly along a direction. The other side is rounded inwards.
  PlacedGuard aligned(const Place& place, const Vector& side, bool is_right) const {
    const Vector turn = vector_of(turn_);
    const Rational sine = is_right ? turn.y() : -turn.y();
    const Vector other(side.x() * turn.x() - side.y() * sine, side.x() * sine + side.y() * turn.x());
    return is_right ? between(place, side, other) : between(place, other, side);
  }

  PlacedGuard aligned(const Place& place, const Line& side, bool is_right) const {
    if (!is_on_grid(side)) return aligned(place, exact(*side.to) - exact(*side.from), is_right);
    return aligned(place, Step{side.to->x - side.from->x, side.to->y - side.from->y}, is_right);
  }

  /// Returns a guard with the middle of its field at so many degrees from the x-axis.
  PlacedGuard headed(const Place& place, double heading) const {
    const double right = heading - degrees_ / 2;
    if (is_exact(right) || is_exact(degrees_)) return aligned(place, direction_at(right), true);
    const double left = heading + degrees_ / 2;
    return is_exact(left) ? aligned(place, direction_at(left), false)
                          : aligned(place, direction_at(right + inwards), true);
  }

  /// Does the same, with the heading rounded to a number that is easy to set, as finely as this field needs.
  PlacedGuard roundly_headed(const Place& place, double heading) const {
    return headed(place, heading_step_ * std::round(heading / heading_step_));
  }

  /// Returns the heading in degrees, from 0 to below 360, rounded to eight decimals.
  double heading_of(const PlacedGuard& guard) const {
    const Rough right = rough({&guard.place.spot, &guard.sector->right});
    const double heading = std::atan2(right.y, right.x) / radians_a_degree + degrees_ / 2 + 360;
    return std::fmod(std::round(heading * 1e8), 360e8) / 1e8;
  }

  /// Whether a saved sector is this field, turned to this heading.
  bool could_have(const PlacedGuard& guard, double heading) const {
    const Spot& eye = guard.place.spot;
    const Vector right = exact(guard.sector->right) - exact(eye);
    const Vector left = exact(guard.sector->left) - exact(eye);
    const Vector turn(right * left, CGAL::determinant(right, left));
    const double width =
        std::fmod(std::atan2(turn.y().to_double(), turn.x().to_double()) / radians_a_degree + 360, 360);
    const bool is_within = is_exact(degrees_) ? turn.direction() == vector_of(turn_).direction()
                                              : width < degrees_ - inwards / 2 && width > degrees_ - 1e-6;
    return is_within && std::abs(std::remainder(heading - heading_of(guard), 360)) < 1e-6;
  }

  /// Fields are at least this many degrees, so that rounding leaves them some width.
  static constexpr double narrowest = 1e-3;

 private:
  /// A rounded side is turned inwards by so many degrees, which is ten times the error of direction_at().
  static constexpr double inwards = 1e-9;
  /// No side of a sector, even a saved one, is more degrees than this from where its heading puts it.
  static constexpr double widest_narrowing = 4e-6;

  static bool is_exact(double degrees) { return std::fmod(degrees, 45) == 0; }

  /// A direction in whole numbers.
  struct Step {
    std::int64_t x, y;
  };
  static Vector vector_of(Step step) {
    return {Rational(static_cast<long>(step.x)), Rational(static_cast<long>(step.y))};
  }

  /// Directions a quarter turn apart are rounded alike.
  static Step direction_at(double degrees) {
    const double quarters = std::floor(degrees / 90);
    const double rest = degrees - 90 * quarters;
    const auto whole = [](double value) { return static_cast<std::int64_t>(std::llround(value * 0x1p40)); };
    Step direction = is_exact(rest) ? Step{rest == 90 ? 0 : 1, rest == 0 ? 0 : 1}
                                    : Step{whole(std::cos(rest * radians_a_degree)),
                                           whole(std::sin(rest * radians_a_degree))};
    for (auto turns = static_cast<int>(quarters - 4 * std::floor(quarters / 4)); turns > 0; --turns)
      direction = {-direction.y, direction.x};
    return direction;
  }

  /// Returns a spot that lies about 2^57 along a direction. If that is not exactly on the grid, it returns
  /// nothing, unless it may round.
  static std::optional<Spot> far_along(const Spot& eye, Wide x, Wide y, bool may_round) {
    const int excess =
        std::ilogb(std::max(std::abs(static_cast<double>(x)), std::abs(static_cast<double>(y)))) -
        (grid_bits - 4);
    if (excess > 0 && !may_round && ((x | y) & ((Wide{1} << excess) - 1)) != 0) return std::nullopt;
    const auto scaled = [&](Wide value) {
      return static_cast<std::int64_t>(excess > 0 ? value >> excess : value * (Wide{1} << -excess));
    };
    return Spot{eye.x + scaled(x), eye.y + scaled(y), nullptr};
  }

  /// This needs no fractions, as long as the guard stands on the grid. A side that is narrowed anyway is
  /// rounded to the grid, which turns it by less than a millionth of the narrowing.
  PlacedGuard aligned(const Place& place, Step side, bool is_right) const {
    const Wide sine = is_right ? turn_.y : -turn_.y;
    const auto given = far_along(place.spot, side.x, side.y, false);
    const auto other = far_along(place.spot, Wide{side.x} * turn_.x - side.y * sine,
                                 side.x * sine + Wide{side.y} * turn_.x, !is_exact(degrees_));
    if (place.spot.off_grid || !given || !other) return aligned(place, vector_of(side), is_right);
    return with_sector(place, {is_right ? *given : *other, is_right ? *other : *given, turn_.y < 0});
  }

  PlacedGuard with_sector(const Place& place, SectorRays sector) const {
    return {place, std::make_shared<const SectorRays>(std::move(sector)), none, this};
  }

  std::vector<Range> ranges_;
  double degrees_;
  Step turn_;  // This is the direction of the left side, if the right side runs along the x-axis.
  double heading_step_;
  Cost cost_;
  int model_;
};

/// Returns the area that a field holds up to some reach, for each unit of a cost. It serves to compare
/// lenses.
inline double thrift_of(double reach, double field, Cost cost) {
  return reach * reach * field / 2 / static_cast<double>(cost);
}

inline Cost cost_of(const PlacedGuard& guard) { return guard.lens != nullptr ? guard.lens->cost() : 1; }
inline Cost cost_of(const std::vector<PlacedGuard>& guards) {
  Cost cost = 0;
  for (const PlacedGuard& guard : guards) cost += cost_of(guard);
  return cost;
}

struct WedgeRecorder : RangeObserver {
  WedgeRecorder(const Mesh& mesh, const Range& range, const Spot& eye, std::vector<Wedge> old)
      : RangeObserver(mesh, range.outer_reach(), eye), wedges(std::move(old)) {
    wedges.clear();
  }
  std::vector<Wedge> wedges;
  void wedge(const Wedge& seen) { wedges.push_back(seen); }
};

/// Both return a view all round, as far as the range. They reuse the memory of `old`.
inline std::vector<Wedge> wedges_of(const Witness& witness, const Range& range, Expansion& expansion,
                                    std::vector<Wedge> old = {}) {
  WedgeRecorder recorder(expansion.mesh(), range, witness.at, std::move(old));
  look_from(witness, expansion, recorder);
  return std::move(recorder.wedges);
}
inline std::vector<Wedge> wedges_of(const Place& place, const Range& range, Expansion& expansion,
                                    std::vector<Wedge> old = {}) {
  WedgeRecorder recorder(expansion.mesh(), range, place.spot, std::move(old));
  expansion.from_place(place, recorder);
  return std::move(recorder.wedges);
}

}  // namespace wvguard::detail
