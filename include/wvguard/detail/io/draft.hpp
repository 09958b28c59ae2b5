// The draft that all readers fill. Numbers stay text until the whole file is known to be within the limits.
#pragma once

#include <wvguard/detail/io/compass.hpp>
#include <wvguard/detail/io/notices.hpp>
#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/io/saved_position.hpp>
#include <wvguard/detail/io/units.hpp>
#include <wvguard/io/document.hpp>

#include <array>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// What a feature inherits from its row or its GeoJSON object.
struct Labels {
  std::string name{}, layer{};
  /// This is the number of the polygon that a saved guard belongs to.
  std::optional<std::size_t> polygon{};
  io::Properties properties{};
};

class Draft {
 public:
  Draft(const DecodedText& decoded, const io::ReadOptions& options)
      : text_(decoded.text),
        guessed_code_page_(decoded.guessed_code_page),
        options_(options),
        counted_to_(text_.data()) {}

  std::string_view text() const { return text_; }
  bool guessed_code_page() const { return guessed_code_page_; }
  const io::ReadOptions& options() const { return options_; }
  io::Content content() const { return options_.content; }
  /// Returns what a bare list of points stands for.
  io::Geometry wanted() const { return geometry_for(content()); }
  /// Returns the same, but gives a notice if the list could as well be another kind of shape.
  io::Geometry guessed() {
    if (options().any_geometry && content() == io::Content::points)
      notices.add("the list is read as single points; WKT or GeoJSON can say that it is a polygon or a line");
    return wanted();
  }
  char decimal_mark() const { return decimal_mark_; }
  void set_decimal_mark(char mark) { decimal_mark_ = mark; }

  /// What the file says of its coordinates, if anything.
  std::optional<io::Coordinates> declared;
  /// These are as in io::Drawing and Sketch.
  std::string crs, system;
  Units units;
  Notices notices;

