// Reads Shapefile, GeoPackage, KML and GPX through GDAL. That is loaded only when such a file comes, so
// it costs no start-up time, and need not be there to build or run a program.
#pragma once

#include <wvguard/detail/io/json_text.hpp>
#include <wvguard/detail/io/reading.hpp>
#include <wvguard/detail/plans/child_process.hpp>
#include <wvguard/detail/plans/gdal_library.hpp>
#include <wvguard/io/read.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>

namespace wvguard::detail {

struct ForeignFile {
  /// The format is named as in ForeignFormat.
  std::string format, path, bytes, encoding;
};

/// Returns the file itself, and those beside it that belong to it.
inline std::vector<std::string> files_of(const std::string& path) {
  std::vector<std::string> paths{path};
  if (fs::path(path).extension() != ".shp" && fs::path(path).extension() != ".SHP") return paths;
  for (const char* extension : {".shx", ".dbf", ".prj", ".cpg", ".SHX", ".DBF", ".PRJ", ".CPG"}) {
    std::error_code ignored;
    if (const fs::path sibling = fs::path(path).replace_extension(extension);
        fs::is_regular_file(sibling, ignored))
      paths.push_back(sibling.string());
  }
  return paths;
}

struct Driver {
  const char* format;
  const char* registration;
  const char* extension;
};

// If a format has two drivers, the first that this GDAL has is taken.
inline constexpr std::array<Driver, 5> drivers{{{"Shapefile", "RegisterOGRShape", ".shp"},
                                                {"GeoPackage", "RegisterOGRGeoPackage", ".gpkg"},
                                                {"KML", "RegisterOGRLIBKML", ".kml"},
                                                {"KML", "RegisterOGRKML", ".kml"},
                                                {"GPX", "RegisterOGRGPX", ".gpx"}}};

inline bool contains(const std::string& text, const char* part) {
  return text.find(part) != std::string::npos;
}

class GdalConverter {
 public:
  using Handle = GdalLibrary::Handle;

  GdalConverter(const ForeignFile& file, bool needs_heights) : file_(file), needs_heights_(needs_heights) {}

  /// Returns lines of text: "degrees", "planar" or nothing, then the name of the reference system, then the
  /// notices. After an empty line comes a table of the shapes.
  std::string run() {
    if (!gdal_.is_loaded()) {
      throw std::runtime_error("reading " + file_.format +
                               " needs GDAL, which is not installed; install it (gdal-bin on Debian), or "
                               "convert the file to GeoJSON");
    }
    Handle dataset = open();
    for (int i = 0; i < gdal_.call<int>("GDALDatasetGetLayerCount", dataset); ++i)
      read_layer(gdal_.call<Handle>("GDALDatasetGetLayer", dataset, i));
    check();
    if (file_.format == "KML" && contains(file_.bytes, "Overlay"))
      notices_.add("skipped the overlays, which are pictures");
    std::vector<std::string> lines{coordinates_, system_name_};
    notices_.append_to(lines);
    std::string head;
    for (std::string& line : lines) {
      std::replace(line.begin(), line.end(), '\n', ' ');
      head += line + '\n';
    }
    return head + '\n' + table_;
  }

 private:
  static void on_message(int level, int /*number*/, const char* message) {
    constexpr int warning = 2;
    if (level > warning) {
      if (current->failure_.empty()) current->failure_ = message;
    } else if (level == warning) {
      current->notices_.add(std::string(message).substr(0, 12),
                            [&] { return std::string("GDAL says: ") + message; });
    }
  }

  void check() const {
    if (!failure_.empty())
      throw std::runtime_error("GDAL cannot read this " + file_.format + ": " + failure_);
  }

