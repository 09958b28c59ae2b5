// Cameras with a range and a field of view, under the rules of a site.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/api/arguments.hpp>
#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/planning.hpp>
#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/geometry/sky.hpp>

#include <CGAL/Polygon_2.h>

#include <algorithm>
#include <stdexcept>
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

template <class Polygon>
struct SiteOf {
  using Kernel = AnswerKernel<Polygon>;
  static constexpr bool is_terrain = false;
  static CameraProblem make(const Polygon& polygon, const Requirements& asked,
                            const std::vector<Pose>& /*cameras*/, Run& run) {
    validate(asked, false);
    return {prepare(polygon, run.options.threads), asked, false, run.overtime};
  }
};

template <class Profile>
struct SiteOf<Terrain<Profile>> {
  using Kernel = ExactKernel<KernelOf<Profile>>;
  static constexpr bool is_terrain = true;
  static CameraProblem make(const Terrain<Profile>& terrain, const Requirements& asked,
                            const std::vector<Pose>& cameras, Run& run) {
    validate(asked, true);
    std::vector<Position> positions = asked.sites.value_or(std::vector<Position>());
    for (const auto* poses : {&asked.existing, &cameras}) {
      for (const Pose& pose : *poses) positions.push_back(pose.position);
    }
    Points above;
    for (const Position& position : positions) {
      if (const auto point = point_in(position)) above.push_back(*point);
    }
    return {prepare(close_with_sky(to_input_points(terrain.profile), above, asked.mast_height.value()),
                    run.options.threads),
            asked, true, run.overtime};
  }
};

inline void refuse_for_cameras(const Options& options, bool is_terrain) {
  if (!std::holds_alternative<std::monostate>(options.base))
    throw BadOption("base", "cameras are planned without one");
  if (options.swap_size) throw BadOption("swap_size", "cameras are planned without the paper's local search");
  if (options.keep_witnesses)
    throw BadOption("keep_witnesses", "a bound for cameras may rest on areas, which no points show");
  if (is_terrain) refuse_points_on_terrain(options);
}

/// Plans, checks the plan afresh, and claims only what holds for the share that the check found.
template <class K>
CameraPlan<K> checked_plan(const CameraProblem& posed, Run& run) {
  const Planning planning(posed, run);
  const PlannedCameras planned = planning.run();
  Coverage coverage = coverage_of(posed, planned.guards, run.workers);
  const double asked_share = posed.asked().coverage.value_or(1);
  // The search and the check round a share in different ways, so the check may miss one by a hair. The plan
  // then counts as unfinished. Any larger miss is a fault.
  if (!coverage.covered && planned.shortfall == Shortfall::none &&
      (asked_share == 1 || coverage.seen_share < asked_share - 1e-6))
    throw std::logic_error("wvguard: the cameras failed verification");
  const Shortfall shortfall = coverage.covered                       ? Shortfall::none
                              : planned.shortfall == Shortfall::none ? Shortfall::stopped
                                                                     : planned.shortfall;

  // The witness bound is for seeing everything that these cameras see. It does not hold if only a share was
  // asked for, and is met.
  const int by_witnesses = coverage.covered && asked_share < 1 ? 0 : planned.witness_bound;
  const int bound = std::max(
      by_witnesses, planning.area_bound().cameras_for(coverage.covered ? asked_share : coverage.seen_share));
  require_consistent(bound, count_of(planned.guards));
  const bool sees_its_most =
      coverage.covered || (shortfall == Shortfall::out_of_sight && planning.is_listed());
  return {cameras_answer<K>(posed, planned.guards),
          static_cast<std::size_t>(bound),
          sees_its_most && bound == count_of(planned.guards),
          run.stopped_early() || shortfall == Shortfall::stopped,
          std::move(coverage),
          shortfall,
          planned.reachable_share};
}

}  // namespace detail

/// The fewest cameras that do what is required, with a proven bound. If they see less than was asked, the
/// plan's `shortfall` says why. Throws BadOption. Its work is limited, and grows with the floor and the
/// number of cameras; Options::exact lifts the limit on the search.
template <class Polygon, class K = typename detail::SiteOf<Polygon>::Kernel>
CameraPlan<K> plan_cameras(const Polygon& polygon, const Requirements& requirements,
                           const Options& options = {}) {
  detail::Run run(options);
  detail::CameraProblem posed = detail::SiteOf<Polygon>::make(polygon, requirements, {}, run);
  detail::refuse_for_cameras(options, detail::SiteOf<Polygon>::is_terrain);
  return detail::checked_plan<K>(posed, run);
}

/// What these cameras and the existing ones leave dark. Cameras are
/// anything that converts to a Pose. Throws BadPosition or BadOption. Costs their views.
template <class Polygon, class Poses = std::vector<Pose>>
Coverage verify_cameras(const Polygon& polygon, const Poses& cameras, const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  const Options defaults;
  detail::Run run(defaults);
  detail::CameraProblem posed = detail::SiteOf<Polygon>::make(polygon, requirements, poses, run);
  std::vector<detail::PlacedGuard> guards;
  guards.reserve(poses.size());
  for (const Pose& pose : poses) guards.push_back(posed.guard_at(pose));
  Coverage coverage = detail::coverage_of(posed, guards);
  coverage.misplaced = posed.misplaced(guards);
  return coverage;
}

/// What each camera sees, for drawing: corners are rounded, and arcs are chords of 3 degrees at most.
template <class Polygon, class Poses = std::vector<Pose>>
std::vector<CGAL::Polygon_2<RoundedKernel>> camera_views(const Polygon& polygon, const Poses& cameras,
                                                         const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  Requirements lens_alone{requirements.range, requirements.field, requirements.mast_height,
                          requirements.geographic};
  // An empty list of targets saves cutting the floor into tiles. A terrain accepts no such list.
  if (!detail::SiteOf<Polygon>::is_terrain) lens_alone.targets.emplace();
  const Options defaults;
  detail::Run run(defaults);
  const detail::CameraProblem posed = detail::SiteOf<Polygon>::make(polygon, lens_alone, poses, run);
  const detail::RoughFrame frame(posed.domain().frame());
  std::vector<CGAL::Polygon_2<RoundedKernel>> views(poses.size());
  for (std::size_t i = 0; i < poses.size(); ++i) {
    for (const detail::Rough corner : view_outline(posed.mesh(), posed.lens(), posed.guard_at(poses[i])))
      views[i].push_back(frame.to_input(corner.x, corner.y));
  }
  return views;
}

}  // namespace wvguard
