// Reads a catalogue of cameras: a table with a row for each model.
#pragma once

#include <wvguard/detail/io/data_sheet.hpp>
#include <wvguard/detail/io/letter_case.hpp>
#include <wvguard/detail/io/notices.hpp>
#include <wvguard/detail/io/property_titles.hpp>
#include <wvguard/detail/io/table_rows.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

struct Catalogue {
  struct Entry {
    /// Its range is not set, since that may depend on the unit of the plan.
    Model model;
    std::optional<StatedRange> range;
    std::size_t line;
  };
  std::vector<Entry> entries{};
  Notices notices{};
  std::vector<std::string> warnings{};
};

class CatalogueReader {
 public:
  /// The text is UTF-8. Without a decimal mark, the table's own numbers tell it. Throws ParseError.
  static Catalogue read(std::string_view text, std::optional<char> decimal_mark) {
    CatalogueReader reader(text, decimal_mark);
    reader.take_rows(reader.find_header());
    reader.find_marks();
    for (const Cells& row : reader.rows_) reader.read_model(row);
    reader.check_currencies();
    return std::move(reader.catalogue_);
  }

 private:
  using Column = std::optional<std::size_t>;

  CatalogueReader(std::string_view text, std::optional<char> decimal_mark)
      : text_(text), given_mark_(decimal_mark) {}

  [[noreturn]] void fail(std::string_view at, const std::string& reason) const {
    throw error_at(text_, at.data(), reason);
  }
  std::size_t line_of(std::string_view at) const { return error_at(text_, at.data(), "").line; }
  void notice(std::string_view at, const std::string& kind, const std::string& message) {
    catalogue_.notices.add(kind, [&] { return "line " + std::to_string(line_of(at)) + ": " + message; });
  }

  /// Unlike take_record(), it keeps empty cells at the end. They show that an unquoted "1,299" has split a
  /// cell.
  static Cells take_row(std::string_view& text, char separator) {
    constexpr std::size_t most_cells = 20'000;
    Cells cells;
    do {
      if (separator == ' ') take_while(text, [](char c) { return is_space(c) && c != '\n'; });
      if (const std::string_view cell = take_cell(text, separator); cells.size() < most_cells)
        cells.push_back(cell);
    } while (!text.empty() && text.front() != '\n' && (text.remove_prefix(1), true));
    take_char(text, '\n');
    if (separator == ' ' && cells.size() > 1 && cells.back().empty()) cells.pop_back();
    return cells;
  }

  /// Returns how many different columns the titles name.
  int use_titles(const Cells& titles) {
    titles_ = titles;
    name_ =
        title_by({"model", {"model", "name", "camera", "product", "type", "sku"}, {"model", "name"}}, titles);
    price_ = title_by(
        {"price", {"price", "cost", "msrp"}, {"price", "cost"}, {"total", "mount", "installation"}}, titles);
    field_ = title_by(rule_for_fov(), titles);
    range_ = title_by(rule_for_range(), titles);
    pixels_ = title_by(rule_for_pixels(), titles);
    std::set<Column> columns{name_, price_, field_, range_, pixels_};
    return count_of(columns) - static_cast<int>(columns.count(std::nullopt));
  }

  /// Takes the line and the separator that name most columns, and returns the text below.
  std::string_view find_header() {
    constexpr int most_lines = 50;
    int most = 0;
    std::string_view header = text_;
    std::string_view rest = text_;
    for (int line = 0; line < most_lines && !rest.empty(); ++line) {
      const std::string_view start = rest;
      const std::string_view alone = take_line(rest);
      for (const char separator : {';', '\t', '|', ',', ':', ' '}) {
        std::string_view row = start;
        const Cells cells = take_row(row, separator);
        // A sentence above the table may have the same words as its titles.
        const bool may_be_prose = separator == ' ' && most >= 3;
        if (alone.empty() || may_be_prose || std::any_of(cells.begin(), cells.end(), is_number)) continue;
        if (const int named = use_titles(cells);
            named > most || (named == most && separator_ == ' ' && separator != ' '))
          std::tie(most, header, separator_) = std::tuple(named, start, separator);
      }
    }
    if (trimmed(text_).empty()) fail(text_, "the file is empty");
    rest = header;
    use_titles(take_row(rest, separator_));
    const char* missing = !name_                ? "model"
                          : !price_             ? "price"
                          : !field_             ? "fov"
                          : !range_ && !pixels_ ? "range or pixels"
                                                : nullptr;
    if (missing != nullptr)
      fail(header, std::string("the header has no column for ") + missing +
                       "; a catalogue needs model, price, fov, and range or pixels");
    for (const auto& [column, word] : {std::pair(name_, "model"),
                                       {price_, "price"},
                                       {field_, "fov"},
                                       {range_, "range"},
                                       {pixels_, "pixels"}})
      note_other_title(column, word);
    for (const std::string_view title : titles_) {
      if (!range_ && in_lower_case(std::string(title)).find("distance") != std::string::npos)
        catalogue_.warnings.push_back("the column " + excerpt(title) +
                                      " is ignored; if it limits sight, call it range");
    }
    return rest;
  }

