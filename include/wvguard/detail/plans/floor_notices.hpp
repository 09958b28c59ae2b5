// Says what floor was taken from a drawing, and why that may be the wrong one.
#pragma once

#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/io/notices.hpp>
#include <wvguard/detail/io/plain_words.hpp>
#include <wvguard/detail/plans/drawn_parts.hpp>
#include <wvguard/detail/plans/plan_file.hpp>
#include <wvguard/floor_options.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace wvguard::detail {

/// The floor of a plan, and what it lacks of the drawing.
struct TakenFloor {
  /// The outer ring and then the obstacles, for each part.
  std::vector<std::vector<Points>> parts{};
  /// These are as in Floor.
  std::vector<Points> left_out{};
  Survey survey{};
  /// Whether some wall or obstacle bounds no floor.
  bool has_unused_rings = false;
};

/// The sizes of a floor, in the plan's own unit.
struct FloorSizes {
  explicit FloorSizes(const TakenFloor& floor) : low(floor.parts[0][0][0]), high(low) {
    for (const std::vector<Points>& part : floor.parts) {
      area += area_of(part);
      for (const RationalPoint& point : part[0]) stretch_box(point, low, high);
    }
    for (const Points& ring : floor.left_out) left_out += area_of(ring);
  }

  RationalPoint low, high;
  Rational area = 0, left_out = 0;
};

inline constexpr const char* building_advice =
    "; if this is an architect's drawing, --building finds its floor";

class FloorWords {
 public:
  FloorWords(const PlanFile& file, const TakenFloor& floor)
      : sizes(floor),
        units(file.units_at(CGAL::midpoint(sizes.low, sizes.high))),
        file_(file),
        floor_(floor) {}

  FloorSizes sizes;
  Units units;

  /// Returns nothing if the unit is unknown.
  std::optional<Rational> metric_area(const Rational& area) const {
    return units.x && units.y ? std::optional(area * *units.x * *units.y) : std::nullopt;
  }

  /// The first line is the headline.
  std::vector<std::string> summary() const {
    const Vector size = sizes.high - sizes.low;
    std::vector<std::string> lines{"the floor has " + words_for_area(sizes.area) + ", in " +
                                   counted(floor_.parts.size(), "part") + ", within " +
                                   rounded_words(size.x() * units.x.value_or(1)) + " by " +
                                   rounded_words(size.y() * units.y.value_or(1)) + (units.y ? " m" : "")};
    lines.push_back(file_.geographic ? "the coordinates are longitude and latitude"
                    : units.y        ? "the unit is " + name_of_unit(*units.y) + ", " + units.reason
                                     : "the unit is unknown, and --unit names it");
    if (!file_.layers.empty()) lines.push_back("layers used: " + names_in(file_.layers));
    std::vector<std::string> omitted;
    if (sizes.left_out > 0)
      omitted.push_back(words_for_area(sizes.left_out) + (!file_.options.as_building ? " in other parts"
                                                          : file_.options.inside
                                                              ? " of masonry and other buildings"
                                                              : " of masonry and other closed spaces"));
    if (file_.speck_count > 0) omitted.push_back(counted(file_.speck_count, "speck"));
    if (floor_.survey.has_frame) omitted.emplace_back("a frame");
    if (const Unused& unused = file_.unused; unused.count > 0)
      omitted.push_back(counted(unused.count, "shape") +
                        (unused.layers.empty() ? "" : " on " + names_in(unused.layers)));
    lines.emplace_back(omitted.empty() ? "nothing was left out" : "left out: ");
    for (const std::string& item : omitted) lines.back() += (&item == omitted.data() ? "" : ", ") + item;
    if (!file_.options.as_building) return lines;
    const Survey& survey = floor_.survey;
    lines.push_back(counted(survey.bridges.size(), "opening") + " bridged" +
                    (survey.gap > 0 ? " (limit " + describe(survey.gap) + " m)" : "") + ", and " +
                    counted(survey.door_count, "door") +
                    (file_.options.doors == Doors::open ? " open" : " closed"));
    return lines;
  }

