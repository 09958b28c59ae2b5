// Guards as GeoJSON and CSV. Both give a decimal position, and beside it the exact one for `verify`.
#include "report.hpp"

#include <wvguard/io/number.hpp>

#include <algorithm>
#include <sstream>
#include <utility>

namespace cli {
namespace {

using wvguard::to_string;
using wvguard::io::to_decimal;

/// A spreadsheet would run a name that starts like a formula; an apostrophe keeps it text.
std::string csv_text(const std::string& text) {
  if (text.empty()) return text;
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  std::string cell = first != 0 || text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\0' || c == '\n' || c == '\r' ? ' ' : c);
  return cell + '"';
}

/// Four numbers in one cell, in brackets so that no spreadsheet takes a leading minus for a formula.
std::string sector_text(const wvguard::Sector& sector) {
  return "(" + to_string(sector[0].x()) + " " + to_string(sector[0].y()) + " " + to_string(sector[1].x()) +
         " " + to_string(sector[1].y()) + ")";
}

}  // namespace

std::string to_geojson(const std::vector<Report>& reports, const std::string& crs) {
  std::ostringstream out;
  out << R"({"type":"FeatureCollection",)" << (crs.empty() ? "" : R"("crs":)" + crs + ",")
      << R"("features":[)";
  const char* separator = "\n";
  for (const Report& report : reports) {
    for (std::size_t i = 0; i < report.guards.size(); ++i) {
      const auto& [vertex, point, heading, sector] = report.guards[i];
      Json properties{{"polygon", report.polygon},
                      {"name", report.name.empty() ? Json() : Json(report.name)},
                      {"vertex", vertex ? Json(*vertex) : Json()},
                      {"stage", to_string(report.stages[i])},
                      {"exact_x", to_string(point.x())},
                      {"exact_y", to_string(point.y())},
                      {"number", i + 1}};
      if (heading) properties.update({{"heading", *heading}, {"sector", sector_text(*sector)}});
      // The numbers are written as text because the JSON library would round them to doubles.
      out << std::exchange(separator, ",\n") << R"({"type":"Feature","properties":)" << properties
          << R"(,"geometry":{"type":"Point","coordinates":[)" << to_decimal(point.x()) << ','
          << to_decimal(point.y()) << "]}}";
    }
  }
  out << "\n]}\n";
  return out.str();
}

std::string to_csv(const std::vector<Report>& reports, bool with_cameras) {
  std::ostringstream out;
  out << "x,y,vertex,stage,polygon,name,exact_x,exact_y"
      << (with_cameras ? ",number,heading,sector\n" : "\n");
  for (const Report& report : reports) {
    for (std::size_t i = 0; i < report.guards.size(); ++i) {
      const auto& [vertex, point, heading, sector] = report.guards[i];
      out << to_decimal(point.x()) << ',' << to_decimal(point.y()) << ','
          << (vertex ? std::to_string(*vertex) : "") << ',' << to_string(report.stages[i]) << ','
          << report.polygon << ',' << csv_text(report.name) << ',' << to_string(point.x()) << ','
          << to_string(point.y());
      if (with_cameras)
        out << ',' << i + 1 << ',' << (heading ? Json(*heading).dump() + ',' + sector_text(*sector) : ",");
      out << '\n';
    }
  }
  return out.str();
}

}  // namespace cli
