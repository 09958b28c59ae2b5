// Lists of x and y: CSV, TSV and typed text.
#pragma once

#include <wvguard/io/draft.hpp>
#include <wvguard/io/table_header.hpp>
#include <wvguard/support/lists.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail {

class TableReader {
 public:
  explicit TableReader(Draft& draft) : draft_(draft), body_(draft.text()) {}

  void read() {
    choose_columns(read_preamble());
    draft_.set_decimal_mark(draft_.options().decimal_mark ? *draft_.options().decimal_mark
                                                          : find_decimal_mark());
    if (draft_.content() != io::Content::points) draft_.begin_shape(body_);
    for_each_row([&](const Cells& cells) {
      if (draft_.content() == io::Content::points) {
        const bool labelled = polygon_column_ && *polygon_column_ < cells.size();
        draft_.begin_points(
            cells[x_],
            labelled ? std::optional<std::size_t>(polygon_number(cells[*polygon_column_])) : std::nullopt);
      }
      draft_.add_point(cells[x_], cells[y_]);
    });
  }

 private:
  std::size_t polygon_number(std::string_view cell) const {
    if (cell.empty() || !std::all_of(cell.begin(), cell.end(), is_digit))
      draft_.fail(cell, excerpt(cell) + " is not a polygon's number");
    return small_value(cell);
  }

  /// Moves on to the first row of coordinates, and returns the header above it, which may be empty.
  TableHeader read_preamble() {
    constexpr std::size_t longest_preamble = 1000;
    std::vector<std::string_view> lines;
    for (std::string_view rest = body_;; body_ = rest) {
      if (rest.empty() || lines.size() > longest_preamble) {
        draft_.fail(
            lines.empty() ? rest : lines.front(),
            lines.empty() ? "the file is empty" : "found no WKT, JSON or .pol, and no row with two numbers");
      }
      const std::string_view line = take_record(rest);
      if (const auto separator = separator_of(line)) {
        separator_ = *separator;
        split_cells(line, separator_, first_row_);
        break;
      }
      if (line.find_first_not_of(" \t,;|\"") != std::string_view::npos) lines.push_back(line);
    }
    Cells header;
    Cells cells;
    for (const std::string_view line : lines) {
      split_cells(line, separator_, cells);
      const auto number = std::find_if(cells.begin(), cells.end(), is_number);
      if (number != cells.end() && (number == cells.begin() || cells.size() == first_row_.size()) &&
          (separator_ != ' ' || (number == cells.begin() && cells.size() <= first_row_.size()))) {
        const auto odd = std::find_if_not(cells.begin(), cells.end(), is_number);
        draft_.fail(odd == cells.end() ? line : *odd, number_fault(odd == cells.end() ? "" : *odd, '.') +
                                                          "; if this line is a title, put # before it");
      }
      if (number != cells.end() || names_coordinates(header)) {
        draft_.notice(line, "skipped " + excerpt(line) + ", which holds no point");
      } else if (cells.size() >= 2) {
        header = cells;
      }
    }
    // Words that are merely spaced out may be a title, or hold units such as "x (m)".
    if (separator_ == ' ')
      remove_where(header, [](std::string_view cell) { return !cell.empty() && has("([", cell.front()); });
    if (separator_ == ' ' && (header.size() != first_row_.size() || !names_coordinates(header)))
      header.clear();
    return TableHeader(header.empty() ? commented_header() : header);
  }

  /// NumPy and gnuplot put the header in a comment.
  Cells commented_header() const {
    std::string_view line = trimmed(draft_.text().substr(0, body_.data() - draft_.text().data()));
    line.remove_prefix(line.rfind('\n') + 1);
    Cells cells;
    if (take_char(line, '#')) split_cells(line, separator_, cells);
    return cells.size() == first_row_.size() && names_coordinates(cells) ? cells : Cells();
  }

  bool names_coordinates(const Cells& titles) const {
    const auto [x, y] = TableHeader(titles).coordinates(draft_.content());
    return !x.empty() && !y.empty() && x != y;
  }

  void choose_columns(const TableHeader& header) {
    width_ = header.size() > 0 ? header.size() : first_row_.size();
    if (const auto label = header.titled_exactly("polygon"); !label.empty()) polygon_column_ = label.front();
    const auto [x, y] = header.coordinates(draft_.content());
    if (x.size() == 1 && y.size() == 1 && x != y) {
      x_ = x.front();
      y_ = y.front();
      if (header.is_geographic() && draft_.content() != io::Content::profiles) draft_.set_geographic();
      return;
    }
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < first_row_.size(); ++i) {
      if (is_number(first_row_[i])) numeric.push_back(i);
    }
    x_ = numeric[0];
    y_ = numeric[1];
    if (numeric.size() == 2) return;
    numbers_a_row_ = numeric.size();
    if (header.size() > 0 || numeric.size() > 4 || draft_.content() == io::Content::profiles ||
        counts_rows()) {
      for_each_row([](const Cells&) {});  // a ragged row is the likelier cause
      draft_.fail(first_row_[numeric[2]],
                  "it is unclear which of " + std::to_string(numeric.size()) +
                      " columns to use; add a header that names just two as " +
                      (draft_.content() == io::Content::profiles ? "distance and height" : "x and y"));
    }
    draft_.notice(body_, "took the first two of " + std::to_string(numeric.size()) + " columns for x and y");
  }

  /// Whether the first column only ever rises, as row numbers do and a ring's x cannot.
  bool counts_rows() const {
    long last = -1;
    bool rising = true;
    for_each_row([&](const Cells& cells) {
      const std::string_view cell = cells[x_];
      rising = rising && std::all_of(cell.begin(), cell.end(), is_digit) &&
               std::exchange(last, small_value(cell)) < small_value(cell);
    });
    return rising;
  }

  template <class Visit>
  void for_each_row(const Visit& visit) const {
    Cells cells;
    std::size_t rows = 0;
    for (std::string_view rest = body_; !rest.empty();) {
      const std::string_view line = take_record(rest);
      split_cells(line, separator_, cells);
      if (cells.empty()) continue;
      if (++rows > io::max_vertices) draft_.fail_limit(line, io::max_vertices, "vertices");
      const bool too_long = cells.size() > width_ &&
                            std::any_of(cells.begin() + static_cast<long>(width_), cells.end(), is_number);
      if (too_long || cells.size() <= std::max(x_, y_) || cells.size() < numbers_a_row_) {
        draft_.fail(line, "this row has " + std::to_string(cells.size()) +
                              (cells.size() == 1 ? " cell" : " cells") + " and the table has " +
                              std::to_string(width_) + " columns: " + excerpt(line));
      }
      visit(cells);
    }
  }

  // A number that can be read only one way decides. Failing that, the separator does, where custom is clear.
  char find_decimal_mark() const {
    std::optional<char> certain;
    std::string_view unclear;
    for_each_row([&](const Cells& cells) {
      for (const std::string_view cell : {cells[x_], cells[y_]}) {
        if (!has(cell, '.') && !has(cell, ',')) continue;
        const bool as_point = scan_number(cell, '.').has_value();
        const bool as_comma = scan_number(cell, ',').has_value();
        if (as_point && as_comma && has(cell, separator_ == ';' ? '.' : ',') && unclear.empty())
          unclear = cell;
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
    return certain.value_or(separator_ == ';' ? ',' : '.');
  }

  Draft& draft_;
  std::string_view body_;
  char separator_ = ',';
  Cells first_row_;
  std::size_t width_ = 0, numbers_a_row_ = 0, x_ = 0, y_ = 1;
  std::optional<std::size_t> polygon_column_;
};

}  // namespace wvguard::detail
