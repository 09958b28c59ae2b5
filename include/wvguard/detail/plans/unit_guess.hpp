// Tells whether a unit gives a drawing the size of a building, and guesses one that does.
#pragma once

#include <wvguard/detail/floor/arcs.hpp>
#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/io/units.hpp>
#include <wvguard/detail/plans/layer_names.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <vector>

namespace wvguard::detail {

/// The sizes of a drawing, in its own unit. None of them changes when the drawing is turned.
class DrawingSizes {
 public:
  explicit DrawingSizes(const std::vector<io::Feature>& features) {
    std::vector<Planar> points;
    std::vector<double> lengths;
    for (const io::Feature& feature : features) {
      for (const Points& ring : feature.shape.rings) {
        if (feature.geometry == io::Geometry::points) break;
        std::vector<Planar> line;
        for (const RationalPoint& point : ring) line.push_back(planar(point - CGAL::ORIGIN));
        for (std::size_t i = 1; i < line.size(); ++i) lengths.push_back(std::abs(line[i] - line[i - 1]));
        for (const Arc& arc : arcs_in(line)) {
          if (arc.is_quarter())
            radii_.insert(radii_.end(), meaning_of(feature.layer) == Meaning::door ? sure_count : 1,
                          arc.radius);
        }
        append(points, line);
      }
    }
    Planar middle = 0;
    for (const Planar& point : points) middle += point / static_cast<double>(points.size());
    for (const Planar& point : points) span_ = std::max(span_, 2 * std::abs(point - middle));
    remove_where(lengths, [](double length) { return !std::isfinite(length); });
    std::sort(lengths.begin(), lengths.end());
    // A stray line may be longer than all the others together.
    lengths.resize(lengths.size() - (lengths.size() + 94) / 100);
    double rest = std::accumulate(lengths.begin(), lengths.end(), 0.0) / 2;
    for (auto length = lengths.begin(); length != lengths.end() && rest > 0; rest -= *length++)
      usual_edge_ = *length;
  }

  /// Returns about how far apart its furthest points are, in metres.
  double span_in(const Rational& unit) const { return span_ * unit.to_double(); }

  /// Returns whether no building could be so small, or have such long straight walls.
  bool is_absurd(const Rational& unit) const {
    constexpr double smallest_room = 2.3;
    constexpr double longest_wall = 230;
    // A small drawing may be a house, but not if most of its edges are shorter than a door is wide.
    constexpr double smallest_house = 7.7;
    const double edge = usual_edge_ * unit.to_double();
    return usual_edge_ > 0 &&
           (span_in(unit) < (edge < metres::closet_disc ? smallest_house : smallest_room) ||
            edge > longest_wall);
  }

  /// Returns whether the unit is possible but unlikely for a building: it makes it huge, or makes none of the
  /// arcs a door's swing while another unit does.
  bool is_unlikely(const Rational& unit) const {
    constexpr double largest_building = 930;
    // A hall of one room has long walls, but a wide drawing with such walls is more likely magnified.
    constexpr double largest_hall = 230;
    const bool has_long_walls = usual_edge_ * unit.to_double() > largest_hall / 4;
    const bool is_huge = span_in(unit) > (has_long_walls ? largest_hall : largest_building);
    return is_huge || (doors_in(unit) == 0 && doors_in(guess()) >= sure_count);
  }

  /// Returns the unit that makes the most arcs the swings of doors. If none does, it returns the metric unit
  /// in which the walls are nearest to the length of a room.
  Rational guess() const {
    constexpr double room_length = 5;
    const auto merit = [&](const char* name) {
      const Rational unit = *unit_named(name);
      const double misfit = std::abs(std::log(usual_edge_ * unit.to_double() / room_length));
      return std::tuple(!is_absurd(unit), doors_in(unit), is_one_of(name, {"m", "cm", "mm"}), -misfit);
    };
    const char* best = "m";
    for (const char* name : {"cm", "mm", "in", "ft"}) {
      if (merit(name) > merit(best)) best = name;
    }
    return *unit_named(best);
  }

 private:
  /// So many arcs of a door's size are hardly chance. One on a layer of doors counts as that many.
  static constexpr int sure_count = 3;

  long doors_in(const Rational& unit) const {
    return std::count_if(radii_.begin(), radii_.end(), [scale = unit.to_double()](double radius) {
      return radius * scale > metres::narrowest_door && radius * scale < metres::widest_door;
    });
  }

  double span_ = 0;
  double usual_edge_ = 0;      // Half of all that is drawn, by length, is in edges no longer than this.
  std::vector<double> radii_;  // These are of quarter circles.
};

}  // namespace wvguard::detail
