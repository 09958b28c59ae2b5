// What the plans of one file have in common, and what their numbers mean.
#pragma once

#include <wvguard/detail/io/units.hpp>
#include <wvguard/detail/plans/files.hpp>
#include <wvguard/detail/plans/reference_system.hpp>
#include <wvguard/detail/support/once.hpp>
#include <wvguard/io/plan.hpp>

#include <map>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

/// The shapes of a floor's files that were not used.
struct Unused {
  std::set<std::string> layers{};
  std::size_t count = 0;
  /// Their lines, for the picture.
  std::vector<Points> lines{};
  /// These are the layer and the points of each line whose layer's name does not rule out a wall.
  std::vector<std::pair<std::string, Points>> possible_walls{};
};

struct PlanFile {
  std::string path;
  io::LoadOptions options;
  /// These are as in io::Drawing.
  bool geographic, guessed_geographic;
  std::string crs;
  ReferenceSystem system;
  bool is_cad;
  /// Whether each of its shapes starts at a point that could be longitude and latitude.
  bool fits_globe;
  Units units{};
  std::set<std::string> layers{};
  Unused unused{};
  /// All lines and rings of the drawing, used or not, for the page. It is empty if no layer has a name.
  std::map<std::string, std::vector<std::vector<RoundedPoint>>> lines_by_layer{};
  /// Whether the names of the layers, or the user, said which lines are walls.
  bool knows_walls = true;
  std::size_t plan_count = 0;
  /// So many parts of a picture's floor were too small to keep.
  std::size_t speck_count = 0;
  /// They are kept only for load_plan(), since the caller of load_plans() has them already.
  std::vector<io::Notice> notices{};
  std::vector<std::string> warnings{};
  std::shared_ptr<const Once> standard_input = std::make_shared<Once>();

  /// Returns the bytes of a catalogue or a file of rules. Standard input is kept, since each plan may need to
  /// read it.
  std::string read_side_file(const std::string& side_path) const {
    const auto read = [&] { return read_file(side_path, io::max_bytes); };
    return side_path == "-" ? standard_input->get(read) : read();
  }

  bool is_from_parts() const {
    return options.as_floor || options.as_building || !options.obstacle_files.empty();
  }

  /// Returns the units near a point of the plan. Those of a degree, and of Mercator's metre, depend on where
  /// it is.
  Units units_at(const RationalPoint& point) const {
    if (geographic) {
      const MetresADegree scale = metres_a_degree(std::clamp(point.y().to_double(), -89.0, 89.0));
      return {Rational(std::round(scale.east)), Rational(std::round(scale.north)),
              "in longitude and latitude"};
    }
    if (!system.is_web_mercator() || options.unit || !units.x) return units;
    const Rational metres = *units.x * mercator_scale_at(point.y().to_double());
    return {metres, metres, "as Mercator's map has it here"};
  }

  /// Returns a length in the plan's unit, which is `unit` metres, or in metres if the plan is in longitude
  /// and latitude.
  Rational length_of(const io::Quantity& length, const std::optional<Rational>& unit,
                     const char* option) const {
    if (!length.unit) return length.number;
    if (!geographic && !unit)
      throw BadOption(option,
                      "it has a unit, but that of the plan is unknown; give --unit, or a bare number");
    return length.number * *length.unit / (geographic ? 1 : *unit);
  }
};

}  // namespace wvguard::detail
