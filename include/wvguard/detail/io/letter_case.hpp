// Compares names in UTF-8 without regard to case, in the Latin, Greek and Cyrillic alphabets.
#pragma once

#include <wvguard/detail/io/unicode.hpp>

#include <string>
#include <string_view>

namespace wvguard::detail {

inline char32_t lower_case_of(char32_t code) {
  const auto is_in = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (is_in(U'A', U'Z') || is_in(U'À', U'Ö') || is_in(U'Ø', U'Þ') || is_in(U'Α', U'Ω') || is_in(U'А', U'Я'))
    return code + 32;
  if (is_in(U'Ѐ', U'Џ')) return code + 80;
  if (code == U'İ') return U'i';
  // Greek capitals with an accent lie apart from the others, and a final sigma has the same capital as any.
  if (const std::size_t i = std::u32string_view(U"ΆΈΉΊΌΎΏς").find(code); i != std::u32string_view::npos)
    return U"άέήίόύώσ"[i];
  // In these ranges, each capital stands just before its small letter.
  if (is_in(U'Ā', U'ķ') || is_in(U'Ŋ', U'ŷ') || is_in(U'Ș', U'ț') || is_in(U'Ḁ', U'ỹ')) return code | 1U;
  return is_in(U'Ĺ', U'ň') || is_in(U'Ź', U'ž') ? code + code % 2 : code;
}

/// Calls `visit` with each code point. A byte that is not UTF-8 is passed as `no_code_point`.
template <class Visit>
void for_each_code_point(std::string_view text, const Visit& visit) {
  for (const char* at = text.data(); at != text.data() + text.size();)
    visit(take_code_point(at, text.data() + text.size()));
}

inline std::string in_lower_case(std::string_view text) {
  std::string lower;
  for_each_code_point(
      text, [&](char32_t code) { append_utf8(code == no_code_point ? U'?' : lower_case_of(code), lower); });
  return lower;
}

}  // namespace wvguard::detail
