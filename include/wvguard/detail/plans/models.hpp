// Loads a catalogue for a plan, and turns the properties of cameras and targets into their models and needs.
#pragma once

#include <wvguard/detail/io/catalogue_reader.hpp>
#include <wvguard/detail/plans/source.hpp>

#include <algorithm>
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
  const std::string bytes = read_file(path, io::max_bytes);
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

/// Returns null if the feature does not have the property, or leaves it blank.
inline const io::Property* property_of(const io::Feature& feature, const char* name) {
  const auto found = feature.properties.find(name);
  return found == feature.properties.end() || is_left_blank(found->second.text) ? nullptr : &found->second;
}

inline Region with_needs(const Region& region, const io::Feature& target, const std::string& path) try {
  const io::Property* density = property_of(target, "density");
  const io::Property* times = property_of(target, "times");
  return region.needing(
      density != nullptr ? std::optional(density_in(density->text, density->decimal_mark)) : std::nullopt,
      times != nullptr ? std::optional(times_in(times->text, times->decimal_mark)) : std::nullopt);
} catch (const BadValue& error) {
  throw bad_line(path, target.line, error.what());
}

/// Finds the lens of each camera in one file.
class OwnLenses {
 public:
  /// The requirements have the catalogue, and the lens that fills in what a camera leaves open.
  OwnLenses(const DrawnPlan& plan, const Requirements& asked, const std::string& path,
            std::vector<io::Notice>& notices)
      : asked_(asked), path_(path), notices_(notices), to_length_(plan, path, notices) {}

  /// Returns nothing if the camera says nothing of its lens.
  std::optional<Model> of(const io::Feature& camera) try {
    const io::Property* name = property_of(camera, "model");
    if (name != nullptr && !asked_.models.empty()) return listed(name->text, camera);
    const io::Property* field = property_of(camera, "fov");
    const io::Property* range = property_of(camera, "range");
    const io::Property* pixels = property_of(camera, "pixels");
    if (field == nullptr && range == nullptr && pixels == nullptr) {
      if (!asked_.models.empty() && !asked_.range && asked_.field == 360)
        throw bad_line(path_, camera.line,
                       "this camera needs a model of the catalogue, or its own fov and range");
      if (name != nullptr)
        note_once(
            "its models mean nothing without --models, so those guards have the lens of --fov and --range");
      return std::nullopt;
    }
    Model model{name != nullptr ? name->text : "", 0, asked_.field, asked_.range};
    if (field != nullptr) model.field = field_in(field->text, field->decimal_mark);
    if (pixels != nullptr) model.pixels = pixels_in(pixels->text);
    if (range != nullptr)
      model.range =
          to_length_(range_in(range->text, range->title, range->decimal_mark), camera.line, name == nullptr);
    if ((field != nullptr && asked_.field < 360) || (range != nullptr && asked_.range))
      note_once("guards that have their own fov or range keep it, whatever --fov and --range say");
    return model;
  } catch (const BadValue& error) {
    throw bad_line(path_, camera.line, error.what());
  }

 private:
  void note_once(const std::string& text) {
    if (told_.insert(text).second) notices_.push_back({path_, text});
  }

  /// A saved name may start with the apostrophe that keeps a spreadsheet from running it.
  Model listed(const std::string& name, const io::Feature& camera) {
    const std::string wanted = in_lower_case(name);
    const auto found = std::find_if(asked_.models.begin(), asked_.models.end(), [&](const Model& model) {
      std::string own = in_lower_case(model.name);
      std::replace(own.begin(), own.end(), '\n', ' ');
      return own == wanted || "'" + own == wanted || in_lower_case(model.name) == wanted;
    });
    if (found == asked_.models.end())
      throw bad_line(path_, camera.line,
                     "the catalogue has no model " + excerpt(name) +
                         "; add it there, or clear this name and give the camera its own fov and range");
    if (const io::Property* field = property_of(camera, "fov");
        field != nullptr && field_in(field->text, field->decimal_mark) != found->field)
      note_once("a guard's model decides its lens, so the fov beside " + excerpt(name) + " is ignored");
    return *found;
  }

  const Requirements& asked_;
  const std::string& path_;
  std::vector<io::Notice>& notices_;
  RangeConverter to_length_;
  std::set<std::string> told_;
};

}  // namespace wvguard::detail
