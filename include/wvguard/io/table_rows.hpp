// Splits the lines of a table into cells.
#pragma once

#include <wvguard/io/number.hpp>

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

namespace wvguard::detail {

using Cells = std::vector<std::string_view>;

/// Without its comment, and without the brackets of a typed "(1, 2),".
inline std::string_view content_of(std::string_view line) {
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"') quoted = !quoted;
    const std::string_view rest = line.substr(i);
    if (!quoted && (i == 0 || (is_space(line[i - 1]) && rest.front() != '%')) && starts_comment(rest)) {
      line = line.substr(0, i);
    }
  }
  std::string_view inner = trimmed(line);
  if (!inner.empty() && inner.back() == ',') inner.remove_suffix(1);
  if (inner.size() >= 2 && inner.front() == '(' && inner.find(')') == inner.size() - 1)
    return inner.substr(1, inner.size() - 2);
  return line;
}

/// Takes a line, or several if a line break stands inside a quoted cell.
inline std::string_view take_record(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  const std::size_t quote = line.rfind('"');
  if (std::count(line.begin(), line.end(), '"') % 2 == 1 && !starts_comment(line) &&
      (quote == 0 || has(",;\t", line[quote - 1])) && has(rest, '"')) {
    rest.remove_prefix(rest.find('"'));
    take_line(rest);
  }
  std::string_view record = text.substr(0, text.size() - rest.size());
  if (!record.empty() && record.back() == '\n') record.remove_suffix(1);
  text = rest;
  return content_of(record);
}

/// A space as the separator stands for any run of blanks. Empty cells at the end are dropped.
inline void split_cells(std::string_view line, char separator, Cells& cells) {
  constexpr std::size_t most_cells = 20000;
  const auto separates = [&](char c) { return separator == ' ' ? is_space(c) : c == separator; };
  cells.clear();
  if (separator == ' ') line = trimmed(line);
  while (!line.empty() && cells.size() < most_cells) {
    bool quoted = false;
    std::string_view cell = trimmed(take_while(line, [&](char c) {
      if (c == '"') quoted = !quoted;
      return quoted || !separates(c);
    }));
    if (starts_with(cell, "=\"")) cell.remove_prefix(1);  // how spreadsheets protect text
    if (cell.size() >= 2 && has("\"'", cell.front()) && cell.back() == cell.front()) {
      cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
    if (!line.empty()) line.remove_prefix(1);
    if (separator == ' ') take_while(line, is_space);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// The separator with which a line is a row of coordinates, if any. Commas come last: they may be decimal.
inline std::optional<char> separator_of(std::string_view line) {
  Cells cells;
  const auto numbers_with = [&](char separator) {
    split_cells(line, separator, cells);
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
