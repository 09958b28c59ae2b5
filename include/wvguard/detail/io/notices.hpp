// Notices of one kind are told once, and counted.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Lists the first few names, and counts the others.
template <class Names>
std::string names_in(const Names& names) {
  constexpr std::size_t longest = 200;
  std::string text;
  std::size_t others = names.size();
  for (auto name = names.begin(); name != names.end() && text.size() < longest; ++name, --others)
    text += (text.empty() ? "" : ", ") + *name;
  return others == 0 ? text : text + " and " + std::to_string(others) + " more";
}

class Notices {
 public:
  /// `message()` is called only for the first of a kind. There are few kinds.
  template <class Message>
  void add(const std::string& kind, const Message& message, std::size_t count = 1) {
    const auto known =
        std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.kind == kind; });
    if (known == entries_.end()) return entries_.push_back({kind, message(), count});
    known->count += count;
  }
  void add(const std::string& message) {
    add(message, [&] { return message; });
  }

  void append_to(std::vector<std::string>& lines) const {
    for (const auto& [kind, message, count] : entries_)
      lines.push_back(message + (count == 1 ? "" : " (and " + std::to_string(count - 1) + " more like it)"));
  }

 private:
  struct Entry {
    std::string kind, message;
    std::size_t count;
  };
  std::vector<Entry> entries_;
};

}  // namespace wvguard::detail
