// What the command line asks for.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cli {

enum class Command { guard, verify, complete, inspect, visibility, floor };

struct Request {
  Command command = Command::guard;
  std::string file;
  std::optional<std::size_t> polygon;
  std::string decimal_mark, encoding, rings, coordinates;
  std::vector<std::string> columns, layers;
  bool terrain = false;

  bool floor = false, repair = false, strict = false, largest_part = false;
  std::vector<std::string> obstacle_files;
  std::string wall_thickness;
  bool building = false;
  std::string unit, gap, inside, doors, least_area;

  std::optional<std::size_t> edge;
  std::vector<std::size_t> chord;
  std::vector<std::string> chord_points;

  std::vector<std::size_t> vertices;
  std::vector<std::string> points;
  std::vector<double> headings;
  std::string guards_file;

  std::string range, mast_height;
  std::optional<double> field, coverage;
  std::optional<std::size_t> max_guards;
  std::optional<int> times;
  std::string sites_file, forbid_file, existing_file, targets_file;
  std::string models_file, budget, density;

  double epsilon = 0.1;
  bool exact = false, no_improve = false, boundary_only = false, witnesses = false;
  std::string placement;
  std::optional<int> swap_size;
  std::optional<double> time_limit;
  unsigned threads = 0;

  bool json = false;
  std::string svg_file, html_file, geojson_file, csv_file;

  /// Whether guards have limits, or stand under rules.
  bool has_cameras() const {
    return field || coverage || max_guards || times || (boundary_only && command == Command::verify) ||
           !(range + mast_height + sites_file + forbid_file + existing_file + targets_file + models_file +
             budget + density)
                .empty();
  }
};

/// The exit statuses, in rising order of gravity.
enum Status { done = 0, dark = 1, failed = 2 };

/// Reads the input, answers for each polygon, and writes the output. Throws if nothing can be done.
Status run(const Request& request);

}  // namespace cli
