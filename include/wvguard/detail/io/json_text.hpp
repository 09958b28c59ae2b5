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

}  // namespace wvguard::detail
