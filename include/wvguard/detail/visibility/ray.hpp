// Follows a ray through the closed polygon: it may graze vertices and run along walls.
#pragma once

#include <wvguard/detail/visibility/wall_tree.hpp>

#include <optional>

namespace wvguard::detail {

class Ray {
 public:
  /// `start` must lie on `line`, which gives the direction. If a tree is given, `start` must not lie before
  /// the line's second spot.
  Ray(const Mesh& mesh, const Place& start, const Line& line, const WallTree* tree = nullptr)
      : mesh_(mesh), line_(line), tree_(tree) {
    if (start.vertex != none) {
      next_ = leave_vertex(start.vertex);
    } else {
      next_ = start.half_edge != none ? leave_half_edge(start.half_edge) : leave_triangle(start.triangle);
    }
  }

  /// Returns triangles that together hold all of the ray from a vertex onwards.
  static std::vector<int> triangles_along(const Mesh& mesh, int vertex, const Line& line) {
    std::vector<int> triangles;
    const Ray ray(mesh, line, triangles);  // It adds each triangle that it crosses between two vertices.
    for (std::optional<Touch> touch = Touch{vertex, none, false}; touch && touch->vertex != none;
         touch = ray.leave_vertex(touch->vertex))
      for_triangles_at(mesh, place_at_vertex(mesh, touch->vertex), [&](int t) { triangles.push_back(t); });
    sort_unique(triangles);
    return triangles;
  }

  /// Returns the next point at which the ray touches the boundary, or nothing once it has left the polygon.
  std::optional<Touch> advance() {
    if (started_ && next_) next_ = next_->vertex == none ? std::nullopt : leave_vertex(next_->vertex);
    started_ = true;
    return next_;
  }

  Place place_of(const Touch& touch) const {
    if (touch.vertex != none) return place_at_vertex(mesh_, touch.vertex);
    return place_along(mesh_, touch.wall, crossing_share(mesh_.line(touch.wall), line_));
  }

 private:
  Ray(const Mesh& mesh, const Line& line, std::vector<int>& crossed)
      : mesh_(mesh), line_(line), tree_(nullptr), crossed_(&crossed) {}

  int side_of(int vertex) const { return side(line_, mesh_.spot(vertex)); }

  std::optional<Touch> leave_vertex(int vertex) const {
    for (const int wall : mesh_.walls_from(vertex)) {
      int first = side_of(mesh_.target(wall));
      for (int h = wall; h >= 0; h = mesh_.turned(h)) {
        const int second = side_of(mesh_.apex(h));
        if (first < 0 && second > 0) return cross_over(Mesh::next(h));
        if (first == 0 && second > 0) return Touch{mesh_.target(h), none, mesh_.is_wall(h)};
        if (first < 0 && second == 0) return Touch{mesh_.apex(h), none, mesh_.is_wall(Mesh::previous(h))};
        first = second;
      }
    }
    return std::nullopt;
  }

  std::optional<Touch> leave_half_edge(int h) const {
    const int first = side_of(mesh_.origin(h));
    if (first == 0) {
      return Touch{side_of(mesh_.apex(h)) > 0 ? mesh_.target(h) : mesh_.origin(h), none, mesh_.is_wall(h)};
    }
    if (first > 0) return leave_triangle(Mesh::triangle_of(h));
    return mesh_.is_wall(h) ? std::nullopt : std::optional(cross_over(h));
  }

  Touch leave_triangle(int triangle) const {
    int h = 3 * triangle;
    while (side_of(mesh_.origin(h)) >= 0 || side_of(mesh_.target(h)) < 0) ++h;
    return side_of(mesh_.target(h)) == 0 ? Touch{mesh_.target(h), none, false} : cross_over(h);
  }

  Touch cross_over(int exit) const {
    constexpr int longest_walk = 96;
    for (int steps = 0; !mesh_.is_wall(exit); ++steps) {
      if (steps == longest_walk && tree_ != nullptr) return tree_->first_touch(line_, exit);
      const int entry = mesh_.twin(exit);
      if (crossed_ != nullptr) crossed_->push_back(Mesh::triangle_of(entry));
      const int apex_side = side_of(mesh_.apex(entry));
      if (apex_side == 0) return {mesh_.apex(entry), none, false};
      exit = apex_side > 0 ? Mesh::next(entry) : Mesh::previous(entry);
    }
    return {none, exit, false};
  }

  const Mesh& mesh_;
  Line line_;
  const WallTree* tree_;
  std::vector<int>* crossed_ = nullptr;  // If this is set, it gets each triangle that the ray enters.
  std::optional<Touch> next_;
  bool started_ = false;
};

/// Returns the last point of the ray before it leaves the polygon.
inline Place ray_end(const Mesh& mesh, const Place& start, const Line& line) {
  Ray ray(mesh, start, line);
  std::optional<Touch> last;
  while (const auto touch = ray.advance()) last = touch;
  return last ? ray.place_of(*last) : start;
}

}  // namespace wvguard::detail
