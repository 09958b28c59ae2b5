// What one point sees. Views are regularised: a ray of zero width sees nothing.
#pragma once

#include <wvguard/detail/api/answers.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/coverage/dark_regions.hpp>
#include <wvguard/detail/visibility/quick_outline.hpp>

#include <CGAL/Polygon_2.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

namespace wvguard {

/// With the base taken as level: an upper window has its pocket below it, a lower one above it.
enum class WindowKind { upper, lower, vertical };

inline const char* to_string(WindowKind kind) {
  if (kind == WindowKind::vertical) return "vertical";
  return kind == WindowKind::upper ? "upper" : "lower";
}

/// An edge of a view that runs through the interior. A ray that grazes vertices gives several.
template <class K>
struct Window {
  /// Directed away from the viewer.
  typename K::Segment_2 segment;
  bool pocket_on_left = false;
  /// Empty if the polygon has no base. Beside a chord, "up" is away from it, at the window's source.
  std::optional<WindowKind> kind;
  bool touches_base = false;
};

/// A connected region that the viewer does not see.
template <class K>
struct Pocket {
  CGAL::Polygon_with_holes_2<K> region;
  /// Positions in View::windows. In a simple polygon there is exactly one.
  std::vector<std::size_t> windows;
};

template <class K>
struct View {
  CGAL::Polygon_2<K> polygon;
  std::vector<Window<K>> windows;
  std::vector<Pocket<K>> pockets;
  std::optional<Base<K>> base;
};

namespace detail {

inline WindowKind kind_of(const WindowShape& window, const BaseSegment& base) {
  const Line line = line_of(base);
  int up = 1;
  if (base.edge == none) up = side(line, window.near) != 0 ? side(line, window.near) : side(line, window.far);
  const int along =
      CGAL::sign((exact(window.far) - exact(window.near)) * (exact(*line.to) - exact(*line.from)));
  if (along == 0) return WindowKind::vertical;
  return (along * (up == 0 ? 1 : up) > 0) == window.pocket_on_left ? WindowKind::lower : WindowKind::upper;
}

template <class K>
Window<K> window_answer(const Domain& domain, const WindowShape& window,
                        const std::optional<BaseSegment>& base) {
  return {{point_answer<K>(domain, window.near), point_answer<K>(domain, window.far)},
          window.pocket_on_left,
          base ? std::optional(kind_of(window, *base)) : std::nullopt,
          base && segments_meet({&window.near, &window.far}, line_of(*base))};
}

/// A lazy kernel stays lazy: its corners are constructed from the input, in that kernel.
template <class K>
CGAL::Polygon_2<K> polygon_answer(const Domain& domain, const Place& eye,
                                  const std::vector<ViewCorner>& corners) {
  using Point = typename K::Point_2;
  const Mesh& mesh = domain.mesh();
  const std::vector<Point>& input = domain.kernel_points.get([&] {
    std::vector<Point> points;
    points.reserve(domain.size());
    for (const InputPoint& point : domain.input().points()) points.push_back(to_kernel<K>(point));
    return points;
  });
  const auto vertex = [&](int v) {
    return mesh.is_steiner(v) ? point_answer<K>(domain, mesh.spot(v)) : input[mesh.number(v)];
  };
  std::optional<Point> viewer;
  const auto eye_point = [&]() -> const Point& {
    return viewer ? *viewer : viewer.emplace(point_answer<K>(domain, eye));
  };
  CGAL::Polygon_2<K> polygon;
  polygon.container().reserve(corners.size());
  for (const ViewCorner& corner : corners) {
    if (corner.wall == none) {
      polygon.push_back(corner.vertex == none ? eye_point() : vertex(corner.vertex));
      continue;
    }
    const int edge = mesh.edge_of(corner.wall);
    if constexpr (!is_lazy<typename K::FT>) {
      if (const auto point =
              domain.frame().quick_crossing(domain.line_of(edge), {&eye.spot, &mesh.spot(corner.limit)})) {
        polygon.push_back(to_kernel<K>(*point));
        continue;
      }
    }
    const Point limit = vertex(corner.limit);
    const Point& from = input[edge];
    const Point& to = input[domain.next(edge)];
    polygon.push_back(
        CGAL::barycenter(from, CGAL::area(eye_point(), limit, to), to, CGAL::area(limit, eye_point(), from)));
  }
  return polygon;
}

template <class K>
CGAL::Polygon_with_holes_2<K> region_answer(const Domain& domain, const DarkRegion& region) {
  std::vector<CGAL::Polygon_2<K>> rings;
  for (const RegionRing& ring : region.rings) {
    CGAL::Polygon_2<K>& polygon = rings.emplace_back();
    for (const RegionSide& side : ring) polygon.push_back(point_answer<K>(domain, side.start));
  }
  return {rings.front(), rings.begin() + 1, rings.end()};
}

template <class K>
std::vector<Pocket<K>> pockets_answer(const Domain& domain, const Place& eye,
                                      const std::vector<WindowShape>& windows) {
  std::map<RationalPoint, std::size_t> window_starting_at;  // as its pocket's outline runs
  for (std::size_t i = 0; i < windows.size(); ++i) {
    const WindowShape& window = windows[i];
    window_starting_at[exact(window.pocket_on_left ? window.near : window.far)] = i;
  }
  Lighting lighting(domain.mesh(), Workers());
  lighting.assign_exactly({eye});
  std::vector<Pocket<K>> pockets;
  for (const DarkRegion& region : RegionTracer(domain.mesh(), lighting.dark()).regions()) {
    pockets.push_back({region_answer<K>(domain, region), {}});
    for (const RegionRing& ring : region.rings) {
      for (const RegionSide& side : ring) {
        if (side.edge == none) pockets.back().windows.push_back(window_starting_at.at(side.start));
      }
    }
  }
  return pockets;
}

}  // namespace detail

/// The visibility polygon of a vertex, a boundary point or an interior point, counterclockwise.
/// With a Gallery, its cost follows the number of triangles seen. Throws BadPosition.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
CGAL::Polygon_2<K> visibility_polygon(const Polygon& polygon, const Position& viewer) {
  const auto domain = detail::borrow(polygon);
  const detail::Place eye = domain->place_of(viewer);
  if (!on_boundary(domain->mesh(), eye)) {
    const detail::QuickOutline outline(domain->mesh(), eye);
    if (outline.is_plain()) return detail::polygon_answer<K>(*domain, eye, outline.corners());
  }
  detail::Expansion expansion(domain->mesh());
  return detail::polygon_answer<K>(*domain, eye, detail::ViewShape(eye, expansion).corners());
}

/// The visibility polygon with its windows and pockets. Costs find_base() and O(n).
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
View<K> view_from(const Polygon& polygon, const Position& viewer, const BaseChoice& base = {}) {
  const auto prepared = detail::prepare(polygon);
  const detail::Domain& domain = *prepared;
  const detail::Place eye = domain.place_of(viewer);
  const auto segment = detail::chosen_base(domain, base);
  detail::Expansion expansion(domain.mesh());
  const detail::ViewShape shape(eye, expansion);
  const std::vector<detail::WindowShape> windows = shape.windows();
  View<K> view{detail::polygon_answer<K>(domain, eye, shape.corners()),
               {},
               detail::pockets_answer<K>(domain, eye, windows),
               {}};
  for (const auto& window : windows)
    view.windows.push_back(detail::window_answer<K>(domain, window, segment));
  if (segment) view.base = detail::base_answer<K>(domain, *segment);
  return view;
}

}  // namespace wvguard
