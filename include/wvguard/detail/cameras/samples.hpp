// A fine sample of the allowed positions.
#pragma once

#include <wvguard/detail/cameras/camera_problem.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Sites all over the allowed walls or floor, so close together that they see nearly all that any guard there
/// can.
class SiteSample {
 public:
  /// After a stop, some sites are missing.
  static std::vector<PlacedGuard> of(const AllowedTiles& allowed, const TargetTiles& targets, Stop& stop) {
    SiteSample sample(allowed, targets);
    for (const Tile& tile : allowed.tiling.tiles()) {
      if (stop.requested()) break;
      for (const PieceSide& side : tile.sides) {
        if (side.corner != none) sample.add(tile, allowed.mesh.spot(side.corner));
      }
      if (tile.dimension == 1) sample.add_along_segment(tile);
      if (tile.dimension == 2) sample.add_over_area(tile);
    }
    return std::move(sample.sites_);
  }

 private:
  SiteSample(const AllowedTiles& allowed, const TargetTiles& targets)
      : allowed_(allowed),
        is_near_(targets),
        step_(std::min(shortest_reach(allowed.lenses) / effort::sites_a_range_on_lines, 0x1p55) /
              allowed.times),
        radius_(std::min(shortest_reach(allowed.lenses) / effort::sites_a_range_on_areas, 0x1p56) /
                std::sqrt(allowed.times)),
        clipper_(allowed.mesh) {}

  /// Returns how far the longest lens sees the highest grade.
  static double shortest_reach(const Lenses& lenses) { return lenses.envelope().ranges().back().reach(); }

  void add(const Tile& tile, const std::optional<Spot>& spot) {
    if (spot && is_near_(rough(*spot), rough_error) && allowed_.admits(*spot))
      sites_.push_back(allowed_.lenses.envelope().at(place_in(allowed_.mesh, tile.triangle, *spot)));
  }

  /// A point on the rim of a forbidden part is forbidden too. One just inside the tile sees nearly as much.
  void add_just_inside(const Tile& tile, Rough point) {
    const Rough inwards = (rough_centre(tile.sides) - point) * (1.0 / 1024);
    add(tile, spot_inside(tile.sides, point + inwards, inwards.length() / 4));
  }

  /// The sites divide the whole wall evenly, so that its middle is among them.
  void add_along_segment(const Tile& tile) {
    const Line line = flat_side_of(tile.sides).line;
    const double length = std::max(rough(line).length(), 1.0);
    const int bits = std::clamp(std::ilogb(length / step_) + 1, 1, 50);
    double low = 1;
    double high = 0;
    for (int i = 0; i < count_of(tile.sides); ++i) {
      const double share = rough(line).dot(tile.sides[i].start - rough(*line.from)) / (length * length);
      low = std::max(0.0, std::min(low, share));
      high = std::min(1.0, std::max(high, share));
      if (tile.sides[i].is_flat && !allowed_.admits(spot_at(corner_of(allowed_.mesh, tile.sides, i))))
        add_just_inside(tile, tile.sides[i].start);
    }
    for (std::int64_t i = std::llround(std::ldexp(low, bits)); i <= std::llround(std::ldexp(high, bits));
         ++i) {
      if (const Spot spot = spot_between(*line.from, *line.to, i, bits); holds(tile.sides, spot))
        add(tile, spot);
    }
  }

  void add_over_area(const Tile& tile) {
    for (int i = 0; i < count_of(tile.sides); ++i) {
      const int next = (i + 1) % count_of(tile.sides);
      const RationalPoint middle =
          CGAL::midpoint(corner_of(allowed_.mesh, tile.sides, i), corner_of(allowed_.mesh, tile.sides, next));
      if (allowed_.admits(spot_at(middle))) continue;
      const Rough along = tile.sides[next].start - tile.sides[i].start;
      const int steps = 1 + static_cast<int>(std::min(along.length() / step_, 1e4));
      for (int step = 0; step <= steps; ++step)
        add_just_inside(tile, tile.sides[i].start + along * (1.0 * step / steps));
    }
    for (std::vector<Sides> open{tile.sides}; !open.empty();) {
      const Sides piece = std::move(open.back());
      open.pop_back();
      const double radius = rough_radius(piece, rough_centre(piece));
      if (!is_near_(rough_centre(piece), radius)) continue;
      const auto line = radius > radius_ ? halving_line(piece, clipper_, store_) : std::nullopt;
      if (!line) {
        add(tile, inner_point(allowed_.mesh, piece).spot);
        continue;
      }
      auto [left, right] = clipper_.halves(piece, *line);
      open.push_back(std::move(left));
      open.push_back(std::move(right));
    }
  }

  const AllowedTiles& allowed_;
  NearTargets is_near_;
  double step_, radius_;
  Clipper clipper_;
  SpotStore store_;
  std::vector<PlacedGuard> sites_;
};

}  // namespace wvguard::detail
