// Finds a chord from which a simple polygon is weakly visible, or shows that there is none.
//
// No blind arc may hold both ends of such a chord. Slide the chord sideways: it stays a base until an end
// reaches a vertex or the end of an arc, or until it brushes a reflex vertex. So it is enough to look from
// those points. That takes O(n) views, and none at all if every two points share a blind arc.
#pragma once

#include <wvguard/detail/support/stop.hpp>
#include <wvguard/detail/visibility/arc_piercing.hpp>
#include <wvguard/detail/visibility/blind_arcs.hpp>
#include <wvguard/detail/visibility/sights.hpp>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace wvguard::detail {

using ChordEnds = std::pair<Place, Place>;

/// Returns the wall at which the open segment between two boundary points leaves the interior, or `none` if
/// it is a chord.
inline int chord_obstruction(const Mesh& mesh, const Place& from, const Place& to) {
  const auto wall_at = [&](int vertex, int wall) { return vertex != none ? mesh.wall_from(vertex) : wall; };
  const auto touch = Ray(mesh, from, {&from.spot, &to.spot}).advance();
  if (!touch) return wall_at(from.vertex, from.half_edge);
  if (touch->along_wall) {
    const int ahead = wall_at(from.vertex, from.half_edge);
    return mesh.target(ahead) == touch->vertex ? ahead : mesh.wall_from(touch->vertex);
  }
  const bool arrives = touch->vertex == to.vertex && touch->wall == to.half_edge;
  return arrives ? none : wall_at(touch->vertex, touch->wall);
}

class ChordSearch {
 public:
  static std::optional<ChordEnds> find(const Mesh& mesh, const std::vector<BlindArc>& arcs, Stop& stop) {
    // Arcs widened to whole walls rule out most polygons, and most walls, without exact arithmetic.
    std::vector<ArcPiercing<int>::Interval> widened;
    for (const BlindArc& arc : arcs) {
      const int start = arc.end - arc.end % 2;
      const int end = arc.start + arc.start % 2;
      if (start != end % (2 * mesh.vertex_count())) widened.emplace_back(start, end);
    }
    const ArcPiercing<int> coarse(std::move(widened), 2 * mesh.vertex_count());
    if (!coarse.has_pair()) return std::nullopt;
    std::vector<Interval> exact_arcs = complements(mesh, arcs, stop);
    if (stop.requested()) return std::nullopt;
    return ChordSearch(mesh, std::move(exact_arcs), coarse).run(stop);
  }

 private:
  using Interval = ArcPiercing<Rational>::Interval;

  ChordSearch(const Mesh& mesh, std::vector<Interval> arcs, const ArcPiercing<int>& coarse)
      : mesh_(mesh), coarse_(coarse), piercing_(std::move(arcs), mesh.vertex_count()), expansion_(mesh) {}

  static std::vector<Interval> complements(const Mesh& mesh, const std::vector<BlindArc>& arcs, Stop& stop) {
    std::vector<Interval> result;
    result.reserve(arcs.size());
    for (const BlindArc& arc : arcs) {
      if (result.size() % 4096 == 4095 && stop.requested()) break;
      result.emplace_back(station_of(mesh, arc, arc.end), station_of(mesh, arc, arc.start));
    }
    return result;
  }

  std::optional<ChordEnds> run(Stop& stop) {
    if (stop.requested() || !piercing_.has_pair()) return std::nullopt;
    std::optional<ChordEnds> chord;
    for (int v = 0; v < mesh_.vertex_count() && !chord && !stop.requested(); ++v) chord = ending_at(v);
    for (const Rational& station : piercing_.breaks()) {
      if (!chord && !is_whole(station) && !stop.requested()) chord = ending_at(station);
    }
    for (int v = 0; v < mesh_.vertex_count() && !chord && !stop.requested(); ++v) {
      if (mesh_.turn_at(v) < 0) chord = brushing(v);
    }
    return chord;
  }

  /// Returns the stretches of boundary that a place sees, and that may hold an end of the chord.
  std::vector<Interval> useful_stretches(const Place& eye) {
    std::vector<Interval> stretches;
    for (const Sight& sight : sights_from(eye, expansion_)) {
      const int start = mesh_.origin(sight.wall);
      const auto useful = [&](int slot) {
        return coarse_.partners(slot % (2 * mesh_.vertex_count())).has_value();
      };
      if (!useful(2 * start) && !useful(2 * start + 1) && !useful(2 * start + 2)) continue;
      const auto [first, last] = seen_shares(mesh_, eye.spot, sight);
      stretches.emplace_back(start + first, start + last);
    }
    return stretches;
  }

