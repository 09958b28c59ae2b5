// From a plan to a valid floor, mended if need be.
#pragma once

#include "input.hpp"
#include "notices.hpp"

#include <wvguard/gallery.hpp>

#include <vector>

namespace cli {

struct BuiltFloor {
  wvguard::Gallery<wvguard::RationalKernel> gallery;
  /// All that bound it.
  std::vector<Path> rings;
  std::size_t obstacles;
};

/// Throws wvguard::Error.
BuiltFloor build_floor(const Plan& plan, const Request& request, bool geographic, Notices& notices);

/// There is a part that is no wall.
Plan::Part& largest_polygon(std::vector<Plan::Part>& parts);

bool largest_holds_others(const std::vector<Plan>& plans);

}  // namespace cli
