// Code points from and to the UTF encodings. Boost.Locale has this, but is not among what CGAL installs.
#pragma once

#include <array>
#include <string>

namespace wvguard::detail {

inline constexpr char32_t no_code_point = 0xFFFFFFFF;

inline bool is_surrogate(char32_t code) { return code >> 11U == 0x1B; }

/// Reads UTF-8, UTF-16 or UTF-32, according to the size of the units. There must be at least one unit.
template <class Iterator>
char32_t take_code_point(Iterator& at, Iterator end) {
  char32_t code = 0;
  if constexpr (sizeof(*at) == 1) {
    code = static_cast<unsigned char>(*at++);
    if (code < 0x80) return code;
    if (code < 0xC0 || code > 0xF4) return no_code_point;
    const unsigned following = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
    code &= 0x3FU >> following;
    for (unsigned i = 0; i < following; ++i) {
      if (at == end || static_cast<unsigned char>(*at) >> 6U != 2) return no_code_point;
      code = code << 6U | (static_cast<unsigned char>(*at++) & 0x3FU);
    }
    constexpr std::array<char32_t, 4> shortest_from{0, 0x80, 0x800, 0x10000};
    if (code < shortest_from[following]) return no_code_point;
  } else {
    code = *at++;
    if (sizeof(*at) == 2 && code >> 10U == 0x36 && at != end && char32_t{*at} >> 10U == 0x37)
      code = 0x10000 + ((code & 0x3FFU) << 10U | (char32_t{*at++} & 0x3FFU));
  }
  return is_surrogate(code) || code > 0x10FFFF ? no_code_point : code;
}

inline void append_utf8(char32_t code, std::string& text) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  unsigned following = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : 1;
  text.push_back(static_cast<char>(0xFF80U >> following | code >> (6 * following)));
  while (following-- > 0) text.push_back(static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU)));
}

}  // namespace wvguard::detail
