// The commands guard, verify and visibility, when cameras have limits or the site has rules.
#include "progress.hpp"
#include "scene.hpp"

#include <wvguard/plan_cameras.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

namespace cli {
namespace {

using wvguard::Coverage;
using wvguard::Pose;
using wvguard::Requirements;

std::vector<Pose> poses_of(const std::vector<Camera>& cameras) { return {cameras.begin(), cameras.end()}; }

wvguard::Region region_of(const wvguard::io::Feature& feature) {
  const std::vector<Path>& rings = feature.shape.rings;
  if (feature.geometry == wvguard::io::Geometry::polygon) return wvguard::Region::polygon(polygon_of(rings));
  if (feature.geometry == wvguard::io::Geometry::line) return wvguard::Region::line(rings[0]);
  Path points;
  for (const Path& ring : rings) points.insert(points.end(), ring.begin(), ring.end());
  return wvguard::Region::points(points);
}

Requirements requirements_of(const Job& job) {
  const Request& request = job.request;
  const Rules& rules = job.input.rules;
  Requirements asked;
  if (!request.range.empty()) asked.range = number_in(request.range, "--range");
  if (!request.mast_height.empty()) asked.mast_height = number_in(request.mast_height, "--mast-height");
  asked.field = request.field.value_or(360);
  asked.geographic = job.input.geographic;
  asked.walls_only = request.boundary_only;
  asked.times = request.times.value_or(1);
  asked.coverage = request.coverage;
  asked.max_cameras = request.max_guards;
  if (!request.sites_file.empty()) asked.sites.emplace(rules.sites.begin(), rules.sites.end());
  if (!request.targets_file.empty()) asked.targets.emplace();
  for (const auto& feature : rules.targets) asked.targets->push_back(region_of(feature));
  for (const auto& feature : rules.forbidden) asked.forbidden.push_back(region_of(feature));
  asked.existing = poses_of(job.existing);
  if (asked.geographic && job.input.guessed_geographic && (asked.range || request.field))
    job.notices.add(
        "the coordinates look like longitude and latitude, so ranges are metres; --coordinates planar says "
        "that they are not");
  return asked;
}

/// Whether the targets may be meant for another polygon of the file.
bool shares_targets(const Job& job) { return job.input.plans.size() > 1 && !job.request.polygon; }

/// Calls `ask(polygon or terrain)`. Its errors name the command's options.
template <class Ask>
auto on_site(const Job& job, Scene& scene, const Ask& ask) {
  constexpr std::array<std::pair<const char*, const char*>, 11> flags{{{"range", "--range"},
                                                                       {"field", "--fov"},
                                                                       {"mast_height", "--mast-height"},
                                                                       {"coverage", "--coverage"},
                                                                       {"max_cameras", "--max-guards"},
                                                                       {"times", "--times"},
                                                                       {"targets", "--targets"},
                                                                       {"forbidden", "--forbid"},
                                                                       {"geographic", "--coordinates"},
                                                                       {"placement", "--guards"},
                                                                       {"time_limit", "--time-limit"}}};
  try {
    return job.request.terrain ? ask(wvguard::Terrain{scene.profile()}) : ask(scene.gallery());
  } catch (const wvguard::BadOption& error) {
    if (dynamic_cast<const wvguard::TargetsOutside*>(&error) != nullptr && shares_targets(job)) throw;
    const std::string message = error.what();
    for (const auto& [name, flag] : flags) {
      if (error.option == name) throw wvguard::BadOption(flag, message.substr(message.find(": ") + 2));
    }
    throw;
  }
}

std::string percent(double share) {
  return words_for(std::floor(share * 1e5 + 1e-7) / wvguard::Rational(1000)) + "%";
}

std::string subject_of(const Request& request) {
  const std::string what = request.terrain                ? "the ground"
                           : request.boundary_only        ? "the walls"
                           : request.targets_file.empty() ? "the floor"
                                                          : "the targets";
  return request.times.value_or(1) == 1 ? what : what + " " + std::to_string(*request.times) + " times";
}

/// A range never rests on a silent guess.
void describe_lens(const Job& job, Report& report) {
  const Request& request = job.request;
  std::string words;
  const auto add = [&](const std::string& part) { words += (words.empty() ? "" : "; ") + part; };
  if (!request.range.empty()) {
    add("range " + request.range + (job.input.geographic ? " metres" : ", in the file's units"));
    report.json["range_unit"] = job.input.geographic ? "metres" : "file";
  }
  if (request.field) add("field " + words_for(*request.field) + " degrees");
  if (!request.mast_height.empty()) add("masts " + request.mast_height + " high");
  if (!job.existing.empty()) add(counted(job.existing.size(), "existing guard") + " given");
  if (!words.empty()) report.lines.push_back(words);
}

Path exact_path(const std::vector<wvguard::RoundedPoint>& corners) {
  Path path;
  path.reserve(corners.size());
  for (const auto& corner : corners) path.emplace_back(corner.x(), corner.y());
  return path;
}

void describe_dark(const Job& job, const Coverage& coverage, Report& report) {
  for (const Point& point : coverage.outside)
    job.notices.add("outside", "the point " + words_for(point) + " lies outside the floor, and was left out");
  report.json["covered"] = coverage.covered;
  report.json["seen_share"] = coverage.seen_share;
  Json& unseen = report.json["unseen"] = Json::array();
  for (std::size_t i = 0; i < coverage.unseen.size() && job.request.json; ++i) {
    Json& corners = unseen.emplace_back(Json::array());
    for (const auto& corner : coverage.unseen[i]) corners.push_back({corner.x(), corner.y()});
  }
  if (coverage.covered || coverage.unseen.empty()) return;
  const auto size_of = [](const auto& corners) {
    return std::abs(CGAL::polygon_area_2(corners.begin(), corners.end(), wvguard::RoundedKernel()));
  };
  const auto& largest =
      *std::max_element(coverage.unseen.begin(), coverage.unseen.end(),
                        [&](const auto& a, const auto& b) { return size_of(a) < size_of(b); });
  report.lines.push_back("dark, for example, at " + words_for(exact_path(largest).front()) +
                         "; --svg and --json show all of it");
}

Panel camera_picture(const Job& job, Scene& scene, const std::vector<Camera>& cameras,
                     const Requirements& asked, const Coverage* coverage) {
  constexpr std::size_t most_views = 3000;
  Panel panel = scene.panel(Layer::floor, std::nullopt);
  panel.numbered.clear();
  const Rules& rules = job.input.rules;
  for (const auto& feature : rules.forbidden) panel.marks.push_back({Layer::forbidden, feature.shape.rings});
  for (const auto& feature : rules.targets) {
    const auto geometry = feature.geometry;
    panel.marks.push_back({geometry == wvguard::io::Geometry::polygon ? Layer::target
                           : geometry == wvguard::io::Geometry::line  ? Layer::target_line
                                                                      : Layer::target_point,
                           feature.shape.rings});
  }
  panel.marks.push_back({Layer::site, {rules.sites}});
  const Kernel::Vector_2 mast(0, asked.mast_height.value());
  const auto draw = [&](std::vector<Camera> some, bool are_new) {
    const auto is_outside = [&](const Camera& c) {
      return coverage != nullptr &&
             std::count(coverage->outside.begin(), coverage->outside.end(), c.point) > 0;
    };
    if (!are_new) some.erase(std::remove_if(some.begin(), some.end(), is_outside), some.end());
    const auto views = on_site(job, scene, [&](const auto& site) {
      return wvguard::camera_views(site, some.size() <= most_views ? poses_of(some) : std::vector<Pose>(),
                                   asked);
    });
    for (std::size_t i = 0; i < some.size(); ++i) {
      const Owner owner{
          are_new ? std::optional(i + 1) : std::nullopt,
          (are_new ? "guard " + std::to_string(i + 1) : "existing guard") + " at " + words_for(some[i])};
      if (!views.empty())
        panel.marks.push_back(
            {are_new ? Layer::view : Layer::existing_view, {exact_path(views[i].container())}, owner});
      if (mast.y() > 0) panel.marks.push_back({Layer::mast, {{some[i].point, some[i].point + mast}}});
      panel.marks.push_back(
          {are_new ? Layer::guard : Layer::existing_guard, {{some[i].point + mast}}, owner});
    }
  };
  draw(job.existing, false);
  draw(cameras, true);
  panel.headroom = mast.y();
  for (std::size_t i = 0; coverage != nullptr && i < coverage->unseen.size(); ++i) {
    const std::size_t size = coverage->unseen[i].size();
    panel.marks.push_back({size > 2    ? Layer::dark
                           : size == 2 ? Layer::dark_line
                                       : Layer::dark_point,
                           {exact_path(coverage->unseen[i])}});
  }
  return panel;
}

/// Says why the guards see less than was asked. A run that settled or was cut short says so on standard error
/// too.
void describe_shortfall(const Job& job, const wvguard::CameraPlan<Kernel>& result, Report& report) {
  using wvguard::Shortfall;
  const Shortfall shortfall = result.shortfall;
  report.json["shortfall"] = shortfall == Shortfall::none ? Json() : Json(to_string(shortfall));
  report.json["reachable_share"] = result.reachable_share ? Json(*result.reachable_share) : Json();
  if (shortfall == Shortfall::out_of_sight) {
    report.lines.emplace_back(result.optimal ? "no allowed guards can see more"
                                             : "no allowed guards were found that see more");
  } else if (shortfall == Shortfall::max_cameras && report.status == dark) {
    report.lines.emplace_back("--max-guards allows no more");
  } else if (shortfall == Shortfall::settled) {
    report.lines.push_back("about " + percent(*result.reachable_share) +
                           " can be seen from where guards may stand");
    job.notices.add(
        "settled for at least 99% of what can be seen, as a fine sample of the allowed spots tells it; all "
        "of it may take infinitely many guards");
  } else if (shortfall == Shortfall::stopped) {
    report.lines.emplace_back("this plan is unfinished");
    job.notices.add(
        "the run was stopped before its guards saw enough, by --time-limit, Ctrl-C or its own limit on work");
  }
}

Report plan(const Job& job, Scene& scene, const Requirements& asked) {
  const Request& request = job.request;
  if (!request.sites_file.empty() && !request.placement.empty())
    job.notices.add("guards stand on the sites, whatever --guards says");
  auto result = on_site(job, scene, [&](const auto& site) {
    ProgressLine progress;
    return wvguard::plan_cameras(site, asked, search_options(job, progress));
  });
  const Coverage& coverage = result.coverage;
  const std::size_t count = result.cameras.size();
  const bool is_all = coverage.seen_share == 1;
  const bool is_budgeted =
      !request.coverage && count == request.max_guards && result.shortfall != wvguard::Shortfall::stopped;
  Report report;
  report.status = coverage.covered || is_budgeted ? done : dark;
  report.lines = {counted(count, job.existing.empty() ? "guard" : "new guard") +
                      (count == 1 ? " sees " : " see ") + (is_all ? "all" : percent(coverage.seen_share)) +
                      " of " + subject_of(request) +
                      words_for_bound(count, result.lower_bound, result.optimal),
                  "at: " + listed(result.cameras, [](const Camera& camera) { return words_for(camera); })};
  Json guards = Json::array();
  for (std::size_t i = 0; i < count && request.json; ++i)
    guards.push_back(json_of(result.cameras[i], wvguard::Stage::improve));
  report.json = {{"guards", std::move(guards)},
                 {"lower_bound", result.lower_bound},
                 {"optimal", result.optimal},
                 {"stopped_early", result.stopped_early},
                 {"kind", request.terrain ? "terrain" : "general"},
                 {"base", nullptr},
                 {"guarantee", "none beyond the lower bound"}};
  describe_lens(job, report);
  describe_shortfall(job, result, report);
  if (coverage.covered && !result.optimal && !request.coverage)
    report.lines.push_back(words_for_gap(count, result.lower_bound, result.stopped_early));
  describe_dark(job, coverage, report);
  if (scene.is_drawn()) report.panel = camera_picture(job, scene, result.cameras, asked, &coverage);
  report.guards = std::move(result.cameras);
  report.stages.assign(count, wvguard::Stage::improve);
  return report;
}

Report check(const Job& job, Scene& scene, const Requirements& asked) {
  const Request& request = job.request;
  const std::vector<Camera> cameras = scene.cameras();
  const Coverage coverage =
      on_site(job, scene, [&](const auto& site) { return wvguard::verify_cameras(site, cameras, asked); });
  const bool are_too_many = cameras.size() > request.max_guards.value_or(cameras.size());
  Report report;
  report.status = coverage.covered && coverage.misplaced.empty() && !are_too_many ? done : dark;
  report.lines = {std::string(coverage.covered ? "covered" : "not covered") + " by " +
                  counted(cameras.size(), "guard") + ": " +
                  (coverage.seen_share == 1 ? "all" : percent(coverage.seen_share)) + " of " +
                  subject_of(request) + " is seen"};
  describe_lens(job, report);
  describe_dark(job, coverage, report);
  report.json["boundary_covered"] = coverage.walls_covered;
  report.json["misplaced"] = coverage.misplaced;
  if (!coverage.misplaced.empty())
    report.lines.push_back("not allowed where they stand: " + listed(coverage.misplaced, [&](std::size_t i) {
                             return words_for(cameras[i].point);
                           }));
  if (are_too_many) report.lines.emplace_back("these are more than --max-guards allows");
  if (scene.is_drawn()) report.panel = camera_picture(job, scene, cameras, asked, &coverage);
  return report;
}

Report look(const Job& job, Scene& scene, const Requirements& asked) {
  const std::vector<Camera> cameras = scene.cameras();
  if (cameras.size() != 1) throw wvguard::BadOption("--at", "visibility takes one position");
  const Path view = exact_path(
      on_site(job, scene, [&](const auto& site) { return wvguard::camera_views(site, cameras, asked); })
          .front()
          .container());
  const wvguard::Rational area = CGAL::polygon_area_2(view.begin(), view.end(), Kernel());
  Report report;
  report.lines = {words_for(cameras.front()) + " sees an area of about " + words_for(area)};
  report.json = {{"area", wvguard::to_string(area)}, {"polygon", json_of(view)}};
  describe_lens(job, report);
  if (scene.is_drawn()) report.panel = camera_picture(job, scene, cameras, asked, nullptr);
  return report;
}

}  // namespace

Report with_cameras(const Job& job) {
  Scene scene(job);
  Requirements asked = requirements_of(job);
  const Command command = job.request.command;
  const auto answer = command == Command::guard ? plan : command == Command::verify ? check : look;
  try {
    return answer(job, scene, asked);
  } catch (const wvguard::TargetsOutside&) {
    job.notices.add("no target lies on this polygon, so it needs no guard");
    asked.targets.emplace();
    Report report = answer(job, scene, asked);
    report.holds_targets = false;
    return report;
  }
}

}  // namespace cli
