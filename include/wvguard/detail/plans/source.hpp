// Reads one file in the way that its role calls for.
#pragma once

#include <wvguard/detail/plans/drawn_plan.hpp>
#include <wvguard/detail/plans/formats.hpp>
#include <wvguard/detail/plans/picture_files.hpp>

#include <algorithm>
#include <set>

namespace wvguard::detail {

inline bool is_closed_line(const io::Feature& feature) {
  const std::vector<Points>& rings = feature.shape.rings;
  return feature.geometry == io::Geometry::line && !feature.shape.error && rings[0].size() > 3 &&
         rings[0].front() == rings[0].back();
}

class Source : public Sketch {
 public:
  Source(const std::string& path, io::FileRole role, const io::LoadOptions& options,
         std::vector<io::Notice>& notices)
      : Source(path, read_file(path, io::max_bytes), role, options, notices) {}
  Source(const std::string& path, const std::string& bytes, io::FileRole role, const io::LoadOptions& options,
         std::vector<io::Notice>& notices)
      : path_(path), role_(role), content_(content_for(role, options)), notices_(notices) {
    io::LoadOptions how = options;
    how.read.content = content_;
    how.read.any_geometry = role == io::FileRole::targets;
    if (role != io::FileRole::plan) how.read.columns.clear();
    if (role == io::FileRole::guards) how.encoding.clear();  // Saved guards are always UTF-8.
    const bool holds_walls =
        role == io::FileRole::obstacles || (role == io::FileRole::plan && (how.as_floor || how.as_building));
    try {
      read(bytes, how, holds_walls);
    } catch (Error& error) {
      reword(error, shown_path() + ": " + error.what());
      throw;
    }
    note(std::exchange(drawing.notices, {}));
    for (const std::string& warning : warnings) warn(warning);
  }

  /// This is what the name in `system` stands for.
  ReferenceSystem reference;
  /// Whether the user has named some of its layers, so that the others are left out.
  bool has_chosen_layers = false;

  std::size_t count(io::Geometry geometry) const {
    return std::count_if(drawing.features.begin(), drawing.features.end(),
                         [&](const io::Feature& f) { return f.geometry == geometry; });
  }
  std::set<std::string> layers() const {
    std::set<std::string> names;
    for (const io::Feature& feature : drawing.features) names.insert(feature.layer);
    names.erase("");
    return names;
  }
  void note(const std::vector<std::string>& texts) const {
    for (const std::string& text : texts) notices_.push_back({path_, text});
  }
  void warn(const std::string& text) const { notices_.push_back({path_, text, {}, true}); }
  /// The reason follows the name of the file.
  [[noreturn]] void refuse(const std::string& reason) const { throw BadFile(shown_path() + reason); }

  void make_closed_lines_polygons() {
    for (io::Feature& feature : drawing.features) {
      if (is_closed_line(feature)) feature.geometry = io::Geometry::polygon;
    }
  }

  /// Moves the features for which `is_unused` holds to `unused`.
  template <class IsUnused>
  void leave_out(const IsUnused& is_unused, Unused& unused) {
    std::vector<io::Feature> kept;
    for (io::Feature& feature : drawing.features) {
      if (!is_unused(feature)) {
        kept.push_back(std::move(feature));
        continue;
      }
      ++unused.count;
      if (!feature.layer.empty()) unused.layers.insert(feature.layer);
      if (feature.geometry != io::Geometry::points) append(unused.lines, feature.shape.rings);
    }
    drawing.features = std::move(kept);
  }

