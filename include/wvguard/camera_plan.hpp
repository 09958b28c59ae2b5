// What planning and verifying cameras return. K is always an exact kernel.
#pragma once

#include <wvguard/requirements.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace wvguard {

struct Coverage {
  /// Whether all that was asked is seen. If only a share was asked, that is enough. This is decided exactly.
  bool covered = false;
  /// Whether the targets are seen wherever they lie on a wall.
  bool walls_covered = false;
  /// The share of the targets that is seen, rounded down. It is 1 only if nothing is dark.
  double seen_share = 0;
  /// What stays dark, in pieces and rounded: polygons, segments of two points, and single points.
  std::vector<std::vector<RoundedPoint>> unseen;
  /// Sites, existing cameras and target points that lie outside the floor, and were left out.
  std::vector<RationalPoint> outside;
  /// The indices of those cameras given to verify_cameras() that stand in a forbidden part, or on no site.
  std::vector<std::size_t> misplaced{};
};

/// Why cameras see less than was asked.
enum class Shortfall {
  none,
  /// They see all that any allowed camera was found to see. On vertices and sites, none can see more.
  out_of_sight,
  /// They see at least 99% of what a fine sample of the allowed positions sees. Seeing all of that may take
  /// infinitely many cameras.
  settled,
  /// They are as many as Requirements::max_cameras allows.
  max_cameras,
  /// The run was cut short, by the caller or by its own limit on work.
  stopped,
  /// They cost as much as Requirements::budget allows.
  budget
};

inline const char* to_string(Shortfall shortfall) {
  constexpr std::array<const char*, 6> names{"none",        "out_of_sight", "settled",
                                             "max_cameras", "stopped",      "budget"};
  return names.at(static_cast<std::size_t>(shortfall));
}

/// A model of the catalogue that the plan had no use for. Both numbers are indices into Requirements::models.
struct SetAside {
  std::size_t model;
  /// The model that beats it: one that is no dearer, and sees at least as widely and as far. This is empty if
  /// `model` was set aside because it costs more than the budget.
  std::optional<std::size_t> beaten_by;
};

template <class K>
struct CameraPlan {
  /// The new cameras, without the existing ones. Those on vertices come first, in order of vertex number.
  std::vector<Camera<K>> cameras;
  /// It is proven that no fewer new cameras see what was asked, wherever they are allowed to stand and
  /// however they turn. If these cameras see less than was asked, no fewer see as much as they do. With a
  /// budget, this is about cameras within it.
  std::size_t lower_bound = 0;
  /// Whether they meet the bound, and see all that was asked or can be seen. With models, that is the bound
  /// on the cost.
  bool optimal = false;
  bool stopped_early = false;
  Coverage coverage;
  /// It is `none` exactly if the coverage says `covered`.
  Shortfall shortfall = Shortfall::none;
  /// The share that cameras on all allowed positions together were found to see, if the run had to find that
  /// out.
  std::optional<double> reachable_share{};
  /// This is set if Requirements::max_cameras or `budget` is. It is proven that new cameras within those see
  /// no larger share, wherever they are allowed to stand and however they turn.
  std::optional<double> seen_share_bound{};

  // The rest is set only if Requirements::models has some.
  /// The model of each camera.
  std::vector<Model> models{};
  /// The sum of their prices.
  std::optional<double> cost{};
  /// It is proven that no cheaper new cameras see what was asked, whatever their models, places and headings.
  /// If these cameras see less than was asked, no cheaper ones see as much as they do.
  std::optional<double> cost_bound{};
  std::vector<SetAside> set_aside{};

  /// Returns the cameras with their models, for verify_cameras(), camera_views() or Requirements::existing.
  std::vector<Pose> poses() const {
    std::vector<Pose> all;
    for (std::size_t i = 0; i < cameras.size(); ++i)
      all.emplace_back(cameras[i], i < models.size() ? std::optional(models[i]) : std::nullopt);
    return all;
  }
};

}  // namespace wvguard
