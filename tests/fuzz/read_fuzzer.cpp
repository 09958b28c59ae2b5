// Whatever the bytes, reading must end in a document or a ParseError.
#include <wvguard/io/read.hpp>

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using wvguard::io::Content;
  for (const Content content : {Content::polygons, Content::profiles, Content::points}) {
    try {
      const auto drawing = wvguard::io::read_drawing({reinterpret_cast<const char*>(data), size}, {content});
      if (!drawing.crs.empty() && !nlohmann::json::accept(drawing.crs)) std::abort();
      for (const auto& [shape, geometry, layer, line, headings] : drawing.features) {
        if (shape.rings.empty() != shape.error.has_value()) std::abort();
        nlohmann::json(shape.error ? shape.error->what() : shape.name).dump();  // throws unless it is UTF-8
      }
      nlohmann::json(wvguard::io::select(drawing, content).notices).dump();
    } catch (const wvguard::ParseError&) {
      continue;
    }
  }
  return 0;
}
