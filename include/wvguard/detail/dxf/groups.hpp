// Splits the text of a DXF into records. It is a list of groups, each a line with a code and a line with a
// value. The code 0 starts a record, and names its type.
//
// We read DXF ourselves, since GDAL and dxflib drop the widths of polylines, and set no limit on how far
// nested blocks expand.
#pragma once

#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail::dxf {

struct Group {
  int code;
  std::string_view value;
  std::size_t line;  // The value stands on this line of the file.

  double number() const {
    std::string digits(value.substr(starts_with(value, "+") ? 1 : 0));
    std::replace(digits.begin(), digits.end(), ',', '.');  // Some exporters follow their locale.
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    // The limit keeps sums and squares finite.
    if (error != std::errc() || end != digits.data() + digits.size() || !(std::abs(number) < 1e100))
      throw ParseError(
          line, 1,
          "expected a number for the code " + std::to_string(code) + ", but found " + excerpt(value));
    return number;
  }
};

/// Some groups that belong together.
class Groups {
 public:
  Groups(const Group* first, const Group* last) : first_(first), last_(last) {}

  const Group* begin() const { return first_; }
  const Group* end() const { return last_; }
  /// Returns end() if no group has this code.
  const Group* find(int code) const {
    return std::find_if(first_, last_, [&](const Group& group) { return group.code == code; });
  }
  bool has(int code) const { return find(code) != last_; }

  std::string_view text(int code) const { return has(code) ? find(code)->value : std::string_view(); }
  double number(int code, double otherwise = 0) const { return has(code) ? find(code)->number() : otherwise; }
  int integer(int code, int otherwise = 0) const {
    return static_cast<int>(std::clamp(number(code, otherwise), -1e9, 1e9));
  }
  bool has_flag(int code, unsigned flag) const { return (static_cast<unsigned>(integer(code)) & flag) != 0; }

  std::vector<double> numbers(int code) const {
    std::vector<double> all;
    for (const Group& group : *this) {
      if (group.code == code) all.push_back(group.number());
    }
    return all;
  }

  /// Returns the runs that start with this code. Each lasts until the next.
  std::vector<Groups> runs_from(int code) const {
    std::vector<Groups> runs;
    for (const Group* start = find(code); start != last_; start = runs.back().end())
      runs.emplace_back(start, Groups(start + 1, last_).find(code));
    return runs;
  }

 private:
  const Group* first_;
  const Group* last_;
};

/// A copy is a bookmark, from which reading can go on later.
class RecordReader {
 public:
  explicit RecordReader(std::string_view text) : rest_(text) {}

  /// Returns the type of the record that take() would return, in lower case.
  std::string next_type() const {
    RecordReader ahead = *this;
    std::string type(ahead.take_group().value);
    std::transform(type.begin(), type.end(), type.begin(), to_lower);
    return type;
  }
  bool is_at_end() const { return trimmed(rest_).empty(); }

  /// Appends the next record to `groups`, and returns it. It is valid until `groups` changes.
  Groups take(std::vector<Group>& groups) {
    const std::size_t first = groups.size();
    groups.push_back(take_group());
    for (RecordReader ahead = *this; !ahead.is_at_end(); *this = ahead) {
      const Group group = ahead.take_group();
      if (group.code == 0) break;
      if (groups.size() == 4 * io::max_vertices)
        throw ParseError(group.line, 1, "this entity is larger than the limit");
      if (group.code < first_application_code) groups.push_back(group);
    }
    return {groups.data() + first, groups.data() + groups.size()};
  }

 private:
  static constexpr int comment_code = 999;
  static constexpr int first_application_code = 1000;

  Group take_group() {
    for (;;) {
      if (is_at_end()) throw ParseError(line_ + 1, 1, "this DXF is cut off");
      std::string_view code = trimmed(take_line(rest_));
      ++line_;
      if (code.empty() && !has_started_) continue;  // Editors leave blank lines before the first group.
      has_started_ = true;
      if (code.empty() || !std::all_of(code.begin() + (code[0] == '-' ? 1 : 0), code.end(), is_digit))
        throw ParseError(line_, 1, "expected the code of a DXF group, but found " + excerpt(code));
      const bool is_negative = take_sign(code);
      const Group group{static_cast<int>(small_value(code)) * (is_negative ? -1 : 1),
                        trimmed(take_line(rest_)), ++line_};
      if (group.code != comment_code) return group;
    }
  }

  std::string_view rest_;
  std::size_t line_ = 0;
  bool has_started_ = false;
};

}  // namespace wvguard::detail::dxf
