// What cameras see, by testing sight lines against every wall. It shares nothing with the library.
#pragma once

#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>

namespace test {

using Cameras = std::vector<wvguard::Camera<K>>;

/// Ends a run after so many turns of its search, which unlike a time limit is repeatable.
inline wvguard::Options briefly(wvguard::Placement placement, int turns = 20) {
  wvguard::Options options;
  options.placement = placement;
  const auto left = std::make_shared<int>(turns);
  options.on_progress = [left](const wvguard::Progress& now) {
    *left -= static_cast<int>(now.stage == wvguard::Stage::improve);
  };
  options.cancelled = [left] { return *left <= 0; };
  return options;
}

inline bool camera_sees(const Plan& plan, const wvguard::Camera<K>& camera,
                        const wvguard::Requirements& asked, const Point& point) {
  const K::Vector_2 arm = point - camera.point;
  if (asked.range &&
      wvguard::detail::to_rational(arm.squared_length()) > asked.range->value() * asked.range->value())
    return false;
  const double bearing = std::atan2(CGAL::to_double(arm.y()), CGAL::to_double(arm.x())) * 180 / CGAL_PI;
  const bool faces = !camera.heading || arm == CGAL::NULL_VECTOR ||
                     std::abs(std::remainder(bearing - *camera.heading, 360)) <= asked.field / 2 + 1e-6;
  return faces && sees(plan, camera.point, point);
}

inline int spots_that_see(const Plan& plan, const Cameras& cameras, const wvguard::Requirements& asked,
                          const Point& point) {
  std::set<Point> spots;
  for (const auto& camera : cameras) {
    if (camera_sees(plan, camera, asked, point)) spots.insert(camera.point);
  }
  return static_cast<int>(spots.size());
}

/// In line with no two vertices.
inline Points probes_in(const Plan& plan, Dice& dice, std::size_t count) {
  const CGAL::Bbox_2 box = plan.outer_boundary().bbox();
  const auto between = [&](double low, double high) {
    return low + (high - low) * dice.roll(1, 1000002) / 1000003;
  };
  Points probes;
  while (probes.size() < count) {
    const double x = between(box.xmin(), box.xmax());
    if (const Point probe(x, between(box.ymin(), box.ymax())); holds(plan, probe)) probes.push_back(probe);
  }
  return probes;
}

inline Cameras all_round_at(const Points& points) {
  Cameras cameras;
  for (const Point& point : points) cameras.push_back({{}, point, {}, {}});
  return cameras;
}

}  // namespace test
