// Makes the two guesses that change a building's whole floor: how wide a gap to bridge, and whether the sheet
// has a frame. It tries each way, and compares the floors. All lengths are metres.
#pragma once

#include <wvguard/detail/floor/sheet_frame.hpp>
#include <wvguard/floor_options.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// One way to read a drawing. Its strokes are the outlines, then the walls, then the closed doors.
struct Interpretation {
  Clearance clearance;
  int first_wall, first_door;
  Rooms rooms{};
  Survey survey{};
};

class Interpreter {
 public:
  Interpreter(const Building& options, Points hinges) : options_(options), hinges_(std::move(hinges)) {}

  /// Returns nothing if there is no stroke.
  std::optional<Interpretation> best_for(const Strokes& outlines, const Strokes& walls,
                                         const Strokes& doors) const {
    std::optional<Interpretation> all = interpret(outlines, walls, doors);
    if (!all || !outlines.empty() || !options_.may_have_frame) return all;
    std::optional<Interpretation> unframed = without_frame(*all);
    return unframed ? std::move(unframed) : std::move(all);
  }

 private:
  std::optional<Interpretation> interpret(Strokes strokes, const Strokes& walls, const Strokes& doors) const {
    const int first_wall = count_of(strokes);
    append(strokes, walls);
    const int first_door = count_of(strokes);
    append(strokes, doors);
    if (strokes.empty()) return std::nullopt;
    // No opening is wider than all the walls together.
    const Rational gap = std::min(options_.gap.value_or(metres::gaps[0]), Rational(metres::longest_walls));
    Interpretation found{
        {std::move(strokes), first_wall, std::max<double>(gap.to_double(), metres::gaps.back()), hinges_},
        first_wall,
        first_door};
    std::vector<char> is_outside;
    if (first_wall > 0) {
      for (const int turns : found.clearance.overlay().windings(0, first_wall))
        is_outside.push_back(static_cast<char>(turns <= 0));
    } else {
      is_outside = outside_of(found.clearance, gap.to_double());
      found.survey.gap = gap;
    }
    found.rooms = RoomFinder::find(found.clearance, is_outside, first_door);
    if (first_wall == 0 && !options_.gap) try_wider_gaps(found, is_outside);
    return found;
  }

  static void try_wider_gaps(Interpretation& found, const std::vector<char>& outside_narrow) {
    const Clearance& clearance = found.clearance;
    Survey& survey = found.survey;
    const auto rooms_with = [&](const std::vector<char>& is_outside) {
      return RoomFinder::find(clearance, is_outside, found.first_door);
    };
    const auto take_if_larger = [&](Rooms rooms, double factor, int gap) {
      if (rooms.area <= factor * found.rooms.area) return;
      found.rooms = std::move(rooms);
      survey.gap = gap;
      survey.wider_gap.reset();
    };
    for (const int gap : {metres::gaps[1], metres::gaps[2]}) {
      const std::vector<char> outside_wide = outside_of(clearance, gap);
      if (gap == metres::gaps[1])
        take_if_larger(rooms_with(without_open_rooms(clearance, outside_narrow, outside_wide)),
                       ratios::worth_open_rooms, gap);
      Rooms all = rooms_with(outside_wide);
      if (all.area > ratios::worth_telling * found.rooms.area && !survey.wider_gap) survey.wider_gap = gap;
      take_if_larger(std::move(all), ratios::worth_taking, gap);
    }
  }

  /// Returns the drawing without its outermost rectangle. Returns nothing if it has none, or if what stands
  /// free within that is too little to be the building: it must have half of all walls, and some of the area.
  std::optional<Interpretation> peeled(const Interpretation& outer, const Interpretation& all) const {
    const std::vector<char> is_frame = frame_in(outer.clearance);
    if (is_frame.empty() || std::count(is_frame.begin() + outer.first_door, is_frame.end(), 1) > 0)
      return std::nullopt;
    Strokes walls;
    Strokes doors;
    for (int s = 0; s < count_of(is_frame); ++s) {
      if (is_frame[s] == 0) (s < outer.first_door ? walls : doors).push_back(outer.clearance.strokes()[s]);
    }
    if (2 * count_of(walls) < all.first_door) return std::nullopt;
    std::optional<Interpretation> inner = interpret({}, walls, doors);
    if (inner && inner->rooms.area < ratios::least_within_frame * all.rooms.area) inner.reset();
    return inner;
  }

  /// Returns nothing if there is no frame. A frame can be several rectangles, one within another.
  std::optional<Interpretation> without_frame(const Interpretation& all) const {
    constexpr int most_rectangles = 3;
    std::optional<Interpretation> inner;
    for (int count = 0; count < most_rectangles; ++count) {
      std::optional<Interpretation> next = peeled(inner ? *inner : all, all);
      if (!next) break;
      inner = std::move(next);
      if (inner->rooms.area <= ratios::left_after_margin * all.rooms.area) break;
    }
    // The outer line of a double wall is a rectangle too, but has no margin.
    if (!inner || inner->rooms.area > ratios::left_without_margin * all.rooms.area) return std::nullopt;
    inner->survey.has_frame = true;
    return inner;
  }

  const Building& options_;
  Points hinges_;
};

}  // namespace wvguard::detail
