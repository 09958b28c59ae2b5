// Makes a floor of outlines, obstacles and walls. It mends their rings, gives the walls bodies, and reports
// what it changed.
#pragma once

#include <wvguard/detail/floor/building.hpp>
#include <wvguard/detail/floor/combination.hpp>
#include <wvguard/detail/floor/floor_tracer.hpp>
#include <wvguard/detail/floor/plan_size.hpp>
#include <wvguard/detail/floor/thick_walls.hpp>
#include <wvguard/floor_options.hpp>

#include <CGAL/Polygon_2_algorithms.h>

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

namespace wvguard::detail {

/// A region is kept as a list of strokes that wind once round each of its points.
class FloorBuilder {
 public:
  FloorBuilder(const InputRings& input, const FloorOptions& options) : input_(input), options_(options) {}

  TracedFloor build(const std::vector<FloorPart>& parts) {
    const auto outlines =
        std::count_if(parts.begin(), parts.end(), [](const auto& p) { return p.role == FloorPart::outline; });
    StrokeSets sets;
    Strokes doors;
    for (const FloorPart& part : parts) {
      if (is_line(part.role)) {
        append(part.role == FloorPart::wall ? sets.lines : doors, strokes_of(part.first_ring, false));
      } else if (part.role == FloorPart::outline && outlines == 1) {
        add_rings(part, sets);
      } else {
        append(part.role == FloorPart::outline ? sets.outlines : sets.obstacles, region_of(part));
      }
    }
    if (outlines > 0 && sets.outlines.empty()) throw BadFloor("zero area: the outline encloses nothing");
    const std::vector<Points> masonry =
        options_.building ? take_building(sets, doors) : std::vector<Points>();
    const Combination floor = with_walls(sets);
    if (std::count(floor.inside.begin(), floor.inside.end(), 1) == 0) {
      throw BadFloor(sets.outlines.empty()
                         ? "the lines enclose no floor; a larger wall thickness closes small gaps"
                         : "the obstacles and walls leave no floor");
    }
    // In the drawing of a building, walls overlap as a rule.
    if (!options_.building) report_contacts(floor);
    TracedFloor traced =
        FloorTracer(input_, floor.overlay, floor.inside, floor.sources).trace(choice_in(floor));
    append(traced.left_out, masonry);
    if (options_.building && options_.largest_part_only) keep_survey_to_one_part(traced);
    return traced;
  }

  const std::vector<Mend>& mends() const { return mends_; }
  /// Returns zero if no line needed one.
  const Rational& wall_thickness() const { return thickness_; }
  const Survey& survey() const { return survey_; }

 private:
  /// Replaces the outlines by the border of the building's floor, and keeps only the lines that stand on that
  /// floor. Returns the rings round what it leaves out.
  std::vector<Points> take_building(StrokeSets& sets, const Strokes& doors) {
    BuildingFloor found =
        BuildingFinder(*options_.building, options_.inside).find(sets.outlines, sets.lines, doors);
    sets.outlines = std::move(found.border);
    sets.lines = std::move(found.partitions);
    survey_ = std::move(found.survey);
    return std::move(found.left_out);
  }

  void keep_survey_to_one_part(const TracedFloor& traced) {
    Points outline;
    for (const int number : traced.floor.rings[0]) outline.push_back(exact(traced.input.points()[number]));
    const RingLocator locator(outline);
    remove_where(survey_.bridges, [&](const auto& bridge) {
      return locator.side_of(CGAL::midpoint(bridge[0], bridge[1])) == CGAL::ON_UNBOUNDED_SIDE;
    });
    survey_.building_count = 1;
  }

  PartChoice choice_in(const Combination& floor) const {
    if (const auto& building = options_.building) {
      // Thick lines and obstacles can cut slivers off a room.
      const Rational square_metres_a_unit = building->unit * building->unit * building->x_scale;
      return {options_.largest_part_only, none, square_metres::least_part / square_metres_a_unit};
    }
    if (!options_.inside) return {options_.largest_part_only};
    const int triangle = floor.overlay.triangle_at(*options_.inside, floor.inside);
    if (triangle == none)
      throw BadOption("inside", describe(*options_.inside) + " lies on no part of the floor");
    return {false, triangle};
  }

  /// Each ring is reported once for each kind.
  void report(Mend::Kind kind, int ring, const RationalPoint& where) {
    if (reported_.emplace(ring, kind).second) mends_.push_back({kind, static_cast<std::size_t>(ring), where});
  }

