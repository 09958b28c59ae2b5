// A validated polygon: its mesh, and the way back to the caller's numbers and coordinates.
#pragma once

#include <wvguard/errors.hpp>
#include <wvguard/geometry/frame.hpp>
#include <wvguard/geometry/locator.hpp>
#include <wvguard/geometry/meshing.hpp>

#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Rings as the caller gave them, less their closing points.
class InputRings {
 public:
  template <class Iterator>
  void add(Iterator first, Iterator last) {
    if (points_.empty()) points_.reserve(std::distance(first, last));
    for (; first != last; ++first) {
      points_.push_back(to_input_point(*first));
      if (!is_finite(points_.back())) throw NonFiniteCoordinate(points_.size() - 1);
    }
    const int start = starts_.back();
    if (count_of(points_) > start + 1 && exact(points_[start]) == exact(points_.back())) points_.pop_back();
    if (count_of(points_) == start) throw TooFewVertices(starts_.size() - 1, 0);
    starts_.push_back(count_of(points_));
  }

  const std::vector<InputPoint>& points() const { return points_; }
  /// The number of each ring's first vertex, then the number of all vertices.
  const std::vector<int>& starts() const { return starts_; }
  /// The vertex at which an edge ends.
  int next(int vertex) const {
    const auto ring_end = std::upper_bound(starts_.begin(), starts_.end(), vertex);
    return vertex + 1 < *ring_end ? vertex + 1 : ring_end[-1];
  }

 private:
  std::vector<InputPoint> points_;
  std::vector<int> starts_{0};
};

class Domain {
 public:
  Domain(InputRings input, const Workers& workers, int slab_size = Slabs::default_size)
      : input_(std::move(input)),
        frame_(input_.points()),
        mesh_(triangulate(workers, slab_size)),
        locator_(mesh_, workers) {}

  const Mesh& mesh() const { return mesh_; }
  const Frame& frame() const { return frame_; }
  const Locator& locator() const { return locator_; }
  const InputRings& input() const { return input_; }
  int size() const { return count_of(input_.points()); }
  bool has_obstacles() const { return input_.starts().size() > 2; }

  void require_vertex(std::size_t number) const {
    if (number < vertices_.size()) return;
    throw BadPosition("there is no vertex " + std::to_string(number) + ": they run from 0 to " +
                      std::to_string(size() - 1));
  }

  Place place_of(std::size_t number) const {
    require_vertex(number);
    return place_at_vertex(mesh_, vertices_[number]);
  }

  Place place_of(const InputPoint& point) const {
    if (!is_finite(point)) throw BadPosition("a point has a coordinate that is not finite");
    if (const auto spot = frame_.to_spot(point)) {
      if (const auto place = locator_.locate(mesh_, *spot)) return *place;
    }
    throw BadPosition("the point " + describe(exact(point)) + " lies outside the polygon");
  }

  /// The caller's number for the vertex at a place, or none.
  int number_at(const Place& place) const { return place.vertex == none ? none : mesh_.number(place.vertex); }

 private:
  Mesh triangulate(const Workers& workers, int slab_size) {
    std::vector<Spot> spots(input_.points().size());
    workers.for_chunks(size(), 16384, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) spots[i] = *frame_.to_spot(input_.points()[i]);
    });
    MeshedRings meshed = mesh_rings(spots, input_.starts(), workers, slab_size);
    vertices_ = std::move(meshed.vertices);
    // What is left repeats its predecessor or, at the end of a ring, the ring's first point.
    for (int ring = 0; ring + 1 < count_of(input_.starts()); ++ring) {
      const int first = input_.starts()[ring];
      for (int i = first; i < input_.starts()[ring + 1]; ++i) {
        if (vertices_[i] == none) vertices_[i] = vertices_[coincide(spots[i], spots[i - 1]) ? i - 1 : first];
      }
    }
    return std::move(meshed.mesh);
  }

  InputRings input_;
  Frame frame_;
  std::vector<int> vertices_;  // the mesh vertex for each of the caller's numbers
  Mesh mesh_;
  Locator locator_;
};

}  // namespace wvguard::detail
