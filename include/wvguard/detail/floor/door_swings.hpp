// Recognises doors by their swings, and takes their symbols out of the walls. All lengths are metres.
#pragma once

#include <wvguard/detail/floor/arcs.hpp>
#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/floor/overlay.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

/// A door is drawn as an arc about its hinge. The arc has two tips: one at the leaf, which stands open, and
/// one at the far side of the doorway.
class DoorFinder {
 public:
  /// The strokes of one line must follow each other. `symbols` are known to belong to doors.
  DoorFinder(const Strokes& walls, const Strokes& symbols) : strokes_(walls), wall_count_(count_of(walls)) {
    append(strokes_, symbols);
    if (!strokes_.empty()) origin_ = strokes_[0].from;
    for (const Stroke& stroke : strokes_)
      ends_.push_back({planar(stroke.from - origin_), planar(stroke.to - origin_)});
    is_symbol_.assign(strokes_.size(), 0);
    for (int first = 0, end = 0; first < count_of(strokes_); first = end) {
      while (end < count_of(strokes_) && strokes_[end].ring == strokes_[first].ring) ++end;
      lines_.push_back({first, end});
      find_swings(lines_.back());
    }
    find_neighbours();
    remove_where(swings_, [&](Swing& swing) { return !is_door(swing); });
    for (const Swing& swing : swings_) {
      std::fill(is_symbol_.begin() + swing.arc.first, is_symbol_.begin() + swing.arc.last, 1);
      for (const std::vector<int>& leaf : swing.leaves) {
        for (const int s : leaf) is_symbol_[s] = 1;
      }
    }
  }

  std::size_t door_count() const { return swings_.size(); }

  Points hinges() const {
    Points points;
    for (const Swing& swing : swings_)
      points.push_back(origin_ + Vector(swing.arc.centre.real(), swing.arc.centre.imag()));
    return points;
  }

  /// Returns the walls without the doors' swings and leaves.
  Strokes walls() const {
    Strokes kept;
    for (int s = 0; s < wall_count_; ++s) {
      if (is_symbol_[s] == 0) kept.push_back(strokes_[s]);
    }
    return kept;
  }

  /// Returns a line across each doorway. Symbols without a swing, such as sliding doors, stand as drawn.
  Strokes closed_doors() const {
    Strokes doors;
    std::vector<char> is_at_swing = is_symbol_;
    for (const Swing& swing : swings_) {
      for (const int s : swing.near) {
        const double reach = swing.arc.radius + metres::hinge_reach;
        if (distance(swing.arc.centre, s) < reach && std::abs(ends_[s][0] - ends_[s][1]) < reach)
          is_at_swing[s] = 1;
      }
      // If the leaf does not tell which tip is at the doorway, both get a line.
      for (const int tip : {0, 1}) {
        if (!swing.leaves[tip].empty() && swing.leaves[1 - tip].empty()) continue;
        const Stroke door{jamb_at(swing.arc.centre, swing), jamb_at(swing.tips[tip], swing)};
        if (door.from != door.to) doors.push_back(door);
      }
    }
    for (int s = wall_count_; s < count_of(strokes_); ++s) {
      if (is_at_swing[s] == 0) doors.push_back(strokes_[s]);
    }
    return doors;
  }

 private:
  /// The strokes of one line.
  struct Run {
    int first, end;
  };
  struct Swing {
    Arc arc;  // Its `first` and `last` are the first of its strokes, and the one after its last.
    std::array<Planar, 2> tips;
    /// All other strokes that may be within its reach.
    std::vector<int> near{};
    /// For each tip, the strokes of a leaf that leads to it.
    std::array<std::vector<int>, 2> leaves{};
  };

  double distance(Planar point, int stroke) const {
    return distance_to_segment(point, ends_[stroke][0], ends_[stroke][1]);
  }

  void find_swings(const Run& line) {
    constexpr double widest_sweep = 187;  // A door may swing both ways.
    std::vector<Planar> points{ends_[line.first][0]};
    for (int s = line.first; s < line.end; ++s) points.push_back(ends_[s][1]);
    for (Arc arc : arcs_in(points)) {
      if (arc.radius < metres::narrowest_door || arc.radius > metres::widest_door ||
          arc.degrees > widest_sweep)
        continue;
      const std::array tips{points[arc.first], points[arc.last]};
      arc.first += line.first;
      arc.last += line.first;
      swings_.push_back({arc, tips});
    }
  }

  void find_neighbours() {
    constexpr double reach = metres::widest_door + metres::hinge_reach;
    // Work is counted in pairs of a stroke and a swing. A near pair is kept, and so counts for more.
    constexpr std::int64_t most_work = 100'000'000;
    constexpr int work_for_a_near_pair = 4;
    std::int64_t work = 0;
    const auto x_of = [](const Swing& swing) { return swing.arc.centre.real(); };
    std::sort(swings_.begin(), swings_.end(),
              [&](const Swing& a, const Swing& b) { return x_of(a) < x_of(b); });
    for (int s = 0; s < count_of(strokes_); ++s) {
      const double left = std::min(ends_[s][0].real(), ends_[s][1].real()) - reach;
      const double right = std::max(ends_[s][0].real(), ends_[s][1].real()) + reach;
      auto swing = std::partition_point(swings_.begin(), swings_.end(),
                                        [&](const Swing& w) { return x_of(w) < left; });
      for (; swing != swings_.end() && x_of(*swing) <= right; ++swing, ++work) {
        if ((s >= swing->arc.first && s < swing->arc.last) || distance(swing->arc.centre, s) > reach)
          continue;
        swing->near.push_back(s);
        work += work_for_a_near_pair;
      }
      if (work > most_work)
        throw BadFloor("thousands of arcs lie on each other; leave out furniture, hatching and the like");
    }
  }

