// Closes a height profile into the polygon of the air above it.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/support/lists.hpp>
#include <wvguard/errors.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

/// Returns the profile, and then the two corners of a lid. These stand outside its ends, which may be cliffs.
/// The lid is higher than a mast on the profile, or on any of the points `above` it.
inline std::vector<RationalPoint> close_with_sky(const std::vector<InputPoint>& profile,
                                                 const std::vector<RationalPoint>& above = {},
                                                 const Rational& mast_height = 0) {
  std::vector<RationalPoint> ring;
  ring.reserve(profile.size() + 2);
  CGAL::Comparison_result cliff = CGAL::EQUAL;
  for (const InputPoint& given : profile) {
    if (!is_finite(given)) throw NonFiniteCoordinate(ring.size());
    const RationalPoint point = exact(given);
    if (!ring.empty() && point != ring.back()) {
      if (point.x() < ring.back().x()) {
        throw BadProfile(ring.size(), "the distance runs backwards, from " + describe(ring.back()) + " to " +
                                          describe(point));
      }
      const auto step = point.x() == ring.back().x() ? CGAL::compare_y(point, ring.back()) : CGAL::EQUAL;
      if (step != CGAL::EQUAL && step == -cliff)
        throw BadProfile(ring.size(), "a cliff doubles back on itself at " + describe(ring.back()));
      cliff = step;
    }
    ring.push_back(point);
  }
  if (ring.empty() || ring.front().x() == ring.back().x()) {
    throw BadProfile(0, "a profile needs two vertices at different distances");
  }
  const auto [lowest, highest] = std::minmax_element(ring.begin(), ring.end(), RationalKernel::Less_y_2());
  // Round margins keep whole coordinates whole.
  const auto margin = [](const Rational& span) { return power_of_two(magnitude(span) - 2); };
  const Rational run = (ring.back().x() - ring.front().x()) / count_of(ring);
  Rational peak = highest->y();
  for (const RationalPoint& point : above) peak = std::max(peak, point.y());
  const Rational top =
      peak + mast_height + margin(highest->y() == lowest->y() ? run : (highest->y() - lowest->y()) / 4);
  const RationalPoint right(ring.back().x() + margin(run), top);
  const RationalPoint left(ring.front().x() - margin(run), top);
  append(ring, std::vector{right, left});
  return ring;
}

}  // namespace wvguard::detail
