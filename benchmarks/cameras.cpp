#include "cameras.hpp"

#include <wvguard/wvguard.hpp>

#include <chrono>
#include <functional>
#include <sstream>

namespace bench {

CameraRun run_cameras(const Plan& plan, std::optional<double> share, unsigned threads) {
  wvguard::Requirements asked{10, 90};
  asked.coverage = share;
  wvguard::Options options;
  options.placement = wvguard::Placement::point;
  options.threads = threads;
  const auto start = std::chrono::steady_clock::now();
  std::ostringstream trace;
  const auto note = [&](std::size_t cameras, std::size_t bound) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    trace << elapsed.count() << ',' << cameras << ',' << bound << ' ';
  };
  // Before that stage, the cameras do not yet see enough.
  options.on_progress = [&](const wvguard::Progress& now) {
    if (now.stage == wvguard::Stage::improve) note(now.guards, now.lower_bound);
  };
  const auto found = wvguard::plan_cameras(plan, asked, options);
  note(found.cameras.size(), found.lower_bound);
  std::uint32_t digest = 0;
  for (const auto& camera : found.cameras) {
    for (const double value :
         {CGAL::to_double(camera.point.x()), CGAL::to_double(camera.point.y()), *camera.heading})
      digest = 31 * digest + static_cast<std::uint32_t>(std::hash<double>()(value));
  }
  return {found.cameras.size(), found.lower_bound, digest, trace.str()};
}

PricedRun run_models(const Plan& plan, std::optional<double> share, std::optional<int> model) {
  wvguard::Requirements asked;
  asked.models = {
      {"narrow", 120, 30, 30}, {"turret", 100, 90, 10}, {"panorama", 160, 180, 8}, {"fisheye", 220, 360, 7}};
  if (model) asked.models = {asked.models.at(*model)};
  asked.coverage = share;
  wvguard::Options options;
  options.placement = wvguard::Placement::point;
  const auto found = wvguard::plan_cameras(plan, asked, options);
  return {found.cost.value(), found.cost_bound.value()};
}

}  // namespace bench
