// Points as programs print them: "[(0, 0), (9, 0), ...]", lists of such lists, or "A (0, 0)".
#pragma once

#include <wvguard/detail/io/ring_splitter.hpp>

#include <optional>

namespace wvguard::detail {

class TupleReader {
 public:
  explicit TupleReader(Draft& draft) : draft_(draft), rest_(draft.text()) {}

  /// Such a text has two tuples near its start, with no bare row of numbers before them.
  static bool recognises(std::string_view text) {
    constexpr int most_lines = 20;
    int tuples = 0;
    for (int line = 0; line < most_lines && !text.empty() && tuples < 2; ++line) {
      skip_blanks(text);
      const int before = tuples;
      const std::string_view start = text;
      for (std::string_view rest = take_line(text); !rest.empty() && tuples < 2 && !starts_comment(rest);) {
        if (take_tuple(rest)) {
          ++tuples;
        } else {
          rest.remove_prefix(1);
        }
      }
      const auto separator = separator_of(start.substr(0, start.find('\n')));
      const Cells cells = separator ? cells_of(start, *separator) : Cells();
      const bool is_note = tuples == before + 1 && std::count_if(cells.begin(), cells.end(), is_number) >= 2;
      if (separator && (tuples == before || is_note)) return false;
    }
    return tuples == 2;
  }

  Breaks read() {
    draft_.begin(rest_, draft_.guessed(), {});
    BreakList breaks(rest_.substr(0, 0));
    while (!rest_.empty()) {
      if (const std::string_view comment = take_comment(rest_); !comment.empty()) {
        if (!has(comment, '(')) breaks.add(Break::comment, comment);
      } else if (const std::string_view line = take_line(rest_); trimmed(line).empty()) {
        breaks.add(Break::blank, line);
      } else if (const std::string_view count = trimmed(line);
                 std::all_of(count.begin(), count.end(), is_digit)) {
        start_counting(count);
        breaks.add(Break::id, line.substr(0, 0));
      } else {
        const long before = points_;
        read_line(line, breaks);
        if (points_ >= before + 3) breaks.add(Break::line_end, line);
      }
    }
    start_counting({});
    if (depth_ != 0) draft_.fail(rest_, "the file ends inside a list");
    return breaks.finish();
  }

 private:
  /// Takes two or three numbers in round or square brackets.
  static std::optional<Cells> take_tuple(std::string_view& text) {
    if (!has("([", text.front())) return std::nullopt;
    const std::size_t close = text.find_first_of("()[]", 1);
    if (close == std::string_view::npos || !has(")]", text[close])) return std::nullopt;
    const std::string_view inside = text.substr(1, close - 1);
    Cells cells = cells_of(inside, has(inside, ',') ? ',' : ' ');
    if (cells.size() < 2 || cells.size() > 3 || !std::all_of(cells.begin(), cells.end(), is_number))
      return std::nullopt;
    text.remove_prefix(close + 1);
    return cells;
  }

  /// A line with one number says how many points follow. This checks the last such count, and starts another.
  void start_counting(std::string_view count) {
    if (!count_.empty() && small_value(count_) != points_)
      draft_.fail(count_, "this line announces " + excerpt(count_) + " points, but " +
                              std::to_string(points_) + " follow");
    count_ = count;
    points_ = 0;
  }

  void read_line(std::string_view line, BreakList& breaks) {
    const std::string_view whole = line;
    for (bool after_tuple = false; !line.empty();) {
      if (const auto cells = take_tuple(line)) {
        draft_.add_point((*cells)[0], (*cells)[1],
                         cells->size() == 3 ? std::optional((*cells)[2]) : std::nullopt);
        breaks.count_point();
        ++points_;
        after_tuple = true;
      } else if (after_tuple && starts_comment(line)) {
        return;
      } else if (has("([)]", line.front())) {
        read_bracket(line, breaks);
        line.remove_prefix(1);
      } else if (has(",; \t", line.front())) {
        line.remove_prefix(1);
      } else {
        const std::string_view words = take_while(line, [](char c) { return !has("([)]", c); });
        const bool is_label = !line.empty() && has("([", line.front());
        if (!is_label && (after_tuple || std::any_of(words.begin(), words.end(), is_digit)) &&
            !is_letter(words.front()))
          draft_.fail(words, "expected a point in brackets but found " + excerpt(words));
        if (words.size() == whole.size()) breaks.add(Break::comment, words);
      }
    }
  }

  void read_bracket(std::string_view at, BreakList& breaks) {
    if (has(")]", at.front())) {
      if (depth_-- == 0) draft_.fail(at, "this bracket closes nothing");
      return breaks.add(Break::id, at.substr(0, 0));
    }
    const std::size_t next = at.find_first_of("()[]", 1);
    const std::string_view inside = at.substr(1, next == std::string_view::npos ? next : next - 1);
    if ((next == std::string_view::npos || has(")]", at[next])) && !trimmed(inside).empty() &&
        !starts_comment(trimmed(inside)))
      draft_.fail(at, excerpt(at.substr(0, inside.size() + 2)) + " is not a point");
    if (++depth_ > io::max_nesting) draft_.fail_limit(at, io::max_nesting, "levels of nesting");
  }

  Draft& draft_;
  std::string_view rest_;
  std::size_t depth_ = 0;
  std::string_view count_;
  long points_ = 0;  // So many points have followed that count.
};

}  // namespace wvguard::detail
