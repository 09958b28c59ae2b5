// Which pixels of a picture are floor.
#pragma once

#include <wvguard/floor_from_grid.hpp>

#include <array>

namespace wvguard::detail {

/// A shade is the mean of a pixel's colours, from 0 for black to 255 for white. This says of each whether it
/// is floor.
using FloorShades = std::array<bool, 256>;

/// Robots' maps have this grey wherever nothing is known.
inline constexpr int unknown_shade = 205;
/// In a picture without thresholds, this is the darkest floor. It lies midway between that grey and white.
inline constexpr int darkest_white = 230;

inline FloorShades white_shades() {
  FloorShades shades{};
  std::fill(shades.begin() + darkest_white, shades.end(), true);
  return shades;
}

}  // namespace wvguard::detail
