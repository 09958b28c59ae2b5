// Well-known text: one geometry in a cell, or any number amid titles, labels and comments.
#pragma once

#include <wvguard/detail/io/draft.hpp>
#include <wvguard/detail/io/table_rows.hpp>

#include <array>
#include <string>

namespace wvguard::detail {

inline constexpr const char* arcs_refused = "arcs cannot be guarded exactly; replace them by straight edges";

class WktReader {
 public:
  WktReader(Draft& draft, std::string_view text) : draft_(draft), rest_(text) {}

  static bool recognises(std::string_view text) {
    for (skip_blanks(text); !text.empty() && !starts_with(text, "/*"); skip_blanks(text)) {
      const std::string_view start = text;
      const auto tag = take_label(text).second;
      // A point may be a mere note in a row of coordinates.
      if (tag && (tag->type != "point" || !separator_of(start.substr(0, start.find('\n'))))) return true;
      if (tag) take_line(text);
    }
    return false;
  }

  void read_all() {
    for (skip_blanks(rest_); !rest_.empty(); skip_blanks(rest_)) {
      if (starts_with(rest_, "/*")) draft_.fail(rest_, "this comment never ends");
      const auto [label, tag] = take_label(rest_);
      const std::string_view name = check_other_text(label, tag.has_value());
      if (!tag) continue;
      labels_.name = text_of(name);
      read_tagged(*tag, 0);
      after_geometry_ = true;
      take_while(rest_, [](char c) { return has("\"',; \t", c); });
    }
  }

  void read_cell(const Labels& labels) {
    labels_ = labels;
    draft_.declare_srid(take_srid(rest_));
    read_member(0);
    skip_blanks(rest_);
    if (!rest_.empty()) expected("the end of the cell");
  }

 private:
  /// Takes text up to a tag, or else to the end of the line. A comment mark within it is just text.
  static std::pair<std::string_view, std::optional<WktTag>> take_label(std::string_view& text) {
    const std::string_view start = text;
    while (!text.empty() && text.front() != '\n') {
      const std::string_view label = start.substr(0, start.size() - text.size());
      if (const auto tag = take_tag(text)) return {label, tag};
      if (take_while(text, is_letter).empty()) text.remove_prefix(1);
    }
    return {start.substr(0, start.size() - text.size()), std::nullopt};
  }

  /// Checks text that stands outside any geometry. Returns the part of it that can serve as the name of the
  /// geometry that follows.
  std::string_view check_other_text(std::string_view text, bool before_geometry) {
    if (const std::size_t at = text.find_last_of("sS"); at != std::string_view::npos) {
      std::string_view srid = text.substr(at);
      if (const long code = take_srid(srid); starts_with(text.substr(at), "srid=") && srid.empty()) {
        draft_.declare_srid(code);
        text = text.substr(0, at);
      }
    }
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '"' || (before_geometry && is_letter(text[at]))) after_geometry_ = false;
      if (starts_with(text.substr(at), "((") || (after_geometry_ && has("()", text[at])))
        draft_.fail(text.substr(at), "a bracket stands outside any geometry");
    }
    const auto begins = [&](std::string_view tag) { return is_word(text, tag.substr(0, text.size())); };
    if (after_geometry_ && rest_.empty() && !text.empty() && (begins("polygon ") || begins("multipolygon ")))
      draft_.fail(text, "the file ends where a geometry begins");

    constexpr std::string_view punctuation = "\"',;:= \t";
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(punctuation)));
    text = text.substr(0, text.find_last_not_of(punctuation) + 1);
    if (text.empty() || (before_geometry && text.find_first_of("([{") == std::string_view::npos)) return text;
    draft_.notice(text, "ignored " + excerpt(text) + ", which stands outside the geometries", "other text");
    return {};
  }

  bool accept(char c) {
    skip_blanks(rest_);
    return take_char(rest_, c);
  }

  [[noreturn]] void expected(const std::string& what) const {
    draft_.fail(rest_, rest_.empty()
                           ? "the geometry or file ends where " + what + " should follow"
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

  void read_member(std::size_t depth) {
    const auto tag = take_tag(rest_);
    if (!tag) expected("a geometry");
    read_tagged(*tag, depth);
  }

  void read_tagged(const WktTag& tag, std::size_t depth) {
    if (depth == io::max_nesting) draft_.fail_limit(tag.word, io::max_nesting, "levels of nesting");
    if (skip_empty()) return;
    dimensions_ = 0;
    measured_ = tag.measured;
    const std::string_view type = tag.type;
    if (type == "geometrycollection") return read_list([&] { read_member(depth + 1); });
    if (type == "multisurface" || type == "multicurve") {
      const WktTag plain{type == "multisurface" ? "polygon" : "linestring", tag.word, tag.measured};
      return read_list(
          [&] { starts_with(rest_, "(") ? read_tagged(plain, depth + 1) : read_member(depth + 1); });
    }
    const bool is_polygon =
        type == "polygon" || type == "multipolygon" || type == "triangle" || type == "curvepolygon";
    const io::Geometry geometry = is_polygon                                ? io::Geometry::polygon
                                  : type == "point" || type == "multipoint" ? io::Geometry::points
                                                                            : io::Geometry::line;
    const bool is_solid = type == "tin" || type == "polyhedralsurface";
    const bool may_curve = type == "curvepolygon" || type == "compoundcurve" || type == "circularstring";
    if (geometry == draft_.wanted() && !is_solid && !may_curve) return read_parts(tag, geometry);

    // An arc, or a fault in what may not be needed, spoils only this geometry.
    std::string_view after = rest_;
    if (!skip_brackets(after)) {
      rest_ = after;
      expected("')'");
    }
    if (is_solid) {
      draft_.notice(tag.word, "skipped a " + std::string(tag.word) + ", which is a surface in space",
                    "solid");
    } else {
      draft_.contain_faults(tag.word, geometry, labels_, [&] { read_parts(tag, geometry); });
    }
    rest_ = after;
  }

  void read_parts(const WktTag& tag, io::Geometry geometry) {
    const auto read_part = [&] {
      draft_.begin(rest_, geometry, labels_);
      if (geometry == io::Geometry::line) return read_curve(tag);
      bool first = true;
      read_list([&] {
        if (geometry == io::Geometry::points) return starts_with(rest_, "(") ? read_points() : read_point();
        if (!std::exchange(first, false)) draft_.begin_ring(rest_);
        read_curve(take_tag(rest_));
      });
    };
    starts_with(tag.type, "multi") && geometry != io::Geometry::points ? read_list(read_part) : read_part();
  }

  void read_curve(const std::optional<WktTag>& tag, bool is_section = false) {
    if (tag && tag->type == "circularstring") draft_.fail(tag->word, arcs_refused);
    if (!tag || tag->type != "compoundcurve" || is_section) return read_points();
    bool first = true;
    read_list([&] {
      skips_point_ = !std::exchange(first, false);  // Each section starts where the last one ended.
      read_curve(take_tag(rest_), true);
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
    const bool repeats = std::exchange(skips_point_, false) && numbers == last_point_;
    last_point_ = numbers;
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
    if (!repeats)
      draft_.add_point(numbers[0], numbers[1],
                       count > 2 && !measured_ ? std::optional(numbers[2]) : std::nullopt);
  }

  Draft& draft_;
  std::string_view rest_;
  Labels labels_;
  std::size_t dimensions_ = 0;
  std::array<std::string_view, 4> last_point_;
  bool measured_ = false, skips_point_ = false, after_geometry_ = false;
};

}  // namespace wvguard::detail
