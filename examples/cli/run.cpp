// From files to reports and back to files.
#include "files.hpp"
#include "gdal.hpp"
#include "report.hpp"
#include "terminal.hpp"

#include <algorithm>
#include <iostream>
#include <stdexcept>

namespace cli {
namespace {

void refuse_to_overwrite(const Request& request) {
  std::vector<std::string> inputs = request.obstacle_files;
  inputs.insert(inputs.end(), {request.file, request.guards_file, request.sites_file, request.forbid_file,
                               request.existing_file, request.targets_file});
  if (std::count(inputs.begin(), inputs.end(), "-") > 1)
    throw std::runtime_error("only one file can be standard input");
  std::vector<std::string> taken;
  for (const std::string& input : inputs) {
    for (const std::string& path : files_of(input)) taken.push_back(path);
  }
  for (const std::string& output : {request.svg_file, request.geojson_file, request.csv_file}) {
    if (output.empty()) continue;
    if (output == "-") throw std::runtime_error("an output option needs the name of a file, not -");
    for (const std::string& other : taken) {
      if (!other.empty() && is_same_file(output, other))
        throw std::runtime_error("will not overwrite " + output + ", which this command also uses");
    }
    taken.push_back(output);
  }
}

/// A file with one polygon takes all saved guards, whatever number that polygon had when they were saved.
std::vector<Camera> guards_for(std::size_t polygon, bool is_alone, const SavedGuards& saved) {
  std::vector<Camera> guards;
  for (const auto& [guard, owner] : saved) {
    if (is_alone || owner.value_or(polygon) == polygon) guards.push_back(guard);
  }
  return guards;
}

std::string title_of(const Report& report) {
  return "polygon " + std::to_string(report.polygon) + (report.name.empty() ? "" : " (" + report.name + ")");
}

/// The plan as it was drawn, with the points at fault marked.
std::optional<Panel> picture_of_fault(const Plan& plan, const wvguard::Error& error) {
  const auto* bad_ring = dynamic_cast<const wvguard::BadRing*>(&error);
  const auto* bad_profile = dynamic_cast<const wvguard::BadProfile*>(&error);
  if (bad_ring == nullptr && bad_profile == nullptr &&
      dynamic_cast<const wvguard::BadFloor*>(&error) == nullptr)
    return std::nullopt;
  Panel panel;
  Mark walls{Layer::wall, {}};
  for (const auto& [role, rings] : plan.parts) {
    for (Path ring : rings) {
      if (role != Plan::Role::wall && bad_profile == nullptr && !ring.empty()) ring.push_back(ring.front());
      panel.extent.insert(panel.extent.end(), ring.begin(), ring.end());
      walls.paths.push_back(std::move(ring));
    }
  }
  if (panel.extent.empty()) return std::nullopt;
  Path faults = bad_ring != nullptr ? bad_ring->where : Path();
  if (bad_profile != nullptr) faults = {panel.extent[bad_profile->vertex]};
  panel.marks = {walls, {Layer::fault, {faults}}};
  return panel;
}

std::vector<Report> answer_all(const Request& request, const Input& input) {
  const std::size_t count = input.plans.size();
  if (request.polygon && *request.polygon >= count) {
    throw std::runtime_error("there is no polygon " + std::to_string(*request.polygon) +
                             ": they run from 0 to " + std::to_string(count - 1));
  }
  const auto start = std::chrono::steady_clock::now();
  if (request.command == Command::guard) catch_interrupt();
  std::vector<Report> reports;
  Notices notices;
  for (std::size_t i = request.polygon.value_or(0); i <= request.polygon.value_or(count - 1); ++i) {
    const Plan& plan = input.plans[i];
    Report report;
    try {
      if (plan.error) throw wvguard::ParseError(*plan.error);
      notices.set_subject(count > 1 ? "polygon " + std::to_string(i) + ": " : "");
      const Job job{request,
                    input,
                    plan,
                    notices,
                    guards_for(i, count == 1, input.rules.given),
                    guards_for(i, count == 1, input.rules.existing),
                    start};
      report = request.has_cameras()               ? with_cameras(job)
               : request.command == Command::guard ? guard(job)
                                                   : query(job);
    } catch (const wvguard::Error& error) {
      report.status = failed;
      report.json["error"] = error.what();
      report.lines = {error.what()};
      if (!request.svg_file.empty()) report.panel = picture_of_fault(plan, error);
    }
    report.polygon = i;
    report.name = plan.name;
    if (report.status == failed)
      warn(request.file, (count > 1 ? title_of(report) + ": " : "") + report.lines.front());
    if (report.panel) {
      report.panel->geographic = input.geographic;
      const std::string title = report.name.empty() && count > 1 ? title_of(report) : report.name;
      report.panel->caption = (title.empty() ? "" : title + ": ") + report.lines.front();
    }
    reports.push_back(std::move(report));
  }
  if (std::none_of(reports.begin(), reports.end(), [](const Report& report) { return report.holds_targets; }))
    throw wvguard::BadOption("--targets", "they all lie outside the polygons, or only touch them");
  note(request.file, notices.lines());
  return reports;
}

Json labelled(Report& report, bool with_number) {
  Json json = Json::object();
  if (with_number) json["index"] = report.polygon;
  if (!report.name.empty()) json["name"] = report.name;
  for (const auto& item : report.json.items()) json[item.key()] = std::move(item.value());
  return json;
}

void print(std::vector<Report>& reports, const Request& request) {
  if (request.json && reports.size() == 1) {
    std::cout << labelled(reports.front(), false) << '\n';
  } else if (request.json) {
    Json all{{"polygons", Json::array()}};
    for (Report& report : reports) all["polygons"].push_back(labelled(report, true));
    std::cout << all << '\n';
  } else {
    for (const Report& report : reports) {
      if (reports.size() > 1 || !report.name.empty())
        std::cout << printable(reports.size() > 1 ? title_of(report) : report.name) << ": ";
      for (const std::string& line : report.lines)
        std::cout << (&line == report.lines.data() ? "" : "  ") << printable(line) << '\n';
    }
  }
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
}

std::string picture_of(std::vector<Report>& reports) {
  std::vector<Panel> panels;
  for (Report& report : reports) {
    if (report.panel) panels.push_back(std::move(*report.panel));
  }
  return to_svg(panels);
}

}  // namespace

Status run(const Request& request) {
  refuse_to_overwrite(request);
  const Input input = load_input(request);
  std::vector<Report> reports = answer_all(request, input);
  const auto [best, worst] = std::minmax_element(
      reports.begin(), reports.end(), [](const auto& a, const auto& b) { return a.status < b.status; });
  Status status = worst->status;
  // One output that fails must not lose the others.
  const auto attempt = [&](const auto& put) {
    try {
      put();
    } catch (const std::runtime_error& error) {
      std::cerr << "wvguard: " << error.what() << '\n';
      status = failed;
    }
  };
  if (reports.size() > 1 || status != failed) attempt([&] { print(reports, request); });
  const bool any_answer = best->status != failed;
  const bool any_picture = std::any_of(reports.begin(), reports.end(),
                                       [](const Report& report) { return report.panel.has_value(); });
  if (any_answer && !request.geojson_file.empty())
    attempt([&] { write_file(request.geojson_file, to_geojson(reports, input.crs)); });
  if (any_answer && !request.csv_file.empty())
    attempt([&] { write_file(request.csv_file, to_csv(reports, request.has_cameras())); });
  if (any_picture) attempt([&] { write_file(request.svg_file, picture_of(reports)); });
  return status;
}

}  // namespace cli
