// Turns the shapes of an architect's drawing into the walls, doors and outlines that make_floor() takes.
#pragma once

#include <wvguard/detail/plans/file_units.hpp>
#include <wvguard/detail/plans/layer_choice.hpp>

#include <vector>

namespace wvguard::detail {

/// CAD programs leave noise in the last digits, so that lines which should meet do not. This rounds to a
/// power of ten of at most half a millimetre, and returns whether that moved a point.
inline bool round_off_noise(std::vector<io::Feature>& features, const Rational& step) {
  bool has_moved = false;
  for (io::Feature& feature : features) {
    for (Points& ring : feature.shape.rings) {
      for (RationalPoint& point : ring) {
        const RationalPoint rounded(nearest_multiple(point.x(), step), nearest_multiple(point.y(), step));
        has_moved = std::exchange(point, rounded) != rounded || has_moved;
      }
    }
  }
  return has_moved;
}

inline std::vector<DrawnPart> building_parts_in(Source& source, PlanFile& file) {
  source.keep_lines_and_polygons();
  std::vector<io::Feature>& features = source.drawing.features;
  remove_where(features, [](const io::Feature& f) { return f.shape.rings[0].empty(); });
  const BuildingLayers layers(source);
  file.knows_walls = layers.knows_walls();
  for (const io::Feature& feature : features) {
    if (!layers.role_of(feature) && layers.may_be_wall(feature))
      file.unused.possible_walls.emplace_back(feature.layer, feature.shape.rings[0]);
  }
  source.leave_out([&](const io::Feature& f) { return !layers.role_of(f); }, file.unused);
  if (features.empty())
    source.refuse(" has no layer whose name could mean walls; choose with --layer among " +
                  names_in(file.unused.layers));
  source.require_few_lines();
  settle_unit(source, file);
  const Rational unit = *file.units_at(features[0].shape.rings[0][0]).y;
  const auto is_wide_fill = [&](const io::Feature& f) {
    return source.is_cad && f.geometry == io::Geometry::polygon &&
           mean_width_of(f.shape.rings) * unit.to_double() > metres::narrowest_passage;
  };
  // A hatch that is not known to be a wall, and is wider than one, is the pattern of a floor.
  source.leave_out(
      [&](const io::Feature& f) {
        return layers.role_of(f) != FloorPart::outline && !layers.is_on_wall_layer(f) && is_wide_fill(f);
      },
      file.unused);
  if (features.empty())
    source.refuse(
        " holds only hatches that are too wide to be walls; --floor takes the largest for the floor");
  const Rational step = decade_of(Rational(1, 2000) / unit);
  if (round_off_noise(features, step))
    source.note({"the coordinates were rounded to multiples of " + describe(step)});

  std::vector<DrawnPart> parts;
  for (io::Feature& feature : features) {
    const FloorPart::Role role = *layers.role_of(feature);
    std::vector<Points>& rings = feature.shape.rings;
    // The lines round a thinner fill are enough to make it masonry.
    if (role == FloorPart::outline || is_wide_fill(feature))
      parts.push_back({is_line(role) ? FloorPart::obstacle : role, rings});
    for (Points& ring : rings) {
      if (role == FloorPart::outline || ring.empty()) continue;
      if (feature.geometry == io::Geometry::polygon) ring.push_back(ring.front());
      parts.push_back({role, {std::move(ring)}});
    }
  }
  return parts;
}

}  // namespace wvguard::detail
