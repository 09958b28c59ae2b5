// Includes the files in assets/ as text, so that a header-only build needs no step that embeds them.
//
// C++17 can include text only as a raw string. So each file opens such a string at its start, and closes it
// in its last line. Both stand in comments of the file's own language, so that the file stays valid CSS,
// JavaScript or HTML.
//
// In CSS and JavaScript, the first line ends with a star and a backslash, and the second starts with a slash.
// C++ joins the two lines, and so ends the comment before the string opens. The other languages end it after.
//
// An HTML comment starts with "<!--", which C++ reads as less-than, not and decrement. This header puts a
// zero before that, so that the compiler sees a value that is of no use, and then the text:
//
//   html{ 0 < !--ignored, R"frame( ... )frame" };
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
// clang-format on
#ifdef __clang__
#pragma clang diagnostic pop
#endif

}  // namespace wvguard::detail
