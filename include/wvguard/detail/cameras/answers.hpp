// Turns placed guards into the caller's cameras, and checks what they leave dark.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/cameras/camera_problem.hpp>
#include <wvguard/detail/demand/exact_share.hpp>
#include <wvguard/detail/geometry/domain.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// Returns the direction in whole numbers without a common factor.
inline Vector plainest(const Vector& direction) {
  const Vector unit = direction / std::max(CGAL::abs(direction.x()), CGAL::abs(direction.y()));
  return unit * Rational(unit.x().denominator() * unit.y().denominator());
}

/// Gives the plan its cameras and their models.
inline void add_cameras(const CameraProblem& posed, const std::vector<PlacedGuard>& guards,
                        CameraPlan<InputKernel>& plan) {
  const Domain& domain = posed.domain();
  std::vector<Camera<InputKernel>> cameras;
  cameras.reserve(guards.size());
  for (const PlacedGuard& guard : guards) {
    const RationalPoint foot = posed.foot_of(guard.place);
    const int vertex = domain.number_at(
        posed.asked().mast_height.value() == 0 ? guard.place : domain.place_of(InputPoint{0, 0, foot}));
    Camera<InputKernel>& camera =
        cameras.emplace_back(Camera<InputKernel>{optional_number(vertex), {0, 0, foot}, {}, {}});
    if (!guard.sector) continue;
    const auto side = [&](const Spot& spot) {
      return plainest(domain.frame().to_input(exact(spot) - exact(guard.place.spot)));
    };
    camera.heading = guard.lens->heading_of(guard);
    camera.sector = {side(guard.sector->right), side(guard.sector->left)};
  }
  const auto rank_of = [&](int i) {
    return static_cast<std::int64_t>(cameras[i].vertex.value_or(1U << 31U));
  };
  for (const int i : order_by(count_of(cameras), rank_of)) {
    plan.cameras.push_back(std::move(cameras[i]));
    if (const int model = guards[i].lens->model(); model != none)
      plan.models.push_back(posed.asked().models[model]);
  }
}

/// What stays dark in one piece of a tile.
struct DarkPart {
  Measure measure;
  bool meets_wall = false;
  std::vector<RoughRing> outlines{};
};

inline DarkPart dark_part_of(const TargetTiles& targets, const Tile& tile, const ShadedPiece& piece) {
  const Piece sides = piece.sides;
  const RoughRing ring = rough_corners(targets.mesh, sides);
  DarkPart dark{tile.dimension == targets.dimension ? measure_beyond(ring, tile.dimension, piece.nearest)
                                                    : Measure()};
  const auto is_dark = [&](int corner) {
    return !piece.nearest || !piece.nearest->holds_corner(targets.mesh, sides, corner);
  };
  for (int i = 0; i < sides.size(); ++i)
    dark.meets_wall = dark.meets_wall || (lies_on_wall(targets.mesh, sides[i]) &&
                                          (is_dark(i) || is_dark((i + 1) % sides.size())));
  dark.outlines = !piece.nearest ? std::vector<RoughRing>(1, ring)
                                 : parts_beyond(ring, tile.dimension, rough(*piece.nearest->centre),
                                                piece.nearest->range->reach());
  for (RoughRing& outline : dark.outlines) {
    if (tile.dimension == 2) break;
    const auto [first, last] = ends_along(outline, rough(flat_side_of(sides).line));
    outline = tile.dimension == 0 ? RoughRing{first} : RoughRing{first, last};
  }
  return dark;
}

/// Checks the guards exactly, without using anything that the search has computed. This is the check behind
/// every answer, so no stop ends it.
inline Coverage coverage_of(const CameraProblem& posed, const std::vector<PlacedGuard>& guards,
                            const Workers& workers = Workers()) {
  const TargetTiles& targets = posed.targets();
  const std::vector<Tile>& tiles = targets.tiling.tiles();
  Stop never;
  const TileBeams beams = targets.beams_with(guards, never);
  // A triangle of floor that no beam reaches is reported whole, however finely the range has cut it.
  const Mesh& mesh = posed.mesh();
  std::vector<char> is_unlit(mesh.triangle_count(),
                             static_cast<char>(posed.is_all_asked() && posed.task().interior));
  for (int t = 0; t < count_of(tiles); ++t) {
    if (!beams[t].empty()) is_unlit[tiles[t].triangle] = 0;
  }
  auto parts = workers.collect<DarkPart>(count_of(tiles), 16, [&](int begin, int end, auto& out) {
    TileShader shader(mesh);
    for (int t = begin; t < end; ++t) {
      if (is_unlit[tiles[t].triangle] != 0) continue;
      shader.shade(tiles[t], beams[t], never,
                   [&](const ShadedPiece& piece) { out.push_back(dark_part_of(targets, tiles[t], piece)); });
    }
  });
  for (int triangle = 0; triangle < mesh.triangle_count(); ++triangle) {
    if (is_unlit[triangle] == 0) continue;
    const auto sides = whole_triangle(mesh, triangle);
    const Tile whole{triangle, 2, {sides.begin(), sides.end()}};
    parts.push_back(dark_part_of(targets, whole, {whole.sides}));
  }
  Coverage coverage{true, true, 1, {}, posed.outside()};
  if (parts.empty()) return coverage;

  const RoughFrame frame(posed.domain().frame());
  Measure dark;
  for (const DarkPart& part : parts) {
    dark += part.measure;
    coverage.walls_covered = coverage.walls_covered && !part.meets_wall;
    for (const RoughRing& ring : part.outlines) {
      std::vector<RoundedPoint>& outline = coverage.unseen.emplace_back();
      for (const Rough corner : ring) outline.push_back(frame.to_input(corner.x, corner.y));
    }
  }
  const double wanted = posed.asked().coverage.value_or(1);
  coverage.covered =
      wanted < 1 && sees_share(
                        targets, wanted, dark, [&](int t) { return Span<Beam>(beams[t]); }, never);
  coverage.seen_share = targets.share_without(dark);
  if (targets.dimension > 0) coverage.seen_share = std::floor(coverage.seen_share * 1e12) / 1e12;
  coverage.seen_share = std::min(coverage.seen_share, 1 - 1e-12);
  if (coverage.covered) coverage.seen_share = std::max(coverage.seen_share, wanted);
  return coverage;
}

}  // namespace wvguard::detail
