// Loads the files, has each plan answered, and writes the output.
#include "job.hpp"
#include "terminal.hpp"

#include <iostream>
#include <stdexcept>

namespace cli {
namespace {

using io::FileRole;

struct Input {
  std::vector<io::Plan> plans;
  wvguard::Requirements rules;
  std::vector<io::SavedGuard> existing, given;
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

void refuse_to_overwrite(const Request& request) {
  std::vector<std::string> taken = request.obstacle_files;
  taken.insert(taken.end(), {request.file, request.guards_file, request.sites_file, request.forbid_file,
                             request.existing_file, request.targets_file});
  if (std::count(taken.begin(), taken.end(), "-") > 1)
    throw std::runtime_error("only one file can be standard input");
  for (const std::string& output : {request.svg_file, request.geojson_file, request.csv_file}) {
    if (output.empty()) continue;
    if (output == "-") throw std::runtime_error("an output option needs the name of a file, not -");
    for (const std::string& other : taken) {
      if (!other.empty() && io::would_overwrite(output, other))
        throw std::runtime_error("will not overwrite " + output + ", which this command also uses");
    }
    taken.push_back(output);
  }
}

io::LoadOptions load_options_of(const Request& request) {
  io::LoadOptions options{{},
                          request.encoding,
                          request.layers,
                          request.floor,
                          request.terrain,
                          request.obstacle_files,
                          request.strict,
                          {{}, request.repair, request.largest_part, request.threads}};
  if (!request.wall_thickness.empty())
    options.floor.wall_thickness = number_in(request.wall_thickness, "--wall-thickness");
  options.read.columns = request.columns;
  if (!request.decimal_mark.empty()) options.read.decimal_mark = request.decimal_mark == "comma" ? ',' : '.';
  if (!request.rings.empty())
    options.read.rings = request.rings == "one" ? io::Rings::one : io::Rings::several;
  if (!request.coordinates.empty())
    options.read.coordinates =
        request.coordinates == "degrees" ? io::Coordinates::degrees : io::Coordinates::planar;
  return options;
}

Input load_input(const Request& request, std::vector<io::Notice>& notices) {
  const io::LoadOptions options = load_options_of(request);
  const auto guards_in = [&](const std::string& path, FileRole role) {
    auto guards =
        path.empty() ? std::vector<io::SavedGuard>() : io::load_guards(path, role, options, notices);
    if (!guards.empty() && guards[0].camera.heading && !request.field && role != FileRole::sites)
      notices.push_back({path, "its guards have headings, but without --fov they see all round"});
    return guards;
  };
  // These are not in one initialiser, since g++ 12 destroys a member twice if a later one throws.
  Input input;
  input.plans = io::load_plans(request.file, options, notices);
  input.existing = guards_in(request.existing_file, FileRole::existing);
  input.given = guards_in(request.guards_file, FileRole::guards);
  if (!request.forbid_file.empty())
    input.rules.forbidden = io::load_regions(request.forbid_file, FileRole::forbidden, options, notices);
  if (!request.targets_file.empty())
    input.rules.targets = io::load_regions(request.targets_file, FileRole::targets, options, notices);
  if (!request.sites_file.empty()) input.rules.sites.emplace();
  for (const io::SavedGuard& site : guards_in(request.sites_file, FileRole::sites))
    input.rules.sites->emplace_back(site.camera.point);
  if (input.rules.sites && !request.placement.empty())
    notices.push_back({request.file, "guards stand on the sites, whatever --guards says"});
  return input;
}

/// Prints the notices about the files, even if they cannot be loaded. They often tell why.
Input load_and_tell(const Request& request) {
  std::vector<io::Notice> notices;
  const auto tell = [&] {
    for (const io::Notice& notice : notices) warn(notice.file, "note: " + notice.text);
  };
  try {
    Input input = load_input(request, notices);
    tell();
    return input;
  } catch (const wvguard::Error&) {
    tell();
    throw;
  }
}

Job job_for(const Request& request, const Input& input, const io::Plan& plan,
            std::chrono::steady_clock::time_point start) {
  // A file with one plan takes all saved guards, whatever index that plan had when they were saved.
  const auto is_here = [&](const io::SavedGuard& guard) {
    return input.plans.size() == 1 || guard.plan.value_or(plan.index) == plan.index;
  };
  Job job{request, plan, input.rules, {}, start};
  for (const io::SavedGuard& guard : input.existing) {
    if (is_here(guard)) job.rules.existing.emplace_back(guard.camera);
  }
  for (const io::SavedGuard& guard : input.given) {
    if (is_here(guard)) job.saved_guards.push_back(guard.camera);
  }
  return job;
}

/// Among several plans, the targets may all be meant for others. Such a plan is counted, and needs no guard.
io::Report answer_among_others(Job job, std::size_t& plans_without_targets) try {
  return answer(job);
} catch (const wvguard::TargetsOutside&) {
  ++plans_without_targets;
  job.rules.targets.emplace();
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
  if (request.command == Command::guard) catch_interrupt();
  Outcome outcome;
  std::vector<io::Notice> notices;
  std::size_t plans_without_targets = 0;
  for (const io::Plan& plan : input.plans) {
    if (request.polygon.value_or(plan.index) != plan.index) continue;
    const std::string number = "polygon " + std::to_string(plan.index);
    const std::string title = plan.name.empty() ? number : number + " (" + plan.name + ")";
    const auto keep = [&](const std::vector<io::Notice>& more) {
      for (const auto& [file, text, kind] : more)
        notices.push_back({file, count > 1 ? std::string(number).append(": ").append(text) : text,
                           kind.empty() ? text : kind});
    };
    try {
      keep(plan.notices());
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
  for (const std::string& line : io::condensed(notices)) warn(request.file, "note: " + line);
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
  const Outcome outcome = answer_all(request, load_and_tell(request));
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
  attempt([&] {
    const std::string picture = request.svg_file.empty() ? "" : io::to_svg(reports);
    if (!picture.empty()) io::save(request.svg_file, picture);
  });
  return status;
}

}  // namespace cli
