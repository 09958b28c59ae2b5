// What the command tells on standard error.
#pragma once

#include "terminal.hpp"

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace cli {

inline std::string shown(const std::string& path) { return path == "-" ? "standard input" : path; }

inline void warn(const std::string& path, const std::string& message) {
  std::cerr << "wvguard: " << printable(shown(path) + ": " + message) << '\n';
}

inline void note(const std::string& path, const std::vector<std::string>& notices) {
  for (const std::string& notice : notices) warn(path, "note: " + notice);
}

/// Keeps the first of each kind, and counts the rest.
class Notices {
 public:
  void add(const std::string& kind, const std::string& message) {
    const auto known =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.kind == kind; });
    known == entries_.end() ? entries_.push_back({kind, subject_ + message, 0})
                            : static_cast<void>(++known->more);
  }
  void add(const std::string& message) { add(message, message); }

  /// Goes before each message from now on.
  void set_subject(std::string subject) { subject_ = std::move(subject); }

  std::vector<std::string> lines() const {
    std::vector<std::string> lines;
    lines.reserve(entries_.size());
    for (const auto& [kind, message, more] : entries_)
      lines.push_back(message + (more == 0 ? "" : " (and " + std::to_string(more) + " more like it)"));
    return lines;
  }

 private:
  struct Entry {
    std::string kind, message;
    std::size_t more;
  };
  std::vector<Entry> entries_;
  std::string subject_;
};

}  // namespace cli
