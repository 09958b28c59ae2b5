// The many ways in which files name one reference system.
#pragma once

#include <wvguard/detail/io/text.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace wvguard::detail {

/// This is longitude and latitude, as GPS and GeoJSON have them.
inline constexpr std::string_view wgs84 = "EPSG:4326";

/// Returns "EPSG:25832" for a name such as "urn:ogc:def:crs:EPSG::25832", and nothing if it holds no code.
inline std::string identifier_of(std::string_view name) {
  if (has(name, '[')) return "";  // It is a whole definition.
  std::string lower(trimmed(name));
  std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
  if (lower.find("crs84") != std::string::npos) return std::string(wgs84);
  const std::string code = lower.substr(lower.find_last_not_of("0123456789") + 1);
  const bool is_esri = lower.find("esri") != std::string::npos;
  const bool is_epsg = lower.find("epsg") != std::string::npos || code == lower;
  return code.empty() || !(is_esri || is_epsg) ? "" : (is_esri ? "ESRI:" : "EPSG:") + code;
}

}  // namespace wvguard::detail
