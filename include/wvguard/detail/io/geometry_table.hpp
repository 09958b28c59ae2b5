// Tables with a column of WKT or hexadecimal WKB, as databases and GIS export them.
#pragma once

#include <wvguard/detail/io/table_header.hpp>
#include <wvguard/detail/io/wkb_reader.hpp>

#include <algorithm>
#include <optional>

namespace wvguard::detail {

class GeometryTable {
 public:
  /// Returns nothing for other text, and for WKT that merely has a label or a note beside it.
  static std::optional<GeometryTable> find(Draft& draft) {
    std::optional<GeometryTable> best;
    for (const char separator : {',', ';', '\t', '|'}) {
      GeometryTable table(draft, separator);
      if (table.find_first_row() && (!best || table.width() > best->width())) best.emplace(table);
    }
    return best && best->is_convincing() ? best : std::nullopt;
  }

  void read() {
    choose_column();
    const PropertyColumns properties(header_.titles(), draft_.options(), draft_.notices);
    Cells cells;
    for (std::string_view rest = body_; !rest.empty();) {
      if (skip_comment(rest)) continue;
      const std::string_view record = take_record(rest, separator_, cells);
      if (cells.empty()) continue;
      const std::string_view cell = column_ < cells.size() ? cells[column_] : record.substr(record.size());
      const auto geometries = std::count_if(cells.begin(), cells.end(), is_geometry);
      if (geometries > 1)
        draft_.notice(
            record, "read only column " + std::to_string(column_ + 1) + " of a row with several geometries");
      // Databases write rows such as "NULL", "-----" and "(2 rows)".
      if (geometries == 0 &&
          (is_one_of(cell, {"", "null", "none", "na", "\\n"}) || has("-(", cell.front()))) {
        draft_.notice(record, "skipped " + excerpt(record) + ", which holds no geometry", "no geometry");
        continue;
      }
      const Labels labels = labels_in(cells, properties);
      draft_.contain_faults(cell, draft_.wanted(), labels, [&] {
        WkbReader::recognises(cell) ? WkbReader(draft_, cell, labels).read()
                                    : WktReader(draft_, cell).read_cell(labels);
        const auto cell_at = [&](TableHeader::Column column) {
          return column && *column < cells.size() && column_ < cells.size() ? cells[*column]
                                                                            : std::string_view();
        };
        draft_.add_heading(cell_at(heading_column_), cell_at(bearing_column_), {});
      });
    }
  }

 private:
  GeometryTable(Draft& draft, char separator) : draft_(draft), separator_(separator) {}

  static std::optional<WktTag> tag_of(std::string_view cell) {
    take_srid(cell);
    return take_tag(cell);
  }
  static bool is_geometry(std::string_view cell) { return WkbReader::recognises(cell) || tag_of(cell); }

  std::size_t width() const { return std::max(header_.size(), first_row_.size()); }

  /// A line that starts with a comment mark is a row if the mark is in a label before the geometry.
  bool is_marked_row(std::string_view text) const {
    const Cells cells = cells_of(text.substr(0, text.find('\n')), separator_);
    return cells.size() > 1 && std::any_of(cells.begin() + 1, cells.end(), is_geometry);
  }

  bool skip_comment(std::string_view& rest) {
    std::string_view after = rest;
    const std::string_view comment = take_comment(after);
    if (comment.empty() || (column_ > 0 && is_marked_row(rest) &&
                            starts_with_label(draft_, cells_of(comment, separator_).front())))
      return false;
    rest = after;
    return true;
  }

