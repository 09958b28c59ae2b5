// Candidates anywhere on the walls. For finitely many witnesses, finitely many places are as good as all.
#pragma once

#include <wvguard/detail/guarding/task.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/detail/visibility/sights.hpp>

#include <algorithm>
#include <tuple>
#include <vector>

namespace wvguard::detail {

struct WallPoint {
  int wall;
  Rational share;
  bool operator<(const WallPoint& other) const {
    return std::tie(wall, share) < std::tie(other.wall, other.share);
  }
  bool operator==(const WallPoint& other) const { return wall == other.wall && share == other.share; }
};

/// One point in each stretch of wall from which a maximal set of the witnesses is seen. They must be real.
inline std::vector<WallPoint> best_wall_points(const Mesh& mesh, const std::vector<Witness>& witnesses,
                                               const Workers& workers) {
  using Event = std::pair<WallPoint, bool>;  // true where a seen stretch ends
  auto events = workers.collect<Event>(count_of(witnesses), 64, [&](int begin, int end, auto& out) {
    Expansion expansion(mesh);
    for (int i = begin; i < end; ++i) {
      std::vector<Sight> sights;
      SightRecorder recorder(sights);
      look_from(witnesses[i], expansion, recorder);
      for (const Sight& sight : sights) {
        // A stretch that reaches an end of its wall needs no event there: the vertex is a candidate.
        const auto [first, last] = seen_shares(mesh, witnesses[i].at, sight);
        if (first > 0) out.push_back({{sight.wall, first}, false});
        if (last < 1) out.push_back({{sight.wall, last}, true});
      }
    }
  });
  std::sort(events.begin(), events.end());
  std::vector<WallPoint> points;
  for (int i = 1; i < count_of(events); ++i) {
    const auto& [start, start_ends] = events[i - 1];
    const auto& [end, end_ends] = events[i];
    if (start.wall == end.wall && !start_ends && end_ends) {
      points.push_back({start.wall, plain_number_between(start.share, end.share)});
    }
  }
  return points;
}

/// Where the windows of the convex corners end. An optimum may need exactly such a point, which witnesses
/// only ever approach. Stops early if the views are large.
inline std::vector<WallPoint> window_ends(const Mesh& mesh) {
  constexpr std::size_t most_sights = 100'000;
  std::vector<WallPoint> points;
  Expansion expansion(mesh);
  std::size_t sights = 0;
  for (int v = 0; v < mesh.vertex_count() && sights < most_sights; ++v) {
    if (mesh.is_steiner(v)) continue;
    for (const Sight& sight : sights_from(place_at_vertex(mesh, v), expansion)) {
      ++sights;
      const auto [first, last] = seen_shares(mesh, mesh.spot(v), sight);
      if (first > 0) points.push_back({sight.wall, first});
      if (last < 1) points.push_back({sight.wall, last});
    }
  }
  return points;
}

class WallCandidates final : public Candidates {
 public:
  /// No guard stands inside `base_edge`, which may be none.
  WallCandidates(const Mesh& mesh, const Task& task, int base_edge, std::vector<WallPoint> points)
      : mesh_(mesh), task_(task), base_edge_(base_edge), first_on_wall_(mesh.half_edge_count() + 1, 0) {
    sort_unique(points);
    for (const WallPoint& point : points) {
      if (!is_open(point.wall)) continue;
      places_.push_back(place_along(mesh, point.wall, point.share));
      ++first_on_wall_[point.wall + 1];
    }
    std::partial_sum(first_on_wall_.begin(), first_on_wall_.end(), first_on_wall_.begin());
  }

  int size() const override { return mesh_.vertex_count() + count_of(places_); }

  Place place(int column) const override {
    return column < mesh_.vertex_count() ? place_at_vertex(mesh_, column)
                                         : places_[column - mesh_.vertex_count()];
  }

  void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const override {
    fill_row(witness, eye_of(mesh_, witness), expansion, row);
  }

  /// Also counts the ends of each seen stretch. Such rows bound guards that may stand anywhere.
  void find_seers_in_closure(const Witness& real, Expansion& expansion, std::vector<int>& row) const {
    fill_row(real, PlainEye(real.at), expansion, row);
  }

 private:
  bool is_open(int wall) const {
    return needs_guarding(mesh_, task_, wall) && mesh_.edge_of(wall) != base_edge_;
  }

  bool is_allowed(int vertex) const {
    return mesh_.is_steiner(vertex) ? is_open(mesh_.wall_from(vertex))
                                    : mesh_.number(vertex) < task_.first_sky_vertex;
  }

  template <class Eye>
  void fill_row(const Witness& witness, const Eye& eye, Expansion& expansion, std::vector<int>& row) const {
    std::vector<Sight> sights;
    SightRecorder recorder(sights);
    look_from(witness, expansion, recorder);
    row.clear();
    for (const Sight& sight : sights) {
      const auto before = [&](const Spot& spot) { return eye.turn(mesh_.spot(sight.right), spot) < 0; };
      const auto after = [&](const Spot& spot) { return eye.turn(mesh_.spot(sight.left), spot) > 0; };
      for (const int end : {mesh_.origin(sight.wall), mesh_.target(sight.wall)}) {
        if (is_allowed(end) && !before(mesh_.spot(end)) && !after(mesh_.spot(end))) row.push_back(end);
      }
      const auto last = places_.begin() + first_on_wall_[sight.wall + 1];
      auto seen = std::partition_point(places_.begin() + first_on_wall_[sight.wall], last,
                                       [&](const Place& place) { return before(place.spot); });
      for (; seen != last && !after(seen->spot); ++seen) {
        row.push_back(mesh_.vertex_count() + static_cast<int>(seen - places_.begin()));
      }
    }
    sort_unique(row);
  }

  const Mesh& mesh_;
  Task task_;
  int base_edge_;
  std::vector<Place> places_;  // by wall, then along it
  std::vector<int> first_on_wall_;
};

}  // namespace wvguard::detail
