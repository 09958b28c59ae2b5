// From files to reports and back to files.
#include "files.hpp"
#include "report.hpp"
#include "terminal.hpp"

#include <wvguard/io/read.hpp>

#include <algorithm>
#include <iostream>
#include <stdexcept>

namespace cli {
namespace {

namespace io = wvguard::io;

std::string shown(const std::string& path) { return path == "-" ? "standard input" : path; }

void warn(const std::string& path, const std::string& message) {
  std::cerr << "wvguard: " << printable(shown(path) + ": " + message) << '\n';
}

io::Document load(const std::string& path, io::Content content, const Request& request) {
  io::ReadOptions options{content, {}};
  if (!request.decimal_mark.empty()) options.decimal_mark = request.decimal_mark == "comma" ? ',' : '.';
  try {
    std::string bytes = read_file(path, io::max_bytes);
    if (path == request.file && !request.encoding.empty())
      bytes = to_utf8(std::move(bytes), request.encoding);
    io::Document document = io::read(bytes, options);
    for (const std::string& notice : document.notices) warn(path, "note: " + notice);
    if (document.shapes.empty()) {
      const char* wanted = content == io::Content::polygons ? "polygon"
                           : content == io::Content::points ? "point"
                                                            : "profile";
      throw std::runtime_error(shown(path) + " holds no " + wanted);
    }
    return document;
  } catch (const wvguard::ParseError& error) {
    throw std::runtime_error(shown(path) + ": " + error.what());
  }
}

void refuse_to_overwrite(const Request& request) {
  std::vector<std::string> taken{request.file, request.guards_file};
  for (const std::string& output : {request.svg_file, request.geojson_file, request.csv_file}) {
    if (output.empty()) continue;
    if (output == "-") throw std::runtime_error("an output option needs the name of a file, not -");
    for (const std::string& other : taken) {
      if (!other.empty() && is_same_file(output, other))
        throw std::runtime_error("will not overwrite " + other + ", which this command also uses");
    }
    taken.push_back(output);
  }
}

/// A file with one polygon takes all saved guards, whatever number that polygon had when they were saved.
Path saved_guards_for(std::size_t polygon, bool is_alone, const io::Document& saved) {
  Path points;
  for (const io::Shape& shape : saved.shapes) {
    if (shape.error) throw wvguard::BadPosition(std::string("in the guards file, ") + shape.error->what());
    if (is_alone || shape.polygon.value_or(polygon) == polygon)
      points.insert(points.end(), shape.rings[0].begin(), shape.rings[0].end());
  }
  return points;
}

std::string title_of(const Report& report) {
  return "polygon " + std::to_string(report.polygon) + (report.name.empty() ? "" : " (" + report.name + ")");
}

std::vector<Report> answer_all(const Request& request, const io::Document& document) {
  const std::size_t count = document.shapes.size();
  if (request.polygon && *request.polygon >= count) {
    throw std::runtime_error("there is no polygon " + std::to_string(*request.polygon) +
                             ": they run from 0 to " + std::to_string(count - 1));
  }
  const io::Document saved =
      request.guards_file.empty() ? io::Document() : load(request.guards_file, io::Content::points, request);
  const auto start = std::chrono::steady_clock::now();
  if (request.command == Command::guard) catch_interrupt();
  std::vector<Report> reports;
  for (std::size_t i = request.polygon.value_or(0); i <= request.polygon.value_or(count - 1); ++i) {
    const io::Shape& shape = document.shapes[i];
    Report report;
    try {
      if (shape.error) throw wvguard::ParseError(*shape.error);
      const Job job{request, shape, saved_guards_for(i, count == 1, saved), start};
      report = request.command == Command::guard ? guard(job) : query(job);
    } catch (const wvguard::Error& error) {
      report.status = failed;
      report.json["error"] = error.what();
      report.lines = {error.what()};
    }
    report.polygon = i;
    report.name = shape.name;
    if (report.status == failed)
      warn(request.file, (count > 1 ? title_of(report) + ": " : "") + report.lines.front());
    if (report.panel) {
      report.panel->geographic = document.geographic;
      const std::string title = report.name.empty() && count > 1 ? title_of(report) : report.name;
      report.panel->caption = (title.empty() ? "" : title + ": ") + report.lines.front();
    }
    reports.push_back(std::move(report));
  }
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
  std::vector<Report> reports = answer_all(
      request, load(request.file, request.terrain ? io::Content::profiles : io::Content::polygons, request));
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
  if (best->status == failed) return failed;
  if (!request.geojson_file.empty()) attempt([&] { write_file(request.geojson_file, to_geojson(reports)); });
  if (!request.csv_file.empty()) attempt([&] { write_file(request.csv_file, to_csv(reports)); });
  if (!request.svg_file.empty()) attempt([&] { write_file(request.svg_file, picture_of(reports)); });
  return status;
}

}  // namespace cli
