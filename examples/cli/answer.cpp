// Asks the library one question about one plan.
#include "job.hpp"
#include "terminal.hpp"

#include <wvguard/find_base.hpp>
#include <wvguard/guard_polygon.hpp>
#include <wvguard/guard_terrain.hpp>

#include <array>

namespace cli {
namespace {

using wvguard::BadOption;
using wvguard::Requirements;
using Point = wvguard::RationalPoint;

wvguard::BaseChoice base_in(const Request& request) {
  if (request.edge) return wvguard::Edge{*request.edge};
  if (const auto& ends = request.chord; !ends.empty()) {
    if (ends.size() != 2) throw BadOption("--chord", "it takes two vertex numbers, as I,J");
    return wvguard::Chord{ends[0], ends[1]};
  }
  if (request.chord_points.empty()) return {};
  if (request.chord_points.size() != 4)
    throw BadOption("--chord-points", "it takes four numbers, as X,Y,X,Y");
  const auto number = [&](std::size_t i) { return number_in(request.chord_points[i], "--chord-points"); };
  return wvguard::Chord{Point(number(0), number(1)), Point(number(2), number(3))};
}

wvguard::Options options_of(const Job& job, ProgressLine& progress) {
  const Request& request = job.request;
  wvguard::Options options;
  if (request.placement == "boundary") options.placement = wvguard::Placement::boundary;
  if (request.placement == "point") options.placement = wvguard::Placement::point;
  options.epsilon = request.epsilon;
  options.base = base_in(request);
  options.improve = !request.no_improve;
  options.exact = request.exact;
  options.swap_size = request.swap_size;
  options.keep_witnesses = request.witnesses;
  options.threads = request.threads;
  if (request.time_limit) {
    const std::chrono::duration<double> limit(*request.time_limit);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - job.start;
    options.time_limit = limit.count() > 0 ? limit - std::min(limit, spent) : limit;
  }
  options.cancelled = interrupted;
  options.on_progress = [&progress](const wvguard::Progress& now) {
    progress.set(now.guards, now.lower_bound);
  };
  return options;
}

/// Returns the guards of --at, then of --point, then of --guards-file.
io::Guards given_guards(const Job& job) {
  const Request& request = job.request;
  if (request.vertices.empty() && request.points.empty() && request.guards_file.empty() &&
      request.existing_file.empty())
    throw BadOption("--at", "give --at, --point or --guards-file");
  io::Guards guards;
  for (const std::size_t vertex : request.vertices) {
    if (request.terrain && vertex >= job.plan.profile().size())
      throw wvguard::BadPosition("the profile has no vertex " + std::to_string(vertex));
    guards.push_back({vertex, job.plan.floor().vertex(vertex), {}, {}});
  }
  for (const std::string& text : request.points) guards.push_back({{}, point_in(text, "--point"), {}, {}});
  if (!request.headings.empty() && request.headings.size() != guards.size())
    throw BadOption("--heading", "it takes one for each of --at and --point");
  for (std::size_t i = 0; i < request.headings.size(); ++i) guards[i].heading = request.headings[i];
  for (const io::SavedGuard& saved : job.saved_guards) guards.push_back(saved.camera);
  if (request.command == Command::visibility && guards.size() != 1)
    throw BadOption("--at", "visibility takes one position");
  return guards;
}

/// Only the guards of --guards-file, which come last, can have models.
io::GuardModels models_of(const io::Guards& guards, const Job& job) {
  io::GuardModels models(guards.size() - job.saved_guards.size());
  for (const io::SavedGuard& saved : job.saved_guards) models.push_back(saved.model);
  return models;
}

/// Calls `ask(floor or terrain)` for cameras. Its errors name the command's options.
template <class Ask>
auto with_cameras(const io::Plan& plan, const Ask& ask) try {
  return plan.is_terrain ? ask(wvguard::Terrain{plan.profile()}) : ask(plan.floor());
} catch (BadOption& error) {
  constexpr std::array<std::pair<const char*, const char*>, 16> flags{{{"range", "--range"},
                                                                       {"field", "--fov"},
                                                                       {"mast_height", "--mast-height"},
                                                                       {"coverage", "--coverage"},
                                                                       {"max_cameras", "--max-guards"},
                                                                       {"times", "--times"},
                                                                       {"models", "--models"},
                                                                       {"budget", "--budget"},
                                                                       {"density", "--density"},
                                                                       {"existing", "--existing"},
                                                                       {"cameras", "--at or --point"},
                                                                       {"targets", "--targets"},
                                                                       {"forbidden", "--forbid"},
                                                                       {"geographic", "--coordinates"},
                                                                       {"placement", "--guards"},
                                                                       {"time_limit", "--time-limit"}}};
  const std::string message = error.what();
  for (const auto& [name, flag] : flags) {
    if (error.option == name) error = BadOption(flag, message.substr(message.find(": ") + 2));
  }
  throw;
}

io::Report guard(const Job& job, const std::optional<Requirements>& asked) {
  const io::Plan& plan = job.plan;
  ProgressLine progress("starting");
  const wvguard::Options options = options_of(job, progress);
  if (asked)
    return io::report(
        plan, with_cameras(plan, [&](const auto& on) { return wvguard::plan_cameras(on, *asked, options); }),
        *asked, options.placement);
  const bool walls_only = job.request.boundary_only;
  return io::report(plan,
                    plan.is_terrain ? wvguard::guard_terrain(plan.profile(), options)
                    : walls_only    ? wvguard::guard_boundary(plan.floor(), options)
                                    : wvguard::guard_polygon(plan.floor(), options),
                    options, walls_only, /*may_be_from_wv=*/false);
}

io::Report inspect(const io::Plan& plan, const wvguard::BaseChoice& base) {
  const auto named = base.index() == 0 ? std::nullopt : wvguard::find_base(plan.floor(), base);
  return io::report(plan, wvguard::weak_edges(plan.floor()),
                    named && !named->edge ? named : wvguard::find_chord(plan.floor()));
}

}  // namespace

io::Report answer(const Job& job) {
  const io::Plan& plan = job.plan;
  const Command command = job.request.command;
  const std::optional<Requirements>& asked = job.asked;
  if (command == Command::floor) return io::report(plan);
  if (command == Command::guard) return guard(job, asked);
  const wvguard::BaseChoice base = base_in(job.request);
  if (command == Command::inspect) return inspect(plan, base);

  const io::Guards guards = given_guards(job);
  std::vector<Point> points(guards.size());
  std::transform(guards.begin(), guards.end(), points.begin(), [](const auto& guard) { return guard.point; });
  if (command == Command::complete)
    return io::report(plan, wvguard::complete_guards(plan.floor(), points, base), guards);
  const io::GuardModels models = models_of(guards, job);
  const std::vector<wvguard::Pose> poses = io::poses_of(guards, models);
  if (command == Command::verify) {
    if (!asked) return io::report(plan, wvguard::verify_guards(plan.floor(), points, base), guards);
    const auto check = [&](const auto& on) { return wvguard::verify_cameras(on, poses, *asked); };
    io::Report report = io::report(plan, with_cameras(plan, check), guards, *asked, models);
    if (base.index() != 0)
      report.notices.push_back(
          {job.request.file, "the named base is ignored, since --boundary-only needs none"});
    return report;
  }
  const auto look = [&](const auto& on) { return wvguard::camera_views(on, poses, *asked)[0]; };
  return asked ? io::report(plan, with_cameras(plan, look), guards[0], *asked, models[0])
               : io::report(plan, wvguard::view_from(plan.floor(), points[0], base), points[0]);
}

}  // namespace cli
