// Looks up what a reference system is, and takes points from one to another. GDAL has the definitions. The
// two systems of web maps are known without it.
#pragma once

#include <wvguard/detail/geometry/globe.hpp>
#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/io/system_names.hpp>
#include <wvguard/detail/io/units.hpp>
#include <wvguard/detail/plans/child_process.hpp>
#include <wvguard/detail/plans/gdal_library.hpp>
#include <wvguard/detail/support/lists.hpp>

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
  /// If it is a map whose scale is far from true where the plan lies, these are the true units there.
  Units units{};

  /// Its units depend on the latitude, which is easy to tell for each plan.
  bool is_web_mercator() const { return name == "EPSG:3857"; }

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

  /// Returns nothing if the system is unknown, and "degrees" or "angles" if it is geographic. For a map it
  /// returns lines with its unit in metres, and with the true metres in a step along each axis from a point,
  /// if those can be found.
  std::string describe(const std::string& name, const RationalPoint& point) const {
    Handle system = open(name);
    if (system == nullptr) return "";
    if (gdal_.call<int>("OSRIsGeographic", system) != 0)
      return std::abs(gdal_.call<double>("OSRGetAngularUnits", system, nullptr) / radians_a_degree - 1) < 1e-9
                 ? "degrees"
                 : "angles";
    std::string lines = to_string(shortest_decimal(gdal_.call<double>("OSRGetLinearUnits", system, nullptr)));
    const double x = point.x().to_double();
    const double y = point.y().to_double();
    std::vector<double> corners{x, x + 1, x, y, y, y + 1};
    if (!transform(name, std::string(wgs84), corners)) return lines;
    for (const int i : {1, 2})
      lines += "\n" +
               to_string(nearest_multiple(
                   metres_between({corners[0], corners[3]}, {corners[i], corners[3 + i]}), power_of_ten(-5)));
    return lines;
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

/// Takes the lines of SystemLibrary::describe() for a map.
inline Units units_of_map(std::string_view lines) {
  std::vector<Rational> sizes;
  while (!lines.empty()) sizes.push_back(number_value(take_line(lines), '.'));
  if (*std::min_element(sizes.begin(), sizes.end()) <= 0) return {};
  // The American survey foot has no decimal that ends.
  const bool is_survey_foot = std::abs(sizes[0].to_double() * 3937 - 1200) < 1e-6;
  const Rational unit = is_survey_foot ? Rational(1200, 3937) : sizes[0];
  // Surveyors' maps are true to far better than this, and people take their metres as they are.
  const auto are_alike = [](const Rational& a, const Rational& b) {
    return CGAL::abs(a / b - 1) < Rational(7, 1000);
  };
  if (sizes.size() < 3 || (are_alike(sizes[1], unit) && are_alike(sizes[2], unit)))
    return Units::both(unit, "as the reference system says");
  return {are_alike(sizes[1], sizes[2]) ? sizes[2] : sizes[1], sizes[2], "as the map's scale is here"};
}

/// The point is one of the plan's.
inline ReferenceSystem system_named(const std::string& name, const RationalPoint& point = CGAL::ORIGIN) {
  ReferenceSystem system{identifier_of(name).empty() ? name : identifier_of(name)};
  if (system.name.empty()) return system;
  // A file may name Web Mercator by any of the codes that it has had.
  if (is_one_of(system.name, {"epsg:900913", "epsg:3785", "esri:102100", "epsg:102100", "esri:102113"}))
    system.name = "EPSG:3857";
  const std::string answer =
      system.name == wgs84 ? "degrees"
      : system.is_web_mercator()
          ? "1"
          : run_in_child("GDAL", [&] { return SystemLibrary().describe(system.name, point); });
  system.is_known = !answer.empty();
  system.is_in_degrees = answer == "degrees";
  if (system.is_known && is_digit(answer[0])) system.units = units_of_map(answer);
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
