// What a CGAL user would build without wvguard.
#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <cstddef>
#include <functional>

namespace bench {

using K = CGAL::Epeck;
/// The outer ring is counterclockwise, obstacles are clockwise, and no point repeats.
using Plan = CGAL::Polygon_with_holes_2<K>;

/// Each function prepares what is not to be timed, and returns the work that is. The work returns a count.
using Work = std::function<std::size_t()>;

/// The textbook exact method: CGAL's triangular expansion, Boolean operations and CBC, repeated until
/// nothing is dark. Counts guards.
Work textbook_method(const Plan& plan);

/// CGAL's triangular expansion from every vertex, on a ready triangulation. Counts corners.
Work cgal_views(const Plan& plan);

/// One constrained Delaunay triangulation with Epick. Counts faces.
Work triangulation_floor(const Plan& plan);

}  // namespace bench
