// Reads polygons, profiles or points in any supported format. Needs nlohmann-json.
#pragma once

#include <wvguard/detail/io/foreign_formats.hpp>
#include <wvguard/detail/io/reading.hpp>
#include <wvguard/io/number.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace wvguard::io {

/// Throws ForeignFormat for a drawing, a picture or an archive. Reading checks this too.
inline void refuse_foreign_formats(std::string_view bytes) {
  detail::refuse_binary_formats(bytes);
  detail::refuse_text_formats(bytes);
}

/// Every geometry of a file. Takes its bytes, and tells the encoding and format from them. Throws ParseError.
inline Drawing read_drawing(std::string_view bytes, const ReadOptions& options = {}) {
  if (bytes.size() > max_bytes) {
    throw ParseError(1, 1,
                     "the file is larger than the limit of " + std::to_string(max_bytes >> 20U) + " MiB");
  }
  if (options.decimal_mark && !detail::has(".,", *options.decimal_mark)) {
    throw BadOption("decimal_mark", "it must be '.' or ','");
  }
  detail::refuse_binary_formats(bytes);
  detail::DecodedText decoded = detail::Decoder::decode(bytes);
  detail::refuse_text_formats(decoded.text);
  const bool is_json = !detail::JsonReader::find_start(decoded.text).empty();
  if (!is_json) detail::simplify_typography(decoded.text);
  return detail::Reading(decoded, options).drawing(is_json);
}

/// The shapes of one kind. The others are skipped with a notice.
inline Document select(Drawing drawing, Content content) {
  constexpr std::array<const char*, 3> nouns{"polygon", "line", "point"};
  const Geometry wanted = detail::geometry_for(content);
  Document document{{}, std::move(drawing.notices), drawing.geographic};
  detail::Notices skipped;
  for (Feature& feature : drawing.features) {
    Shape& shape = feature.shape;
    const bool is_points = feature.geometry == Geometry::points;
    if (feature.geometry == wanted) {
      if (is_points) shape.name.clear();
      document.shapes.push_back(std::move(shape));
      continue;
    }
    const std::string noun = nouns.at(static_cast<std::size_t>(feature.geometry));
    const auto message = [&] {
      return (feature.line == 0 ? "" : "line " + std::to_string(feature.line) + ": ") + "skipped a " + noun +
             (shape.name.empty() ? "" : " named " + detail::excerpt(shape.name)) + ", which is not a " +
             nouns.at(static_cast<std::size_t>(wanted));
    };
    skipped.add(noun, message,
                is_points && !shape.error ? std::max<std::size_t>(1, shape.rings[0].size()) : 1);
  }
  skipped.append_to(document.notices);
  return document;
}

inline Document read(std::string_view bytes, const ReadOptions& options = {}) {
  return select(read_drawing(bytes, options), options.content);
}

}  // namespace wvguard::io
