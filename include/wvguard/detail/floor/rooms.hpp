// Sorts the triangles between a building's walls into the outside, the floor and the masonry.
#pragma once

#include <wvguard/detail/floor/clearance.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

/// What is neither outside nor floor is masonry. Shafts and closed cupboards count as that.
struct Rooms {
  std::vector<char> is_outside, is_floor;
  /// These are the floor's triangles without its nooks.
  std::vector<char> is_room;
  /// These are the triangles of the outside that only the rule about alleys put there.
  std::vector<char> is_alley{};
  double area = 0;
};

/// Marks what a disc of this diameter can reach from far away, and the corners beside its path that are too
/// tight for it.
inline std::vector<char> outside_of(const Clearance& clearance, double gap) {
  const Overlay& overlay = clearance.overlay();
  std::vector<char> is_outside(overlay.triangle_count(), 0);
  DisjointSets spaces = clearance.spaces(gap + metres::half_a_millimetre, is_outside);
  for (int h = 0; h < clearance.half_edge_count(); ++h) {
    if (overlay.twin(h) == none) is_outside[spaces.root(Overlay::left_of(h))] = 1;
  }
  for (int t = 0; t < overlay.triangle_count(); ++t) is_outside[t] = is_outside[spaces.root(t)];
  return is_outside;
}

/// People can walk all through a space, but not from one to another.
struct Space {
  double area = 0, disc = 0;
  /// The widest of its openings to the outside that has no door.
  double opening = 0;
  bool has_door = false;

  /// An alley or a recess in a facade is hardly wider than its mouth.
  bool is_outdoors() const {
    return opening > metres::narrowest_passage && disc < ratios::room_to_opening * opening;
  }
  bool is_room() const {
    return (disc > metres::room_disc && area > square_metres::least_room) ||
           (disc > metres::corridor_disc && area > square_metres::corridor) ||
           (disc > metres::closet_disc && has_door);
  }
};

/// Returns the space of each of the sets, at the index of its root.
inline std::vector<Space> measured(const Clearance& clearance, DisjointSets& sets,
                                   const std::vector<char>& is_outside) {
  std::vector<Space> spaces(is_outside.size());
  for (int t = 0; t < count_of(spaces); ++t) {
    Space& space = spaces[sets.root(t)];
    space.area += clearance.area(t);
    space.disc = std::max(space.disc, clearance.disc(t));
    for (int h = 3 * t; h < 3 * t + 3; ++h) {
      if (clearance.is_free(h) && is_outside[t] == 0 && is_outside[clearance.overlay().right_of(h)] != 0 &&
          !clearance.is_doorway(h))
        space.opening = std::max(space.opening, clearance.length(h));
    }
  }
  return spaces;
}

/// Returns what is outside with a narrow gap, less some of what a wide gap encloses: the spaces that widen
/// behind their opening, as a room does behind a large window.
inline std::vector<char> without_open_rooms(const Clearance& clearance,
                                            const std::vector<char>& outside_narrow,
                                            const std::vector<char>& outside_wide) {
  std::vector<char> is_outside = outside_narrow;
  std::vector<char> is_between(is_outside.size());
  for (int t = 0; t < count_of(is_between); ++t)
    is_between[t] = static_cast<char>(is_outside[t] > outside_wide[t]);
  DisjointSets sets = clearance.spaces(metres::narrowest_passage, is_between);
  const std::vector<Space> spaces = measured(clearance, sets, outside_wide);
  for (int t = 0; t < count_of(is_between); ++t) {
    if (is_between[t] != 0 && !spaces[sets.root(t)].is_outdoors()) is_outside[t] = 0;
  }
  return is_outside;
}

class RoomFinder {
 public:
  /// The strokes from `first_door` on are closed doors.
  static Rooms find(const Clearance& clearance, std::vector<char> is_outside, int first_door) {
    RoomFinder finder(clearance, std::move(is_outside));
    finder.find_rooms(first_door);
    finder.add_nooks();
    Rooms& rooms = finder.rooms_;
    for (int t = 0; t < count_of(rooms.is_floor); ++t) rooms.area += rooms.is_floor[t] * clearance.area(t);
    return std::move(rooms);
  }

 private:
  RoomFinder(const Clearance& clearance, std::vector<char> is_outside)
      : clearance_(clearance), overlay_(clearance.overlay()), rooms_{std::move(is_outside), {}, {}} {}

