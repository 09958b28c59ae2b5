// Boxes round runs of walls, so that a long ray need not cross every triangle on its way.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/support/once.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace wvguard::detail {

/// Where a ray meets the boundary: at a vertex, or else inside a wall, which ends it.
struct Touch {
  int vertex = none;
  int wall = none;
  bool along_wall = false;  // The ray ran along a wall on its way here.
};

/// It needs a simple polygon. The boxes are built when they are first needed, by whichever thread asks.
class WallTree {
 public:
  explicit WallTree(const Mesh& mesh) : mesh_(mesh) {}

  /// Returns the first touch after the ray has crossed a half-edge from its left to its right.
  Touch first_touch(const Line& ray, int crossed) const {
    const Course course{boxes_.get([&] { return boxes(); }),
                        ray,
                        {none, crossed},
                        static_cast<double>(ray.to->x),
                        static_cast<double>(ray.to->y),
                        static_cast<double>(ray.to->x - ray.from->x),
                        static_cast<double>(ray.to->y - ray.from->y)};
    Touch best;
    search(1, course, best);
    return best;
  }

 private:
  static constexpr int leaf_size = 8;

  struct Box {
    double left = 0x1p62, right = -0x1p62, bottom = 0x1p62, top = -0x1p62;

    Box with(const Box& other) const {
      return {std::min(left, other.left), std::max(right, other.right), std::min(bottom, other.bottom),
              std::max(top, other.top)};
    }
  };
  struct Course {
    const std::vector<Box>& boxes;
    Line ray;
    Touch start;
    double x, y, dx, dy;
  };

  /// Node i holds nodes 2i and 2i + 1.
  std::vector<Box> boxes() const {
    std::size_t leaves = 1;
    while (static_cast<int>(leaves) * leaf_size < mesh_.vertex_count()) leaves *= 2;
    std::vector<Box> tree(2 * leaves);
    for (int v = 0; v < mesh_.vertex_count(); ++v) {
      for (const Spot* end : {&mesh_.spot(v), &mesh_.spot((v + 1) % mesh_.vertex_count())}) {
        const auto x = static_cast<double>(end->x);
        const auto y = static_cast<double>(end->y);
        tree[leaves + v / leaf_size] = tree[leaves + v / leaf_size].with({x, x, y, y});
      }
    }
    for (std::size_t node = leaves - 1; node > 0; --node)
      tree[node] = tree[2 * node].with(tree[2 * node + 1]);
    return tree;
  }

  /// Returns false only if the line certainly misses the box, or the box certainly lies behind the ray.
  static bool may_meet(const Box& box, const Course& course) {
    const double error = 0x1p14 * (std::abs(course.dx) + std::abs(course.dy)) + 0x1p64;
    const double x = (box.left + box.right) / 2 - course.x;
    const double y = (box.bottom + box.top) / 2 - course.y;
    const double width = (box.right - box.left) / 2;
    const double height = (box.top - box.bottom) / 2;
    return width >= 0 &&
           std::abs(course.dx * y - course.dy * x) <=
               std::abs(course.dx) * height + std::abs(course.dy) * width + error &&
           course.dx * x + course.dy * y + std::abs(course.dx) * width + std::abs(course.dy) * height >=
               -error;
  }

  bool is_before(const Touch& a, const Touch& b, const Line& ray) const {
    if (a.vertex != none && b.vertex != none)
      return compare_xy(mesh_.spot(a.vertex), mesh_.spot(b.vertex)) == compare_xy(*ray.from, *ray.to);
    if (a.vertex != none) return side(mesh_.line(b.wall), mesh_.spot(a.vertex)) > 0;
    if (b.vertex != none) return side(mesh_.line(a.wall), mesh_.spot(b.vertex)) < 0;
    return side_of_crossing(mesh_.line(b.wall), mesh_.line(a.wall), ray) > 0;
  }

  void search(int node, const Course& course, Touch& best) const {
    if (!may_meet(course.boxes[node], course)) return;
    const int leaves = count_of(course.boxes) / 2;
    if (node < leaves) {
      search(2 * node, course, best);
      return search(2 * node + 1, course, best);
    }
    const int first = (node - leaves) * leaf_size;
    for (int v = first; v < std::min(first + leaf_size, mesh_.vertex_count()); ++v) {
      const int here = side(course.ray, mesh_.spot(v));
      if (here > 0 || (here < 0 && side(course.ray, mesh_.spot((v + 1) % mesh_.vertex_count())) <= 0))
        continue;
      const Touch touch = here == 0 ? Touch{v} : Touch{none, mesh_.wall_from(v)};
      const bool is_first = best.vertex == none && best.wall == none;
      if (is_before(course.start, touch, course.ray) && (is_first || is_before(touch, best, course.ray)))
        best = touch;
    }
  }

  const Mesh& mesh_;
  Once boxes_;
};

}  // namespace wvguard::detail
