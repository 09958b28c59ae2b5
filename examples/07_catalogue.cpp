#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <iostream>

int main() {
  using Point = CGAL::Epick::Point_2;
  using Ring = std::vector<Point>;
  using wvguard::Region;
  const Ring shop{{0, 0}, {20, 0}, {20, 6}, {8, 6}, {8, 12}, {0, 12}};
  const Ring till{{16, 2}, {18, 2}, {18, 4}, {16, 4}};

  wvguard::Requirements asked;
  asked.models = {{"2MP", 89, 103, 20, 1920},
                  {"8MP", 289, 108, 30, 3840}};  // name, price, field, range, pixels
  asked.unit = 1;                                // The shop is in metres.
  asked.targets = {Region::polygon(shop).needing(wvguard::density::observe),
                   Region::polygon(till).needing(wvguard::density::identify)};
  const auto plan = wvguard::plan_cameras(shop, asked);
  for (std::size_t i = 0; i < plan.cameras.size(); ++i)
    std::cout << plan.models[i].name << " at " << plan.cameras[i].point << '\n';
  std::cout << "they cost " << *plan.cost << ", and none cost less than " << *plan.cost_bound << '\n';
}
