// Cameras with a range and a field of view, under rules for where they stand and what they must see.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/cameras/duty.hpp>
#include <wvguard/detail/loop/run.hpp>
#include <wvguard/gallery.hpp>

#include <memory>
#include <vector>

namespace wvguard {

/// Marks a range of points (distance, height) as a terrain, whose ground is to be seen from masts. It stands
/// in for the polygon of the functions below, and the points must outlive it.
template <class Profile>
struct Terrain {
  const Profile& profile;
};
template <class Profile>
Terrain(const Profile&) -> Terrain<Profile>;

namespace detail {

/// The polygon that cameras look through. For a terrain, it is the sky above it.
struct Scene {
  std::shared_ptr<const Domain> domain;
  bool is_terrain;
};

WVGUARD_ENTRY Scene sky_for_masts(const std::vector<InputPoint>& profile, const Requirements& asked,
                                  const std::vector<Pose>& cameras, unsigned threads);
WVGUARD_ENTRY CameraPlan<InputKernel> plan_for(const Scene& scene, const Requirements& asked, Run& run);
WVGUARD_ENTRY Coverage coverage_of(const Scene& scene, const std::vector<Pose>& cameras,
                                   const Requirements& asked);
WVGUARD_ENTRY std::vector<CGAL::Polygon_2<RoundedKernel>> views_of(const Scene& scene,
                                                                   const std::vector<Pose>& cameras,
                                                                   const Requirements& asked);

/// There must be no existing cameras. Returns nothing if the views overlap so much that it would take too
/// long.
WVGUARD_ENTRY std::optional<Duties> duties_of(const Scene& scene, const std::vector<Pose>& cameras,
                                              const Requirements& asked);

template <class Polygon>
struct SceneOf {
  using Kernel = AnswerKernel<Polygon>;
  static Scene make(const Polygon& polygon, const Requirements& /*asked*/,
                    const std::vector<Pose>& /*cameras*/, unsigned threads = 1) {
    return {prepare(polygon, threads), false};
  }
};

template <class Profile>
struct SceneOf<Terrain<Profile>> {
  using Kernel = ExactKernel<KernelOf<Profile>>;
  static Scene make(const Terrain<Profile>& terrain, const Requirements& asked,
                    const std::vector<Pose>& cameras, unsigned threads = 1) {
    return sky_for_masts(to_input_points(terrain.profile), asked, cameras, threads);
  }
};

}  // namespace detail

/// Returns the fewest cameras, or with models the cheapest, that it finds to do what is required, with a
/// proven bound. If they see less than was asked, the plan's `shortfall` says why. Throws BadOption. Its work
/// is limited, and grows with the floor and the number of cameras; Options::exact lifts the limit on the
/// search.
template <class Polygon, class K = typename detail::SceneOf<Polygon>::Kernel>
CameraPlan<K> plan_cameras(const Polygon& polygon, const Requirements& requirements,
                           const Options& options = {}) {
  detail::Run run(options);
  auto found =
      plan_for(detail::SceneOf<Polygon>::make(polygon, requirements, {}, options.threads), requirements, run);
  CameraPlan<K> plan{{},
                     found.lower_bound,
                     found.optimal,
                     found.stopped_early,
                     std::move(found.coverage),
                     found.shortfall,
                     found.reachable_share,
                     found.seen_share_bound,
                     std::move(found.models),
                     found.cost,
                     found.cost_bound,
                     std::move(found.set_aside)};
  for (const auto& [vertex, point, heading, sector] : found.cameras)
    plan.cameras.push_back({vertex, detail::to_kernel<K>(point), heading, sector});
  return plan;
}

/// Returns what these cameras and the existing ones leave dark. Cameras are anything that converts to a Pose.
/// Throws BadPosition or BadOption. It costs their views.
template <class Polygon, class Poses = std::vector<Pose>>
Coverage verify_cameras(const Polygon& polygon, const Poses& cameras, const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  return coverage_of(detail::SceneOf<Polygon>::make(polygon, requirements, poses), poses, requirements);
}

/// Returns what each camera sees, for drawing. Corners are rounded, and arcs are chords of 3 degrees at most.
/// A view ends where the camera no longer gives the lowest density that any target needs.
template <class Polygon, class Poses = std::vector<Pose>>
std::vector<CGAL::Polygon_2<RoundedKernel>> camera_views(const Polygon& polygon, const Poses& cameras,
                                                         const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  const Requirements lens_alone{requirements.range, requirements.field, requirements.mast_height,
                                requirements.geographic};
  return views_of(detail::SceneOf<Polygon>::make(polygon, lens_alone, poses), poses, requirements);
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/plan_cameras.ipp>
#endif
