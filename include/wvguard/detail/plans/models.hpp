// Loads a catalogue, with its ranges in the unit of a plan.
#pragma once

#include <wvguard/detail/io/catalogue_reader.hpp>
#include <wvguard/detail/plans/source.hpp>

#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

inline BadFile bad_line(const std::string& path, std::size_t line, const std::string& reason) {
  return BadFile((path == "-" ? "standard input" : path) + ": line " + std::to_string(line) + ": " + reason);
}

/// Converts the ranges that a file states to the unit of a plan.
class RangeConverter {
 public:
  RangeConverter(const DrawnPlan& plan, const std::string& path, std::vector<io::Notice>& notices)
      : plan_(plan), path_(path), notices_(notices) {}

  /// `warns_if_bare` is for files that were not written for this plan.
  Length operator()(const StatedRange& range, std::size_t line, bool warns_if_bare) {
    const PlanFile& file = *plan_.file;
    const Units units = range.unit && !plan_.error ? plan_.units() : file.units;
    if (range.unit && !file.geographic && !(units.x && units.y))
      throw bad_line(path_, line, "this range has a unit, but that of the plan is unknown; give --unit");
    if (!range.unit && warns_if_bare && !file.geographic && units.y.value_or(1) != 1 &&
        !std::exchange(has_warned_, true))
      notices_.push_back({path_,
                          "its ranges name no unit, so they are in the plan's, " + name_of_unit(*units.y) +
                              "; a title such as 'range (m)' names another",
                          {},
                          true});
    return file.length_of({range.number, range.unit}, units.y, "range");
  }

 private:
  const DrawnPlan& plan_;
  const std::string& path_;
  std::vector<io::Notice>& notices_;
  bool has_warned_ = false;
};

inline std::vector<Model> models_in(const std::string& path, const DrawnPlan& plan,
                                    std::vector<io::Notice>& notices) {
  const io::LoadOptions& options = plan.file->options;
  const std::string bytes = plan.file->read_side_file(path);
  Catalogue catalogue;
  try {
    refuse_binary_formats(bytes);
    DecodedText decoded =
        Decoder::decode(options.encoding.empty() ? bytes : to_utf8(bytes, options.encoding));
    simplify_typography(decoded.text);
    if (decoded.guessed_code_page) notices.push_back({path, code_page_notice});
    catalogue = CatalogueReader::read(decoded.text, options.read.decimal_mark);
  } catch (Error& error) {
    reword(error, (path == "-" ? "standard input" : path) + ": " + error.what());
    throw;
  }
  std::vector<std::string> lines;
  catalogue.notices.append_to(lines);
  for (const std::string& line : lines) notices.push_back({path, line});
  for (const std::string& line : catalogue.warnings) notices.push_back({path, line, {}, true});
  RangeConverter to_length(plan, path, notices);
  std::vector<Model> models;
  for (auto& [model, range, line] : catalogue.entries) {
    if (range) model.range = to_length(*range, line, true);
    models.push_back(std::move(model));
  }
  return models;
}

}  // namespace wvguard::detail
