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
  /// Mended rings have the floor on their left. Others are as drawn, the outer one first.
  bool is_mended = false;

  wvguard::Rational area() const;
};

CGAL::Polygon_with_holes_2<wvguard::RationalKernel> polygon_of(const std::vector<Path>& rings);

/// For a terrain, the air above it. Throws wvguard::Error.
BuiltFloor build_floor(const Plan& plan, const Request& request, bool geographic, Notices& notices);

/// There is a part that is no wall.
Plan::Part& largest_polygon(std::vector<Plan::Part>& parts);

bool largest_holds_others(const std::vector<Plan>& plans);

}  // namespace cli
