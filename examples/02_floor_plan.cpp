#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <iostream>

int main() {
  using Ring = std::vector<CGAL::Epick::Point_2>;
  const Ring hall{{0, 0}, {12, 0}, {12, 8}, {0, 8}};
  const std::vector<Ring> pillars{{{2, 3}, {4, 3}, {4, 5}, {2, 5}}, {{8, 3}, {10, 3}, {9, 5.5}}};
  const wvguard::Gallery gallery(hall, pillars);  // validated and triangulated once

  wvguard::Options options;
  options.exact = true;
  options.time_limit = std::chrono::seconds(10);
  const auto result = wvguard::guard_polygon(gallery, options);
  std::cout << result.guards.size() << (result.optimal ? " guards, the optimum\n" : " guards\n");

  const auto check = wvguard::verify_guards(gallery, {0, 1});
  std::cout << "vertices 0 and 1 leave " << check.holes.size() << " holes of area " << check.hole_area
            << '\n';

  wvguard::FloorPlan<CGAL::Epick> plan;
  plan.add_outline(hall).add_obstacle(Ring{{5, -1}, {7, -1}, {7, 3}, {5, 3}}).add_wall(Ring{{6, 5}, {6, 8}});
  const auto floor = wvguard::make_floor(plan, {wvguard::Rational(1, 5)});  // the walls' thickness
  std::cout << wvguard::guard_polygon(floor).guards.size() << " guards, " << floor.mends().size()
            << " mend\n";

  wvguard::FloorPlan<CGAL::Epick> drawing;
  drawing.add_wall(Ring{{5000, 0}, {10000, 0}, {10000, 6000}, {0, 6000}, {0, 0}, {4000, 0}});
  wvguard::FloorOptions as_building;
  as_building.building = wvguard::Building{wvguard::Rational(1, 1000)};  // one unit is a millimetre
  const auto room = wvguard::make_floor(drawing, as_building);
  std::cout << room.survey().bridges.size() << " entrance was bridged\n";

  const std::vector<std::vector<bool>> pixels{{true, false, true}, {true, true, true}};  // the top row first
  const auto yard = wvguard::floor_from_grid(pixels, 2.5);
  std::cout << "the yard has " << yard.parts().size() << " part\n";
}
