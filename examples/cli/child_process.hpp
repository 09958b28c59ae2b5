// Work whose crash must not end the command.
#pragma once

#include <functional>
#include <string>

namespace cli {

/// What `work` returns in a copy of this process, which has one thread so far. What it throws is thrown here
/// as a std::runtime_error, and so is its crash.
std::string run_in_child(const std::string& name, const std::function<std::string()>& work);

}  // namespace cli
