// A triangulated polygon on flat arrays.
#pragma once

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Triangle t has the half-edges 3t, 3t+1 and 3t+2, counterclockwise.
struct HalfEdge {
  int origin = none;
  int twin = none;  // For a wall, this is the bitwise complement of the caller's edge number.
};

/// Every vertex lies on the boundary. A Steiner point is one that the library has added to divide a long
/// edge. Without obstacles, vertices are numbered counterclockwise.
class Mesh {
 public:
  Mesh(std::vector<Spot> spots, std::vector<int> numbers, std::vector<HalfEdge> half_edges)
      : spots_(std::move(spots)),
        numbers_(std::move(numbers)),
        half_edges_(std::move(half_edges)),
        walls_(Lists<int>::bucketed(vertex_count(), [&](const auto& put) {
          for (int h = 0; h < half_edge_count(); ++h) {
            if (is_wall(h)) put(origin(h), h);
          }
        })) {}

  /// Returns a copy whose spots are mapped. The map must keep every orientation.
  template <class Map>
  Mesh with_spots(const Map& map) const {
    Mesh mapped = *this;
    for (Spot& spot : mapped.spots_) spot = map(spot);
    return mapped;
  }

  /// Turns each of the caller's numbers n into `numbers[n]`.
  void renumber(Span<int> numbers, const std::vector<int>& vertex_of_number) {
    std::fill(numbers_.begin(), numbers_.end(), none);
    for (int n = 0; n < numbers.size(); ++n) {
      int& lowest = numbers_[vertex_of_number[n]];
      if (lowest == none || numbers[n] < lowest) lowest = numbers[n];
    }
    for (HalfEdge& half_edge : half_edges_) {
      if (half_edge.twin < 0) half_edge.twin = ~numbers[~half_edge.twin];
    }
  }

  static int triangle_of(int h) { return static_cast<int>(static_cast<unsigned>(h) / 3); }
  static int next(int h) { return static_cast<unsigned>(h) % 3 == 2 ? h - 2 : h + 1; }
  static int previous(int h) { return static_cast<unsigned>(h) % 3 == 0 ? h + 2 : h - 1; }

  int vertex_count() const { return count_of(spots_); }
  int half_edge_count() const { return count_of(half_edges_); }
  int triangle_count() const { return half_edge_count() / 3; }

  const Spot& spot(int vertex) const { return spots_[vertex]; }
  /// Returns the caller's number for a vertex, or `none` for a Steiner point.
  int number(int vertex) const { return numbers_[vertex]; }
  bool is_steiner(int vertex) const { return numbers_[vertex] == none; }
  /// Whether rings touch anywhere.
  bool has_contacts() const { return walls_.item_count() > spots_.size(); }
  /// Returns the walls that leave a vertex. There is one, except where rings touch.
  Span<int> walls_from(int vertex) const { return walls_[vertex]; }
  /// Returns the next half-edge counterclockwise round its origin, or a negative number past the last.
  int turned(int h) const { return twin(previous(h)); }

  int origin(int h) const { return half_edges_[h].origin; }
  int target(int h) const { return origin(next(h)); }
  int apex(int h) const { return origin(previous(h)); }
  int twin(int h) const { return half_edges_[h].twin; }
  bool is_wall(int h) const { return twin(h) < 0; }
  /// Returns the caller's number for the edge that a wall is part of.
  int edge_of(int wall) const { return ~twin(wall); }
  Line line(int h) const { return {&spots_[origin(h)], &spots_[target(h)]}; }

  /// These two return the walls at a vertex. Where rings touch, they return one of several pairs.
  int wall_from(int vertex) const { return walls_[vertex][0]; }
  int wall_into(int vertex) const {
    int h = wall_from(vertex);
    while (turned(h) >= 0) h = turned(h);
    return previous(h);
  }
  /// Returns +1 at a convex vertex, -1 at a reflex one, and 0 at a flat one.
  int turn_at(int vertex) const { return side(line(wall_into(vertex)), spot(target(wall_from(vertex)))); }

 private:
  std::vector<Spot> spots_;
  std::vector<int> numbers_;
  std::vector<HalfEdge> half_edges_;
  Lists<int> walls_;
};

/// Returns the most fraction_bits() of any vertex.
inline int longest_fraction_in(const Mesh& mesh) {
  int longest = 0;
  for (int v = 0; v < mesh.vertex_count(); ++v) longest = std::max(longest, fraction_bits(mesh.spot(v)));
  return longest;
}

/// A spot, and where in the mesh it lies: at a vertex, or else inside a half-edge, or else inside a triangle.
struct Place {
  Spot spot;
  int vertex = none;
  int half_edge = none;
  int triangle = none;
};

inline Place place_at_vertex(const Mesh& mesh, int vertex) { return {mesh.spot(vertex), vertex, none, none}; }

/// Returns the place that lies `share` of the way along a half-edge, from 0 to 1.
inline Place place_along(const Mesh& mesh, int h, const Rational& share) {
  if (is_whole(share)) return place_at_vertex(mesh, share == 0 ? mesh.origin(h) : mesh.target(h));
  const Line line = mesh.line(h);
  return {spot_at(interpolate(exact(*line.from), exact(*line.to), share)), none, h, Mesh::triangle_of(h)};
}

/// The spot must lie in the triangle or on its rim.
inline Place place_in(const Mesh& mesh, int triangle, const Spot& spot) {
  Place place{spot, none, none, triangle};
  for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
    if (side(mesh.line(h), spot) != 0) continue;
    if (coincide(mesh.spot(mesh.origin(h)), spot)) return place_at_vertex(mesh, mesh.origin(h));
    place.half_edge = h;
  }
  return place;
}

/// Calls `visit(triangle)` for each that holds the place.
template <class Visit>
void for_triangles_at(const Mesh& mesh, const Place& place, const Visit& visit) {
  if (place.vertex == none) {
    visit(place.triangle);
    if (place.half_edge != none && !mesh.is_wall(place.half_edge))
      visit(Mesh::triangle_of(mesh.twin(place.half_edge)));
    return;
  }
  for (const int wall : mesh.walls_from(place.vertex)) {
    for (int h = wall; h >= 0; h = mesh.turned(h)) visit(Mesh::triangle_of(h));
  }
}

inline bool on_boundary(const Mesh& mesh, const Place& place) {
  return place.vertex != none || (place.half_edge != none && mesh.is_wall(place.half_edge));
}

}  // namespace wvguard::detail
