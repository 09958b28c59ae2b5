#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <iostream>

int main() {
  const std::vector<CGAL::Epeck::Point_2> comb{{0, 0}, {9, 0}, {9, 6}, {7, 1}, {5, 6}, {3, 1}, {0, 6}};
  const auto result = wvguard::guard_wv_polygon(comb);
  for (const auto& guard : result.guards) std::cout << "guard at " << guard.point << '\n';
  std::cout << "no fewer than " << result.lower_bound << " can do\n";
}
