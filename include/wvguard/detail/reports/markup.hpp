// Builds the text of SVG, HTML and CSV files.
#pragma once

#include <array>
#include <charconv>
#include <string>
#include <type_traits>

namespace wvguard::detail {

/// Collects text like a stream, with one decimal for a double. It is faster than a stream, and ignores the
/// locale.
struct Markup {
  std::string text;

  template <class Part>
  Markup& operator<<(const Part& part) {
    if constexpr (std::is_same_v<Part, double>) {
      std::array<char, 320> digits;
      text.append(digits.data(),
                  std::to_chars(digits.begin(), digits.end(), part, std::chars_format::fixed, 1).ptr);
    } else {
      text += part;
    }
    return *this;
  }
};

/// Keeps a name from a file plain text.
inline std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) {
    const bool is_control = static_cast<unsigned char>(c) < ' ' || c == 0x7F;
    result += c == '<'   ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '&' ? "&amp;"
                         : std::string(1, is_control ? ' ' : c);
  }
  // XML also forbids these two code points.
  for (const std::string banned : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = result.find(banned, at)) != std::string::npos;)
      result.replace(at, banned.size(), " ");
  }
  return result;
}

}  // namespace wvguard::detail
