// What a run returns. K is always an exact kernel.
#pragma once

#include <wvguard/options.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

/// Which guarantee applies.
enum class Kind { edge, chord, terrain, general };

template <class K>
struct Base {
  /// It is empty for a chord.
  std::optional<std::size_t> edge;
  /// An edge has the interior on its left.
  typename K::Point_2 source, target;
};

template <class K>
struct Guard {
  /// It is empty unless the guard stands on a vertex.
  std::optional<std::size_t> vertex;
  typename K::Point_2 point;
  Stage stage;
};

template <class K>
struct Result {
  /// They have been verified exactly. Those on vertices come first, in order of vertex number.
  std::vector<Guard<K>> guards;
  /// It is proven that no fewer guards can do the same job.
  std::size_t lower_bound = 0;
  /// Whether the number of guards meets the bound.
  bool optimal = false;
  /// Whether the run ended before it had done all that the options asked.
  bool stopped_early = false;
  Kind kind = Kind::general;
  std::optional<Base<K>> base;
  /// Points that need `lower_bound` guards among themselves. They are listed only if Options::keep_witnesses
  /// is set.
  std::vector<typename K::Point_2> witnesses;
};

/// Returns the factor by which the guards of such a run exceed its lower bound at most, unless it stops
/// early. Returns nothing if no ratio is promised. `walls_only` is for guard_boundary().
inline std::optional<double> promised_ratio(Kind kind, const Options& options, bool walls_only = false) {
  if (options.swap_size || options.placement == Placement::point) return std::nullopt;
  if (walls_only || kind == Kind::terrain) return 1 + options.epsilon;
  if (kind == Kind::general) return std::nullopt;
  return kind == Kind::edge ? 2 + options.epsilon : 3 * (1 + options.epsilon / 2);
}

inline const char* to_string(Kind kind) {
  if (kind == Kind::edge || kind == Kind::chord) return kind == Kind::edge ? "edge" : "chord";
  return kind == Kind::terrain ? "terrain" : "general";
}

inline const char* to_string(Stage stage) {
  if (stage == Stage::boundary) return "boundary";
  return stage == Stage::triangles ? "triangles" : "improve";
}

}  // namespace wvguard
