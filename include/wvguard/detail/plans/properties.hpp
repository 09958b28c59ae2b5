// Turns the properties that a file gives its targets and cameras into their needs and models.
#pragma once

#include <wvguard/detail/plans/models.hpp>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns null if the feature does not have the property, or leaves it blank.
inline const io::Property* property_of(const io::Feature& feature, const char* name) {
  const auto found = feature.properties.find(name);
  return found == feature.properties.end() || is_left_blank(found->second.text) ? nullptr : &found->second;
}

inline Region with_needs(const Region& region, const io::Feature& target, const std::string& path) try {
  const io::Property* density = property_of(target, "density");
  const io::Property* times = property_of(target, "times");
  if (density != nullptr && mentions(density->title, {"ft", "foot", "feet", "ppf", "cm", "mm", "inch"}))
    throw BadValue(density->title, "names another unit; give the density in pixels a metre");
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
    if (field == nullptr && model.field == 360 && !camera.headings.empty())
      note_once("some of its guards have headings but no fov, so they see all round");
    if (pixels != nullptr) model.pixels = pixels_in(pixels->text);
    if (range != nullptr) model.range = range_of(*range, camera, name == nullptr);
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

  Length range_of(const io::Property& range, const io::Feature& camera, bool warns_if_bare) {
    return to_length_(range_in(range.text, range.title, range.decimal_mark), camera.line, warns_if_bare);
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
    if (const io::Property* range = property_of(camera, "range");
        range != nullptr &&
        (!found->range || range_of(*range, camera, false).value() != found->range->value()))
      note_once("the guards' models decide how far they see, so the ranges beside them are ignored");
    return *found;
  }

  const Requirements& asked_;
  const std::string& path_;
  std::vector<io::Notice>& notices_;
  RangeConverter to_length_;
  std::set<std::string> told_;
};

}  // namespace wvguard::detail
