// From the floor triangles of an overlay to simple rings, whose corners keep the input's numbers.
#pragma once

#include <wvguard/detail/floor/overlay.hpp>
#include <wvguard/detail/geometry/input_rings.hpp>
#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/detail/support/disjoint_sets.hpp>

#include <algorithm>
#include <map>
#include <vector>

namespace wvguard::detail {

struct TracedFloor {
  InputRings input;  // It has one more run at its end, of the corners that are new.
  FloorRings floor;
  /// The rings of the parts that were not chosen.
  std::vector<Points> left_out{};
};

/// Says which parts of a floor to keep.
struct PartChoice {
  bool largest_only = false;
  /// Unless this is `none`, only the part with this triangle is kept.
  int triangle = none;
  /// Smaller parts are dropped, except for the largest.
  Rational least_area = 0;
};

class FloorTracer {
 public:
  /// `sources` has a stroke for each half-edge on the border with the floor on its left, and null for all
  /// others.
  FloorTracer(const InputRings& input, const Overlay& overlay, const std::vector<char>& is_floor,
              std::vector<const Stroke*> sources)
      : input_(input), overlay_(overlay), sources_(std::move(sources)), parts_(overlay.triangle_count()) {
    for (int h = 0; h < count_of(overlay.half_edges); ++h) {
      if (is_floor[Overlay::left_of(h)] != 0 && sources_[h] == nullptr)
        parts_.unite(Overlay::left_of(h), overlay.right_of(h));
    }
  }

  TracedFloor trace(const PartChoice& choice) {
    std::vector<char> traced(sources_.size(), 0);
    std::vector<int> position(overlay_.points.size(), none);
    for (int h = 0; h < count_of(sources_); ++h) {
      if (sources_[h] != nullptr && traced[h] == 0) walk(h, traced, position);
    }
    std::map<int, Rational> areas;
    for (const Ring& ring : rings_) areas[ring.part] += ring.area;
    // The outer rings come first, by falling area of their part. Among equal parts the leftmost comes first.
    std::stable_sort(rings_.begin(), rings_.end(), [&](const Ring& a, const Ring& b) {
      if (a.area < 0 || b.area < 0) return a.area > 0 && b.area < 0;
      return std::tie(areas[b.part], a.leftmost) < std::tie(areas[a.part], b.leftmost);
    });
    const int first = choice.triangle == none ? rings_[0].part : parts_.root(choice.triangle);
    const bool keeps_others = !choice.largest_only && choice.triangle == none;
    const auto is_dropped = [&](const Ring& ring) {
      return ring.part != first && (!keeps_others || areas[ring.part] < 2 * choice.least_area);
    };
    TracedFloor result{input_, {}};
    for (const Ring& ring : rings_) {
      if (is_dropped(ring)) result.left_out.push_back(points_of(ring));
    }
    remove_where(rings_, is_dropped);
    const std::vector<RationalPoint> added = number_corners();
    if (!added.empty()) result.input.add_line(added.begin(), added.end());
    std::map<int, int> outer_of;
    for (const Ring& ring : rings_) {
      for (const Corner& corner : ring.corners) result.floor.rings.push(corner.number);
      result.floor.rings.close();
      if (ring.area > 0) outer_of[ring.part] = result.floor.outer_count++;
      result.floor.part_of.push_back(outer_of.at(ring.part));
    }
    return result;
  }

 private:
  struct Corner {
    int point;
    int edge;  // This edge of the input leads on from it.
    int number = none;
  };
  struct Ring {
    std::vector<Corner> corners;
    Rational area;  // It is doubled, and negative round an obstacle.
    int part;
    std::pair<RationalPoint, RationalPoint> leftmost;  // This edge leads on from its least corner.
  };

  /// Returns the corners in the order that has the floor on its left.
  Points points_of(const Ring& ring) const {
    Points points;
    for (const Corner& corner : ring.corners) points.push_back(overlay_.points[corner.point]);
    if ((area_of(points) > 0) != (ring.area > 0)) std::reverse(points.begin(), points.end());
    return points;
  }