  /// Brings the features into the reference system of the plan that they belong to, or refuses them.
  void align_with(const PlanFile& plan) {
    if (plan.options.as_terrain) return;  // Whatever the profile came from, these are distances and heights.
    // A file that names no system shares the plan's, unless it is in degrees. Then it is in WGS 84. But a
    // plan without a known system may be in small metres, and a file that only looks like degrees is then in
    // those too.
    const bool is_surely_degrees = !drawing.guessed_geographic || plan.system.is_known ||
                                   (!plan.fits_globe && !plan.system.name.empty());
    const bool is_wgs84 = drawing.geographic && is_surely_degrees && !plan.options.read.coordinates;
    const ReferenceSystem own =
        reference.name.empty() && is_wgs84 ? system_named(std::string(wgs84)) : reference;
    const ReferenceSystem target =
        plan.system.name.empty() && plan.geographic ? system_named(std::string(wgs84)) : plan.system;
    if (own.name.empty()) return warn_of_other_units(plan);
    if (own.name == target.name) return;
    const std::string clash = " is in the reference system " + own.shown() + ", and the plan ";
    if (target.name.empty()) {
      if (drawing.geographic) refuse(clash + "names none; give both in the same coordinates");
      return note({"it" + clash + "names none; both are taken to be in that"});
    }
    const auto has_headings = [](const io::Feature& f) { return !f.headings.empty(); };
    if (!(own.is_in_degrees && target.is_in_degrees) &&
        std::any_of(drawing.features.begin(), drawing.features.end(), has_headings))
      refuse(clash + "in " + target.shown() + "; its headings would change, so convert it first");
    if (!reproject(drawing.features, own, target))
      refuse(clash + "in " + target.shown() +
             "; GDAL is not installed or cannot convert it, so convert it first");
    note({"it was reprojected from " + own.shown() + " to the plan's " + target.shown()});
  }

  /// Takes the shapes of the kind that the role calls for, and skips the others with a notice.
  std::vector<io::Shape> take_shapes() {
    io::Document document = io::select(std::move(drawing), content_);
    note(document.notices);
    return std::move(document.shapes);
  }

  /// Skips the points with a notice. A faulty shape is refused, since the floor would not be the same without
  /// it.
  void keep_lines_and_polygons() {
    std::size_t points = 0;
    for (const io::Feature& feature : drawing.features) {
      if (feature.geometry != io::Geometry::points) require_sound(feature);
      if (feature.geometry == io::Geometry::points)
        points += feature.shape.error ? 1 : feature.shape.rings[0].size();
    }
    remove_where(drawing.features, [](const io::Feature& f) { return f.geometry == io::Geometry::points; });
    if (points > 0) note({"skipped " + std::to_string(points) + " of the file's shapes, which are points"});
    if (drawing.features.empty()) refuse(" holds no polygon and no line");
  }

  /// The blocks of a tiny DXF can make millions of lines. This refuses them before a floor spends minutes on
  /// them.
  void require_few_lines() const {
    std::size_t segments = 0;
    for (const io::Feature& feature : drawing.features) {
      if (feature.geometry == io::Geometry::line && !feature.shape.rings[0].empty())
        segments += feature.shape.rings[0].size() - 1;
    }
    if (is_cad && segments > most_wall_segments)
      refuse(": its lines have " + std::to_string(segments) + " segments, and the limit is " +
             std::to_string(most_wall_segments) +
             "; leave out furniture, hatching and the like with --layer");
  }

  /// Takes polygons as obstacles, and lines as walls.
  std::vector<DrawnPart> take_parts() {
    keep_lines_and_polygons();
    require_few_lines();
    std::vector<DrawnPart> parts;
    for (io::Feature& feature : drawing.features)
      parts.push_back({feature.geometry == io::Geometry::line ? FloorPart::wall : FloorPart::obstacle,
                       std::move(feature.shape.rings)});
    return parts;
  }

