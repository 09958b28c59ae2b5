// The caller's points, by their numbers.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/support/lists.hpp>
#include <wvguard/detail/support/once.hpp>
#include <wvguard/errors.hpp>

#include <algorithm>
#include <iterator>
#include <vector>

namespace wvguard::detail {

/// The rings as the caller gave them, except that a last point that repeats the first is dropped.
class InputRings {
 public:
  template <class Iterator>
  void add(Iterator first, Iterator last) {
    add_line(first, last);
    const int start = starts_.end()[-2];
    if (count_of(points_) > start + 1 && exact(points_[start]) == exact(points_.back())) points_.pop_back();
    starts_.back() = count_of(points_);
  }

  /// Keeps a last point that equals the first.
  template <class Iterator>
  void add_line(Iterator first, Iterator last) {
    if (points_.empty()) points_.reserve(std::distance(first, last));
    for (; first != last; ++first) {
      points_.push_back(to_input_point(*first));
      if (!is_finite(points_.back())) throw NonFiniteCoordinate(points_.size() - 1);
    }
    starts_.push_back(count_of(points_));
  }

  const std::vector<InputPoint>& points() const { return points_; }
  /// The number of each ring's first vertex, then the number of all vertices.
  const std::vector<int>& starts() const { return starts_; }
  /// Returns the vertex at which an edge ends.
  int next(int vertex) const {
    const auto ring_end = std::upper_bound(starts_.begin(), starts_.end(), vertex);
    return vertex + 1 < *ring_end ? vertex + 1 : ring_end[-1];
  }

  /// Returns a point that two edges share. They must meet.
  RationalPoint meeting_of(int first, int second) const {
    using Segment = RationalKernel::Segment_2;
    const Segment a(exact(points_[first]), exact(points_[next(first)]));
    const Segment b(exact(points_[second]), exact(points_[next(second)]));
    const Rational start = cross(b[0], b[1], a[0]);
    const Rational end = cross(b[0], b[1], a[1]);
    if (start != end) return interpolate(a[0], a[1], start / (start - end));
    return std::max(std::min(a[0], a[1]), std::min(b[0], b[1]));
  }

 private:
  std::vector<InputPoint> points_;
  std::vector<int> starts_{0};
};

/// The part of a Domain that the public templates need: the caller's vertices and edges.
class Numbering {
 public:
  const InputRings& input() const { return input_; }
  int size() const { return count_of(input_.points()); }
  /// Returns the vertex at which an edge ends, or `none` if make_floor() has removed the edge.
  int next(int edge) const { return successors_.empty() ? input_.next(edge) : successors_[edge]; }

  void require_vertex(std::size_t number) const {
    if (number < input_.points().size()) return;
    throw BadPosition("there is no vertex " + std::to_string(number) + ": they run from 0 to " +
                      std::to_string(size() - 1));
  }

  /// Keeps the vertices in the caller's kernel, once a view has needed them.
  Once kernel_points;

 protected:
  explicit Numbering(InputRings input, std::vector<int> successors = {})
      : input_(std::move(input)), successors_(std::move(successors)) {}

  InputRings input_;
  std::vector<int> successors_;  // It is empty unless the rings come from make_floor().
};

/// The simple rings that bound a mended floor, as numbers of the input. No number is used twice.
struct FloorRings {
  Lists<int> rings;
  /// The outer rings come first.
  int outer_count = 0;
  /// For each ring, the outer ring of its part. Parts are in order of area, the largest first.
  std::vector<int> part_of{};
};

/// A polygon or a line of a floor plan: some consecutive rings of the input.
struct FloorPart {
  enum Role { outline, obstacle, wall, door };
  Role role;
  int first_ring, end_ring;
};

inline bool is_line(FloorPart::Role role) { return role == FloorPart::wall || role == FloorPart::door; }

}  // namespace wvguard::detail
