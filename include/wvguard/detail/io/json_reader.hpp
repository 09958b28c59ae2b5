// GeoJSON, CG:SHOP 2023 instances, bare arrays of points, and the guards of a saved result.
#pragma once

#include <wvguard/detail/io/json_tree.hpp>
#include <wvguard/detail/io/property_titles.hpp>
#include <wvguard/detail/io/system_names.hpp>
#include <wvguard/detail/io/table_rows.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace wvguard::detail {

class JsonReader {
 public:
  /// Returns the text from where the JSON starts, below any comments or title. It is empty if the text is not
  /// JSON.
  static std::string_view find_start(std::string_view text) {
    skip_blanks(text);
    if (!text.empty() && is_letter(text.front())) take_line(text);
    skip_blanks(text);
    std::string_view inside = text;
    if (!take_char(inside, '[')) return starts_with(text, "{") ? text : std::string_view();
    skip_blanks(inside);
    if (!inside.empty() && !has("[{]", inside.front())) return {};
    // A list of tuples, such as [(0, 0), (9, 0)], starts like JSON too.
    take_while(inside, [](char c) { return c == '[' || is_space(c); });
    return starts_with(inside, "(") ? std::string_view() : text;
  }

  explicit JsonReader(Draft& draft) : draft_(draft), json_(draft, find_start(draft.text())) {}

  /// Returns whether it was GeoJSON.
  bool read() {
    for (const Value root : json_.roots()) read_any(root);
    return geojson_;
  }

 private:
  using Value = JsonTree::Value;

  Value required(Value object, std::string_view key) const {
    const auto value = json_.member(object, key);
    if (!value) draft_.fail(json_.source(object), "expected an object with the key " + excerpt(key));
    return *value;
  }

  std::string label_in(Value object, std::initializer_list<const char*> keys) const {
    for (const auto holder : {json_.member(object, "properties"), std::optional(object)}) {
      for (const char* key : keys) {
        const auto label = holder ? json_.member(*holder, key) : std::nullopt;
        if (label && !json_.is_array(*label) && !json_.is_object(*label)) return json_.unescaped(*label);
      }
    }
    return {};
  }

  Labels labels_of(Value object) const {
    return {label_in(object, {"name", "title", "id"}), label_in(object, {"layer"})};
  }

