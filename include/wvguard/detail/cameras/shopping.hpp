// The driver for a catalogue. It turns prices into the costs of the search, and the answer back into prices.
//
// The search keeps to one limit, on the cost. If the cheapest plan has more cameras than are allowed, the
// cheap models are made dearer until it takes few enough. The bound on the price still comes from the first
// plan.
#pragma once

#include <wvguard/detail/cameras/checked_plan.hpp>
#include <wvguard/detail/catalogue/price_list.hpp>

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>

namespace wvguard::detail {

class Shopping {
 public:
  using Plan = CameraPlan<InputKernel>;

  /// The requirements must be valid and have models.
  Shopping(std::shared_ptr<const Domain> domain, bool is_terrain, const Requirements& asked, Run& run)
      : domain_(std::move(domain)), is_terrain_(is_terrain), asked_(asked), prices_(asked), run_(run) {}

  Plan run() {
    // A further plan may be needed, so the first leaves it half of the time.
    auto [plan, bound] = plan_under(prices_.tariff(), asked_.max_cameras ? 0.5 : 1);
    plan.cost_bound = prices_.in_money(bound);
    // The limit of this tariff is the budget.
    if (plan.shortfall == Shortfall::max_cameras) plan.shortfall = Shortfall::budget;
    // Free cameras could see any share within it, and so could any cameras if there is no budget.
    if (prices_.has_free_model() || !plan.seen_share_bound) plan.seen_share_bound = 1;
    if (has_too_many(plan)) plan = plan_with_fewer(plan);
    if (!asked_.budget && !asked_.max_cameras) plan.seen_share_bound.reset();
    plan.optimal = (plan.optimal || plan.coverage.covered) && plan.cost == plan.cost_bound;
    plan.stopped_early = has_stopped_early_;
    plan.set_aside = prices_.set_aside();
    return std::move(plan);
  }

 private:
  bool has_too_many(const Plan& plan) const {
    return plan.cameras.size() > asked_.max_cameras.value_or(plan.cameras.size());
  }

  /// Gives the plan this part of the time that is left.
  CheckedPlan plan_under(const Tariff& tariff, double part_of_time) {
    Options options = run_.options;
    if (options.time_limit)
      options.time_limit =
          Stop::Seconds(part_of_time * std::max(0.0, run_.stop.limit() - run_.stop.elapsed()));
    // Once the caller has cancelled, that holds for all further plans.
    if (options.cancelled)
      options.cancelled = [this] { return is_cancelled_ = is_cancelled_ || run_.options.cancelled(); };
    Run run(options);
    CheckedPlan checked =
        checked_plan(CameraProblem(domain_, asked_, is_terrain_, run.overtime, tariff), run);
    checked.plan.cost = total_price_of(checked.plan.models);
    has_stopped_early_ = has_stopped_early_ || checked.plan.stopped_early;
    return checked;
  }

  /// Returns a tariff under which no more cameras than are allowed fit the limit, and they keep to the budget
  /// too.
  Tariff tariff_for_few() const {
    Tariff tariff = prices_.tariff();
    const auto allowed = static_cast<Cost>(*asked_.max_cameras);
    // If the budget buys so many of any model, the cameras only need to be counted.
    if (tariff.most / allowed >= tariff.dearest())
      return {tariff.models, std::vector<Cost>(tariff.costs.size(), 1), allowed};
    // Otherwise each costs at least so much that one more than is allowed would break the budget.
    for (Cost& cost : tariff.costs) cost = std::max(cost, tariff.most / (allowed + 1) + 1);
    return tariff.in_lowest_terms();
  }

  /// Returns the prices with a surcharge on each camera, of so many times the highest price.
  Tariff tariff_with_surcharge(double surcharge) const {
    Tariff tariff{prices_.tariff().models, prices_.tariff().costs};
    const Cost dearest = tariff.dearest();
    for (Cost& cost : tariff.costs)
      cost = std::min(cost + static_cast<Cost>(surcharge * static_cast<double>(dearest)), highest_cost);
    return tariff.in_lowest_terms();
  }

  /// `cheapest` is the plan that has too many cameras.
  Plan plan_with_fewer(const Plan& cheapest) {
    const Tariff for_few = tariff_for_few();
    Plan best = plan_under(for_few, 0.5).plan;
    // Only a tariff that merely counts the cameras proves anything about the problem as it was posed.
    const bool only_counts = for_few.most == static_cast<Cost>(*asked_.max_cameras) && for_few.dearest() == 1;
    std::size_t fewest = only_counts ? best.lower_bound : 0;
    const double most_seen = std::min(only_counts ? *best.seen_share_bound : 1, *cheapest.seen_share_bound);
    if (asked_.budget && best.shortfall == Shortfall::max_cameras &&
        best.cameras.size() < *asked_.max_cameras)
      best.shortfall = Shortfall::budget;
    Cost least_price = thousandths_in(max_price);
    for (const Model& model : asked_.models) least_price = std::min(least_price, thousandths_in(model.price));
    double cost_bound = price_from(static_cast<Cost>(fewest) * least_price);
    if (best.coverage.covered) {
      lower_the_price(best);
      fewest = std::max(fewest, cheapest.lower_bound);
      cost_bound = std::max(cost_bound, *cheapest.cost_bound);
    }
    best.lower_bound = fewest;
    best.cost_bound = cost_bound;
    best.seen_share_bound = most_seen;
    best.optimal = false;
    return best;
  }

  /// Tries ever lower surcharges, as long as the cameras stay few enough.
  void lower_the_price(Plan& best) {
    for (const double surcharge : effort::surcharges) {
      if (is_cancelled_ || run_.stop.elapsed() >= run_.stop.limit()) return;
      Plan plan = plan_under(tariff_with_surcharge(surcharge), 0.5).plan;
      if (!plan.coverage.covered || has_too_many(plan)) return;
      if (*plan.cost < *best.cost) best = std::move(plan);
    }
  }

  std::shared_ptr<const Domain> domain_;
  bool is_terrain_;
  const Requirements& asked_;
  PriceList prices_;
  Run& run_;
  bool is_cancelled_ = false, has_stopped_early_ = false;
};

}  // namespace wvguard::detail
