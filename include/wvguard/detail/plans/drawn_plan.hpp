// A plan as it was drawn, and the valid floor that is made of it.
#pragma once

#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/floor.hpp>
#include <wvguard/io/number.hpp>
#include <wvguard/io/plan.hpp>
#include <wvguard/sky_above.hpp>

#include <algorithm>
#include <array>

namespace wvguard::detail {

using ExactPolygon = CGAL::Polygon_with_holes_2<RationalKernel>;

inline ExactPolygon polygon_of(const std::vector<Points>& rings) {
  ExactPolygon polygon({rings[0].begin(), rings[0].end()});
  for (auto ring = rings.begin() + 1; ring != rings.end(); ++ring)
    polygon.add_hole({ring->begin(), ring->end()});
  return polygon;
}

inline std::vector<Points> rings_of(const ExactPolygon& polygon) {
  std::vector<Points> rings{polygon.outer_boundary().container()};
  for (const auto& ring : polygon.holes()) rings.push_back(ring.container());
  return rings;
}

/// The holes must run clockwise.
inline Rational area_of(const ExactPolygon& polygon) {
  Rational area = polygon.outer_boundary().area();
  for (const auto& ring : polygon.holes()) area += ring.area();
  return area;
}

/// The rings of a polygon, or one line. A profile counts as an outline.
struct DrawnPart {
  FloorPart::Role role;
  std::vector<Points> rings;
};

inline Floor<RationalKernel> floor_of(const std::vector<DrawnPart>& parts, const FloorOptions& options) {
  FloorPlan<RationalKernel> plan;
  for (const auto& [role, rings] : parts) {
    if (role == FloorPart::outline) plan.add_outline(polygon_of(rings));
    if (role == FloorPart::obstacle) plan.add_obstacle(polygon_of(rings));
    if (role == FloorPart::wall) plan.add_wall(rings[0]);
  }
  try {
    return make_floor(plan, options);
  } catch (RingCrossesItself& error) {
    reword(error, error.what() + std::string("; --repair mends it"));
    throw;
  }
}

/// What the plans of one file have in common.
struct PlanFile {
  std::string path;
  io::LoadOptions options;
  /// These are as in io::Drawing.
  bool geographic, guessed_geographic;
  std::string crs;
  std::size_t plan_count = 0;
  std::vector<io::Notice> notices{};
};

struct ValidFloor {
  Gallery<RationalKernel> gallery;
  /// The outer ring and then the obstacles, for each part.
  std::vector<std::vector<Points>> parts{};
  std::vector<io::Notice> notices{};
};

struct DrawnPlan {
  std::shared_ptr<const PlanFile> file;
  std::optional<ParseError> error;
  std::vector<DrawnPart> parts;

  const ValidFloor& floor() const {
    if (error) throw ParseError(*error);
    return floor_.get([&] { return validated(); });
  }

 private:
  /// Returns nothing if the plan is no single polygon, or needs mending.
  std::optional<ValidFloor> as_it_stands() const {
    const Threads threads{file->options.floor.threads};
    const std::vector<Points>& rings = parts[0].rings;
    if (file->options.as_terrain) return {{sky_above(rings[0], threads)}};
    if (parts.size() > 1 || parts[0].role != FloorPart::outline) return std::nullopt;
    try {
      return {{{rings[0], Span<Points>(rings.data() + 1, rings.data() + rings.size()), threads}, {rings}}};
    } catch (const BadRing& fault) {
      // Nothing mends an outline that is a mere line, and this error says best what is wrong with it.
      const auto* few = dynamic_cast<const TooFewVertices*>(&fault);
      const auto* flat = dynamic_cast<const ZeroArea*>(&fault);
      if (file->options.strict || (few != nullptr && few->ring == 0) || (flat != nullptr && flat->ring == 0))
        throw;
      return std::nullopt;
    }
  }

  io::Notice notice_of(const Mend& mend) const {
    constexpr std::array<std::pair<const char*, const char*>, 7> words{{
        {"has a spike", "it was removed, and blocks no sight"},
        {"touches itself", "it was split there"},
        {"crosses itself", "all that it winds round counts as inside"},
        {"has no area", "it was dropped, and blocks no sight"},
        {"meets another obstacle", "they were united"},
        {"meets or crosses the outer wall", "it became part of that wall"},
        {"bounds no floor", "it lies outside, or within another obstacle"},
    }};
    const auto [fault, remedy] = words.at(mend.kind);
    const std::string found =
        "ring " + std::to_string(mend.ring) + " " + fault + " at " + describe(mend.where);
    if (!file->options.strict) return {file->path, found + "; " + remedy, remedy};
    BadRing refusal(found + ", and --strict mends nothing");
    refusal.where = {mend.where};
    throw BadRing(refusal);
  }

  /// This holds from north to south. From east to west a metre is more degrees, so walls are thinner there.
  static Rational degrees_a_metre() { return {9, 1'000'000}; }

  std::string in_option_units(const Rational& thickness) const {
    if (!file->geographic) return describe(thickness);
    const Rational metres = thickness / degrees_a_metre();
    const Rational step = decade_of(metres) / 10;
    return "about " + describe(Rational(floor_of(metres / step)) * step) + " m";
  }

  ValidFloor mended(const FloorOptions& options) const {
    const Floor<RationalKernel> floor = floor_of(parts, options);
    ValidFloor valid{floor};
    for (const ExactPolygon& part : floor.parts()) valid.parts.push_back(rings_of(part));
    for (const Mend& mend : floor.mends()) valid.notices.push_back(notice_of(mend));
    if (!options.wall_thickness && floor.wall_thickness() > 0)
      valid.notices.push_back({file->path,
                               "walls drawn as lines are " + in_option_units(floor.wall_thickness()) +
                                   " thick; --wall-thickness changes that",
                               "thickness"});
    if (floor.parts().size() > 1)
      valid.notices.push_back(
          {file->path,
           "the floor falls into " + std::to_string(floor.parts().size()) +
               " parts, which are all answered as one; --largest-part leaves out the others",
           "parts"});
    return valid;
  }

  ValidFloor validated() const {
    FloorOptions options = file->options.floor;
    const bool is_in_metres = options.wall_thickness && file->geographic;
    if (is_in_metres) *options.wall_thickness *= degrees_a_metre();
    std::optional<ValidFloor> valid = as_it_stands();
    if (!valid) valid = mended(options);
    if (is_in_metres)
      valid->notices.push_back(
          {file->path,
           "the wall thickness is taken as metres; --coordinates planar makes it the file's own unit"});
    const auto is_wall = [](const DrawnPart& part) { return part.role == FloorPart::wall; };
    if (options.wall_thickness && std::none_of(parts.begin(), parts.end(), is_wall))
      valid->notices.push_back(
          {file->path, "--wall-thickness changes nothing, as no line is read as a wall"});
    return std::move(*valid);
  }

  Once floor_;
};

inline const DrawnPlan& drawn(const io::Plan& plan) {
  if (!Access::data(plan)) throw BadOption("plan", "it is empty; load_plan() and load_plans() make plans");
  return *Access::data(plan);
}

}  // namespace wvguard::detail
