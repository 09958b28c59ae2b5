// Includes the files in assets/ as text, so that a header-only build needs no step that embeds them.
//
// C++17 can include text only as a raw string. So each file opens such a string in its first lines and closes
// it in its last, inside what is a comment in the file's own language. It thus stays a sound file of that
// language.
//
// - In CSS and JavaScript, the first line ends with "*\" and the second starts with "/". C++ joins those
// lines,
//   and so ends the comment before the string starts. The other languages end it after that.
// - In HTML, a comment starts with "<!--". C++ reads that as "less than not minus minus", and
// assets_of_page()
//   gives those operators something to work on.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace wvguard::detail {

struct PageAssets {
  std::string html, css, javascript;
};

/// Joins files, each without the rest of the line that opens its string, and without its last line.
inline std::string without_frames(std::initializer_list<std::string_view> files) {
  std::string text;
  for (const std::string_view file : files)
    text += file.substr(file.find('\n') + 1, file.rfind('\n') - file.find('\n'));
  return text;
}

#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wcomment"
#endif
// clang-format off
// NOLINTBEGIN(readability-implicit-bool-conversion)
inline PageAssets assets_of_page() {
  int ignored = 0;
  const struct { bool ignored; const char* text; } html{ 0
#include <wvguard/detail/page/assets/page.html>
  };
  return {without_frames({html.text}), without_frames({
#include <wvguard/detail/page/assets/page.css>
  }), without_frames({
#include <wvguard/detail/page/assets/shapes.js>
      ,
#include <wvguard/detail/page/assets/dom.js>
      ,
#include <wvguard/detail/page/assets/viewport.js>
      ,
#include <wvguard/detail/page/assets/gestures.js>
      ,
#include <wvguard/detail/page/assets/stage.js>
      ,
#include <wvguard/detail/page/assets/symbols.js>
      ,
#include <wvguard/detail/page/assets/sight.js>
      ,
#include <wvguard/detail/page/assets/losses.js>
      ,
#include <wvguard/detail/page/assets/camera_words.js>
      ,
#include <wvguard/detail/page/assets/schedule.js>
      ,
#include <wvguard/detail/page/assets/cameras.js>
      ,
#include <wvguard/detail/page/assets/options.js>
      ,
#include <wvguard/detail/page/assets/layers.js>
      ,
#include <wvguard/detail/page/assets/main.js>
  })};
}
// NOLINTEND(readability-implicit-bool-conversion)
// clang-format on
#ifdef __clang__
#pragma clang diagnostic pop
#endif

}  // namespace wvguard::detail