  io::Properties properties_in(Value object) const {
    if (draft_.content() != io::Content::points) return {};
    std::vector<std::string_view> keys;
    std::vector<Value> values;
    json_.for_each_member(object, [&](std::string_view key, Value value) {
      if (json_.is_null(value) || json_.is_array(value) || json_.is_object(value)) return;
      keys.push_back(key);
      values.push_back(value);
    });
    return PropertyColumns(keys, draft_.options(), draft_.notices)
        .read([&](std::size_t i) { return json_.unescaped(values[i]); }, '.');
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

  void read_any(Value v) {
    const bool wants_points = draft_.content() == io::Content::points;
    if (json_.is_array(v)) {
      std::optional<Value> first;
      json_.for_each_in(v, [&](Value item) { first = first.value_or(item); });
      if (first && is_point(*first)) return read_part(v, draft_.guessed(), {}, true);
      if (first && json_.is_array(*first)) return read_part(v, io::Geometry::polygon, {}, false);
      json_.for_each_in(v, [&](Value item) { read_any(item); });
    } else if (const auto outer = json_.member(v, "outer_boundary")) {
      read_cgshop(v, *outer);
    } else if (const auto guards = json_.member(v, "guards"); guards && wants_points) {
      const Labels labels{{}, {}, number_in(v, "index")};
      draft_.begin(json_.source(v), io::Geometry::points, labels);
      read_single_points(*guards, labels);
    } else if (const auto results = json_.member(v, "polygons"); results && wants_points) {
      json_.for_each_in(*results, [&](Value result) {
        if (!json_.member(result, "error")) read_any(result);
      });
    } else {
      read_geojson(v, {});
    }
  }

  void read_cgshop(Value instance, Value outer) {
    draft_.begin(json_.source(instance), io::Geometry::polygon, labels_of(instance));
    read_points(outer);
    if (const auto obstacles = json_.member(instance, "holes")) {
      json_.for_each_in(*obstacles, [&](Value ring) {
        draft_.begin_ring(json_.source(ring));
        read_points(ring);
      });
    }
  }

  void read_crs(Value crs) {
    if (!draft_.crs.empty()) return;
    const std::string name = label_in(crs, {"name", "code"});
    draft_.system = name.empty() ? "one without a name" : name;
    if (identifier_of(name) == wgs84) draft_.declared = io::Coordinates::degrees;
    draft_.crs = json_.dumped(crs);
  }

  void read_geojson(Value object, const Labels& labels) {
    const std::string_view type = trimmed(json_.bare(required(object, "type")));
    geojson_ = true;
    if (const auto crs = json_.member(object, "crs")) read_crs(*crs);
    const auto read_members = [&](std::string_view key) {
      json_.for_each_in(required(object, key), [&](Value member) { read_member(member, labels); });
    };
    if (is_word(type, "featurecollection")) return read_members("features");
    if (is_word(type, "geometrycollection")) return read_members("geometries");
    if (is_word(type, "feature")) return read_feature(object);
    read_geometry(object, type, labels);
  }

  void read_member(Value member, const Labels& labels) {
    if (json_.member(member, "type")) return read_geojson(member, labels);
    draft_.contain_faults(json_.source(member), draft_.wanted(), labels, [&] { required(member, "type"); });
  }

  void read_feature(Value feature) {
    Labels labels = labels_of(feature);
    const auto geometry = json_.member(feature, "geometry");
    if (!geometry) return draft_.notice(json_.source(feature), "skipped a feature without a geometry");
    const auto properties = json_.member(feature, "properties");
    if (properties) labels.properties = properties_in(*properties);
    const auto position = json_.member(*geometry, "coordinates");
    if (draft_.content() != io::Content::points || !properties || !position || !is_point(*position) ||
        size_of(*position) < 2)
      return read_member(*geometry, labels);
    const auto exact = [&](std::string_view key) {
      const auto value = json_.member(*properties, key);
      return value ? json_.bare(*value) : std::string_view();
    };
    if (json_.member(*properties, "stage") || json_.member(*properties, "exact_x"))
      labels.polygon = number_in(*properties, "polygon");
    draft_.begin(json_.source(feature), io::Geometry::points, labels);
    draft_.add_saved_point(json_.bare(*position + 1), json_.bare(*position + 2), exact("exact_x"),
                           exact("exact_y"));
    read_heading(*properties);
  }

  void read_geometry(Value object, std::string_view type, const Labels& labels) {
    const bool multi = starts_with(type, "multi");
    const std::string_view part = type.substr(multi ? 5 : 0);
    const std::string_view at = json_.source(object);
    if (!is_word(part, "polygon") && !is_word(part, "linestring") && !is_word(part, "point"))
      return draft_.notice(at, "skipped the " + excerpt(type) + ", which is no type of GeoJSON",
                           "unknown type");
    const io::Geometry geometry = is_word(part, "polygon") ? io::Geometry::polygon
                                  : is_word(part, "point") ? io::Geometry::points
                                                           : io::Geometry::line;
    const auto coordinates = json_.member(object, "coordinates");
    if (!coordinates || !json_.is_array(*coordinates))
      return draft_.contain_faults(at, geometry, labels,
                                   [&] { read_points(required(object, "coordinates")); });
    if (size_of(*coordinates) == 0) return draft_.notice(at, "skipped empty coordinates");
    const auto read = [&](Value v) { read_part(v, geometry, labels, geometry == io::Geometry::line); };
    multi ? json_.for_each_in(*coordinates, read) : read(*coordinates);
  }

  /// Reads one list of points if `is_list`. Otherwise it reads a polygon's rings, or a single point.
  void read_part(Value v, io::Geometry geometry, const Labels& labels, bool is_list) {
    draft_.contain_faults(json_.source(v), geometry, labels, [&] {
      draft_.begin(json_.source(v), geometry, labels);
      if (is_list) return geometry == io::Geometry::points ? read_single_points(v, labels) : read_points(v);
      if (geometry == io::Geometry::points) return read_point(v);
      bool first = true;
      json_.for_each_in(v, [&](Value ring) {
        if (!std::exchange(first, false)) draft_.begin_ring(json_.source(ring));
        read_points(ring);
      });
    });
  }

  /// A sector is two pairs of numbers, or a string of the four.
  void read_heading(Value camera) {
    const auto text_at = [&](const char* key) {
      const auto value = json_.member(camera, key);
      return value ? json_.bare(*value) : std::string_view();
    };
    const std::string_view bearing = text_at(bearing_titles[json_.member(camera, bearing_titles[0]) ? 0 : 1]);
    Cells numbers;
    const auto sector = json_.member(camera, "sector");
    if (sector && json_.is_string(*sector)) numbers = cells_of(json_.bare(*sector), ' ');
    if (sector && json_.is_array(*sector)) {
      json_.for_each_in(*sector, [&](Value side) {
        json_.for_each_in(side, [&](Value number) { numbers.push_back(json_.bare(number)); });
      });
    }
    draft_.add_heading(text_at("heading"), bearing, numbers);
  }

  int size_of(Value v) const {
    int count = 0;
    if (json_.is_array(v)) json_.for_each_in(v, [&](Value) { ++count; });
    return count;
  }

  void read_points(Value points) {
    json_.for_each_in(points, [&](Value point) { read_point(point); });
  }

  /// Each may have properties of its own.
  void read_single_points(Value points, Labels labels) {
    json_.for_each_in(points, [&](Value point) {
      labels.properties = properties_in(point);
      draft_.begin(json_.source(point), io::Geometry::points, labels);
      read_point(point);
    });
  }

  void read_point(Value point) {
    if (json_.is_object(point)) {
      const auto z = json_.member(point, "z");
      draft_.add_point(json_.bare(required(point, "x")), json_.bare(required(point, "y")),
                       z ? std::optional(json_.bare(*z)) : std::nullopt);
      if (draft_.content() == io::Content::points) read_heading(point);
      return;
    }
    const int count = is_point(point) ? size_of(point) : 1;
    if (count == 0) return draft_.notice(json_.source(point), "skipped empty coordinates");
    if (count < 2 || count > 4) draft_.fail(json_.source(point), "expected a position of 2 to 4 numbers");
    draft_.add_point(json_.bare(point + 1), json_.bare(point + 2),
                     count > 2 ? std::optional(json_.bare(point + 3)) : std::nullopt);
  }

  Draft& draft_;
  JsonTree json_;
  bool geojson_ = false;
};

}  // namespace wvguard::detail
