// What one point sees. Views are regularised: a ray of zero width sees nothing.
#pragma once

#include <wvguard/detail/api/kernels.hpp>
#include <wvguard/gallery.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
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
  /// It is directed away from the viewer.
  typename K::Segment_2 segment;
  bool pocket_on_left = false;
  /// It is empty if the polygon has no base. Beside a chord, "up" points away from the chord, on the side of
  /// the window's source.
  std::optional<WindowKind> kind;
  bool touches_base = false;
};

/// A connected region that the viewer does not see.
template <class K>
struct Pocket {
  CGAL::Polygon_with_holes_2<K> region;
  /// The indices in View::windows of those that bound it. In a simple polygon there is exactly one.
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

/// The corners of a view, for a lazy kernel such as Epeck to construct from the input's points. That is much
/// faster than giving it exact corners.
struct ViewRecipe {
  /// Without an edge, the corner is the point itself. With one, it is where the ray from the eye through the
  /// point hits that edge. Points are vertex numbers; those past the last vertex are positions in
  /// `more_points`.
  struct Corner {
    int point, edge;
  };
  std::vector<Corner> corners;
  std::vector<InputPoint> more_points;
  int eye = none;
};

WVGUARD_ENTRY ViewRecipe view_recipe(const Domain& domain, const Position& viewer);
WVGUARD_ENTRY CGAL::Polygon_2<RationalKernel> view_polygon(const Domain& domain, const Position& viewer);
WVGUARD_ENTRY View<RationalKernel> view_of(const Domain& domain, const Position& viewer,
                                           const BaseChoice& base);

/// Returns the point at which the ray from the eye through `limit` hits an edge.
template <class Point>
Point hit_on_edge(const Point& eye, const Point& limit, const Point& from, const Point& to) {
  return CGAL::barycenter(from, CGAL::area(eye, limit, to), to, CGAL::area(limit, eye, from));
}

template <class K>
CGAL::Polygon_2<K> constructed(const Numbering& numbering, const ViewRecipe& recipe) {
  const auto& input = numbering.kernel_points.get([&] { return to_kernel<K>(numbering.input().points()); });
  const auto more = to_kernel<K>(recipe.more_points);
  const auto point = [&](int number) -> const typename K::Point_2& {
    return number < count_of(input) ? input[number] : more[number - input.size()];
  };
  CGAL::Polygon_2<K> polygon;
  auto& corners = polygon.container();
  corners.reserve(recipe.corners.size());
  for (const auto [number, edge] : recipe.corners) {
    if (edge == none) {
      corners.push_back(point(number));
    } else {
      corners.push_back(
          hit_on_edge(point(recipe.eye), point(number), input[edge], input[numbering.next(edge)]));
    }
  }
  return polygon;
}

template <class K>
Window<K> to_kernel(const Window<RationalKernel>& window) {
  return {to_kernel<K>(window.segment), window.pocket_on_left, window.kind, window.touches_base};
}

}  // namespace detail

/// Returns the visibility polygon of a vertex, a boundary point or an interior point, counterclockwise.
/// With a Gallery, its cost follows the number of triangles seen. Throws BadPosition.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
CGAL::Polygon_2<K> visibility_polygon(const Polygon& polygon, const Position& viewer) {
  const auto domain = detail::borrow(polygon);
  if constexpr (std::is_same_v<K, RationalKernel>) {
    return view_polygon(*domain, viewer);
  } else if constexpr (detail::is_lazy<typename K::FT>) {
    return detail::constructed<K>(numbering_of(*domain), view_recipe(*domain, viewer));
  } else {
    return detail::to_kernel<K>(view_polygon(*domain, viewer));
  }
}

/// Returns the visibility polygon with its windows and pockets. It costs find_base() and O(n) time.
template <class Polygon, class K = detail::AnswerKernel<Polygon>>
View<K> view_from(const Polygon& polygon, const Position& viewer, const BaseChoice& base = {}) {
  const auto found = detail::view_of(*detail::borrow(polygon), viewer, base);
  View<K> view{detail::to_kernel<K>(found.polygon), {}, {}, detail::to_kernel<K>(found.base)};
  for (const auto& window : found.windows) view.windows.push_back(detail::to_kernel<K>(window));
  for (const auto& [region, windows] : found.pockets)
    view.pockets.push_back({detail::to_kernel<K>(region), windows});
  return view;
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/view.ipp>
#endif
