// Straightens all outlines of a grid together.
//
// In a narrow passage, the shortcuts from its two sides may meet and close it. Such a clash is undone by
// replacing both with shorter ones. Staircases themselves never meet, so this ends.
#pragma once

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/detail/grid/shortcuts.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

/// A straight side of an outline, between two of its stairs.
struct OutlineSide {
  int outline, from, to;
  PixelPoint source, target;
};

/// Two sides that follow each other share a corner, and clash only if they double back. No other corner is
/// shared, since staircases keep away from pinches.
inline bool clash(const OutlineSide& a, const OutlineSide& b) {
  if (a.target == b.source || b.target == a.source) {
    const PixelPoint first = a.target - a.source;
    const PixelPoint second = b.target - b.source;
    return first.cross(second) == 0 && first.dot(second) < 0;
  }
  const auto spot_of = [](PixelPoint point) { return Spot{point.x, point.y, nullptr}; };
  const std::array<Spot, 4> ends{spot_of(a.source), spot_of(a.target), spot_of(b.source), spot_of(b.target)};
  return segments_meet({ends.data(), &ends[1]}, {&ends[2], &ends[3]});
}

/// Returns for each side whether it clashes with another. Only sides that cross the same small square are
/// compared.
inline std::vector<bool> clashes_among(const std::vector<OutlineSide>& sides) {
  constexpr int square = 8 * steps_a_pixel;
  std::vector<std::tuple<int, int, int>> crossings;  // Each has the square's column and row, and the side.
  for (int s = 0; s < count_of(sides); ++s) {
    const PixelPoint along = sides[s].target - sides[s].source;
    const int pieces = 1 + std::max(std::abs(along.x), std::abs(along.y)) / square;
    // Returns the squares that a piece of the side spans along one axis, with a step to spare for rounding.
    const auto span_of = [&](int start, std::int64_t run, int piece) {
      const auto [low, high] = std::minmax({run * piece / pieces, run * (piece + 1) / pieces});
      return std::pair(static_cast<int>(start + low - 1) / square,
                       static_cast<int>(start + high + 1) / square);
    };
    for (int piece = 0; piece < pieces; ++piece) {
      const auto [left, right] = span_of(sides[s].source.x, along.x, piece);
      const auto [bottom, top] = span_of(sides[s].source.y, along.y, piece);
      for (int column = left; column <= right; ++column) {
        for (int row = bottom; row <= top; ++row) crossings.emplace_back(column, row, s);
      }
    }
  }
  sort_unique(crossings);
  std::vector<bool> clashes(sides.size());
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const auto [column, row, side] = crossings[i];
    for (std::size_t j = i + 1; j < crossings.size() && crossings[j] < std::tuple(column, row + 1, 0); ++j) {
      const int other = std::get<2>(crossings[j]);
      if (clash(sides[side], sides[other])) clashes[side] = clashes[other] = true;
    }
  }
  return clashes;
}

/// Returns the corners of a ring, without those in the middle of a straight line.
inline std::vector<PixelPoint> true_corners(const std::vector<PixelPoint>& ring) {
  std::vector<PixelPoint> corners;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const PixelPoint in = ring[i] - ring[(i + ring.size() - 1) % ring.size()];
    if (in.cross(ring[(i + 1) % ring.size()] - ring[i]) != 0) corners.push_back(ring[i]);
  }
  return corners;
}

/// Returns the corners of each outline. The outlines are simple, and do not touch each other.
inline std::vector<std::vector<PixelPoint>> straightened(const std::vector<Staircase>& staircases) {
  const std::vector<Shortcuts> outlines(staircases.begin(), staircases.end());
  std::vector<OutlineSide> sides;
  const auto add_sides = [&](int outline, int from, int to, int span) {
    const Shortcuts& shortcuts = outlines[outline];
    for (const int end : shortcuts.fewest_between(from, to, span)) {
      sides.push_back({outline, from, end, shortcuts.at(from), shortcuts.at(end)});
      from = end;
    }
  };
  for (int o = 0; o < count_of(outlines); ++o) add_sides(o, 0, outlines[o].last(), Shortcuts::longest_span);
  // Each round halves the spans of the sides that clash, so about ten rounds are enough.
  constexpr int most_rounds = 100;
  for (int round = 0;; ++round) {
    const std::vector<bool> clashes = clashes_among(sides);
    if (std::find(clashes.begin(), clashes.end(), true) == clashes.end()) break;
    if (round == most_rounds) throw std::logic_error("wvguard: the outlines of a grid still clash");
    const std::vector<OutlineSide> before = std::exchange(sides, {});
    for (std::size_t s = 0; s < before.size(); ++s) {
      const OutlineSide& side = before[s];
      if (clashes[s]) {
        add_sides(side.outline, side.from, side.to, (side.to - side.from + 1) / 2);
      } else {
        sides.push_back(side);
      }
    }
  }
  std::vector<std::vector<PixelPoint>> rings(outlines.size());
  for (const OutlineSide& side : sides) rings[side.outline].push_back(side.source);
  for (std::vector<PixelPoint>& ring : rings) ring = true_corners(ring);
  return rings;
}

}  // namespace wvguard::detail