  /// Says which column was taken, unless its title is the expected one and no other title is like it.
  void note_other_title(Column column, std::string_view word) {
    if (!column) return;
    const auto is_expected = [&](std::string_view title) { return is_word(bare_title(title), word); };
    if (is_expected(titles_[*column]) && std::count_if(titles_.begin(), titles_.end(), is_expected) == 1)
      return;
    catalogue_.notices.add("took column " + std::to_string(*column + 1) + ", " + excerpt(titles_[*column]) +
                           ", for the " + std::string(word));
  }

  std::string_view cell_at(const Cells& row, Column column) const {
    return column && *column < row.size() ? row[*column] : row.back().substr(row.back().size());
  }

  void take_rows(std::string_view rest) {
    const auto is_ruling = [](std::string_view cell) {
      return cell.find_first_not_of("-:=+ ") == std::string_view::npos;
    };
    while (!rest.empty()) {
      const std::string_view start = rest;
      const Cells row = take_row(rest, separator_);
      const bool has_values = !cell_at(row, price_).empty() && !cell_at(row, field_).empty();
      if (std::all_of(row.begin(), row.end(), is_ruling) || row == titles_) continue;
      if (std::string_view after = start;
          !take_comment(after).empty() && !(has_values && could_be_label(row[0]))) {
        if (has_values) notice(start, "comment", "skipped a row that is commented out");
        rest = after;
      } else if (is_heading_or_sum(row)) {
        notice(start, "heading",
               "skipped " + excerpt(start.substr(0, start.find('\n'))) + ", which is no model");
      } else {
        check_row(start, row);
        rows_.push_back(row);
      }
    }
    if (rows_.empty()) fail(rest, "the catalogue has no model");
  }

  bool is_heading_or_sum(const Cells& row) const {
    const auto is_blank = [&](Column column) { return cell_at(row, column).empty(); };
    const auto filled =
        std::count_if(row.begin(), row.end(), [](std::string_view cell) { return !cell.empty(); });
    return is_blank(field_) && (filled == 1 || is_one_of(row[0], {"total", "totals", "sum"}));
  }

  void check_row(std::string_view start, const Cells& row) const {
    if (rows_.size() == max_models)
      fail(start, "the catalogue has more than the limit of " + std::to_string(max_models) + " models");
    // Some programs end each row with a separator. That is harmless if the last column is filled.
    const bool only_ends_so = row.size() == titles_.size() + 1 && row.back().empty() &&
                              !row[titles_.size() - 1].empty() && !may_be_split(row);
    if (row.size() > titles_.size() && !only_ends_so)
      fail(start, "this row has " + std::to_string(row.size()) + " cells and the header has " +
                      std::to_string(titles_.size()) + "; put quotes round a cell that holds the separator");
  }
  bool may_be_split(const Cells& row) const {
    const std::string_view next = cell_at(row, *price_ + 1);
    return separator_ == ',' && next.size() >= 3 && std::all_of(next.begin(), next.begin() + 3, is_digit) &&
           cell_at(row, price_).find('.') == std::string_view::npos;
  }

