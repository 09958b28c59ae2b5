// Triangulates an outline, and rejects it if its rings do not bound a polygon.
#pragma once

#include <wvguard/geometry/delaunay_traits.hpp>
#include <wvguard/geometry/mesh.hpp>
#include <wvguard/geometry/outline.hpp>
#include <wvguard/support/random.hpp>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <array>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Triangulator {
 public:
  explicit Triangulator(const Outline& outline) : outline_(outline), handles_(outline.size()) {
    insert_points();
    insert_segments();
    mark_walls();
    check_contacts();
    flood_interior();
    check_obstacles();
  }

  /// The mesh vertex at a node of the outline.
  int vertex_of(int node) const { return handles_[node]->info().index; }

  Mesh mesh() const {
    std::vector<Spot> spots;
    std::vector<int> numbers;
    spots.reserve(handles_.size());
    for (int i = 0; i < outline_.size(); ++i) {
      if (vertex_of(i) == count_of(spots)) {
        spots.push_back(outline_.spot(i));
        numbers.push_back(none);
      }
      if (int& number = numbers[vertex_of(i)]; number == none) number = outline_.node(i).vertex;
    }
    std::vector<HalfEdge> half_edges;
    half_edges.reserve(3 * inside_.size());
    for (const Face& face : inside_) {
      for (int i = 0; i < 3; ++i) {
        const int wall = face->info().wall[i];
        const Face other = face->neighbor(i);
        half_edges.push_back({face->vertex(Cdt::ccw(i))->info().index,
                              wall != none ? ~outline_.node(wall).edge
                                           : 3 * other->info().index + other->index(face)});
      }
    }
    return {std::move(spots), std::move(numbers), std::move(half_edges)};
  }

 private:
  struct VertexInfo {
    int index = none;
    int passes = 0;
  };
  struct FaceInfo {
    int index = none;
    std::array<int, 3> wall{none, none, none};  // the outline segment that has this face on its left
  };
  using Cdt = CGAL::Constrained_Delaunay_triangulation_2<
      DelaunayTraits,
      CGAL::Triangulation_data_structure_2<
          CGAL::Triangulation_vertex_base_with_info_2<VertexInfo, DelaunayTraits>,
          CGAL::Constrained_triangulation_face_base_2<
              DelaunayTraits, CGAL::Triangulation_face_base_with_info_2<FaceInfo, DelaunayTraits>>>,
      CGAL::No_constraint_intersection_requiring_constructions_tag>;
  using Vertex = Cdt::Vertex_handle;
  using Face = Cdt::Face_handle;

  /// A segment, or the part of it between two vertices of other rings.
  struct Wall {
    Vertex from, to;
    int segment;
    Face left;
  };

  // Random rounds of growing size keep flips few; ring order within a round keeps each search short.
  void insert_points() {
    constexpr int rounds = 12;
    const auto order = Lists<int>::bucketed(rounds, [&](const auto& put) {
      Random random;
      for (int i = 0; i < outline_.size(); ++i) {
        int round = rounds - 1;
        while (round > 0 && random.below(4) == 0) --round;
        put(round, i);
      }
    });
    Face hint;
    for (const int i : order.items()) {
      const Spot& spot = outline_.spot(i);
      handles_[i] = cdt_.insert({spot.x, spot.y, &spot}, hint);
      hint = handles_[i]->face();
    }
    int count = 0;
    for (const Vertex& vertex : handles_) {
      if (vertex->info().index == none) vertex->info().index = count++;
    }
  }

  void insert_segments() {
    for (int i = 0; i < outline_.size(); ++i) {
      const Vertex to = handles_[outline_.next(i)];
      Face face;
      int side = 0;
      if (cdt_.is_edge(handles_[i], to, face, side)) {
        face->set_constraint(side, true);
        face->neighbor(side)->set_constraint(cdt_.mirror_index(face, side), true);
        continue;
      }
      try {
        cdt_.insert_constraint(handles_[i], to);
      } catch (const Cdt::Intersection_of_constraints_exception&) {
        for (int other = 0; other < i; ++other) {
          if (segments_cross(outline_.segment(i), outline_.segment(other))) reject(i, other, "cross");
        }
        throw;
      }
    }
  }

  void mark_walls() {
    walls_.reserve(handles_.size());
    for (int i = 0; i < outline_.size(); ++i) {
      const Vertex end = handles_[outline_.next(i)];
      for (Vertex from = handles_[i]; from != end; from = walls_.back().to) {
        Vertex to = end;
        Face face;
        int side = 0;
        if (!cdt_.is_edge(from, end, face, side)) cdt_.includes_edge(from, end, to, face, side);
        Cdt::Edge left{face, side};
        Cdt::Edge right = cdt_.mirror_edge(left);
        if (face->vertex(Cdt::ccw(side)) != from) std::swap(left, right);
        for (const Cdt::Edge& edge : {left, right}) {
          if (const int other = edge.first->info().wall[edge.second]; other != none) reject(i, other, "overlap");
        }
        left.first->info().wall[left.second] = i;
        ++from->info().passes;
        walls_.push_back({from, to, i, left.first});
      }
    }
  }

  // Where several rings pass through one point, they must be different rings that do not cross there.
  void check_contacts() const {
    struct Pass {
      const Wall* in;
      const Wall* out;
    };
    std::vector<Pass> passes;
    for (int first = 0, last = 0; first < count_of(walls_); first = last) {
      const int ring = outline_.ring_of(walls_[first].segment);
      while (last < count_of(walls_) && outline_.ring_of(walls_[last].segment) == ring) ++last;
      for (int i = first; i < last; ++i) {
        if (walls_[i].from->info().passes > 1) passes.push_back({&walls_[(i == first ? last : i) - 1], &walls_[i]});
      }
    }
    std::stable_sort(passes.begin(), passes.end(), [](const Pass& a, const Pass& b) {
      return a.out->from->info().index < b.out->from->info().index;
    });
    for (auto a = passes.begin(); a != passes.end(); ++a) {
      for (auto b = a + 1; b != passes.end() && b->out->from == a->out->from; ++b) {
        if (is_left_of(*a->in, *a->out, b->in->from) != is_left_of(*a->in, *a->out, b->out->to)) {
          reject(a->out->segment, b->out->segment, "cross");
        }
        if (outline_.ring_of(a->out->segment) == outline_.ring_of(b->out->segment)) {
          reject(a->out->segment, b->out->segment, "touch");
        }
      }
    }
  }

  static bool is_left_of(const Wall& in, const Wall& out, Vertex vertex) {
    const auto left = [](const Wall& wall, Vertex v) {
      return orientation(*wall.from->point().spot, *wall.to->point().spot, *v->point().spot) > 0;
    };
    return left(in, out.to) ? left(in, vertex) && left(out, vertex) : left(in, vertex) || left(out, vertex);
  }

  // Numbering triangles along the outer ring keeps neighbours close in memory.
  void flood_interior() {
    std::vector<Face> stack;
    for (const Wall& wall : walls_) {
      if (outline_.ring_of(wall.segment) != 0) break;
      stack.push_back(wall.left);
      while (!stack.empty()) {
        const Face face = stack.back();
        stack.pop_back();
        if (face->info().index != none) continue;
        face->info().index = count_of(inside_);
        inside_.push_back(face);
        for (int i = 0; i < 3; ++i) {
          if (!face->is_constrained(i)) stack.push_back(face->neighbor(i));
        }
      }
    }
  }

  void check_obstacles() const {
    if (outline_.ring_count() == 1) return;
    for (const Wall& wall : walls_) {
      if (wall.left->info().index == none) {
        throw MisplacedObstacle(outline_.ring_of(wall.segment), outline_.node(wall.segment).edge);
      }
    }
  }

  [[noreturn]] void reject(int segment, int other, const char* verb) const {
    outline_.reject(outline_.node(segment).edge, outline_.node(other).edge, verb);
  }

  const Outline& outline_;
  Cdt cdt_;
  std::vector<Vertex> handles_;
  std::vector<Wall> walls_;
  std::vector<Face> inside_;
};

}  // namespace wvguard::detail
