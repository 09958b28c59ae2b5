// Tells from a table's header which columns hold the coordinates.
#pragma once

#include <wvguard/io/table_rows.hpp>

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace wvguard::detail {

using Words = std::initializer_list<std::string_view>;

/// Whether one of the words stands in a title such as "Height [m]" or "POINT_X".
inline bool mentions(std::string_view title, Words words) {
  while (!title.empty()) {
    const std::string_view word = take_while(title, is_letter);
    if (std::any_of(words.begin(), words.end(), [&](std::string_view w) { return is_word(word, w); }))
      return true;
    if (word.empty()) title.remove_prefix(1);
  }
  return false;
}

class TableHeader {
 public:
  using Columns = std::vector<std::size_t>;

  explicit TableHeader(Cells titles) : titles_(std::move(titles)) {}

  std::size_t size() const { return titles_.size(); }

  Columns titled(Words words) const {
    Columns columns;
    for (std::size_t i = 0; i < size(); ++i) {
      if (mentions(titles_[i], words)) columns.push_back(i);
    }
    return columns;
  }

  Columns titled_exactly(std::string_view title) const {
    Columns columns;
    for (std::size_t i = 0; i < size(); ++i) {
      if (is_word(titles_[i], title)) columns.push_back(i);
    }
    return columns;
  }

  /// The columns that could be x, and those that could be y.
  std::pair<Columns, Columns> coordinates(io::Content content) const {
    if (Columns x = titled_exactly("exact_x"), y = titled_exactly("exact_y"); !x.empty() && !y.empty())
      return {x, y};
    if (content == io::Content::profiles) return profile_coordinates();
    Columns x = titled({"x", "east", "easting", "lon", "long", "lng", "longitude"});
    Columns y = titled({"y", "north", "northing", "lat", "latitude"});
    return x.empty() && y.empty() ? profile_coordinates() : std::pair(x, y);
  }

  bool is_geographic() const { return !titled({"lat", "latitude"}).empty(); }

 private:
  std::pair<Columns, Columns> profile_coordinates() const {
    const Columns distance = titled({"distance", "dist", "chainage", "range"});
    const Columns height = titled({"height", "elevation", "elev", "altitude", "alt", "z"});
    if (!distance.empty()) return {distance, height.empty() ? titled({"y"}) : height};
    return {titled({"x"}), titled({"y", "height", "elevation", "elev", "altitude", "alt", "z"})};
  }

  Cells titles_;
};

}  // namespace wvguard::detail