  void declare_srid(long code) {
    if (code == 0 || !system.empty()) return;
    system = "EPSG:" + std::to_string(code);
    // GeoJSON is in this system unless it says otherwise.
    if (code == 4326) declared = io::Coordinates::degrees;
    if (code != 4326)
      crs = R"({"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::)" + std::to_string(code) + "\"}}";
  }

  [[noreturn]] void fail(std::string_view at, const std::string& reason) const {
    throw error_at(text_, at.data(), reason);
  }
  [[noreturn]] void fail_limit(std::string_view at, std::size_t limit, const char* things) {
    past_limit_ = true;
    fail(at, "the file has more than the limit of " + std::to_string(limit) + " " + things);
  }

  /// `kind` says which notices are counted as one; by default, those with the same message.
  void notice(std::string_view at, const std::string& message, std::string_view kind = {}) {
    notices.add(kind.empty() ? message : std::string(kind),
                [&] { return "line " + std::to_string(line_of(at)) + ": " + message; });
  }

  /// Starts a feature and its first ring. Single points are added to the last feature instead, if it has the
  /// same labels.
  void begin(std::string_view at, io::Geometry geometry, const Labels& labels,
             Notation notation = Notation::decimal) {
    if (geometry == io::Geometry::points && !features_.empty()) {
      const io::Feature& last = features_.back();
      if (last.geometry == geometry && last.shape.polygon == labels.polygon && last.layer == labels.layer &&
          last.properties == labels.properties && rings_.back().notation == notation && !last.shape.error) {
        return;
      }
    }
    first_rings_.push_back(rings_.size());
    features_.push_back(
        {{labels.name, {}, labels.polygon, {}}, geometry, labels.layer, line_of(at), {}, labels.properties});
    begin_ring(at, notation);
  }
  void begin_ring(std::string_view at, Notation notation = Notation::decimal) {
    if (rings_.size() == io::max_rings) fail_limit(at, io::max_rings, "rings");
    rings_.push_back({points_.size(), notation});
  }

  /// Heights matter only to profiles.
  void add_point(std::string_view x, std::string_view y, std::optional<std::string_view> z = {}) {
    if (points_.size() == io::max_vertices) fail_limit(x, io::max_vertices, "vertices");
    check(x);
    check(y);
    if (content() == io::Content::profiles) {
      if (z && features_.back().geometry == io::Geometry::line) check(*z);
      heights_.push_back(z.value_or(std::string_view()));
    }
    points_.emplace_back(x, y);
  }

  /// A saved guard carries its exact position too, which holds only until someone moves the visible one.
  void add_saved_point(std::string_view x, std::string_view y, std::string_view exact_x,
                       std::string_view exact_y) {
    check(x);
    check(y);
    if (shows(x, exact_x, decimal_mark_) && shows(y, exact_y, decimal_mark_))
      return add_point(exact_x, exact_y);
    if (!exact_x.empty() || !exact_y.empty())
      notice(x, "this point is not where exact_x and exact_y say, so they are ignored");
    add_point(x, y);
  }

  /// Gives the last point a heading, from the first of these two that is not empty. Its sector is kept if it
  /// is four numbers, and is otherwise ignored.
  void add_heading(std::string_view degrees, std::string_view bearing,
                   const std::vector<std::string_view>& sector) {
    if ((degrees.empty() && bearing.empty()) || features_.empty() || points_.size() == rings_.back().start)
      return;
    const double from_bearing = bearing.empty() ? 0 : swap_heading_and_bearing(angle_in(bearing));
    io::Heading heading{
        points_.size() - 1 - rings_.back().start, degrees.empty() ? from_bearing : angle_in(degrees), {}};
    const auto is_sound = [](std::string_view number) { return number_fault(number, '.').empty(); };
    const auto side = [&](std::size_t i) {
      return Vector(number_value(sector[i], '.'), number_value(sector[i + 1], '.'));
    };
    if (sector.size() == 4 && std::all_of(sector.begin(), sector.end(), is_sound))
      heading.sector = {side(0), side(2)};
    if (!bearing.empty() && degrees_apart(heading.degrees, from_bearing) > 0.001) {
      // A saved camera has both, and the one that no longer agrees with its sector was edited.
      if (!heading.sector)
        fail(bearing, "this bearing and the heading beside it disagree; clear one of them");
      const double saved =
          middle_of(*heading.sector, value_of(points_.back().second, rings_.back().notation).to_double());
      if (degrees_apart(from_bearing, saved) > degrees_apart(heading.degrees, saved))
        heading.degrees = from_bearing;
      notice(bearing, "the heading and the bearing disagree, and the one that was edited counts");
    }
    has_bare_heading = has_bare_heading || (bearing.empty() && !heading.sector);
    features_.back().headings.push_back(heading);
  }
  /// Whether some heading was typed by hand, with no bearing beside it.
  bool has_bare_heading = false;

  /// Runs `read`, which adds features. A fault in it spoils only the one at hand.
  template <class Read>
  void contain_faults(std::string_view at, io::Geometry geometry, const Labels& labels, const Read& read) {
    const std::size_t before = features_.size();
    try {
      read();
    } catch (const ParseError& error) {
      // Placing an error scans the text, so a file of nothing but faults must not go on for ever.
      constexpr int most_faults = 1000;
      if (past_limit_ || ++faults_ > most_faults) throw;
      if (features_.size() == before) begin(at, geometry, labels);
      features_.back().shape.error = error;
    }
  }

  /// Converts all text to numbers. Returns the features, and for profiles the heights that each line has.
  std::pair<std::vector<io::Feature>, std::vector<std::vector<Rational>>> evaluate() {
    first_rings_.push_back(rings_.size());
    rings_.push_back({points_.size(), Notation::decimal});
    std::vector<std::vector<Rational>> heights(heights_.empty() ? 0 : features_.size());
    for (std::size_t f = 0; f < features_.size(); ++f) {
      io::Shape& shape = features_[f].shape;
      const bool has_heights = !heights.empty() && features_[f].geometry == io::Geometry::line;
      for (std::size_t r = first_rings_[f]; r < first_rings_[f + 1] && !shape.error; ++r) {
        const auto value = [&](std::string_view text) { return value_of(text, rings_[r].notation); };
        std::vector<RationalPoint>& ring = shape.rings.emplace_back();
        ring.reserve(rings_[r + 1].start - rings_[r].start);
        for (std::size_t p = rings_[r].start; p < rings_[r + 1].start; ++p) {
          ring.emplace_back(value(points_[p].first), value(points_[p].second));
          if (has_heights && !heights_[p].empty()) heights[f].push_back(value(heights_[p]));
        }
      }
    }
    points_ = {};
    return {std::move(features_), std::move(heights)};
  }

 private:
  struct Ring {
    std::size_t start;
    Notation notation;
  };

  void check(std::string_view number) const {
    if (rings_.back().notation != Notation::decimal) {
      if (!std::isfinite(hex_double(number, rings_.back().notation)))
        fail(number, "a coordinate is not finite");
    } else if (const std::string fault = number_fault(number, decimal_mark_); !fault.empty()) {
      fail(number, fault);
    }
  }

  double angle_in(std::string_view text) const {
    for (const std::string_view sign : {"°", "º", "deg"}) {
      if (text.size() > sign.size() && is_word(text.substr(text.size() - sign.size()), sign))
        text = trimmed(text.substr(0, text.size() - sign.size()));
    }
    if (const std::string fault = number_fault(text, decimal_mark_); !fault.empty()) fail(text, fault);
    return number_value(text, decimal_mark_).to_double();
  }

  Rational value_of(std::string_view text, Notation notation) const {
    return notation == Notation::decimal ? number_value(text, decimal_mark_)
                                         : shortest_decimal(hex_double(text, notation));
  }

  /// It counts from the last place that was asked for, so it is cheap if they lie near each other.
  std::size_t line_of(std::string_view at) {
    const char* const place = at.data();
    line_ +=
        place < counted_to_ ? -std::count(place, counted_to_, '\n') : std::count(counted_to_, place, '\n');
    counted_to_ = place;
    return line_;
  }

  std::string_view text_;
  bool guessed_code_page_;
  io::ReadOptions options_;
  char decimal_mark_ = '.';
  std::vector<io::Feature> features_;
  std::deque<std::pair<std::string_view, std::string_view>> points_;
  std::deque<std::string_view> heights_;
  std::vector<Ring> rings_;
  std::vector<std::size_t> first_rings_;
  const char* counted_to_;
  long line_ = 1;
  bool past_limit_ = false;
  int faults_ = 0;
};

}  // namespace wvguard::detail
