// Guards as GeoJSON and CSV. Both give a decimal position, and beside it the exact one for `verify`.
#include "report.hpp"

#include <wvguard/io/number.hpp>

#include <sstream>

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

}  // namespace

std::string to_geojson(const std::vector<Report>& reports, const std::string& crs) {
  std::ostringstream out;
  out << R"({"type":"FeatureCollection",)" << (crs.empty() ? "" : R"("crs":)" + crs + ",")
      << R"("features":[)";
  const char* separator = "\n";
  for (const Report& report : reports) {
    for (const auto& [vertex, point, stage] : report.guards) {
      const Json properties{{"polygon", report.polygon},
                            {"name", report.name.empty() ? Json() : Json(report.name)},
                            {"vertex", vertex ? Json(*vertex) : Json()},
                            {"stage", to_string(stage)},
                            {"exact_x", to_string(point.x())},
                            {"exact_y", to_string(point.y())}};
      // The numbers are written as text because the JSON library would round them to doubles.
      out << std::exchange(separator, ",\n") << R"({"type":"Feature","properties":)" << properties
          << R"(,"geometry":{"type":"Point","coordinates":[)" << to_decimal(point.x()) << ','
          << to_decimal(point.y()) << "]}}";
    }
  }
  out << "\n]}\n";
  return out.str();
}

std::string to_csv(const std::vector<Report>& reports) {
  std::ostringstream out;
  out << "x,y,vertex,stage,polygon,name,exact_x,exact_y\n";
  for (const Report& report : reports) {
    for (const auto& [vertex, point, stage] : report.guards) {
      out << to_decimal(point.x()) << ',' << to_decimal(point.y()) << ','
          << (vertex ? std::to_string(*vertex) : "") << ',' << to_string(stage) << ',' << report.polygon
          << ',' << csv_text(report.name) << ',' << to_string(point.x()) << ',' << to_string(point.y())
          << '\n';
    }
  }
  return out.str();
}

}  // namespace cli
