// From the request's files to the plans that are to be answered. Failures throw std::runtime_error.
#pragma once

#include "picture.hpp"
#include "request.hpp"

#include <wvguard/io/document.hpp>
#include <wvguard/requirements.hpp>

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

using Camera = wvguard::Camera<wvguard::RationalKernel>;

/// Guards from a file, each with the number of the polygon that it was saved for, if any.
using SavedGuards = std::vector<std::pair<Camera, std::optional<std::size_t>>>;

/// The files beside the plan.
struct Rules {
  Path sites;
  std::vector<wvguard::io::Feature> forbidden, targets;
  SavedGuards existing, given;
};

struct Input {
  std::vector<Plan> plans;
  Rules rules;
  /// As in io::Drawing.
  bool geographic = false, guessed_geographic = true;
  std::string crs;
};

Input load_input(const Request& request);

}  // namespace cli