  void find_rooms(int first_door) {
    DisjointSets sets = clearance_.spaces(metres::narrowest_passage, rooms_.is_outside);
    std::vector<Space> spaces = measured(clearance_, sets, rooms_.is_outside);
    for (int s = first_door; s < overlay_.paths.size(); ++s) {
      for (const int h : overlay_.paths[s])
        spaces[sets.root(Overlay::left_of(h))].has_door = spaces[sets.root(overlay_.right_of(h))].has_door =
            true;
    }
    for (int t = 0; t < overlay_.triangle_count(); ++t) {
      const Space& space = spaces[sets.root(t)];
      rooms_.is_alley.push_back(static_cast<char>(space.is_outdoors()));
      if (space.is_outdoors()) rooms_.is_outside[t] = 1;
      rooms_.is_room.push_back(static_cast<char>(rooms_.is_outside[t] == 0 && space.is_room()));
    }
  }

  /// A nook is too narrow to enter, but about as deep as it is wide: the tip of a sharp corner, or the space
  /// behind a column. It is floor, while the long slot in a wall is not.
  void add_nooks() {
    const auto is_narrow = [&](int t) { return rooms_.is_room[t] == 0 && rooms_.is_outside[t] == 0; };
    struct Pocket {
      double area = 0, squared_mouths = 0, narrowest_mouth = metres::narrowest_passage;
      int mouths = 0;
    };
    std::vector<char> is_pocket(overlay_.triangle_count());
    for (int t = 0; t < overlay_.triangle_count(); ++t) is_pocket[t] = static_cast<char>(is_narrow(t));
    DisjointSets sets = clearance_.spaces(Clearance::any_width, is_pocket);
    std::vector<Pocket> pockets(overlay_.triangle_count());
    for (int t = 0; t < overlay_.triangle_count(); ++t) {
      Pocket& pocket = pockets[sets.root(t)];
      pocket.area += clearance_.area(t);
      for (int h = 3 * t; h < 3 * t + 3; ++h) {
        if (!clearance_.is_free(h) || rooms_.is_room[overlay_.right_of(h)] == 0) continue;
        pocket.squared_mouths += clearance_.length(h) * clearance_.length(h);
        pocket.narrowest_mouth = std::min(pocket.narrowest_mouth, clearance_.length(h));
        ++pocket.mouths;
      }
    }
    rooms_.is_floor = rooms_.is_room;
    for (int t = 0; t < overlay_.triangle_count(); ++t) {
      const Pocket& pocket = pockets[sets.root(t)];
      const bool is_crack = pocket.mouths > 1 && pocket.narrowest_mouth < metres::widest_crack;
      if (is_narrow(t) && !is_crack && pocket.area < ratios::nook_to_mouth * pocket.squared_mouths)
        rooms_.is_floor[t] = 1;
    }
  }

  const Clearance& clearance_;
  const Overlay& overlay_;
  Rooms rooms_;
};

/// Returns a triangle of each long space that could be a corridor as well as a thick wall or an alley.
inline std::vector<int> doubtful_triangles(const Clearance& clearance, const Rooms& rooms) {
  // With no limit on necks, each set is one widest place with the corners round it.
  DisjointSets places = clearance.spaces(metres::longest_walls, rooms.is_floor);
  const std::vector<Space> sizes = measured(clearance, places, rooms.is_outside);
  std::vector<char> is_doubtful = rooms.is_alley;
  for (int t = 0; t < count_of(is_doubtful); ++t) {
    const double width = sizes[places.root(t)].disc;
    const double least = rooms.is_floor[t] != 0 ? 0 : metres::narrowest_corridor;
    if (rooms.is_outside[t] == 0 && width > least && width < metres::thickest_wall) is_doubtful[t] = 1;
  }
  DisjointSets strips = clearance.spaces(Clearance::any_width, is_doubtful);
  const std::vector<Space> spaces = measured(clearance, strips, rooms.is_outside);
  std::vector<int> triangles;
  for (int t = 0; t < count_of(spaces); ++t) {
    if (is_doubtful[t] != 0 && spaces[t].area > square_metres::corridor) triangles.push_back(t);
  }
  return triangles;
}

}  // namespace wvguard::detail
