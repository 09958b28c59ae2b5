#include <wvguard/wvguard.hpp>

std::size_t weak_edges_of_a_triangle();

int main() {
  const std::vector<wvguard::RationalPoint> comb{{0, 0}, {9, 0}, {9, 6}, {7, 1}, {5, 6}, {3, 1}, {0, 6}};
  return wvguard::guard_wv_polygon(comb).guards.size() == 2 && weak_edges_of_a_triangle() == 3 ? 0 : 1;
}
