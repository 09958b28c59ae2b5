// Puts new and existing cameras into one list, with the labels that pictures and schedules give them.
#pragma once

#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/reports/report_data.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// A camera as pictures and schedules list it.
struct ListedCamera {
  /// New cameras count from "1", and existing ones from "E1".
  std::string label;
  bool is_existing;
  ExactCamera camera;
  std::optional<Model> model;

  Pose pose() const { return {camera, model}; }
  Model lens(const Requirements& asked) const { return model.value_or(default_model(asked)); }
  /// A heading means nothing for a camera that sees all round.
  std::optional<double> heading(const Requirements& asked) const {
    return lens(asked).field < 360 ? camera.heading : std::nullopt;
  }
};

inline RationalPoint point_on(const io::Plan& plan, const Position& position) {
  return Access::vertex(position) ? plan.floor().vertex(*Access::vertex(position))
                                  : exact(Access::point(position));
}

/// Returns the cameras, and then those existing ones that stand on the floor.
inline std::vector<ListedCamera> listed_cameras(const io::Plan& plan, const io::Guards& cameras,
                                                const io::GuardModels& models, const Requirements& asked,
                                                const Coverage& coverage) {
  std::vector<ListedCamera> all;
  for (std::size_t i = 0; i < cameras.size(); ++i)
    all.push_back({std::to_string(i + 1), false, cameras[i], i < models.size() ? models[i] : std::nullopt});
  for (std::size_t i = 0; i < asked.existing.size(); ++i) {
    const auto& [position, heading, sector, model] = asked.existing[i];
    const RationalPoint point = point_on(plan, position);
    if (std::count(coverage.outside.begin(), coverage.outside.end(), point) == 0)
      all.push_back({"E" + std::to_string(i + 1), true, {{}, point, heading, sector}, model});
  }
  return all;
}

inline std::vector<Pose> poses_in(const std::vector<ListedCamera>& cameras) {
  std::vector<Pose> poses;
  poses.reserve(cameras.size());
  for (const ListedCamera& camera : cameras) poses.push_back(camera.pose());
  return poses;
}

}  // namespace wvguard::detail
