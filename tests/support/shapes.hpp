// Seeded polygons on small grids, where collinear points are the rule.
#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace test {

using K = CGAL::Epeck;
using Point = K::Point_2;
using Points = std::vector<Point>;
using Polygon = CGAL::Polygon_2<K>;
using Plan = CGAL::Polygon_with_holes_2<K>;
using Numbers = std::vector<std::size_t>;

class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}
  /// Both ends included.
  int roll(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  std::size_t index(std::size_t count) { return engine_() % count; }

 private:
  std::mt19937 engine_;
};

/// From "x y, x y, ...".
Polygon polygon_of(const std::string& text);
std::string text_of(const Plan& plan);
std::string text_of(const Polygon& polygon);
Points vertices_of(const Plan& plan);

Polygon scattered_polygon(Dice& dice, int vertices, int grid);
/// The outline of a patch of grid squares, with some flat vertices.
Polygon orthogonal_polygon(Dice& dice, int squares);
Polygon spiral_polygon(Dice& dice, int turns);
/// One of the three above.
Polygon any_polygon(Dice& dice, int size);
/// Weakly visible from edge 0, which may have concave ends.
Polygon weakly_visible_polygon(Dice& dice, int vertices);
/// With triangles as obstacles, which touch other rings at points only if `touching`.
Plan plan_with_obstacles(Dice& dice, int vertices, int obstacles, bool touching);
/// Reversed or not, started elsewhere, sheared and turned, all on the integer grid.
Polygon disguised(const Polygon& polygon, Dice& dice);
/// Scaled and moved by fractions that fit no machine number.
Polygon with_long_fractions(const Polygon& polygon);

/// Guards that see the boundary of a weakly visible polygon and leave a hole.
struct HoleCase {
  Polygon polygon;
  /// The base runs from vertex 0 to this one: an edge if it is 1, otherwise a chord.
  std::size_t base_end;
  Numbers guards;
  std::string hole_area;
  std::size_t boundary_optimum, optimum;
};

const std::vector<HoleCase>& hole_cases();
/// Moves a few vertices and perhaps a guard. Empty if the polygon or its base is spoiled.
std::optional<HoleCase> mutated(HoleCase original, Dice& dice);

}  // namespace test
