// The still pictures of the page. They are what is printed, and what shows without JavaScript.
#pragma once

#include <wvguard/detail/reports/svg.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace wvguard::detail {

struct Stills {
  /// This shows the whole plan.
  std::string overview;
  /// If the overview has no room for the numbers of the guards, these show its parts larger.
  std::vector<std::string> sheets{};
  /// If there are sheets, each guard has the number of the one that shows it, from 1.
  std::vector<int> sheet_of_guard{};
};

/// Draws a panel whole, and on as few sheets as make its labels readable.
class StillMaker {
 public:
  /// The id keeps the hatch patterns of several plans on one page apart.
  StillMaker(std::string id, std::string noun) : id_(std::move(id)), noun_(std::move(noun)) {}

  Stills stills_of(Panel panel) const {
    // The strips of a terrain would have different scales, so it gets sheets instead.
    const Layout whole(panel, width, panel.is_terrain ? 1 : 6);
    const Picture first = picture_of(panel, whole, id_);
    Stills stills{first.svg};
    Division best{1, 1};
    std::size_t fewest_unreadable = first.unreadable_labels;
    const SquarePoints guards = guards_in(panel);
    for (const double zoom : {1.4, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 24.0, 32.0}) {
      if (fewest_unreadable == 0 || guards.empty()) break;
      const double panel_width = zoom * whole.panel_width();
      const Division division{
          static_cast<int>(std::ceil(panel_width / width)),
          panel.is_terrain ? 1 : static_cast<int>(std::ceil(panel_width / panel.aspect() / sheet_height))};
      Stills divided;
      const std::optional<std::size_t> unreadable_labels = add_sheets(panel, guards, division, divided);
      if (!unreadable_labels) break;
      if (*unreadable_labels >= fewest_unreadable) continue;
      std::tie(stills, best, fewest_unreadable) =
          std::tuple(std::move(divided), division, *unreadable_labels);
    }
    if (stills.sheets.empty()) return stills;
    draw_borders(best, panel);
    stills.overview = picture_of(panel, whole, id_).svg;
    return stills;
  }

 private:
  static constexpr double width = SvgWriter::width - 2 * SvgWriter::margin;
  /// A sheet of this height fits on A4 across, and twice on A4 upright.
  static constexpr double sheet_height = 540;
  static constexpr std::size_t most_sheets = 64;

  struct Division {
    int columns, rows;
  };
  struct Picture {
    std::string svg;
    /// So many labels are missing, or too small for paper.
    std::size_t unreadable_labels;
  };

  Picture picture_of(const Panel& panel, const Layout& layout, const std::string& id,
                     const std::string& caption = {}) const {
    SvgWriter writer(id, noun_);
    const double height = writer.draw(panel, layout, {SvgWriter::margin, SvgWriter::margin}, caption);
    return {writer.finish(SvgWriter::margin + height), writer.unreadable_labels()};
  }

  static SquarePoints guards_in(const Panel& panel) {
    SquarePoints guards;
    for (const Mark& mark : panel.marks) {
      if (is_guard(mark)) guards.push_back(mark.paths[0][0]);
    }
    return guards;
  }

  /// Draws the parts that hold a guard. Returns their unreadable labels, or nothing if the sheets would be
  /// too many.
  std::optional<std::size_t> add_sheets(const Panel& panel, const SquarePoints& guards, Division division,
                                        Stills& stills) const {
    const auto row_and_column_of = [&](SquarePoint guard) {
      return std::pair(static_cast<int>(std::clamp((1 - guard.y) * division.rows, 0.0, division.rows - 1.0)),
                       static_cast<int>(std::clamp(guard.x * division.columns, 0.0, division.columns - 1.0)));
    };
    std::map<std::pair<int, int>, int> numbers;
    for (const SquarePoint guard : guards) numbers[row_and_column_of(guard)] = 0;
    if (numbers.size() > most_sheets) return std::nullopt;
    std::size_t unreadable_labels = 0;
    for (auto& [place, number] : numbers) {
      const auto [row, column] = place;
      number = count_of(stills.sheets) + 1;
      // Sheets overlap a little, so that a guard on a border is seen with what is round it.
      constexpr double overlap = 0.03;
      const Layout::Strip part{(column - overlap) / division.columns,
                               (column + 1 + overlap) / division.columns,
                               1 - (row + 1 + overlap) / division.rows, 1 - (row - overlap) / division.rows};
      const std::string caption =
          "Sheet " + std::to_string(number) + " of " + std::to_string(numbers.size()) + ": " +
          (division.rows > 1 ? "row " + std::to_string(row + 1) + " from the top, " : "") + "part " +
          std::to_string(column + 1) + " of " + std::to_string(division.columns) + " from the left";
      Picture sheet = picture_of(panel, Layout(panel, {width, sheet_height}, part),
                                 id_ + "-" + std::to_string(number), caption);
      stills.sheets.push_back(std::move(sheet.svg));
      unreadable_labels += sheet.unreadable_labels;
    }
    for (const SquarePoint guard : guards) stills.sheet_of_guard.push_back(numbers[row_and_column_of(guard)]);
    return unreadable_labels;
  }

  static void draw_borders(Division division, Panel& panel) {
    std::vector<SquarePoints> lines;
    for (int i = 1; i < division.columns; ++i)
      lines.push_back({{1.0 * i / division.columns, -0.1}, {1.0 * i / division.columns, 1.1}});
    for (int i = 1; i < division.rows; ++i)
      lines.push_back({{0, 1.0 * i / division.rows}, {1, 1.0 * i / division.rows}});
    panel.marks.push_back({Ink::sheet_border, lines, {}});
    panel.overflows = true;
  }

  std::string id_, noun_;
};

}  // namespace wvguard::detail