  /// A leaf lies between the hinge and the tip, and reaches both. It is a line of its own, or part of the
  /// swing's line. So a stretch of a longer wall is never taken for one.
  std::vector<int> leaf_to(Planar tip, const Swing& swing) const {
    const auto lies_along = [&](int s) {
      return distance_to_segment(ends_[s][0], swing.arc.centre, tip) < metres::leaf_reach &&
             distance_to_segment(ends_[s][1], swing.arc.centre, tip) < metres::leaf_reach;
    };
    const auto is_alone = [&](int s) {
      const Run& line =
          *std::partition_point(lines_.begin(), lines_.end(), [&](const Run& r) { return r.end <= s; });
      int other = line.first;
      while (other < line.end && lies_along(other)) ++other;
      return other == line.end || strokes_[s].ring == strokes_[swing.arc.first].ring;
    };
    std::vector<int> leaf;
    bool is_long = false;
    for (const int s : swing.near) {
      // A swing among the door symbols takes its leaf only from those, and never from the walls.
      if ((swing.arc.first >= wall_count_ && s < wall_count_) || !lies_along(s) || !is_alone(s)) continue;
      leaf.push_back(s);
      is_long = is_long || std::abs(ends_[s][0] - ends_[s][1]) > swing.arc.radius - 2 * metres::leaf_reach;
    }
    return is_long ? leaf : std::vector<int>();
  }

  /// Returns the length of the longest wall that leads on from a tip in the direction of the arc.
  double wall_beyond(int tip, const Swing& swing) const {
    constexpr double least_cosine = 0.9;
    const Planar at = swing.tips[tip];
    const bool turns_left =
        cross(ends_[swing.arc.first][0] - swing.arc.centre, ends_[swing.arc.first][1] - swing.arc.centre) > 0;
    const Planar onwards =
        (at - swing.arc.centre) / swing.arc.radius * Planar(0, turns_left == (tip == 1) ? 1 : -1);
    double longest = 0;
    for (const int s : swing.near) {
      for (int end = 0; end < 2 && s < wall_count_; ++end) {
        const Planar step = ends_[s][1 - end] - ends_[s][end];
        if (std::abs(ends_[s][end] - at) < metres::leaf_reach &&
            dot(step, onwards) > least_cosine * std::abs(step))
          longest = std::max(longest, std::abs(step));
      }
    }
    return longest;
  }

  /// Finds the swing's leaves too. A rounded corner of a wall is no door, since the wall goes on from its
  /// tips. From a door's swing, only the side of the doorway does.
  bool is_door(Swing& swing) const {
    for (const int tip : {0, 1}) swing.leaves[tip] = leaf_to(swing.tips[tip], swing);
    const bool has_leaf = !swing.leaves[0].empty() || !swing.leaves[1].empty();
    const auto [shorter, longer] = std::minmax({wall_beyond(0, swing), wall_beyond(1, swing)});
    if (swing.arc.first < wall_count_ && (shorter > 0 || (!has_leaf && longer > metres::doorway_depth)))
      return false;
    const bool has_wall = std::any_of(swing.near.begin(), swing.near.end(), [&](int s) {
      return distance(swing.arc.centre, s) < metres::hinge_reach;
    });
    return has_leaf || (has_wall && swing.arc.is_quarter());
  }

  /// Returns the nearest corner of a wall, so that a closed door meets that exactly. If none is near, it
  /// returns the point itself, to a tenth of a millimetre.
  RationalPoint jamb_at(Planar point, const Swing& swing) const {
    const Rational step(1, 10'000);
    RationalPoint jamb =
        origin_ + Vector(nearest_multiple(point.real(), step), nearest_multiple(point.imag(), step));
    double least = metres::hinge_reach;
    for (const int s : swing.near) {
      for (int end = 0; end < 2 && s < wall_count_ && is_symbol_[s] == 0; ++end) {
        if (std::abs(ends_[s][end] - point) >= least) continue;
        least = std::abs(ends_[s][end] - point);
        jamb = end == 0 ? strokes_[s].from : strokes_[s].to;
      }
    }
    return jamb;
  }

  Strokes strokes_;  // The walls come first.
  int wall_count_;
  RationalPoint origin_;
  std::vector<std::array<Planar, 2>> ends_;  // They are relative to the origin, to keep their digits.
  std::vector<Run> lines_;
  std::vector<Swing> swings_;
  std::vector<char> is_symbol_;
};

}  // namespace wvguard::detail
