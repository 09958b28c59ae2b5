// Finds the floor in an architect's drawing. It takes the doors out of the walls, sorts the space between the
// walls, and returns the border of the floor with the thin walls that stand on it.
#pragma once

#include <wvguard/detail/floor/door_swings.hpp>
#include <wvguard/detail/floor/sheet_frame.hpp>
#include <wvguard/floor_options.hpp>

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

namespace wvguard::detail {

struct BuildingFloor {
  /// The floor is on the left of these strokes.
  Strokes border;
  /// These have floor on both sides.
  Strokes partitions;
  std::vector<Points> left_out;
  Survey survey;
};

/// It works in metres, so a drawing gives the same floor in any unit.
class BuildingFinder {
 public:
  BuildingFinder(const Building& options, const std::optional<RationalPoint>& inside)
      : options_(options), inside_(inside), scale_(options.unit * options.x_scale, options.unit) {}

  /// If there are outlines, the floor lies within them.
  BuildingFloor find(const Strokes& outlines, const Strokes& lines, const Strokes& door_symbols) const {
    if (count_of(lines) > metres::most_wall_segments)
      throw BadFloor("the walls have " + std::to_string(lines.size()) + " segments, and the limit is " +
                     std::to_string(metres::most_wall_segments) +
                     "; leave out furniture, hatching and the like");
    const DoorFinder doors(in_metres(lines), in_metres(door_symbols));
    std::optional<Reading> reading = read(in_metres(outlines), doors.walls(),
                                          options_.doors == Doors::closed ? doors.closed_doors() : Strokes());
    if (reading && outlines.empty() && options_.may_have_frame) leave_out_frame(*reading);
    if (!reading || reading->rooms.area == 0)
      throw BadFloor("the walls enclose no room; the unit or the choice of lines may be wrong");
    reading->survey.door_count = doors.door_count();
    return borders_of(*reading);
  }

 private:
  /// One way to read the drawing. Its strokes are the outlines, then the walls, then the closed doors.
  struct Reading {
    Clearance clearance;
    int first_wall, first_door;
    Rooms rooms{};
    Survey survey{};
  };

  RationalPoint in_metres(const RationalPoint& p) const { return {p.x() * scale_.x(), p.y() * scale_.y()}; }
  RationalPoint in_units(const RationalPoint& p) const { return {p.x() / scale_.x(), p.y() / scale_.y()}; }
  Strokes in_metres(Strokes strokes) const {
    for (Stroke& s : strokes) s = {in_metres(s.from), in_metres(s.to), s.ring, s.edge};
    return strokes;
  }

  std::optional<Reading> read(Strokes strokes, const Strokes& walls, const Strokes& doors) const {
    const int first_wall = count_of(strokes);
    append(strokes, walls);
    const int first_door = count_of(strokes);
    append(strokes, doors);
    if (strokes.empty()) return std::nullopt;
    const Rational widest = std::min(options_.gap.value_or(0), Rational(metres::longest_walls));
    Reading reading{
        {std::move(strokes), first_wall, std::max<double>(widest.to_double(), metres::gaps.back())},
        first_wall,
        first_door};
    if (first_wall == 0) {
      bridge_openings(reading, options_.gap ? widest : metres::gaps[0]);
      return reading;
    }
    std::vector<char> is_outside;
    for (const int turns : reading.clearance.overlay().windings(0, first_wall))
      is_outside.push_back(static_cast<char>(turns <= 0));
    reading.rooms = RoomFinder::find(reading.clearance, is_outside, first_door);
    return reading;
  }

