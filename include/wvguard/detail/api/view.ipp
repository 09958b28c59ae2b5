// The engine behind view.hpp.
#pragma once

#include <wvguard/detail/coverage/dark_regions.hpp>
#include <wvguard/detail/paper/base_choice.hpp>
#include <wvguard/detail/visibility/quick_outline.hpp>
#include <wvguard/view.hpp>

#include <map>

namespace wvguard::detail {

inline WindowKind kind_of(const WindowShape& window, const BaseSegment& base) {
  const Line line = line_of(base);
  int up = 1;
  if (base.edge == none) up = side(line, window.near) != 0 ? side(line, window.near) : side(line, window.far);
  const int along =
      CGAL::sign((exact(window.far) - exact(window.near)) * (exact(*line.to) - exact(*line.from)));
  if (along == 0) return WindowKind::vertical;
  return (along * (up == 0 ? 1 : up) > 0) == window.pocket_on_left ? WindowKind::lower : WindowKind::upper;
}

inline Window<RationalKernel> window_answer(const Domain& domain, const WindowShape& window,
                                            const std::optional<BaseSegment>& base) {
  return {{domain.to_input(window.near), domain.to_input(window.far)},
          window.pocket_on_left,
          base ? std::optional(kind_of(window, *base)) : std::nullopt,
          base && segments_meet({&window.near, &window.far}, line_of(*base))};
}

inline CGAL::Polygon_with_holes_2<RationalKernel> region_answer(const Domain& domain,
                                                                const DarkRegion& region) {
  std::vector<CGAL::Polygon_2<RationalKernel>> rings;
  for (const RegionRing& ring : region.rings) {
    CGAL::Polygon_2<RationalKernel>& polygon = rings.emplace_back();
    for (const RegionSide& side : ring) polygon.push_back(domain.frame().to_input(side.start));
  }
  return {rings.front(), rings.begin() + 1, rings.end()};
}

/// Returns `build(corners)`. They come from the quicker of two ways if that leaves none out.
template <class Build>
auto with_corners(const Mesh& mesh, const Place& eye, const Build& build) {
  if (!on_boundary(mesh, eye)) {
    if (const QuickOutline outline(mesh, eye); outline.is_plain()) return build(outline.corners());
  }
  Expansion expansion(mesh);
  return build(ViewShape(eye, expansion).corners());
}

inline CGAL::Polygon_2<RationalKernel> polygon_answer(const Domain& domain, const Place& eye,
                                                      const std::vector<ViewCorner>& corners) {
  const Mesh& mesh = domain.mesh();
  const auto& input =
      domain.rational_points.get([&] { return to_kernel<RationalKernel>(domain.input().points()); });
  std::optional<RationalPoint> viewer;
  const auto point_at = [&](int v) {
    if (v == none) return viewer ? *viewer : viewer.emplace(exact(domain.input_point_at(eye)));
    return mesh.is_steiner(v) ? domain.to_input(mesh.spot(v)) : input[mesh.number(v)];
  };
  CGAL::Polygon_2<RationalKernel> polygon;
  polygon.container().reserve(corners.size());
  for (const auto& [vertex, wall, limit] : corners) {
    if (wall == none) {
      polygon.container().push_back(point_at(vertex));
      continue;
    }
    const int edge = mesh.edge_of(wall);
    auto hit = domain.frame().quick_crossing(domain.line_of(edge), {&eye.spot, &mesh.spot(limit)});
    polygon.container().push_back(
        hit ? std::move(*hit)
            : hit_on_edge(point_at(none), point_at(limit), input[edge], input[domain.next(edge)]));
  }
  return polygon;
}

WVGUARD_ENTRY CGAL::Polygon_2<RationalKernel> view_polygon(const Domain& domain, const Position& viewer) {
  const Place eye = domain.place_of(viewer);
  return with_corners(domain.mesh(), eye,
                      [&](const auto& corners) { return polygon_answer(domain, eye, corners); });
}

WVGUARD_ENTRY ViewRecipe view_recipe(const Domain& domain, const Position& viewer) {
  const Mesh& mesh = domain.mesh();
  return with_corners(mesh, domain.place_of(viewer), [&](const std::vector<ViewCorner>& corners) {
    ViewRecipe recipe;
    const auto add = [&](InputPoint point) {
      recipe.more_points.push_back(std::move(point));
      return domain.size() + count_of(recipe.more_points) - 1;
    };
    const std::optional<std::size_t>& eye_number = Access::vertex(viewer);
    recipe.eye = eye_number ? static_cast<int>(*eye_number) : add(Access::point(viewer));
    const auto number_of = [&](int v) {
      if (v == none) return recipe.eye;
      return mesh.is_steiner(v) ? add({0, 0, domain.to_input(mesh.spot(v))}) : mesh.number(v);
    };
    recipe.corners.reserve(corners.size());
    for (const auto& [vertex, wall, limit] : corners)
      recipe.corners.push_back(
          {number_of(wall == none ? vertex : limit), wall == none ? none : mesh.edge_of(wall)});
    return recipe;
  });
}

WVGUARD_ENTRY View<RationalKernel> view_of(const Domain& domain, const Position& viewer,
                                           const BaseChoice& base) {
  const Place eye = domain.place_of(viewer);
  const auto segment = chosen_base(domain, base);
  Expansion expansion(domain.mesh());
  const ViewShape shape(eye, expansion);
  View<RationalKernel> view{
      polygon_answer(domain, eye, shape.corners()), {}, {}, base_answer(domain, segment)};
  std::map<RationalPoint, std::size_t>
      window_starting_at;  // A window starts where its pocket's outline enters it.
  for (const WindowShape& window : shape.windows()) {
    window_starting_at[exact(window.pocket_on_left ? window.near : window.far)] = view.windows.size();
    view.windows.push_back(window_answer(domain, window, segment));
  }
  Lighting lighting(domain.mesh(), Workers());
  lighting.assign_exactly({eye});
  for (const DarkRegion& region : RegionTracer(domain.mesh(), lighting.dark()).regions()) {
    view.pockets.push_back({region_answer(domain, region), {}});
    for (const RegionRing& ring : region.rings) {
      for (const RegionSide& side : ring) {
        if (side.edge == none) view.pockets.back().windows.push_back(window_starting_at.at(side.start));
      }
    }
  }
  return view;
}

}  // namespace wvguard::detail
