// A validated polygon: its mesh, and the way back to the caller's numbers and coordinates.
#pragma once

#include <wvguard/detail/geometry/frame.hpp>
#include <wvguard/detail/geometry/input_rings.hpp>
#include <wvguard/detail/geometry/locator.hpp>
#include <wvguard/detail/geometry/meshing.hpp>
#include <wvguard/errors.hpp>
#include <wvguard/position.hpp>

#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// The mesh vertices as doubles, in the caller's coordinates.
struct RoundedVertices {
  RoughFrame frame;
  std::vector<RoundedPoint> points;
};

class Domain : public Numbering {
 public:
  Domain(InputRings input, const Workers& workers, int slab_size = Slabs::default_size)
      : Numbering(std::move(input)),
        frame_(nonempty(input_).points()),
        mesh_(triangulate(workers, slab_size)),
        locator_(mesh_, workers) {}

  /// Only the rings of `floor` bound this domain. The other points of the input keep their numbers.
  Domain(InputRings input, const FloorRings& floor, const Workers& workers)
      : Numbering(std::move(input)),
        frame_(points_of(floor)),
        mesh_(triangulate(floor, workers)),
        locator_(mesh_, workers) {}

  /// Makes a copy whose axes are stretched, so that lengths and angles are measured in other units.
  Domain(const Domain& other, const Vector& stretch)
      : Numbering(other.input_, other.successors_),
        frame_(other.corners(), stretch),
        vertices_(other.vertices_),
        ring_count_(other.ring_count_),
        mesh_(other.mesh_.with_spots([&](const Spot& spot) {
          return spot_at(frame_.to_working(other.frame_.to_input(exact(spot))));
        })),
        locator_(mesh_, Workers()) {}

  const Mesh& mesh() const { return mesh_; }
  const Frame& frame() const { return frame_; }
  const Locator& locator() const { return locator_; }
  /// A floor that falls into several parts counts as having obstacles too.
  bool has_obstacles() const { return ring_count_ > 1; }

  Place place_of(const Position& position) const {
    const auto& vertex = Access::vertex(position);
    return vertex ? place_of_vertex(*vertex) : place_of(Access::point(position));
  }

  std::vector<Place> places_of(const std::vector<Position>& positions) const {
    std::vector<Place> places;
    places.reserve(positions.size());
    for (const Position& position : positions) places.push_back(place_of(position));
    return places;
  }

  Place place_of_vertex(std::size_t number) const {
    require_vertex(number);
    if (vertices_[number] == none) return place_of(input_.points()[number]);
    return place_at_vertex(mesh_, vertices_[number]);
  }

  /// Returns nothing if the point lies outside the polygon.
  std::optional<Place> locate(const InputPoint& point) const {
    if (!is_finite(point)) throw BadPosition("a point has a coordinate that is not finite");
    const auto spot = frame_.to_spot(point);
    return spot ? locator_.locate(mesh_, *spot) : std::nullopt;
  }

  Place place_of(const InputPoint& point) const {
    if (auto place = locate(point)) return std::move(*place);
    throw BadPosition("the point " + describe(exact(point)) + " lies outside the polygon");
  }

  /// Returns false for a vertex that make_floor() has left out of the floor's rings.
  bool is_corner(std::size_t number) const { return vertices_[number] != none; }
  /// The edge must bound the floor.
  Line line_of(int edge) const { return {&mesh_.spot(vertices_[edge]), &mesh_.spot(vertices_[next(edge)])}; }

  /// Returns all the caller's numbers at these mesh vertices. A point that the input repeats has several.
  std::vector<int> numbers_of(std::vector<int> vertices) const {
    const auto& repeats = repeats_.get([&] {
      std::vector<std::pair<int, int>> found;
      for (int number = 0; number < size(); ++number) {
        if (is_corner(number) && mesh_.number(vertices_[number]) != number)
          found.emplace_back(vertices_[number], number);
      }
      std::sort(found.begin(), found.end());
      return found;
    });
    for (int i = count_of(vertices) - 1; i >= 0; --i) {
      const int vertex = std::exchange(vertices[i], mesh_.number(vertices[i]));
      for (auto repeat = std::lower_bound(repeats.begin(), repeats.end(), std::pair(vertex, 0));
           repeat != repeats.end() && repeat->first == vertex; ++repeat)
        vertices.push_back(repeat->second);
    }
    return vertices;
  }

  const RoundedVertices& rounded() const {
    return rounded_.get([&] {
      RoundedVertices all{RoughFrame(frame_), {}};
      all.points.reserve(mesh_.vertex_count());
      for (int v = 0; v < mesh_.vertex_count(); ++v) {
        const Spot& spot = mesh_.spot(v);
        all.points.push_back(
            mesh_.is_steiner(v) ? all.frame.to_input(static_cast<double>(spot.x), static_cast<double>(spot.y))
                                : detail::rounded(input_.points()[mesh_.number(v)]));
      }
      return all;
    });
  }

