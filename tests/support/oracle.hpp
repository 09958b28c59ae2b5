// Independent answers: brute force, and CGAL's own visibility and Boolean operations.
#pragma once

#include "shapes.hpp"

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace test {

/// These treat the polygon as closed, so sight may graze.
bool holds(const Plan& plan, const Point& point);
bool sees(const Plan& plan, const Point& from, const Point& to);
bool sees_vertex(const Polygon& polygon, const Point& u, const Point& v, const Point& vertex);
bool sees_every_vertex(const Polygon& polygon, const Point& u, const Point& v);
bool is_chord(const Polygon& polygon, const Point& u, const Point& v);

/// The vertices, the ends of all sight lines through two of them, and a point between each two of those.
Points boundary_samples(const Polygon& polygon);

/// Each row is a bit mask of columns.
std::size_t smallest_cover(const std::vector<std::uint64_t>& rows);

/// Counterclockwise, from the lowest corner, without flat vertices.
Points canonical(const Polygon& polygon);

/// The floor is on the left of all rings.
K::FT area_of(const std::vector<Plan>& parts);

/// By CGAL's Boolean operations. All rings are simple, and may run either way.
K::FT area_of_difference(const Polygon& outline, const std::vector<Polygon>& obstacles,
                         const std::vector<Plan>& also_without = {});

/// CGAL's triangular expansion. The rings must not touch.
class Oracle {
 public:
  explicit Oracle(const Plan& plan);
  explicit Oracle(const Polygon& polygon) : Oracle(Plan(polygon)) {}
  ~Oracle();

  Polygon view(const Point& point) const;
  K::FT dark_area(const Points& guards) const;
  bool sees_boundary(const Points& guards) const;
  std::size_t optimum() const;
  std::size_t boundary_optimum() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

template <class Result>
Points points_of(const Result& result) {
  Points points;
  for (const auto& guard : result.guards) points.push_back(guard.point);
  return points;
}

inline Points points_at(const Polygon& polygon, const Numbers& numbers) {
  Points points;
  for (const std::size_t number : numbers) points.push_back(polygon[number]);
  return points;
}

}  // namespace test
