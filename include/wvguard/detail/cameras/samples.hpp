// Regular sets of spots on a ground.
#pragma once

#include <wvguard/detail/cameras/site.hpp>

#include <cmath>
#include <vector>

namespace wvguard::detail {

/// Just inside each corner of a piece that lies on the rim of a forbidden part, from where most of that is
/// seen.
template <class Add>
void add_near_rim(Piece piece, const Tile& tile, const Add& add) {
  const Rough centre = rough_centre(piece);
  for (const PieceSide& rim : tile.sides) {
    for (int i = 0; i < piece.size() && rim.half_edge == none && !rim.is_flat; ++i) {
      if (piece[i].line.from != rim.line.from && side_before(piece, i).line.from != rim.line.from) continue;
      const Rough inwards = (centre - piece[i].start) * (1.0 / 1024);
      if (const auto spot = spot_inside(piece, piece[i].start + inwards, inwards.length() / 4)) add(*spot);
    }
  }
}

/// The corners and middles of its tiles, and of their halves until these are small beside the range.
inline std::vector<Sensor> sample_of(const Ground& ground) {
  const Mesh& mesh = ground.mesh;
  std::vector<Sensor> spots;
  Clipper clipper(mesh);
  SpotStore store;
  for (const Tile& tile : ground.tiling.tiles()) {
    const auto add = [&](const Spot& spot) {
      if (ground.allows(spot)) spots.push_back({place_in(mesh, tile.triangle, spot)});
    };
    const double spacing = std::min(ground.lens.reach() / (tile.dimension == 2 ? 2 : 8), 0x1p55);
    for (const PieceSide& side : tile.sides) {
      if (side.corner != none) add(mesh.spot(side.corner));
    }
    for (std::vector<Sides> open{tile.sides}; !open.empty();) {
      const Sides piece = std::move(open.back());
      open.pop_back();
      const auto line = rough_radius(piece, rough_centre(piece)) > spacing
                            ? halving_line(piece, clipper, store)
                            : std::nullopt;
      if (!line) {
        add(inner_point(mesh, piece).spot);
        add_near_rim(piece, tile, add);
        continue;
      }
      open.push_back(clipper.left_part(piece, *line));
      clipper.reverse();
      open.push_back(clipper.left_part(piece, reversed(*line)));
    }
  }
  keep_each_spot_once(spots);
  return spots;
}

/// The thinnest covering of the plane by discs, where the floor is wide beside the range. No local search
/// would find it.
inline std::vector<Sensor> honeycomb(Site& site, const Ground& ground, double dark_share) {
  const Lens& lens = site.lens();
  const auto& tiles = ground.tiling.tiles();
  if (site.share_a_camera() > 0.02 || lens.has_field() || !site.is_all_asked() || dark_share > 0.01 ||
      tiles.empty() || tiles[0].dimension < 2)
    return {};
  const double width = std::sqrt(3.0) * lens.reach() * 0.999;
  const double height = width * std::sqrt(0.75);
  std::vector<Sensor> guards;
  for (const Tile& tile : tiles) {
    const Rough centre = rough_centre(tile.sides);
    const double radius = rough_radius(tile.sides, centre);
    const auto index = [](double value) { return static_cast<std::int64_t>(std::floor(value)); };
    for (std::int64_t row = index((centre.y - radius) / height); row <= index((centre.y + radius) / height);
         ++row) {
      for (std::int64_t column = index((centre.x - radius) / width) - 1;
           column <= index((centre.x + radius) / width); ++column) {
        const Spot spot = spot_near({(static_cast<double>(column) + (row % 2 == 0 ? 0.2 : 0.7)) * width,
                                     (static_cast<double>(row) + 0.3) * height});
        if (holds_inside(tile.sides, spot) && ground.allows(spot))
          guards.push_back({place_in(ground.mesh, tile.triangle, spot)});
      }
    }
  }
  return guards;
}

}  // namespace wvguard::detail