  std::vector<std::string> doubts_about_building() const {
    const Survey& survey = floor_.survey;
    // In the public drawings whose floors are right, both shares stay below these.
    constexpr double most_stray_walls = 0.13;
    const Rational most_masonry(43, 100);
    std::vector<std::string> doubts;
    if (!file_.knows_walls && (file_.is_cad || file_.layers.size() > 1))
      doubts.emplace_back(
          "no layer is named for walls, so furniture and the like may count as walls; check the picture of "
          "--svg or --html, and choose with --layer");
    if (survey.has_frame)
      doubts.emplace_back(
          "a rectangle round everything was taken for the sheet's frame; if it is a wall, name its layer "
          "with --layer");
    if (!file_.options.gap && survey.gap > metres::gaps[0])
      doubts.push_back("openings of up to " + describe(survey.gap) +
                       " m were bridged, which may take in a yard; --gap sets another width");
    if (survey.wider_gap)
      doubts.push_back("some floor may be missing behind a wide opening; --gap " +
                       describe(*survey.wider_gap) + "m bridges it");
    if (survey.stray_share > most_stray_walls)
      doubts.push_back(
          rounded_words(100 * survey.stray_share, 2) +
          "% of the walls stand outside the floor; check the picture of --svg or --html, and try a wider "
          "--gap or other layers");
    if (!file_.options.inside && !file_.options.largest_part_only &&
        sizes.left_out > sizes.area * most_masonry)
      doubts.emplace_back(
          "much of what the walls enclose is too narrow to be a room; check the picture of --svg or --html, "
          "the unit and the layers");
    if (floor_.parts.size() > survey.building_count && file_.options.doors == Doors::open)
      doubts.push_back("the floor has " +
                       counted(floor_.parts.size() - survey.building_count, "closed part") +
                       " that no opening joins to the rest, and that may be no room but a shaft or a pier; "
                       "--largest-part leaves them out");
    if (!survey.doubtful_places.empty())
      doubts.push_back("the drawing has " + counted(survey.doubtful_places.size(), "narrow space") +
                       " that may or may not be floor, as at " + describe(survey.doubtful_places[0]) +
                       "; check the picture of --svg or --html");
    if (survey.building_count > 1)
      doubts.push_back("the floor is in " + std::to_string(survey.building_count) +
                       " buildings that stand apart, which may be storeys, sections or other views; --inside "
                       "X,Y takes one");
    return doubts;
  }

  /// `drawn_area` is that of the convex hull of all lines and polygons.
  std::vector<std::string> doubts_about_lines(const Rational& drawn_area, bool has_given_outline) const {
    // A building fills half its hull. If it fills less than most of it and some lines bound nothing, a room
    // has probably leaked through a gap. An outline that the file gives may have any shape, but not be all
    // but used up.
    const Rational least_share(has_given_outline ? 1 : floor_.has_unused_rings ? 85 : 47, 100);
    if (sizes.area < drawn_area * least_share && !file_.options.inside)
      return {"the floor is only " + rounded_words(100 * sizes.area / drawn_area, 2) +
              "% of the area that the drawing spans" + building_advice};
    // The space between the two lines of a wall is under a twentieth as wide as the building, and some
    // fifteen times as long as it is wide.
    const auto is_thin = [&](const std::vector<Points>& part) {
      const double width = mean_width_of(part);
      return 20 * width < std::sqrt(drawn_area.to_double()) && 15 * width < perimeter_of(part) / 2;
    };
    const auto thin =
        static_cast<std::size_t>(std::count_if(floor_.parts.begin(), floor_.parts.end(), is_thin));
    if (has_given_outline || thin == 0 || (thin == 1 && floor_.parts.size() == 1)) return {};
    return {"the floor has " + counted(thin, "thin part") + ", as between the two lines of a wall" +
            building_advice};
  }

 private:
  std::string words_for_area(const Rational& area) const {
    const auto metric = metric_area(area);
    return metric ? rounded_words(*metric) + " m²" : rounded_words(area) + " square units";
  }

  const PlanFile& file_;
  const TakenFloor& floor_;
};

}  // namespace wvguard::detail
