// The set-cover core by itself, on weighted problems in the format of Beasley's OR-Library.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>

namespace bench {

/// Reads the file. The result searches for at most 10 seconds, and returns the cost of its cover and its
/// bound.
std::function<std::pair<std::int64_t, std::int64_t>()> cover_search_for(const std::string& path);

}  // namespace bench
