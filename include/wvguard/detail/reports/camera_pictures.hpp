// Draws cameras with their views, and the rules that they were planned under.
#pragma once

#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/reports/joined_pieces.hpp>
#include <wvguard/detail/reports/listed_camera.hpp>
#include <wvguard/detail/reports/pictures.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace wvguard::detail {

using Views = std::vector<CGAL::Polygon_2<RoundedKernel>>;

inline Views views_on(const io::Plan& plan, const std::vector<Pose>& cameras, const Requirements& asked) {
  if (cameras.empty()) return {};
  return ask_about(plan, [&](const auto& shape) { return camera_views(shape, cameras, asked); });
}

inline bool has_density(const Pose& camera, const Requirements& asked) {
  return camera.model && camera.model->pixels && (asked.unit || asked.geographic);
}

/// A shade of the picture, which stands for this many pixels a metre or more.
struct DensityShade {
  double density;
  Ink ink;
};

/// Returns the shade of the lowest density that is needed, and then those of the standard densities above it.
inline std::vector<DensityShade> density_shades(const Requirements& asked) {
  std::vector<DensityShade> shades{{0, Ink::too_coarse_to_detect},
                                   {density::detect, Ink::detect},
                                   {density::observe, Ink::observe},
                                   {density::recognise, Ink::recognise},
                                   {density::identify, Ink::identify}};
  const double lowest = densities_of(asked).front();
  while (shades.size() > 1 && shades[1].density <= lowest) shades.erase(shades.begin());
  shades[0].density = lowest;
  return shades;
}

/// Returns what the cameras see with so many pixels a metre, where zero asks for none.
inline Views views_at(double density, const io::Plan& plan, const std::vector<Pose>& cameras,
                      Requirements asked) {
  asked.targets.reset();
  asked.density = density > 0 ? std::optional(density) : std::nullopt;
  return views_on(plan, cameras, asked);
}

/// Returns a step along a heading, in the panel's unit square.
inline SquarePoint step_along(double heading, const Panel& panel, const Requirements& asked) {
  const double aspect =
      asked.geographic ? panel.aspect() : (panel.width * asked.x_scale.value() / panel.height).to_double();
  return {std::cos(heading * radians_a_degree),
          std::sin(heading * radians_a_degree) * std::min(aspect, 1e12)};
}

/// With `has_colours`, each new camera gets a colour of its own.
inline Owner owner_for(const std::vector<ListedCamera>& cameras, std::size_t i, bool has_colours) {
  const auto& [label, is_existing, camera, model] = cameras[i];
  return {label, has_colours && !is_existing ? std::optional(i + 1) : std::nullopt,
          (is_existing ? "existing guard " : "guard ") + label +
              (model && !model->name.empty() ? ", " + model->name + "," : "") + " at " + words_for(camera)};
}

inline void draw_masts(Panel& panel, const std::vector<ListedCamera>& cameras, const Requirements& asked) {
  const Vector mast(0, asked.mast_height.value());
  std::vector<Points> masts;
  for (const ListedCamera& listed : cameras) {
    if (mast.y() > 0) masts.push_back({listed.camera.point, listed.camera.point + mast});
  }
  panel.draw(Ink::mast, masts);
}

inline void draw_cameras(Panel& panel, const std::vector<ListedCamera>& cameras, const Requirements& asked,
                         bool has_colours) {
  const Vector mast(0, asked.mast_height.value());
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    const RationalPoint& foot = cameras[i].camera.point;
    Owner owner = owner_for(cameras, i, has_colours);
    if (const auto heading = cameras[i].heading(asked)) owner.ahead = step_along(*heading, panel, asked);
    panel.draw(cameras[i].is_existing ? Ink::existing_guard : Ink::guard, {{foot + mast}}, owner);
  }
}

/// The rims of more views than this would be a tangle.
inline constexpr std::size_t most_rims = 30;

