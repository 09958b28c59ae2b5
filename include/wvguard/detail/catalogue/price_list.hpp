// The models of a catalogue that are worth considering, with their prices as whole costs.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/catalogue/reach.hpp>
#include <wvguard/detail/support/cost.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Prices are added up in thousandths, so that sums are exact.
inline Cost thousandths_in(double price) { return std::llround(price * 1000); }
inline double price_from(Cost thousandths) { return static_cast<double>(thousandths) / 1000; }

/// A price that is not whole gets at least two decimals.
inline std::string words_for_price(double price) {
  const std::string text = decimal_of(Rational(static_cast<long>(thousandths_in(price))) / 1000);
  return text.size() > 2 && text[text.size() - 2] == '.' ? text + "0" : text;
}

inline double total_price_of(const std::vector<Model>& models) {
  Cost total = 0;
  for (const Model& model : models) total += thousandths_in(model.price);
  return price_from(total);
}

/// Returns the budget in whole thousandths, rounded down.
inline Cost thousandths_within(double budget) {
  const Cost nearest = thousandths_in(std::min(budget, 1e15));
  return price_from(nearest) > budget ? nearest - 1 : nearest;
}

/// What the search pays for each new camera, and how much it may spend.
struct Tariff {
  /// These are indices into Requirements::models. Without a catalogue there are none, and each camera
  /// costs 1.
  std::vector<int> models{};
  std::vector<Cost> costs{};
  Cost most = unlimited_cost;

  /// There must be a model.
  Cost dearest() const { return *std::max_element(costs.begin(), costs.end()); }

  /// Returns the same tariff in the largest unit in which all its costs are whole. Equal costs thus become 1.
  Tariff in_lowest_terms() const {
    const Cost divisor = std::accumulate(costs.begin(), costs.end(), Cost{0}, std::gcd<Cost, Cost>);
    Tariff lowest{models, costs, most == unlimited_cost ? most : most / divisor};
    for (Cost& cost : lowest.costs) cost /= divisor;
    return lowest;
  }
};

/// Setting a model aside keeps every bound true. A beaten one could be replaced by its better in any plan,
/// and one that costs more than the budget is in no plan.
class PriceList {
 public:
  /// The requirements must be valid and have models.
  explicit PriceList(const Requirements& asked) {
    choose_models(asked);
    for (const int m : tariff_.models) tariff_.costs.push_back(thousandths_in(asked.models[m].price));
    if (asked.budget) tariff_.most = thousandths_within(*asked.budget);
    if (tariff_.dearest() > 0) tariff_ = tariff_.in_lowest_terms();
    has_free_model_ = std::count(tariff_.costs.begin(), tariff_.costs.end(), 0) > 0;
    if (has_free_model_) {
      charge_for_free_models();
    } else {
      thousandths_a_unit_ = thousandths_in(asked.models[tariff_.models[0]].price) / tariff_.costs[0];
    }
  }

  const Tariff& tariff() const { return tariff_; }
  const std::vector<SetAside>& set_aside() const { return set_aside_; }
  /// If this is true, the tariff overstates the prices, so that its bounds say nothing about them.
  bool has_free_model() const { return has_free_model_; }
  /// Turns a bound on the tariff's cost into one on the price.
  double in_money(Cost bound) const { return price_from(bound * thousandths_a_unit_); }

 private:
  using Reaches = std::vector<std::optional<Reach>>;

  void choose_models(const Requirements& asked) {
    const std::vector<Model>& models = asked.models;
    std::vector<Reaches> reaches(models.size());
    for (const double density : densities_of(asked)) {
      for (int m = 0; m < count_of(models); ++m) reaches[m].push_back(reach_of(models[m], density, asked));
    }
    const auto is_as_good = [&](int a, int b) {
      return models[a].price <= models[b].price && models[a].field >= models[b].field &&
             std::equal(reaches[a].begin(), reaches[a].end(), reaches[b].begin(), reaches_as_far);
    };
    // Of models that are alike in every way, the first stays.
    const auto beats = [&](int a, int b) { return is_as_good(a, b) && (a < b || !is_as_good(b, a)); };
    for (int m = 0; m < count_of(models); ++m) {
      int best = m;
      for (int rival = 0; rival < count_of(models); ++rival) {
        if (beats(rival, best)) best = rival;
      }
      if (best == m && models[m].price <= asked.budget.value_or(max_price)) {
        tariff_.models.push_back(m);
      } else {
        set_aside_.push_back({static_cast<std::size_t>(m), optional_number(best == m ? none : best)});
      }
    }
  }

  static bool reaches_as_far(const std::optional<Reach>& a, const std::optional<Reach>& b) {
    return !a || (b && a->inner >= b->inner && a->outer >= b->outer);
  }

  /// The search needs positive costs, and should take no more free cameras than it needs. So those cost 1,
  /// and the others are multiplied. The limit gains one less than that factor, which pays for so many free
  /// cameras on top of the budget, and for no other.
  void charge_for_free_models() {
    const Cost dearest = tariff_.dearest();
    const Cost factor = std::clamp<Cost>(highest_cost / (dearest + 1), 1, 1024);
    for (Cost& cost : tariff_.costs) cost = std::max<Cost>(cost * factor, 1);
    const bool is_limited = dearest > 0 && tariff_.most < unlimited_cost / (2 * factor);
    tariff_.most = is_limited ? tariff_.most * factor + factor - 1 : unlimited_cost;
  }

  Tariff tariff_;
  std::vector<SetAside> set_aside_;
  bool has_free_model_ = false;
  Cost thousandths_a_unit_ = 0;
};

}  // namespace wvguard::detail
