// The writers of io/report.hpp. The files that it includes from reports/ define report().
#pragma once

#include <wvguard/detail/io/table_rows.hpp>
#include <wvguard/detail/page/page.hpp>
#include <wvguard/detail/reports/check_reports.ipp>
#include <wvguard/detail/reports/floor_report.ipp>
#include <wvguard/detail/reports/guard_reports.ipp>
#include <wvguard/detail/reports/on_the_globe.hpp>
#include <wvguard/detail/reports/query_reports.ipp>
#include <wvguard/detail/reports/svg.hpp>
#include <wvguard/io/report.hpp>

namespace wvguard::detail {

inline Json json_of(const ReportData& data, bool with_index) {
  Json json = Json::object();
  if (with_index) json["index"] = data.plan.index;
  if (!data.plan.name.empty()) json["name"] = data.plan.name;
  Json keys = data.json();
  if (data.kind >= ReportData::plain_guards) json["guards"] = Json::array();
  for (std::size_t i = 0; i < data.guards.size(); ++i) {
    const auto& [vertex, point, heading, sector] = data.guards[i];
    Json& guard = json["guards"].emplace_back(json_of(data.guards[i]));
    guard["stage"] = to_string(data.stages[i]);
    if (heading)
      guard.update({{"heading", *heading},
                    {"sector", json_of(Points{CGAL::ORIGIN + (*sector)[0], CGAL::ORIGIN + (*sector)[1]})}});
    guard.update(keys_on_the_globe(data.plan, data.guards[i]));
    if (!data.model_keys.empty()) guard.update(data.model_keys[i]);
  }
  for (const auto& item : keys.items()) json[item.key()] = std::move(item.value());
  return json;
}

/// Returns the reference system of the first report's file as JSON, or nothing if it has none.
inline std::string crs_of(const std::vector<io::Report>& reports) {
  const auto drawing = reports.empty() ? nullptr : Access::data(data_of(reports[0]).plan);
  return drawing ? drawing->file->crs : "";
}

/// A spreadsheet would run a name that starts like a formula, so that gets an apostrophe, which keeps it
/// text.
inline std::string name_cell(std::string name) {
  if (name.empty()) return name;
  const bool is_risky = has(" \t\r\n=+-@", name[0]);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '\0' || c == '\n' || c == '\r'; }, ' ');
  return csv_quoted(is_risky ? "'" + name : name);
}

/// The four numbers are in brackets, so that no spreadsheet takes a leading minus for a formula.
inline std::string sector_cell(const Sector& sector) {
  return "(" + to_string(sector[0].x()) + " " + to_string(sector[0].y()) + " " + to_string(sector[1].x()) +
         " " + to_string(sector[1].y()) + ")";
}

/// Returns the cells under "model,price,fov,range,pixels", each with a comma before it.
inline std::string model_cells(const Json& keys) {
  std::string cells;
  for (const Json& value : keys)
    cells += ',' + (value.is_string() ? name_cell(value) : value.is_null() ? "" : value.dump());
  return cells;
}

inline std::string coordinates_of(const RationalPoint& point) {
  return "[" + decimal_of(point.x()) + "," + decimal_of(point.y()) + "]";
}

/// GeoJSON's rings end with their first point, and have the polygon on their left.
inline std::string coordinates_of(const std::vector<Points>& polygon) {
  std::string text;
  for (Points ring : polygon) {
    if (ring.front() != ring.back()) ring.push_back(ring.front());
    if ((area_of(ring) > 0) != text.empty()) std::reverse(ring.begin(), ring.end());
    text += text.empty() ? "[" : ",";
    for (const RationalPoint& point : ring)
      text += (&point == ring.data() ? "[" : ",") + coordinates_of(point);
    text += "]";
  }
  return text + "]";
}

}  // namespace wvguard::detail

