// Lists of x and y: CSV, TSV and typed text.
#pragma once

#include <wvguard/detail/io/ring_splitter.hpp>
#include <wvguard/detail/io/table_layout.hpp>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

class TableReader {
 public:
  TableReader(Draft& draft, const TableLayout& layout)
      : draft_(draft), layout_(layout), header_(layout.header()) {}

  /// Returns where one ring may end and the next begin.
  Breaks read() {
    layout_.check_preamble(draft_);
    choose_columns();
    draft_.units = {header_.unit_of(columns_.x), header_.unit_of(columns_.height.value_or(columns_.y)),
                    "as the header says"};
    const std::optional<char> mark = draft_.options().decimal_mark;
    draft_.set_decimal_mark(mark ? *mark : find_decimal_mark());
    is_last_pass_ = true;
    return draft_.content() == io::Content::points ? read_points() : read_rings();
  }

 private:
  using Column = TableHeader::Column;

  /// A column in which a change may start a ring.
  struct IdColumn {
    std::size_t column;
    Break::Kind kind;
  };

  static std::string_view cell_at(const Cells& cells, Column column) {
    return column && *column < cells.size() ? cells[*column] : cells.back().substr(cells.back().size());
  }

  Breaks read_points() {
    const Column polygon = header_.titled({"polygon"});
    const Column exact_x = header_.titled({"exact_x"});
    const Column exact_y = header_.titled({"exact_y"});
    const Column heading = header_.titled({"heading"});
    const Column bearing = header_.bearing();
    const Column sector = header_.titled({"sector"});
    const io::Geometry geometry = draft_.guessed();
    const PropertyColumns properties(header_.titles(), draft_.options(), draft_.notices);
    for_each_row([&](const Cells& cells) {
      const std::string_view number = cell_at(cells, polygon);
      if (!std::all_of(number.begin(), number.end(), is_digit))
        draft_.fail(number, excerpt(number) + " is not a polygon's number");
      Labels labels;
      if (!number.empty()) labels.polygon = small_value(number);
      labels.properties = properties.read([&](std::size_t column) { return text_of(cell_at(cells, column)); },
                                          draft_.decimal_mark());
      draft_.begin(cells[columns_.x], geometry, labels);
      draft_.add_saved_point(cells[columns_.x], cells[columns_.y], cell_at(cells, exact_x),
                             cell_at(cells, exact_y));
      draft_.add_heading(cell_at(cells, heading), cell_at(cells, bearing),
                         cells_of(cell_at(cells, sector), ' '));
    });
    return {};
  }

  Breaks read_rings() {
    is_last_pass_ = false;
    const std::vector<IdColumn> ids = find_id_columns();
    is_last_pass_ = true;
    const Column name = ids.empty() ? std::nullopt : header_.name() ? header_.name() : ids.front().column;
    Cells last_ids(ids.size());
    BreakList breaks(layout_.title());
    draft_.begin(layout_.body(), draft_.guessed(), {});
    for_each_row(
        [&](const Cells& cells) {
          for (std::size_t i = 0; i < ids.size(); ++i) {
            const std::string_view id = cell_at(cells, ids[i].column);
            // Spreadsheets name only the first row of a group.
            if (!id.empty() && std::exchange(last_ids[i], id) != id)
              breaks.add(ids[i].kind, cell_at(cells, name));
          }
          draft_.add_point(cells[columns_.x], cells[columns_.y],
                           columns_.height ? std::optional(cell_at(cells, columns_.height)) : std::nullopt);
          breaks.count_point();
        },
        [&](Break::Kind kind, std::string_view line) { breaks.add(kind, line); });
    return breaks.finish();
  }

