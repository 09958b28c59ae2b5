#include <wvguard/wvguard.hpp>

#ifdef OWN_JSON
#include <wvguard/io/report.hpp>
#endif

std::size_t weak_edges_of_a_triangle();

int main() {
#ifdef OWN_JSON
  if (wvguard::io::to_csv({}).empty()) return 1;
#endif
  const std::vector<wvguard::RationalPoint> comb{{0, 0}, {9, 0}, {9, 6}, {7, 1}, {5, 6}, {3, 1}, {0, 6}};
  return wvguard::guard_wv_polygon(comb).guards.size() == 2 && weak_edges_of_a_triangle() == 3 ? 0 : 1;
}
