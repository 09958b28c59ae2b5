// What make_floor() can be asked, and what it reports.
#pragma once

#include <wvguard/rational.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

enum class Doors { open, closed };

/// Says how to read a plan as an architect's drawing. docs/buildings.md has the rules.
struct Building {
  /// One unit of the plan is so many metres.
  Rational unit = 1;
  /// One unit of x is so many units of y. That is not 1 for longitude and latitude.
  Rational x_scale = 1;
  /// The widest opening in an outer wall that is bridged, in metres. By default it is 3. It becomes 6 if a
  /// room lies behind such an opening, and 6 or 12 if most of the floor would otherwise be lost.
  std::optional<Rational> gap{};
  Doors doors = Doors::open;
  /// Whether a rectangle round everything else may be the frame of the sheet, instead of a wall.
  bool may_have_frame = true;
};

struct FloorOptions {
  /// The thickness of walls that are drawn as lines, in the plan's unit. By default it is about a thousandth
  /// of the plan's size, and lines that enclose the floor get none. In a building it is 1 cm by default, and
  /// only lines with floor on both sides get it.
  std::optional<Rational> wall_thickness{};
  /// If a ring crosses itself, this takes all that it winds round, instead of throwing RingCrossesItself.
  bool repair = false;
  /// Leaves out closed rooms and the insides of pillars that are drawn as lines. Of equal parts it keeps the
  /// one that reaches furthest left, and then furthest down.
  bool largest_part_only = false;
  unsigned threads = 1;
  /// If this is set, openings in outer walls are bridged, and masonry and door swings are left out.
  std::optional<Building> building{};
  /// Takes only the part that holds this point, or with `building` the whole building that does.
  std::optional<RationalPoint> inside{};
};

/// What make_floor() found in the drawing of a building, and what it had to guess.
struct Survey {
  /// The straight lines that close the openings in outer walls.
  std::vector<RationalKernel::Segment_2> bridges{};
  /// Openings up to so many metres were bridged. It is zero if the plan has an outline, which needs no
  /// bridges.
  Rational gap = 0;
  /// This, `stray_share` and `doubtful_places` are of the whole drawing, whichever building or part was
  /// taken.
  std::size_t door_count = 0;
  /// So many buildings stand apart on the floor that was taken. They may be the storeys of one.
  std::size_t building_count = 0;
  /// Whether a rectangle round everything was left out as the frame of the sheet.
  bool has_frame = false;
  /// This share of the walls' length has the outside on both sides. If it is large, some floor was missed.
  double stray_share = 0;
  /// Each is a point on the side of a long space that could be a corridor as well as a thick wall or an
  /// alley.
  std::vector<RationalPoint> doubtful_places{};
  /// The narrower of 6 and 12 metres that would give a tenth more floor. It is empty if neither would, or if
  /// the caller gave a gap.
  std::optional<Rational> wider_gap{};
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
