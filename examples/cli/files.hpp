// Reading and writing whole files. Failures throw std::runtime_error with the path and the cause.
#pragma once

#include <cstddef>
#include <string>

namespace cli {

/// "-" is standard input. Stops reading once past `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

/// Takes any encoding that iconv knows.
std::string to_utf8(std::string bytes, const std::string& encoding);

/// An existing file is replaced only once the new one is complete.
void write_file(const std::string& path, const std::string& content);

bool is_same_file(const std::string& first, const std::string& second);

}  // namespace cli