  static std::string currency_of(const Amount& price) {
    std::string sign = in_lower_case(std::string(price.before) + std::string(price.after));
    sign.erase(std::remove_if(sign.begin(), sign.end(), [](char c) { return has(".,- ", c); }), sign.end());
    return sign.substr(0, sign.find("–"));
  }

  /// A number that can be read in only one way tells the mark for the others. Prices may have been copied
  /// from several shops, so each currency has its own.
  void find_marks() {
    std::optional<char> certain;
    for (const Cells& row : rows_) {
      const Amount price(cell_at(row, price_));
      if (const auto mark = price.certain_mark()) price_marks_.emplace(currency_of(price), *mark);
      for (const Column column : {field_, range_})
        certain = certain ? certain : Amount(cell_at(row, column)).certain_mark();
    }
    if (!certain && price_marks_.size() == 1) certain = price_marks_.begin()->second;
    mark_ = given_mark_.value_or(certain.value_or(separator_ == ';' ? ',' : '.'));
  }

  double read_price(std::string_view cell) {
    const Amount amount(cell);
    const std::string currency = currency_of(amount);
    const auto known = price_marks_.find(currency);
    const std::optional<char> mark = given_mark_ || known == price_marks_.end() ? given_mark_ : known->second;
    const Rational exactly = price_in(cell, mark);
    const Rational price = nearest_multiple(exactly, Rational(1, 1000));
    if (price > max_price) throw BadValue(cell, "is more than the limit of 1,000,000,000");
    if (amount.is_unclear() && !mark && (has(amount.digits, '.') || mark_ == ','))
      notice(cell, "thousands",
             "read " + excerpt(cell) + " as " + describe(price) + "; --decimal-mark " +
                 (has(amount.digits, '.') ? "point" : "comma") + " says that it has decimals");
    if (amount.is_unclear() && mark && !given_mark_ && has(amount.digits, *mark))
      notice(cell, "decimals",
             "read " + excerpt(cell) + " as " + describe(price) +
                 ", since other prices have decimals; --decimal-mark " + (*mark == '.' ? "comma" : "point") +
                 " says that it has thousands");
    if (price != exactly)
      notice(cell, "rounded", "rounded the price " + excerpt(cell) + " to three decimals");
    if (!currency.empty()) currencies_.insert(currency);
    return nearest_double(price);
  }

  void read_model(const Cells& row) {
    std::string_view cell;
    const auto has_value = [&](Column column) { return !is_left_blank(cell = cell_at(row, column)); };
    Catalogue::Entry entry{{text_of(cell_at(row, name_))}, {}, line_of(row[0])};
    Model& model = entry.model;
    if (model.name.empty()) fail(cell_at(row, name_), "a model has no name");
    if (const auto [first, is_new] = lines_.emplace(in_lower_case(model.name), entry.line); !is_new)
      fail(cell_at(row, name_),
           "the model " + excerpt(model.name) + " is on line " + std::to_string(first->second) + " already");
    try {
      if (!has_value(price_)) throw BadValue(model.name, "has no price");
      model.price = read_price(cell);
      if (!has_value(field_)) throw BadValue(model.name, "has no fov");
      model.field = field_in(cell, mark_);
      if (has_value(pixels_)) model.pixels = pixels_in(cell);
      if (has_value(range_)) entry.range = range_in(cell, titles_[*range_], mark_);
      if (!model.pixels && !entry.range) throw BadValue(model.name, "has neither a range nor pixels");
    } catch (const BadValue& error) {
      fail(cell, error.what());
    }
    catalogue_.entries.push_back(std::move(entry));
  }

  void check_currencies() {
    if (currencies_.size() > 1)
      catalogue_.warnings.push_back("the prices are marked " + names_in(currencies_) +
                                    ", but are added up as they stand");
  }

  std::string_view text_;
  std::optional<char> given_mark_;
  char separator_ = ',', mark_ = '.';
  Cells titles_;
  Column name_, price_, field_, range_, pixels_;
  std::vector<Cells> rows_;
  std::map<std::string, char> price_marks_;   // These are the decimal marks by currency.
  std::map<std::string, std::size_t> lines_;  // These are the lines by model, in lower case.
  std::set<std::string> currencies_;
  Catalogue catalogue_;
};

}  // namespace wvguard::detail
