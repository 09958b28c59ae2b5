// Finds the floor in an architect's drawing. It takes the doors out of the walls, sorts the space between the
// walls, and returns the border of the floor with the thin walls that stand on it.
#pragma once

#include <wvguard/detail/floor/door_swings.hpp>
#include <wvguard/detail/floor/interpreter.hpp>
#include <wvguard/detail/floor/welding.hpp>
#include <wvguard/floor_options.hpp>

#include <algorithm>
#include <numeric>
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
    const Strokes border = in_metres(outlines);
    const Strokes drawn_walls = in_metres(lines);
    const Strokes symbols = in_metres(door_symbols);
    const RationalPoint origin = checked_corner({&border, &drawn_walls, &symbols});
    const DoorFinder doors(drawn_walls, symbols);
    const Strokes walls = doors.walls();
    const Strokes closed = options_.doors == Doors::closed ? doors.closed_doors() : Strokes();
    Welder welder({&walls, &closed}, origin);
    std::optional<Interpretation> found =
        Interpreter(options_, doors.hinges()).best_for(border, welder.welded(walls), welder.welded(closed));
    if (!found || found->rooms.area == 0)
      throw BadFloor("the walls enclose no room; the unit or the choice of lines may be wrong");
    found->survey.door_count = doors.door_count();
    return borders_of(*found);
  }

 private:
  /// Refuses strokes that pass the limits. Returns the lower corner of the box round them.
  RationalPoint checked_corner(const std::vector<const Strokes*>& sets) const {
    constexpr double widest_sheet = 1e8;  // Doubles still tell micrometres apart at this distance.
    const std::string advice = "; check the unit, and leave out stray lines, hatching and the like";
    Strokes all;
    for (const Strokes* strokes : sets) append(all, *strokes);
    if (all.empty()) return CGAL::ORIGIN;
    if (count_of(all) > most_wall_segments)
      throw BadFloor("the walls have " + std::to_string(all.size()) + " segments, and the limit is " +
                     std::to_string(most_wall_segments) + advice);
    const auto [low, high] = box_round(all);
    if (!(std::abs(planar(high - low)) < widest_sheet))
      throw BadFloor("the walls reach from " + describe(in_units(low)) + " to " + describe(in_units(high)) +
                     ", which is wider than the Earth" + advice);
    std::vector<double> lengths;
    for (const Stroke& stroke : all) lengths.push_back(std::abs(planar(stroke.to - stroke.from)));
    const Stroke& longest = all[std::max_element(lengths.begin(), lengths.end()) - lengths.begin()];
    if (std::accumulate(lengths.begin(), lengths.end(), 0.0) > metres::longest_walls)
      throw BadFloor("the walls are longer than the limit of " +
                     std::to_string(metres::longest_walls / 1000) + " km in all, and the longest runs from " +
                     describe(in_units(longest.from)) + " to " + describe(in_units(longest.to)) + advice);
    return low;
  }

  RationalPoint in_metres(const RationalPoint& p) const { return {p.x() * scale_.x(), p.y() * scale_.y()}; }
  RationalPoint in_units(const RationalPoint& p) const { return {p.x() / scale_.x(), p.y() / scale_.y()}; }
  Strokes in_metres(Strokes strokes) const {
    for (Stroke& s : strokes) s = {in_metres(s.from), in_metres(s.to), s.ring, s.edge};
    return strokes;
  }

  /// Counts the buildings, and keeps only the floor of the chosen one.
  void choose_building(Interpretation& found) const {
    const Overlay& overlay = found.clearance.overlay();
    Rooms& rooms = found.rooms;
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
    found.survey.building_count = taken.size();
  }

  BuildingFloor borders_of(Interpretation& found) const {
    const Overlay& overlay = found.clearance.overlay();
    for (const int t : doubtful_triangles(found.clearance, found.rooms))
      found.survey.doubtful_places.push_back(in_units(overlay.points[overlay.origin(3 * t)]));
    choose_building(found);
    BuildingFloor floor{{}, {}, {}, std::move(found.survey)};
    std::vector<char> is_done(found.clearance.half_edge_count(), 0);
    // An outline may run along a wall, and only the wall can be a partition.
    for (int s = count_of(found.clearance.strokes()) - 1; s >= 0; --s)
      add_stretches(found, s, is_done, floor);
    add_free_edges(found, is_done, floor);
    const Rooms& rooms = found.rooms;
    std::vector<char> is_left_out(rooms.is_floor.size());
    for (int t = 0; t < count_of(is_left_out); ++t)
      is_left_out[t] = static_cast<char>(rooms.is_floor[t] == 0 && rooms.is_outside[t] == 0);
    floor.left_out = overlay.rings_round(is_left_out);
    for (Points& ring : floor.left_out) {
      for (RationalPoint& point : ring) point = in_units(point);
    }
    floor.survey.stray_share = stray_share_of(found);
    return floor;
  }

  /// Adds the stretches of a stroke that have floor on one side or both, unless another stroke has them
  /// already.
  void add_stretches(const Interpretation& found, int s, std::vector<char>& is_done,
                     BuildingFloor& floor) const {
    enum Sides { neither, left, right, both };
    const Overlay& overlay = found.clearance.overlay();
    const std::vector<char>& is_floor = found.rooms.is_floor;
    const auto sides_of = [&](int h) {
      return is_done[h] != 0
                 ? neither
                 : static_cast<Sides>(is_floor[Overlay::left_of(h)] + 2 * is_floor[overlay.right_of(h)]);
    };
    const Span<int> path = overlay.paths[s];
    for (int first = 0, end = 0; first < path.size(); first = end) {
      const Sides sides = sides_of(path[first]);
      while (end < path.size() && sides_of(path[end]) == sides) ++end;
      if (sides == neither || (sides == both && s < found.first_wall)) continue;
      Stroke stretch = found.clearance.strokes()[s];
      stretch.from = in_units(overlay.points[overlay.origin(path[first])]);
      stretch.to = in_units(overlay.points[overlay.target(path[end - 1])]);
      if (sides == right) std::swap(stretch.from, stretch.to);
      (sides == both ? floor.partitions : floor.border).push_back(stretch);
    }
    for (const int h : path) is_done[h] = is_done[overlay.twin(h)] = 1;
  }

  /// Adds the lines that were not drawn: bridges, the caps of slots in walls, and lines that close cracks.
  void add_free_edges(const Interpretation& found, const std::vector<char>& is_done,
                      BuildingFloor& floor) const {
    const Clearance& clearance = found.clearance;
    const Overlay& overlay = clearance.overlay();
    const Rooms& rooms = found.rooms;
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

  static double stray_share_of(const Interpretation& found) {
    const Clearance& clearance = found.clearance;
    const std::vector<char>& is_outside = found.rooms.is_outside;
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
