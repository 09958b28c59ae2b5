// Whatever the bytes, reading must end in a document or a ParseError, and a DXF, a picture or a catalogue in
// a result or an Error.
#include <wvguard/io/plan.hpp>
#include <wvguard/io/read.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace {

/// Returns the path of a file in memory. Each call replaces its content.
std::string file_with(const void* data, std::size_t size) {
  static const int file = memfd_create("input", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != static_cast<ssize_t>(size)) std::abort();
  return "/proc/self/fd/" + std::to_string(file);
}

void load_catalogue(const std::uint8_t* data, std::size_t size) try {
  constexpr std::string_view triangle = "POLYGON ((0 0, 1 0, 0 1, 0 0))";
  static const auto plan = wvguard::io::load_plan(file_with(triangle.data(), triangle.size()));
  std::vector<wvguard::io::Notice> notices;
  for (const wvguard::Model& model : wvguard::io::load_models(file_with(data, size), plan, notices)) {
    if (!(model.price >= 0 && model.field > 0 && model.field <= 360 && (model.range || model.pixels)))
      std::abort();
    nlohmann::json(model.name).dump();
  }
} catch (const wvguard::Error&) {
  return;
}

/// The size of the input chooses between --floor, and --building with open or closed doors.
void load_drawing(const std::uint8_t* data, std::size_t size) {
  wvguard::io::LoadOptions options;
  options.as_floor = size % 4 == 0;
  options.as_building = !options.as_floor;
  options.repair = true;
  if (size % 4 == 1) options.doors = wvguard::Doors::closed;
  try {
    for (const auto& notice : wvguard::io::load_plan(file_with(data, size), options).notices())
      nlohmann::json(notice.text).dump();
  } catch (const wvguard::Error&) {
    return;
  }
}

void load_picture(const std::uint8_t* data, std::size_t size) try {
  const std::string_view start(reinterpret_cast<const char*>(data), std::min<std::size_t>(size, 3));
  if (start != "P5\n" && start != "\x89PN" && start != "ima") return;
  wvguard::io::LoadOptions options;
  options.unit = 1;
  options.least_area = 0;
  options.strict = true;
  wvguard::io::load_plan(file_with(data, size), options);
} catch (const wvguard::BadRing&) {
  // Traced outlines need no mending. Other formats may start as a ROS map does.
  if (data[0] != 'i') std::abort();
} catch (const wvguard::Error&) {
  return;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using wvguard::io::Content;
  load_catalogue(data, size);
  load_picture(data, size);
  for (const Content content : {Content::polygons, Content::profiles, Content::points}) {
    try {
      const auto drawing = wvguard::io::read_drawing({reinterpret_cast<const char*>(data), size}, {content});
      if (!drawing.crs.empty() && !nlohmann::json::accept(drawing.crs)) std::abort();
      for (const auto& [shape, geometry, layer, line, headings, properties] : drawing.features) {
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
