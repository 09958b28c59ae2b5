// Tells formats that are no list of coordinates by their first bytes, so that none is misread as one.
#pragma once

#include <wvguard/detail/io/text.hpp>

#include <array>
#include <string>

namespace wvguard::detail {

inline constexpr const char* needs_gdal = "which io::load_plan() and the wvguard command read through GDAL";

inline void refuse_binary_formats(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr const char* trace =
      "a picture; save it as PNG if its floor is white, or else trace its walls and save them as DXF or "
      "GeoJSON";
  constexpr const char* grid =
      "a picture, which io::load_plan() and the wvguard command read only as the floor itself";
  constexpr const char* unpack = "an archive; unpack it, or save a spreadsheet as CSV";
  struct Signature {
    std::string_view start;
    const char* format;
    const char* advice;
  };
  constexpr std::array<Signature, 17> signatures{
      {{"\0\0\x27\x0A"sv, "Shapefile", needs_gdal},
       {"SQLite format 3\0"sv, "GeoPackage", needs_gdal},
       {"AutoCAD Binary DXF", "binary DXF", "which wvguard does not read; save it as ASCII DXF"},
       {"AC10", "DWG", "a closed format; save it as DXF"},
       {"%PDF-", "PDF", trace},
       {"\x89PNG", "PNG", grid},
       {"\xFF\xD8\xFF", "JPEG", trace},
       {"GIF8", "GIF", trace},
       {"II*\0"sv, "TIFF", trace},
       {"MM\0*"sv, "TIFF", trace},
       {"RIFF", "WebP", trace},
       {"P4\n", "PBM", trace},
       {"P6\n", "PPM", trace},
       {"P5\n", "PGM", grid},
       {"BM", "BMP", trace},
       {"PK\3\4", "ZIP (KMZ, XLSX)", unpack},
       {"\x1F\x8B", "gzip", unpack}}};
  for (const auto& [start, format, advice] : signatures) {
    // A table may start with the same letters, but has no zero byte.
    const bool is_word =
        std::all_of(start.begin(), start.end(), [](char c) { return is_letter(c) || is_digit(c); });
    if (bytes.substr(0, start.size()) == start && (!is_word || has(bytes.substr(0, 32), '\0')))
      throw ForeignFormat(format, advice);
  }
}

inline void refuse_text_formats(std::string_view text) {
  take_while(text, is_space);
  if (starts_with(text, "<")) {
    const std::string_view head = text.substr(0, 1U << 16U);
    const auto opens = [&](const std::string& tag) {
      return head.find("<" + tag) != std::string_view::npos ||
             head.find(":" + tag + " ") != std::string_view::npos;
    };
    if (opens("kml")) throw ForeignFormat("KML", needs_gdal);
    if (opens("gpx")) throw ForeignFormat("GPX", needs_gdal);
    if (opens("svg"))
      throw ForeignFormat("SVG", "a picture; save its shapes as DXF, for example with Inkscape");
    if (starts_with(text, "<?xml"))
      throw ForeignFormat("XML", "but neither KML nor GPX; convert it to GeoJSON");
  }
  std::string_view code = trimmed(take_line(text));
  for (; code == "999"; code = trimmed(take_line(text)))
    take_line(text);  // This group code starts a comment.
  if (code == "0" && is_word(trimmed(take_line(text)), "section"))
    throw ForeignFormat("DXF", "which io::load_plan() and the wvguard command read");
}

}  // namespace wvguard::detail
