// Loads the files, has each plan answered, and writes the output.
#include "job.hpp"
#include "terminal.hpp"

#include <algorithm>
#include <iostream>
#include <stdexcept>

namespace cli {
namespace {

using io::FileRole;

/// The ranges in these files are converted to the unit of one plan.
struct Cameras {
  std::vector<wvguard::Model> models;
  std::vector<io::SavedGuard> existing, given;

  bool have_models() const {
    const auto has_model = [](const io::SavedGuard& guard) { return guard.model.has_value(); };
    return !models.empty() || std::any_of(existing.begin(), existing.end(), has_model) ||
           std::any_of(given.begin(), given.end(), has_model);
  }
};

struct Input {
  std::vector<io::Plan> plans;
  std::vector<wvguard::Region> forbidden, targets;
  std::vector<io::SavedGuard> sites;
  Cameras cameras;
  /// The cameras were loaded for a plan whose unit is so many metres.
  wvguard::Rational unit;
  /// These tell what was skipped, mended or assumed in the files.
  std::vector<io::Notice> notices;
};

struct Outcome {
  std::vector<io::Report> reports;
  /// For each report, what the summary calls its plan. It is empty for a lone plan without a name.
  std::vector<std::string> titles;
  std::size_t failures = 0;
};

void warn(const std::string& path, const std::string& message) {
  std::cerr << "wvguard: " << printable((path == "-" ? "standard input" : path) + ": " + message) << '\n';
}

/// Prints each kind of notice once. The warnings come last, where they are seen.
void tell(const std::string& path, const std::vector<io::Notice>& notices) {
  for (const bool are_warnings : {false, true}) {
    std::vector<io::Notice> some;
    std::copy_if(notices.begin(), notices.end(), std::back_inserter(some),
                 [&](const io::Notice& n) { return n.is_warning == are_warnings; });
    for (const std::string& line : io::condensed(some))
      warn(path, (are_warnings ? "warning: " : "note: ") + line);
  }
}

void refuse_to_overwrite(const Request& request) {
  std::vector<std::string> taken = request.obstacle_files;
  taken.insert(taken.end(), {request.file, request.guards_file, request.sites_file, request.forbid_file,
                             request.existing_file, request.targets_file, request.models_file});
  if (std::count(taken.begin(), taken.end(), "-") > 1)
    throw std::runtime_error("only one file can be standard input");
  for (const std::string& output :
       {request.svg_file, request.html_file, request.geojson_file, request.csv_file}) {
    if (output.empty()) continue;
    if (output == "-") throw std::runtime_error("an output option needs the name of a file, not -");
    for (const std::string& other : taken) {
      if (!other.empty() && io::would_overwrite(output, other))
        throw std::runtime_error("will not overwrite " + output + ", which this command also uses");
    }
    taken.push_back(output);
  }
}

/// Reads a unit such as "mm", or a length such as "0.05m".
wvguard::Rational unit_in(const std::string& text) {
  const bool has_number = text.find_first_of("0123456789") != std::string::npos;
  try {
    if (const auto [number, unit] = io::read_length(has_number ? text : "1" + text); unit)
      return number * *unit;
  } catch (const wvguard::ParseError&) {
    // The message below says more than the reader's.
  }
  throw wvguard::BadOption("--unit",
                           "'" + text + "' is no unit such as mm or ft, nor a length such as 0.05m");
}

std::optional<char> decimal_mark_of(const Request& request) {
  return request.decimal_mark.empty() ? std::nullopt
                                      : std::optional(request.decimal_mark == "comma" ? ',' : '.');
}

io::LoadOptions load_options_of(const Request& request) {
  io::LoadOptions options{{},
                          request.encoding,
                          request.layers,
                          request.floor,
                          request.terrain,
                          request.obstacle_files,
                          request.strict,
                          request.building};
  if (!request.unit.empty()) options.unit = unit_in(request.unit);
  options.wall_thickness = length_in(request.wall_thickness, "--wall-thickness");
  options.gap = length_in(request.gap, "--gap");
  options.repair = request.repair;
  options.largest_part_only = request.largest_part;
  if (!request.inside.empty()) options.inside = point_in(request.inside, "--inside");
  if (request.doors == "closed") options.doors = wvguard::Doors::closed;
  options.threads = request.threads;
  if (!request.least_area.empty()) options.least_area = number_in(request.least_area, "--least-area");
  options.read.columns = request.columns;
  options.read.decimal_mark = decimal_mark_of(request);
  if (!request.rings.empty())
    options.read.rings = request.rings == "one" ? io::Rings::one : io::Rings::several;
  if (!request.coordinates.empty())
    options.read.coordinates =
        request.coordinates == "degrees" ? io::Coordinates::degrees : io::Coordinates::planar;
  return options;
}

/// Returns the lens of --range and --fov, in the unit of the plan.
wvguard::Requirements lens_for(const Request& request, const io::Plan& plan, bool has_models) {
  wvguard::Requirements asked = plan.requirements(
      length_in(request.range, "--range"), length_in(request.mast_height, "--mast-height"), has_models);
  asked.field = request.field.value_or(360);
  return asked;
}

wvguard::Rational unit_of(const wvguard::Requirements& asked) { return asked.unit.value_or(0).value(); }

/// `lens` fills in what a guard with a lens of its own leaves open.
Cameras load_cameras(const Request& request, const io::Plan& plan, wvguard::Requirements lens,
                     std::vector<io::Notice>& notices) {
  // These are not in one initialiser, since g++ 12 destroys a member twice if a later one throws.
  Cameras cameras;
  if (!request.models_file.empty())
    lens.models = cameras.models = io::load_models(request.models_file, plan, notices);
  const auto guards_in = [&](const std::string& path, FileRole role) {
    auto guards =
        path.empty() ? std::vector<io::SavedGuard>() : io::load_guards(path, role, plan, notices, lens);
    const auto needs_fov = [](const io::SavedGuard& guard) { return guard.camera.heading && !guard.model; };
    if (!request.field && std::any_of(guards.begin(), guards.end(), needs_fov))
      notices.push_back({path, "some of its guards have headings, but without --fov they see all round"});
    return guards;
  };
  cameras.existing = guards_in(request.existing_file, FileRole::existing);
  cameras.given = guards_in(request.guards_file, FileRole::guards);
  if (request.command == Command::guard && !cameras.models.empty() &&
      (request.field || !request.range.empty()))
    notices.push_back(
        {request.models_file, "new guards have the lenses of these models, whatever --fov and --range say"});
  if (request.command == Command::complete && cameras.have_models())
    notices.push_back({request.guards_file,
                       "its lenses are ignored, since the triangle step is for guards without limits"});
  return cameras;
}

/// A faulty plan has no unit. It is reported when its turn comes, and must not spoil the others.
std::pair<const io::Plan*, wvguard::Requirements> first_sound_plan(const Request& request,
                                                                   const std::vector<io::Plan>& plans) {
  for (const io::Plan& plan : plans) {
    try {
      return {&plan, lens_for(request, plan, true)};
    } catch (const wvguard::ParseError&) {
      continue;
    }
  }
  return {plans.data(), {}};
}

Input load_input(const Request& request, std::vector<io::Notice>& notices) {
  const ProgressLine progress("reading " + printable(request.file));
  Input input;
  input.plans = io::load_plans(request.file, load_options_of(request), notices);
  const io::Plan& plan = input.plans.front();
  if (!(request.models_file + request.existing_file + request.guards_file).empty()) {
    const auto [sound, lens] = first_sound_plan(request, input.plans);
    input.cameras = load_cameras(request, *sound, lens, notices);
    input.unit = unit_of(lens);
  }
  if (!request.forbid_file.empty())
    input.forbidden = io::load_regions(request.forbid_file, FileRole::forbidden, plan, notices);
  if (!request.targets_file.empty())
    input.targets = io::load_regions(request.targets_file, FileRole::targets, plan, notices);
  if (!request.sites_file.empty())
    input.sites = io::load_guards(request.sites_file, FileRole::sites, plan, notices);
  if (!input.sites.empty() && !request.placement.empty())
    notices.push_back({request.file, "guards stand on the sites, whatever --guards says"});
  if (input.plans.size() > 1 && !request.polygon && !request.budget.empty())
    notices.push_back({request.file, "each polygon may cost the whole --budget", {}, true});
  return input;
}

/// Prints the notices about the files, even if they cannot be loaded. They often tell why.
Input load_and_tell(const Request& request) {
  std::vector<io::Notice> notices;
  const auto tell_all = [&] {
    for (const io::Notice& notice : notices) tell(notice.file, {notice});
  };
  try {
    Input input = load_input(request, notices);
    tell_all();
    input.notices = notices;
    return input;
  } catch (const wvguard::Error&) {
    tell_all();
    throw;
  }
}

wvguard::Requirements requirements_for(const Request& request, const Input& input, const io::Plan& plan) {
  wvguard::Requirements asked = lens_for(request, plan, input.cameras.have_models());
  if (!input.sites.empty()) asked.sites.emplace();
  for (const io::SavedGuard& site : input.sites) asked.sites->emplace_back(site.camera.point);
  asked.forbidden = input.forbidden;
  asked.walls_only = request.boundary_only;
  if (!input.targets.empty()) asked.targets = input.targets;
  asked.times = request.times.value_or(1);
  asked.coverage = request.coverage;
  asked.max_cameras = request.max_guards;
  asked.budget = value_in(request.budget, "--budget", [&](const std::string& text) {
    return io::read_price(text, decimal_mark_of(request));
  });
  asked.density = value_in(request.density, "--density", io::read_density);
  return asked;
}

/// Builds the plan's floor, and returns the notices about it.
std::vector<io::Notice> notices_on_floor(const Request& request, const io::Plan& plan, bool shows_progress) {
  std::optional<ProgressLine> progress;
  if (shows_progress) progress.emplace("finding the floor");
  std::vector<io::Notice> notices = plan.notices();
  // The summary of this command says the same.
  const auto is_summary = [&](const io::Notice& n) {
    return request.command == Command::floor && n.kind == io::floor_notice_kind;
  };
  notices.erase(std::remove_if(notices.begin(), notices.end(), is_summary), notices.end());
  return notices;
}

Job job_for(const Request& request, const Input& input, const io::Plan& plan,
            std::chrono::steady_clock::time_point start) {
  // A file with one plan takes all saved guards, whatever index that plan had when they were saved.
  const auto is_here = [&](const io::SavedGuard& guard) {
    return input.plans.size() == 1 || guard.plan.value_or(plan.index) == plan.index;
  };
  Job job{request, plan, {}, {}, start};
  if (request.has_cameras() || input.cameras.have_models())
    job.asked = requirements_for(request, input, plan);
  // On Mercator's map, the plans of one file differ in their unit. The notices were told the first time.
  std::optional<Cameras> own;
  if (std::vector<io::Notice> told; input.cameras.have_models() && unit_of(*job.asked) != input.unit)
    own = load_cameras(request, plan, *job.asked, told);
  const Cameras& cameras = own ? *own : input.cameras;
  if (job.asked) job.asked->models = cameras.models;
  for (const io::SavedGuard& guard : cameras.existing) {
    if (is_here(guard)) job.asked->existing.emplace_back(guard.camera, guard.model);
  }
  std::copy_if(cameras.given.begin(), cameras.given.end(), std::back_inserter(job.saved_guards), is_here);
  return job;
}

/// Among several plans, the targets may all be meant for others. Such a plan is counted, and needs no guard.
io::Report answer_among_others(Job job, std::size_t& plans_without_targets) try {
  return answer(job);
} catch (const wvguard::TargetsOutside&) {
  ++plans_without_targets;
  job.asked->targets.emplace();
  io::Report report = answer(job);
  report.notices.push_back({job.request.file, "no target lies on this polygon, so it needs no guard"});
  return report;
}

Outcome answer_all(const Request& request, const Input& input) {
  const std::size_t count = input.plans.size();
  if (request.polygon && *request.polygon >= count)
    throw std::runtime_error("there is no polygon " + std::to_string(*request.polygon) +
                             ": they run from 0 to " + std::to_string(count - 1));
  const bool answers_several = count > 1 && !request.polygon;
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome;
  std::vector<io::Notice> notices;
  std::size_t plans_without_targets = 0;
  for (const io::Plan& plan : input.plans) {
    if (request.polygon.value_or(plan.index) != plan.index) continue;
    const std::string number = "polygon " + std::to_string(plan.index);
    const std::string title = plan.name.empty() ? number : number + " (" + plan.name + ")";
    const auto keep = [&](const std::vector<io::Notice>& more) {
      for (const auto& [file, text, kind, is_warning] : more)
        notices.push_back({file, count > 1 ? std::string(number).append(": ").append(text) : text,
                           kind.empty() ? text : kind, is_warning});
    };
    try {
      keep(notices_on_floor(request, plan, !answers_several));
      // A doubt about the floor is worth knowing before a long search.
      if (!answers_several) tell(request.file, std::exchange(notices, {}));
      // Until a search starts, there is no answer to save, and Ctrl-C ends the command at once.
      if (request.command == Command::guard) catch_interrupt();
      const Job job = job_for(request, input, plan, start);
      outcome.reports.push_back(answers_several ? answer_among_others(job, plans_without_targets)
                                                : answer(job));
      keep(outcome.reports.back().notices);
    } catch (const wvguard::Error& error) {
      ++outcome.failures;
      outcome.reports.push_back(io::report(plan, error));
      warn(request.file, (count > 1 ? title + ": " : "") + error.what());
    }
    outcome.titles.push_back(answers_several ? title : plan.name);
  }
  if (plans_without_targets == count)
    throw wvguard::BadOption("--targets", "they all lie outside the polygons, or only touch them");
  tell(request.file, notices);
  return outcome;
}

void print(const Outcome& outcome, const Request& request) {
  if (request.json) std::cout << io::to_json(outcome.reports);
  for (std::size_t i = 0; i < outcome.reports.size() && !request.json; ++i) {
    const std::vector<std::string>& lines = outcome.reports[i].summary;
    if (!outcome.titles[i].empty()) std::cout << printable(outcome.titles[i]) << ": ";
    for (const std::string& line : lines)
      std::cout << (&line == lines.data() ? "" : "  ") << printable(line) << '\n';
  }
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
}

}  // namespace

Status run(const Request& request) {
  refuse_to_overwrite(request);
  const Input input = load_and_tell(request);
  Outcome outcome = answer_all(request, input);
  // The page lists the notices of its reports, and those on the files concern them all.
  for (io::Report& report : outcome.reports) {
    if (!request.html_file.empty())
      report.notices.insert(report.notices.begin(), input.notices.begin(), input.notices.end());
  }
  const std::vector<io::Report>& reports = outcome.reports;
  const bool is_met =
      std::all_of(reports.begin(), reports.end(), [](const io::Report& report) { return report.is_met; });
  Status status = outcome.failures > 0 ? failed : is_met ? done : dark;
  // One output that fails must not lose the others.
  const auto attempt = [&](const auto& put) {
    try {
      put();
    } catch (const std::runtime_error& error) {
      std::cerr << "wvguard: " << error.what() << '\n';
      status = failed;
    }
  };
  const bool has_answer = outcome.failures < reports.size();
  if (has_answer || reports.size() > 1) attempt([&] { print(outcome, request); });
  if (has_answer && !request.geojson_file.empty())
    attempt([&] { io::save(request.geojson_file, io::to_geojson(reports)); });
  if (has_answer && !request.csv_file.empty())
    attempt([&] { io::save(request.csv_file, io::to_csv(reports)); });
  // The answer is out, so Ctrl-C can now lose nothing but the pictures, which may take a while.
  if (request.command == Command::guard) release_interrupt();
  const auto draw = [&](const std::string& path, const auto& write) {
    const std::string picture = path.empty() ? "" : write(reports);
    if (!picture.empty()) io::save(path, picture);
  };
  attempt([&] { draw(request.svg_file, io::to_svg); });
  attempt([&] { draw(request.html_file, io::to_html); });
  return status;
}

}  // namespace cli
