// What a report on guards tells a client: the guards with their rules, and a verdict in whole sentences.
#pragma once

#include <wvguard/detail/reports/bill.hpp>
#include <wvguard/detail/reports/camera_words.hpp>
#include <wvguard/detail/reports/listed_camera.hpp>
#include <wvguard/detail/reports/shown_unit.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Holds the guards of a report with their rules and verdict. Plain guards count as cameras whose
/// requirements limit nothing.
struct Handover {
  Handover(const io::Plan& plan, const io::Guards& guards, const io::GuardModels& models, Requirements rules,
           Coverage found)
      : cameras(listed_cameras(plan, guards, models, rules, found)),
        asked(std::move(rules)),
        coverage(std::move(found)),
        noun(plan.is_terrain                      ? "mast"
             : has_lens(asked, poses_in(cameras)) ? "camera"
                                                  : "guard") {
    const std::size_t existing = cameras.size() - guards.size();
    verdict.push_back(counted(guards.size(), existing == 0 ? noun : "new " + noun) +
                      (existing == 0 ? "" : " and " + counted(existing, "existing one")) +
                      (cameras.size() == 1 && existing == 0 ? " sees " : " see ") +
                      words_for_seen(plan, asked, coverage) + ".");
    if (asked.coverage.value_or(1) < 1)
      verdict.push_back("At least " + percent(*asked.coverage) + " was asked for.");
  }

  /// Returns the models of the cameras that must be bought, as far as the catalogue has them.
  std::vector<Model> priced_models() const {
    std::vector<Model> models;
    for (const ListedCamera& camera : cameras) {
      if (!camera.is_existing && is_from_catalogue(camera.model, asked)) models.push_back(*camera.model);
    }
    return models;
  }

  std::vector<ListedCamera> cameras;
  Requirements asked;
  Coverage coverage;
  /// It is "camera", "mast" or "guard".
  std::string noun;
  /// The first sentence is the headline.
  std::vector<std::string> verdict;
};

/// Returns words for a range or a height.
inline std::string words_for_length(const Rational& length, const io::Plan& plan, const Requirements& asked) {
  return ShownUnit(asked.geographic ? std::optional(Rational(1)) : drawn(plan).units().y).words_for(length);
}

/// Returns what a client needs to know of the floor and the rules, beyond what the bill says.
inline std::vector<std::string> facts_of(const io::Plan& plan, const Requirements& asked) {
  std::vector<std::string> facts;
  if (!plan.is_terrain) {
    const Rational area = FloorSizes(drawn(plan).floor().taken).area;
    if (const auto words = words_for_true_area(area, drawn(plan).units(), 4))
      facts.push_back("The floor has " + *words + ".");
  }
  if (const std::vector<double> densities = densities_of(asked); densities.back() > 0)
    facts.push_back("A spot counts as seen only with " +
                    std::string(densities.size() > 1 ? "the detail that it needs, of up to " : "") +
                    words_for(densities.back()) + " pixels a metre (px/m).");
  if (asked.mast_height.value() > 0)
    facts.push_back("Each mast is " + words_for_length(asked.mast_height.value(), plan, asked) + " high.");
  return facts;
}

/// Returns what is proven about the number of guards. The task is such as "do this under the same rules".
template <class Found>
std::string sentence_on_count(const Found& found, const std::string& noun, const std::string& task) {
  if (found.optimal) return "It is proven that fewer " + noun + "s cannot " + task + ".";
  return "Fewer " + noun + "s may be enough, but it is proven that it takes at least " +
         std::to_string(found.lower_bound) + " to " + task + ".";
}

inline constexpr const char* sentence_on_stop =
    "The search was stopped early, so a longer one may do better.";

inline Handover handover_of(const io::Plan& plan, const io::Guards& guards,
                            const Result<RationalKernel>& found, Placement placement, bool walls_only,
                            bool keeps_off_base) {
  Requirements asked = plan.requirements();
  asked.walls_only = walls_only && !plan.is_terrain;
  Coverage all_seen;
  all_seen.covered = all_seen.walls_covered = true;
  all_seen.seen_share = 1;
  Handover handover(plan, guards, {}, asked, all_seen);
  std::string task = placement == Placement::point ? "do this, wherever they stand"
                     : placement == Placement::boundary
                         ? (plan.is_terrain ? "do this from the ground" : "do this from the walls")
                     : plan.is_terrain ? "do this from the measured points"
                                       : "do this from the corners";
  if (keeps_off_base) task += ", if none stands between the ends of " + words_for(found.base.value());
  handover.verdict.push_back(sentence_on_count(found, handover.noun, task));
  if (found.stopped_early && !found.optimal) handover.verdict.emplace_back(sentence_on_stop);
  return handover;
}

