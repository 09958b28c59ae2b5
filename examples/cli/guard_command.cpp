// The guard command.
#include "progress.hpp"
#include "scene.hpp"

#include <wvguard/complete_guards.hpp>
#include <wvguard/guard_polygon.hpp>
#include <wvguard/guard_terrain.hpp>

#include <string>

namespace cli {
namespace {

wvguard::Options options_for(const Job& job, ProgressLine& progress) {
  const Request& request = job.request;
  wvguard::Options options = search_options(job, progress);
  options.epsilon = request.epsilon;
  options.base = base_in(request);
  options.improve = !request.no_improve;
  options.swap_size = request.swap_size;
  options.keep_witnesses = request.witnesses;
  return options;
}

std::string guarantee_of(const wvguard::Result<Kernel>& result, const Job& job) {
  ProgressLine unused;
  const wvguard::Options options = options_for(job, unused);
  const auto ratio = wvguard::promised_ratio(result.kind, options, job.request.boundary_only);
  if (ratio && !result.stopped_early) return "at most " + words_for(*ratio) + " times the lower bound";
  return std::string("none beyond the lower bound: ") + (result.stopped_early ? "the run was stopped early"
                                                         : options.swap_size  ? "the swap size was fixed"
                                                         : options.placement == wvguard::Placement::point
                                                             ? "guards stand anywhere"
                                                             : "the polygon is not weakly visible");
}

wvguard::Result<Kernel> place_guards(const Job& job, Scene& scene) {
  ProgressLine progress;
  if (job.request.terrain) return wvguard::guard_terrain(scene.profile(), options_for(job, progress));
  const auto& gallery = scene.gallery();
  const wvguard::Options options = options_for(job, progress);
  return job.request.boundary_only ? wvguard::guard_boundary(gallery, options)
                                   : wvguard::guard_polygon(gallery, options);
}

/// Shows the holes that the first stage left too, and the triangles that fill them.
Panel picture_of(const wvguard::Result<Kernel>& result, const Request& request, Scene& scene) {
  Path first;
  Path added;
  std::vector<std::size_t> numbers;
  for (const auto& guard : result.guards) {
    (guard.stage == wvguard::Stage::triangles ? added : first).push_back(guard.point);
    if (guard.stage != wvguard::Stage::triangles) numbers.push_back(first.size() + added.size());
  }
  Panel panel = scene.panel(Layer::floor, result.base);
  scene.draw_guards(panel, Layer::guard, first, numbers);
  scene.draw_guards(panel, Layer::added_guard, added);
  if (request.terrain || (!request.boundary_only && added.empty())) return panel;
  const auto before = wvguard::verify_guards(scene.gallery(), first);
  for (const Hole& hole : before.holes) panel.marks.push_back({Layer::hole, rings_of(hole.region)});
  if (added.empty() || !before.boundary_covered) return panel;
  for (const auto& [triangle, vertex] :
       wvguard::complete_guards(scene.gallery(), first, base_in(request)).triangles) {
    panel.marks.push_back({Layer::triangle, {{triangle[0], triangle[1], triangle[2]}}});
  }
  return panel;
}

}  // namespace

Report guard(const Job& job) {
  Scene scene(job);
  const Request& request = job.request;
  const wvguard::Result<Kernel> result = place_guards(job, scene);
  const std::size_t count = result.guards.size();
  Report report;
  Json guards = Json::array();
  for (const auto& [vertex, point, stage] : result.guards) {
    report.guards.push_back({vertex, point, {}, {}});
    report.stages.push_back(stage);
    if (request.json) guards.push_back(json_of(report.guards.back(), stage));
  }
  const std::string subject = request.terrain         ? "all the ground"
                              : request.boundary_only ? "all the walls"
                                                      : "the whole polygon";
  report.lines = {counted(count, "guard") + (count == 1 ? " sees " : " see ") + subject +
                      words_for_bound(count, result.lower_bound, result.optimal),
                  "at: " + listed(report.guards, [](const Camera& guard) { return words_for(guard); })};
  if (result.base) report.lines.push_back("weakly visible from " + words_for(*result.base));
  if (!result.optimal) report.lines.push_back(words_for_gap(count, result.lower_bound, result.stopped_early));
  report.json = {{"guards", std::move(guards)},
                 {"lower_bound", result.lower_bound},
                 {"optimal", result.optimal},
                 {"stopped_early", result.stopped_early},
                 {"kind", to_string(result.kind)},
                 {"base", json_of(result.base)},
                 {"guarantee", guarantee_of(result, job)},
                 {"covered", true},
                 {"seen_share", 1}};
  if (request.witnesses) report.json["witnesses"] = json_of(result.witnesses);

  if (scene.is_drawn()) report.panel = picture_of(result, request, scene);
  return report;
}

}  // namespace cli
