// The sizes and ratios by which the parts of a building are told apart. They were chosen on public drawings.
// They avoid the round numbers that architects use, so that the last digits of a drawing decide nothing.
#pragma once

#include <array>

namespace wvguard::detail {

namespace metres {

/// The gaps that are tried if the caller gives none.
inline constexpr std::array<int, 3> gaps{3, 6, 12};
/// An opening is measured to the millimetre, so it is bridged if it exceeds the gap by less than this.
inline constexpr double half_a_millimetre = 0.0005;

/// Lines that come so near each other were meant to meet. Rounding a drawing in feet or inches parts them by
/// less.
inline constexpr double weld = 0.00047;

/// People pass through any wider opening. A narrower one leads into the slot between the two lines of a wall.
inline constexpr double narrowest_passage = 0.56;
/// A narrower opening between two rooms is a slip of the pen, and is closed.
inline constexpr double widest_crack = 0.123;
/// A crack below this needs no closing, since a thin wall's thickness fills it.
inline constexpr double narrowest_crack = 0.0043;

/// A space is a room if a disc of this diameter fits in it.
inline constexpr double room_disc = 1.47;
/// A long space needs only this disc, and one behind a closed door only the next.
inline constexpr double corridor_disc = 1.07, closet_disc = 0.69;

/// A long strip is doubtful as floor up to the second of these widths, and as masonry from the first on.
inline constexpr double narrowest_corridor = 0.87, thickest_wall = 1.13;

/// The radius of a door's swing.
inline constexpr double narrowest_door = 0.57, widest_door = 1.33;
/// A hinge is at most this far from its wall, and a leaf from the line between its hinge and its swing.
inline constexpr double hinge_reach = 0.27, leaf_reach = 0.083;

/// The outer end of a doorway is at most this far from the hinge. A longer line is no side of a doorway.
inline constexpr double doorway_depth = 0.53;

/// Walls get a vertex at least this often, so that the edges of a triangulation measure the space between
/// them.
inline constexpr double vertex_spacing = 0.283;
/// With that spacing, this limit on all walls together keeps a drawing within a gigabyte.
inline constexpr int longest_walls = 60'000;

}  // namespace metres

namespace square_metres {

/// This is the area of a room's disc. The thin space between two gateposts measures as wide, but has no such
/// area.
inline constexpr double least_room = 1.69;
/// A space of this area is long enough to be a corridor.
inline constexpr double corridor = 3.9;
/// A smaller part is a sliver that a thin wall or an obstacle has cut off a room.
inline constexpr double least_part = 0.23;

}  // namespace square_metres

namespace ratios {

/// A room is at least so many times as wide as its widest opening to the outside.
inline constexpr double room_to_opening = 1.13;
/// A nook has at most so many times the area of a square on its mouth.
inline constexpr double nook_to_mouth = 1.43;

/// A wider gap multiplies the floor. Rooms behind wide openings are taken from the first of these factors on.
/// From the second on the caller is told of the gap, and from the third on all that it encloses is taken.
inline constexpr double worth_open_rooms = 1.03, worth_telling = 1.1, worth_taking = 2.03;

/// A frame with its title block has at most so many times the length of its rectangle.
inline constexpr double frame_to_rectangle = 2.47;
/// The building within a frame has at least this share of the frame's area. A smaller one is the core of a
/// hall.
inline constexpr double least_within_frame = 0.037;
/// A rectangle that leaves this share of the floor when it is removed had no margin, and was no frame.
inline constexpr double left_without_margin = 0.97;
/// Once only this share is left, the margin is gone, and a further rectangle is the building itself.
inline constexpr double left_after_margin = 0.77;

}  // namespace ratios

inline constexpr int most_wall_segments = 200'000;

}  // namespace wvguard::detail
