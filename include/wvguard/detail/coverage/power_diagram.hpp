// Decides which of two discs is nearer to the parts of a piece.
//
// The power of a point is its squared distance from a disc's centre, less the squared radius. It is at most
// zero just where the disc holds the point. So a disc of lower power holds every point that the other holds,
// and is called the nearer one here. The border between two discs is a straight, rational line. For equal
// radii it is the bisector.
#pragma once

#include <wvguard/detail/coverage/tiling.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// All discs must be limited. Each thread needs its own.
class PowerDiagram {
 public:
  explicit PowerDiagram(const Mesh& mesh) : mesh_(mesh), clipper_(mesh) {}

  struct Outcome {
    /// Whether the first disc is strictly nearer at some corner.
    bool wins_some = false;
    /// This is set if the second is strictly nearer at another. It has the first one's part on its left.
    std::optional<Line> border{};
  };

  Outcome compare(Piece piece, const Disc& a, const Disc& b) {
    if (coincide(*a.centre, *b.centre))
      return {a.range != b.range && a.range->squared() > b.range->squared()};
    if (a.range->reach() != b.range->reach() ||
        (a.range != b.range && a.range->squared() != b.range->squared()))
      return compare_unequal(piece, a, b);
    const Line line = bisector(*a.centre, *b.centre);
    const Clipper::Spread spread = clipper_.compare(piece, line);
    return {spread.left, spread.left && spread.right ? std::optional(line) : std::nullopt};
  }

  /// Returns false only if it is certain that `a` is at no corner nearer than `b`.
  static bool may_be_nearer(const Disc& a, const Disc& b, Piece piece) {
    if (a.range == b.range && coincide(*a.centre, *b.centre)) return false;
    const RoughLead lead(a, b);
    return std::any_of(piece.begin(), piece.end(),
                       [&](const PieceSide& side) { return lead.sign_at(side) >= 0; });
  }

  /// Hands over the spots that the borders so far point to, and starts afresh.
  SpotStore take_store() {
    borders_.clear();
    return std::exchange(store_, {});
  }
  void clear() {
    borders_.clear();
    store_.clear();
  }

  std::int64_t take_work() { return std::exchange(work_, 0) + clipper_.take_work(); }

 private:
  /// The lead of one disc over another is half the difference of their powers, and positive where the first
  /// is nearer.
  class RoughLead {
   public:
    RoughLead(const Disc& a, const Disc& b)
        : apart_(rough(*a.centre) - rough(*b.centre)),
          middle_((rough(*a.centre) + rough(*b.centre)) * 0.5),
          size_(std::abs(apart_.x) + std::abs(apart_.y) + rough_error),
          start_((a.range->reach() - b.range->reach()) * (a.range->reach() + b.range->reach()) / 2) {}

    /// Returns its sign where a side starts, or zero if doubles cannot tell. Any other sign also holds at the
    /// grid point that is nearest to `side.start`.
    int sign_at(const PieceSide& side) const {
      const double lead = start_ + apart_.dot(side.start - middle_);
      return std::abs(lead) > size_ * 2 * (side.error + rough_error) + 0x1p63 * rough_error ? sign_of(lead)
                                                                                            : 0;
    }

   private:
    Rough apart_, middle_;
    double size_, start_;
  };

  /// A border between unequal discs, with the part of the first on its left.
  struct Border {
    Disc first, second;
    Line line;
  };

  /// Returns the bisector of two spots, with the first on its left.
  Line bisector(const Spot& a, const Spot& b) {
    const Spot* middle = store_.keep(spot_between(a, b, 1, 1));
    if (!a.off_grid && !b.off_grid && !middle->off_grid)
      return {middle, store_.keep({middle->x + (middle->y - b.y), middle->y - (middle->x - b.x), nullptr})};
    work_ += 3000;
    return {middle, store_.keep(spot_at(exact(*middle) +
                                        (exact(*middle) - exact(b)).perpendicular(CGAL::RIGHT_TURN)))};
  }

  /// The border may lie far beyond the grid. So it is built only if it crosses the piece, from a point in
  /// there.
  Outcome compare_unequal(Piece piece, const Disc& a, const Disc& b) {
    work_ += 20 + 5 * piece.size();
    if (const std::optional<bool> wins = outcome_of_earlier_cut(piece, a, b)) return {*wins};
    const RoughLead lead(a, b);
    std::array<int, 2> corners{none, none};  // The first disc is nearer at one, and the second at the other.
    for (int i = 0; i < piece.size(); ++i) {
      if (const int sign = lead.sign_at(piece[i]); sign != 0) corners[sign > 0 ? 0 : 1] = i;
    }
    for (int i = 0; i < piece.size() && (corners[0] == none || corners[1] == none); ++i) {
      if (lead.sign_at(piece[i]) != 0) continue;
      work_ += 8000;
      if (const Rational value = exact_lead(a, b, corner_of(mesh_, piece, i)); value != 0)
        corners[value > 0 ? 0 : 1] = i;
    }
    if (corners[0] == none || corners[1] == none) return {corners[0] != none};

    const auto point_at = [&](int i) {
      return lead.sign_at(piece[i]) != 0 ? exact(spot_near(piece[i].start)) : corner_of(mesh_, piece, i);
    };
    const RationalPoint from = point_at(corners[0]);
    const RationalPoint to = point_at(corners[1]);
    const Rational at_from = exact_lead(a, b, from);
    const Spot* crossing =
        store_.keep(spot_at(interpolate(from, to, at_from / (at_from - exact_lead(a, b, to)))));
    const Vector along = (exact(*a.centre) - exact(*b.centre)).perpendicular(CGAL::RIGHT_TURN);
    borders_.push_back({a, b, {crossing, store_.keep(spot_towards(*crossing, along))}});
    work_ += 12'000;
    return {true, borders_.back().line};
  }

  static Rational exact_lead(const Disc& a, const Disc& b, const RationalPoint& point) {
    return (CGAL::squared_distance(point, exact(*b.centre)) - b.range->squared() -
            CGAL::squared_distance(point, exact(*a.centre)) + a.range->squared()) /
           2;
  }

  /// If the piece was cut along the border of these discs, it returns whether the piece is the part of the
  /// first. That saves finding out in fractions that two of its corners lie exactly on the border.
  std::optional<bool> outcome_of_earlier_cut(Piece piece, const Disc& a, const Disc& b) const {
    constexpr int most_recalled = 32;
    const auto is_same = [](const Disc& x, const Disc& y) {
      return x.centre == y.centre && x.range == y.range;
    };
    for (int i = count_of(borders_) - 1; i >= std::max(0, count_of(borders_) - most_recalled); --i) {
      const auto& [first, second, line] = borders_[i];
      const bool is_in_order = is_same(first, a) && is_same(second, b);
      if (!is_in_order && !(is_same(first, b) && is_same(second, a))) continue;
      for (const PieceSide& side : piece) {
        if (side.line.from == line.from) return is_in_order;
        if (side.line.to == line.from) return !is_in_order;
      }
    }
    return std::nullopt;
  }

  const Mesh& mesh_;
  Clipper clipper_;
  SpotStore store_;
  std::vector<Border> borders_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