/// Cameras with pixels shade the floor by density. Higher densities lie on top, so each spot shows the best
/// that any camera gives it.
inline void draw_views(Panel& panel, const io::Plan& plan, const std::vector<ListedCamera>& cameras,
                       const Requirements& asked, bool has_colours) {
  const std::vector<Pose> poses = poses_in(cameras);
  const Views views = views_on(plan, poses, asked);
  std::vector<Pose> shaded;
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    const auto draw = [&](Ink ink) {
      panel.draw_rounded(ink, views[i].container(), owner_for(cameras, i, has_colours));
    };
    if (has_density(poses[i], asked)) {
      shaded.push_back(poses[i]);
      if (has_colours) draw(Ink::view_rim);
    } else {
      draw(!has_colours ? Ink::plain_view : cameras[i].is_existing ? Ink::existing_view : Ink::view);
    }
    if (!has_colours && cameras.size() <= most_rims) draw(Ink::plain_rim);
  }
  for (const auto& [density, ink] : density_shades(asked)) {
    for (const auto& view : views_at(density, plan, shaded, asked)) panel.draw_rounded(ink, view.container());
  }
}

/// If next to nothing is dark, that could not be found in the picture. This draws a ring round some of it.
inline void draw_speck_rings(Panel& panel, const Coverage& coverage) {
  constexpr double least_share_seen = 0.999;
  constexpr std::size_t most_rings = 30;
  constexpr double least_distance = 0.03;
  SquarePoints centres;
  for (const auto& piece : coverage.unseen) {
    if (coverage.seen_share < least_share_seen || centres.size() == most_rings) break;
    const SquarePoint centre = panel.scaled_roughly({CGAL::midpoint(piece[0], piece[piece.size() / 2])})[0];
    const auto is_near = [&](SquarePoint other) {
      return std::hypot(other.x - centre.x, other.y - centre.y) < least_distance;
    };
    if (std::none_of(centres.begin(), centres.end(), is_near)) centres.push_back(centre);
  }
  panel.marks.push_back({Ink::speck_ring, {centres}, {}});
}

/// Returns the plan with its rules and with what stays dark, but without the cameras.
inline Panel panel_of_rules(const io::Plan& plan, const Requirements& asked, const Coverage& coverage) {
  const bool has_regions = asked.targets || !asked.forbidden.empty();
  Panel panel = panel_of(plan, {}, {}, has_regions);
  panel.overflows = panel.overflows || has_regions;
  panel.keeps_scale = true;
  panel.numbered.clear();
  panel.headroom = (asked.mast_height.value() / panel.height).to_double();
  for (const Region& region : asked.forbidden) panel.draw(Ink::forbidden, region.rings());
  for (const Region& region : asked.targets.value_or(std::vector<Region>())) {
    panel.draw(std::array{Ink::target_point, Ink::target_line, Ink::target}.at(region.dimension()),
               region.rings());
    // Views may be opaque, and then hide the target below them.
    if (region.dimension() == 2) panel.draw(Ink::target_rim, region.rings());
  }
  Points sites;
  for (const Position& site : asked.sites.value_or(std::vector<Position>()))
    sites.push_back(point_on(plan, site));
  panel.draw(Ink::site, {sites});
  if (!panel.fits_doubles) return panel;
  std::array<Mark, 3> dark{{{Ink::dark_point, {{}}, {}}, {Ink::dark_line, {}, {}}, {Ink::dark, {}, {}}}};
  for (const auto& piece : coverage.unseen) {
    if (piece.size() == 1) append(dark[0].paths[0], panel.scaled_roughly(piece));
    if (piece.size() > 1) dark[piece.size() == 2 ? 1 : 2].paths.push_back(panel.scaled_roughly(piece));
  }
  dark[2].paths = PieceJoiner::outlines_of(dark[2].paths);
  append(panel.marks, dark);
  draw_speck_rings(panel, coverage);
  return panel;
}

/// Returns the plan with its rules, these cameras and what they leave dark.
inline Panel camera_panel(const io::Plan& plan, const io::Guards& cameras, const io::GuardModels& models,
                          const Requirements& asked, const Coverage& coverage) {
  Panel panel = panel_of_rules(plan, asked, coverage);
  const std::vector<ListedCamera> all = listed_cameras(plan, cameras, models, asked, coverage);
  const bool has_colours = all.size() <= most_colours;
  constexpr std::size_t most_views = 3000;
  if (cameras.size() <= most_views) draw_views(panel, plan, all, asked, has_colours);
  draw_masts(panel, all, asked);
  draw_cameras(panel, all, asked, has_colours);
  return panel;
}

}  // namespace wvguard::detail
