// Questions about rings that may not be valid yet, and so have no mesh.
#pragma once

#include <wvguard/detail/geometry/rational.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <CGAL/Polygon_2_algorithms.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

inline Rational area_of(const Points& ring) {
  return CGAL::polygon_area_2(ring.begin(), ring.end(), RationalKernel());
}

inline bool is_simple_ring(Points ring) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  return area_of(ring) != 0 && CGAL::is_simple_2(ring.begin(), ring.end(), RationalKernel());
}

/// Tells whether points lie in a ring. It files the edges in level bands. The ring must not be empty, and
/// must outlive this.
class RingLocator {
 public:
  explicit RingLocator(const Points& ring) : ring_(ring), low_(ring[0]), high_(ring[0]) {
    for (const RationalPoint& point : ring) stretch_box(point, low_, high_);
    std::vector<double> levels(ring.size() + 1);
    for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = level_of(ring[i % ring.size()]);
    // There are fewer bands if the edges are long, so that each is filed only a few times.
    double climb = 1;
    for (int i = 0; i < count_of(ring); ++i) climb += std::abs(levels[i] - levels[i + 1]);
    band_count_ = 1 + static_cast<int>(count_of(ring) / climb);
    bands_ = Lists<int>::bucketed(band_count_ + 1, [&](const auto& put) {
      for (int i = 0; i < count_of(ring); ++i) {
        const auto [first, last] = std::minmax({band_at(levels[i]), band_at(levels[i + 1])});
        for (int band = first; band <= last; ++band) put(band, i);
      }
    });
  }

  /// Whether a vertex of the other ring lies strictly inside, or none lies outside and its middle is inside.
  bool is_entered_by(const Points& other) const {
    bool any_outside = false;
    for (const RationalPoint& point : other) {
      const CGAL::Bounded_side side = side_of(point);
      if (side == CGAL::ON_BOUNDED_SIDE) return true;
      any_outside = any_outside || side == CGAL::ON_UNBOUNDED_SIDE;
    }
    return !any_outside && side_of(CGAL::centroid(other[0], other[other.size() / 3],
                                                  other[2 * other.size() / 3])) == CGAL::ON_BOUNDED_SIDE;
  }

  CGAL::Bounded_side side_of(const RationalPoint& p) const {
    if (p.x() < low_.x() || p.x() > high_.x() || p.y() < low_.y() || p.y() > high_.y())
      return CGAL::ON_UNBOUNDED_SIDE;
    bool inside = false;
    for (const int i : bands_[band_at(level_of(p))]) {
      const RationalPoint& a = ring_[i];
      const RationalPoint& b = next(i);
      if (CGAL::compare_y(a, p) * CGAL::compare_y(b, p) > 0) continue;
      const Rational turn = cross(a, b, p);
      if (turn == 0 && CGAL::compare_xy(a, p) * CGAL::compare_xy(b, p) <= 0) return CGAL::ON_BOUNDARY;
      if ((a.y() > p.y()) != (b.y() > p.y()) && (turn > 0) == (b.y() > a.y())) inside = !inside;
    }
    return inside ? CGAL::ON_BOUNDED_SIDE : CGAL::ON_UNBOUNDED_SIDE;
  }

 private:
  const RationalPoint& next(int i) const { return ring_[(i + 1) % ring_.size()]; }
  /// Returns the point's height from 0 to 1. It is rounded, but a higher point never gets a lower level.
  double level_of(const RationalPoint& point) const {
    return high_.y() == low_.y() ? 0 : ((point.y() - low_.y()) / (high_.y() - low_.y())).to_double();
  }
  int band_at(double level) const { return static_cast<int>(level * band_count_); }

  const Points& ring_;
  RationalPoint low_, high_;
  int band_count_ = 1;
  Lists<int> bands_;
};

}  // namespace wvguard::detail
