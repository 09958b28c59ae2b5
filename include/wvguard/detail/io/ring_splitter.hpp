// Decides whether a list of points is one ring or several, and which of those are obstacles.
#pragma once

#include <wvguard/detail/geometry/ring_locator.hpp>
#include <wvguard/detail/io/draft.hpp>
#include <wvguard/detail/io/table_rows.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// A place between two points where one ring may end and the next begin.
struct Break {
  /// The later a kind is listed, the surer it is to end a ring. A wide gap has more blank lines than stand
  /// between all rows. The end of a line counts only after several tuples.
  enum Kind { line_end, blank, wide_gap, comment, section, id };
  Kind kind;
  std::size_t position;  // This is the index of the point that follows.
  std::string_view text;
};

/// They are in order of position. The first is at position 0, and only names the first ring.
using Breaks = std::vector<Break>;

class BreakList {
 public:
  explicit BreakList(std::string_view title) : breaks_{{Break::comment, 0, title}} {}

  void count_point() { ++points_; }
  void add(Break::Kind kind, std::string_view text) {
    Break& last = breaks_.back();
    if (last.position != points_) return breaks_.push_back({kind, points_, text});
    if (kind == Break::blank && last.kind == Break::line_end) return void(last = {kind, points_, text});
    if (kind == Break::blank && last.kind == Break::blank) last.kind = Break::wide_gap;
    if (kind > Break::blank && kind >= last.kind) last = {kind, points_, text};
  }

  Breaks finish() {
    if (breaks_.size() > 1 && breaks_.back().position == points_) breaks_.pop_back();
    // A blank line that stands between every two rows is only spacing, and ends no ring.
    for (const Break::Kind kind : {Break::blank, Break::wide_gap}) {
      if (breaks_.size() == points_)
        breaks_.erase(std::remove_if(breaks_.begin() + 1, breaks_.end(),
                                     [&](const Break& b) { return b.kind == kind; }),
                      breaks_.end());
    }
    return std::move(breaks_);
  }

 private:
  Breaks breaks_;
  std::size_t points_ = 0;
};

class RingSplitter {
 public:
  /// The feature has one list of points.
  RingSplitter(Draft& draft, const io::Feature& whole, const Breaks& breaks)
      : draft_(draft),
        whole_(whole),
        points_(whole.shape.rings.front()),
        breaks_(breaks),
        choice_(draft.options().rings) {}

  /// Returns no polygons if the list is one ring.
  std::vector<io::Feature> polygons() {
    if (choice_ == io::Rings::one) return {};
    std::vector<Block> blocks{{0, points_.size(), &breaks_.front()}};
    for (const Break::Kind kind :
         {Break::section, Break::comment, Break::wide_gap, Break::blank, Break::line_end}) {
      std::vector<Block> finer;
      for (const Block& block : blocks) append(finer, split(block, kind));
      blocks = std::move(finer);
    }
    std::vector<Block> rings;
    for (const Block& block : blocks) append(rings, closed_loops(block));
    if (rings.size() == 1) return {};
    if (rings.size() > io::max_rings) draft_.fail_limit(draft_.text(), io::max_rings, "rings");
    std::vector<io::Feature> features = nested(rings);
    const std::size_t obstacles = rings.size() - features.size();
    draft_.notices.add("the list holds " + std::to_string(rings.size()) + " rings, read as " +
                       std::to_string(features.size()) + (features.size() == 1 ? " polygon" : " polygons") +
                       " and " + std::to_string(obstacles) + (obstacles == 1 ? " obstacle" : " obstacles") +
                       "; --rings one joins them");
    return features;
  }

  /// A profile ends where its id changes, or where the distance starts again after any break.
  std::vector<std::pair<std::size_t, std::string>> profile_starts(bool is_track) const {
    std::vector<std::pair<std::size_t, std::string>> starts;
    for (const Break& at : breaks_) {
      const bool starts_again =
          at.position > 0 && !is_track && points_[at.position].x() < points_[at.position - 1].x();
      const bool is_new = is_track ? at.kind >= Break::section : starts_again;
      if (at.position == 0 ||
          (at.kind != Break::line_end && (choice_ == io::Rings::several || (!choice_ && is_new))))
        starts.emplace_back(at.position, name_in(at));
    }
    return starts;
  }

 private:
  struct Block {
    std::size_t begin, end;
    const Break* start;
    std::size_t size() const { return end - begin; }
  };

  static std::string name_in(const Break& at) {
    if (at.kind == Break::id) return text_of(at.text);
    const std::size_t first = at.text.find_first_not_of("#%/*[> \t");
    if (at.kind < Break::comment || first == std::string_view::npos ||
        at.text.find_first_of(",;\t\n") != std::string_view::npos)
      return {};
    return std::string(at.text.substr(first, at.text.find_last_not_of("]:*/ \t") + 1 - first));
  }

