// Makes a height profile of a line. A line in space is unrolled: distance along it against height.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/detail/io/notices.hpp>
#include <wvguard/io/document.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace wvguard::detail {

/// The distances are in metres if the points are longitude and latitude.
inline Points unrolled(const Points& course, const std::vector<Rational>& heights, bool in_degrees) {
  Points profile;
  Rational distance = 0;
  for (std::size_t i = 0; i < course.size(); ++i) {
    const RationalPoint& last = course[i == 0 ? 0 : i - 1];
    distance += in_degrees ? nearest_multiple(metres_between(last, course[i]), power_of_ten(-6))
                           : length_of(course[i] - last);
    profile.emplace_back(distance, heights[i]);
  }
  return profile;
}

/// While a receiver stands still, its height drifts up and down, which no cliff does. Such points all get the
/// last of their heights, except for the first. Returns whether there were any.
inline bool level_pauses(Points& profile) {
  bool has_paused = false;
  for (auto first = profile.begin(), end = first; first != profile.end(); first = end) {
    while (end != profile.end() && end->x() == first->x()) ++end;
    if (std::is_sorted(first, end) || std::is_sorted(first, end, std::greater<>())) continue;
    std::fill(first + 1, end - 1, end[-1]);
    has_paused = true;
  }
  return has_paused;
}

inline std::string place_of(const io::Feature& feature) {
  return "line " + std::to_string(feature.line) + ": ";
}

/// `is_certain` says that `in_degrees` is no guess. A track in degrees keeps its course as a second ring.
inline void make_profile(io::Feature& line, const std::vector<Rational>& heights, bool in_degrees,
                         bool is_certain, Notices& notices) {
  if (line.geometry != io::Geometry::line || line.shape.rings.empty()) return;
  std::vector<Points>& rings = line.shape.rings;
  const auto spoil = [&](const std::string& reason) {
    line.shape.error = ParseError(line.line, 1, reason);
    rings.clear();
  };
  const auto notice = [&](const std::string& message) {
    notices.add(message, [&] { return place_of(line) + message; });
  };
  if (!heights.empty() && heights.size() != rings[0].size())
    return spoil("only some points of this line have a height");
  // Drawing programs give flat drawings a height of zero.
  if (std::all_of(heights.begin(), heights.end(), [](const Rational& z) { return z == 0; })) {
    if (in_degrees && is_certain) return spoil("this line has longitude and latitude, but no heights");
    if (in_degrees || !heights.empty())
      notice("the line has no heights, so x and y are taken for distance and height");
    return;
  }
  if (in_degrees && !std::all_of(rings[0].begin(), rings[0].end(), fits_globe))
    return spoil("this line is not in longitude and latitude");
  rings.insert(rings.begin(), unrolled(rings[0], heights, in_degrees));
  if (!in_degrees) rings.pop_back();
  notice(std::string("a line with heights is read as distance along it") +
         (in_degrees ? ", in metres," : "") + " against height");
  if (level_pauses(rings[0]))
    notice(
        "the track stands still while its height goes up and down; only its first and last height there "
        "count");
}

}  // namespace wvguard::detail
