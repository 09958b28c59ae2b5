// Makes a valid floor of a plan's drawn parts, with notices of all that it mends or assumes.
#pragma once

#include <wvguard/detail/plans/missed_walls.hpp>
#include <wvguard/sky_above.hpp>

#include <algorithm>
#include <array>

namespace wvguard::detail {

struct ValidFloor {
  Gallery<RationalKernel> gallery;
  /// It is empty for a terrain.
  TakenFloor taken{};
  std::vector<io::Notice> notices{};
};

class FloorValidator {
 public:
  /// There must be a part.
  FloorValidator(const PlanFile& file, const std::vector<DrawnPart>& parts, Units units)
      : file_(file), parts_(parts), units_(std::move(units)) {}

  ValidFloor validated() const {
    const FloorOptions options = floor_options();
    std::optional<ValidFloor> valid = as_it_stands();
    if (!valid) valid = described(floor_or_advice(options), options);
    if (options.wall_thickness && file_.geographic && !file_.options.wall_thickness->unit)
      valid->notices.push_back(
          {file_.path,
           "the wall thickness is taken as metres; --coordinates planar makes it the file's own unit"});
    const auto is_wall = [](const DrawnPart& part) { return part.role == FloorPart::wall; };
    if (options.wall_thickness && std::none_of(parts_.begin(), parts_.end(), is_wall))
      valid->notices.push_back(
          {file_.path, "--wall-thickness changes nothing, as no line is read as a wall"});
    if (file_.is_from_parts()) say_what_was_taken(*valid);
    return std::move(*valid);
  }

  /// Returns the floor with notices of what make_floor() did to it, under these options.
  ValidFloor described(const Floor<RationalKernel>& floor, const FloorOptions& options) const {
    ValidFloor valid{floor, {{}, floor.left_out(), floor.survey()}};
    for (const ExactPolygon& part : floor.parts()) valid.taken.parts.push_back(rings_of(part));
    for (const Mend& mend : floor.mends()) {
      valid.notices.push_back(notice_of(mend));
      valid.taken.has_unused_rings = valid.taken.has_unused_rings || mend.kind == Mend::unused;
    }
    if (!options.wall_thickness && floor.wall_thickness() > 0)
      valid.notices.push_back({file_.path,
                               "walls drawn as lines are " + in_option_units(floor.wall_thickness()) +
                                   " thick; --wall-thickness changes that",
                               "thickness"});
    if (floor.parts().size() > 1 && !options.building)
      valid.notices.push_back(
          {file_.path,
           "the floor falls into " + std::to_string(floor.parts().size()) +
               " parts, which are all answered as one; --largest-part leaves out the others",
           "parts"});
    return valid;
  }

 private:
  /// Returns nothing if the plan is no single polygon, or needs mending.
  std::optional<ValidFloor> as_it_stands() const {
    const Threads threads{file_.options.threads};
    const std::vector<Points>& rings = parts_[0].rings;
    if (file_.options.as_terrain) return {{sky_above(rings[0], threads)}};
    if (parts_.size() > 1 || parts_[0].role != FloorPart::outline || file_.options.inside ||
        file_.options.as_building)
      return std::nullopt;
    try {
      const Span<Points> obstacles(rings.data() + 1, rings.data() + rings.size());
      return ValidFloor{Gallery<RationalKernel>(rings[0], obstacles, threads), TakenFloor{{rings}}};
    } catch (const BadRing& fault) {
      // Nothing mends an outline that is a mere line, and this error says best what is wrong with it.
      const auto* few = dynamic_cast<const TooFewVertices*>(&fault);
      const auto* flat = dynamic_cast<const ZeroArea*>(&fault);
      if (file_.options.strict || (few != nullptr && few->ring == 0) || (flat != nullptr && flat->ring == 0))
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
    if (!file_.options.strict) return {file_.path, found + "; " + remedy, remedy};
    BadRing refusal(found + ", and --strict mends nothing");
    refusal.where = {mend.where};
    throw BadRing(refusal);
  }

  /// This holds from north to south. From east to west a metre is more degrees, so walls are thinner there.
  /// It is one number for all plans, so that saved guards stay on their walls.
  static Rational degrees_a_metre() { return {9, 1'000'000}; }

  std::string in_option_units(const Rational& thickness) const {
    if (!file_.geographic) return describe(thickness);
    const Rational metres = thickness / degrees_a_metre();
    const Rational step = decade_of(metres) / 10;
    return "about " + describe(Rational(floor_of(metres / step)) * step) + " m";
  }

  Floor<RationalKernel> floor_or_advice(const FloorOptions& options) const try {
    return floor_from(parts_, options);
  } catch (BadFloor& fault) {
    std::string advice = file_.is_cad && !options.building ? building_advice : "";
    if (!file_.unused.layers.empty())
      advice += "; the layers used were " + names_in(file_.layers) + ", and --layer can add " +
                names_in(file_.unused.layers);
    reword(fault, fault.what() + advice);
    throw;
  } catch (BadOption& fault) {
    // The command's options have the names of these members.
    const std::string message = fault.what();
    fault = BadOption("--" + (fault.option == "wall_thickness" ? "wall-thickness" : fault.option),
                      message.substr(message.find(": ") + 2));
    throw;
  }

  FloorOptions floor_options() const {
    const io::LoadOptions& asked = file_.options;
    FloorOptions options{{}, asked.repair, asked.largest_part_only, asked.threads, {}, asked.inside};
    if (asked.wall_thickness)
      options.wall_thickness = file_.length_of(*asked.wall_thickness, units_.y, "--wall-thickness") *
                               (file_.geographic ? degrees_a_metre() : 1);
    if (!asked.as_building) return options;
    options.building = {*units_.y, *units_.x / *units_.y, {}, asked.doors, !file_.knows_walls};
    if (asked.gap)
      options.building->gap =
          file_.length_of(*asked.gap, units_.y, "--gap") * (file_.geographic ? 1 : *units_.y);
    return options;
  }

  void say_what_was_taken(ValidFloor& valid) const {
    const FloorWords words(file_, valid.taken);
    std::string text;
    for (const std::string& line : words.summary()) text += (text.empty() ? "" : "; ") + line;
    valid.notices.push_back({file_.path, text, io::floor_notice_kind});
    const auto warn = [&](const std::string& doubt) {
      valid.notices.push_back({file_.path, doubt, {}, true});
    };
    if (!file_.options.as_building) {
      const bool has_outline = std::any_of(parts_.begin(), parts_.end(),
                                           [](const DrawnPart& p) { return p.role == FloorPart::outline; });
      for (const std::string& doubt :
           words.doubts_about_lines(area_spanned_by(parts_), has_outline && !file_.is_cad))
        warn(doubt);
      return;
    }
    for (const std::string& doubt : words.doubts_about_building()) warn(doubt);
    const auto layers = layers_across_floor(file_.unused, valid.gallery, valid.taken, units_.y->to_double());
    if (!layers.empty())
      warn("lines on " + names_in(layers) +
           " run from a wall across the floor, and were left out; if they are walls, name all wall layers "
           "with --layer");
  }

  const PlanFile& file_;
  const std::vector<DrawnPart>& parts_;
  Units units_;
};

}  // namespace wvguard::detail
