// The guard command.
#include "scene.hpp"
#include "terminal.hpp"

#ifdef WVGUARD_WITH_CBC
#include <wvguard/cbc_solver.hpp>
#endif

#include <sstream>

namespace cli {
namespace {

using wvguard::to_string;

wvguard::Options options_for(const Job& job, ProgressLine& progress) {
  const Request& request = job.request;
  wvguard::Options options;
  options.epsilon = request.epsilon;
  options.base = base_in(request);
  options.placement =
      request.placement == "boundary" ? wvguard::Placement::boundary : wvguard::Placement::vertex;
  options.improve = !request.no_improve;
  options.exact = request.exact;
  options.swap_size = request.swap_size;
  options.keep_witnesses = request.witnesses;
  options.threads = request.threads;
#ifdef WVGUARD_WITH_CBC
  options.solver = std::make_shared<wvguard::CbcSolver>();
#endif
  if (request.time_limit) {
    const std::chrono::duration<double> limit(*request.time_limit);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - job.start;
    options.time_limit = limit.count() > 0 ? limit - std::min(limit, spent) : limit;
  }
  options.cancelled = [&progress] {
    progress.tick();
    return interrupted();
  };
  options.on_progress = [&progress](const wvguard::Progress& now) {
    progress.set(std::string(to_string(now.stage)) + ": " + counted(now.guards, "guard") + ", lower bound " +
                 std::to_string(now.lower_bound));
  };
  return options;
}

std::string guarantee_of(const wvguard::Result<Kernel>& result, const Request& request) {
  std::ostringstream text;
  if (result.stopped_early) {
    text << "none beyond the lower bound: the run was stopped early";
  } else if (request.swap_size) {
    text << "none beyond the lower bound: the swap size was fixed";
  } else if (request.terrain || request.boundary_only || result.base) {
    double ratio = 1 + request.epsilon;
    if (!request.terrain && !request.boundary_only)
      ratio = result.base->edge ? 2 + request.epsilon : 3 + 1.5 * request.epsilon;
    text << "at most " << ratio << " times the lower bound";
  } else {
    text << "none beyond the lower bound: the polygon is not weakly visible";
  }
  return text.str();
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
  for (const auto& guard : result.guards)
    (guard.stage == wvguard::Stage::triangles ? added : first).push_back(guard.point);
  Panel panel = scene.panel(Layer::seen, result.base);
  scene.draw_guards(panel, Layer::guard, first);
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
  wvguard::Result<Kernel> result = place_guards(job, scene);
  Report report;
  const std::string subject = request.terrain         ? "all the ground"
                              : request.boundary_only ? "all the walls"
                                                      : "the whole polygon";
  report.lines = {counted(result.guards.size(), "guard") + (result.guards.size() == 1 ? " sees " : " see ") +
                      subject + "; lower bound " + std::to_string(result.lower_bound) +
                      (result.optimal ? ", so this is optimal" : ""),
                  "at: " + listed(result.guards, [](const auto& g) {
                    return g.vertex ? std::to_string(*g.vertex) : words_for(g.point);
                  })};
  if (result.base) report.lines.push_back("weakly visible from " + words_for(*result.base));
  report.lines.push_back("guarantee: " + guarantee_of(result, request));

  Json guards = Json::array();
  for (std::size_t i = 0; i < result.guards.size() && request.json; ++i) {
    const auto& [vertex, point, stage] = result.guards[i];
    guards.push_back({{"vertex", json_of(vertex)},
                      {"x", to_string(point.x())},
                      {"y", to_string(point.y())},
                      {"stage", to_string(stage)}});
  }
  report.json = {{"guards", std::move(guards)},
                 {"lower_bound", result.lower_bound},
                 {"optimal", result.optimal},
                 {"stopped_early", result.stopped_early},
                 {"kind", to_string(result.kind)},
                 {"base", json_of(result.base)},
                 {"guarantee", guarantee_of(result, request)}};
  if (request.witnesses) report.json["witnesses"] = json_of(result.witnesses);

  if (scene.is_drawn()) report.panel = picture_of(result, request, scene);
  report.guards = std::move(result.guards);
  return report;
}

}  // namespace cli
