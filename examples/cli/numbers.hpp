// Exact numbers in options.
#pragma once

#include <wvguard/io/number.hpp>

#include <algorithm>
#include <string>

namespace cli {

inline wvguard::Rational number_in(const std::string& text, const char* option) {
  try {
    const std::size_t first = std::min(text.find_first_not_of(' '), text.size());
    return wvguard::io::read_number(text.substr(first, text.find_last_not_of(' ') + 1 - first));
  } catch (const wvguard::ParseError&) {
    throw wvguard::BadOption(option, "'" + text + "' is not a number within the limits");
  }
}

}  // namespace cli
