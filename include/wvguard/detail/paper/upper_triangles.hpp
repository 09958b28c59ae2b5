// Algorithm 1 of the paper: given guards that see the boundary, one more vertex for each upper edge.
#pragma once

#include <wvguard/detail/coverage/lighting.hpp>
#include <wvguard/detail/paper/convex_region.hpp>
#include <wvguard/detail/paper/sight_lines.hpp>

#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// The paper's triangle x p x', and a vertex that sees it.
struct UpperTriangle {
  Spot foot, apex, other_foot;
  int guard = none;
};

struct Additions {
  std::vector<UpperTriangle> triangles;
  std::vector<int> vertices;  // They are ascending.
};

/// It takes only the triangles that hold a hole, so it needs only the sight lines of guards beside a hole.
class TriangleStep {
 public:
  TriangleStep(const Domain& domain, const BaseSegment& base)
      : domain_(domain), mesh_(domain.mesh()), base_(base), forwards_(compare_xy(base.v.spot, base.u.spot)) {}

  Additions run(const Lighting& lighting) const {
    Additions added;
    if (lighting.dark().empty()) return added;
    Lists<PieceSide> dark;
    for (const DarkPiece& piece : lighting.dark()) dark.add(piece.sides);
    std::vector<SightLine> lines;
    Expansion expansion(mesh_);
    std::vector<int> near;
    append(near, lighting.guards_beside_dark().items());
    sort_unique(near);
    for (const int rank : near) add_sight_lines(lighting.guard(rank), base_, expansion, lines);

    Clipper clipper(mesh_);
    added.triangles.reserve(lines.size());  // It must not move, since the pieces point into it.
    for (const SightLine& line : lines) {
      if (dark.empty() || !is_upper(line, base_)) continue;
      const auto found = triangle_under(line, lines);
      if (!found) continue;
      UpperTriangle& triangle = added.triangles.emplace_back(*found);
      if (clipper.subtract(borders_of(triangle), dark)) {
        triangle.guard = vertex_seeing(triangle, line);
        added.vertices.push_back(triangle.guard);
      } else {
        added.triangles.pop_back();
      }
    }
    for (const Place* end : {&base_.u, &base_.v}) {
      if (!dark.empty() && is_concave(*end) && subtract_view(*end, dark))
        added.vertices.push_back(end->vertex);
    }
    sort_unique(added.vertices);
    return added;
  }

 private:
  std::optional<UpperTriangle> triangle_under(const SightLine& upper,
                                              const std::vector<SightLine>& lines) const {
    const Line edge{&upper.foot, &upper.top};
    const SightLine* best = nullptr;
    Rational height = 0;
    for (const SightLine& other : lines) {
      const Line crossed{&other.foot, &other.top};
      if (other.base_side != upper.base_side ||
          compare_xy(other.foot, upper.foot) != forwards_ * upper.pocket_side ||
          !segments_meet(edge, crossed)) {
        continue;
      }
      if (const Rational share = crossing_share(edge, crossed); share > height) {
        height = share;
        best = &other;
      }
    }
    if (best == nullptr) return std::nullopt;
    return UpperTriangle{upper.foot, spot_at(interpolate(exact(upper.foot), exact(upper.top), height)),
                         best->foot};
  }

  static std::array<Line, 3> borders_of(const UpperTriangle& triangle) {
    const Spot* a = &triangle.foot;
    const Spot* b = &triangle.other_foot;
    if (orientation(*a, *b, triangle.apex) < 0) std::swap(a, b);
    return {Line{a, b}, Line{b, &triangle.apex}, Line{&triangle.apex, a}};
  }

  // The paper's linear-time choice: swing a side about the apex, outwards along the base, to the first
  // vertex.
  int vertex_seeing(const UpperTriangle& triangle, const SightLine& upper) const {
    const Spot& end = upper.pocket_side > 0 ? base_.u.spot : base_.v.spot;
    const int outwards = -orientation(triangle.apex, triangle.foot, triangle.other_foot);
    int first = none;
    for (int v = 0; v < mesh_.vertex_count(); ++v) {
      const Spot& spot = mesh_.spot(v);
      if (orientation(triangle.apex, triangle.foot, spot) == -outwards ||
          orientation(triangle.apex, first == none ? end : mesh_.spot(first), spot) == outwards ||
          side(line_of(base_), spot) == -upper.base_side || mesh_.is_steiner(v) ||
          orientation(triangle.apex, triangle.other_foot, spot) != outwards) {
        continue;
      }
      first = v;
    }
    if (first != none) return first;
    // A chord that ends inside an edge has no vertex there to stop the swing.
    const auto borders = borders_of(triangle);
    return vertex_seeing_region(domain_, {*borders[0].from, *borders[1].from, *borders[2].from});
  }

  bool is_concave(const Place& end) const { return end.vertex != none && mesh_.turn_at(end.vertex) < 0; }

  /// Only a concave end of the base is sure to see the part that lies beyond the base's line.
  bool subtract_view(const Place& end, Lists<PieceSide>& dark) const {
    Expansion expansion(mesh_);
    Clipper clipper(mesh_);
    const Spot& eye = mesh_.spot(end.vertex);
    bool changed = false;
    for (const Sight& sight : sights_from(end, expansion)) {
      const std::array<Line, 3> seen{Line{&eye, &mesh_.spot(sight.right)}, mesh_.line(sight.wall),
                                     Line{&mesh_.spot(sight.left), &eye}};
      changed = clipper.subtract(seen, dark) || changed;
    }
    return changed;
  }

  const Domain& domain_;
  const Mesh& mesh_;
  const BaseSegment& base_;
  int forwards_;  // compare_xy() says this of a point on the base that is nearer to v than another.
};

}  // namespace wvguard::detail
