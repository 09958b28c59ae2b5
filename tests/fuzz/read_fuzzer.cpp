// Whatever the bytes, reading must end in a document or a ParseError, and a DXF in a floor or an Error.
#include <wvguard/io/plan.hpp>
#include <wvguard/io/read.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace {

/// The size of the input chooses between --floor, and --building with open or closed doors.
void load_drawing(const std::uint8_t* data, std::size_t size) {
  static const int file = memfd_create("drawing", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != static_cast<ssize_t>(size)) std::abort();
  wvguard::io::LoadOptions options;
  options.as_floor = size % 4 == 0;
  options.as_building = !options.as_floor;
  options.repair = true;
  if (size % 4 == 1) options.doors = wvguard::Doors::closed;
  try {
    for (const auto& notice :
         wvguard::io::load_plan("/proc/self/fd/" + std::to_string(file), options).notices())
      nlohmann::json(notice.text).dump();
  } catch (const wvguard::Error&) {
    return;
  }
}

}  // namespace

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
    } catch (const wvguard::ForeignFormat& foreign) {
      if (foreign.format == "DXF") load_drawing(data, size);
      break;
    } catch (const wvguard::ParseError&) {
      continue;
    }
  }
  return 0;
}
