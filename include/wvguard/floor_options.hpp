// What make_floor() can be asked, and what it reports.
#pragma once

#include <wvguard/rational.hpp>

#include <cstddef>
#include <optional>

namespace wvguard {

struct FloorOptions {
  /// The thickness of walls that are drawn as lines. By default it is about a thousandth of the plan's size,
  /// and lines that enclose the floor get none.
  std::optional<Rational> wall_thickness{};
  /// If a ring crosses itself, this takes all that it winds round, instead of throwing RingCrossesItself.
  bool repair = false;
  /// Leaves out closed rooms and the insides of pillars that are drawn as lines. Of equal parts it keeps the
  /// one that reaches furthest left, and then furthest down.
  bool largest_part_only = false;
  unsigned threads = 1;
};

/// Something that make_floor() put right, and that a Gallery would have refused.
struct Mend {
  enum Kind {
    spike,           ///< a stretch of no width was removed
    touches_itself,  ///< the ring became several
    crosses_itself,
    no_area,     ///< the ring was dropped
    overlap,     ///< the obstacle overlaps another, or shares a side with it
    meets_wall,  ///< the obstacle shares a side with the outline, or crosses it
    unused       ///< the obstacle or wall bounds no floor: it lies outside, or within others
  };
  Kind kind;
  /// Rings and lines count from 0, in the order in which they were added.
  std::size_t ring;
  RationalPoint where;
};

}  // namespace wvguard
