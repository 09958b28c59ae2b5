// A second translation unit, so that a definition that lacks `inline` fails to link.
#include <wvguard/wvguard.hpp>

std::size_t weak_edges_of_a_triangle() {
  return wvguard::weak_edges(std::vector<wvguard::RationalPoint>{{0, 0}, {1, 0}, {0, 1}}).size();
}
