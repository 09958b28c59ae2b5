// Visibility queries from 1,000 random interior points, location included. So milliseconds for all are
// microseconds for one.
#pragma once

#include "baselines.hpp"

#include <string>
#include <utility>
#include <vector>

namespace bench {

std::vector<std::pair<std::string, Work (*)(const Plan&)>> query_methods();

}  // namespace bench
