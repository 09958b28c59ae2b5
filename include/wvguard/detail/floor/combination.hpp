// Subtracts obstacles and walls from outlines. It lays all their edges over each other, and counts how often
// each kind winds round each triangle.
#pragma once

#include <wvguard/detail/floor/overlay.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

using Sources = std::vector<const Stroke*>;

struct StrokeSets {
  Strokes outlines, obstacles, bodies, lines;
};
struct Combination {
  Strokes strokes;
  std::vector<int> ends;  // The strokes of each of the four sets end here.
  Overlay overlay;
  std::vector<char> outlined, inside;
  Sources sources;
};

template <class Values, class Holds>
std::vector<char> flags_where(const Values& values, const Holds& holds) {
  std::vector<char> flags(values.size());
  std::transform(values.begin(), values.end(), flags.begin(), holds);
  return flags;
}

/// Returns, for each half-edge on the border with the inside on its left, the first stroke that runs along
/// it.
inline Sources sources_of(const Overlay& overlay, const Strokes& strokes, const std::vector<char>& inside) {
  Sources sources(overlay.half_edges.size(), nullptr);
  for (int s = count_of(strokes) - 1; s >= 0; --s) {
    for (const int h : overlay.paths[s]) {
      const bool on_left = inside[Overlay::left_of(h)] != 0;
      if (on_left != (inside[overlay.right_of(h)] != 0)) sources[on_left ? h : overlay.twin(h)] = &strokes[s];
    }
  }
  return sources;
}

inline Strokes border_of(const Overlay& overlay, const Sources& sources) {
  Strokes border;
  for (int h = 0; h < count_of(sources); ++h) {
    if (const Stroke* source = sources[h])
      border.push_back(
          {overlay.points[overlay.origin(h)], overlay.points[overlay.target(h)], source->ring, source->edge});
  }
  return border;
}

inline std::vector<char> enclosed_by_strokes(const Overlay& overlay) {
  std::vector<char> blocked(overlay.half_edges.size(), 0);
  for (const int h : overlay.paths.items()) blocked[h] = blocked[overlay.twin(h)] = 1;
  return flags_where(overlay.flood([&](int h) { return blocked[h] == 0; }),
                     [](char reached) { return reached == 0; });
}

inline Combination combine(const StrokeSets& sets) {
  Combination result;
  std::vector<int>& ends = result.ends;
  for (const Strokes* set : {&sets.outlines, &sets.obstacles, &sets.bodies, &sets.lines}) {
    append(result.strokes, *set);
    ends.push_back(count_of(result.strokes));
  }
  if (result.strokes.empty()) return result;
  const Overlay& overlay = result.overlay = Overlayer::overlay(result.strokes);
  result.outlined = sets.outlines.empty()
                        ? enclosed_by_strokes(overlay)
                        : flags_where(overlay.windings(0, ends[0]), [](int turns) { return turns > 0; });
  result.inside = flags_where(overlay.windings(ends[0], ends[2]), [](int turns) { return turns == 0; });
  for (int t = 0; t < overlay.triangle_count(); ++t)
    result.inside[t] = std::min(result.inside[t], result.outlined[t]);
  result.sources = sources_of(overlay, result.strokes, result.inside);
  return result;
}

}  // namespace wvguard::detail
