// AGPLib's .pol: a count and that many points; then, optionally, a count of obstacles and each in that form.
#pragma once

#include <wvguard/detail/io/draft.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace wvguard::detail {

class PolReader {
 public:
  explicit PolReader(Draft& draft) : draft_(draft), rest_(draft.text()) {}

  /// Such a file starts with a count, on a line that is too short or too long to be a row of a table.
  static bool recognises(std::string_view text) {
    skip_title(text);
    std::string_view line = text.substr(0, text.find('\n'));
    const std::string_view count = take_word(text);
    const std::string_view first = take_word(text);
    if (count.empty() || !std::all_of(count.begin(), count.end(), is_digit) || has(first, ',') ||
        !(first.empty() || scan_number(first, '.'))) {
      return false;
    }
    int words = 0;
    while (words < 7 && !take_word(line).empty()) ++words;
    if (has(first, '/')) return words != 2;
    std::string_view second_line = take_line(text);
    return words == 7 || (words == 1 && (first.empty() || !take_word(second_line).empty()));
  }

  void read() {
    skip_title(rest_);
    draft_.begin(rest_, draft_.options().any_geometry ? io::Geometry::polygon : draft_.wanted(), {});
    read_ring();
    skip_blanks(rest_);
    for (std::size_t obstacles = rest_.empty() ? 0 : read_count(io::max_rings, "rings"); obstacles > 0;
         --obstacles) {
      draft_.begin_ring(rest_);
      read_ring();
    }
    if (const std::string_view extra = take_word(rest_); !extra.empty()) {
      draft_.fail(extra, excerpt(extra) + " follows the last ring that the counts declare");
    }
  }

 private:
  static void skip_title(std::string_view& text) {
    for (skip_blanks(text); !text.empty() && is_letter(text.front()); skip_blanks(text)) take_line(text);
  }

  static std::string_view take_word(std::string_view& text) {
    skip_blanks(text);
    return take_while(text, [](char c) { return !is_space(c); });
  }

  std::size_t read_count(std::size_t limit, const char* things) {
    const std::string_view word = take_word(rest_);
    if (word.empty() || !std::all_of(word.begin(), word.end(), is_digit)) {
      draft_.fail(word, std::string("expected the number of ") + things + " but found " +
                            (word.empty() ? "the end of the file" : excerpt(word)));
    }
    const auto count = static_cast<std::size_t>(small_value(word));
    if (count > limit) draft_.fail_limit(word, limit, things);
    return count;
  }

  void read_ring() {
    const std::size_t count = read_count(io::max_vertices, "vertices");
    for (std::size_t i = 0; i < count; ++i) {
      const std::string_view x = take_word(rest_);
      const std::string_view y = take_word(rest_);
      if (y.empty()) {
        draft_.fail(y, "the file ends after " + std::to_string(i) + " of a ring's " + std::to_string(count) +
                           " vertices");
      }
      // These files end without a line break, so only this shows a cut inside the last number.
      if (rest_.empty() && all_fractions_ && has(x, '/') && !has(y, '/'))
        draft_.fail(y, "the file ends inside a fraction");
      all_fractions_ = all_fractions_ && has(x, '/') && has(y, '/');
      draft_.add_point(x, y);
    }
  }

  Draft& draft_;
  std::string_view rest_;
  bool all_fractions_ = true;
};

}  // namespace wvguard::detail
