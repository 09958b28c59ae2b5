// Splits a table into records and cells, as RFC 4180 says. Comment marks mean nothing at this stage.
#pragma once

#include <wvguard/detail/io/wkt_tag.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

using Cells = std::vector<std::string_view>;

/// Returns the position of the quote that ends a quoted cell, or npos if none does.
inline std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != std::string_view::npos && text.substr(at, 2) == "\"\"") at = text.find('"', at + 2);
  return at;
}

/// A space as the separator stands for any run of blanks. WKT needs no quotes round its commas.
inline std::string_view take_cell(std::string_view& text, char separator) {
  const auto ends = [&](char c) { return c == '\n' || (separator == ' ' ? is_space(c) : c == separator); };
  const auto is_padding = [&](char c) { return is_space(c) && !ends(c); };
  take_while(text, is_padding);
  if (starts_with(text, "=\"")) text.remove_prefix(1);  // This is how spreadsheets protect text.
  std::string_view rest = text;
  if (const std::size_t close = starts_with(text, "\"") ? closing_quote(text) : std::string_view::npos;
      close != std::string_view::npos) {
    rest.remove_prefix(close + 1);
    take_while(rest, is_padding);
    // Quotes that do not hold the whole cell are plain text, so a stray one swallows no rows.
    if (rest.empty() || ends(rest.front())) return trimmed(std::exchange(text, rest).substr(1, close - 1));
    rest = text;
  } else if (take_srid(rest), take_tag(rest)) {
    skip_brackets(rest);
  } else {
    rest = text;
  }
  take_while(rest, [&](char c) { return !ends(c); });
  const std::string_view cell = trimmed(text.substr(0, text.size() - rest.size()));
  text = rest;
  return cell.size() >= 2 && cell.front() == '\'' && cell.back() == '\''
             ? trimmed(cell.substr(1, cell.size() - 2))
             : cell;
}

/// Takes a line, or several if a line break stands inside a quoted cell. Empty cells at the end are dropped.
inline std::string_view take_record(std::string_view& text, char separator, Cells& cells) {
  constexpr std::size_t most_cells = 20000;
  const auto is_blank = [](char c) { return is_space(c) && c != '\n'; };
  const std::string_view start = text;
  // A typed "(1, 2)," is a row too.
  std::string_view line = text;
  take_while(line, is_blank);
  const std::size_t close = take_char(line, '(') ? line.find_first_of("()\n") : std::string_view::npos;
  if (close != std::string_view::npos && line[close] == ')') {
    std::string_view after = line.substr(close + 1);
    take_while(after, [&](char c) { return is_blank(c) || has(",;", c); });
    if (after.empty() || after.front() == '\n' || starts_comment(after)) {
      line = line.substr(0, close);
      take_record(line, separator, cells);
      return take_line(text);
    }
  }
  cells.clear();
  do {
    if (separator == ' ') take_while(text, is_blank);
    const std::string_view cell = take_cell(text, separator);
    if (cells.size() < most_cells) cells.push_back(cell);
  } while (!text.empty() && text.front() != '\n' && (text.remove_prefix(1), true));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  const std::string_view record = start.substr(0, start.size() - text.size());
  take_char(text, '\n');
  return record;
}

inline Cells cells_of(std::string_view record, char separator) {
  Cells cells;
  take_record(record, separator, cells);
  return cells;
}

/// Returns a cell's text, with its doubled quotes made single.
inline std::string text_of(std::string_view cell) {
  std::string text;
  for (std::size_t i = 0; i < cell.size(); i += cell.substr(i, 2) == "\"\"" ? 2 : 1) text += cell[i];
  return text;
}

/// Does the opposite, and puts quotes round the text.
inline std::string csv_quoted(const std::string& text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

/// Takes the comment that starts the text, with the rest of its line. It is empty if no comment does.
inline std::string_view take_comment(std::string_view& text) {
  std::string_view rest = text;
  take_while(rest, [](char c) { return c == ' ' || c == '\t'; });
  const std::string_view start = rest;
  if (starts_with(rest, "/*") && skip_block_comment(rest)) {
    take_while(rest, [](char c) { return c == ' ' || c == '\t'; });
    take_char(rest, '\n');
  } else if (starts_comment(rest)) {
    take_line(rest);
  } else {
    return {};
  }
  text = rest;
  return trimmed(start.substr(0, start.size() - rest.size()));
}

/// Whether a comment mark is joined to its text, as in "#1", and so may well be a label.
inline bool could_be_label(std::string_view cell) {
  const std::size_t text = cell.find_first_not_of("#%/*");
  return text != std::string_view::npos && !is_space(cell[text]);
}

/// A comment can follow the last coordinate, or the last column. Elsewhere its mark is part of a label.
inline void drop_comment(Cells& cells, std::size_t last_coordinate, std::size_t width) {
  const auto starts_remark = [](std::string_view text) {
    return starts_with(text, "/*") || text == "--" || (starts_comment(text) && text != "%");
  };
  for (std::size_t i = last_coordinate; i < cells.size(); ++i) {
    if (i > last_coordinate && i >= width && (starts_remark(cells[i]) || cells[i] == "%"))
      return cells.resize(i);
    if (i > last_coordinate && cells.size() <= width) continue;
    for (std::size_t at = 1; at < cells[i].size(); ++at) {
      if (!is_space(cells[i][at - 1]) || !starts_remark(cells[i].substr(at))) continue;
      if (!is_number(trimmed(cells[i].substr(0, at)))) break;
      cells[i] = trimmed(cells[i].substr(0, at));
      return cells.resize(i + 1);
    }
  }
}

/// Returns the cells of a row whose columns are not known yet. A comment can follow the second number.
inline Cells first_cells_of(std::string_view text, char separator) {
  Cells cells = cells_of(text, separator);
  const std::size_t first = std::find_if(cells.begin(), cells.end(), is_number) - cells.begin();
  drop_comment(cells, first + 1, separator == ' ' ? 0 : cells.size() - 1);
  return cells;
}

/// Returns the separator with which the text's first line is a row of coordinates, if there is one. Commas
/// are tried late, since they may be decimal.
inline std::optional<char> separator_of(std::string_view text) {
  Cells cells;
  const auto numbers_with = [&](char separator) {
    cells = first_cells_of(text, separator);
    return std::count_if(cells.begin(), cells.end(), is_number);
  };
  for (const char separator : {';', '\t', '|'}) {
    if (numbers_with(separator) >= 2) return separator;
  }
  const auto ends_in_comma = [](std::string_view cell) { return !cell.empty() && cell.back() == ','; };
  const bool spaced = numbers_with(' ') >= 2 && std::none_of(cells.begin(), cells.end(), ends_in_comma);
  if (spaced && std::all_of(cells.begin(), cells.end(), is_number)) return ' ';
  const bool labelled = spaced && std::all_of(cells.begin() + 1, cells.end(), is_number);
  if (numbers_with(',') >= 2) return ',';
  return labelled ? std::optional(' ') : std::nullopt;
}

}  // namespace wvguard::detail
