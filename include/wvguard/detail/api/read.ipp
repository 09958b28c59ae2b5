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
  Drawing drawing = detail::read_sketch(bytes, options).drawing;
  // Only plans keep the course of a track.
  for (Feature& feature : drawing.features) {
    if (feature.geometry == Geometry::line && feature.shape.rings.size() > 1) feature.shape.rings.pop_back();
  }
  return drawing;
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
