// Seeded families of large polygons with whole coordinates.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

struct GridPoint {
  std::int64_t x, y;
};
using Chain = std::vector<GridPoint>;

/// The rings, of about `size` vertices; none if there is no such family. All but the hall are weakly visible
/// from edge 0.
///   mountain   a random walk above the base
///   histogram  orthogonal, with 12 heights, so that collinear vertices abound
///   dome       an arch with 12 deep notches, where nearly everything sees everything
///   cave       not monotone: rooms side by side, grown outwards along sight lines from the base
///   hall       a square with a grid of pillars, each a little out of place: the problem does not fall apart
std::vector<Chain> generate(const std::string& family, int size, unsigned seed);

/// The same for floors that cameras are planned on, in centimetres.
///   wing       a corridor of 2 m, with `size` rooms behind doors
///   concourse  a hall of 24 m with pillars, and `size` shops with wide fronts
///   yard       an empty square of `size` metres
std::vector<Chain> generate_floor(const std::string& family, int size, unsigned seed);

}  // namespace bench
