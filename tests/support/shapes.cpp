#include "shapes.hpp"

#include "oracle.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>
#include <utility>

namespace test {

Polygon polygon_of(const std::string& text) {
  std::string spaced = text;
  std::replace(spaced.begin(), spaced.end(), ',', ' ');
  std::istringstream in(spaced);
  Polygon polygon;
  for (double x = 0, y = 0; in >> x >> y;) polygon.push_back({x, y});
  return polygon;
}

std::string text_of(const Polygon& polygon) {
  std::ostringstream out;
  for (const Point& point : polygon) out << point << ", ";
  return out.str();
}

std::string text_of(const Plan& plan) {
  std::string text = text_of(plan.outer_boundary());
  for (const Polygon& obstacle : plan.holes()) text += " | " + text_of(obstacle);
  return text;
}

Points vertices_of(const Plan& plan) {
  Points points = plan.outer_boundary().container();
  for (const Polygon& obstacle : plan.holes()) points.insert(points.end(), obstacle.begin(), obstacle.end());
  return points;
}

Polygon scattered_polygon(Dice& dice, int vertices, int grid) {
  const auto anywhere = [&] { return Point{dice.roll(0, grid), dice.roll(0, grid)}; };
  Points ring;
  while (ring.empty() || CGAL::collinear(ring[0], ring[1], ring[2]))
    ring = {anywhere(), anywhere(), anywhere()};
  for (int tries = 0; tries < 40 * vertices && static_cast<int>(ring.size()) < vertices; ++tries) {
    const auto added = ring.insert(ring.begin() + static_cast<long>(dice.index(ring.size())), anywhere());
    if (!CGAL::is_simple_2(ring.begin(), ring.end(), K())) ring.erase(added);
  }
  return {ring.begin(), ring.end()};
}

Polygon orthogonal_polygon(Dice& dice, int squares) {
  using Corner = std::pair<int, int>;
  std::set<std::pair<Corner, Corner>> sides;
  const auto outline = [&] {
    std::map<Corner, Corner> next(sides.begin(), sides.end());
    std::vector<Corner> ring{next.begin()->first};
    while (next[ring.back()] != ring.front() && ring.size() <= sides.size())
      ring.push_back(next[ring.back()]);
    return next.size() == sides.size() ? ring : std::vector<Corner>();
  };
  const auto toggle = [&](int x, int y) {
    const std::array<Corner, 5> square{{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}, {x, y}}};
    for (std::size_t i = 0; i < 4; ++i) {
      if (sides.erase({square[i + 1], square[i]}) == 0) sides.insert({square[i], square[i + 1]});
    }
  };
  std::vector<Corner> taken{{0, 0}};
  toggle(0, 0);
  while (static_cast<int>(taken.size()) < squares) {
    Corner square = taken[dice.index(taken.size())];
    (dice.roll(0, 1) == 0 ? square.first : square.second) += 2 * dice.roll(0, 1) - 1;
    if (std::find(taken.begin(), taken.end(), square) != taken.end()) continue;
    const auto before = sides;
    toggle(square.first, square.second);
    if (outline().size() == sides.size() && (sides.size() > before.size() || dice.roll(0, 5) == 0)) {
      taken.push_back(square);
    } else {
      sides = before;
    }
  }
  Points all;
  for (const auto& [x, y] : outline()) all.emplace_back(x, y);
  Polygon polygon;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool flat =
        CGAL::collinear(all[(i + all.size() - 1) % all.size()], all[i], all[(i + 1) % all.size()]);
    if (!flat || dice.roll(0, 5) == 0) polygon.push_back(all[i]);
  }
  return polygon;
}

