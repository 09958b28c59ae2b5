// Well-known text, also with an SRID prefix, under a title, or as a column of a table.
#pragma once

#include <wvguard/io/draft.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace wvguard::detail {

class WktReader {
 public:
  explicit WktReader(Draft& draft) : draft_(draft), rest_(draft.text()) {}

  static bool recognises(std::string_view text) {
    for (skip_blanks(text); !text.empty(); skip_blanks(text)) {
      if (take_tag(text)) return true;
      if (take_while(text, is_letter).empty()) text.remove_prefix(1);
    }
    return false;
  }

  void read() {
    for (skip_blanks(rest_); !rest_.empty(); skip_blanks(rest_)) {
      if (starts_with(rest_, "srid=")) {
        rest_.remove_prefix(5);
        if (take_while(rest_, is_digit) == "4326") draft_.set_geographic();
      } else if (const auto tag = take_tag(rest_)) {
        read_geometry(*tag, 0);
        after_geometry_ = true;
      } else {
        skip_other_text();
      }
    }
  }

 private:
  /// Takes a type such as "MultiPolygon Z" if coordinates follow, and returns it without the "Z".
  static std::optional<std::string_view> take_tag(std::string_view& text) {
    constexpr std::array<std::string_view, 15> types{
        "polygon",      "multipolygon",       "linestring",   "multilinestring",   "point",
        "multipoint",   "geometrycollection", "triangle",     "circularstring",    "compoundcurve",
        "curvepolygon", "multicurve",         "multisurface", "polyhedralsurface", "tin"};
    const auto is_dimension = [](std::string_view word) {
      return word.empty() || is_word(word, "z") || is_word(word, "m") || is_word(word, "zm");
    };
    std::string_view rest = text;
    const std::string_view word = take_while(rest, is_letter);
    const auto* type = std::find_if(types.begin(), types.end(), [&](std::string_view name) {
      return starts_with(word, name) && is_dimension(word.substr(name.size()));
    });
    if (type == types.end()) return std::nullopt;
    skip_blanks(rest);
    if (std::string_view after = rest; is_dimension(take_while(after, is_letter))) rest = after;
    skip_blanks(rest);
    if (std::string_view inside = rest; !starts_with(rest, "empty")) {
      if (!take_char(inside, '(')) return std::nullopt;
      skip_blanks(inside);
      const bool is_title = !inside.empty() && is_letter(inside.front()) && !starts_with(inside, "empty");
      if (is_title && !has(inside.substr(0, inside.find(')')), '(')) return std::nullopt;
    }
    text = rest;
    return word.substr(0, type->size());
  }

  bool is_cut_off_tag() const {
    const auto begins = [&](std::string_view tag) { return is_word(rest_, tag.substr(0, rest_.size())); };
    return rest_.data()[-1] == '\n' && (begins("polygon ") || begins("multipolygon "));
  }

  void skip_other_text() {
    const char c = rest_.front();
    if (c == '"') after_geometry_ = false;
    if (starts_with(rest_, "((") || (after_geometry_ && (c == '(' || c == ')'))) {
      draft_.fail(rest_, "a bracket stands outside any geometry");
    }
    if (after_geometry_ && is_cut_off_tag()) {
      draft_.fail(rest_, "the file ends where a geometry begins");
    }
    if (!has("\"';,", c) && !std::exchange(noticed_text_, true)) {
      draft_.notice(rest_, "ignored the text outside the geometries, from " +
                               excerpt(rest_.substr(0, rest_.find('\n'))));
    }
    if (take_while(rest_, is_letter).empty()) rest_.remove_prefix(1);
  }

  bool accept(char c) {
    skip_blanks(rest_);
    return take_char(rest_, c);
  }

  [[noreturn]] void expected(const std::string& what) const {
    draft_.fail(rest_, rest_.empty()
                           ? "the file ends where " + what + " should follow"
                           : "expected " + what + " but found " + excerpt(rest_.substr(0, rest_.find('\n'))));
  }

  template <class ReadItem>
  void read_list(const ReadItem& read_item) {
    if (!accept('(')) expected("'('");
    do {
      skip_blanks(rest_);
      if (!skip_empty()) read_item();
    } while (accept(','));
    if (!accept(')')) expected("',' or ')'");
  }

  bool skip_empty() {
    if (!starts_with(rest_, "empty")) return false;
    draft_.notice(rest_, "skipped an empty geometry");
    rest_.remove_prefix(5);
    return true;
  }

  void read_geometry(std::string_view tag, std::size_t depth) {
    if (depth == io::max_nesting) draft_.fail_limit(tag, io::max_nesting, "levels of nesting");
    if (skip_empty()) return;
    dimensions_ = 0;
    const bool multi = starts_with(tag, "multi");
    const std::string_view type = tag.substr(multi ? 5 : 0);
    const auto read_parts = [&](const auto& read_part) { multi ? read_list(read_part) : read_part(); };
    if (is_word(type, "geometrycollection")) {
      read_list([&] {
        const auto member = take_tag(rest_);
        if (!member) expected("a geometry");
        read_geometry(*member, depth + 1);
      });
    } else if (is_word(type, "polygon") && draft_.content() == io::Content::polygons) {
      read_parts([&] { read_polygon(); });
    } else if (is_word(type, "linestring") && draft_.content() == io::Content::profiles) {
      read_parts([&] {
        draft_.begin_shape(rest_);
        read_points();
      });
    } else if (is_word(type, "point") && draft_.content() == io::Content::points) {
      draft_.begin_points(rest_);
      read_list([&] { starts_with(rest_, "(") ? read_points() : read_point(); });
    } else {
      draft_.skip(tag, "a " + std::string(tag));
      skip_brackets();
    }
  }

  void read_polygon() {
    draft_.begin_shape(rest_);
    bool first = true;
    read_list([&] {
      if (!std::exchange(first, false)) draft_.begin_ring(rest_);
      read_points();
    });
  }

  void read_points() {
    read_list([&] { read_point(); });
  }

  void read_point() {
    std::array<std::string_view, 4> numbers;
    std::size_t count = 0;
    for (; count < numbers.size() && !rest_.empty() && !has(",()", rest_.front()); ++count) {
      numbers[count] = take_while(rest_, [](char c) { return !is_space(c) && !has(",()#", c); });
      skip_blanks(rest_);
    }
    if (count < 2) expected("a point's x and y");
    // A lost comma would otherwise pass for Z and M values.
    if (const std::size_t before = std::exchange(dimensions_, count); before != 0 && before != count) {
      if (rest_.empty()) expected("a number");
      draft_.fail(numbers[0], "this point has " + std::to_string(count) + " numbers and the one before has " +
                                  std::to_string(before));
    }
    for (std::size_t i = 2; i < count; ++i) {
      if (!is_number(numbers[i]) && !is_word(numbers[i], "nan"))
        draft_.fail(numbers[i], number_fault(numbers[i], '.'));
    }
    draft_.add_point(numbers[0], numbers[1]);
  }

  void skip_brackets() {
    std::size_t depth = 0;
    do {
      if (rest_.empty()) expected("')'");
      if (rest_.front() == '(' && ++depth > io::max_nesting)
        draft_.fail_limit(rest_, io::max_nesting, "levels of nesting");
      if (rest_.front() == ')') --depth;
      rest_.remove_prefix(1);
    } while (depth > 0);
  }

  Draft& draft_;
  std::string_view rest_;
  std::size_t dimensions_ = 0;
  bool after_geometry_ = false;
  bool noticed_text_ = false;
};

}  // namespace wvguard::detail
