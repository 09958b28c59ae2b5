// What a file holds, with the facts about it that only the loading of plans needs.
#pragma once

#include <wvguard/detail/io/units.hpp>
#include <wvguard/io/document.hpp>

#include <set>
#include <string>

namespace wvguard::detail {

struct Sketch {
  /// A track in longitude and latitude has a second ring, with those for each point of its profile. In a DXF,
  /// a shape is named after the block that it comes from.
  io::Drawing drawing{};
  Units units{};
  /// The name of the reference system as the file gives it, or its definition.
  std::string system{};
  /// In a DXF, polygons are hatches and other fills, and outlines are closed lines.
  bool is_cad = false;
  /// These are the line and the layer of each dashed feature of a DXF. The copies of a block share their
  /// lines.
  std::set<std::pair<std::size_t, std::string>> dashed{};
  std::vector<std::string> warnings{};
  /// The polygons of a picture are the parts of one floor.
  bool is_picture = false;
  /// So many parts of its floor were too small to keep.
  std::size_t speck_count = 0;
};

}  // namespace wvguard::detail
