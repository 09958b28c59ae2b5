// The cameras as the page's script gets them: their views, and the targets that those must cover.
// assets/types.d.ts describes each key.
#pragma once

#include <wvguard/detail/page/live_lines.hpp>
#include <wvguard/detail/page/live_plan.hpp>
#include <wvguard/detail/page/loss_words.hpp>
#include <wvguard/detail/reports/camera_pictures.hpp>
#include <wvguard/detail/reports/handover.hpp>

#include <algorithm>
#include <map>
#include <vector>

namespace wvguard::detail {

/// Makes the `Fleet` of types.d.ts.
class LiveCameras {
 public:
  /// If there are no duties, the cameras get no views either.
  LiveCameras(const io::Plan& plan, const Handover& handover, const std::optional<Duties>& duties,
              const Panel& panel)
      : plan_(plan),
        handover_(handover),
        asked_(handover.asked),
        duties_(duties),
        panel_(panel),
        grid_(panel),
        poses_(poses_in(handover.cameras)),
        densities_(densities_of(asked_)) {
    if (std::any_of(poses_.begin(), poses_.end(),
                    [&](const Pose& pose) { return has_density(pose, asked_); }))
      shades_ = density_shades(asked_);
    for (const DensityShade& shade : shades_) densities_.push_back(shade.density);
    sort_unique(densities_);
  }

  /// Returns the fleet. Its views are drawn ever less finely until it is within the budget, as far as that
  /// can be done.
  Json json(std::size_t byte_budget) const {
    const std::string& noun = handover_.noun;
    Json json{{"noun", noun},
              {"subject", words_for_subject(plan_, asked_)},
              {"styles",
               {{"camera", json_of_style(Ink::guard, noun)},
                {"existing", json_of_style(Ink::existing_guard, noun)},
                {"view", json_of_style(Ink::plain_view, noun)},
                {"rim", poses_.size() <= most_rims ? json_of_style(Ink::plain_rim, noun) : Json()}}},
              {"hasViews", duties_.has_value()},
              {"levels", levels()},
              {"areas", areas()},
              {"lines", Json::array()},
              {"tolerance", 0},
              {"stepsInSegment", 1},
              {"cameras", cameras()}};
    if (!duties_) return json;
    const LossWords losses(plan_, asked_, *duties_);
    for (std::size_t i = 0; i < poses_.size(); ++i) {
      if (const Duty& duty = duties_->of_cameras[i]; duty.is_needed)
        json["cameras"][i]["lost"] = {{"words", losses.with_subject(duty)},
                                      {"share", rounded_down(duty.share_lost[duties_->dimension])}};
    }
    add_what_is_seen(json, byte_budget);
    return json;
  }

 private:
  /// Rounds down, so that a sum of such shares is never too large, and keeps the number short.
  static double rounded_down(double share) { return std::floor(share * 1e7) / 1e7; }

  Json levels() const {
    Json levels = Json::array();
    for (const double density : densities_) {
      Json& level = levels.emplace_back(Json{{"density", density}, {"style", nullptr}});
      for (const DensityShade& shade : shades_) {
        if (shade.density == density) level["style"] = json_of_style(shade.ink, handover_.noun);
      }
    }
    return levels;
  }

  /// Returns the areas that must be seen, with those that need the same in one entry.
  Json areas() const {
    Json areas = Json::array();
    if (plan_.is_terrain || asked_.walls_only) return areas;
    if (!asked_.targets) return {{{"level", 0}, {"times", asked_.times}, {"shapes", nullptr}}};
    std::map<std::pair<long, int>, Json> by_need;
    for (const Region& target : *asked_.targets) {
      if (target.dimension() < 2) continue;
      std::vector<SquarePoints> rings;
      for (const Points& ring : target.rings()) rings.push_back(panel_.scaled(ring));
      const auto level = std::lower_bound(densities_.begin(), densities_.end(), density_of(target, asked_));
      by_need[{level - densities_.begin(), target.times().value_or(asked_.times)}].push_back(
          packed(rings, grid_));
    }
    for (auto& [need, shapes] : by_need)
      areas.push_back({{"level", need.first}, {"times", need.second}, {"shapes", std::move(shapes)}});
    return areas;
  }

  Json cameras() const {
    const Vector mast(0, asked_.mast_height.value());
    std::map<RationalPoint, std::size_t> first_at;
    Json cameras = Json::array();
    for (std::size_t i = 0; i < poses_.size(); ++i) {
      const ListedCamera& listed = handover_.cameras[i];
      const RationalPoint& foot = listed.camera.point;
      Json& camera = cameras.emplace_back(
          Json{{"label", listed.label}, {"at", packed(grid_.points(panel_.scaled({foot + mast})))}});
      if (const auto [first, is_new] = first_at.emplace(foot, i); !is_new)
        camera["sharesPointWith"] = first->second;
      if (listed.is_existing) camera["isExisting"] = true;
      if (has_density(poses_[i], asked_)) camera["hasPixels"] = true;
      if (const auto heading = listed.heading(asked_)) {
        const SquarePoint step = step_along(*heading, panel_, asked_);
        const Planar ahead(step.x * grid_.width, -step.y * grid_.height);
        camera["ahead"] = packed({ahead * (1e4 / std::abs(ahead))});
      }
    }
    return cameras;
  }

  /// Gives each camera its view at each level, and its stretches of the lines, as finely as the budget
  /// allows.
  void add_what_is_seen(Json& json, std::size_t byte_budget) const {
    constexpr int largest_tolerance = 64;
    const LiveLines lines(duties_->segments, panel_, grid_);
    json["lines"] = lines.json();
    std::vector<std::vector<std::vector<Planar>>> views(poses_.size());
    for (const double density : densities_) {
      const Views at_level = views_at(density, plan_, poses_, asked_);
      for (std::size_t i = 0; i < views.size(); ++i)
        views[i].push_back(grid_.points(panel_.scaled_roughly(at_level[i].container())));
    }
    std::size_t bytes = byte_budget + 1;
    for (int tolerance = 1; tolerance <= largest_tolerance && bytes > byte_budget; tolerance *= 2) {
      json["tolerance"] = tolerance;
      json["stepsInSegment"] = lines.steps_for(tolerance);
      for (std::size_t i = 0; i < views.size(); ++i) {
        Json& camera = json["cameras"][i];
        camera["views"] = Json::array();
        for (const std::vector<Planar>& view : views[i])
          camera["views"].push_back(packed(thinned(view, tolerance)));
        if (const auto& stretches = duties_->of_cameras[i].stretches; !stretches.empty())
          camera["stretches"] = lines.json_of(stretches, lines.steps_for(tolerance));
      }
      bytes = dumped(json).size();
    }
  }

  const io::Plan& plan_;
  const Handover& handover_;
  const Requirements& asked_;
  const std::optional<Duties>& duties_;
  const Panel& panel_;
  PageGrid grid_;
  std::vector<Pose> poses_;
  /// These are the densities that the targets need and those of the shades, ascending. Their indices are the
  /// levels.
  std::vector<double> densities_;
  std::vector<DensityShade> shades_;
};

}  // namespace wvguard::detail
