// The answer for one polygon, in every form that the command can put out.
#pragma once

#include "input.hpp"
#include "notices.hpp"
#include "picture.hpp"
#include "request.hpp"

#include <wvguard/io/document.hpp>
#include <wvguard/result.hpp>

#include <chrono>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

namespace cli {

using Json = nlohmann::ordered_json;
using Kernel = wvguard::RationalKernel;

struct Report {
  std::size_t polygon = 0;
  std::string name;
  Status status = done;
  /// For people: the first line is the headline.
  std::vector<std::string> lines;
  Json json = Json::object();
  std::optional<Panel> panel;
  std::vector<Camera> guards;
  /// That placed each guard.
  std::vector<wvguard::Stage> stages;
  /// False if targets were given, and all miss this polygon.
  bool holds_targets = true;
};

struct Job {
  const Request& request;
  const Input& input;
  const Plan& plan;
  Notices& notices;
  /// Those of --guards-file and of --existing.
  std::vector<Camera> saved_guards, existing;
  std::chrono::steady_clock::time_point start;
};

/// All throw wvguard::Error if the polygon or the request is bad.
Report guard(const Job& job);
Report query(const Job& job);
Report with_cameras(const Job& job);

/// The guards of all reports, for a GIS or a spreadsheet.
std::string to_geojson(const std::vector<Report>& reports, const std::string& crs);
std::string to_csv(const std::vector<Report>& reports, bool with_cameras);

}  // namespace cli