  Points ring_of(const Block& block) const {
    return {points_.begin() + static_cast<long>(block.begin), points_.begin() + static_cast<long>(block.end)};
  }
  bool is_closed(const Block& block) const {
    return block.size() >= 4 && points_[block.begin] == points_[block.end - 1];
  }

  std::vector<Block> cut(const Block& block, Break::Kind weakest) const {
    std::vector<Block> parts{block};
    for (const Break* at = block.start + 1; at != breaks_.data() + breaks_.size() && at->position < block.end;
         ++at) {
      if (at->kind < weakest) continue;
      parts.back().end = at->position;
      parts.push_back({at->position, block.end, at});
    }
    return parts;
  }

  std::vector<Block> split(const Block& block, Break::Kind kind) {
    std::vector<Block> parts = cut(block, kind);
    const auto all = [&](const auto& holds) { return std::all_of(parts.begin(), parts.end(), holds); };
    // Most lines of tuples are merely wrapped.
    if (kind == Break::line_end && parts.size() > 1 &&
        !all([&](const Block& b) { return is_simple_ring(ring_of(b)); }))
      return {block};
    if (parts.size() == 1 || choice_ == io::Rings::several ||
        all([&](const Block& b) { return is_closed(b); }))
      return parts;
    const std::string_view place = parts[1].start->text;
    const bool are_long = all([](const Block& b) { return b.size() >= 3; });
    if (kind == Break::section) {
      for (std::size_t i = 1; i < parts.size(); ++i) {
        const Break& at = *parts[i].start;
        if (at.kind == Break::section && std::min(parts[i - 1].size(), parts[i].size()) < 3)
          draft_.fail(at.text,
                      excerpt(at.text) +
                          " is not a number, and too few points stand beside it for it to part two rings");
      }
      return parts;
    }
    const bool are_valid = are_long && all([&](const Block& b) { return is_simple_ring(ring_of(b)); });
    const bool is_one_valid = is_simple_ring(ring_of(block));
    const bool is_one_closed = is_closed(block) && is_one_valid;
    if (!is_one_valid && (are_valid || (are_long && kind == Break::comment))) return parts;
    if (kind == Break::line_end) return {block};
    if (are_valid && !is_one_closed && kind == Break::comment && nested(parts).size() == 1) return parts;
    if (are_long && are_valid == is_one_valid && !is_one_closed) {
      draft_.fail(
          place,
          std::string("the points before and after this line can be read as one ring or as several, and ") +
              (are_valid ? "both are" : "neither is") +
              " valid; say which with --rings one or --rings several");
    }
    if (are_long || kind == Break::comment)
      draft_.notice(place, "the ring goes on past this line; --rings several ends it here");
    return {block};
  }

  /// Splits a block wherever a ring returns to its first point, since closed rings need no break between
  /// them.
  std::vector<Block> closed_loops(const Block& block) const {
    std::vector<Block> loops;
    for (Block loop{block.begin, block.begin + 1, block.start}; loop.end <= block.end; ++loop.end) {
      if (!is_closed(loop)) continue;
      loops.push_back(loop);
      loop.begin = loop.end;
    }
    return loops.size() > 1 && loops.back().end == block.end ? loops : std::vector{block};
  }

  /// A ring is an obstacle if it reaches into the outline before it, or into the largest of all.
  std::vector<io::Feature> nested(const std::vector<Block>& blocks) const {
    std::vector<Points> rings;
    std::vector<Rational> areas;
    areas.reserve(blocks.size());
    for (const Block& block : blocks) areas.push_back(CGAL::abs(area_of(rings.emplace_back(ring_of(block)))));
    const std::size_t largest = std::max_element(areas.begin(), areas.end()) - areas.begin();
    const RingLocator in_largest(rings[largest]);
    std::optional<RingLocator> in_last;
    std::vector<std::size_t> owners(rings.size());
    std::vector<io::Feature> features;
    std::vector<std::size_t> feature_of(rings.size());
    for (std::size_t r = 0, last = 0; r < rings.size(); ++r) {
      const bool follows = in_last && areas[r] < areas[last] && in_last->is_entered_by(rings[r]);
      owners[r] = r == largest ? r : follows ? last : in_largest.is_entered_by(rings[r]) ? largest : r;
      if (owners[r] != r) continue;
      in_last.emplace(rings[last = r]);
      feature_of[r] = features.size();
      features.push_back({{name_in(*blocks[r].start), {rings[r]}, {}, {}}, whole_.geometry, {}, whole_.line});
    }
    for (std::size_t r = 0; r < rings.size(); ++r) {
      if (owners[r] != r) features[feature_of[owners[r]]].shape.rings.push_back(rings[r]);
    }
    if (features.size() == 1) features.front().shape.name.clear();
    return features;
  }

  Draft& draft_;
  const io::Feature& whole_;
  const Points& points_;
  const Breaks& breaks_;
  std::optional<io::Rings> choice_;
};

}  // namespace wvguard::detail
