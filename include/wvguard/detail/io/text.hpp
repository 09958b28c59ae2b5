// From bytes as people save them to UTF-8 with plain line ends, and small helpers on such text.
#pragma once

#include <wvguard/detail/io/unicode.hpp>
#include <wvguard/io/document.hpp>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <iterator>
#include <string>
#include <string_view>

namespace wvguard::detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
inline bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }
inline bool has(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

/// The second argument is in lower case; the first may be in any.
inline bool starts_with(std::string_view text, std::string_view start) {
  return text.size() >= start.size() && std::equal(start.begin(), start.end(), text.begin(),
                                                   [](char a, char b) { return a == to_lower(b); });
}
inline bool is_word(std::string_view text, std::string_view word) {
  return text.size() == word.size() && starts_with(text, word);
}

template <class Predicate>
std::string_view take_while(std::string_view& text, const Predicate& predicate) {
  const auto taken = text.substr(0, std::find_if_not(text.begin(), text.end(), predicate) - text.begin());
  text.remove_prefix(taken.size());
  return taken;
}

using Words = std::initializer_list<std::string_view>;

inline bool is_one_of(std::string_view text, Words words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return is_word(text, word); });
}

/// Whether one of the words stands in a title such as "Height [m]" or "POINT_X".
inline bool mentions(std::string_view title, Words words) {
  while (!title.empty()) {
    const std::string_view word = take_while(title, is_letter);
    if (is_one_of(word, words)) return true;
    if (word.empty()) title.remove_prefix(1);
  }
  return false;
}

inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = take_while(text, [](char c) { return c != '\n'; });
  if (!text.empty()) text.remove_prefix(1);
  return line;
}

inline std::string_view trimmed(std::string_view text) {
  take_while(text, is_space);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Returns whether the text starts with a cell such as "#N/A" or "#DIV/0!". If that were taken for a comment,
/// its row would be lost without a word.
inline bool starts_spreadsheet_error(std::string_view text) {
  const std::size_t hashes = take_while(text, [](char c) { return c == '#'; }).size();
  const std::string_view name =
      take_while(text, [](char c) { return (c >= 'A' && c <= 'Z') || has("/0", c); });
  if (hashes > 2)
    return name.empty() && text.size() > 1 && has(",;\t", text[0]) && (is_digit(text[1]) || text[1] == '-');
  return hashes == 1 &&
         (name == "N/A" || name == "NV" || (name.size() > 2 && !text.empty() && has("!?", text.front())));
}

inline bool starts_comment(std::string_view text) {
  if (starts_with(text, "#")) return !starts_spreadsheet_error(text);
  return starts_with(text, "//") || starts_with(text, "%") || starts_with(text, "-- ") ||
         starts_with(text, "```");
}

/// Returns false, and skips nothing, if the comment never ends.
inline bool skip_block_comment(std::string_view& text) {
  const std::size_t end = text.find("*/", 2);
  if (end != std::string_view::npos) text.remove_prefix(end + 2);
  return end != std::string_view::npos;
}

inline void skip_blanks(std::string_view& text) {
  for (take_while(text, is_space); starts_comment(text) || starts_with(text, "/*");
       take_while(text, is_space)) {
    if (starts_comment(text)) {
      take_line(text);
    } else if (!skip_block_comment(text)) {
      return;
    }
  }
}

inline bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

/// Returns a short, printable excerpt for a message.
inline std::string excerpt(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 40);
  while (size > 0 && size < text.size() && continues_character(text[size])) --size;
  std::string shown(text.substr(0, size));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return "'" + shown + (size < text.size() ? "...'" : "'");
}

inline ParseError error_at(std::string_view text, const char* at, const std::string& reason) {
  const std::string_view before = text.substr(0, at - text.data());
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return {1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')),
          1 + line.size() - std::count_if(line.begin(), line.end(), continues_character), reason};
}

struct DecodedText {
  std::string text;
  bool guessed_code_page = false;
};

