#include "oracle.hpp"

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Polygon_set_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <algorithm>
#include <set>

namespace test {

K::FT area_of_difference(const Polygon& outline, const std::vector<Polygon>& obstacles,
                         const std::vector<Plan>& also_without) {
  const auto counterclockwise = [](Polygon ring) {
    if (ring.is_clockwise_oriented()) ring.reverse_orientation();
    return ring;
  };
  CGAL::Polygon_set_2<K> rest(counterclockwise(outline));
  for (const Polygon& obstacle : obstacles) rest.difference(counterclockwise(obstacle));
  for (const Plan& plan : also_without) {
    CGAL::Polygon_set_2<K> region(plan.outer_boundary());
    for (const Polygon& hole : plan.holes()) region.difference(counterclockwise(hole));
    rest.difference(region);
  }
  std::vector<Plan> parts;
  rest.polygons_with_holes(std::back_inserter(parts));
  return area_of(parts);
}

K::FT area_of(const std::vector<Plan>& parts) {
  K::FT area = 0;
  for (const Plan& part : parts) {
    area += part.outer_boundary().area();
    for (const Polygon& hole : part.holes()) area += hole.area();
  }
  return area;
}

struct Oracle::State {
  using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<K>>;

  Plan plan;  // with the interior on the left
  std::vector<K::Segment_2> walls;
  Arrangement arrangement;
  Arrangement::Face_const_handle floor;
  CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true> engine;

  /// Which of the views hold a point in the middle of each stretch into which their corners cut the walls.
  std::vector<std::uint64_t> wall_rows(const std::vector<Polygon>& views) const {
    std::vector<std::uint64_t> rows;
    for (const K::Segment_2& wall : walls) {
      std::set<Point> stops{wall[0], wall[1]};
      for (const Polygon& view : views) {
        std::copy_if(view.begin(), view.end(), std::inserter(stops, stops.end()),
                     [&](const Point& p) { return wall.has_on(p); });
      }
      for (auto stop = std::next(stops.begin()); stop != stops.end(); ++stop) {
        rows.push_back(row_at(CGAL::midpoint(*std::prev(stop), *stop), views));
      }
    }
    return rows;
  }

  static std::uint64_t row_at(const Point& point, const std::vector<Polygon>& views) {
    std::uint64_t row = 0;
    for (std::size_t i = 0; i < views.size(); ++i) {
      if (holds(Plan(views[i]), point)) row |= std::uint64_t{1} << i;
    }
    return row;
  }

  static std::vector<Polygon> views(const Oracle& oracle, const Points& guards) {
    std::vector<Polygon> all;
    for (const Point& guard : guards) all.push_back(oracle.view(guard));
    return all;
  }
};

Oracle::Oracle(const Plan& plan) : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.plan = plan;
  const auto add = [&](Polygon& ring, bool outer) {
    if (ring.is_counterclockwise_oriented() != outer) ring.reverse_orientation();
    state.walls.insert(state.walls.end(), ring.edges_begin(), ring.edges_end());
  };
  add(state.plan.outer_boundary(), true);
  for (Polygon& obstacle : state.plan.holes()) add(obstacle, false);
  CGAL::insert_non_intersecting_curves(state.arrangement, state.walls.begin(), state.walls.end());
  state.floor = (*state.arrangement.unbounded_face()->holes_begin())->twin()->face();
  state.engine.attach(state.arrangement);
}

Oracle::~Oracle() = default;

Polygon Oracle::view(const Point& point) const {
  State::Arrangement seen;
  State::Arrangement::Face_handle face;
  for (const auto& wall : state_->arrangement.halfedge_handles()) {
    const Point& from = wall->source()->point();
    if (&*wall->face() == &*state_->floor && point != from &&
        K::Segment_2(from, wall->target()->point()).has_on(point)) {
      face = state_->engine.compute_visibility(point, wall, seen);
    }
  }
  if (seen.is_empty()) face = state_->engine.compute_visibility(point, state_->floor, seen);
  Polygon outline;
  auto side = face->outer_ccb();
  do {
    outline.push_back(side->target()->point());
  } while (++side != face->outer_ccb());
  return outline;
}

K::FT Oracle::dark_area(const Points& guards) const {
  CGAL::Polygon_set_2<K> dark(state_->plan);
  for (const Point& guard : guards) dark.difference(view(guard));
  std::vector<Plan> regions;
  dark.polygons_with_holes(std::back_inserter(regions));
  K::FT area = 0;
  for (const Plan& region : regions) {
    area += region.outer_boundary().area();
    for (const Polygon& inner : region.holes()) area += inner.area();
  }
  return area;
}

bool Oracle::sees_boundary(const Points& guards) const {
  const auto rows = state_->wall_rows(State::views(*this, guards));
  return std::find(rows.begin(), rows.end(), 0) == rows.end();
}

std::size_t Oracle::boundary_optimum() const {
  return smallest_cover(state_->wall_rows(State::views(*this, vertices_of(state_->plan))));
}

// Every face of the overlay of all views is one row.
std::size_t Oracle::optimum() const {
  const std::vector<Polygon> views = State::views(*this, vertices_of(state_->plan));
  std::set<std::pair<Point, Point>> sides;
  for (const Polygon& view : views) {
    for (const K::Segment_2& side : view.edges()) sides.emplace(side.min(), side.max());
  }
  // The sides go in one by one, since CGAL's sweep can fail its own assertions where many overlap.
  State::Arrangement overlay;
  for (const auto& [from, to] : sides) CGAL::insert(overlay, K::Segment_2(from, to));
  std::set<std::uint64_t> rows;
  for (const auto& face : overlay.face_handles()) {
    if (face->is_unbounded()) continue;
    // Windows go on from every reflex corner, so the faces on the floor are convex.
    Points corners;
    auto side = face->outer_ccb();
    do {
      corners.push_back(side->target()->point());
    } while (++side != face->outer_ccb());
    corners = canonical({corners.begin(), corners.end()});
    rows.insert(State::row_at(CGAL::centroid(corners.back(), corners[0], corners[1]), views));
  }
  rows.erase(0);  // inside obstacles
  return smallest_cover({rows.begin(), rows.end()});
}

}  // namespace test
