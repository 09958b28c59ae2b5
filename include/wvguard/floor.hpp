// Floors from parts, as people draw them: outlines, obstacles that may overlap, and walls as lines.
#pragma once

#include <wvguard/floor_options.hpp>
#include <wvguard/gallery.hpp>

#include <iterator>
#include <memory>
#include <vector>

namespace wvguard {

namespace detail {
struct BuiltFloor {
  std::shared_ptr<const Domain> domain;
  FloorRings floor;
  std::vector<Mend> mends;
  Rational wall_thickness;
  std::vector<std::vector<RationalPoint>> left_out;
  Survey survey;
};
WVGUARD_ENTRY BuiltFloor build_floor(const InputRings& input, const std::vector<FloorPart>& parts,
                                     const FloorOptions& options);
}  // namespace detail

template <class K>
class Floor;

/// A polygon is a range of points, a CGAL::Polygon_2 or a CGAL::Polygon_with_holes_2. Vertices and rings are
/// numbered in the order in which they are added.
template <class K>
class FloorPlan {
 public:
  /// Several outlines are united. If there is none, the floor is all that the walls and obstacles enclose.
  template <class Polygon>
  FloorPlan& add_outline(const Polygon& polygon) {
    return add(detail::FloorPart::outline, polygon);
  }
  template <class Polygon>
  FloorPlan& add_obstacle(const Polygon& polygon) {
    return add(detail::FloorPart::obstacle, polygon);
  }
  /// Takes a range of points along the middle of the wall.
  template <class Line>
  FloorPlan& add_wall(const Line& line) {
    return add(detail::FloorPart::wall, line);
  }
  /// Takes a line of a door's symbol, such as its leaf or its swing. It counts only in a building whose doors
  /// are closed.
  template <class Line>
  FloorPlan& add_door(const Line& line) {
    return add(detail::FloorPart::door, line);
  }

 private:
  friend class Floor<K>;

  template <class Range>
  FloorPlan& add(detail::FloorPart::Role role, const Range& points) {
    const int ring = detail::count_of(input_.starts()) - 1;
    detail::is_line(role) ? input_.add_line(std::begin(points), std::end(points))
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
      : Floor(detail::build_floor(plan.input_, plan.parts_, options)) {}

  /// Returns the connected parts, the largest first. Each is valid as a Gallery, with the floor on the left
  /// of its rings.
  const std::vector<Part>& parts() const { return parts_; }
  const std::vector<Mend>& mends() const { return mends_; }
  /// Returns zero if no line got a thickness.
  const Rational& wall_thickness() const { return wall_thickness_; }
  /// Returns the rings round what is enclosed but was not taken: a building's masonry, and the parts that
  /// `largest_part_only` or `inside` left out. Those areas lie on the left of their rings.
  const std::vector<std::vector<RationalPoint>>& left_out() const { return left_out_; }
  /// It is empty unless FloorOptions::building was set.
  const Survey& survey() const { return survey_; }

 private:
  explicit Floor(detail::BuiltFloor built)
      : Gallery<K>(built.domain),
        mends_(std::move(built.mends)),
        wall_thickness_(built.wall_thickness),
        left_out_(std::move(built.left_out)),
        survey_(std::move(built.survey)) {
    const detail::FloorRings& floor = built.floor;
    for (int r = 0; r < floor.rings.size(); ++r) {
      typename Part::Polygon_2 ring;
      for (const int number : floor.rings[r]) ring.push_back(this->vertex(number));
      if (ring.is_counterclockwise_oriented() != (r < floor.outer_count)) ring.reverse_orientation();
      if (r < floor.outer_count) {
        parts_.emplace_back(ring);
      } else {
        parts_[floor.part_of[r]].add_hole(ring);
      }
    }
  }

  std::vector<Part> parts_;
  std::vector<Mend> mends_;
  Rational wall_thickness_;
  std::vector<std::vector<RationalPoint>> left_out_;
  Survey survey_;
};

/// Returns the outlines less the obstacles and walls, exactly. Whatever has no width is dropped, and blocks
/// no sight. Throws RingCrossesItself, or BadFloor if no floor is left or a limit is passed. It usually takes
/// O((n + k) log n) time, for n vertices and k crossings.
template <class K>
Floor<K> make_floor(const FloorPlan<K>& plan, const FloorOptions& options = {}) {
  return {plan, options};
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/floor.ipp>
#endif
