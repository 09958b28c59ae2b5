// DXF, Shapefile, GeoPackage, KML and GPX, through GDAL. The library is loaded only when such a file comes,
// so it costs no start-up time and need not be there to build or to run the command.
#pragma once

#include <wvguard/io/document.hpp>

#include <string>
#include <vector>

namespace cli {

/// What GDAL found, in a form that io::read_drawing() takes.
struct Conversion {
  /// CSV with a layer, a name, a heading and hexadecimal WKB in each row; empty if there is no geometry.
  std::string table;
  std::vector<std::string> notices;
  std::optional<wvguard::io::Coordinates> coordinates;
  /// As in io::Drawing.
  std::string crs;
};

struct ForeignFile {
  /// As in wvguard::ForeignFormat.
  std::string format;
  std::string path, bytes, encoding;
  bool needs_heights = false;
};

bool gdal_reads(const std::string& format);

/// The file itself, and those beside it that belong to it.
std::vector<std::string> files_of(const std::string& path);

/// Runs in a child process, so that a crash is an error like any other. Throws std::runtime_error.
Conversion convert_with_gdal(const ForeignFile& file);

}  // namespace cli