  /// Higher layers keep these results here, so that no query computes them twice.
  Once blind_arcs, base, rational_points, sorted_corners;

  /// Returns the caller's number for the vertex at a place, or `none`.
  int number_at(const Place& place) const { return place.vertex == none ? none : mesh_.number(place.vertex); }

  /// These return a point in the caller's coordinates.
  RationalPoint to_input(const Spot& spot) const { return frame_.to_input(exact(spot)); }
  InputPoint input_point_at(const Place& place) const {
    return number_at(place) == none ? InputPoint{0, 0, to_input(place.spot)}
                                    : input_.points()[number_at(place)];
  }

 private:
  static const InputRings& nonempty(const InputRings& input) {
    const std::vector<int>& starts = input.starts();
    const auto empty = std::adjacent_find(starts.begin(), starts.end());
    if (empty != starts.end()) throw TooFewVertices(empty - starts.begin(), 0);
    return input;
  }

  std::vector<InputPoint> corners() const {
    std::vector<InputPoint> points;
    for (int number = 0; number < size(); ++number) {
      if (vertices_[number] != none) points.push_back(input_.points()[number]);
    }
    return points;
  }

  std::vector<InputPoint> points_of(const FloorRings& floor) const {
    std::vector<int> numbers(floor.rings.items().begin(), floor.rings.items().end());
    std::sort(numbers.begin(), numbers.end());
    std::vector<InputPoint> points(numbers.size());
    for (int i = 0; i < count_of(numbers); ++i) points[i] = input_.points()[numbers[i]];
    return points;
  }

  Mesh triangulate(const FloorRings& floor, const Workers& workers) {
    ring_count_ = floor.rings.size();
    successors_.assign(size(), none);
    RingLayout layout{{0}, floor.outer_count};
    std::vector<Spot> spots;
    for (int r = 0; r < ring_count_; ++r) {
      const Span<int> ring = floor.rings[r];
      for (int i = 0; i < ring.size(); ++i) {
        successors_[ring[i]] = ring[(i + 1) % ring.size()];
        spots.push_back(*frame_.to_spot(input_.points()[ring[i]]));
      }
      layout.starts.push_back(count_of(spots));
    }
    MeshedRings meshed = mesh_rings(spots, layout, workers, Slabs::default_size);
    meshed.mesh.renumber(floor.rings.items(), meshed.vertices);
    vertices_.assign(size(), none);
    for (int i = 0; i < count_of(spots); ++i) vertices_[floor.rings.items()[i]] = meshed.vertices[i];
    return std::move(meshed.mesh);
  }

  /// Gives an error the place of its fault, in the caller's coordinates.
  MeshedRings mesh_or_locate_fault(const std::vector<Spot>& spots, const Workers& workers,
                                   int slab_size) const {
    const auto vertex = [&](std::size_t number) { return exact(input_.points()[number]); };
    try {
      return mesh_rings(spots, {input_.starts()}, workers, slab_size);
    } catch (EdgesIntersect& error) {
      error.add_place(
          input_.meeting_of(static_cast<int>(error.first_edge), static_cast<int>(error.second_edge)));
      throw;
    } catch (MisplacedObstacle& error) {
      error.add_place(vertex(error.edge));
      throw;
    } catch (TooFewVertices& error) {
      error.add_place(vertex(input_.starts()[error.ring]));
      throw;
    } catch (ZeroArea& error) {
      error.add_place(vertex(input_.starts()[error.ring]));
      throw;
    }
  }

  Mesh triangulate(const Workers& workers, int slab_size) {
    ring_count_ = count_of(input_.starts()) - 1;
    std::vector<Spot> spots(input_.points().size());
    workers.for_chunks(size(), 16384, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) spots[i] = *frame_.to_spot(input_.points()[i]);
    });
    MeshedRings meshed = mesh_or_locate_fault(spots, workers, slab_size);
    vertices_ = std::move(meshed.vertices);
    // A point that has no vertex yet repeats its predecessor or, at the end of a ring, the ring's first
    // point.
    for (int ring = 0; ring + 1 < count_of(input_.starts()); ++ring) {
      const int first = input_.starts()[ring];
      for (int i = first; i < input_.starts()[ring + 1]; ++i) {
        if (vertices_[i] == none) vertices_[i] = vertices_[coincide(spots[i], spots[i - 1]) ? i - 1 : first];
      }
    }
    return std::move(meshed.mesh);
  }

  Frame frame_;
  std::vector<int> vertices_;  // This has the mesh vertex for each of the caller's numbers.
  int ring_count_ = 0;
  Mesh mesh_;
  Locator locator_;
  Once repeats_, rounded_;
};

}  // namespace wvguard::detail
