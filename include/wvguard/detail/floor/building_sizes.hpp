// The sizes by which the parts of a building are told apart. They avoid the round numbers that architects
// use, so that the last digits of a drawing decide nothing.
#pragma once

#include <array>

namespace wvguard::detail::metres {

/// The gaps that are tried if the caller gives none.
inline constexpr std::array<int, 3> gaps{3, 6, 12};
/// An opening is measured to the millimetre, so it is bridged if it exceeds the gap by less than this.
inline constexpr double half_a_millimetre = 0.0005;

/// People pass through any wider opening. A narrower one leads into the slot between the two lines of a wall.
inline constexpr double narrowest_passage = 0.56;
/// A narrower opening between two rooms is a slip of the pen, and is closed.
inline constexpr double widest_crack = 0.123;
/// The bodies of thin walls already close a narrower one.
inline constexpr double narrowest_crack = 0.0043;

/// A space is a room if a disc of this diameter fits in it.
inline constexpr double room_disc = 1.47;
/// It is a corridor if it holds this disc, and has this many square metres.
inline constexpr double corridor_disc = 1.07, corridor_area = 3.9;
/// Behind a closed door, this disc is enough.
inline constexpr double closet_disc = 0.69;
inline constexpr double least_part_area = 0.23;

/// The radius of a door's swing.
inline constexpr double narrowest_door = 0.57, widest_door = 1.33;
/// A hinge is at most this far from its wall, and a leaf from the line between its hinge and its swing.
inline constexpr double hinge_reach = 0.27, leaf_reach = 0.083;

/// Walls get a vertex at least this often, so that the edges of a triangulation measure the space between
/// them.
inline constexpr double vertex_spacing = 0.283;
/// With that spacing, these limits keep a drawing within a gigabyte.
inline constexpr int longest_walls = 60'000, most_wall_segments = 200'000;

}  // namespace wvguard::detail::metres