  RationalPoint input_point(int number) const { return exact(input_.points()[number]); }
  bool starts_at(int edge, const RationalPoint& point) const {
    return edge != none && input_point(edge) == point;
  }

  /// Follows the boundary, and cuts off a ring wherever it comes back to a point.
  void walk(int h, std::vector<char>& traced, std::vector<int>& position) {
    std::vector<int> open;
    while (traced[h] == 0) {
      traced[h] = 1;
      position[overlay_.origin(h)] = count_of(open);
      open.push_back(h);
      if (const int start = position[overlay_.target(h)]; start != none) {
        add_ring({open.begin() + start, open.end()});
        for (; count_of(open) > start; open.pop_back()) position[overlay_.origin(open.back())] = none;
      }
      for (h = Mesh::next(h); sources_[h] == nullptr;) h = Mesh::next(overlay_.twin(h));
    }
  }

  void add_ring(const std::vector<int>& loop) {
    const std::vector<RationalPoint>& points = overlay_.points;
    const auto ends_of = [&](int h) {
      return std::pair(points[overlay_.origin(h)], points[overlay_.target(h)]);
    };
    Ring ring{{}, 0, parts_.root(Overlay::left_of(loop[0])), ends_of(loop[0])};
    int agreement = 0;
    int before = loop.back();
    for (const int h : loop) {
      const RationalPoint& at = points[overlay_.origin(h)];
      const RationalPoint& next = points[overlay_.target(h)];
      if (at < ring.leftmost.first) ring.leftmost = ends_of(h);
      const Stroke& in = *sources_[before];
      const Stroke& out = *sources_[h];
      ring.area += CGAL::determinant(at - CGAL::ORIGIN, next - CGAL::ORIGIN);
      const bool drawn =
          in.ring == out.ring && in.edge != out.edge && (starts_at(in.edge, at) || starts_at(out.edge, at));
      if (drawn || cross(points[overlay_.origin(before)], at, next) != 0) {
        ring.corners.push_back({overlay_.origin(h), out.edge});
        if (out.edge != none)
          agreement += (at < next) == (input_point(out.edge) < edge_end(out.edge)) ? 1 : -1;
      }
      before = h;
    }
    // The ring runs as most of its input edges do, so that those keep their numbers too.
    if (agreement < 0) {
      std::reverse(ring.corners.begin(), ring.corners.end());
      const int closing_edge = ring.corners.front().edge;
      for (int i = 0; i + 1 < count_of(ring.corners); ++i) ring.corners[i].edge = ring.corners[i + 1].edge;
      ring.corners.back().edge = closing_edge;
    }
    rings_.push_back(std::move(ring));
  }

  RationalPoint edge_end(int edge) const {
    int end = input_.next(edge);
    while (input_point(end) == input_point(edge)) end = input_.next(end);
    return input_point(end);
  }

  /// Returns the corners that no input vertex stands for.
  std::vector<RationalPoint> number_corners() {
    std::vector<char> used(input_.points().size(), 0);
    std::multimap<RationalPoint, Corner*> waiting;
    for (Ring& ring : rings_) {
      for (Corner& corner : ring.corners) {
        if (starts_at(corner.edge, overlay_.points[corner.point]) && used[corner.edge] == 0) {
          used[corner.number = corner.edge] = 1;
        } else {
          waiting.emplace(overlay_.points[corner.point], &corner);
        }
      }
    }
    for (int number = 0; number < count_of(used) && !waiting.empty(); ++number) {
      const auto found = used[number] == 0 ? waiting.find(input_point(number)) : waiting.end();
      if (found == waiting.end()) continue;
      found->second->number = number;
      waiting.erase(found);
    }
    std::vector<RationalPoint> added;
    for (const auto& [point, corner] : waiting) {
      corner->number = count_of(used) + count_of(added);
      added.push_back(point);
    }
    return added;
  }

  const InputRings& input_;
  const Overlay& overlay_;
  std::vector<const Stroke*> sources_;
  DisjointSets parts_;
  std::vector<Ring> rings_;
};

}  // namespace wvguard::detail