  std::vector<Interval> clipped(const std::vector<Interval>& stretches, const Interval& range) const {
    std::vector<Interval> parts;
    for (const int lap : {0, mesh_.vertex_count()}) {
      const Rational low = range.first - lap;
      const Rational high = range.second - lap;
      for (const auto& [first, last] : stretches) {
        if (low <= last && first <= high) parts.emplace_back(std::max(first, low), std::min(last, high));
      }
    }
    return parts;
  }

  std::optional<ChordEnds> chord_between(const Rational& first, const Rational& second) const {
    ChordEnds ends{place_at_station(mesh_, first), place_at_station(mesh_, second)};
    if (chord_obstruction(mesh_, ends.first, ends.second) != none) return std::nullopt;
    return ends;
  }

  std::optional<ChordEnds> ending_at(const Rational& station) {
    const auto partners = piercing_.partners(station);
    if (!partners) return std::nullopt;
    for (const auto& [low, high] : clipped(useful_stretches(place_at_station(mesh_, station)), *partners)) {
      for (const Rational& end : {low, high, plain_number_between(low, high)}) {
        if (auto chord = chord_between(station, end)) return chord;
      }
    }
    return std::nullopt;
  }

  std::optional<ChordEnds> brushing(int pivot) {
    const std::vector<Interval> stretches = useful_stretches(place_at_vertex(mesh_, pivot));
    const std::vector<Rational>& breaks = piercing_.breaks();
    for (const auto& [first, last] : stretches) {
      auto next_break = std::upper_bound(breaks.begin(), breaks.end(), first);
      for (Rational low = first; low < last;) {
        const Rational high = next_break != breaks.end() && *next_break < last ? *next_break++ : last;
        if (const auto partners = piercing_.partners((low + high) / 2)) {
          for (const Interval& opposite : clipped(stretches, *partners)) {
            if (auto chord = brushing(mesh_.spot(pivot), {low, high}, opposite)) return chord;
          }
        }
        low = high;
      }
    }
    return std::nullopt;
  }

  /// Returns a chord between two stretches that the pivot sees in opposite directions.
  std::optional<ChordEnds> brushing(const Spot& pivot, const Interval& here, const Interval& there) const {
    const Spot here_first = place_at_station(mesh_, here.first).spot;
    const Spot here_last = place_at_station(mesh_, here.second).spot;
    const Spot there_first = place_at_station(mesh_, there.first).spot;
    const Spot there_last = place_at_station(mesh_, there.second).spot;
    if (there.first == there.second || orientation(pivot, here_first, there_last) >= 0 ||
        orientation(pivot, here_last, there_first) <= 0) {
      return std::nullopt;
    }
    const auto project = [&](const Spot& spot, const Line& onto, const Interval& range) {
      return range.first + (range.second - range.first) * crossing_share(onto, {&spot, &pivot});
    };
    const Line far{&there_first, &there_last};
    const Rational low =
        orientation(pivot, here_first, there_first) > 0 ? project(here_first, far, there) : there.first;
    const Rational high =
        orientation(pivot, here_last, there_last) < 0 ? project(here_last, far, there) : there.second;
    const Rational end = plain_number_between(low, high);
    const Rational start = project(place_at_station(mesh_, end).spot, {&here_first, &here_last}, here);
    // That segment touches only the pivot, so a small enough step to one side frees it.
    constexpr int most_halvings = 1 << 20U;
    Rational step = (high - low) / 4;
    for (int halvings = 0; halvings < most_halvings; ++halvings, step /= 2) {
      if (auto chord = chord_between(start, end - step)) return chord;
      if (auto chord = chord_between(start, end + step)) return chord;
    }
    throw std::logic_error("wvguard: no step frees a chord from the vertex that it brushes");
  }

  const Mesh& mesh_;
  const ArcPiercing<int>& coarse_;
  ArcPiercing<Rational> piercing_;
  Expansion expansion_;
};

}  // namespace wvguard::detail
