// Triangulates segments of an outline with CGAL, and rejects rings that do not bound a polygon.
#pragma once

#include <wvguard/detail/geometry/delaunay.hpp>
#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/geometry/outline.hpp>
#include <wvguard/detail/support/random.hpp>

#include <array>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Triangulator {
 public:
  /// The twin of a half-edge that lies on a cut between slabs.
  static constexpr int on_cut = std::numeric_limits<int>::max();

  /// Segments are named by their first nodes, ascending. Throws if two of them cross or overlap.
  Triangulator(const Outline& outline, std::vector<int> nodes) : outline_(outline), segments_(nodes.size()) {
    for (int i = 0; i < count_of(nodes); ++i) segments_[i].node = nodes[i];
    insert_points();
    if (cdt_.dimension() < 2) return;  // This is a slab of a ring that doubles back.
    insert_segments();
    mark_walls();
    flood_interior();
  }

  /// Whether a point lies on more than the two segments that it joins.
  bool has_contacts() const {
    return std::any_of(
               walls_.begin(), walls_.end(),
               [](const Wall& wall) { return wall.from->info().ends > 2 || wall.to->info().ends > 2; }) ||
           cdt_.number_of_vertices() != node_count_;
  }

  /// Throws unless rings at most touch each other, and obstacles lie inside. It needs the whole outline, not
  /// one slab.
  void check_rings() const {
    check_contacts();
    if (outline_.ring_count() == 1) return;
    for (const Wall& wall : walls_) {
      if (wall.left->info().index == none) {
        throw MisplacedObstacle(outline_.ring_of(wall.segment), outline_.node(wall.segment).edge);
      }
    }
  }

  /// Returns the first node that lies where the i-th segment starts.
  int first_node_at(int i) const { return segments_[i].from->info().node; }

  /// Returns the triangles inside. Each origin is the first node that lies at that point.
  std::vector<HalfEdge> half_edges() const {
    std::vector<HalfEdge> result;
    result.reserve(3 * inside_.size());
    for (const Face& face : inside_) {
      for (int i = 0; i < 3; ++i) {
        const Face other = face->neighbor(i);
        int twin = on_cut;
        if (const int wall = face->info().wall[i]; wall != none) {
          twin = ~outline_.node(wall).edge;
        } else if (other->info().index != none) {
          twin = 3 * other->info().index + other->index(face);
        }
        result.push_back({face->vertex(Delaunay::ccw(i))->info().node, twin});
      }
    }
    return result;
  }

 private:
  using Vertex = Delaunay::Vertex_handle;
  using Face = Delaunay::Face_handle;

  struct Segment {
    int node = none;
    Vertex from, to;
  };
  /// A segment, or the part of it between two vertices of other rings.
  struct Wall {
    Vertex from, to;
    int segment;
    Face left;
  };

  Vertex insert(int node, Vertex near) {
    const Spot& spot = outline_.spot(node);
    const Vertex vertex = cdt_.insert({spot.x, spot.y, &spot}, near == Vertex() ? Face() : near->face());
    if (int& first = vertex->info().node; first == none || node < first) first = node;
    ++node_count_;
    return vertex;
  }

  /// Returns the segments in an order in which each starts near the last. That is the rings' own order,
  /// unless they are long and jump all over the plane. Then it goes through the plane in strips.
  std::vector<int> nearby_order() const {
    constexpr int long_ring = 10'000;
    constexpr int strip_bits = grid_bits - 7;
    const auto start = [&](int i) -> const Spot& { return outline_.spot(segments_[i].node); };
    const auto strip = [&](int i) { return start(i).y >> strip_bits; };
    const int count = count_of(segments_);
    int jumps = 0;
    // Comparing every second point overlooks the teeth of a comb, which do no harm.
    for (int i = 2; i < count && count > long_ring; ++i)
      jumps += static_cast<int>(std::abs(strip(i) - strip(i - 2)) > 4);
    if (jumps > count * 0.75)
      return order_by(
          count, [&](int i) { return (strip(i) << strip_bits) + (start(i).x >> (grid_bits - strip_bits)); });
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    return order;
  }

  // Random rounds of growing size keep the flips few. The order within a round keeps each search short.
  void insert_points() {
    constexpr int rounds = 12;
    const std::vector<int> nearby = nearby_order();
    const auto order = Lists<int>::bucketed(rounds, [&](const auto& put) {
      Random random;
      for (const int i : nearby) {
        int round = rounds - 1;
        while (round > 0 && random.below(4) == 0) --round;
        put(round, i);
      }
    });
    Vertex last;
    for (const int i : order.items()) last = segments_[i].from = insert(segments_[i].node, last);
    for (auto segment = segments_.begin(); segment != segments_.end(); ++segment) {
      const int end = outline_.next(segment->node);
      auto next = segment + 1;
      if (end < segment->node) {
        next =
            std::partition_point(segments_.begin(), segment, [&](const Segment& s) { return s.node < end; });
      }
      segment->to = next != segments_.end() && next->node == end ? next->from : insert(end, segment->from);
    }
  }

  void insert_segments() {
    for (const Segment& segment : segments_) {
      Face face;
      int side = 0;
      if (cdt_.is_edge(segment.from, segment.to, face, side)) {
        face->set_constraint(side, true);
        face->neighbor(side)->set_constraint(cdt_.mirror_index(face, side), true);
        continue;
      }
      try {
        cdt_.insert_constraint(segment.from, segment.to);
      } catch (const Delaunay::Intersection_of_constraints_exception&) {
        for (const Segment& other : segments_) {
          if (segments_cross(outline_.segment(segment.node), outline_.segment(other.node))) {
            reject(segment.node, other.node, "cross");
          }
        }
        throw;
      }
    }
  }

  void mark_walls() {
    walls_.reserve(segments_.size());
    for (const auto& [node, start, end] : segments_) {
      for (Vertex from = start; from != end; from = walls_.back().to) {
        Vertex to = end;
        Face face;
        int side = 0;
        if (!cdt_.is_edge(from, end, face, side)) cdt_.includes_edge(from, end, to, face, side);
        Delaunay::Edge left{face, side};
        Delaunay::Edge right = cdt_.mirror_edge(left);
        if (face->vertex(Delaunay::ccw(side)) != from) std::swap(left, right);
        for (const Delaunay::Edge& edge : {left, right}) {
          if (const int other = edge.first->info().wall[edge.second]; other != none)
            reject(node, other, "overlap");
        }
        left.first->info().wall[left.second] = node;
        ++from->info().ends;
        ++to->info().ends;
        walls_.push_back({from, to, node, left.first});
      }
    }
  }

  // Numbering triangles along the outer ring keeps neighbours close in memory.
  void flood_interior() {
    std::vector<Face> stack;
    for (const Wall& wall : walls_) {
      if (!outline_.is_outer(outline_.ring_of(wall.segment))) break;
      stack.push_back(wall.left);
      while (!stack.empty()) {
        const Face face = stack.back();
        stack.pop_back();
        if (face->info().index != none || cdt_.is_infinite(face)) continue;
        face->info().index = count_of(inside_);
        inside_.push_back(face);
        for (int i = 0; i < 3; ++i) {
          if (!face->is_constrained(i)) stack.push_back(face->neighbor(i));
        }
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
        if (walls_[i].from->info().ends > 2)
          passes.push_back({&walls_[(i == first ? last : i) - 1], &walls_[i]});
      }
    }
    sort_by(passes, [](const Pass& pass) { return pass.out->from->info().node; });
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

  [[noreturn]] void reject(int segment, int other, const char* verb) const {
    outline_.reject(outline_.node(segment).edge, outline_.node(other).edge, verb);
  }

  const Outline& outline_;
  Delaunay cdt_;
  std::vector<Segment> segments_;
  std::size_t node_count_ = 0;
  std::vector<Wall> walls_;
  std::vector<Face> inside_;
};

}  // namespace wvguard::detail
