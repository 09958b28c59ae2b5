// What the command line asks of one plan, in the library's types.
#pragma once

#include "request.hpp"

#include <wvguard/io/number.hpp>
#include <wvguard/io/report.hpp>

#include <algorithm>
#include <chrono>
#include <string>

namespace cli {

namespace io = wvguard::io;

struct Job {
  const Request& request;
  const io::Plan& plan;
  /// The rules that come from files. answer() adds those that come from options.
  wvguard::Requirements rules;
  /// The guards of --guards-file.
  io::Guards saved_guards;
  /// --time-limit counts from here, for all plans together.
  std::chrono::steady_clock::time_point start;
};

/// Throws wvguard::Error if the plan or the request is bad.
io::Report answer(const Job& job);

/// Reads the value of an option exactly.
inline wvguard::Rational number_in(const std::string& text, const char* option) {
  try {
    const std::size_t first = std::min(text.find_first_not_of(' '), text.size());
    return io::read_number(text.substr(first, text.find_last_not_of(' ') + 1 - first));
  } catch (const wvguard::ParseError&) {
    throw wvguard::BadOption(option, "'" + text + "' is not a number within the limits");
  }
}

}  // namespace cli
