// The engine behind plan_cameras.hpp.
#pragma once

#include <wvguard/detail/cameras/duty_finder.hpp>
#include <wvguard/detail/cameras/shopping.hpp>
#include <wvguard/detail/cameras/validation.hpp>
#include <wvguard/detail/coverage/view_outline.hpp>
#include <wvguard/detail/geometry/sky.hpp>
#include <wvguard/plan_cameras.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

inline void refuse_for_cameras(const Options& options, bool is_terrain) {
  if (!std::holds_alternative<std::monostate>(options.base))
    throw BadOption("base", "cameras are planned without one");
  if (options.swap_size) throw BadOption("swap_size", "cameras are planned without the paper's local search");
  if (options.keep_witnesses)
    throw BadOption("keep_witnesses", "a bound for cameras may rest on areas, which no points show");
  if (is_terrain) refuse_points_on_terrain(options);
}

WVGUARD_ENTRY Scene sky_for_masts(const std::vector<InputPoint>& profile, const Requirements& asked,
                                  const std::vector<Pose>& cameras, unsigned threads) {
  validate(asked, true);
  std::vector<Position> positions = asked.sites.value_or(std::vector<Position>());
  for (const auto* poses : {&asked.existing, &cameras}) {
    for (const Pose& pose : *poses) positions.push_back(pose.position);
  }
  Points above;
  for (const Position& position : positions) {
    if (const auto point = point_in(position)) above.push_back(*point);
  }
  return {prepare(close_with_sky(profile, above, asked.mast_height.value()), threads), true};
}

WVGUARD_ENTRY CameraPlan<InputKernel> plan_for(const Scene& scene, const Requirements& asked, Run& run) {
  validate(asked, scene.is_terrain);
  refuse_for_cameras(run.options, scene.is_terrain);
  validate_for_planning(asked);
  if (!asked.models.empty()) return Shopping(scene.domain, scene.is_terrain, asked, run).run();
  Tariff by_count;
  if (asked.max_cameras)
    by_count.most = static_cast<Cost>(std::min<std::size_t>(*asked.max_cameras, highest_cost));
  return checked_plan(CameraProblem(scene.domain, asked, scene.is_terrain, run.overtime, by_count), run).plan;
}

/// Returns what `check(problem, guards)` does for cameras that were given.
template <class Check>
auto with_given_cameras(const Scene& scene, const std::vector<Pose>& cameras, const Requirements& asked,
                        const Check& check) {
  validate(asked, scene.is_terrain);
  validate(cameras, asked, "cameras");
  Stop never;
  const CameraProblem posed(scene.domain, asked, scene.is_terrain, never, {}, cameras);
  std::vector<PlacedGuard> guards;
  guards.reserve(cameras.size());
  for (const Pose& pose : cameras) guards.push_back(posed.guard_at(pose));
  return check(posed, guards);
}

WVGUARD_ENTRY Coverage coverage_of(const Scene& scene, const std::vector<Pose>& cameras,
                                   const Requirements& asked) {
  return with_given_cameras(scene, cameras, asked,
                            [](const CameraProblem& posed, const std::vector<PlacedGuard>& guards) {
                              Coverage coverage = coverage_of(posed, guards);
                              coverage.misplaced = posed.misplaced(guards);
                              return coverage;
                            });
}

WVGUARD_ENTRY std::optional<Duties> duties_of(const Scene& scene, const std::vector<Pose>& cameras,
                                              const Requirements& asked) {
  return with_given_cameras(scene, cameras, asked,
                            [](const CameraProblem& posed, const std::vector<PlacedGuard>& guards) {
                              return DutyFinder(posed, guards).find();
                            });
}

WVGUARD_ENTRY std::vector<CGAL::Polygon_2<RoundedKernel>> views_of(const Scene& scene,
                                                                   const std::vector<Pose>& cameras,
                                                                   const Requirements& asked) {
  validate_needs(asked);
  // The rules and the targets do not change a view, so nothing in them is a reason to refuse one.
  Requirements optics{asked.range, asked.field, asked.mast_height, asked.geographic};
  optics.x_scale = asked.x_scale;
  optics.unit = asked.unit;
  if (const double lowest = densities_of(asked).front(); lowest > 0) optics.density = lowest;
  validate(optics, scene.is_terrain);
  validate(cameras, asked, "cameras");
  const CameraModel model(scene.domain, optics, {}, cameras);
  const RoughFrame frame(model.domain().frame());
  std::vector<CGAL::Polygon_2<RoundedKernel>> views(cameras.size());
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    for (const Rough corner : view_outline(model.mesh(), model.guard_at(cameras[i])))
      views[i].push_back(frame.to_input(corner.x, corner.y));
  }
  return views;
}

}  // namespace wvguard::detail
