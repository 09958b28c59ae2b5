// The rings of a polygon, made ready for meshing: no repeats, the interior on the left, long edges divided.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/geometry/predicates.hpp>
#include <wvguard/support/lists.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace wvguard::detail {

/// A point of a ring, and the edge that leads on from it. Numbers are the caller's.
struct Node {
  int vertex = none;  // none for a Steiner point
  int edge = none;
};

class Outline {
 public:
  /// `ring_starts` has the number of each ring's first vertex, then the number of all vertices.
  Outline(const std::vector<Spot>& input, const std::vector<int>& ring_starts) : ring_starts_(ring_starts) {
    const double piece = piece_length(input);
    for (int ring = 0; ring + 1 < count_of(ring_starts); ++ring) {
      const std::vector<Node> corners = oriented_corners(input, ring);
      for (int i = 0; i < count_of(corners); ++i) {
        add_edge(corners[i], input[corners[i].vertex], input[corners[(i + 1) % corners.size()].vertex], piece);
      }
      node_starts_.push_back(size());
    }
  }

  int size() const { return count_of(nodes_); }
  int ring_count() const { return count_of(node_starts_) - 1; }
  const Node& node(int i) const { return nodes_[i]; }
  const Spot& spot(int i) const { return spots_[i]; }
  int ring_of(int i) const { return interval_of(node_starts_, i); }
  int next(int i) const {
    const int ring = ring_of(i);
    return i + 1 == node_starts_[ring + 1] ? node_starts_[ring] : i + 1;
  }
  Line segment(int i) const { return {&spots_[i], &spots_[next(i)]}; }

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
    for (int i = ring_starts_[ring]; i < ring_starts_[ring + 1]; ++i) {
      if (corners.empty() || !coincide(input[i - 1], input[i])) corners.push_back({i, i});
      corners.back().edge = i;
    }
    if (corners.size() > 1 && coincide(input[corners.back().vertex], input[corners.front().vertex])) {
      corners.pop_back();
    }
    const int count = count_of(corners);
    if (count < 3) throw TooFewVertices(ring, count);
    const auto at = [&](int i) -> const Spot& { return input[corners[i % count].vertex]; };
    int lowest = 0;
    bool flat = true;
    for (int i = 1; i < count; ++i) {
      if (compare_xy(at(i), at(lowest)) < 0) lowest = i;
      flat = flat && orientation(at(0), at(1), at(i)) == 0;
    }
    if (flat) throw ZeroArea(ring);
    if ((orientation(at(lowest + count - 1), at(lowest), at(lowest + 1)) > 0) != (ring == 0)) {
      std::reverse(corners.begin(), corners.end());
      const int closing_edge = corners.front().edge;
      for (int i = 0; i + 1 < count; ++i) corners[i].edge = corners[i + 1].edge;
      corners.back().edge = closing_edge;
    }
    return corners;
  }

  void add_edge(const Node& corner, const Spot& from, const Spot& to, double piece) {
    nodes_.push_back(corner);
    spots_.push_back(from);
    const int bits = std::ilogb(std::max(1.0, rough_length(from, to) / piece));
    for (int step = 1; step < (1 << bits); ++step) {
      nodes_.push_back({none, corner.edge});
      spots_.push_back(spot_between(from, to, step, bits));
    }
  }

  std::vector<int> ring_starts_;
  std::vector<int> node_starts_{0};
  std::vector<Node> nodes_;
  std::vector<Spot> spots_;
};

}  // namespace wvguard::detail