  bool find_first_row() {
    constexpr int most_lines = 1000;
    std::string_view rest = draft_.text();
    body_ = rest;
    for (int line = 0; line < most_lines && !rest.empty(); ++line) {
      if (std::string_view after = rest; !take_comment(after).empty() && !is_marked_row(rest)) {
        rest = after;
        continue;
      }
      const std::string_view start = rest;
      take_record(rest, separator_, first_row_);
      if (std::any_of(first_row_.begin(), first_row_.end(), is_geometry)) {
        if (header_.size() < first_row_.size()) {
          header_ = TableHeader();
          body_ = start;
        }
        return true;
      }
      rows_of_numbers_ +=
          static_cast<int>(std::count_if(first_row_.begin(), first_row_.end(), is_number) >= 2);
      if (first_row_.size() > header_.size() &&
          std::none_of(first_row_.begin(), first_row_.end(), is_number)) {
        header_ = TableHeader(first_row_);
        body_ = rest;
      }
    }
    return false;
  }

  bool is_convincing() const {
    const auto geometry = std::find_if(first_row_.begin(), first_row_.end(), is_geometry);
    const auto tag = tag_of(*geometry);
    const auto is_number_at = [&](std::size_t column) {
      return column < first_row_.size() && is_number(first_row_[column]);
    };
    // If the table also has columns of coordinates, a POINT beside them is only a copy of those, or a note.
    if (const auto named = header_.coordinates(draft_.options());
        named && is_number_at(named->x) && is_number_at(named->y)) {
      if (rows_of_numbers_ > 0 || (tag && tag->type == "point") || draft_.options().columns.size() == 2)
        return false;
    }
    if (!tag || header_.size() > 1) return true;
    const bool is_quoted = geometry->data() != draft_.text().data() && geometry->data()[-1] == '"';
    const auto is_plain = [&](std::string_view cell) {
      return is_quoted || cell.find_first_of("()[]") == std::string_view::npos;
    };
    return first_row_.size() > 1 && std::none_of(geometry + 1, first_row_.end(), is_geometry) &&
           (tag->type != "point" || std::count_if(first_row_.begin(), first_row_.end(), is_number) < 2) &&
           std::all_of(first_row_.begin(), geometry, is_plain) &&
           std::all_of(geometry + 1, first_row_.end(), is_plain);
  }

  void choose_column() {
    const std::vector<std::string>& chosen = draft_.options().columns;
    if (!chosen.empty()) {
      const auto column = chosen.size() == 1 ? header_.chosen(chosen[0]) : std::nullopt;
      if (!column) throw BadOption("columns", "this table holds geometries; name the one column to read");
      column_ = *column;
    } else {
      // Tables often have a shape's centre in another column, so this prefers the kind that is wanted.
      const auto is_shape = [&](std::string_view cell) {
        const auto tag = tag_of(cell);
        return is_geometry(cell) &&
               (!tag || (tag->type == "point") == (draft_.content() == io::Content::points));
      };
      auto found = std::find_if(first_row_.begin(), first_row_.end(), is_shape);
      if (found == first_row_.end()) found = std::find_if(first_row_.begin(), first_row_.end(), is_geometry);
      column_ = found - first_row_.begin();
    }
    name_column_ = header_.name();
    if (draft_.content() == io::Content::points) {
      heading_column_ = header_.titled({"heading"});
      bearing_column_ = header_.bearing();
    }
    layer_column_ = header_.titled({"layer"});
    for (std::size_t i = 0; i < first_row_.size() && header_.size() == 0 && !name_column_; ++i) {
      if (!is_geometry(first_row_[i]) && !is_number(first_row_[i])) name_column_ = i;
    }
  }

  Labels labels_in(const Cells& cells, const PropertyColumns& properties) const {
    const auto text_at = [&](TableHeader::Column column) {
      return column && *column < cells.size() ? text_of(cells[*column]) : "";
    };
    const char mark = draft_.options().decimal_mark.value_or(separator_ == ';' ? ',' : '.');
    return {text_at(name_column_), text_at(layer_column_), {}, properties.read(text_at, mark)};
  }

  Draft& draft_;
  char separator_;
  TableHeader header_;
  std::string_view body_;
  Cells first_row_;
  int rows_of_numbers_ = 0;
  std::size_t column_ = 0;
  TableHeader::Column name_column_, layer_column_, heading_column_, bearing_column_;
};

}  // namespace wvguard::detail
