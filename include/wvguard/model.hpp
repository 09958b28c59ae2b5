// A model of camera, as a catalogue lists it.
#pragma once

#include <wvguard/length.hpp>

#include <cstddef>
#include <optional>
#include <string>

namespace wvguard {

struct Model {
  std::string name{};
  /// It may be in any currency, and have up to three decimals. A double such as 99.9 means that decimal.
  double price = 0;
  /// The field of view, in degrees.
  double field = 360;
  /// It sees no farther than this, whatever density is asked for.
  std::optional<Length> range{};
  /// It has so many pixels across its field. At a distance of d metres, that is pixels / (d * the field in
  /// radians) to a metre. A model without pixels sees no target that needs a density.
  std::optional<int> pixels{};
};

/// The pixel densities of IEC 62676-4:2014, in pixels a metre.
namespace density {
inline constexpr double detect = 25;
inline constexpr double observe = 62.5;
inline constexpr double recognise = 125;
inline constexpr double identify = 250;
}  // namespace density

/// Past these, a BadOption is thrown.
inline constexpr std::size_t max_models = 200;
inline constexpr std::size_t max_densities = 100;
inline constexpr double max_price = 1e9;

}  // namespace wvguard
