// The rings of a polygon, made ready for meshing: no repeats, the interior on the left, long edges divided.
#pragma once

#include <wvguard/detail/geometry/predicates.hpp>
#include <wvguard/detail/geometry/slabs.hpp>
#include <wvguard/detail/support/lists.hpp>
#include <wvguard/errors.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A point of a ring, and the edge that leads on from it. Numbers are the caller's.
struct Node {
  int vertex = none;  // It is `none` for a Steiner point.
  int edge = none;
  int slab = 0;  // The segment that leads on lies in this slab.
};

/// Rings as runs of vertex numbers. The outer rings come first.
struct RingLayout {
  /// The number of each ring's first vertex, then the number of all vertices.
  std::vector<int> starts;
  int outer_count = 1;
};

class Outline {
 public:
  Outline(const std::vector<Spot>& input, const RingLayout& rings, Slabs slabs)
      : slabs_(std::move(slabs)), ring_starts_(rings.starts), outer_count_(rings.outer_count) {
    nodes_.reserve(input.size() + input.size() / 4);
    spots_.reserve(nodes_.capacity());
    const double piece = piece_length(input);
    for (int ring = 0; ring + 1 < count_of(ring_starts_); ++ring) {
      const std::vector<Node> corners = oriented_corners(input, ring);
      for (int i = 0; i < count_of(corners); ++i) {
        add_edge(corners[i], input[corners[i].vertex],
                 input[corners[i + 1 < count_of(corners) ? i + 1 : 0].vertex], piece);
      }
      node_starts_.push_back(size());
    }
  }

  int size() const { return count_of(nodes_); }
  int ring_count() const { return count_of(node_starts_) - 1; }
  bool is_outer(int ring) const { return ring < outer_count_; }
  const Node& node(int i) const { return nodes_[i]; }
  const Spot& spot(int i) const { return spots_[i]; }
  int ring_of(int i) const { return interval_of(node_starts_, i); }
  int next(int i) const {
    const int ring = ring_of(i);
    return i + 1 == node_starts_[ring + 1] ? node_starts_[ring] : i + 1;
  }
  Line segment(int i) const { return {&spots_[i], &spots_[next(i)]}; }

  std::vector<Spot> take_spots() { return std::move(spots_); }

  /// Returns no lists if a vertex or a Steiner point happens to lie on a cut between slabs.
  Lists<int> segments_by_slab() const {
    if (touches_cut_) return {};
    return Lists<int>::bucketed(slabs_.count(), [&](const auto& put) {
      for (int i = 0; i < size(); ++i) put(nodes_[i].slab, i);
    });
  }

  [[noreturn]] void reject(int edge, int other_edge, const std::string& verb) const {
    const auto [first, second] = std::minmax(edge, other_edge);
    throw EdgesIntersect(interval_of(ring_starts_, first), first, interval_of(ring_starts_, second), second,
                         verb);
  }

 private:
  static int interval_of(const std::vector<int>& starts, int i) {
    return static_cast<int>(std::upper_bound(starts.begin(), starts.end(), i) - starts.begin()) - 1;
  }

  static double rough_length(const Spot& a, const Spot& b) {
    return static_cast<double>(std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)));
  }

  // An edge far longer than the rest would carry a fan of thin triangles that most rays cross.
  static double piece_length(const std::vector<Spot>& input) {
    constexpr double mean_edges_a_piece = 8;
    double total = 1;
    for (int i = 1; i < count_of(input); ++i) total += rough_length(input[i - 1], input[i]);
    return mean_edges_a_piece * total / count_of(input);
  }

  std::vector<Node> oriented_corners(const std::vector<Spot>& input, int ring) const {
    std::vector<Node> corners;
    corners.reserve(ring_starts_[ring + 1] - ring_starts_[ring]);
    for (int i = ring_starts_[ring]; i < ring_starts_[ring + 1]; ++i) {
      if (corners.empty() || !coincide(input[i - 1], input[i])) corners.push_back({i, i});
      corners.back().edge = i;
    }
    if (corners.size() > 1 && coincide(input[corners.back().vertex], input[corners.front().vertex])) {
      corners.pop_back();
    }
    const int count = count_of(corners);
    if (count < 3) throw TooFewVertices(ring, count);
    const auto at = [&](int i) -> const Spot& { return input[corners[i < count ? i : i - count].vertex]; };
    int lowest = 0;
    bool flat = true;
    for (int i = 1; i < count; ++i) {
      if (compare_xy(at(i), at(lowest)) < 0) lowest = i;
      flat = flat && orientation(at(0), at(1), at(i)) == 0;
    }
    if (flat) throw ZeroArea(ring);
    if ((orientation(at(lowest + count - 1), at(lowest), at(lowest + 1)) > 0) != is_outer(ring)) {
      std::reverse(corners.begin(), corners.end());
      const int closing_edge = corners.front().edge;
      for (int i = 0; i + 1 < count; ++i) corners[i].edge = corners[i + 1].edge;
      corners.back().edge = closing_edge;
    }
    return corners;
  }

  void add_edge(const Node& corner, const Spot& from, const Spot& to, double piece) {
    add_node(corner, from);
    const int bits = std::ilogb(std::max(1.0, rough_length(from, to) / piece));
    for (int step = 1; step < (1 << bits); ++step) {
      const Spot spot = spot_between(from, to, step, bits);
      add_crossings({&from, &to}, spot);
      add_node({none, corner.edge}, spot);
    }
    add_crossings({&from, &to}, to);
  }

  void add_node(const Node& node, const Spot& spot) {
    nodes_.push_back({node.vertex, node.edge, nodes_.empty() ? slabs_.slab_of(spot) : nodes_.back().slab});
    spots_.push_back(spot);
  }

  /// Adds a node on each cut between the last node and `until`.
  void add_crossings(const Line& edge, const Spot& until) {
    if (slabs_.holds(nodes_.back().slab, until)) return;
    const int last = slabs_.slab_of(until);
    touches_cut_ = touches_cut_ || !slabs_.holds(last, until);
    for (int slab = nodes_.back().slab; slab != last; slab = nodes_.back().slab) {
      spots_.push_back(slabs_.exit_of(slab < last ? slab : slab - 1, edge));
      nodes_.push_back({none, nodes_.back().edge, slab < last ? slab + 1 : slab - 1});
    }
  }

  Slabs slabs_;
  bool touches_cut_ = false;
  std::vector<int> ring_starts_;
  int outer_count_;
  std::vector<int> node_starts_{0};
  std::vector<Node> nodes_;
  std::vector<Spot> spots_;
};

}  // namespace wvguard::detail
