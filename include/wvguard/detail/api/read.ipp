// The readers behind io/read.hpp.
#pragma once

#include <wvguard/detail/io/foreign_formats.hpp>
#include <wvguard/detail/io/reading.hpp>
#include <wvguard/io/read.hpp>

#include <string>
#include <utility>

namespace wvguard::io {

WVGUARD_ENTRY void refuse_foreign_formats(std::string_view bytes) {
  detail::refuse_binary_formats(bytes);
  detail::refuse_text_formats(bytes);
}

WVGUARD_ENTRY Drawing read_drawing(std::string_view bytes, const ReadOptions& options) {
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

WVGUARD_ENTRY Document select(Drawing drawing, Content content) {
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

WVGUARD_ENTRY Document read(std::string_view bytes, const ReadOptions& options) {
  return select(read_drawing(bytes, options), options.content);
}

}  // namespace wvguard::io
