// Replaces a staircase by as few straight lines as possible.
//
// A shortcut runs from one stair to a later one. Each stair that it skips must lie on its right, which is the
// side of the wall, and at most one pixel from it. So shortcuts only ever cut off floor, and little of that.
#pragma once

#include <wvguard/detail/geometry/spot.hpp>
#include <wvguard/detail/grid/staircase.hpp>

#include <algorithm>
#include <limits>
#include <tuple>
#include <vector>

namespace wvguard::detail {

class Shortcuts {
 public:
  /// No shortcut passes more stairs than this, which keeps the time linear. Those in one line are joined
  /// afterwards.
  static constexpr int longest_span = 512;

  explicit Shortcuts(const Staircase& staircase) : stairs_(staircase.stairs) {
    // The first stair always stays, so it had better be a clear corner: no pinch, between two long sides, and
    // if possible one that juts into the floor.
    const std::size_t count = stairs_.size();
    const auto clarity_of = [&](std::size_t i) {
      const PixelPoint in = stairs_[i].at - stairs_[(i + count - 1) % count].at;
      const PixelPoint out = stairs_[(i + 1) % count].at - stairs_[i].at;
      return std::tuple(!stairs_[i].is_pinch, std::min(in.dot(in), out.dot(out)), in.cross(out) < 0);
    };
    std::size_t first = 0;
    for (std::size_t i = 1; i < count; ++i) first = clarity_of(i) > clarity_of(first) ? i : first;
    std::rotate(stairs_.begin(), stairs_.begin() + static_cast<long>(first), stairs_.end());
    stairs_.push_back(stairs_.front());
  }

  /// Stairs are numbered from 0 to this, which is the same as stair 0.
  int last() const { return static_cast<int>(stairs_.size()) - 1; }
  PixelPoint at(int stair) const { return stairs_[stair].at; }

  /// Returns the stairs that stay after `from`, up to `to`. No shortcut spans more than `span` of them. Of
  /// the ways with fewest shortcuts, it takes the one that leaves the most floor.
  std::vector<int> fewest_between(int from, int to, int span) const {
    struct Way {
      int shortcuts = std::numeric_limits<int>::max();
      Wide twice_area = 0;
      int previous = 0;
    };
    std::vector<Way> ways(to - from + 1);
    ways[0].shortcuts = 0;
    for (int start = from; start < to; ++start) {
      if (stairs_[start].is_pinch) continue;
      const Way& so_far = ways[start - from];
      // No line may end at a pinch, so one that comes next must be passed.
      const int farthest = std::min(to, start + std::max(span, stairs_[start + 1].is_pinch ? 2 : 1));
      for_shortcuts(start, farthest, [&](int end) {
        const Way way{so_far.shortcuts + 1, so_far.twice_area + at(start).cross(at(end)), start};
        Way& best = ways[end - from];
        if (std::pair(way.shortcuts, -way.twice_area) < std::pair(best.shortcuts, -best.twice_area))
          best = way;
      });
    }
    std::vector<int> kept;
    for (int stair = to; stair != from; stair = ways[stair - from].previous) kept.push_back(stair);
    std::reverse(kept.begin(), kept.end());
    return kept;
  }

 private:
  static constexpr int squared_pixel = steps_a_pixel * steps_a_pixel;

  /// Returns whether the end of the arm is within one pixel of the line. Both are vectors from the same
  /// point.
  static bool is_near_line(PixelPoint line, PixelPoint arm) {
    return Wide{line.cross(arm)} * line.cross(arm) <= Wide{squared_pixel} * line.dot(line);
  }
  static bool is_skipped_safely(PixelPoint shortcut, PixelPoint arm) {
    if (shortcut.cross(arm) > 0) return false;
    if (shortcut.dot(arm) < 0) return arm.dot(arm) <= squared_pixel;
    const PixelPoint beyond = arm - shortcut;
    return shortcut.dot(beyond) > 0 ? beyond.dot(beyond) <= squared_pixel : is_near_line(shortcut, arm);
  }

  /// Calls `visit(end)` for the shortcuts from a stair. A shortcut can end only at a stair that lies as far
  /// to the left as any before it.
  template <class Visit>
  void for_shortcuts(int start, int farthest, const Visit& visit) const {
    PixelPoint leftmost = at(start + 1) - at(start);
    int checked = start;  // The stairs up to this one are skipped safely by `leftmost`.
    for (int end = start + 1; end <= farthest; ++end) {
      const PixelPoint arm = at(end) - at(start);
      if (leftmost.cross(arm) < 0) {
        if (!is_near_line(leftmost, arm)) return;
        continue;
      }
      const bool goes_straight_on = leftmost.cross(arm) == 0;
      if (goes_straight_on && leftmost.dot(arm - leftmost) < 0) return;
      for (int skipped = (goes_straight_on ? checked : start) + 1; skipped < end; ++skipped) {
        if (!is_skipped_safely(arm, at(skipped) - at(start))) return;
      }
      std::tie(leftmost, checked) = std::pair(arm, end);
      if (!stairs_[end].is_pinch) visit(end);
    }
  }

  std::vector<Stair> stairs_;
};

}  // namespace wvguard::detail
