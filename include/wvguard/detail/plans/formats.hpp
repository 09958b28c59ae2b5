// Hands a file to the reader for its format: ours for text and for DXF, or else GDAL.
#pragma once

#include <wvguard/detail/dxf/model_space.hpp>
#include <wvguard/detail/plans/gdal.hpp>
#include <wvguard/io/plan.hpp>

#include <algorithm>
#include <string>

namespace wvguard::detail {

/// New DXF files are UTF-8, whatever code page their header names. Older ones are hardly ever valid as UTF-8.
inline std::string dxf_name_in_utf8(std::string_view name, std::string_view code_page,
                                    const std::string& encoding, bool& has_guessed) {
  bool is_utf8 = true;
  for_each_code_point(name, [&](char32_t code) { is_utf8 = is_utf8 && code != no_code_point; });
  if (!encoding.empty()) return to_utf8(std::string(name), encoding);
  if (is_utf8) return std::string(name);
  try {
    const std::size_t digits = code_page.find_last_not_of("0123456789") + 1;
    return to_utf8(std::string(name), "CP" + std::string(code_page.substr(digits)));
  } catch (const BadFile&) {
    // The header names no code page, or the wrong one. Windows-1252 is then the guess, as for other files.
    // The spaces keep the decoder from taking the first bytes for UTF-16.
    has_guessed = true;
    return Decoder::decode("    " + std::string(name)).text.substr(4);
  }
}

inline Sketch read_dxf(std::string bytes, const io::LoadOptions& options, bool takes_widths) {
  if (!options.read.columns.empty()) throw BadOption("--columns", "the file is not a table");
  // An editor may have saved it as UTF-16, with a byte-order mark, or with the line ends of an old Macintosh.
  const bool is_recoded =
      has(std::string_view(bytes).substr(0, 4), '\0') || starts_with(bytes, "\xEF\xBB\xBF");
  if (is_recoded) bytes = Decoder::decode(bytes).text;
  if (!has(bytes, '\n')) std::replace(bytes.begin(), bytes.end(), '\r', '\n');
  bool has_guessed = false;
  Sketch sketch = dxf::ModelSpace::read(
      bytes, {options.layers, takes_widths, options.read.content == io::Content::profiles},
      [&](std::string_view name, std::string_view code_page) {
        return dxf_name_in_utf8(name, code_page, is_recoded ? "" : options.encoding, has_guessed);
      });
  sketch.drawing.geographic =
      options.read.coordinates == io::Coordinates::degrees && options.read.content != io::Content::profiles;
  if (has_guessed) sketch.drawing.notices.emplace_back(code_page_notice);
  return sketch;
}

/// `holds_walls` says that the width of a line matters.
inline Sketch read_any_format(const std::string& path, const std::string& bytes,
                              const io::LoadOptions& options, bool holds_walls) try {
  if (options.encoding.empty()) return read_sketch(bytes, options.read);
  io::refuse_foreign_formats(bytes);
  return read_sketch(to_utf8(bytes, options.encoding), options.read);
} catch (const ForeignFormat& foreign) {
  if (foreign.format == "DXF") return read_dxf(bytes, options, holds_walls);
  if (!gdal_reads(foreign.format)) throw;
  return read_with_gdal({foreign.format, path, bytes, options.encoding}, options.read);
}

}  // namespace wvguard::detail
