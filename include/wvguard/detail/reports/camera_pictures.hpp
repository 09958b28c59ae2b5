// Draws cameras with their views, and the rules that they were planned under.
#pragma once

#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/reports/pictures.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace wvguard::detail {

using Views = std::vector<CGAL::Polygon_2<RoundedKernel>>;

inline Views views_on(const io::Plan& plan, const std::vector<Pose>& cameras, const Requirements& asked) {
  if (cameras.empty()) return {};
  return plan.is_terrain ? camera_views(Terrain{plan.profile()}, cameras, asked)
                         : camera_views(plan.floor(), cameras, asked);
}

inline bool has_density(const Pose& camera, const Requirements& asked) {
  return camera.model && camera.model->pixels && (asked.unit || asked.geographic);
}

/// Draws what the cameras see at each standard density above the lowest that is needed. Higher densities lie
/// on top, so each spot shows the best that any camera gives it.
inline void draw_densities(Panel& panel, const io::Plan& plan, const std::vector<Pose>& cameras,
                           const Requirements& asked) {
  constexpr std::array<std::pair<double, Ink>, 5> levels{{{0, Ink::too_coarse_to_detect},
                                                          {density::detect, Ink::detect},
                                                          {density::observe, Ink::observe},
                                                          {density::recognise, Ink::recognise},
                                                          {density::identify, Ink::identify}}};
  const double lowest = densities_of(asked).front();
  Requirements at_level = asked;
  at_level.targets.reset();
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (i + 1 < levels.size() && levels[i + 1].first <= lowest) continue;
    const double density = std::max(levels[i].first, lowest);
    at_level.density = density > 0 ? std::optional(density) : std::nullopt;
    for (const auto& view : views_on(plan, cameras, at_level))
      panel.draw_rounded(levels[i].second, view.container());
  }
}

inline void draw_cameras(Panel& panel, const io::Plan& plan, const io::Guards& cameras,
                         const io::GuardModels& models, const Requirements& asked, bool are_new) {
  constexpr std::size_t most_views = 3000;
  const std::vector<Pose> poses =
      cameras.size() > most_views ? std::vector<Pose>() : io::poses_of(cameras, models);
  const Views views = views_on(plan, poses, asked);
  std::vector<Pose> shaded;
  const Vector mast(0, asked.mast_height.value());
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    const RationalPoint& foot = cameras[i].point;
    const std::string model =
        i < models.size() && models[i] && !models[i]->name.empty() ? ", " + models[i]->name + "," : "";
    const Owner owner{are_new ? std::optional(i + 1) : std::nullopt,
                      (are_new ? "guard " + std::to_string(i + 1) : "existing guard") + model + " at " +
                          words_for(cameras[i])};
    if (!views.empty() && has_density(poses[i], asked)) {
      shaded.push_back(poses[i]);
      panel.draw_rounded(Ink::view_rim, views[i].container(), owner);
    } else if (!views.empty()) {
      panel.draw_rounded(are_new ? Ink::view : Ink::existing_view, views[i].container(), owner);
    }
    if (mast.y() > 0) panel.draw(Ink::mast, {{foot, foot + mast}});
    panel.draw(are_new ? Ink::guard : Ink::existing_guard, {{foot + mast}}, owner);
  }
  draw_densities(panel, plan, shaded, asked);
}

/// Returns the plan with its rules, these cameras and what they leave dark.
inline Panel camera_panel(const io::Plan& plan, const io::Guards& cameras, const io::GuardModels& models,
                          const Requirements& asked, const Coverage& coverage) {
  Panel panel = panel_of(plan);
  panel.numbered.clear();
  panel.headroom = (asked.mast_height.value() / panel.height).to_double();
  const auto point_of = [&](const Position& position) {
    return Access::vertex(position) ? plan.floor().vertex(*Access::vertex(position))
                                    : exact(Access::point(position));
  };
  for (const Region& region : asked.forbidden) panel.draw(Ink::forbidden, region.rings());
  for (const Region& region : asked.targets.value_or(std::vector<Region>()))
    panel.draw(std::array{Ink::target_point, Ink::target_line, Ink::target}.at(region.dimension()),
               region.rings());
  Points sites;
  for (const Position& site : asked.sites.value_or(std::vector<Position>())) sites.push_back(point_of(site));
  panel.draw(Ink::site, {sites});
  io::Guards existing;
  io::GuardModels existing_models;
  for (const auto& [position, heading, sector, model] : asked.existing) {
    if (std::count(coverage.outside.begin(), coverage.outside.end(), point_of(position)) > 0) continue;
    existing.push_back({{}, point_of(position), heading, sector});
    existing_models.push_back(model);
  }
  draw_cameras(panel, plan, existing, existing_models, asked, false);
  draw_cameras(panel, plan, cameras, models, asked, true);
  // The shades of density are opaque, and hide the targets below them.
  const bool is_shaded = std::any_of(panel.marks.begin(), panel.marks.end(),
                                     [](const Mark& mark) { return mark.ink == Ink::view_rim; });
  for (const Region& region : asked.targets.value_or(std::vector<Region>())) {
    if (is_shaded && region.dimension() == 2) panel.draw(Ink::target_rim, region.rings());
  }
  for (const auto& piece : coverage.unseen)
    panel.draw_rounded(piece.size() > 2    ? Ink::dark
                       : piece.size() == 2 ? Ink::dark_line
                                           : Ink::dark_point,
                       piece);
  return panel;
}

}  // namespace wvguard::detail
