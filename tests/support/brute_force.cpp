#include "oracle.hpp"

#include <algorithm>
#include <bitset>

namespace test {
namespace {

/// Where the line through a and b crosses the segment, if it does so at one point.
std::optional<Point> line_meets(const Point& a, const Point& b, const Point& from, const Point& to) {
  if (a == b || CGAL::orientation(a, b, from) == CGAL::orientation(a, b, to)) return std::nullopt;
  const K::FT before = CGAL::area(a, b, from);
  return from + (to - from) * (before / (before - CGAL::area(a, b, to)));
}

bool has_cover(const std::vector<std::uint64_t>& rows, std::uint64_t chosen, std::size_t allowance) {
  std::uint64_t hardest = 0;
  for (const std::uint64_t row : rows) {
    if ((row & chosen) == 0 &&
        (hardest == 0 || std::bitset<64>(row).count() < std::bitset<64>(hardest).count()))
      hardest = row;
  }
  for (std::uint64_t rest = hardest; rest != 0 && allowance > 0; rest &= rest - 1) {
    if (has_cover(rows, chosen | (rest & ~(rest - 1)), allowance - 1)) return true;
  }
  return hardest == 0;
}

}  // namespace

bool holds(const Plan& plan, const Point& point) {
  const auto side_of = [&](const Polygon& ring) {
    return CGAL::bounded_side_2(ring.begin(), ring.end(), point, K());
  };
  return side_of(plan.outer_boundary()) != CGAL::ON_UNBOUNDED_SIDE &&
         std::none_of(plan.holes_begin(), plan.holes_end(),
                      [&](const Polygon& ring) { return side_of(ring) == CGAL::ON_BOUNDED_SIDE; });
}

bool sees(const Plan& plan, const Point& from, const Point& to) {
  if (from == to) return true;
  Points stops{from, to};
  const auto is_clear_of = [&](const Polygon& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& a = ring[i];
      const Point& b = ring[(i + 1) % ring.size()];
      const auto side = CGAL::orientation(from, to, a);
      if (side * CGAL::orientation(from, to, b) < 0 &&
          CGAL::orientation(a, b, from) * CGAL::orientation(a, b, to) < 0)
        return false;
      if (side == CGAL::COLLINEAR && CGAL::collinear_are_strictly_ordered_along_line(from, a, to))
        stops.push_back(a);
    }
    return true;
  };
  if (!is_clear_of(plan.outer_boundary()) || !std::all_of(plan.holes_begin(), plan.holes_end(), is_clear_of))
    return false;
  std::sort(stops.begin(), stops.end());
  for (std::size_t i = 1; i < stops.size(); ++i) {
    if (!holds(plan, CGAL::midpoint(stops[i - 1], stops[i]))) return false;
  }
  return true;
}

bool sees_vertex(const Polygon& polygon, const Point& u, const Point& v, const Point& vertex) {
  const Plan plan(polygon);
  return sees(plan, u, vertex) || sees(plan, v, vertex) ||
         std::any_of(polygon.begin(), polygon.end(), [&](const Point& via) {
           if (!sees(plan, vertex, via)) return false;
           const auto foot = line_meets(vertex, via, u, v);
           return foot && sees(plan, *foot, vertex);
         });
}

bool sees_every_vertex(const Polygon& polygon, const Point& u, const Point& v) {
  return std::all_of(polygon.begin(), polygon.end(),
                     [&](const Point& vertex) { return sees_vertex(polygon, u, v, vertex); });
}

bool is_chord(const Polygon& polygon, const Point& u, const Point& v) {
  return u != v && sees(Plan(polygon), u, v) && polygon.has_on_bounded_side(CGAL::midpoint(u, v)) &&
         polygon.has_on_boundary(u) && polygon.has_on_boundary(v) &&
         std::none_of(polygon.begin(), polygon.end(),
                      [&](const Point& p) { return CGAL::are_strictly_ordered_along_line(u, p, v); });
}

Points boundary_samples(const Polygon& polygon) {
  const Plan plan(polygon);
  Points samples;
  for (const auto& edge : polygon.edges()) {
    Points stops{edge[0], edge[1]};
    for (const Point& a : polygon) {
      for (const Point& b : polygon) {
        const auto stop = line_meets(a, b, edge[0], edge[1]);
        if (stop && CGAL::collinear_are_ordered_along_line(a, b, *stop) && sees(plan, a, *stop))
          stops.push_back(*stop);
      }
    }
    std::sort(stops.begin(), stops.end());
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    for (std::size_t i = 0; i < stops.size(); ++i) {
      if (stops[i] != edge[1]) samples.push_back(stops[i]);
      if (i > 0) samples.push_back(CGAL::midpoint(stops[i - 1], stops[i]));
    }
  }
  return samples;
}

std::size_t smallest_cover(const std::vector<std::uint64_t>& rows) {
  std::size_t size = 0;
  while (!has_cover(rows, 0, size)) ++size;
  return size;
}

Points canonical(const Polygon& polygon) {
  Points corners;
  for (std::size_t i = 0, n = polygon.size(); i < n; ++i) {
    if (!CGAL::are_strictly_ordered_along_line(polygon[(i + n - 1) % n], polygon[i], polygon[(i + 1) % n]))
      corners.push_back(polygon[i]);
  }
  if (polygon.area() < 0) std::reverse(corners.begin(), corners.end());
  std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
  return corners;
}

}  // namespace test