inline std::string sentence_on_shortfall(const CameraPlan<RationalKernel>& found, const Requirements& asked,
                                         const std::string& noun) {
  const std::string bound =
      found.seen_share_bound.value_or(1) < 1
          ? " It is proven that no plan within that limit and the same rules sees more than " +
                percent_at_most(*found.seen_share_bound) + "."
          : "";
  switch (found.shortfall) {
    case Shortfall::out_of_sight:
      return found.optimal ? "No " + noun + "s in the allowed places can see more."
                           : "No allowed places were found from which more is seen.";
    case Shortfall::settled:
      return "About " + percent(found.reachable_share.value()) +
             " can be seen from the allowed places at all.";
    case Shortfall::max_cameras:
      return "The limit was " + counted(asked.max_cameras.value_or(0), noun) + "." + bound;
    case Shortfall::budget:
      return "The budget was " + words_for_price(asked.budget.value_or(0)) + "." + bound;
    default:
      return "This plan is unfinished, since the search was stopped.";
  }
}

/// Returns what is proven about the number or the price of the cameras.
inline std::string sentence_on_bound(const CameraPlan<RationalKernel>& found, const std::string& noun) {
  const std::string task =
      found.coverage.covered ? "do what was asked under the same rules" : "see as much under the same rules";
  if (!found.cost) return sentence_on_count(found, noun, task);
  if (found.optimal) return "It is proven that no cheaper choice can " + task + ".";
  return "A cheaper choice may exist, but it is proven that it costs at least " +
         words_for_price(found.cost_bound.value()) + " to " + task + ".";
}

/// Says where new cameras were allowed, since every proof is about those places alone. It is empty if that is
/// not known.
inline std::string sentence_on_places(const io::Plan& plan, const Requirements& asked,
                                      std::optional<Placement> placement, const std::string& noun) {
  if (!asked.sites && !placement) return "";
  const std::string where = asked.sites                     ? "only on the given sites"
                            : placement == Placement::point ? "anywhere on the floor"
                            : placement == Placement::boundary
                                ? (plan.is_terrain ? "anywhere on the ground" : "only on the walls")
                            : plan.is_terrain ? "only on the measured points"
                                              : "only on the corners";
  return "The rules allow " + noun + "s " + where +
         (asked.forbidden.empty() ? "." : ", and not in the hatched parts.");
}

inline Handover handover_of(const io::Plan& plan, const CameraPlan<RationalKernel>& found,
                            const Requirements& asked, std::optional<Placement> placement) {
  Handover handover(plan, found.cameras, {found.models.begin(), found.models.end()}, asked, found.coverage);
  std::vector<std::string>& verdict = handover.verdict;
  if (!found.coverage.covered) verdict.push_back(sentence_on_shortfall(found, asked, handover.noun));
  if (found.cost)
    verdict.insert(verdict.begin() + 1, "The bill comes to " + words_for_price(*found.cost) + ".");
  const std::string noun = (asked.existing.empty() ? "" : "new ") + handover.noun;
  const bool is_at_a_limit =
      found.shortfall == Shortfall::max_cameras || found.shortfall == Shortfall::budget;
  if (!is_at_a_limit && !found.cameras.empty()) verdict.push_back(sentence_on_bound(found, noun));
  if (found.stopped_early && !found.optimal && found.shortfall != Shortfall::stopped)
    verdict.emplace_back(sentence_on_stop);
  if (std::string places = sentence_on_places(plan, asked, placement, noun); !places.empty())
    verdict.push_back(std::move(places));
  return handover;
}

/// The limits that given guards break.
struct BrokenLimits {
  bool are_too_many = false, are_too_dear = false;
  /// A budget cannot be checked if some of the guards have no price.
  bool lack_prices = false;
};

/// Returns the handover of guards that were given, and only checked.
inline Handover handover_of_check(const io::Plan& plan, const io::Guards& guards,
                                  const io::GuardModels& models, const Requirements& asked,
                                  const Coverage& found, const BrokenLimits& broken = {}) {
  Handover handover(plan, guards, models, asked, found);
  std::vector<std::string>& verdict = handover.verdict;
  const std::vector<Model> priced = handover.priced_models();
  const double cost = total_price_of(priced);
  if (!asked.models.empty())
    verdict.push_back("The bill comes to " + words_for_price(cost) +
                      (priced.size() < guards.size() ? ", without those that have no model." : "."));
  if (broken.are_too_dear)
    verdict.push_back("That is more than the budget of " + words_for_price(asked.budget.value()) + ".");
  if (broken.lack_prices) verdict.emplace_back("The budget cannot be checked, since some have no price.");
  if (broken.are_too_many)
    verdict.push_back("These are too many, since the limit is " + std::to_string(*asked.max_cameras) + ".");
  if (!found.misplaced.empty())
    verdict.push_back(
        as_sentence(handover.noun + (found.misplaced.size() == 1 ? " " : "s ") +
                    listed(found.misplaced, [&](std::size_t i) { return handover.cameras[i].label; }) +
                    (found.misplaced.size() == 1 ? " stands" : " stand") + " where that is not allowed"));
  return handover;
}

}  // namespace wvguard::detail