  /// Takes the features of a file of rules. A faulty one is refused, and those of a wrong kind are skipped
  /// with a notice.
  std::vector<io::Feature> take_features() {
    const bool is_forbidden = role_ == io::FileRole::forbidden;
    const bool is_targets = role_ == io::FileRole::targets;
    if (is_forbidden || (is_targets && is_cad)) make_closed_lines_polygons();
    if (is_forbidden && count(io::Geometry::line) > 0)
      refuse(": --forbid takes polygons; draw one round the line");
    std::vector<io::Feature> wanted;
    for (io::Feature& feature : std::exchange(drawing.features, {})) {
      const bool is_wanted = is_targets || feature.geometry == geometry_for(content_);
      if (is_wanted) require_sound(feature);
      (is_wanted ? wanted : drawing.features).push_back(std::move(feature));
    }
    // A run that placed no guard saves an empty list.
    const bool may_be_empty =
        drawing.features.empty() && (role_ == io::FileRole::guards || role_ == io::FileRole::existing);
    take_shapes();
    if (wanted.empty() && !may_be_empty)
      refuse(is_forbidden ? " holds no polygon" : is_targets ? " holds no shape" : " holds no point");
    return wanted;
  }

 private:
  static io::Content content_for(io::FileRole role, const io::LoadOptions& options) {
    if (role == io::FileRole::plan) return options.as_terrain ? io::Content::profiles : io::Content::polygons;
    return role == io::FileRole::obstacles || role == io::FileRole::forbidden ? io::Content::polygons
                                                                              : io::Content::points;
  }

  std::string shown_path() const { return path_ == "-" ? "standard input" : path_; }

  void require_sound(const io::Feature& feature) const {
    if (feature.shape.error) refuse(std::string(": ") + feature.shape.error->what());
  }

  /// The definition of a reference system may overturn the reader's guess about degrees. That guess decides
  /// how a track is measured, so the file is then read again.
  void read(const std::string& bytes, io::LoadOptions& how, bool holds_walls) {
    Sketch& sketch = *this;
    if (auto picture = role_ == io::FileRole::plan ? read_as_picture(path_, bytes, how) : std::nullopt) {
      sketch = std::move(*picture);
      return;
    }
    sketch = read_any_format(path_, bytes, how, holds_walls);
    const auto has_point = [](const io::Feature& f) {
      return !f.shape.rings.empty() && !f.shape.rings[0].empty();
    };
    const auto first = std::find_if(drawing.features.begin(), drawing.features.end(), has_point);
    reference =
        system_named(system, first == drawing.features.end() ? CGAL::ORIGIN : first->shape.rings[0][0]);
    if (how.read.coordinates) return;
    if (reference.is_known) {
      how.read.coordinates = reference.is_in_degrees ? io::Coordinates::degrees : io::Coordinates::planar;
    } else if (role_ == io::FileRole::plan && how.unit && system.empty() && drawing.guessed_geographic) {
      how.read.coordinates = io::Coordinates::planar;
    } else {
      if (!system.empty())
        note({"the reference system " + reference.shown() +
              " is unknown, or GDAL is not installed to look it up"});
      return;
    }
    const bool needs_course =
        content_ == io::Content::profiles && reference.is_known && reference.name != wgs84;
    if (needs_course || drawing.geographic != reference.is_in_degrees)
      sketch = read_any_format(path_, bytes, how, holds_walls);
    drawing.guessed_geographic = false;
  }

  /// Guesses and headers are often wrong, so this only warns, and changes no coordinate.
  void warn_of_other_units(const PlanFile& plan) const {
    if (drawing.geographic && !plan.geographic && !plan.fits_globe && role_ != io::FileRole::guards)
      warn(
          "it looks like longitude and latitude, but the plan names no reference system, so it is read in "
          "the plan's coordinates");
    if (units.y && plan.units.y && *units.y != *plan.units.y)
      warn("its header names the unit " + name_of_unit(*units.y) + ", but it is read in the plan's unit, " +
           name_of_unit(*plan.units.y));
  }

  const std::string& path_;
  io::FileRole role_;
  io::Content content_;
  std::vector<io::Notice>& notices_;
};

/// Returns the features of a file of rules, in the coordinates of their plan.
inline std::vector<io::Feature> rules_in(const std::string& path, io::FileRole role, const PlanFile& plan,
                                         std::vector<io::Notice>& notices) {
  Source source(path, plan.read_side_file(path), role, plan.options, notices);
  source.align_with(plan);
  return source.take_features();
}

}  // namespace wvguard::detail
