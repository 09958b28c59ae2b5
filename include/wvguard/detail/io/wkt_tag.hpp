// How well-known text begins and ends.
#pragma once

#include <wvguard/detail/io/number_text.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace wvguard::detail {

struct WktTag {
  /// The type, in lower case.
  std::string_view type;
  /// The same, as it was written.
  std::string_view word;
  /// Whether a third number is a measure, and so no height.
  bool measured;
};

/// Takes a prefix such as "SRID=4326;". Returns its code, or zero if there is none.
inline long take_srid(std::string_view& text) {
  if (!starts_with(text, "srid=")) return 0;
  text.remove_prefix(5);
  const long code = small_value(take_while(text, is_digit));
  take_while(text, [](char c) { return c == ';' || c == ' '; });
  return code;
}

/// Takes a type such as "MultiPolygon Z" if coordinates follow.
inline std::optional<WktTag> take_tag(std::string_view& text) {
  constexpr std::array<std::string_view, 15> types{
      "polygon",      "multipolygon",       "linestring",   "multilinestring",   "point",
      "multipoint",   "geometrycollection", "triangle",     "circularstring",    "compoundcurve",
      "curvepolygon", "multicurve",         "multisurface", "polyhedralsurface", "tin"};
  const auto is_dimension = [](std::string_view word) {
    return word.empty() || is_word(word, "z") || is_word(word, "m") || is_word(word, "zm");
  };
  std::string_view rest = text;
  const std::string_view word = take_while(rest, is_letter);
  if (word.size() < 3) return std::nullopt;
  const auto* type = std::find_if(types.begin(), types.end(), [&](std::string_view name) {
    return starts_with(word, name) && is_dimension(word.substr(name.size()));
  });
  if (type == types.end()) return std::nullopt;
  std::string_view dimension = word.substr(type->size());
  take_while(rest, is_space);
  std::string_view after = rest;
  if (const std::string_view next = take_while(after, is_letter); !next.empty() && is_dimension(next)) {
    dimension = next;
    rest = after;
  }
  skip_blanks(rest);
  if (std::string_view inside = rest; !starts_with(rest, "empty")) {
    if (!take_char(inside, '(')) return std::nullopt;
    skip_blanks(inside);
    // A title such as "Polygon (draft)" or "Point (1)" is no geometry.
    const std::size_t stop = inside.find_first_of("()");
    const std::string_view words = trimmed(inside.substr(0, stop));
    const bool is_title = stop != std::string_view::npos && inside[stop] == ')' && !words.empty() &&
                          !starts_with(words, "empty") &&
                          (is_letter(words.front()) || std::none_of(words.begin(), words.end(), is_space));
    if (is_title) return std::nullopt;
  }
  text = rest;
  return WktTag{*type, word.substr(0, type->size()), is_word(dimension, "m")};
}

/// Skips the body of a geometry. Returns false if the text ends first.
inline bool skip_brackets(std::string_view& text) {
  if (starts_with(text, "empty")) return true;
  for (std::size_t depth = 0; !text.empty();) {
    depth += static_cast<int>(text.front() == '(') - static_cast<int>(text.front() == ')');
    text.remove_prefix(1);
    if (depth == 0) return true;
  }
  return false;
}

}  // namespace wvguard::detail
