// Floors from parts, as people draw them: outlines, obstacles that may overlap, and walls as lines.
#pragma once

#include <wvguard/detail/floor/floor_builder.hpp>
#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/gallery.hpp>

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <iterator>
#include <memory>
#include <vector>

namespace wvguard {

template <class K>
class Floor;

/// A polygon is a range of points, a CGAL::Polygon_2 or a CGAL::Polygon_with_holes_2. Vertices and rings are
/// numbered in the order in which they are added.
template <class K>
class FloorPlan {
 public:
  /// Several outlines are united. With none, the floor is all that the walls and obstacles enclose.
  template <class Polygon>
  FloorPlan& add_outline(const Polygon& polygon) {
    return add(detail::FloorPart::outline, polygon);
  }
  template <class Polygon>
  FloorPlan& add_obstacle(const Polygon& polygon) {
    return add(detail::FloorPart::obstacle, polygon);
  }
  /// A range of points along the middle of the wall.
  template <class Line>
  FloorPlan& add_wall(const Line& line) {
    return add(detail::FloorPart::wall, line);
  }

 private:
  friend class Floor<K>;

  template <class Range>
  FloorPlan& add(detail::FloorPart::Role role, const Range& points) {
    const int ring = detail::count_of(input_.starts()) - 1;
    role == detail::FloorPart::wall ? input_.add_line(std::begin(points), std::end(points))
                                    : input_.add(std::begin(points), std::end(points));
    parts_.push_back({role, ring, ring + 1});
    return *this;
  }
  template <class Kernel, class Container>
  FloorPlan& add(detail::FloorPart::Role role, const CGAL::Polygon_with_holes_2<Kernel, Container>& polygon) {
    add(role, polygon.outer_boundary());
    for (const auto& hole : polygon.holes()) input_.add(hole.begin(), hole.end());
    parts_.back().end_ring += static_cast<int>(polygon.number_of_holes());
    return *this;
  }

  detail::InputRings input_;
  std::vector<detail::FloorPart> parts_;
};

/// A Gallery that may fall into several parts, and is still guarded as one. The plan's vertices keep their
/// numbers, even those that no longer bound the floor; new corners follow them.
template <class K>
class Floor : public Gallery<K> {
 public:
  using Part = CGAL::Polygon_with_holes_2<ExactKernel<K>>;

  Floor(const FloorPlan<K>& plan, const FloorOptions& options)
      : Floor(build(plan, options), options.threads) {}

  /// The largest first. Each is valid as a Gallery, with the floor on the left of its rings.
  const std::vector<Part>& parts() const { return parts_; }
  const std::vector<Mend>& mends() const { return mends_; }
  /// Zero if no line got a thickness.
  const Rational& wall_thickness() const { return wall_thickness_; }

 private:
  struct Built {
    detail::TracedFloor traced;
    std::vector<Mend> mends;
    Rational wall_thickness;
  };

  static Built build(const FloorPlan<K>& plan, const FloorOptions& options) {
    if (options.wall_thickness && *options.wall_thickness <= 0)
      throw BadOption("wall_thickness", "it must be a positive number");
    detail::FloorBuilder<CGAL::Epeck> builder(plan.input_, options);
    return {builder.build(plan.parts_), builder.mends(), builder.wall_thickness()};
  }

  Floor(Built built, unsigned threads)
      : Gallery<K>(std::make_shared<const detail::Domain>(std::move(built.traced.input), built.traced.floor,
                                                          detail::Workers(threads))),
        mends_(std::move(built.mends)),
        wall_thickness_(built.wall_thickness) {
    const detail::FloorRings& floor = built.traced.floor;
    for (int r = 0; r < floor.rings.size(); ++r) {
      typename Part::Polygon_2 ring;
      for (const int number : floor.rings[r]) ring.push_back(this->vertex(number));
      if (ring.is_counterclockwise_oriented() != (r < floor.outer_count)) ring.reverse_orientation();
      if (r < floor.outer_count) {
        parts_.emplace_back(ring);
      } else {
        parts_[built.traced.part_of[r]].add_hole(ring);
      }
    }
  }

  std::vector<Part> parts_;
  std::vector<Mend> mends_;
  Rational wall_thickness_;
};

/// The outlines less the obstacles and walls, exactly. Whatever has no width is dropped, and blocks no sight.
/// Throws RingCrossesItself or BadFloor. O((n + k) log n) expected, for n vertices and k crossings.
template <class K>
Floor<K> make_floor(const FloorPlan<K>& plan, const FloorOptions& options = {}) {
  return {plan, options};
}

}  // namespace wvguard