Polygon spiral_polygon(Dice& dice, int turns) {
  const std::array<K::Vector_2, 4> corners{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
  for (;;) {
    Points ring;
    for (int i = 0; i < turns; ++i) {
      const auto at = [&](int radius) {
        return Point{dice.roll(-1, 1), dice.roll(-1, 1)} + corners[i % 4] * radius;
      };
      ring.insert(ring.begin(), at(2 + 2 * i));
      ring.push_back(at(6 + 2 * i));
    }
    if (CGAL::is_simple_2(ring.begin(), ring.end(), K())) return {ring.begin(), ring.end()};
  }
}

Polygon any_polygon(Dice& dice, int size) {
  const int kind = dice.roll(0, 5);
  if (kind == 0) return spiral_polygon(dice, std::max(2, size / 2));
  if (kind <= 2) return orthogonal_polygon(dice, std::max(2, size * 2 / 3));
  return scattered_polygon(dice, size, dice.roll(4, 12));
}

Polygon weakly_visible_polygon(Dice& dice, int vertices) {
  Polygon polygon = polygon_of("0 0, 6 0, 3 2");
  const int floor = dice.roll(0, 1) == 0 ? 1 : -3;
  for (int tries = 0; tries < 40 * vertices && static_cast<int>(polygon.size()) < vertices; ++tries) {
    Polygon grown = polygon;
    grown.insert(grown.begin() + dice.roll(2, static_cast<int>(grown.size())),
                 {dice.roll(-4, 10), dice.roll(floor, 9)});
    if (grown.is_simple() && grown.is_counterclockwise_oriented() &&
        sees_every_vertex(grown, grown[0], grown[1])) {
      polygon = grown;
    }
  }
  return polygon;
}

namespace {

bool fits_into(const Plan& plan, const Polygon& obstacle, bool touching) {
  Polygon outer = plan.outer_boundary();
  std::vector<Polygon> rings(plan.holes_begin(), plan.holes_end());
  rings.push_back(outer);
  std::set<Point> contacts;
  for (const Polygon& ring : rings) {
    for (const auto& wall : ring.edges()) {
      for (const auto& side : obstacle.edges()) {
        if (!CGAL::do_intersect(wall, side)) continue;
        const std::size_t ends = std::set<Point>{wall[0], wall[1], side[0], side[1]}.size();
        std::set<Point> here;
        for (int i = 0; i < 2; ++i) {
          if (wall.has_on(side[i])) here.insert(side[i]);
          if (side.has_on(wall[i])) here.insert(wall[i]);
        }
        if (here.size() != 1 || ends == 2) return false;
        contacts.insert(*here.begin());
      }
    }
  }
  const auto encloses = [&](const Polygon& ring) {
    return std::any_of(ring.begin(), ring.end(),
                       [&](const Point& p) { return obstacle.has_on_bounded_side(p); });
  };
  return contacts.size() <= (touching ? 1U : 0U) && std::none_of(rings.begin(), rings.end(), encloses) &&
         std::all_of(obstacle.begin(), obstacle.end(), [&](const Point& p) { return holds(plan, p); });
}

}  // namespace

Plan plan_with_obstacles(Dice& dice, int vertices, int obstacles, bool touching) {
  constexpr int grid = 12;
  Plan plan(scattered_polygon(dice, vertices, grid));
  for (int tries = 0; tries < 300 && static_cast<int>(plan.number_of_holes()) < obstacles; ++tries) {
    const Point centre{dice.roll(1, grid - 1), dice.roll(1, grid - 1)};
    Polygon obstacle;
    for (int i = 0; i < 3; ++i) obstacle.push_back(centre + K::Vector_2{dice.roll(-2, 2), dice.roll(-2, 2)});
    if (obstacle.area() != 0 && fits_into(plan, obstacle, touching)) plan.add_hole(obstacle);
  }
  return plan;
}

Polygon disguised(const Polygon& polygon, Dice& dice) {
  const int shear = dice.roll(-3, 3);
  const int cosine = dice.roll(-4, 4);
  const int sine = dice.roll(1, 4);
  Points ring;
  for (const Point& point : polygon) {
    const K::FT x = point.x() + shear * point.y();
    ring.emplace_back(cosine * x - sine * point.y(), sine * x + cosine * point.y());
  }
  if (dice.roll(0, 1) == 0) std::reverse(ring.begin(), ring.end());
  std::rotate(ring.begin(), ring.begin() + static_cast<long>(dice.index(ring.size())), ring.end());
  return {ring.begin(), ring.end()};
}

Polygon with_long_fractions(const Polygon& polygon) {
  // A projective map keeps lines straight and gives each vertex its own denominator.
  const K::FT tiny = K::FT(1) / 999999937 / 999999929 / 999999893;
  Polygon result;
  for (const Point& point : polygon) {
    const K::FT weight = 1 + tiny * (point.x() + 3 * point.y());
    result.push_back({point.x() / weight, point.y() / weight});
  }
  return result;
}

std::optional<HoleCase> mutated(HoleCase original, Dice& dice) {
  Polygon& polygon = original.polygon;
  for (int moves = dice.roll(1, 3); moves > 0; --moves) {
    const auto vertex = polygon.begin() + static_cast<long>(dice.index(polygon.size()));
    *vertex = *vertex + K::Vector_2{dice.roll(-2, 2), dice.roll(-2, 2)};
  }
  if (dice.roll(0, 2) == 0) original.guards.push_back(dice.index(polygon.size()));
  const Point u = polygon[0];
  const Point v = polygon[original.base_end];
  if (!polygon.is_simple() || (original.base_end != 1 && !is_chord(polygon, u, v)) ||
      !sees_every_vertex(polygon, u, v)) {
    return std::nullopt;
  }
  return original;
}

}  // namespace test
