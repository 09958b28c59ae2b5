// Finds where a table of coordinates starts, how its cells are separated, and its header.
#pragma once

#include <wvguard/detail/io/table_header.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Returns whether the line is a heading such as "[BORDER]".
inline bool is_section_heading(std::string_view line) {
  line = trimmed(line);
  return line.size() > 2 && line.front() == '[' && line.back() == ']' && is_letter(line[1]);
}

class TableLayout {
 public:
  explicit TableLayout(const Draft& draft) : draft_(draft) {
    constexpr std::size_t longest_preamble = 1000;
    for (body_ = draft.text(); !body_.empty() && preamble_.size() <= longest_preamble;) {
      std::string_view rest = body_;
      const std::string_view comment = take_comment(rest);
      const auto found = comment.empty() || is_marked_row(comment) ? separator_of(body_) : std::nullopt;
      if (found) {
        separator_ = *found;
        first_row_ = first_cells_of(body_, separator_);
        choose_header();
        return;
      }
      if (comment.empty()) {
        Cells cells;
        const std::string_view line = take_record(rest, ',', cells);
        if (line.find_first_not_of(" \t,;|\"") != std::string_view::npos) preamble_.push_back(line);
      } else {
        last_comment_ = comment;
      }
      body_ = rest;
    }
  }

  bool has_rows() const { return !first_row_.empty(); }
  char separator() const { return separator_; }
  const Cells& first_row() const { return first_row_; }
  const TableHeader& header() const { return header_; }
  std::string_view body() const { return body_; }
  /// Returns the line or comment just above the rows.
  std::string_view title() const {
    return preamble_.empty() || (!last_comment_.empty() && preamble_.back().data() < last_comment_.data())
               ? last_comment_
               : preamble_.back();
  }

  /// Whether a header names the coordinates, and the first row has them.
  bool is_certain() const {
    const auto columns = header_.coordinates(draft_.options());
    return columns && std::max(columns->x, columns->y) < first_row_.size() &&
           is_number(first_row_[columns->x]) && is_number(first_row_[columns->y]);
  }

  /// Whether the text is nothing but a header that names the coordinates: a list of no points.
  bool is_header_alone() const {
    if (has_rows() || preamble_.size() != 1) return false;
    const auto names_them_with = [&](char separator) {
      const Cells cells = cells_of(preamble_.front(), separator);
      return names_coordinates(cells) && std::none_of(cells.begin(), cells.end(), is_number);
    };
    return names_them_with(',') || names_them_with(';') || names_them_with('\t');
  }

  /// Refuses a line above the rows that may be a faulty row, and gives notice of the others.
  void check_preamble(Draft& draft) const {
    if (!has_rows()) {
      draft.fail(preamble_.empty() ? body_ : preamble_.front(),
                 preamble_.empty() ? "the file is empty"
                                   : "found no WKT, JSON or .pol, and no row with two numbers");
    }
    for (std::size_t i = 0; i < preamble_.size(); ++i) {
      const std::string_view line = preamble_[i];
      const Cells cells = cells_of(line, separator_);
      const bool is_setting =
          i > 0 && cells.size() == 1 && is_section_heading(preamble_[i - 1]) && i + 1 < preamble_.size();
      if (may_be_row(cells) && !is_setting) blame(line, cells);
      if (std::any_of(cells.begin(), cells.end(), is_number) ||
          (header_line_ != nullptr && line.data() > header_line_))
        draft.notice(line, "skipped " + excerpt(line) + ", which holds no point", "title");
    }
  }

 private:
  /// Returns whether a comment is really a row whose label starts with the mark. Only a header, or labels in
  /// the next row, can show that.
  bool is_marked_row(std::string_view comment) const {
    const auto separator = separator_of(comment);
    if (!separator || !could_be_label(comment)) return false;
    const Cells cells = cells_of(comment, *separator);
    if (preamble_.empty())
      return cells.size() >= 3 && is_number(cells[1]) && is_number(cells[2]) && has_labels_below(*separator);
    const auto columns = TableHeader(cells_of(preamble_.back(), *separator)).coordinates(draft_.options());
    return columns && std::min(columns->x, columns->y) > 0;
  }

  bool has_labels_below(char separator) const {
    std::string_view rest = body_;
    take_line(rest);
    const Cells next = cells_of(rest, separator);
    return next.size() >= 3 && !is_number(next[0]) && is_number(next[1]) && is_number(next[2]);
  }

  bool may_be_row(const Cells& cells) const {
    const auto number = std::find_if(cells.begin(), cells.end(), is_number);
    if (number == cells.end()) return false;
    if (separator_ == ' ') return number == cells.begin() && cells.size() <= first_row_.size();
    return number == cells.begin() || cells.size() == first_row_.size();
  }

  [[noreturn]] void blame(std::string_view line, const Cells& cells) const {
    std::string_view cell = line.substr(line.size());
    for (std::size_t i = std::min(cells.size(), first_row_.size()); i-- > 0;) {
      if (is_number(first_row_[i]) && !is_number(cells[i])) cell = cells[i];
    }
    draft_.fail(cell, number_fault(cell, '.') + "; if this line is a title, put # before it");
  }

  bool names_coordinates(const Cells& titles) const {
    const auto columns = TableHeader(titles).coordinates(draft_.options());
    return columns && std::max(columns->x, columns->y) < titles.size();
  }

  void choose_header() {
    Cells titles;
    for (auto line = preamble_.begin(); line != preamble_.end(); ++line) {
      Cells cells = cells_of(*line, separator_);
      if (std::any_of(cells.begin(), cells.end(), is_number)) {
        if (header_line_ == nullptr || !may_be_row(cells)) continue;
        // Below the header this is a faulty row, and reading it as one blames the right cell.
        body_ = draft_.text().substr(line->data() - draft_.text().data());
        preamble_.erase(line, preamble_.end());
        break;
      }
      if (separator_ == ' ') {
        // Words that are merely spaced out may be a title, or hold units such as "x (m)".
        drop_comment(cells, 1, 0);
        remove_where(cells, [](std::string_view cell) { return !cell.empty() && has("([", cell.front()); });
        if (cells.size() != first_row_.size() || !names_coordinates(cells)) continue;
      }
      if (cells.size() < 2 || header_line_ != nullptr) continue;
      titles = cells;
      if (names_coordinates(cells)) header_line_ = line->data();
    }
    // NumPy and gnuplot put the header in a comment.
    if (std::string_view comment = last_comment_; titles.empty() && take_char(comment, '#')) {
      titles = cells_of(comment, separator_);
      if (titles.size() != first_row_.size() || !names_coordinates(titles)) titles.clear();
    }
    header_ = TableHeader(titles);
  }

  const Draft& draft_;
  std::vector<std::string_view> preamble_;
  std::string_view last_comment_, body_;
  const char* header_line_ = nullptr;  // It is set only if the header names the coordinates.
  char separator_ = ',';
  Cells first_row_;
  TableHeader header_;
};

}  // namespace wvguard::detail
