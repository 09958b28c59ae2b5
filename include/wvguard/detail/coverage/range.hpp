// How far a guard sees, in working units.
#pragma once

#include <wvguard/detail/coverage/convex_piece.hpp>

#include <algorithm>
#include <limits>
#include <optional>

namespace wvguard::detail {

/// No point of the piece is nearer to the spot than `least`, which may be negative. `towards` is a unit
/// vector, along which all of the piece lies at least that far from the spot.
struct Separation {
  double least;
  Rough towards;
};

inline Separation separation(Rough from, Piece piece) {
  Rough nearest = piece[0].start - from;
  for (int i = 0; i < piece.size(); ++i) {
    const Rough a = side_before(piece, i).start - from;
    const Rough along = piece[i].start - from - a;
    const Rough foot = a + along * std::clamp(-a.dot(along) / std::max(along.dot(along), 1.0), 0.0, 1.0);
    if (foot.dot(foot) < nearest.dot(nearest)) nearest = foot;
  }
  const double length = nearest.length();
  const Rough towards = length > 0 ? nearest * (1 / length) : Rough{1, 0};
  double least = length;
  for (const PieceSide& side : piece)
    least = std::min(least, towards.dot(side.start - from) - 2 * (side.error + rough_error));
  return {least, towards};
}

/// A range that comes from a pixel density is irrational. A cover then counts on a little less than the true
/// range, and a bound allows for a little more. So a bound may use only outer_reach() and may_reach().
class Range {
 public:
  /// This one has no limit.
  Range() = default;
  /// The true range lies between these two. A range of zero sees nothing, not even the guard's own spot.
  Range(const Rational& inner, const Rational& outer) {
    if (inner > power_of_two(grid_bits + 1)) return;
    squared_ = inner == 0 ? Rational(-1) : inner * inner;
    reach_ = inner.to_double();
    outer_reach_ = outer.to_double() + 4 * rough_error;
    is_exact_ = inner == outer;
    is_blind_ = inner == 0;
  }
  explicit Range(const Rational& exactly) : Range(exactly, exactly) {}

  bool is_limited() const { return squared_.has_value(); }
  bool is_exact() const { return is_exact_; }
  bool is_blind() const { return is_blind_; }
  /// Returns the range as a double, or infinity if it has no limit.
  double reach() const { return reach_; }
  /// Returns the true range with a margin, so that it is safe to compare with distances between rough points.
  double outer_reach() const { return outer_reach_; }
  /// It must be limited.
  const Rational& squared() const { return *squared_; }

  /// Returns a range that reaches as far as either, both for a cover and for a bound.
  static Range longer_of(const Range& a, const Range& b) {
    Range longer = !a.is_limited() || (b.is_limited() && a.squared() >= b.squared()) ? a : b;
    longer.outer_reach_ = std::max(a.outer_reach_, b.outer_reach_);
    longer.is_exact_ = a.is_exact_ && b.is_exact_;
    return longer;
  }

  bool reaches(const Spot& eye, const Spot& spot) const {
    return !is_limited() || reaches(eye, rough(spot), rough_error, [&] { return exact(spot); });
  }
  /// Returns whether the point is strictly within range, and not on its rim.
  bool reaches_past(const Spot& eye, const RationalPoint& point) const {
    return !is_limited() || CGAL::squared_distance(exact(eye), point) < *squared_;
  }
  bool reaches_corner(const Spot& eye, const Mesh& mesh, Piece piece, int i) const {
    return !is_limited() ||
           reaches(eye, piece[i].start, piece[i].error, [&] { return corner_of(mesh, piece, i); });
  }

  /// Both return false only if it is certain that the true range reaches no point of the piece, or the spot.
  bool may_reach(const Spot& eye, Piece piece) const {
    return !is_limited() || (!is_blind_ && separation(rough(eye), piece).least <= outer_reach_);
  }
  bool may_reach(const Spot& eye, const Spot& spot) const {
    return is_exact_ ? reaches(eye, spot) : (rough(spot) - rough(eye)).length() <= outer_reach_;
  }

 private:
  template <class Exact>
  bool reaches(const Spot& eye, Rough point, double error, const Exact& exactly) const {
    const double beyond = (point - rough(eye)).length() - reach_;
    if (std::abs(beyond) > 2 * (error + rough_error)) return beyond < 0;
    return CGAL::squared_distance(exact(eye), exactly()) <= *squared_;
  }

  std::optional<Rational> squared_;
  double reach_ = std::numeric_limits<double>::infinity(), outer_reach_ = reach_;
  bool is_exact_ = true, is_blind_ = false;
};

/// All that lies within a range of a spot. Both must outlive it.
struct Disc {
  const Spot* centre;
  const Range* range;

  bool holds(const Spot& spot) const { return range->reaches(*centre, spot); }
  bool holds_corner(const Mesh& mesh, Piece piece, int i) const {
    return range->reaches_corner(*centre, mesh, piece, i);
  }
  bool holds_strictly(const RationalPoint& point) const { return range->reaches_past(*centre, point); }
  bool may_meet(Piece piece) const { return range->may_reach(*centre, piece); }
};

}  // namespace wvguard::detail