  /// If the caller gives no gap, it starts with the narrowest, and takes a wider one where that is clearly
  /// better.
  void bridge_openings(Reading& reading, const Rational& least_gap) const {
    const Clearance& clearance = reading.clearance;
    const auto rooms_with = [&](const std::vector<char>& is_outside) {
      return RoomFinder::find(clearance, is_outside, reading.first_door);
    };
    Survey& survey = reading.survey;
    const auto take_if_larger = [&](Rooms rooms, double factor, int gap) {
      if (rooms.area <= factor * reading.rooms.area) return;
      reading.rooms = std::move(rooms);
      survey.gap = gap;
      survey.wider_gap.reset();
    };
    survey.gap = least_gap;
    const std::vector<char> is_outside = outside_of(clearance, least_gap.to_double());
    reading.rooms = rooms_with(is_outside);
    for (const int gap : metres::gaps) {
      if (options_.gap || gap <= least_gap) continue;
      const std::vector<char> is_far_outside = outside_of(clearance, gap);
      if (gap == metres::gaps[1])
        take_if_larger(rooms_with(without_open_rooms(clearance, is_outside, is_far_outside)), 1.03, gap);
      Rooms wider = rooms_with(is_far_outside);
      if (wider.area > 1.1 * reading.rooms.area && !survey.wider_gap) survey.wider_gap = gap;
      take_if_larger(std::move(wider), 2.03, gap);
    }
  }

  /// A rectangle is a frame if what stands free within it has at least as many lines, and makes a building of
  /// some size by itself. A frame can be several rectangles, one within another.
  void leave_out_frame(Reading& whole) const {
    constexpr int most_rectangles = 3;
    const double whole_area = whole.rooms.area;
    const int whole_count = whole.first_door;
    std::optional<Reading> inner;
    for (int peeled = 0; peeled < most_rectangles && whole.rooms.area > 0.77 * whole_area; ++peeled) {
      const Reading& outer = inner ? *inner : whole;
      const std::vector<char> is_frame = frame_in(outer.clearance);
      if (is_frame.empty() || std::count(is_frame.begin() + outer.first_door, is_frame.end(), 1) > 0) return;
      Strokes walls;
      Strokes doors;
      for (int s = 0; s < count_of(is_frame); ++s) {
        if (is_frame[s] == 0) (s < outer.first_door ? walls : doors).push_back(outer.clearance.strokes()[s]);
      }
      if (2 * count_of(walls) < whole_count) return;
      inner = read({}, walls, doors);
      if (!inner || inner->rooms.area < 0.037 * whole_area) return;
      // The outer line of a double wall is a rectangle too, but holds no floor of its own.
      if (inner->rooms.area > 0.97 * whole_area) continue;
      whole = *inner;
      whole.survey.has_frame = true;
    }
  }

  /// Counts the buildings, and keeps only the floor of the chosen one.
  void choose_building(Reading& reading) const {
    const Overlay& overlay = reading.clearance.overlay();
    Rooms& rooms = reading.rooms;
    std::vector<char> is_built(overlay.triangle_count());
    DisjointSets buildings(overlay.triangle_count());
    for (int h = 0; h < count_of(overlay.half_edges); ++h) {
      if (rooms.is_outside[Overlay::left_of(h)] != 0) continue;
      is_built[Overlay::left_of(h)] = 1;
      if (rooms.is_outside[overlay.right_of(h)] == 0)
        buildings.unite(Overlay::left_of(h), overlay.right_of(h));
    }
    const int chosen = inside_ ? overlay.triangle_at(in_metres(*inside_), is_built) : none;
    std::set<int> taken;
    for (int t = 0; t < overlay.triangle_count(); ++t) {
      if (inside_ && (chosen == none || buildings.root(t) != buildings.root(chosen)))
        rooms.is_floor[t] = rooms.is_room[t] = 0;
      if (rooms.is_floor[t] != 0) taken.insert(buildings.root(t));
    }
    if (inside_ && taken.empty()) throw BadOption("inside", describe(*inside_) + " lies in no building");
    reading.survey.building_count = taken.size();
  }

  BuildingFloor borders_of(Reading& reading) const {
    choose_building(reading);
    BuildingFloor floor{{}, {}, {}, std::move(reading.survey)};
    std::vector<char> is_done(reading.clearance.half_edge_count(), 0);
    // An outline may run along a wall, and only the wall can be a partition.
    for (int s = count_of(reading.clearance.strokes()) - 1; s >= 0; --s)
      add_stretches(reading, s, is_done, floor);
    add_free_edges(reading, is_done, floor);
    const Rooms& rooms = reading.rooms;
    std::vector<char> is_left_out(rooms.is_floor.size());
    for (int t = 0; t < count_of(is_left_out); ++t)
      is_left_out[t] = static_cast<char>(rooms.is_floor[t] == 0 && rooms.is_outside[t] == 0);
    floor.left_out = reading.clearance.overlay().rings_round(is_left_out);
    for (Points& ring : floor.left_out) {
      for (RationalPoint& point : ring) point = in_units(point);
    }
    floor.survey.stray_share = stray_share_of(reading);
    return floor;
  }

