// All the places where a guard may stand, when no list holds them: tiles of floor or wall, or spots from
// which a camera may look in any direction.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/coverage/tiling.hpp>

#include <functional>

namespace wvguard::detail {

struct Ground {
  Ground(const Mesh& mesh, const Lens& lens) : mesh(mesh), lens(lens), tiling(mesh) {}

  const Mesh& mesh;
  const Lens& lens;
  Tiling tiling;
  /// The most guards that one witness needs.
  int times = 1;
  /// Tiles are closed, but their rims may be forbidden. Several threads may ask at once.
  std::function<bool(const Spot&)> allows = [](const Spot& /*spot*/) { return true; };
};

}  // namespace wvguard::detail
