// What reports say about models and prices.
#pragma once

#include <wvguard/detail/catalogue/price_list.hpp>
#include <wvguard/detail/reports/mismatches.hpp>
#include <wvguard/detail/reports/report_data.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

namespace wvguard::detail {

/// A whole number is written without a point, as people would.
inline Json json_of_number(double number) {
  return number == std::floor(number) && number < 1e15 ? Json(static_cast<std::int64_t>(number))
                                                       : Json(number);
}

/// Returns what a schedule says of one camera. Its range is as far as it sees the least demanding target.
inline Json keys_of(const Model& model, double lowest_density, const Requirements& asked) {
  const std::optional<Reach> reach = reach_of(model, lowest_density, asked);
  Json range;
  if (reach) {
    // A double is read back as its shortest decimal, and that must not be longer than the range.
    const double nearest = nearest_double(reach->inner);
    range = json_of_number(std::isfinite(nearest) && shortest_decimal(nearest) <= reach->inner
                               ? nearest
                               : std::nextafter(nearest, 0.0));
  }
  return {{"model", model.name},
          {"price", json_of_number(model.price)},
          {"fov", json_of_number(model.field)},
          {"range", range},
          {"pixels", model.pixels ? Json(*model.pixels) : Json()}};
}

/// Returns whether the model is from the catalogue, and so has a price. A camera with a fov or range of its
/// own has a model without a name.
inline bool is_from_catalogue(const std::optional<Model>& model, const Requirements& asked) {
  return model && !model->name.empty() && !asked.models.empty();
}

/// Returns the items of a bill, with the largest sum first. Models are one item if `kind_of` says the same of
/// them.
template <class KindOf>
std::vector<std::vector<Model>> items_of_bill(const std::vector<Model>& models, const KindOf& kind_of) {
  std::map<std::invoke_result_t<KindOf, const Model&>, std::vector<Model>> by_kind;
  for (const Model& model : models) by_kind[kind_of(model)].push_back(model);
  std::vector<std::vector<Model>> items;
  items.reserve(by_kind.size());
  for (auto& [kind, alike] : by_kind) items.push_back(std::move(alike));
  sort_by(items, [](const std::vector<Model>& alike) { return -thousandths_in(total_price_of(alike)); });
  return items;
}

/// Returns one line for each model.
inline std::vector<std::string> bill_for(const std::vector<Model>& models) {
  const auto items =
      items_of_bill(models, [](const Model& model) { return std::pair(model.name, model.price); });
  std::vector<std::string> lines;
  lines.reserve(items.size());
  for (const std::vector<Model>& alike : items)
    lines.push_back(std::to_string(alike.size()) + " x " + alike.front().name + " at " +
                    words_for_price(alike.front().price) + " = " + words_for_price(total_price_of(alike)));
  return lines;
}

inline void note_on_plan(io::Report& report, const std::string& text) {
  report.notices.push_back({drawn(data_of(report).plan).file->path, text});
}

/// Tells of models that see less, or more, than a user may think.
inline void describe_models(const std::vector<Model>& models, const Requirements& asked, io::Report& report) {
  const std::vector<double> densities = densities_of(asked);
  std::set<std::string> without_pixels;
  std::set<std::string> without_limit;
  for (const Model& model : models) {
    const std::string name = model.name.empty() ? "guards without a model" : model.name;
    if (!model.pixels && densities.back() > 0) without_pixels.insert(name);
    if (model.pixels && !model.range && densities.front() == 0) without_limit.insert(name);
  }
  if (!without_pixels.empty())
    note_on_plan(report, "without pixels, these count for nothing where a density is needed: " +
                             names_in(without_pixels));
  if (!without_limit.empty())
    note_on_plan(report, "these have no range, so they see any distance where no --density is needed: " +
                             names_in(without_limit));
}

/// Returns the models of these cameras and of the existing ones, with the usual lens for those that have
/// none.
inline std::vector<Model> models_of(const std::vector<Pose>& cameras, const Requirements& asked) {
  std::vector<Model> models;
  for (const auto* poses : {&cameras, &asked.existing}) {
    for (const Pose& pose : *poses) models.push_back(pose.model.value_or(default_model(asked)));
  }
  return models;
}

inline void describe_catalogue(const CameraPlan<RationalKernel>& result, const Requirements& asked,
                               io::Report& report) {
  std::vector<std::string> beaten;
  std::vector<std::string> too_dear;
  for (const auto& [model, beaten_by] : result.set_aside) {
    require_from_plan(std::max(model, beaten_by.value_or(0)) < asked.models.size());
    if (beaten_by) beaten.push_back(asked.models[model].name + " (by " + asked.models[*beaten_by].name + ")");
    if (!beaten_by) too_dear.push_back(asked.models[model].name);
  }
  if (!beaten.empty())
    note_on_plan(report, "set aside, as beaten by a model that is no dearer and sees as widely and as far: " +
                             names_in(beaten));
  if (!too_dear.empty()) note_on_plan(report, "set aside, as dearer than the budget: " + names_in(too_dear));
  std::vector<Model> models = models_of({}, asked);
  append(models, asked.models);
  describe_models(models, asked, report);
}

}  // namespace wvguard::detail