  void choose_columns() {
    const Cells& first_row = layout_.first_row();
    width_ = header_.size() > 0 ? header_.size() : first_row.size();
    if (const auto named = header_.coordinates(draft_.options())) return take_named(*named);
    if (!draft_.options().columns.empty())
      throw BadOption("columns", "give two of the table's columns, by their titles or by numbers from 1");
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < first_row.size(); ++i) {
      if (is_number(first_row[i])) numeric.push_back(i);
    }
    columns_ = {numeric[0], numeric[1]};
    if (numeric.size() == 2) return;
    numbers_a_row_ = numeric.size();
    if (numeric.size() == 3 &&
        (is_id_title(numeric[0]) || (header_.size() == 0 && runs_in(numeric[0]).are_rings()))) {
      columns_ = {numeric[1], numeric[2]};
      return draft_.notice(layout_.body(),
                           "took the first of 3 columns for an id, and the others for x and y");
    }
    const bool is_profile = draft_.content() == io::Content::profiles;
    if (header_.size() > 0 || numeric.size() > 4 || is_profile || runs_in(numeric[0]).never_fall) {
      for_each_row([](const Cells&) {});  // This throws for a ragged row, which is the likelier cause.
      draft_.fail(first_row[numeric[2]],
                  "it is unclear which of " + std::to_string(numeric.size()) +
                      " columns to use; choose two with --columns, or name just two as " +
                      (is_profile ? "distance and height" : "x and y"));
    }
    draft_.notice(layout_.body(),
                  "took the first two of " + std::to_string(numeric.size()) + " columns for x and y");
  }

  void take_named(const CoordinateColumns& named) {
    columns_ = named;
    if (last_coordinate() >= width_)
      throw BadOption("columns", "the table has only " + std::to_string(width_) + " columns");
    if (header_.is_latitude(named.y)) draft_.declared = io::Coordinates::degrees;
    const Cells& row = layout_.first_row();
    if (!draft_.options().columns.empty() || std::count_if(row.begin(), row.end(), is_number) <= 2) return;
    if (!header_.is_plain(named.x) || !header_.is_plain(named.height.value_or(named.y))) {
      draft_.notice(layout_.body(), "took the columns " + excerpt(header_[named.x]) + " and " +
                                        excerpt(header_[named.height.value_or(named.y)]) +
                                        "; --columns chooses others");
    }
  }

  std::size_t last_coordinate() const {
    return std::max({columns_.x, columns_.y, columns_.height.value_or(0)});
  }

  bool is_id_title(std::size_t column) const {
    return column < header_.size() &&
           mentions(header_[column],
                    {"id", "fid", "shapeid", "ring", "polygon", "poly", "part", "partid", "piece", "shape",
                     "group", "feature", "contour", "loop", "hole", "obstacle", "object", "room", "path"});
  }

  /// Describes the runs of a column: the stretches of rows over which it keeps its value. Ids of rings have
  /// runs of at least three.
  struct Runs {
    std::size_t rows = 0, count = 0, short_count = 0;
    std::optional<std::string_view> comeback;  // This is the first value that an earlier run had too.
    bool never_fall = true;                    // Row numbers never fall, but a ring's x must.

    bool are_rings() const { return short_count == 0; }
  };

  Runs runs_in(std::size_t column) const {
    constexpr std::size_t most_remembered = 1000;
    Runs runs;
    std::set<std::string_view> seen;
    std::string_view last;
    std::size_t length = 3;
    for_each_row([&](const Cells& cells) {
      const std::string_view cell = cell_at(cells, column);
      ++runs.rows;
      if (!cell.empty() && cell != last) {
        ++runs.count;
        runs.short_count += static_cast<int>(std::exchange(length, 0) < 3);
        runs.never_fall = runs.never_fall && std::all_of(cell.begin(), cell.end(), is_digit) &&
                          small_value(last) <= small_value(cell);
        if (!runs.comeback && seen.count(cell) != 0) runs.comeback = cell;
        if (seen.size() < most_remembered) seen.insert(cell);
        last = cell;
      }
      ++length;
    });
    runs.short_count += static_cast<int>(length < 3);
    return runs;
  }

  std::vector<IdColumn> find_id_columns() const {
    constexpr std::size_t most_columns = 16;
    std::vector<IdColumn> ids;
    for (std::size_t column = 0; column < std::min(width_, most_columns); ++column) {
      if (column == columns_.x || column == columns_.y || column == columns_.height) continue;
      const bool leads = header_.size() == 0 && column < columns_.x;
      const bool is_id = is_id_title(column) || leads;
      // Under any other title, a column of numbers holds measurements and no ids.
      if (!is_id && header_.size() > 0 && is_number(cell_at(layout_.first_row(), column))) continue;
      const Runs runs = runs_in(column);
      if (runs.count < 2) continue;
      if (is_id ? 2 * runs.rows >= 5 * runs.count
                : runs.are_rings() && draft_.content() == io::Content::polygons) {
        ids.push_back({column, is_id && (runs.are_rings() || !runs.comeback) ? Break::id : Break::comment});
      } else if (is_id_title(column) && runs.comeback && runs.count == runs.rows && !draft_.options().rings &&
                 runs.rows >= 6 && ids.empty() &&
                 !mentions(header_[column], {"point", "vertex", "node", "pt"})) {
        draft_.fail(*runs.comeback,
                    "the rows of " + excerpt(*runs.comeback) +
                        " do not stand together; sort the table by this column, or say --rings one");
      }
    }
    return ids;
  }

  /// Returns whether the line starts a section, as "[OBSTACLE]", "Hole 2:", GMT's ">", MATLAB's "NaN NaN" or
  /// a repeated header do.
  bool is_section_line(std::string_view line, const Cells& cells) const {
    const auto is_nan = [](std::string_view cell) { return is_word(cell, "nan"); };
    if (is_section_heading(line) || starts_with(cells[0], ">") ||
        (cells.size() > 1 && std::all_of(cells.begin(), cells.end(), is_nan)))
      return true;
    if (cells.size() == header_.size() && cells[0] == header_[0] && cells[1] == header_[1]) return true;
    std::string_view first = cells[0];
    const std::string_view word = take_while(first, is_letter);
    const auto numbers = std::count_if(cells.begin(), cells.end(), is_number);
    return word.size() >= 3 && !is_one_of(word, {"nan", "inf", "null", "none"}) &&
           (cells.size() == 1 || (layout_.separator() == ' ' && numbers <= (columns_.x == 0 ? 1 : 0)));
  }

  bool holds_point(const Cells& cells) const {
    return cells.size() > last_coordinate() && is_number(cells[columns_.x]) && is_number(cells[columns_.y]);
  }

  template <class Visit, class VisitBreak>
  void for_each_row(const Visit& visit, const VisitBreak& visit_break) const {
    Cells cells;
    std::size_t rows = 0;
    for (std::string_view rest = layout_.body(); !rest.empty();) {
      std::string_view after = rest;
      if (const std::string_view comment = take_comment(after);
          !comment.empty() && !is_labelled_row(comment)) {
        // A row that is commented out ends no ring.
        if (!separator_of(comment.substr(std::min(comment.size(), comment.find_first_not_of("#%/* ")))))
          visit_break(Break::comment, comment);
        rest = after;
        continue;
      }
      const std::string_view line = take_record(rest, layout_.separator(), cells);
      drop_comment(cells, last_coordinate(), width_);
      if (cells.empty() || (!holds_point(cells) && is_section_line(line, cells))) {
        visit_break(cells.empty() ? Break::blank : Break::section, line);
        continue;
      }
      if (is_one_of(cells[0], {"total", "totals", "sum"}) && trimmed(rest).empty()) {
        if (is_last_pass_) draft_.notice(line, "skipped " + excerpt(line) + ", which is a row of sums");
        break;
      }
      if (++rows > io::max_vertices) draft_.fail_limit(line, io::max_vertices, "vertices");
      check_width(line, cells);
      visit(cells);
    }
  }
  template <class Visit>
  void for_each_row(const Visit& visit) const {
    for_each_row(visit, [&](Break::Kind kind, std::string_view line) {
      if (is_last_pass_ && kind == Break::section)
        draft_.notice(line, "skipped " + excerpt(line) + ", which holds no point", "title");
    });
  }

  bool is_labelled_row(std::string_view comment) const {
    if (std::min(columns_.x, columns_.y) == 0) return false;
    const Cells cells = cells_of(comment, layout_.separator());
    if (cells.size() > width_ || !holds_point(cells)) return false;
    return is_last_pass_ ? starts_with_label(draft_, cells[0]) : could_be_label(cells[0]);
  }

  void check_width(std::string_view line, const Cells& cells) const {
    const bool too_long = cells.size() > width_ &&
                          std::any_of(cells.begin() + static_cast<long>(width_), cells.end(), is_number);
    if (!too_long && cells.size() > last_coordinate() && cells.size() >= numbers_a_row_) return;
    const char separator = layout_.separator();
    if (!too_long && separator != ' ') {
      // The row may have all its cells, with the last ones empty.
      std::size_t at = cells.back().data() + cells.back().size() - line.data();
      const std::size_t first = std::min(columns_.x, columns_.y);
      const std::size_t missing = first >= cells.size() ? first : std::max(last_coordinate(), cells.size());
      std::size_t column = cells.size() - 1;
      for (; column < missing && (at = line.find(separator, at)) != std::string_view::npos; ++column) ++at;
      if (column == missing) draft_.fail(line.substr(at), "a number is missing");
    }
    draft_.fail(line, "this row has " + std::to_string(cells.size()) +
                          (cells.size() == 1 ? " cell" : " cells") + " and the table has " +
                          std::to_string(width_) + " columns: " + excerpt(line));
  }

  // A number that can be read only one way decides. If there is none, semicolons between the cells mean
  // decimal commas.
  char find_decimal_mark() const {
    const bool by_semicolons = layout_.separator() == ';';
    const Column heading = draft_.content() != io::Content::points
                               ? std::nullopt
                               : header_.titled({"heading", bearing_titles[0], bearing_titles[1]});
    std::optional<char> certain;
    std::string_view unclear;
    for_each_row([&](const Cells& cells) {
      for (const std::string_view cell :
           {cells[columns_.x], cells[columns_.y], cell_at(cells, columns_.height), cell_at(cells, heading)}) {
        if (!has(cell, '.') && !has(cell, ',')) continue;
        const bool as_point = scan_number(cell, '.').has_value();
        const bool as_comma = scan_number(cell, ',').has_value();
        if (as_point && as_comma && has(cell, by_semicolons ? '.' : ',') && unclear.empty()) unclear = cell;
        if (as_point == as_comma) continue;
        if (certain && (*certain == '.') != as_point)
          draft_.fail(cell, excerpt(cell) + " has another decimal mark than the numbers before it");
        certain = as_point ? '.' : ',';
      }
    });
    if (!certain && !unclear.empty()) {
      draft_.fail(unclear,
                  excerpt(unclear) +
                      " could hold a decimal mark or a thousands separator; say which with --decimal-mark");
    }
    return certain.value_or(by_semicolons ? ',' : '.');
  }

  Draft& draft_;
  const TableLayout& layout_;
  const TableHeader& header_;
  CoordinateColumns columns_;
  std::size_t width_ = 0, numbers_a_row_ = 0;
  bool is_last_pass_ = false;  // Only the last pass over the rows gives notices.
};

}  // namespace wvguard::detail
