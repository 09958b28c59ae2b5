// Reading and writing whole files. Failures throw std::runtime_error with the path and the cause.
#pragma once

#include <cstddef>
#include <string>

namespace cli {

/// "-" is standard input. Stops reading once past `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

/// From an open file descriptor, which `name` stands for in messages.
std::string read_all(int descriptor, const std::string& name, std::size_t limit);
bool write_all(int descriptor, const std::string& content);

/// Takes any encoding that iconv knows.
std::string to_utf8(std::string bytes, const std::string& encoding);

/// An existing file is replaced only once the new one is complete. One that the shell has opened for us, as
/// with "/dev/stdout", is written where the shell left off.
void write_file(const std::string& path, const std::string& content);

/// The second may be "-".
bool is_same_file(const std::string& first, const std::string& second);

}  // namespace cli
