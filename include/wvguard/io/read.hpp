// Reads polygons, profiles or points in any supported format. Needs nlohmann-json.
#pragma once

#include <wvguard/io/json_reader.hpp>
#include <wvguard/io/pol_reader.hpp>
#include <wvguard/io/table_reader.hpp>
#include <wvguard/io/wkt_reader.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace wvguard {

namespace detail {

/// People also type plain floor plans as GeoJSON: whole numbers, or ones that fit no globe.
inline bool looks_like_degrees(const io::Document& document) {
  bool fractional = false;
  for (const io::Shape& shape : document.shapes) {
    for (const auto& ring : shape.rings) {
      for (const RationalPoint& point : ring) {
        if (CGAL::abs(point.x()) > 360 || CGAL::abs(point.y()) > 90) return false;
        fractional = fractional || !is_whole(point.x() * 100) || !is_whole(point.y() * 100);
      }
    }
  }
  return fractional;
}

}  // namespace detail

namespace io {

/// Takes the bytes of a file, and tells its encoding and format from them. Throws ParseError.
inline Document read(std::string_view bytes, const ReadOptions& options = {}) {
  if (bytes.size() > max_bytes) {
    throw ParseError(1, 1,
                     "the file is larger than the limit of " + std::to_string(max_bytes >> 20U) + " MiB");
  }
  if (options.decimal_mark && !detail::has(".,", *options.decimal_mark)) {
    throw BadOption("decimal_mark", "it must be '.' or ','");
  }
  detail::DecodedText decoded = detail::Decoder::decode(bytes);
  std::string& text = decoded.text;
  const bool is_json = !detail::JsonReader::find_start(text).empty();
  if (!is_json) detail::simplify_typography(text);
  detail::Draft draft(decoded, options);
  bool maybe_degrees = false;
  if (is_json) {
    maybe_degrees = detail::JsonReader(draft).read() && options.content != Content::profiles;
  } else if (detail::WktReader::recognises(text)) {
    detail::WktReader(draft).read();
  } else if (detail::PolReader::recognises(text)) {
    detail::PolReader(draft).read();
  } else {
    detail::TableReader(draft).read();
  }

  Document document = draft.finish();
  document.geographic = document.geographic || (maybe_degrees && detail::looks_like_degrees(document));
  if (document.geographic) document.notices.emplace_back("longitude and latitude are treated as a plane");
  if (decoded.guessed_code_page && is_json)
    document.notices.emplace_back(
        "the file is not UTF-8; names are read as Windows-1252 unless --encoding names another");
  return document;
}

}  // namespace io
}  // namespace wvguard
