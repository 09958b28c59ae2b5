#include "baselines.hpp"

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_set_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <CbcModel.hpp>
#include <CoinBuild.hpp>
#include <OsiClpSolverInterface.hpp>
#include <array>
#include <map>
#include <memory>
#include <random>
#include <set>
#include <stdexcept>
#include <vector>

namespace bench {
namespace {

using Point = K::Point_2;
using Ring = CGAL::Polygon_2<K>;
using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<K>>;

std::vector<const Ring*> rings_of(const Plan& plan) {
  std::vector<const Ring*> rings{&plan.outer_boundary()};
  for (const Ring& obstacle : plan.holes()) rings.push_back(&obstacle);
  return rings;
}

class CgalViewer {
 public:
  explicit CgalViewer(const Plan& plan) {
    std::vector<K::Segment_2> walls;
    for (const Ring* ring : rings_of(plan)) walls.insert(walls.end(), ring->edges_begin(), ring->edges_end());
    for (const K::Segment_2& wall : walls) numbers_.emplace(wall.target(), static_cast<int>(numbers_.size()));
    CGAL::insert_non_intersecting_curves(arrangement_, walls.begin(), walls.end());
    walls_into_.resize(walls.size());
    for (const auto& half_edge : arrangement_.halfedge_handles()) {
      const int vertex = numbers_.at(half_edge->target()->point());
      if (half_edge->source()->point() == walls[vertex].source()) walls_into_[vertex] = half_edge;
    }
    expansion_.attach(arrangement_);
  }

  int size() const { return static_cast<int>(walls_into_.size()); }

  Ring view(int vertex) const { return look(walls_into_[vertex]->target()->point(), walls_into_[vertex]); }

  /// For an interior point in general position.
  std::vector<int> vertices_seen_from(const Point& point) const {
    std::set<int> seen;
    for (const Point& corner : look(point, walls_into_.front()->face())) {
      if (const auto found = numbers_.find(corner); found != numbers_.end()) seen.insert(found->second);
    }
    return {seen.begin(), seen.end()};
  }

 private:
  template <class Location>
  Ring look(const Point& eye, Location location) const {
    Arrangement output;
    const auto start = expansion_.compute_visibility(eye, location, output)->outer_ccb();
    Ring ring;
    for (auto side = start; ring.is_empty() || side != start; ++side) ring.push_back(side->source()->point());
    return ring;
  }

  Arrangement arrangement_;
  CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true> expansion_;
  std::map<Point, int> numbers_;
  std::vector<Arrangement::Halfedge_const_handle> walls_into_;
};

class Textbook {
 public:
  explicit Textbook(const Plan& plan) : plan_(plan), viewer_(plan) {}

  std::size_t solve() {
    for (const Ring* ring : rings_of(plan_)) {
      auto corner = ring->vertices_circulator();
      for (std::size_t i = 0; i < ring->size(); ++i, ++corner) {
        if (CGAL::left_turn(corner[-1], *corner, corner[1]))
          rows_.insert(viewer_.vertices_seen_from(beside(corner, 1e-12)));
      }
    }
    for (;;) {
      const std::vector<int> guards = integer_optimum();
      const std::vector<Plan> regions = dark_regions(guards);
      if (regions.empty()) return guards.size();
      for (const Plan& region : regions) rows_.insert(viewer_.vertices_seen_from(inside(region)));
    }
  }

 private:
  /// A random point in a convex corner, within `depth` of the length of its sides.
  Point beside(Ring::Vertex_const_circulator corner, double depth) {
    std::uniform_real_distribution<double> weight(depth / 2, depth);
    const K::Vector_2 back = (corner[-1] - *corner) * K::FT(weight(engine_));
    return *corner + back + (corner[1] - *corner) * K::FT(weight(engine_));
  }

