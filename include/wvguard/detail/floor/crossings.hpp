// Finds where segments cross. Each point comes from two of the given segments, never from earlier crossings.
#pragma once

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/detail/support/lists.hpp>
#include <wvguard/detail/support/random.hpp>
#include <wvguard/errors.hpp>

#include <array>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Each crossing takes about a kilobyte of memory.
inline constexpr std::size_t max_crossings = 500'000;

/// Splits the segments by a line into two groups, again and again, and compares the pairs within each small
/// group. A segment that the line cuts goes into both groups.
class CrossingFinder {
 public:
  /// Returns each point that lies inside two segments that are not parallel. Throws BadFloor if they are too
  /// many.
  static std::vector<Spot> crossings_of(std::vector<Line> segments) {
    CrossingFinder finder;
    // A drawing may list thousands of parallel lines together. In random order, a tangle shows much sooner.
    for (int i = count_of(segments); i > 1; --i)
      std::swap(segments[i - 1], segments[finder.random_.below(i)]);
    finder.groups_.push_back(std::move(segments));
    while (!finder.groups_.empty()) {
      const Group group = std::move(finder.groups_.back());
      finder.groups_.pop_back();
      if (group.size() <= small_group || !finder.split(group)) finder.compare_pairs(group);
    }
    // The points come last, since their fractions cost the most, and a tangle is refused without them.
    std::set<Spot, IsBefore> found;
    for (const auto& [a, b] : finder.crossing_pairs_) {
      found.insert(spot_at(crossing(a, b)));
      if (found.size() > max_crossings) refuse();
    }
    return {found.begin(), found.end()};
  }

 private:
  using Group = std::vector<Line>;
  struct IsBefore {
    bool operator()(const Spot& a, const Spot& b) const { return compare_xy(a, b) < 0; }
  };

  static constexpr std::size_t small_group = 32;
  /// Work is counted in pairs compared. Below max_crossings, only thousands of segments through one point
  /// come near this limit.
  static constexpr std::int64_t most_work = 500'000'000;
  static constexpr std::int64_t work_for_a_crossing = 200;

  [[noreturn]] static void refuse() {
    throw BadFloor("the edges cross more often than the limit of " + std::to_string(max_crossings) +
                   ", or thousands of them meet in one place");
  }

  /// Two segments that cross stay together in one of the halves, even if they cross on the line.
  static std::array<Group, 2> halves(const Group& group, const Line& line) {
    std::array<Group, 2> parts;
    for (const Line& segment : group) {
      const auto [least, most] = std::minmax({side(line, *segment.from), side(line, *segment.to)});
      if (most > 0 || least == 0) parts[0].push_back(segment);
      if (least < 0) parts[1].push_back(segment);
    }
    return parts;
  }

  /// Returns false if it finds no line that leaves clearly fewer pairs to compare.
  bool split(const Group& group) {
    constexpr int tries = 12;
    constexpr double worthwhile_share = 0.85;
    const auto square = [](const Group& g) { return static_cast<double>(g.size() * g.size()); };
    for (int attempt = 0; attempt < tries; ++attempt) {
      // The line is level, upright or along a segment, which is the only way to part long parallel ones.
      const Line& pivot = group[random_.below(count_of(group))];
      const int kind = random_.below(5);
      const Spot start{pivot.from->x, pivot.from->y, nullptr};
      const Spot end{kind % 2 == 0 ? start.x : -grid_step, kind % 2 == 0 ? -grid_step : start.y, nullptr};
      std::array<Group, 2> parts = halves(group, kind == 4 ? pivot : Line{&start, &end});
      if (square(parts[0]) + square(parts[1]) > worthwhile_share * square(group)) continue;
      for (Group& part : parts) groups_.push_back(std::move(part));
      return true;
    }
    return false;
  }

  void compare_pairs(const Group& group) {
    for (auto a = group.begin(); a != group.end(); ++a) {
      // Off the grid, a close call takes exact arithmetic, whose cost grows with the square of the digits.
      const std::int64_t bits = fraction_bits(*a->from);
      for (auto b = group.begin(); b != a; ++b, ++work_) {
        if (bits > 0 && certain_sign(grid_cross(*a->from, *a->to, *b->from)) == 0) work_ += bits * bits / 500;
        if (!segments_cross(*a, *b)) continue;
        crossing_pairs_.emplace_back(*a, *b);
        work_ += work_for_a_crossing;
      }
      if (work_ > most_work) refuse();
    }
  }

  static constexpr std::int64_t grid_step = std::int64_t{1} << 56U;

  std::vector<Group> groups_;
  std::vector<std::pair<Line, Line>> crossing_pairs_;  // A pair that is in several groups is here as often.
  Random random_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
