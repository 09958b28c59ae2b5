// Tells from a table's header what its columns hold.
#pragma once

#include <wvguard/detail/io/draft.hpp>
#include <wvguard/detail/io/property_titles.hpp>
#include <wvguard/detail/io/table_rows.hpp>

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Columns count from 0. If there is a height, x and y give the course of a track.
struct CoordinateColumns {
  std::size_t x = 0, y = 1;
  std::optional<std::size_t> height{};
};

class TableHeader {
 public:
  using Column = std::optional<std::size_t>;

  explicit TableHeader(Cells titles = {}) : titles_(std::move(titles)) {}

  const Cells& titles() const { return titles_; }
  std::size_t size() const { return titles_.size(); }
  std::string_view operator[](std::size_t column) const { return titles_[column]; }

  /// Returns the column that has one of these words as its title, not counting a unit. Earlier words are
  /// preferred.
  Column titled(Words words) const {
    for (const std::string_view word : words) {
      if (const Columns found =
              where([&](std::string_view title) { return is_word(bare_title(title), word); });
          !found.empty())
        return found.front();
    }
    return std::nullopt;
  }

  /// Returns the column that the user has named, by its title or by its number from 1.
  Column chosen(const std::string& name) const {
    std::string lower = name;
    std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
    Columns found = where([&](std::string_view title) { return title == name; });
    if (found.empty())
      found = where(
          [&](std::string_view title) { return is_word(title, lower) || is_word(bare_title(title), lower); });
    if (found.size() == 1) return found.front();
    const bool is_count =
        !name.empty() && std::all_of(name.begin(), name.end(), is_digit) && small_value(name) > 0;
    return is_count ? Column(small_value(name) - 1) : std::nullopt;
  }

  Column bearing() const { return titled({bearing_titles[0], bearing_titles[1]}); }

  Column name() const {
    if (const Column column = titled({"name", "title", "label", "room"})) return column;
    const Column column = only({"name"});
    return column ? column : titled({"id", "fid"});
  }

  /// Returns nothing unless the titles leave no doubt.
  std::optional<CoordinateColumns> coordinates(const io::ReadOptions& options) const {
    const auto pair = [](Column x, Column y) {
      return x && y && x != y ? std::optional(CoordinateColumns{*x, *y}) : std::nullopt;
    };
    if (options.columns.size() == 2) return pair(chosen(options.columns[0]), chosen(options.columns[1]));
    // Masts that were saved for a track have their longitude and latitude too.
    if (titled({"exact_x"}) && titled({"longitude"})) return pair(titled({"x"}), titled({"y"}));
    const Column x = only({"x", "east", "easting", "lon", "long", "lng", "longitude"});
    const Column y = only({"y", "north", "northing", "lat", "latitude"});
    const Column height =
        only({"height", "elevation", "elev", "ele", "altitude", "alt", "z", "ground", "terrain"}, {"h"});
    const Column distance = only({"distance", "dist", "chainage", "range"}, {"d", "s", "km"});
    auto plan = pair(x, y);
    if (plan && options.content != io::Content::profiles) return plan;
    if (distance) return pair(distance, height ? height : y);
    if (!plan) return y ? std::nullopt : pair(x, height);
    plan->height = height;
    return plan;
  }

  /// Returns whether the title is a single word, such as "x" but not "x of centre".
  bool is_plain(std::size_t column) const {
    const std::string_view title = bare_title(titles_[column]);
    return std::all_of(title.begin(), title.end(), is_letter);
  }
  std::optional<Rational> unit_of(Column column) const {
    return column && *column < size() ? unit_in_title(titles_[*column]) : std::nullopt;
  }
  bool is_latitude(std::size_t column) const {
    return column < size() && mentions(titles_[column], {"lat", "latitude"});
  }

 private:
  using Columns = std::vector<std::size_t>;

  template <class Matches>
  Columns where(const Matches& matches) const {
    Columns columns;
    for (std::size_t i = 0; i < size(); ++i) {
      if (matches(titles_[i])) columns.push_back(i);
    }
    return columns;
  }

  /// Returns the only column whose title has one of these words. A whole title counts for more than a
  /// mention, so "h (m)" goes before "Tree height".
  Column only(Words words, Words abbreviations = {}) const {
    Columns found = where([&](std::string_view t) {
      return is_one_of(bare_title(t), words) || is_one_of(bare_title(t), abbreviations);
    });
    if (found.empty()) found = where([&](std::string_view title) { return mentions(title, words); });
    return found.size() == 1 ? Column(found.front()) : std::nullopt;
  }

  Cells titles_;
};

/// Returns whether a row that starts with a comment mark, but otherwise fits the table, is one of its rows.
/// It gives a notice either way.
inline bool starts_with_label(Draft& draft, std::string_view first_cell) {
  const bool is_label = could_be_label(first_cell);
  draft.notice(first_cell,
               is_label
                   ? "read " + excerpt(first_cell) + " as a label; a comment mark needs a space after it"
                   : "skipped the row of " + excerpt(first_cell) + " as a comment; quote it if it is a label",
               is_label ? "label" : "commented row");
  return is_label;
}

}  // namespace wvguard::detail
