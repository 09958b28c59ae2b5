// What a caller can ask of a run.
#pragma once

#include <wvguard/cover_solver.hpp>
#include <wvguard/errors.hpp>
#include <wvguard/position.hpp>

#include <chrono>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>

namespace wvguard {

/// The steps of a run, in order.
enum class Stage { boundary, triangles, improve };

/// Where guards may stand. `point` is anywhere, and `boundary` is anywhere on a wall. With `boundary`, guards
/// keep off the inside of the base edge in guard_wv_polygon(), or if the caller names that edge.
enum class Placement { vertex, boundary, point };

struct Progress {
  Stage stage;
  /// The size of the current guard set, which may still leave something dark.
  std::size_t guards;
  std::size_t lower_bound;
  std::size_t witnesses;
};

struct Options {
  /// The eps of the promised ratio. It must be positive.
  double epsilon = 0.1;
  /// An Edge or a Chord. By default the base is found.
  BaseChoice base;
  Placement placement = Placement::vertex;

  /// If this is false, only the paper's algorithm runs.
  bool improve = true;
  /// Makes the search go on until the optimum is proven, instead of ending after a fixed amount of work.
  bool exact = false;
  /// Fixes how many guards the paper's local search swaps at once. The bound stays true, but the ratio is no
  /// longer promised.
  std::optional<int> swap_size;
  /// Helps `exact` with components that the built-in search does not settle quickly.
  std::shared_ptr<const CoverSolver> solver;
  /// Fills Result::witnesses.
  bool keep_witnesses = false;

  /// Zero is one thread for each core. Without oneTBB, one thread runs. The guards do not depend on this.
  unsigned threads = 1;
  /// After this, or once `cancelled` returns true, the search ends. Guards are still completed to a full
  /// cover. Cameras get 0.3 seconds more for that, and are then returned as they are, checked.
  std::optional<std::chrono::duration<double>> time_limit;
  /// Both are called on the caller's thread.
  std::function<bool()> cancelled;
  std::function<void(const Progress&)> on_progress;
};

namespace detail {

inline void validate(const Options& options) {
  if (!std::isfinite(options.epsilon) || options.epsilon <= 0) {
    throw BadOption("epsilon", "it must be a positive number");
  }
  if (options.swap_size && *options.swap_size < 1) throw BadOption("swap_size", "it must be at least 1");
  if (options.time_limit && (std::isnan(options.time_limit->count()) || options.time_limit->count() < 0)) {
    throw BadOption("time_limit", "it must be zero or more seconds");
  }
  if (options.exact && !options.improve) throw BadOption("exact", "it needs the improve stage");
}

inline void refuse_points_on_terrain(const Options& options) {
  if (options.placement != Placement::point) return;
  throw BadOption(
      "placement",
      "masts stand on the ground; Placement::boundary (--guards boundary) allows any point of it");
}

}  // namespace detail
}  // namespace wvguard
