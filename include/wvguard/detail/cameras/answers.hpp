// From sensors on a site to the caller's cameras, and what they leave dark.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/cameras/site.hpp>
#include <wvguard/detail/placement/spots.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace wvguard::detail {

/// In whole numbers without a common factor.
inline Vector plainest(const Vector& direction) {
  const Vector unit = direction / std::max(CGAL::abs(direction.x()), CGAL::abs(direction.y()));
  return unit * Rational(unit.x().denominator() * unit.y().denominator());
}

template <class K>
std::vector<Camera<K>> cameras_answer(const Site& site, const std::vector<Sensor>& guards) {
  const Domain& domain = site.domain();
  std::vector<Camera<K>> cameras;
  cameras.reserve(guards.size());
  for (const Sensor& guard : guards) {
    const RationalPoint foot = site.foot_of(guard.place);
    const int vertex = domain.number_at(
        site.asked().mast_height.value() == 0 ? guard.place : domain.place_of(InputPoint{0, 0, foot}));
    Camera<K>& camera = cameras.emplace_back(Camera<K>{optional_number(vertex), to_kernel<K>(foot), {}, {}});
    if (!guard.sector) continue;
    const auto side = [&](const Spot& spot) {
      return plainest(domain.frame().to_input(exact(spot) - exact(guard.place.spot)));
    };
    camera.heading = site.lens().heading_of(guard);
    camera.sector = {side(guard.sector->right), side(guard.sector->left)};
  }
  sort_by(cameras, [](const Camera<K>& camera) {
    return static_cast<std::int64_t>(camera.vertex.value_or(1U << 31U));
  });
  return cameras;
}

/// Looks afresh, and exactly.
inline Coverage coverage_of(Site& site, const std::vector<Sensor>& guards) {
  Coverage coverage{true, true, 1, {}, site.outside()};
  TargetRules& rules = site.rules();
  if (rules.tiling.tiles().empty()) return coverage;
  rules.is_weighed = true;
  Spots listed(site.mesh(), site.lens());
  std::vector<int> columns;
  columns.reserve(guards.size());
  for (const Sensor& guard : guards) columns.push_back(listed.list(guard));
  Targets targets(rules);
  const Darkness dark = targets.inspect(columns, listed);
  if (dark.witnesses.empty()) return coverage;

  coverage.covered =
      dark.share <= 1 - site.asked().coverage.value_or(1) && site.asked().coverage.value_or(1) < 1;
  coverage.seen_share = std::clamp(std::floor((1 - dark.share) * 1e12) / 1e12, 0.0, 1 - 1e-12);
  if (coverage.covered) coverage.seen_share = std::max(coverage.seen_share, *site.asked().coverage);
  const RoughFrame frame(site.domain().frame());
  const Lens& lens = site.lens();
  targets.for_dark_pieces([&](const Tile& tile, const ShadedPiece& piece) {
    const Piece sides = piece.sides;
    for (int i = 0; i < sides.size(); ++i) {
      const auto is_dark = [&](int corner) {
        return piece.nearest == nullptr || !lens.reaches_corner(*piece.nearest, site.mesh(), sides, corner);
      };
      if (lies_on_wall(site.mesh(), sides[i]) && (is_dark(i) || is_dark((i + 1) % sides.size())))
        coverage.walls_covered = false;
    }
    const RoughRing ring = rough_corners(site.mesh(), sides);
    for (RoughRing part : piece.nearest == nullptr
                              ? std::vector<RoughRing>(1, ring)
                              : parts_beyond(ring, tile.dimension, rough(*piece.nearest), lens.reach())) {
      if (tile.dimension < 2) {
        const auto [first, last] = std::minmax_element(part.begin(), part.end(), [&](Rough a, Rough b) {
          return (a - b).dot(rough(sides[0].line) + rough(sides[1].line) * 1e-3) < 0;
        });
        part = tile.dimension == 0 ? RoughRing{*first} : RoughRing{*first, *last};
      }
      std::vector<RoundedPoint>& outline = coverage.unseen.emplace_back();
      for (const Rough corner : part) outline.push_back(frame.to_input(corner.x, corner.y));
    }
  });
  return coverage;
}

}  // namespace wvguard::detail