class Decoder {
 public:
  static DecodedText decode(std::string_view bytes) {
    const auto is_zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == 0; };
    const bool big_endian = is_zero(0) || starts_with(bytes, "\xFE\xFF");
    Decoder decoder(bytes.size());
    if (big_endian ? is_zero(0) && is_zero(1) : is_zero(2) && is_zero(3)) {
      decoder.read_units<char32_t>(bytes, big_endian);
    } else if (big_endian || is_zero(1) || starts_with(bytes, "\xFF\xFE")) {
      decoder.read_units<char16_t>(bytes, big_endian);
    } else {
      decoder.read_bytes(bytes);
    }
    return std::move(decoder.result_);
  }

 private:
  explicit Decoder(std::size_t size) { result_.text.reserve(size); }

  [[noreturn]] void fail(const std::string& reason) const {
    throw error_at(result_.text, result_.text.data() + result_.text.size(), reason);
  }

  template <class Unit>
  void read_units(std::string_view bytes, bool big_endian) {
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
      const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
      units[i / sizeof(Unit)] |=
          static_cast<Unit>(char32_t{static_cast<unsigned char>(bytes[i])} << (8 * place));
    }
    for (auto unit = units.begin(); unit != units.end();) {
      const char32_t code = take_code_point(unit, units.end());
      if (code == no_code_point) fail("this is not a text file, or it is cut off");
      put(code);
    }
    if (bytes.size() % sizeof(Unit) != 0) fail("the file is cut off inside a character");
  }

  // What is not UTF-8 is taken as Windows-1252. Numbers are the same in every such code page.
  void read_bytes(std::string_view bytes) {
    constexpr std::u16string_view from_0x80 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    for (const char* at = bytes.data(); at != bytes.data() + bytes.size();) {
      const char* after = at;
      char32_t code = take_code_point(after, bytes.data() + bytes.size());
      if (code == no_code_point) {
        code = static_cast<unsigned char>(*at);
        if (code < 0xA0) code = from_0x80[code - 0x80];
        after = at + 1;
        result_.guessed_code_page = true;
      }
      put(code);
      at = after;
    }
  }

  void put(char32_t code) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    constexpr char32_t dos_end_of_file = 0x1A;
    constexpr char32_t record_separator = 0x1E;  // It stands before each text of a JSON sequence.
    if (code == 0) fail("this is not a text file");
    const bool after_return = std::exchange(last_, code) == '\r';
    if (code == byte_order_mark ||
        (code == record_separator && (result_.text.empty() || result_.text.back() == '\n')) ||
        code == dos_end_of_file || (after_return && code == '\n'))
      return;
    append_utf8(code == '\r' || code == record_separator ? '\n' : code, result_.text);
  }

  DecodedText result_;
  char32_t last_ = 0;
};

/// Replaces the minus signs, spaces and quotes of word processors by plain ones. It leaves dashes in names
/// alone, and curly quotes too if the file also has plain ones.
inline void simplify_typography(std::string& text) {
  constexpr std::array<std::pair<std::string_view, char>, 7> plain_forms{{{"\u2212", '-'},
                                                                          {"\u2013", '-'},
                                                                          {"\u00A0", ' '},
                                                                          {"\u202F", ' '},
                                                                          {"\u2009", ' '},
                                                                          {"\u201C", '"'},
                                                                          {"\u201D", '"'}}};
  const bool has_plain_quotes = has(text, '"');
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    char c = text[i];
    for (const auto& [fancy, plain] : plain_forms) {
      if (c != fancy.front() || text.compare(i, fancy.size(), fancy) != 0) continue;
      const char before = kept == 0 ? ' ' : text[kept - 1];
      const char after = text[i + fancy.size()];
      const bool is_sign = (is_digit(after) || after == '.') && !is_digit(before) &&
                           (!is_letter(before) || to_lower(before) == 'e');
      if ((plain == '-' && !is_sign) || (plain == '"' && has_plain_quotes)) continue;
      c = plain;
      i += fancy.size() - 1;
    }
    text[kept++] = c;
  }
  text.resize(kept);
}

}  // namespace wvguard::detail
