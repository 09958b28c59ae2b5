#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/wvguard.hpp>

namespace test {

TEST_CASE("predicates agree with rational arithmetic near and on degenerate positions") {
  namespace detail = wvguard::detail;
  using wvguard::Rational;
  using wvguard::RationalPoint;
  for (int seed = 0; seed < seeds(4000); ++seed) {
    Dice dice(seed);
    const Rational scale = detail::power_of_two(dice.roll(0, 57)) / (seed % 2 == 0 ? 1 : 3);
    std::vector<RationalPoint> points;
    std::vector<detail::Spot> spots;
    for (int i = 0; i < 6; ++i) {
      const Rational jitter =
          dice.roll(0, 3) == 0 ? Rational(dice.roll(0, 2), seed % 4 == 3 ? 7 : 1) : Rational(0);
      const int column = dice.roll(0, 3);
      points.emplace_back(scale * column + jitter, scale * dice.roll(0, 3));
      spots.push_back(detail::spot_at(points.back()));
    }
    const auto line = [&](int i) { return detail::Line{&spots[i], &spots[i + 1]}; };
    REQUIRE(detail::orientation(spots[0], spots[1], spots[2]) ==
            CGAL::orientation(points[0], points[1], points[2]));
    REQUIRE(detail::compare_xy(spots[0], spots[1]) == CGAL::compare_xy(points[0], points[1]));
    if (CGAL::determinant(points[3] - points[2], points[5] - points[4]) == 0) continue;
    const RationalPoint crossing = detail::crossing(line(2), line(4));
    REQUIRE(
        (CGAL::collinear(points[2], points[3], crossing) && CGAL::collinear(points[4], points[5], crossing)));
    REQUIRE(detail::side_of_crossing(line(0), line(2), line(4)) ==
            CGAL::orientation(points[0], points[1], crossing));
  }
}

}  // namespace test
