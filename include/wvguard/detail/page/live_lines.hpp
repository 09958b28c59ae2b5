// The targets without area as the page's script gets them: walls, the ground, lines and points.
//
// Segments that follow each other are joined into lines. All points of all lines are numbered in one row, and
// a position is such a number with a fraction: 7.25 is a quarter of the way from point 7 to point 8. What a
// camera sees is then a short list of positions.
#pragma once

#include <wvguard/detail/cameras/duty.hpp>
#include <wvguard/detail/page/page_grid.hpp>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

namespace wvguard::detail {

class LiveLines {
 public:
  LiveLines(const std::vector<TargetSegment>& segments, const Panel& panel, const PageGrid& grid)
      : numbers_(segments.size(), none) {
    using End = std::tuple<double, double, int, double>;
    std::multimap<End, int> by_start;
    for (int s = 0; s < count_of(segments); ++s)
      by_start.emplace(
          End(segments[s].from.x(), segments[s].from.y(), segments[s].times, segments[s].density), s);
    int point_count = 0;
    // The leftmost start comes first, so that the ground of a terrain becomes one line.
    while (!by_start.empty()) {
      const TargetSegment& first = segments[by_start.begin()->second];
      std::vector<RoundedPoint> line{first.from};
      for (auto next = by_start.begin(); next != by_start.end();) {
        const TargetSegment& segment = segments[next->second];
        numbers_[next->second] = point_count++;
        line.push_back(segment.to);
        by_start.erase(next);
        next = by_start.find(End(segment.to.x(), segment.to.y(), segment.times, segment.density));
      }
      ++point_count;
      const std::vector<Planar> points = grid.points(panel.scaled_roughly(line));
      for (std::size_t i = 1; i < points.size(); ++i)
        longest_ = std::max(longest_, std::abs(points[i] - points[i - 1]));
      lines_.push_back({{"times", first.times}, {"density", first.density}, {"points", packed(points)}});
    }
  }

  const Json& json() const { return lines_; }

  /// Returns into how many steps a segment must be divided, so that none is longer than the tolerance.
  double steps_for(double tolerance) const { return std::ceil(longest_ / tolerance); }

  /// Returns where the stretches start and end, each as the number of steps from the position before. With
  /// 100 steps in a segment, the stretches from 7.25 to 8 and from 9 to 9.5 give 725, 75, 100, 50. Stretches
  /// that touch are joined.
  Json json_of(const std::vector<SeenStretch>& stretches, double steps_in_segment) const {
    std::vector<std::pair<long, long>> spans;
    spans.reserve(stretches.size());
    for (const auto& [segment, from, to] : stretches)
      spans.emplace_back(std::lround(steps_in_segment * (numbers_[segment] + from)),
                         std::lround(steps_in_segment * (numbers_[segment] + to)));
    std::sort(spans.begin(), spans.end());
    Json steps = Json::array();
    long last = 0;
    for (std::size_t i = 0; i < spans.size();) {
      auto [start, end] = spans[i];
      for (; i < spans.size() && spans[i].first <= std::max(start, end); ++i)
        end = std::max(end, spans[i].second);
      if (end <= start) continue;
      steps.push_back(start - std::exchange(last, end));
      steps.push_back(end - start);
    }
    return steps;
  }

 private:
  std::vector<int> numbers_;  // Each segment has the number of its first point.
  double longest_ = 1;
  Json lines_ = Json::array();
};

}  // namespace wvguard::detail