namespace wvguard::io {

WVGUARD_ENTRY std::vector<Pose> poses_of(const Guards& guards, const GuardModels& models) {
  if (!models.empty() && models.size() != guards.size())
    throw BadOption("models", "there must be one entry for each guard, or none");
  std::vector<Pose> poses;
  for (std::size_t i = 0; i < guards.size(); ++i)
    poses.emplace_back(guards[i], models.empty() ? std::nullopt : models[i]);
  return poses;
}

WVGUARD_ENTRY std::string to_json(const std::vector<Report>& reports) {
  if (reports.size() == 1) return detail::dumped(detail::json_of(detail::data_of(reports[0]), false)) + '\n';
  detail::Json all{{"polygons", detail::Json::array()}};
  for (const Report& report : reports)
    all["polygons"].push_back(detail::json_of(detail::data_of(report), true));
  return detail::dumped(all) + '\n';
}

WVGUARD_ENTRY std::string to_csv(const std::vector<Report>& reports) {
  const bool has_cameras = std::any_of(reports.begin(), reports.end(), [](const Report& report) {
    return detail::data_of(report).kind == detail::ReportData::cameras;
  });
  const bool has_models = std::any_of(reports.begin(), reports.end(), [](const Report& report) {
    return !detail::data_of(report).model_keys.empty();
  });
  detail::Markup out;
  out << "x,y,vertex,stage,polygon,name,exact_x,exact_y" << (has_cameras ? ",number,heading,sector" : "");
  const std::vector<std::string> more_titles = detail::titles_on_the_globe(reports);
  for (const std::string& title : more_titles) out << ',' << title;
  out << (has_models ? ",model,price,fov,range,pixels\n" : "\n");
  for (const Report& report : reports) {
    const detail::ReportData& data = detail::data_of(report);
    for (std::size_t i = 0; i < data.guards.size(); ++i) {
      const auto& [vertex, point, heading, sector] = data.guards[i];
      out << to_decimal(point.x()) << ',' << to_decimal(point.y()) << ','
          << (vertex ? std::to_string(*vertex) : "") << ',' << to_string(data.stages[i]) << ','
          << std::to_string(data.plan.index) << ',' << detail::name_cell(data.plan.name) << ','
          << to_string(point.x()) << ',' << to_string(point.y());
      if (has_cameras)
        out << ',' << std::to_string(i + 1) << ','
            << (heading ? detail::Json(*heading).dump() + ',' + detail::sector_cell(*sector) : ",");
      const detail::Json more = detail::keys_on_the_globe(data.plan, data.guards[i]);
      for (const std::string& title : more_titles)
        out << ',' << (more.contains(title) ? more[title].dump() : "");
      out << (data.model_keys.empty() ? "" : detail::model_cells(data.model_keys[i])) << '\n';
    }
  }
  return std::move(out.text);
}

WVGUARD_ENTRY std::string to_geojson(const std::vector<Report>& reports) {
  using detail::Json;
  const std::string crs = detail::crs_of(reports);
  detail::Markup out;
  out << R"({"type":"FeatureCollection",)" << (crs.empty() ? "" : R"("crs":)" + crs + ",")
      << R"("features":[)";
  const char* separator = "\n";
  // The coordinates are written as text, because the JSON library would round them to doubles.
  const auto add_feature = [&](const Json& properties, const char* type, const std::string& coordinates) {
    out << std::exchange(separator, ",\n") << R"({"type":"Feature","properties":)"
        << detail::dumped(properties) << R"(,"geometry":{"type":")" << type << R"(","coordinates":)"
        << coordinates << "}}";
  };
  for (const Report& report : reports) {
    const detail::ReportData& data = detail::data_of(report);
    const Json name = data.plan.name.empty() ? Json() : Json(data.plan.name);
    if (data.kind == detail::ReportData::floor) {
      for (const auto& part : detail::drawn(data.plan).floor().taken.parts)
        add_feature({{"polygon", data.plan.index}, {"name", name}}, "Polygon", detail::coordinates_of(part));
    }
    for (std::size_t i = 0; i < data.guards.size(); ++i) {
      const auto& [vertex, point, heading, sector] = data.guards[i];
      Json properties{{"polygon", data.plan.index},
                      {"name", name},
                      {"vertex", detail::json_of(vertex)},
                      {"stage", to_string(data.stages[i])},
                      {"exact_x", to_string(point.x())},
                      {"exact_y", to_string(point.y())},
                      {"number", i + 1}};
      if (heading) properties.update({{"heading", *heading}, {"sector", detail::sector_cell(*sector)}});
      properties.update(detail::keys_on_the_globe(data.plan, data.guards[i]));
      if (!data.model_keys.empty()) properties.update(data.model_keys[i]);
      add_feature(properties, "Point", detail::coordinates_of(point));
    }
  }
  return out.text + "\n]}\n";
}

WVGUARD_ENTRY std::string to_svg(const std::vector<Report>& reports) {
  std::vector<detail::Panel> panels;
  for (const Report& report : reports) {
    const detail::ReportData& data = detail::data_of(report);
    if (!data.panel) continue;
    detail::Panel& panel = panels.emplace_back(data.panel());
    const std::string title = detail::title_of(data.plan);
    panel.caption = (title.empty() ? "" : title + ": ") + (report.summary.empty() ? "" : report.summary[0]);
  }
  return panels.empty() ? "" : detail::svg_of(panels);
}

WVGUARD_ENTRY std::string to_html(const std::vector<Report>& reports) {
  const bool has_picture = std::any_of(reports.begin(), reports.end(), [](const Report& report) {
    return static_cast<bool>(detail::data_of(report).panel);
  });
  return has_picture ? detail::page_of(reports) : "";
}

}  // namespace wvguard::io
