#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <iostream>

int main() {
  using Point = CGAL::Epick::Point_2;
  using Ring = std::vector<Point>;
  const wvguard::Gallery shop(Ring{{0, 0}, {20, 0}, {20, 6}, {8, 6}, {8, 12}, {0, 12}});

  wvguard::Requirements asked;
  asked.range = 15;
  asked.field = 90;
  asked.existing = {wvguard::Pose(Point(0, 0), 45)};
  const auto plan = wvguard::plan_cameras(shop, asked);
  for (const auto& camera : plan.cameras)
    std::cout << camera.point << " heading " << camera.heading.value_or(0) << '\n';
  std::cout << "no fewer than " << plan.lower_bound << " can do\n";

  const bool is_clear = wvguard::sees(shop, Point(4, 10), Point(12, 2));  // it grazes a corner
  const auto corners = wvguard::visible_vertices(shop, Point(18, 3));
  std::cout << is_clear << ", " << corners.size() << " corners\n";

  const std::vector<Point> spots{{1, 1}, {18, 3}, {4, 10}};
  const std::vector<double> areas = wvguard::view_areas(shop, spots);
  const wvguard::VisibilityMatrix matrix = wvguard::visibility_matrix(shop, spots);
  std::cout << "the first spot sees " << areas[0] << ", and the second spot: " << matrix(0, 1) << '\n';
}
