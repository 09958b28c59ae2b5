// Reads one file in the way that its role calls for.
#pragma once

#include <wvguard/detail/plans/drawn_plan.hpp>
#include <wvguard/detail/plans/gdal.hpp>

#include <algorithm>
#include <set>

namespace wvguard::detail {

inline bool is_closed_line(const io::Feature& feature) {
  const std::vector<Points>& rings = feature.shape.rings;
  return feature.geometry == io::Geometry::line && !feature.shape.error && rings[0].size() > 3 &&
         rings[0].front() == rings[0].back();
}

class Source {
 public:
  Source(const std::string& path, io::FileRole role, const io::LoadOptions& options,
         std::vector<io::Notice>& notices)
      : path_(path), role_(role), content_(content_for(role, options)), notices_(notices) {
    io::ReadOptions how = options.read;
    how.content = content_;
    how.any_geometry = role == io::FileRole::targets;
    if (role != io::FileRole::plan) how.columns.clear();
    std::string bytes = read_file(path, io::max_bytes);
    try {
      // Saved guards are always UTF-8.
      read(std::move(bytes), how, role == io::FileRole::guards ? "" : options.encoding);
    } catch (Error& error) {
      reword(error, shown_path() + ": " + error.what());
      throw;
    }
    note(std::exchange(drawing.notices, {}));
  }

  io::Drawing drawing;
  /// In a DXF, polygons are hatches and fills, and outlines are closed lines.
  bool is_cad = false;

  std::size_t count(io::Geometry geometry) const {
    return std::count_if(drawing.features.begin(), drawing.features.end(),
                         [&](const io::Feature& f) { return f.geometry == geometry; });
  }
  void note(const std::vector<std::string>& texts) const {
    for (const std::string& text : texts) notices_.push_back({path_, text});
  }
  /// The reason follows the name of the file.
  [[noreturn]] void refuse(const std::string& reason) const { throw BadFile(shown_path() + reason); }

  void make_closed_lines_polygons() {
    for (io::Feature& feature : drawing.features) {
      if (is_closed_line(feature)) feature.geometry = io::Geometry::polygon;
    }
  }

  /// If no layers are chosen, it keeps all.
  void keep_layers(const std::vector<std::string>& chosen) {
    std::set<std::string> layers;
    for (const io::Feature& feature : drawing.features) layers.insert(feature.layer);
    layers.erase("");
    std::string names;
    for (const std::string& layer : layers) {
      if (names.size() < 400) names += (names.empty() ? "" : ", ") + layer;
    }
    if (chosen.empty() && layers.size() > 1)
      note({"all " + std::to_string(layers.size()) + " layers are read; --layer chooses among " + names});
    for (const std::string& layer : chosen) {
      if (layers.count(layer) == 0)
        refuse(" has no layer " + layer + (names.empty() ? ", nor any other" : "; it has " + names));
    }
    remove_where(drawing.features, [&](const io::Feature& f) {
      return !chosen.empty() && std::count(chosen.begin(), chosen.end(), f.layer) == 0;
    });
  }

  /// Takes the shapes of the kind that the role calls for, and skips the others with a notice.
  std::vector<io::Shape> take_shapes() {
    io::Document document = io::select(std::move(drawing), content_);
    note(document.notices);
    return std::move(document.shapes);
  }

  /// Takes polygons as obstacles, and lines as walls. A faulty one is refused, since the floor would not be
  /// the same without it.
  std::vector<DrawnPart> take_parts() {
    std::vector<DrawnPart> parts;
    std::size_t points = 0;
    for (io::Feature& feature : drawing.features) {
      if (feature.geometry == io::Geometry::points) {
        points += feature.shape.error ? 1 : feature.shape.rings[0].size();
        continue;
      }
      require_sound(feature);
      parts.push_back({feature.geometry == io::Geometry::line ? FloorPart::wall : FloorPart::obstacle,
                       std::move(feature.shape.rings)});
    }
    if (points > 0)
      note({"skipped " + std::to_string(points) + " of the file's shapes, which are points or text"});
    if (parts.empty()) refuse(" holds no polygon and no line");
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

  void read(std::string bytes, const io::ReadOptions& how, const std::string& encoding) try {
    if (!encoding.empty()) io::refuse_foreign_formats(bytes);
    drawing =
        encoding.empty() ? io::read_drawing(bytes, how) : io::read_drawing(to_utf8(bytes, encoding), how);
  } catch (const ForeignFormat& foreign) {
    if (!gdal_reads(foreign.format)) throw;
    is_cad = foreign.format == "DXF";
    drawing = read_with_gdal({foreign.format, path_, std::move(bytes), encoding}, how);
  }

  const std::string& path_;
  io::FileRole role_;
  io::Content content_;
  std::vector<io::Notice>& notices_;
};

}  // namespace wvguard::detail
