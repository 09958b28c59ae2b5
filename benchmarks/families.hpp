// Seeded families of large polygons with whole coordinates, each weakly visible from edge 0.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

struct GridPoint {
  std::int64_t x, y;
};
using Chain = std::vector<GridPoint>;

/// About `size` vertices of one family; empty if there is no family of that name.
///   mountain   a random walk above the base
///   histogram  orthogonal, with 12 heights, so that collinear vertices abound
///   dome       an arch with 12 deep notches, where nearly everything sees everything
///   cave       not monotone: rooms side by side, grown outwards along sight lines from the base
Chain generate(const std::string& family, int size, unsigned seed);

}  // namespace bench
