// From text to a drawing: picks the reader, then settles what its numbers mean.
#pragma once

#include <wvguard/detail/io/foreign_formats.hpp>
#include <wvguard/detail/io/geometry_table.hpp>
#include <wvguard/detail/io/json_reader.hpp>
#include <wvguard/detail/io/pol_reader.hpp>
#include <wvguard/detail/io/sketch.hpp>
#include <wvguard/detail/io/table_reader.hpp>
#include <wvguard/detail/io/track.hpp>
#include <wvguard/detail/io/tuple_reader.hpp>

#include <algorithm>
#include <tuple>
#include <vector>

namespace wvguard::detail {

inline constexpr const char* code_page_notice =
    "the file is not UTF-8; names are read as Windows-1252 unless --encoding names another";

class Reading {
 public:
  Reading(const DecodedText& decoded, const io::ReadOptions& options) : draft_(decoded, options) {}

  Sketch sketch(bool is_json) {
    const Breaks breaks = is_json ? read_json() : read_text();
    std::tie(features_, heights_) = draft_.evaluate();
    if (!breaks.empty()) split(breaks);
    drop_empty_rings();
    const auto told = draft_.options().coordinates ? draft_.options().coordinates : draft_.declared;
    const bool in_degrees = told ? told == io::Coordinates::degrees : seems_geographic();
    io::Drawing drawing{{}, {}, in_degrees, !told, draft_.crs};
    if (in_degrees && draft_.has_bare_heading)
      draft_.notices.add(
          "a heading counts counterclockwise from east; for a compass direction, call it bearing");
    if (draft_.content() == io::Content::profiles) {
      for (std::size_t f = 0; f < heights_.size(); ++f)
        make_profile(features_[f], heights_[f], in_degrees, told.has_value(), draft_.notices);
      drawing = {};
    } else if (in_degrees && draft_.content() == io::Content::polygons) {
      draft_.notices.add("longitude and latitude are treated as a plane");
    }
    remove_where(features_, [](const io::Feature& f) { return !f.shape.error && f.shape.rings.empty(); });
    drawing.features = std::move(features_);
    const auto is_named = [](const io::Feature& f) { return !f.shape.name.empty(); };
    if (draft_.guessed_code_page() && std::any_of(drawing.features.begin(), drawing.features.end(), is_named))
      draft_.notices.add(code_page_notice);
    draft_.notices.append_to(drawing.notices);
    return {std::move(drawing), draft_.units, draft_.system};
  }

 private:
  void refuse_columns() const {
    if (!draft_.options().columns.empty()) throw BadOption("columns", "the file is not a table");
  }

  Breaks read_json() {
    refuse_columns();
    is_geojson_ = JsonReader(draft_).read();
    return {};
  }

  Breaks read_text() {
    const std::string_view text = draft_.text();
    if (auto table = GeometryTable::find(draft_)) {
      table->read();
      return {};
    }
    const TableLayout layout(draft_);
    if (draft_.content() == io::Content::points && layout.is_header_alone()) return {};
    if (!layout.is_certain()) {
      if (WktReader::recognises(text)) {
        refuse_columns();
        WktReader(draft_, text).read_all();
        return {};
      }
      if (PolReader::recognises(text)) {
        refuse_columns();
        PolReader(draft_).read();
        return {};
      }
      if (TupleReader::recognises(text)) return TupleReader(draft_).read();
    }
    return TableReader(draft_, layout).read();
  }

  void split(const Breaks& breaks) {
    const io::Feature& whole = features_.front();
    if (whole.geometry == io::Geometry::points || whole.shape.rings.front().empty()) return;
    RingSplitter splitter(draft_, whole, breaks);
    if (whole.geometry == io::Geometry::polygon) {
      if (std::vector<io::Feature> polygons = splitter.polygons(); !polygons.empty())
        features_ = std::move(polygons);
      return;
    }
    const Points& points = whole.shape.rings.front();
    const bool is_track = heights_.front().size() == points.size();
    const auto starts = splitter.profile_starts(is_track);
    if (starts.size() == 1) return;
    std::vector<io::Feature> profiles;
    std::vector<std::vector<Rational>> heights(starts.size());
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const auto begin = static_cast<long>(starts[i].first);
      const auto end = static_cast<long>(i + 1 < starts.size() ? starts[i + 1].first : points.size());
      profiles.push_back({{starts[i].second, {{points.begin() + begin, points.begin() + end}}, {}, {}},
                          whole.geometry,
                          {},
                          whole.line});
      if (is_track) heights[i].assign(heights_.front().begin() + begin, heights_.front().begin() + end);
    }
    draft_.notices.add("the list holds " + std::to_string(starts.size()) +
                       " profiles; --rings one joins them");
    features_ = std::move(profiles);
    heights_ = std::move(heights);
  }

  void drop_empty_rings() {
    for (io::Feature& feature : features_) {
      auto& rings = feature.shape.rings;
      const auto is_empty = [](const Points& ring) { return ring.empty(); };
      // An empty list of guards is a valid saved result, and an outline without points is left for validation
      // to refuse.
      if (feature.geometry == io::Geometry::points || std::none_of(rings.begin(), rings.end(), is_empty) ||
          (rings.front().empty() && !std::all_of(rings.begin(), rings.end(), is_empty))) {
        continue;
      }
      remove_where(rings, is_empty);
      draft_.notices.add("empty", [&] { return place_of(feature) + "skipped empty coordinates"; });
    }
  }

  /// GeoJSON should be in degrees, but people also type plain floor plans in it. Those have at most two
  /// decimals, or numbers that fit no globe. If the file names a reference system, only its definition can
  /// say for sure. Until then, numbers that fit the globe are enough if its code is among the geographic
  /// ones.
  bool seems_geographic() const {
    if (!is_geojson_ && draft_.system.empty()) return false;
    const std::string identifier = identifier_of(draft_.system);
    bool is_likely = identifier.size() == wgs84.size() && starts_with(identifier, "epsg:4");
    for (const io::Feature& feature : features_) {
      for (const Points& ring : feature.shape.rings) {
        for (const RationalPoint& point : ring) {
          if (!fits_globe(point)) return false;
          is_likely = is_likely || !is_whole(point.x() * 100) || !is_whole(point.y() * 100);
        }
      }
    }
    return is_likely;
  }

  Draft draft_;
  bool is_geojson_ = false;
  std::vector<io::Feature> features_;
  std::vector<std::vector<Rational>> heights_;
};

/// Does the work of io::read_drawing().
inline Sketch read_sketch(std::string_view bytes, const io::ReadOptions& options) {
  if (bytes.size() > io::max_bytes)
    throw ParseError(1, 1,
                     "the file is larger than the limit of " + std::to_string(io::max_bytes >> 20U) + " MiB");
  if (options.decimal_mark && !has(".,", *options.decimal_mark))
    throw BadOption("decimal_mark", "it must be '.' or ','");
  refuse_binary_formats(bytes);
  DecodedText decoded = Decoder::decode(bytes);
  refuse_text_formats(decoded.text);
  const bool is_json = !JsonReader::find_start(decoded.text).empty();
  if (!is_json) simplify_typography(decoded.text);
  return Reading(decoded, options).sketch(is_json);
}

}  // namespace wvguard::detail
