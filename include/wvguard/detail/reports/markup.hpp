// Builds the text of SVG, HTML and CSV files.
#pragma once

#include <wvguard/detail/io/unicode.hpp>

#include <array>
#include <charconv>
#include <string>
#include <string_view>
#include <type_traits>

namespace wvguard::detail {

/// Collects text like a stream, with at most one decimal for a double. It is faster than a stream, and
/// ignores the locale.
struct Markup {
  std::string text;

  template <class Part>
  Markup& operator<<(const Part& part) {
    if constexpr (std::is_same_v<Part, double>) {
      std::array<char, 320> digits;
      text.append(digits.data(),
                  std::to_chars(digits.begin(), digits.end(), part, std::chars_format::fixed, 1).ptr);
      if (text.size() > 2 && text.compare(text.size() - 2, 2, ".0") == 0) text.resize(text.size() - 2);
    } else {
      text += part;
    }
    return *this;
  }
};

inline std::string replaced(std::string_view text, std::string_view old, std::string_view fresh) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(old)) != std::string_view::npos;
       text.remove_prefix(at + old.size()))
    result.append(text.substr(0, at)).append(fresh);
  return result.append(text);
}

/// Keeps a name from a file plain text, between tags or in an attribute. Control characters become spaces,
/// and bytes that are not UTF-8 become question marks.
inline std::string escaped(std::string_view text) {
  std::string result;
  for (const auto* at = text.begin(); at != text.end();) {
    const char32_t code = take_code_point(at, text.end());
    if (code == '<' || code == '>' || code == '&' || code == '"') {
      result += code == '<' ? "&lt;" : code == '>' ? "&gt;" : code == '&' ? "&amp;" : "&quot;";
    } else {
      // XML also forbids the last two of these.
      const bool is_control = code < ' ' || code == 0x7F || code == 0xFFFE || code == 0xFFFF;
      append_utf8(is_control ? ' ' : code == no_code_point ? '?' : code, result);
    }
  }
  return result;
}

}  // namespace wvguard::detail
