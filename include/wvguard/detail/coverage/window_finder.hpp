// Finds the guard and the window that a side of a dark region leans on.
#pragma once

#include <wvguard/detail/coverage/dark_regions.hpp>
#include <wvguard/detail/visibility/view_shape.hpp>

#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Guards are named by their index in the lighting, which must be exact.
class WindowFinder {
 public:
  WindowFinder(const Mesh& mesh, const Lighting& lighting)
      : lighting_(lighting), beside_(lighting.guards_beside_dark()), expansion_(mesh) {}

  std::vector<int> guards_beside(const DarkRegion& region) const {
    std::vector<int> guards;
    for (const int triangle : region.triangles) append(guards, beside_[triangle]);
    sort_unique(guards);
    return guards;
  }

  /// The side has the dark on its left.
  std::pair<int, WindowShape> window_along(const Spot& from, const Spot& to, const std::vector<int>& guards) {
    for (const int guard : guards) {
      if (orientation(from, to, lighting_.guard(guard).spot) != 0) continue;
      const auto [known, is_new] = windows_.try_emplace(guard);
      if (is_new) known->second = ViewShape(lighting_.guard(guard), expansion_).windows();
      for (const WindowShape& window : known->second) {
        const Line line{&window.near, &window.far};
        const bool same_way = compare_xy(from, to) == compare_xy(window.near, window.far);
        if (same_way == window.pocket_on_left && segment_holds(line, from) && segment_holds(line, to))
          return {guard, window};
      }
    }
    throw std::logic_error("wvguard: a hole leans on no window");
  }

 private:
  const Lighting& lighting_;
  Lists<int> beside_;
  Expansion expansion_;
  std::map<int, std::vector<WindowShape>> windows_;
};

}  // namespace wvguard::detail
