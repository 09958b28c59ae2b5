// From the request's files to the plans that are to be answered. Failures throw std::runtime_error.
#pragma once

#include "picture.hpp"
#include "request.hpp"

#include <wvguard/io/document.hpp>

#include <optional>
#include <string>
#include <vector>

namespace cli {

/// One polygon, floor or profile, as it was drawn.
struct Plan {
  enum class Role { outline, obstacle, wall };
  struct Part {
    Role role;
    /// A polygon's rings, or one line.
    std::vector<Path> rings;
  };

  std::string name;
  std::optional<wvguard::ParseError> error;
  /// In the order of the files. A profile is an outline.
  std::vector<Part> parts;
};

struct Input {
  std::vector<Plan> plans;
  /// As in io::Drawing.
  bool geographic = false, guessed_geographic = true;
  std::string crs;
};

Input load_input(const Request& request);

/// The points of --guards-file.
wvguard::io::Document load_points(const std::string& path, const Request& request);

}  // namespace cli
