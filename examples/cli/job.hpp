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
  /// It is empty for plain guards, which have no limits and stand under no rules.
  std::optional<wvguard::Requirements> asked;
  /// The guards of --guards-file.
  std::vector<io::SavedGuard> saved_guards;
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

/// Returns nothing for an option that was not given.
inline std::optional<io::Quantity> length_in(const std::string& text, const char* option) try {
  return text.empty() ? std::nullopt : std::optional(io::read_length(text));
} catch (const wvguard::ParseError&) {
  throw wvguard::BadOption(
      option, "'" + text + "' is not a number within the limits, nor a length such as 15m or 50ft");
}

/// Reads a price or a density with `read`. Returns nothing for an option that was not given.
template <class Read>
std::optional<double> value_in(const std::string& text, const char* option, const Read& read) try {
  return text.empty() ? std::nullopt : std::optional(read(text));
} catch (const wvguard::ParseError& error) {
  const std::string message = error.what();
  throw wvguard::BadOption(option, message.substr(message.find(": ") + 2));
}

inline wvguard::RationalPoint point_in(const std::string& text, const char* option) {
  if (std::count(text.begin(), text.end(), ',') != 1)
    throw wvguard::BadOption(option, "it takes two numbers, as X,Y");
  const std::size_t comma = text.find(',');
  return {number_in(text.substr(0, comma), option), number_in(text.substr(comma + 1), option)};
}

}  // namespace cli
