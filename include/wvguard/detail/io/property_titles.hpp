// Tells from their titles which columns or keys hold a camera's model, lens and price, or a target's needs.
#pragma once

#include <wvguard/detail/io/notices.hpp>
#include <wvguard/detail/io/text.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns a title without a unit or a note in brackets.
inline std::string_view bare_title(std::string_view title) {
  return trimmed(title.substr(0, title.find_first_of("([#")));
}

/// A title counts if it is one of `whole`. Failing that, it may have one of `words` among other words, as
/// "Max range" does, unless it also has one of `vetoes`. A title that speaks of the horizontal is never
/// vetoed, so that "Resolution (H x V)" counts.
struct TitleRule {
  std::string_view property;
  std::vector<std::string_view> whole, words{}, vetoes{};
};

inline TitleRule rule_for_fov() {
  return {"fov",
          {"fov", "hfov", "field of view", "field_of_view", "angle of view"},
          {"hfov", "fov", "view"},
          {"vertical", "vfov", "v", "diagonal", "dfov", "d", "rad", "radians"}};
}
inline TitleRule rule_for_range() {
  return {"range",
          {"range", "reach", "radius"},
          {"range", "reach", "radius"},
          {"dynamic", "temperature", "temp", "price", "focal", "zoom", "pan", "tilt", "min", "minimum"}};
}
inline TitleRule rule_for_pixels() {
  return {"pixels",
          {"pixels", "resolution", "px"},
          {"pixels", "resolution"},
          {"vertical", "v", "height", "mp", "megapixel", "megapixels", "per"}};
}

/// A list of cameras may have all sorts of columns, such as "wifi range". So only whole titles count there.
inline std::vector<TitleRule> rules_for_cameras() {
  return {{"model", {"model", "camera model", "camera_model"}},
          {"fov", rule_for_fov().whole, {}, rule_for_fov().vetoes},
          {"range", {"range", "max range", "reach", "radius"}},
          {"pixels", {"pixels"}}};
}
inline std::vector<TitleRule> rules_for_targets() {
  return {{"density", {"density", "pixel density", "pixel_density", "ppm", "px_per_m", "dori"}},
          {"times", {"times"}}};
}

/// Returns the index of the title that fits best. Earlier entries of the rule go first, and then earlier
/// titles.
inline std::optional<std::size_t> title_by(const TitleRule& rule,
                                           const std::vector<std::string_view>& titles) {
  const auto first_where = [&](const auto& fits) {
    const auto found = std::find_if(titles.begin(), titles.end(), [&](std::string_view title) {
      const auto is_mentioned = [&](std::string_view veto) { return mentions(title, {veto}); };
      return fits(title) && (mentions(title, {"h", "horizontal", "w", "width"}) ||
                             std::none_of(rule.vetoes.begin(), rule.vetoes.end(), is_mentioned));
    });
    return found == titles.end() ? std::nullopt : std::optional<std::size_t>(found - titles.begin());
  };
  for (const std::string_view whole : rule.whole) {
    if (const auto found =
            first_where([&](std::string_view title) { return is_word(bare_title(title), whole); }))
      return found;
  }
  for (const std::string_view word : rule.words) {
    if (const auto found = first_where([&](std::string_view title) { return mentions(title, {word}); }))
      return found;
  }
  return std::nullopt;
}

/// The columns of a table, or the keys of an object, that hold properties.
class PropertyColumns {
 public:
  PropertyColumns(const std::vector<std::string_view>& titles, const io::ReadOptions& options,
                  Notices& notices) {
    if (options.content != io::Content::points) return;
    static const std::array<std::vector<TitleRule>, 2> rules{rules_for_cameras(), rules_for_targets()};
    for (const TitleRule& rule : rules.at(options.any_geometry ? 1 : 0)) {
      if (const auto column = title_by(rule, titles))
        columns_.push_back({rule.property, titles[*column], *column});
    }
    static const std::array<std::vector<TitleRule>, 2> loose_rules{
        {{rule_for_fov(), rule_for_range()}, {{"density", {}, {"density", "dori", "ppm", "ppf"}}}}};
    note_near_misses(loose_rules.at(options.any_geometry ? 1 : 0), titles, notices);
  }

  /// `text_at(column)` returns a cell's text. Empty cells give no property.
  template <class TextAt>
  io::Properties read(const TextAt& text_at, char decimal_mark) const {
    io::Properties properties;
    for (const auto& [property, title, column] : columns_) {
      if (std::string text(trimmed(text_at(column))); !text.empty())
        properties[std::string(property)] = {std::string(title), std::move(text), decimal_mark};
    }
    return properties;
  }

 private:
  void note_near_misses(const std::vector<TitleRule>& loose_rules,
                        const std::vector<std::string_view>& titles, Notices& notices) const {
    for (const TitleRule& rule : loose_rules) {
      const auto is_taken = [&](const Column& column) { return column.property == rule.property; };
      const auto near_miss =
          std::any_of(columns_.begin(), columns_.end(), is_taken) ? std::nullopt : title_by(rule, titles);
      if (near_miss)
        notices.add(excerpt(titles[*near_miss]) + " is ignored; call it '" + std::string(rule.property) +
                    "' if it should count");
    }
  }

  struct Column {
    std::string_view property, title;
    std::size_t index;
  };
  std::vector<Column> columns_;
};

}  // namespace wvguard::detail