  /// Adds the stretches of a stroke that have floor on one side or both, unless another stroke has them
  /// already.
  void add_stretches(const Reading& reading, int s, std::vector<char>& is_done, BuildingFloor& floor) const {
    enum Sides { neither, left, right, both };
    const Overlay& overlay = reading.clearance.overlay();
    const std::vector<char>& is_floor = reading.rooms.is_floor;
    const auto sides_of = [&](int h) {
      return is_done[h] != 0
                 ? neither
                 : static_cast<Sides>(is_floor[Overlay::left_of(h)] + 2 * is_floor[overlay.right_of(h)]);
    };
    const Span<int> path = overlay.paths[s];
    for (int first = 0, end = 0; first < path.size(); first = end) {
      const Sides sides = sides_of(path[first]);
      while (end < path.size() && sides_of(path[end]) == sides) ++end;
      if (sides == neither || (sides == both && s < reading.first_wall)) continue;
      Stroke stretch = reading.clearance.strokes()[s];
      stretch.from = in_units(overlay.points[overlay.origin(path[first])]);
      stretch.to = in_units(overlay.points[overlay.target(path[end - 1])]);
      if (sides == right) std::swap(stretch.from, stretch.to);
      (sides == both ? floor.partitions : floor.border).push_back(stretch);
    }
    for (const int h : path) is_done[h] = is_done[overlay.twin(h)] = 1;
  }

  /// Adds the lines that were not drawn: bridges, the caps of slots in walls, and lines that close cracks.
  void add_free_edges(const Reading& reading, const std::vector<char>& is_done, BuildingFloor& floor) const {
    const Clearance& clearance = reading.clearance;
    const Overlay& overlay = clearance.overlay();
    const Rooms& rooms = reading.rooms;
    for (int h = 0; h < clearance.half_edge_count(); ++h) {
      if (is_done[h] != 0 || rooms.is_floor[Overlay::left_of(h)] == 0) continue;
      const auto edge = [&] {
        return Stroke{in_units(overlay.points[overlay.origin(h)]),
                      in_units(overlay.points[overlay.target(h)])};
      };
      const int beyond = overlay.right_of(h);
      const bool is_crack = clearance.length(h) < metres::widest_crack;
      if (rooms.is_floor[beyond] == 0) {
        const Stroke& side = floor.border.emplace_back(edge());
        if (rooms.is_outside[beyond] != 0 && !is_crack) floor.survey.bridges.emplace_back(side.from, side.to);
      } else if (is_crack && clearance.length(h) > metres::narrowest_crack && h < overlay.twin(h) &&
                 clearance.is_neck(h) && rooms.is_room[Overlay::left_of(h)] != 0 &&
                 rooms.is_room[beyond] != 0) {
        floor.partitions.push_back(edge());
      }
    }
  }

  static double stray_share_of(const Reading& reading) {
    const Clearance& clearance = reading.clearance;
    const std::vector<char>& is_outside = reading.rooms.is_outside;
    double all = 0;
    double stray = 0;
    for (int h = 0; h < clearance.half_edge_count(); ++h) {
      if (!clearance.is_wall(h)) continue;
      all += clearance.length(h);
      if (is_outside[Overlay::left_of(h)] != 0 && is_outside[clearance.overlay().right_of(h)] != 0)
        stray += clearance.length(h);
    }
    return stray == 0 ? 0 : stray / all;
  }

  const Building& options_;
  const std::optional<RationalPoint>& inside_;
  Vector scale_;  // One unit of x, and one of y, are so many metres.
};

}  // namespace wvguard::detail
