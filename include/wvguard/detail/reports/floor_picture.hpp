// Draws a floor within the drawing that it was taken from.
#pragma once

#include <wvguard/detail/reports/pictures.hpp>

namespace wvguard::detail {

/// Returns the picture of a floor with all walls of its drawing, since the floor may have missed some. With
/// `with_all_layers` it shows the layers that were left out in full too.
inline Panel panel_of_floor(const io::Plan& plan, bool with_all_layers = false) {
  const DrawnPlan& drawing = drawn(plan);
  const FloorSizes sizes(drawing.floor().taken);
  // A stray line far away would shrink the floor to a dot.
  const Vector reach = (sizes.high - sizes.low) * (with_all_layers ? 12 : 5);
  const RationalKernel::Iso_rectangle_2 near(sizes.low - reach, sizes.high + reach);
  RationalPoint low = sizes.low;
  RationalPoint high = sizes.high;
  const auto show = [&](const Points& points) {
    for (const RationalPoint& point : points) {
      if (near.has_on_bounded_side(point)) stretch_box(point, low, high);
    }
  };
  for (const DrawnPart& part : drawing.parts) show(part.rings[0]);
  for (const Points& line : drawing.file->unused.lines) {
    if (with_all_layers) show(line);
  }
  Panel panel = panel_of(plan, {}, {low, high});
  panel.keeps_scale = true;
  if (drawing.file->is_from_parts()) panel.numbered.clear();
  for (Mark& mark : panel.marks) {
    if (mark.ink == Ink::floor) mark.ink = Ink::taken_floor;
  }
  return panel;
}

}  // namespace wvguard::detail
