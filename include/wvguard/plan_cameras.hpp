// Cameras with a range and a field of view, under the rules of a site.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/planning.hpp>
#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/geometry/sky.hpp>

#include <CGAL/Polygon_2.h>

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
  static Site make(const Polygon& polygon, const Requirements& asked, const std::vector<Pose>& /*cameras*/,
                   unsigned threads) {
    validate(asked, false);
    return {prepare(polygon, threads), asked, false};
  }
};

template <class Profile>
struct SiteOf<Terrain<Profile>> {
  using Kernel = ExactKernel<KernelOf<Profile>>;
  static Site make(const Terrain<Profile>& terrain, const Requirements& asked,
                   const std::vector<Pose>& cameras, unsigned threads) {
    validate(asked, true);
    std::vector<Position> positions = asked.sites.value_or(std::vector<Position>());
    for (const auto* poses : {&asked.existing, &cameras}) {
      for (const Pose& pose : *poses) positions.push_back(pose.position);
    }
    Points above;
    for (const Position& position : positions) {
      if (const auto point = Access::point(position)) above.push_back(*point);
    }
    return {
        prepare(close_with_sky(to_input_points(terrain.profile), above, asked.mast_height.value()), threads),
        asked, true};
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

}  // namespace detail

/// The fewest cameras that do what is required, with a proven bound. If none can, they see all that can be
/// seen. Throws BadOption. Within a fixed amount of work, unless Options::exact is set.
template <class Polygon, class K = typename detail::SiteOf<Polygon>::Kernel>
CameraPlan<K> plan_cameras(const Polygon& polygon, const Requirements& requirements,
                           const Options& options = {}) {
  detail::Run run(options);
  detail::Site site = detail::SiteOf<Polygon>::make(polygon, requirements, {}, options.threads);
  detail::refuse_for_cameras(options, site.task().first_sky_vertex < site.domain().size());
  const detail::Answer answer = detail::Planning(site, run).run();
  const std::vector<detail::Sensor>& guards = answer.cover.guards;
  const auto bound = std::min(guards.size(), static_cast<std::size_t>(answer.bound));
  Coverage coverage = detail::coverage_of(site, guards);
  // Off a list, more might be seen from places that were not tried.
  const bool sees_its_most =
      coverage.covered ||
      (answer.cover.dark_share == 0 && (requirements.sites || options.placement == Placement::vertex));
  return {detail::cameras_answer<K>(site, guards), bound, sees_its_most && bound == guards.size(),
          run.stop.happened(), std::move(coverage)};
}

/// What these cameras and the existing ones leave dark. Cameras are
/// anything that converts to a Pose. Throws BadPosition or BadOption. Costs their views.
template <class Polygon, class Poses = std::vector<Pose>>
Coverage verify_cameras(const Polygon& polygon, const Poses& cameras, const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  detail::Site site = detail::SiteOf<Polygon>::make(polygon, requirements, poses, 1);
  std::vector<detail::Sensor> sensors;
  sensors.reserve(poses.size());
  for (const Pose& pose : poses) sensors.push_back(site.sensor_at(site.place_of(pose.position), pose));
  Coverage coverage = detail::coverage_of(site, sensors);
  coverage.misplaced = site.misplaced(sensors);
  return coverage;
}

/// What each camera sees, for drawing: corners are rounded, and arcs are chords of 3 degrees at most.
template <class Polygon, class Poses = std::vector<Pose>>
std::vector<CGAL::Polygon_2<RoundedKernel>> camera_views(const Polygon& polygon, const Poses& cameras,
                                                         const Requirements& requirements) {
  const std::vector<Pose> poses(std::begin(cameras), std::end(cameras));
  const Requirements lens_alone{requirements.range, requirements.field, requirements.mast_height,
                                requirements.geographic};
  const detail::Site site = detail::SiteOf<Polygon>::make(polygon, lens_alone, poses, 1);
  const detail::RoughFrame frame(site.domain().frame());
  std::vector<CGAL::Polygon_2<RoundedKernel>> views(poses.size());
  for (std::size_t i = 0; i < poses.size(); ++i) {
    for (const detail::Rough corner :
         view_outline(site.mesh(), site.lens(), site.sensor_at(site.place_of(poses[i].position), poses[i])))
      views[i].push_back(frame.to_input(corner.x, corner.y));
  }
  return views;
}

}  // namespace wvguard
