// Looks up what a reference system is, and takes points from one to another. GDAL has the definitions. The
// two systems of web maps are known without it.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/io/system_names.hpp>
#include <wvguard/detail/plans/child_process.hpp>
#include <wvguard/detail/plans/gdal_library.hpp>

#include <cstring>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

struct ReferenceSystem {
  /// It is an identifier such as "EPSG:25832", or else what the file gives. It is empty if the file gives
  /// none.
  std::string name{};
  /// Whether its definition was found. If not, the members below mean nothing.
  bool is_known = false;
  bool is_in_degrees = false;
  /// Mercator's unit is true only at the equator.
  bool is_mercator = false;
  /// In metres.
  std::optional<Rational> unit{};

  /// A whole definition starts with the system's name, in quotes.
  std::string shown() const {
    const std::size_t quote = name.find('"');
    return quote == std::string::npos
               ? name
               : excerpt(name.substr(quote + 1, name.find('"', quote + 1) - quote - 1));
  }
};

/// Returns how many metres on the ground one metre of Mercator's map is, at this northing. That is the cosine
/// of the latitude. Like the map, it takes the Earth for a sphere, which errs by at most 0.7%.
inline Rational mercator_scale_at(double northing) {
  constexpr double radius = 6378137;
  return nearest_multiple(1 / std::cosh(std::clamp(northing / radius, -5.0, 5.0)), power_of_ten(-5));
}

/// It must be used in a child process.
class SystemLibrary {
 public:
  using Handle = GdalLibrary::Handle;

  SystemLibrary() {
    if (!gdal_.is_loaded()) return;
    gdal_.call<Handle>(
        "CPLSetErrorHandler", +[](int, int, const char*) {});
    if (gdal_.has("OSRSetPROJEnableNetwork")) gdal_.call("OSRSetPROJEnableNetwork", 0);
  }

  /// Returns "degrees" or a unit in metres, and then a line with the system's title. Returns nothing if it is
  /// unknown.
  std::string describe(const std::string& name) const {
    Handle system = open(name);
    if (system == nullptr) return "";
    const std::string title = "\n" + gdal_.text("OSRGetName", system);
    if (gdal_.call<int>("OSRIsGeographic", system) == 0)
      return to_string(shortest_decimal(gdal_.call<double>("OSRGetLinearUnits", system, nullptr))) + title;
    return std::abs(gdal_.call<double>("OSRGetAngularUnits", system, nullptr) / radians_a_degree - 1) < 1e-9
               ? "degrees" + title
               : "";
  }

  /// Takes all x and then all y. Returns false if that fails.
  bool transform(const std::string& from, const std::string& to, std::vector<double>& numbers) const {
    Handle source = open(from);
    Handle target = open(to);
    if (source == nullptr || target == nullptr) return false;
    auto* transformation = gdal_.call<Handle>("OCTNewCoordinateTransformation", source, target);
    const int count = count_of(numbers) / 2;
    return transformation != nullptr &&
           gdal_.call<int>("OCTTransform", transformation, count, numbers.data(), numbers.data() + count,
                           nullptr) != 0 &&
           std::all_of(numbers.begin(), numbers.end(), [](double number) { return std::isfinite(number); });
  }

 private:
  /// GDAL would take other text for the name of a file or a URL, so it gets only an identifier or a
  /// definition.
  Handle open(std::string name) const {
    if (!gdal_.is_loaded()) return nullptr;
    auto* system = gdal_.call<Handle>("OSRNewSpatialReference", nullptr);
    char* text = name.data();
    const bool is_identifier = !name.empty() && identifier_of(name) == name;
    if ((is_identifier ? gdal_.call<int>("OSRSetFromUserInput", system, text)
                       : gdal_.call<int>("OSRImportFromWkt", system, &text)) != 0)
      return nullptr;
    constexpr int easting_first = 0;
    gdal_.call("OSRSetAxisMappingStrategy", system, easting_first);
    return system;
  }

  GdalLibrary gdal_;
};

inline ReferenceSystem system_named(const std::string& name) {
  ReferenceSystem system{identifier_of(name).empty() ? name : identifier_of(name)};
  if (system.name.empty()) return system;
  // A file may name Web Mercator by any of the codes that it has had.
  if (is_one_of(system.name, {"epsg:900913", "epsg:3785", "esri:102100", "epsg:102100", "esri:102113"}))
    system.name = "EPSG:3857";
  const std::string answer =
      system.name == wgs84 ? "degrees\nWGS 84"
      : system.name == "EPSG:3857"
          ? "1\nWeb Mercator"
          : run_in_child("GDAL", [&] { return SystemLibrary().describe(system.name); });
  std::string_view title = answer;
  const std::string_view unit = take_line(title);
  system.is_known = !unit.empty();
  system.is_in_degrees = unit == "degrees";
  if (is_number(unit) && number_value(unit, '.') > 0) system.unit = number_value(unit, '.');
  // The American survey foot has no decimal that ends.
  if (system.unit && std::abs(system.unit->to_double() * 3937 - 1200) < 1e-6)
    system.unit = Rational(1200, 3937);
  system.is_mercator = mentions(title, {"mercator"}) && mentions(title, {"world", "web", "pseudo"});
  return system;
}

/// Moves the points of the features into another system. Returns false if that cannot be done.
inline bool reproject(std::vector<io::Feature>& features, const ReferenceSystem& from,
                      const ReferenceSystem& to) {
  std::vector<RationalPoint*> points;
  for (io::Feature& feature : features) {
    for (Points& ring : feature.shape.rings) {
      for (RationalPoint& point : ring) points.push_back(&point);
    }
  }
  const std::size_t count = points.size();
  std::vector<double> given(2 * count);
  for (std::size_t i = 0; i < count; ++i)
    std::tie(given[i], given[count + i]) = std::pair(points[i]->x().to_double(), points[i]->y().to_double());
  if (count == 0) return true;
  const std::string answer = run_in_child("GDAL", [&] {
    std::string lines;
    std::vector<double> numbers = given;
    if (!SystemLibrary().transform(from.name, to.name, numbers)) return lines;
    for (const double number : numbers) lines += decimal_of(shortest_decimal(number)) + '\n';
    return lines;
  });
  if (answer.empty()) return false;
  std::vector<Rational> moved;
  for (std::string_view rest = answer; !rest.empty();) moved.push_back(number_value(take_line(rest), '.'));
  // Points are rounded to about a tenth of a millimetre. One that would move less keeps its exact value.
  const Rational step = power_of_ten(to.is_in_degrees ? -9 : -4);
  for (std::size_t i = 0; i < count; ++i) {
    const RationalPoint point(moved[i], moved[count + i]);
    if (CGAL::squared_distance(point, *points[i]) > step * step)
      *points[i] = {nearest_multiple(point.x(), step), nearest_multiple(point.y(), step)};
  }
  return true;
}

}  // namespace wvguard::detail
