// GeoJSON, CG:SHOP 2023 instances, bare arrays of points, and the guards of a saved result.
#pragma once

#include <wvguard/io/json_tree.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace wvguard::detail {

class JsonReader {
 public:
  /// Where the JSON starts, below any comments or title. Empty if the text is not JSON.
  static std::string_view find_start(std::string_view text) {
    skip_blanks(text);
    if (!text.empty() && is_letter(text.front())) take_line(text);
    skip_blanks(text);
    std::string_view inside = text;
    if (!take_char(inside, '[')) return starts_with(text, "{") ? text : std::string_view();
    skip_blanks(inside);
    return inside.empty() || has("[{]", inside.front()) ? text : std::string_view();
  }

  explicit JsonReader(Draft& draft) : draft_(draft), json_(draft, find_start(draft.text())) {}

  /// Returns whether it was GeoJSON that names no system but longitude and latitude.
  bool read() {
    for (const Value root : json_.roots()) read_any(root, {});
    return geojson_ && !projected_;
  }

 private:
  using Value = JsonTree::Value;

  Value required(Value object, std::string_view key) const {
    const auto value = json_.member(object, key);
    if (!value) draft_.fail(json_.source(object), "expected an object with the key " + excerpt(key));
    return *value;
  }

  std::optional<std::string> name_in(Value object) const {
    for (const auto holder : {json_.member(object, "properties"), std::optional(object)}) {
      for (const char* key : {"name", "title", "id"}) {
        const auto name = holder ? json_.member(*holder, key) : std::nullopt;
        if (name && !json_.is_array(*name) && !json_.is_object(*name)) return json_.unescaped(*name);
      }
    }
    return std::nullopt;
  }

  std::optional<std::size_t> number_in(Value object, std::string_view key) const {
    const auto label = json_.member(object, key);
    if (!label) return std::nullopt;
    const std::string_view digits = json_.bare(*label);
    return std::all_of(digits.begin(), digits.end(), is_digit)
               ? std::optional<std::size_t>(small_value(digits))
               : std::nullopt;
  }

  bool is_point(Value v) const {
    if (json_.is_object(v)) return json_.member(v, "x") && json_.member(v, "y");
    bool flat = json_.is_array(v);
    if (flat)
      json_.for_each_in(v,
                        [&](Value item) { flat = flat && !json_.is_array(item) && !json_.is_object(item); });
    return flat;
  }

  void read_any(Value v, const std::string& name) {
    const bool wants_points = draft_.content() == io::Content::points;
    if (json_.is_array(v)) {
      std::optional<Value> first;
      json_.for_each_in(v, [&](Value item) { first = first.value_or(item); });
      if (first && is_point(*first)) return read_point_list(v, name);
      if (first && json_.is_array(*first)) return read_polygon(v, name);
      json_.for_each_in(v, [&](Value item) { read_any(item, name); });
    } else if (const auto outer = json_.member(v, "outer_boundary")) {
      read_cgshop(v, *outer);
    } else if (const auto guards = json_.member(v, "guards"); guards && wants_points) {
      draft_.begin_points(json_.source(v), number_in(v, "index"));
      read_points(*guards);
    } else if (const auto results = json_.member(v, "polygons"); results && wants_points) {
      json_.for_each_in(*results, [&](Value result) {
        if (!json_.member(result, "error")) read_any(result, name);
      });
    } else {
      read_geojson(v, name);
    }
  }

  void read_cgshop(Value instance, Value outer) {
    if (draft_.content() != io::Content::polygons) return draft_.skip(json_.source(instance), "a polygon");
    draft_.begin_shape(json_.source(instance)).name = name_in(instance).value_or("");
    read_points(outer);
    if (const auto obstacles = json_.member(instance, "holes")) {
      json_.for_each_in(*obstacles, [&](Value ring) {
        draft_.begin_ring(json_.source(ring));
        read_points(ring);
      });
    }
  }