  Strokes strokes_of(int ring, bool closed) {
    Strokes strokes;
    const int first = input_.starts()[ring];
    const int end = input_.starts()[ring + 1];
    for (int from = first, i = first; i < (closed ? end : end - 1); ++i) {
      const Stroke stroke{exact(input_.points()[from]), exact(input_.points()[i + 1 < end ? i + 1 : first]),
                          ring, from};
      if (stroke.from == stroke.to) continue;
      strokes.push_back(stroke);
      from = i + 1;
    }
    if (strokes.empty() && first < end && !options_.building)
      report(Mend::no_area, ring, exact(input_.points()[first]));
    return strokes;
  }

  void add_rings(const FloorPart& polygon, StrokeSets& sets) {
    for (int ring = polygon.first_ring; ring < polygon.end_ring; ++ring)
      append(ring == polygon.first_ring ? sets.outlines : sets.obstacles, region_of(ring));
  }

  Strokes region_of(const FloorPart& polygon) {
    StrokeSets sets;
    add_rings(polygon, sets);
    if (sets.obstacles.empty() || sets.outlines.empty()) return sets.outlines;
    const Combination region = combine(sets);
    report_contacts(region);
    return border_of(region.overlay, region.sources);
  }

  Strokes region_of(int ring) {
    Strokes strokes = strokes_of(ring, true);
    std::vector<RationalPoint> corners;
    for (const Stroke& stroke : strokes) corners.push_back(stroke.from);
    const Rational area = CGAL::polygon_area_2(corners.begin(), corners.end(), RationalKernel());
    if (area == 0 || !CGAL::is_simple_2(corners.begin(), corners.end(), RationalKernel()))
      return strokes.empty() ? strokes : untangled(strokes);
    if (area > 0) return strokes;
    for (Stroke& stroke : strokes) std::swap(stroke.from, stroke.to);
    std::reverse(strokes.begin(), strokes.end());
    return strokes;
  }

  /// Returns the border of what a ring winds round, for a ring that is not simple. It reports what was wrong
  /// with it.
  Strokes untangled(const Strokes& strokes) {
    const int ring = strokes[0].ring;
    const Overlay overlay = Overlayer::overlay(strokes);
    const std::vector<int> winding = overlay.windings(0, count_of(strokes));
    const std::vector<char> inside = flags_where(winding, [](int turns) { return turns != 0; });
    Strokes region = border_of(overlay, sources_of(overlay, strokes, inside));
    if (region.empty()) {
      report(Mend::no_area, ring, strokes[0].from);
      return region;
    }
    check_crossings(overlay, winding, ring);
    std::vector<char> visited(overlay.points.size(), 0);
    for (const int h : overlay.paths.items()) {
      if (inside[Overlay::left_of(h)] == inside[overlay.right_of(h)]) {
        if (reported_.count({ring, Mend::crosses_itself}) == 0)
          report(Mend::spike, ring, overlay.points[overlay.target(h)]);
      } else if (std::exchange(visited[overlay.origin(h)], 1) != 0 &&
                 reported_.count({ring, Mend::crosses_itself}) == 0) {
        report(Mend::touches_itself, ring, overlay.points[overlay.origin(h)]);
      }
    }
    return region;
  }

  /// A ring that only touches itself winds round each point once or not at all. Where it crosses itself,
  /// counts that differ by two meet.
  void check_crossings(const Overlay& overlay, const std::vector<int>& winding, int ring) {
    const auto [least, most] = std::minmax_element(winding.begin(), winding.end());
    if (*most - *least < 2) return;
    std::vector<std::pair<int, int>> ranges(overlay.points.size(), {*most, *least});
    for (int h = 0; h < count_of(overlay.half_edges); ++h) {
      auto& [low, high] = ranges[overlay.origin(h)];
      low = std::min(low, winding[Overlay::left_of(h)]);
      high = std::max(high, winding[Overlay::left_of(h)]);
    }
    RingCrossesItself error(ring);
    for (int v = 0; v < count_of(ranges); ++v) {
      if (ranges[v].second - ranges[v].first >= 2) error.add_place(overlay.points[v]);
    }
    const auto wrongest = (*most > -*least ? most : least) - winding.begin();
    if (error.where.empty()) error.add_place(overlay.points[overlay.origin(3 * static_cast<int>(wrongest))]);
    if (!options_.repair && !options_.building) throw RingCrossesItself(error);
    report(Mend::crosses_itself, ring, error.where.front());
  }

  /// Returns the overlay of the lines alone, and marks those that surely need a body.
  Overlay choose_first_lines(const StrokeSets& sets, std::vector<char>& chosen) const {
    // A building's lines all have floor on both sides, unless an obstacle takes that away.
    const bool takes_all =
        options_.building ? sets.obstacles.empty() : !sets.outlines.empty() || options_.wall_thickness;
    if (takes_all) ThickWalls::require_within_limit(sets.lines.size());
    Overlay thin = Overlayer::overlay(sets.lines);
    chosen.assign(sets.lines.size(), static_cast<char>(takes_all));
    if (takes_all || options_.building) return thin;
    // The lines that enclose the floor stand for its outline, and get no body.
    const std::vector<char> enclosed = enclosed_by_strokes(thin);
    choose_lines(thin, 0, chosen, [&](int left, int right) { return enclosed[left] == enclosed[right]; });
    return thin;
  }

