// JSON for output.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace wvguard::detail {

using Json = nlohmann::ordered_json;

/// A name may not be UTF-8. Such bytes are replaced.
inline std::string dumped(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Returns the `crs` member by which GeoJSON names a reference system.
inline std::string crs_member_for(const std::string& system) {
  return dumped({{"type", "name"}, {"properties", {{"name", system}}}});
}

}  // namespace wvguard::detail