  void read_geojson(Value object, const std::string& name) {
    const std::string_view type = trimmed(json_.bare(required(object, "type")));
    geojson_ = true;
    if (const auto crs = json_.member(object, "crs")) {
      const std::string system = name_in(*crs).value_or("");
      projected_ = system.find("CRS84") == std::string::npos && system.find("4326") == std::string::npos;
    }
    const auto read_members = [&](std::string_view key) {
      json_.for_each_in(required(object, key), [&](Value member) { read_member(member, name); });
    };
    if (is_word(type, "featurecollection")) return read_members("features");
    if (is_word(type, "geometrycollection")) return read_members("geometries");
    if (is_word(type, "feature")) return read_feature(object);
    read_geometry(object, type, name);
  }

  void read_member(Value member, const std::string& name) {
    if (json_.member(member, "type")) return read_geojson(member, name);
    draft_.add_shape(json_.source(member), name, [&] { required(member, "type"); });
  }

  void read_feature(Value feature) {
    const std::string name = name_in(feature).value_or("");
    const auto geometry = json_.member(feature, "geometry");
    if (!geometry) return draft_.notice(json_.source(feature), "skipped a feature without a geometry");
    // Saved guards carry their exact position, which a decimal may only approach.
    const auto properties = json_.member(feature, "properties");
    if (draft_.content() == io::Content::points && properties && json_.member(*properties, "exact_x")) {
      draft_.begin_points(json_.source(feature), number_in(*properties, "polygon"));
      return draft_.add_point(json_.bare(required(*properties, "exact_x")),
                              json_.bare(required(*properties, "exact_y")));
    }
    read_member(*geometry, name);
  }

  void read_geometry(Value geometry, std::string_view type, const std::string& name) {
    const bool multi = starts_with(type, "multi");
    const std::string_view part = type.substr(multi ? 5 : 0);
    const io::Content content = draft_.content();
    if (!is_word(part, content == io::Content::polygons   ? "polygon"
                       : content == io::Content::profiles ? "linestring"
                                                          : "point")) {
      return draft_.skip(json_.source(geometry),
                         "the " + excerpt(type) + (name.empty() ? "" : " named " + excerpt(name)));
    }
    const auto coordinates = json_.member(geometry, "coordinates");
    if (!coordinates || !json_.is_array(*coordinates)) {
      return draft_.add_shape(json_.source(geometry), name,
                              [&] { read_points(required(geometry, "coordinates")); });
    }
    const auto read_part = [&](Value v) {
      if (content == io::Content::polygons) return read_polygon(v, name);
      if (content == io::Content::profiles) return read_point_list(v, name);
      draft_.begin_points(json_.source(v));
      read_point(v);
    };
    multi ? json_.for_each_in(*coordinates, read_part) : read_part(*coordinates);
  }

  void read_polygon(Value rings, const std::string& name) {
    draft_.add_shape(json_.source(rings), name, [&] {
      bool first = true;
      json_.for_each_in(rings, [&](Value ring) {
        if (!std::exchange(first, false)) draft_.begin_ring(json_.source(ring));
        read_points(ring);
      });
    });
  }

  void read_point_list(Value points, const std::string& name) {
    draft_.add_shape(json_.source(points), name, [&] { read_points(points); });
  }

  void read_points(Value points) {
    json_.for_each_in(points, [&](Value point) { read_point(point); });
  }

  void read_point(Value point) {
    if (json_.is_object(point))
      return draft_.add_point(json_.bare(required(point, "x")), json_.bare(required(point, "y")));
    int count = 0;
    if (is_point(point)) json_.for_each_in(point, [&](Value) { ++count; });
    if (count < 2 || count > 4) draft_.fail(json_.source(point), "expected a position of 2 to 4 numbers");
    draft_.add_point(json_.bare(point + 1), json_.bare(point + 2));
  }

  Draft& draft_;
  JsonTree json_;
  bool geojson_ = false, projected_ = false;
};

}  // namespace wvguard::detail