  Point inside(const Plan& region) {
    const Ring& outer = region.outer_boundary();
    const auto corner = outer.vertices_circulator() + (outer.left_vertex() - outer.vertices_begin());
    for (int halvings = 2;; halvings += 2) {
      Point point = beside(corner, std::ldexp(1, -halvings));
      const auto rings = rings_of(region);
      if (std::all_of(rings.begin(), rings.end(), [&](const Ring* ring) {
            return CGAL::bounded_side_2(ring->begin(), ring->end(), point, K()) ==
                   (ring == &outer ? CGAL::ON_BOUNDED_SIDE : CGAL::ON_UNBOUNDED_SIDE);
          })) {
        return point;
      }
    }
  }

  std::vector<int> integer_optimum() const {
    const int count = viewer_.size();
    const std::vector<double> ones(count, 1);
    const std::vector<CoinBigIndex> no_entries(count + 1, 0);
    OsiClpSolverInterface program;
    program.messageHandler()->setLogLevel(0);
    program.loadProblem(count, 0, no_entries.data(), nullptr, nullptr, nullptr, ones.data(), ones.data(),
                        nullptr, nullptr);
    CoinBuild constraints;
    for (const std::vector<int>& row : rows_)
      constraints.addRow(static_cast<int>(row.size()), row.data(), ones.data(), 1);
    static_cast<OsiSolverInterface&>(program).addRows(constraints);
    for (int vertex = 0; vertex < count; ++vertex) program.setInteger(vertex);
    CbcModel model(program);
    std::array<const char*, 5> words{"cbc", "-log", "0", "-solve", "-quit"};
    CbcMain0(model);
    CbcMain1(words.size(), words.data(), model);
    if (!model.isProvenOptimal()) throw std::runtime_error("CBC proved no optimum");
    std::vector<int> guards;
    for (int vertex = 0; vertex < count; ++vertex) {
      if (model.bestSolution()[vertex] > 0.5) guards.push_back(vertex);
    }
    return guards;
  }

  std::vector<Plan> dark_regions(const std::vector<int>& guards) {
    std::vector<Ring> views;
    for (const int guard : guards) {
      Ring& view = known_views_[guard];
      if (view.is_empty()) view = viewer_.view(guard);
      views.push_back(view);
    }
    CGAL::Polygon_set_2<K> seen;
    seen.join(views.begin(), views.end());
    CGAL::Polygon_set_2<K> dark(plan_);
    dark.difference(seen);
    std::vector<Plan> regions;
    dark.polygons_with_holes(std::back_inserter(regions));
    return regions;
  }

  const Plan& plan_;
  CgalViewer viewer_;
  std::set<std::vector<int>> rows_;
  std::map<int, Ring> known_views_;
  std::mt19937 engine_{1};
};

}  // namespace

Work textbook_method(const Plan& plan) {
  return [&plan] { return Textbook(plan).solve(); };
}

Work cgal_views(const Plan& plan) {
  return [viewer = std::make_shared<CgalViewer>(plan)] {
    std::size_t corners = 0;
    for (int vertex = 0; vertex < viewer->size(); ++vertex) corners += viewer->view(vertex).size();
    return corners;
  };
}

Work triangulation_floor(const Plan& plan) {
  std::vector<CGAL::Epick::Point_2> points;
  std::vector<std::pair<std::size_t, std::size_t>> walls;
  for (const Ring* ring : rings_of(plan)) {
    for (const Point& point : *ring) {
      points.emplace_back(CGAL::to_double(point.x()), CGAL::to_double(point.y()));
      walls.emplace_back(points.size() - 1, points.size());
    }
    walls.back().second -= ring->size();
  }
  return [points, walls] {
    CGAL::Constrained_Delaunay_triangulation_2<CGAL::Epick, CGAL::Default, CGAL::Exact_predicates_tag> mesh;
    mesh.insert_constraints(points.begin(), points.end(), walls.begin(), walls.end());
    return mesh.number_of_faces();
  };
}

}  // namespace bench
