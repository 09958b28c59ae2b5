// What the readers fill. Numbers stay text until the whole file is known to be within the limits.
#pragma once

#include <wvguard/io/document.hpp>
#include <wvguard/io/number.hpp>

#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Draft {
 public:
  Draft(const DecodedText& decoded, const io::ReadOptions& options)
      : text_(decoded.text), guessed_code_page_(decoded.guessed_code_page), options_(options) {}

  std::string_view text() const { return text_; }
  bool guessed_code_page() const { return guessed_code_page_; }
  const io::ReadOptions& options() const { return options_; }
  io::Content content() const { return options_.content; }
  void set_decimal_mark(char mark) { decimal_mark_ = mark; }
  void set_geographic() { document_.geographic = true; }

  [[noreturn]] void fail(std::string_view at, const std::string& reason) const {
    throw error_at(text_, at.data(), reason);
  }

  void notice(std::string_view at, const std::string& message) {
    constexpr std::size_t most_notices = 100;
    if (document_.notices.size() > most_notices) return;
    document_.notices.push_back(document_.notices.size() == most_notices
                                    ? "further notices are left out"
                                    : "line " + std::to_string(error_at(text_, at.data(), "").line) + ": " +
                                          message);
  }

  void skip(std::string_view at, const std::string& what) {
    const bool wants_points = content() == io::Content::points;
    const char* wanted = content() == io::Content::polygons ? "a polygon"
                         : wants_points                     ? "a point"
                                                            : "a line";
    notice(at, "skipped " + what + ", which is not " + wanted);
  }

  /// Starts a shape and its first ring.
  io::Shape& begin_shape(std::string_view at) {
    first_rings_.push_back(ring_starts_.size());
    document_.shapes.emplace_back();
    begin_ring(at);
    return document_.shapes.back();
  }

  void begin_ring(std::string_view at) {
    if (ring_starts_.size() == io::max_rings) fail_limit(at, io::max_rings, "rings");
    ring_starts_.push_back(points_.size());
  }

  /// Points continue the last shape if they belong to the same polygon.
  void begin_points(std::string_view at, std::optional<std::size_t> polygon = {}) {
    if (document_.shapes.empty() || document_.shapes.back().polygon != polygon)
      begin_shape(at).polygon = polygon;
  }

  void add_point(std::string_view x, std::string_view y) {
    if (points_.size() == io::max_vertices) fail_limit(x, io::max_vertices, "vertices");
    for (const std::string_view number : {x, y}) {
      if (const std::string fault = number_fault(number, decimal_mark_); !fault.empty()) fail(number, fault);
    }
    points_.emplace_back(x, y);
  }

  [[noreturn]] void fail_limit(std::string_view at, std::size_t limit, const char* things) {
    past_limit_ = true;
    fail(at, "the file has more than the limit of " + std::to_string(limit) + " " + things);
  }

  /// Runs `read`, which fills one shape. A fault in it spoils that shape alone.
  template <class Read>
  void add_shape(std::string_view at, const std::string& name, const Read& read) {
    begin_shape(at).name = name;
    try {
      read();
    } catch (const ParseError& error) {
      // Placing an error scans the text, so a file of nothing but faults must not go on for ever.
      constexpr int most_faults = 1000;
      if (past_limit_ || ++faults_ > most_faults) throw;
      document_.shapes.back().error = error;
    }
  }

  io::Document finish() {
    first_rings_.push_back(ring_starts_.size());
    ring_starts_.push_back(points_.size());
    for (std::size_t s = 0; s < document_.shapes.size(); ++s) {
      io::Shape& shape = document_.shapes[s];
      for (std::size_t r = first_rings_[s]; r < first_rings_[s + 1] && !shape.error; ++r) {
        std::vector<RationalPoint>& ring = shape.rings.emplace_back();
        ring.reserve(ring_starts_[r + 1] - ring_starts_[r]);
        for (std::size_t p = ring_starts_[r]; p < ring_starts_[r + 1]; ++p) {
          ring.emplace_back(number_value(points_[p].first, decimal_mark_),
                            number_value(points_[p].second, decimal_mark_));
        }
      }
    }
    return std::move(document_);
  }

 private:
  std::string_view text_;
  bool guessed_code_page_;
  io::ReadOptions options_;
  char decimal_mark_ = '.';
  io::Document document_;
  std::deque<std::pair<std::string_view, std::string_view>> points_;
  std::vector<std::size_t> ring_starts_, first_rings_;
  bool past_limit_ = false;
  int faults_ = 0;
};

}  // namespace wvguard::detail