  /// Gives the lines their bodies, and combines all the sets. No line is left with floor on both sides.
  Combination with_walls(StrokeSets& sets) {
    if (sets.lines.empty()) return combine(sets);
    const PlanSize size(input_);
    size.require_no_absurd_stray();
    std::vector<char> chosen;
    const Overlay thin = choose_first_lines(sets, chosen);
    // Bodies close small gaps, and so may enclose more. A line that seemed to be an outer wall then has floor
    // on both sides, and needs a body too. The last round gives one to every line.
    constexpr int most_rounds = 4;
    for (int round = 1;; ++round) {
      if (round == most_rounds) chosen.assign(chosen.size(), 1);
      if (const auto count = std::count(chosen.begin(), chosen.end(), 1); count > 0) {
        ThickWalls::require_within_limit(count);
        thickness_ = chosen_thickness(size);
        // A coarse step gives the same sides to a building's walls that are nearly in line, so that they meet
        // without a ledge.
        const Rational step = options_.building ? thickness_ / 40 : decade_of(thickness_) / 1000;
        sets.bodies = ThickWalls(thickness_, step).bodies(sets.lines, thin, chosen);
      }
      Combination floor = combine(sets);
      const int first_line = count_of(floor.strokes) - count_of(sets.lines);
      const auto is_amid_floor = [&](int left, int right) {
        return floor.inside[left] != 0 && floor.inside[right] != 0;
      };
      if (!choose_lines(floor.overlay, first_line, chosen, is_amid_floor)) return floor;
    }
  }

  /// Chooses each line for which `needs_body(left triangle, right triangle)` holds somewhere. Returns whether
  /// that chose a new one.
  template <class NeedsBody>
  static bool choose_lines(const Overlay& overlay, int first_line, std::vector<char>& chosen,
                           const NeedsBody& needs_body) {
    bool has_chosen = false;
    for (int i = 0; i < count_of(chosen); ++i) {
      for (const int h : overlay.paths[first_line + i]) {
        if (chosen[i] != 0 || !needs_body(Overlay::left_of(h), overlay.right_of(h))) continue;
        chosen[i] = 1;
        has_chosen = true;
      }
    }
    return has_chosen;
  }

  Rational chosen_thickness(const PlanSize& size) const {
    if (options_.wall_thickness) return *options_.wall_thickness;
    return options_.building ? Rational(1, 100) / options_.building->unit : size.default_wall_thickness();
  }

  /// Reports the obstacles and walls that overlap, that meet the outer wall, or that bound no floor.
  void report_contacts(const Combination& result) {
    const Overlay& overlay = result.overlay;
    const std::vector<int>& ends = result.ends;
    report_unused(result, ends[0]);

    const std::vector<int> obstacles = overlay.windings(ends[0], ends[1]);
    for (int s = ends[0]; s < ends[1]; ++s) {
      const int ring = result.strokes[s].ring;
      if (reported_.count({ring, Mend::unused}) != 0) continue;
      for (const int h : overlay.paths[s]) {
        const RationalPoint& at = overlay.points[overlay.origin(h)];
        if (obstacles[Overlay::left_of(h)] > 1 || obstacles[overlay.right_of(h)] > 0)
          report(Mend::overlap, ring, at);
        if (result.outlined[overlay.right_of(h)] == 0) report(Mend::meets_wall, ring, at);
      }
    }
  }

  void report_unused(const Combination& floor, int first_stroke) {
    std::set<int> used;
    for (int s = first_stroke; s < count_of(floor.strokes); ++s) {
      for (const int h : floor.overlay.paths[s]) {
        if (floor.sources[h] != nullptr || floor.sources[floor.overlay.twin(h)] != nullptr)
          used.insert(floor.strokes[s].ring);
      }
    }
    for (int s = first_stroke; s < count_of(floor.strokes); ++s) {
      const int ring = floor.strokes[s].ring;
      if (used.count(ring) == 0) report(Mend::unused, ring, exact(input_.points()[input_.starts()[ring]]));
    }
  }

  const InputRings& input_;
  const FloorOptions& options_;
  Rational thickness_ = 0;
  Survey survey_;
  std::vector<Mend> mends_;
  std::set<std::pair<int, Mend::Kind>> reported_;
};

}  // namespace wvguard::detail