  Handle open() {
    current = this;
    gdal_.call<Handle>("CPLSetErrorHandler", &on_message);
    const std::array<std::pair<const char*, const char*>, 7> settings{{
        {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},  // GDAL may not use the network.
        {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},     // It may not open other files.
        {"LIBKML_EXTERNAL_STYLE", "NO"},
        {"LIBKML_RESOLVE_STYLE", "NO"},
        {"GPX_ELE_AS_25D", "YES"},
        {"SHAPE_RESTORE_SHX", "YES"},  // This happens only in memory.
        {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    }};
    for (const auto& [key, value] : settings) gdal_.call("CPLSetConfigOption", key, value);
    if (gdal_.has("OSRSetPROJEnableNetwork")) gdal_.call("OSRSetPROJEnableNetwork", 0);
    if (!file_.encoding.empty()) gdal_.call("CPLSetConfigOption", "SHAPE_ENCODING", file_.encoding.c_str());
    const auto* driver = std::find_if(drivers.begin(), drivers.end(), [&](const Driver& d) {
      return d.format == file_.format && gdal_.has(d.registration);
    });
    if (driver == drivers.end()) throw std::runtime_error("this GDAL has no driver for " + file_.format);
    gdal_.call(driver->registration);

    constexpr unsigned vector_data = 4;
    const std::string path = staged(driver->extension);
    auto* dataset = gdal_.call<Handle>("GDALOpenEx", path.c_str(), vector_data, nullptr, nullptr, nullptr);
    if (dataset == nullptr && failure_.empty()) failure_ = "it is damaged, or holds no shapes";
    check();
    return dataset;
  }

  /// GDAL gets copies in memory, so that it writes nothing, and never treats a file's name as a URL.
  std::string staged(const std::string& extension) {
    std::error_code error;
    // A GeoPackage that is open elsewhere keeps its latest changes in a log.
    if (const auto size = fs::file_size(file_.path + "-wal", error); !error && size > 0)
      throw std::runtime_error(
          "this GeoPackage has unsaved changes; close it in the program that has it open");
    const std::string stem = "/vsimem/" + fs::path(file_.path).stem().string();
    const auto put = [&](const std::string& name, const std::string& bytes) {
      gdal_.call<int>("VSIFCloseL", gdal_.call<Handle>("VSIFileFromMemBuffer", name.c_str(), bytes.data(),
                                                       std::uint64_t{bytes.size()}, 0));
    };
    put(stem + extension, file_.bytes);
    for (const std::string& path : files_of(file_.path)) {
      if (path != file_.path)
        put(stem + fs::path(path).extension().string(),
            siblings_.emplace_back(read_file(path, io::max_bytes)));
    }
    return stem + extension;
  }

  std::string field(Handle feature, const char* name) const {
    const int index = gdal_.call<int>("OGR_F_GetFieldIndex", feature, name);
    return index < 0 ? "" : gdal_.text("OGR_F_GetFieldAsString", feature, index);
  }

  void read_layer(Handle layer) {
    const std::string name = gdal_.text("OGR_L_GetName", layer);
    // These repeat the points of the tracks and routes.
    const bool repeats = file_.format == "GPX" && contains(name, "_points");
    while (auto* feature = gdal_.call<Handle>("OGR_L_GetNextFeature", layer)) {
      if (!repeats) {
        read_feature(feature, name);
      } else if (needs_heights_ && field(feature, "ele").empty()) {
        throw std::runtime_error("point " +
                                 std::to_string(gdal_.call<std::int64_t>("OGR_F_GetFID", feature)) +
                                 " of the " + name + " has no height");
      }
      gdal_.call("OGR_F_Destroy", feature);
    }
  }

  /// The first layer that has a reference system gives it to the file, and other layers are reprojected to
  /// it.
  void align(Handle geometry, const std::string& layer) {
    auto* system = gdal_.call<Handle>("OGR_G_GetSpatialReference", geometry);
    if (system == nullptr || system == same_system_ ||
        contains(gdal_.text("OSRGetName", system), "Undefined"))
      return;
    if (system_ == nullptr) take_system(system);
    if (gdal_.call<int>("OSRIsSame", system, system_) != 0) {
      same_system_ = system;
      return;
    }
    const std::string change =
        "from " + gdal_.text("OSRGetName", system) + " to " + gdal_.text("OSRGetName", system_);
    if (gdal_.call<int>("OGR_G_TransformTo", geometry, system_) != 0)
      throw std::runtime_error("the layer " + layer +
                               " has another reference system, and GDAL cannot convert it " + change);
    notices_.add("the layer " + layer + " was reprojected " + change);
  }

  void take_system(Handle system) {
    system_ = system;
    const std::string code = gdal_.text("OSRGetAuthorityCode", system, nullptr);
    system_name_ = "urn:ogc:def:crs:" + gdal_.text("OSRGetAuthorityName", system, nullptr) + "::" + code;
    if (char* definition = nullptr;
        code.empty() && gdal_.call<int>("OSRExportToWkt", system, &definition) == 0)
      system_name_ = definition;
    coordinates_ = gdal_.call<int>("OSRIsGeographic", system) != 0 ? "degrees" : "planar";
  }

  void read_feature(Handle feature, const std::string& layer) {
    auto* geometry = gdal_.call<Handle>("OGR_F_GetGeometryRef", feature);
    if (geometry == nullptr) return notices_.add("skipped a feature without a geometry");
    align(geometry, layer);
    const bool has_arcs = gdal_.call<int>("OGR_G_HasCurveGeometry", geometry, 1) != 0;
    if (has_arcs) notices_.add("a curve was replaced by straight edges");
    if (has_arcs) geometry = gdal_.call<Handle>("OGR_G_GetLinearGeometry", geometry, 0.0, nullptr);
    std::vector<unsigned char> bytes(gdal_.call<int>("OGR_G_WkbSize", geometry));
    gdal_.call<int>("OGR_G_ExportToIsoWkb", geometry, 1, bytes.data());
    if (has_arcs) gdal_.call("OGR_G_DestroyGeometry", geometry);

    if (table_.size() + 2 * bytes.size() > io::max_bytes)
      throw std::runtime_error("its shapes take more than the limit of " +
                               std::to_string(io::max_bytes >> 20U) + " MiB");
    const std::string bearing =
        field(feature, bearing_titles[field(feature, bearing_titles[0]).empty() ? 1 : 0]);
    if (table_.empty()) table_ = "layer,name,heading,bearing,geometry" + property_titles(feature) + '\n';
    table_ += csv_quoted(layer) + ',' + csv_quoted(field(feature, "name")) + ',' +
              csv_quoted(field(feature, "heading")) + ',' + csv_quoted(bearing) + ',';
    for (const unsigned char byte : bytes)
      table_ += {"0123456789ABCDEF"[byte >> 4U], "0123456789ABCDEF"[byte & 15U]};
    table_ += property_cells(feature) + '\n';
  }

  static std::vector<TitleRule> property_rules() {
    std::vector<TitleRule> rules = rules_for_cameras();
    append(rules, rules_for_targets());
    return rules;
  }

  /// The titles come from the first feature, since they may name a unit.
  std::string property_titles(Handle feature) {
    std::vector<std::string> names(gdal_.call<int>("OGR_F_GetFieldCount", feature));
    for (int i = 0; i < count_of(names); ++i)
      names[i] = gdal_.text("OGR_Fld_GetNameRef", gdal_.call<Handle>("OGR_F_GetFieldDefnRef", feature, i));
    std::string titles;
    for (const TitleRule& rule : property_rules()) {
      const auto found = title_by(rule, {names.begin(), names.end()});
      titles += ',' + csv_quoted(property_fields_.emplace_back(found ? names[*found] : rule.property));
    }
    return titles;
  }

  std::string property_cells(Handle feature) const {
    std::string cells;
    for (const std::string& name : property_fields_) cells += ',' + csv_quoted(field(feature, name.c_str()));
    return cells;
  }

  static inline GdalConverter* current =
      nullptr;  // GDAL's message handler takes no context. Only the child sets this.

  const ForeignFile& file_;
  bool needs_heights_;
  GdalLibrary gdal_;
  std::deque<std::string> siblings_;
  Handle system_ = nullptr;
  Handle same_system_ = nullptr;  // Comparing systems is slow, so the last that was the same is remembered.
  std::string system_name_, coordinates_, table_, failure_;
  std::vector<std::string> property_fields_;
  Notices notices_;
};

inline bool gdal_reads(const std::string& format) {
  return std::any_of(drivers.begin(), drivers.end(),
                     [&](const Driver& driver) { return driver.format == format; });
}

/// GDAL runs in a child process, so that a crash is an error like any other.
inline Sketch read_with_gdal(const ForeignFile& file, io::ReadOptions options) {
  if (!options.columns.empty()) throw BadOption("--columns", "the file is not a table");
  const bool is_profile = options.content == io::Content::profiles;
  const std::string output = run_in_child("GDAL", [&] { return GdalConverter(file, is_profile).run(); });
  std::string_view table = output;
  const std::string_view coordinates = take_line(table);
  const std::string system(take_line(table));
  std::vector<std::string> notices;
  while (!table.empty() && !take_char(table, '\n')) notices.emplace_back(take_line(table));
  if (!options.coordinates && !coordinates.empty())
    options.coordinates = coordinates == "degrees" ? io::Coordinates::degrees : io::Coordinates::planar;
  Sketch sketch = table.empty() ? Sketch() : read_sketch(table, options);
  io::Drawing& drawing = sketch.drawing;
  // The line numbers of that table would mean nothing to the user.
  const auto without_line = [](const std::string& text) {
    return text.substr(text.rfind("line ", 0) == 0 ? text.find(": ") + 2 : 0);
  };
  for (const std::string& notice : std::exchange(drawing.notices, notices))
    drawing.notices.push_back(without_line(notice));
  for (io::Feature& feature : drawing.features) {
    feature.line = 0;
    if (feature.shape.error) reword(*feature.shape.error, without_line(feature.shape.error->what()));
  }
  sketch.system = system;
  if (!is_profile && !system.empty() && identifier_of(system) != wgs84) drawing.crs = crs_member_for(system);
  return sketch;
}

}  // namespace wvguard::detail
