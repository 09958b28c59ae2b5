// Chooses the layers of a plan: those that the user names, or those that hold a building.
#pragma once

#include <wvguard/detail/plans/layer_names.hpp>
#include <wvguard/detail/plans/source.hpp>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

namespace wvguard::detail {

/// A name matches in any letter case, unless a layer has exactly that name.
inline std::set<std::string> layers_named(const std::string& name, const std::set<std::string>& layers) {
  if (layers.count(name) != 0) return {name};
  std::set<std::string> found;
  for (const std::string& layer : layers) {
    if (in_lower_case(layer) == in_lower_case(name)) found.insert(layer);
  }
  return found;
}

/// Keeps a rounded copy of all that is drawn, before any of it is left out.
inline void remember_layers(const std::deque<Source>& sources, PlanFile& file) {
  if (std::all_of(sources.begin(), sources.end(),
                  [](const Source& source) { return source.layers().empty(); }))
    return;
  for (const Source& source : sources) {
    for (const io::Feature& feature : source.drawing.features) {
      for (const Points& ring : feature.shape.rings) {
        if (feature.geometry == io::Geometry::points || ring.empty()) continue;
        std::vector<RoundedPoint>& line = file.lines_by_layer[feature.layer].emplace_back();
        for (const RationalPoint& point : ring)
          line.emplace_back(point.x().to_double(), point.y().to_double());
        if (feature.geometry == io::Geometry::polygon) line.push_back(line.front());
      }
    }
  }
}

/// The first source is the plan. Each name must be a layer of some source. A source that has none of them is
/// read whole.
inline void keep_named_layers(std::deque<Source>& sources, const io::LoadOptions& options, Unused& unused) {
  std::set<std::string> all;
  for (const Source& source : sources) all.merge(source.layers());
  for (const std::string& name : options.layers) {
    if (layers_named(name, all).empty())
      sources[0].refuse(" has no layer " + name +
                        (all.empty() ? ", nor any other" : "; it has " + names_in(all)));
  }
  for (Source& source : sources) {
    const std::set<std::string> layers = source.layers();
    std::set<std::string> chosen;
    for (const std::string& name : options.layers) chosen.merge(layers_named(name, layers));
    source.has_chosen_layers = !chosen.empty();
    if (!chosen.empty()) {
      source.leave_out([&](const io::Feature& f) { return chosen.count(f.layer) == 0; }, unused);
    } else if (layers.size() > 1 && !(options.as_building && &source == &sources[0])) {
      source.note({"all " + std::to_string(layers.size()) + " layers are read; --layer chooses among " +
                   names_in(layers)});
      std::set<std::string> clutter;
      std::copy_if(layers.begin(), layers.end(), std::inserter(clutter, clutter.end()),
                   [](const std::string& layer) { return meaning_of(layer) == Meaning::clutter; });
      if (source.is_cad && options.as_floor && &source == &sources[0] && !clutter.empty())
        source.warn("the lines on " + names_in(clutter) + " count as walls" + building_advice);
    }
  }
}

/// Decides what each shape in the drawing of a building is.
class BuildingLayers {
 public:
  /// If the user has chosen the source's layers, none is left out for its name.
  explicit BuildingLayers(const Source& source) : source_(source) {
    CGAL::Bbox_2 walls;
    CGAL::Bbox_2 outlines;
    for (const io::Feature& feature : source.drawing.features) {
      for (const std::string& name : {feature.layer, feature.shape.name}) {
        if (meanings_.count(name) == 0) meanings_[name] = meaning_of(name);
      }
      const Meaning meaning = meanings_[feature.layer];
      const Points& ring = feature.shape.rings[0];
      has_wall_layers_ = has_wall_layers_ || meaning == Meaning::wall;
      has_undashed_walls_ = has_undashed_walls_ || (meaning == Meaning::wall && !is_dashed(feature));
      if (meaning == Meaning::wall) walls += CGAL::bbox_2(ring.begin(), ring.end());
      if (is_outline(feature)) outlines += CGAL::bbox_2(ring.begin(), ring.end());
    }
    // A layer of that name may hold something else, such as the outline of a stair or of the whole site. So
    // the outlines must span nearly all the walls, and not much more.
    const auto span_of = [](const CGAL::Bbox_2& box) {
      return std::hypot(box.xmax() - box.xmin(), box.ymax() - box.ymin());
    };
    takes_outlines_ = has_wall_layers_ && span_of(outlines) > 0.9 * span_of(outlines + walls) &&
                      span_of(outlines) < 1.5 * span_of(walls);
  }

  bool knows_walls() const { return has_wall_layers_ || source_.has_chosen_layers; }

  /// Returns nothing for a shape that is left out.
  std::optional<FloorPart::Role> role_of(const io::Feature& feature) const {
    Meaning meaning = meanings_.at(feature.layer);
    const Meaning of_block = source_.is_cad ? meanings_.at(feature.shape.name) : Meaning::unknown;
    if (takes_outlines_ && is_outline(feature)) return FloorPart::outline;
    if (meaning == Meaning::unknown || meaning == Meaning::outline || of_block == Meaning::door)
      meaning = of_block;
    if (meaning == Meaning::door) return FloorPart::door;
    if (source_.has_chosen_layers) return FloorPart::wall;
    // A dashed line is above or below the floor, unless all walls are drawn so.
    if (is_dashed(feature) && (has_undashed_walls_ || meaning != Meaning::wall)) return std::nullopt;
    const bool is_wall = meaning == Meaning::wall || meaning == Meaning::column_or_window;
    return is_wall || (meaning != Meaning::clutter && !has_wall_layers_) ? std::optional(FloorPart::wall)
                                                                         : std::nullopt;
  }

  /// Returns false if the name of the shape's layer or block says that it is something else.
  bool may_be_wall(const io::Feature& feature) const {
    const Meaning meaning = meanings_.at(feature.layer);
    const bool is_pattern = meaning == Meaning::clutter && feature.geometry == io::Geometry::polygon &&
                            has_stem(words_of(feature.layer), stems::wall);
    return is_pattern || meaning == Meaning::wall ||
           (meaning == Meaning::unknown && !is_dashed(feature) &&
            meanings_.at(feature.shape.name) != Meaning::clutter);
  }

  /// Returns whether the shape's layer is named for walls, columns or windows.
  bool is_on_wall_layer(const io::Feature& feature) const {
    const Meaning meaning = meanings_.at(feature.layer);
    return meaning == Meaning::wall || meaning == Meaning::column_or_window;
  }

 private:
  bool is_outline(const io::Feature& feature) const {
    return meanings_.at(feature.layer) == Meaning::outline &&
           (feature.geometry == io::Geometry::polygon || is_closed_line(feature));
  }
  bool is_dashed(const io::Feature& feature) const {
    return source_.dashed.count({feature.line, feature.layer}) != 0;
  }

  const Source& source_;
  std::map<std::string, Meaning> meanings_;  // It has the names of layers and of blocks.
  bool has_wall_layers_ = false, has_undashed_walls_ = false, takes_outlines_ = false;
};

}  // namespace wvguard::detail
