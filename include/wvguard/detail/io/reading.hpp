// From text to a drawing: picks the reader, then settles what its numbers mean.
#pragma once

#include <wvguard/detail/io/geometry_table.hpp>
#include <wvguard/detail/io/json_reader.hpp>
#include <wvguard/detail/io/pol_reader.hpp>
#include <wvguard/detail/io/table_reader.hpp>
#include <wvguard/detail/io/track.hpp>
#include <wvguard/detail/io/tuple_reader.hpp>

#include <algorithm>
#include <tuple>
#include <vector>

namespace wvguard::detail {

class Reading {
 public:
  Reading(const DecodedText& decoded, const io::ReadOptions& options) : draft_(decoded, options) {}

  io::Drawing drawing(bool is_json) {
    const Breaks breaks = is_json ? read_json() : read_text();
    std::tie(features_, heights_) = draft_.evaluate();
    if (!breaks.empty()) split(breaks);
    drop_empty_rings();
    const auto told = draft_.options().coordinates ? draft_.options().coordinates : draft_.declared;
    const bool in_degrees = told ? told == io::Coordinates::degrees : is_geojson_ && looks_like_degrees();
    io::Drawing drawing{{}, {}, in_degrees, !told, draft_.crs};
    if (draft_.content() == io::Content::profiles) {
      for (std::size_t f = 0; f < heights_.size(); ++f)
        make_profile(features_[f], heights_[f], in_degrees, told.has_value());
      drawing = {};
    } else if (in_degrees && draft_.content() == io::Content::polygons) {
      draft_.notices.add("longitude and latitude are treated as a plane");
    }
    remove_where(features_, [](const io::Feature& f) { return !f.shape.error && f.shape.rings.empty(); });
    drawing.features = std::move(features_);
    const auto is_named = [](const io::Feature& f) { return !f.shape.name.empty(); };
    if (draft_.guessed_code_page() && std::any_of(drawing.features.begin(), drawing.features.end(), is_named))
      draft_.notices.add(
          "the file is not UTF-8; names are read as Windows-1252 unless --encoding names another");
    draft_.notices.append_to(drawing.notices);
    return drawing;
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

  static std::string place_of(const io::Feature& feature) {
    return "line " + std::to_string(feature.line) + ": ";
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
  /// decimals, or numbers that fit no globe.
  bool looks_like_degrees() const {
    bool fractional = false;
    for (const io::Feature& feature : features_) {
      for (const Points& ring : feature.shape.rings) {
        for (const RationalPoint& point : ring) {
          if (!fits_globe(point)) return false;
          fractional = fractional || !is_whole(point.x() * 100) || !is_whole(point.y() * 100);
        }
      }
    }
    return fractional;
  }

  void make_profile(io::Feature& line, const std::vector<Rational>& heights, bool in_degrees,
                    bool is_certain) {
    if (line.geometry != io::Geometry::line || line.shape.rings.empty()) return;
    Points& points = line.shape.rings.front();
    const auto spoil = [&](const std::string& reason) {
      line.shape.error = ParseError(line.line, 1, reason);
      line.shape.rings.clear();
    };
    const auto notice = [&](const std::string& message) {
      draft_.notices.add(message, [&] { return place_of(line) + message; });
    };
    if (!heights.empty() && heights.size() != points.size())
      return spoil("only some points of this line have a height");
    // Drawing programs give flat drawings a height of zero.
    if (std::all_of(heights.begin(), heights.end(), [](const Rational& z) { return z == 0; })) {
      if (in_degrees && is_certain) return spoil("this line has longitude and latitude, but no heights");
      if (in_degrees || !heights.empty())
        notice("the line has no heights, so x and y are taken for distance and height");
      return;
    }
    if (in_degrees && !std::all_of(points.begin(), points.end(), fits_globe))
      return spoil("this line is not in longitude and latitude");
    unroll(points, heights, in_degrees);
    notice(std::string("a line with heights is read as distance along it") +
           (in_degrees ? ", in metres," : "") + " against height");
  }

  Draft draft_;
  bool is_geojson_ = false;
  std::vector<io::Feature> features_;
  std::vector<std::vector<Rational>> heights_;
};

}  // namespace wvguard::detail
