// How each kind of mark looks.
#pragma once

#include <wvguard/detail/reports/panel.hpp>

#include <array>
#include <cmath>
#include <string>
#include <string_view>

namespace wvguard::detail {

enum class Form { area, line, dots };

/// In a style, this stands for the colour of the guard that a mark belongs to.
inline constexpr std::string_view own_colour = "currentColor";

struct Style {
  Form form;
  const char* label;  // It is null for what needs no legend.
  const char* paint;
  double stroke_width;
  double radius = 5.5;
};

inline const Style& style_of(Ink ink) {
  static constexpr std::array<Style, 45> styles{{
      {Form::area, nullptr, R"(fill="#f4f4f1")", 0},
      {Form::area, "the floor", R"(fill="#56b4e9" fill-opacity="0.3" stroke="#0072b2")", 1},
      {Form::area, "seen", R"(fill="#fdf0c2")", 0},
      {Form::area, "ground", R"(fill="#b7c4a3")", 0},
      {Form::area, "target", R"(fill="#ffffff" stroke="#0072b2" stroke-dasharray="6 3")", 2},
      {Form::area, "wall, or left out", R"(fill="#b4b7bc")", 0},
      {Form::area, "view of an existing guard",
       R"(fill="#60656d" fill-opacity="0.16" stroke="#60656d" stroke-opacity="0.5")", 0.6},
      {Form::area, "a guard's view, in its colour",
       R"(fill="currentColor" fill-opacity="0.17" stroke="currentColor" stroke-opacity="0.55")", 0.7},
      {Form::area, "seen", R"(fill="#fdf0c2" stroke="#fdf0c2")", 0.6},
      {Form::area, "under 25 px/m", R"(fill="#fdf6dc")", 0},
      {Form::area, "detect, 25 px/m", R"(fill="#fbe9a6")", 0},
      {Form::area, "observe, 62.5 px/m", R"(fill="#c9e2a6")", 0},
      {Form::area, "recognise, 125 px/m", R"(fill="#84c7b8")", 0},
      {Form::area, "identify, 250 px/m", R"(fill="#4b9cc9")", 0},
      {Form::line, "drawn, but not used", R"(fill="none" stroke="#9a9ea5")", 0.9},
      {Form::area, nullptr, R"(fill="none" stroke="currentColor" stroke-opacity="0.75")", 0.9},
      {Form::area, nullptr, R"(fill="none" stroke="#8a6d1f" stroke-opacity="0.4")", 0.7},
      {Form::area, nullptr, R"(fill="none" stroke="#003a5c" stroke-dasharray="6 3")", 2},
      {Form::area, "no guard may stand here", R"svg(fill="url(#hatch)" stroke="#a01818")svg", 1},
      {Form::area, "pocket", R"(fill="#c9cfd8")", 0},
      {Form::area, "upper-edge triangle", R"(fill="#009e73" fill-opacity="0.25" stroke="#007a59")", 1.2},
      {Form::area, "hole", R"(fill="#3b2a57" stroke="#3b2a57")", 1},
      {Form::area, "not seen",
       R"(fill="#3b2a57" stroke="#3b2a57" fill-rule="nonzero" stroke-linecap="round")", 0.7},
      {Form::line, nullptr, R"(fill="none" stroke="#30343b")", 1.4},
      {Form::line, "opening, taken as closed", R"(fill="none" stroke="#e66100")", 4},
      {Form::line, "target line", R"(fill="none" stroke="#0072b2" stroke-dasharray="6 3")", 2.5},
      {Form::line, "stretch not seen", R"(fill="none" stroke="#3b2a57")", 5},
      {Form::line, nullptr, R"(fill="none" stroke="#30343b")", 2},
      {Form::line, "base", R"(fill="none" stroke="#0072b2")", 4},
      {Form::line, "chord", R"(fill="none" stroke="#0072b2" stroke-dasharray="9 5")", 3},
      {Form::line, "window", R"(fill="none" stroke="#555555" stroke-dasharray="5 3")", 1.8},
      {Form::line, "lower window", R"(fill="none" stroke="#009e73" stroke-dasharray="5 3")", 2.2},
      {Form::line, "upper window", R"(fill="none" stroke="#cc3399")", 2.2},
      {Form::line, "vertical window", R"(fill="none" stroke="#555555" stroke-dasharray="2 3")", 2.2},
      {Form::line, "border between sheets", R"(fill="none" stroke="#202328" stroke-dasharray="12 4 2 4")",
       1.5},
      {Form::line, nullptr, R"(fill="none" stroke="#202328")", 0.8},
      {Form::dots, "site", R"(fill="#ffffff" stroke="#30343b")", 1, 2.5},
      {Form::dots, "target point", R"(fill="#ffffff" stroke="#0072b2")", 2, 4.5},
      {Form::dots, "point not seen", R"(fill="#3b2a57")", 0, 4.5},
      {Form::dots, "round a speck that is not seen", R"(fill="none" stroke="#3b2a57")", 2.5, 11},
      {Form::dots, "existing guard", R"(fill="#d5d8dd" stroke="#202328")", 1.4},
      {Form::dots, "guard", R"(fill="currentColor" stroke="#ffffff")", 1.2},
      {Form::dots, "added for a triangle", R"(fill="#007a59" stroke="#ffffff")", 1.2},
      {Form::dots, "viewer", R"(fill="#d1361f" stroke="#ffffff")", 1.2},
      {Form::dots, "fault", R"(fill="none" stroke="#d1361f")", 3},
  }};
  return styles.at(static_cast<std::size_t>(ink));
}

/// Hues are a golden angle apart, so that guards with near numbers differ most.
inline std::string colour_of(const Owner& owner) {
  if (!owner.colour) return "#d1361f";
  const double hue = 0.15 + 2.39996 * static_cast<double>(*owner.colour - 1);
  std::string text = "#";
  for (const int channel : {0, 1, 2}) {
    const double strength = channel == 1 ? 80 : 110;  // Green looks brightest.
    const auto level = static_cast<int>(strength * (1.05 + std::cos(hue - 2.0944 * channel)));
    text += {"0123456789abcdef"[level / 16], "0123456789abcdef"[level % 16]};
  }
  return text;
}

}  // namespace wvguard::detail
