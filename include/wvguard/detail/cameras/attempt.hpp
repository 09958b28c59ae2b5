// One attempt at a plan: a first cover, then the search for a better one and for a bound.
#pragma once

#include <wvguard/detail/cameras/area_bound.hpp>
#include <wvguard/detail/cameras/camera_search.hpp>
#include <wvguard/detail/cameras/mounting.hpp>
#include <wvguard/detail/cameras/pattern.hpp>
#include <wvguard/detail/demand/targets.hpp>
#include <wvguard/detail/loop/first_cover.hpp>
#include <wvguard/detail/loop/search.hpp>
#include <wvguard/detail/placement/short_decimals.hpp>

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

struct Outcome {
  /// Attempt::run() never returns dearer ones than the caller allows.
  std::vector<PlacedGuard> guards{};
  Ending ending = Ending::cut_short;
  /// This is about the share of the whole targets that they see. It only serves to compare outcomes.
  double seen_share = 0;
  /// If the guards see all of this attempt's targets, no cheaper cameras on its mounting can. Otherwise it is
  /// zero.
  Cost bound = 0;
  /// If this is set, it holds for the whole targets on this attempt's mounting.
  std::optional<ShareProof> share_proof{};

  bool is_finished() const { return ending == Ending::met || ending == Ending::full; }
  /// Whether asking for less might help.
  bool has_failed() const { return ending == Ending::out_of_sight || ending == Ending::stuck; }
  /// An unfinished outcome whose share was not measured has a share of zero, but is better than none.
  bool sees_more_than(const Outcome& other) const {
    return other.guards.empty() || seen_share > other.seen_share;
  }
};

class Attempt;

/// One thing that an attempt can be asked to do: to see all, or to see a share.
using AttemptStep = std::function<Outcome(const Attempt&)>;
/// Takes that step for an easier problem, whose guards are allowed in the real one too. Scouts is such a
/// function. It makes attempts of its own, so this file cannot name it.
using HeadStart = std::function<Outcome(const AttemptStep&)>;

/// The problem of an attempt never changes. If it cannot be solved, the outcome says why.
class Attempt {
 public:
  /// While the run is scouting, the attempt gets only this part of the usual work.
  Attempt(const CameraProblem& posed, const Mounting& mounting, const TargetTiles& targets,
          const AreaBound& area_bound, Run& run, HeadStart head_start = {}, double part_of_work = 1)
      : posed_(posed),
        mounting_(mounting),
        targets_(targets),
        area_bound_(area_bound),
        run_(run),
        head_start_(std::move(head_start)),
        part_of_work_(part_of_work),
        most_(posed.most_cost()) {}

  /// Plans cameras that see this share of the whole targets or, without a share, all of this attempt's
  /// targets. If that would cost too much, they see as much as they can. On walls or on the
  /// floor, the first cover starts from the given guards.
  Outcome run(std::optional<double> share, const std::vector<PlacedGuard>& start = {}) const {
    if (targets_.tiling.tiles().empty()) return {{}, Ending::met, targets_.share_in_tiles};
    if (share || most_ < area_bound_.cost_for(targets_.share_in_tiles)) return see_share(share);
    Outcome all = see_all(start);
    if (cost_of(all.guards) <= most_) return all;
    // The first of too many guards are a poor plan, but better than none if the time is up.
    all.seen_share *= static_cast<double>(most_) / static_cast<double>(cost_of(all.guards));
    for (Cost cost = cost_of(all.guards); cost > most_; all.guards.pop_back())
      cost -= cost_of(all.guards.back());
    if (all.has_failed()) return all;
    Outcome most = see_share(std::nullopt);
    if (most.ending == Ending::met) most.bound = all.bound;
    if (most.ending != Ending::cut_short || most.sees_more_than(all)) return most;
    return {std::move(all.guards), Ending::cut_short, all.seen_share};
  }

 private:
  Outcome outcome_of(Cover cover, Ending ending, double enough, Cost bound = 0) const {
    const double seen = ending == Ending::met ? enough : targets_.share_in_tiles - cover.dark_share;
    return {std::move(cover.guards), ending, std::max(0.0, seen), ending == Ending::met ? bound : 0};
  }

  Outcome head_start(const AttemptStep& step) const { return head_start_ ? head_start_(step) : Outcome(); }

  /// Plans cameras that see all of the targets. They may cost more than is allowed, and the search ends as
  /// soon as that is proven necessary.
  Outcome see_all(const std::vector<PlacedGuard>& start) const {
    const Requirements& asked = posed_.asked();
    Goal goal;
    goal.hopeless_above = most_;
    if (!mounting_.is_fixed() || targets_.most_times > 1)
      return search(Targets(targets_, {!mounting_.is_fixed()}), goal, std::nullopt,
                    start.empty() ? head_start([](const Attempt& easier) { return easier.see_all({}); })
                                  : Outcome{start});
    // If the cameras have no limits and must see everything, WholeFloor finds the dark faster than tiles do.
    if (is_whole() && posed_.is_all_asked() && !posed_.lenses().range().is_limited() &&
        asked.existing.empty()) {
      WholeFloor floor(posed_.mesh(), posed_.task(), run_.workers);
      return search_list(floor, goal);
    }
    Targets demand(targets_, {});
    return search_list(demand, goal);
  }

  Outcome see_share(std::optional<double> share) const {
    Goal goal;
    goal.most_cost = most_;
    if (share) goal.dark_share = targets_.share_in_tiles - *share;
    // The search adds up shares as floats. Points and lines often meet a share exactly, so it needs some
    // slack not to rule such a cover out.
    if (share && targets_.dimension < 2) goal.dark_share = goal.dark_share * (1 + 1e-6) + 1e-12;
    const int cameras =
        static_cast<int>(std::min<Cost>(most_ / posed_.lenses().cheapest(), area_bound_.cameras_for_all()));
    TargetGoal wanted{!mounting_.is_fixed(), share, effort::grain(goal.dark_share, cameras)};
    const Outcome start = head_start([&](const Attempt& easier) { return easier.see_share(share); });
    if (targets_.dimension == 0 || most_ == unlimited_cost)
      return search(Targets(targets_, wanted), goal, share, start);

    // Few guards leave much dark, and witnesses of the dark alone would misjudge which guards see most. So
    // the targets are cut into small tiles, and each gets a witness.
    const std::unique_ptr<TargetTiles> sample = cut_small();
    wanted.is_sampled = true;
    wanted.grain = effort::grain(0, cameras) * std::max(targets_.share_in_tiles, 1e-9);
    // The weights are integers, so they must not grow without limit when very little is in sight.
    goal.weight_of_all =
        effort::sample_weight * count_of(sample->tiling.tiles()) / std::max(targets_.share_in_tiles, 1e-3);
    return search(Targets(*sample, wanted), goal, share, start);
  }

  /// Returns the same targets in so many small tiles that one witness for each is an even sample.
  std::unique_ptr<TargetTiles> cut_small() const {
    const double reach = posed_.lenses().usual_reach();
    const double measure_of_each = targets_.total().value * targets_.share_in_tiles / effort::sample_size;
    const double radius_by_count = targets_.dimension == 2 ? std::sqrt(measure_of_each) : measure_of_each;
    const double radius_by_range = effort::sample_radius(reach, count_of(targets_.tiling.tiles()));
    std::unique_ptr<TargetTiles> sample = targets_.without_tiles();
    sample->tiling.tiles() = targets_.tiling.tiles();
    sample->finish(run_.overtime, std::min(radius_by_count, radius_by_range));
    return sample;
  }

  /// Plans for a fixed list of sites, where each target must be seen once. FirstCover does that much faster
  /// than the general way below.
  Outcome search_list(Demand& demand, const Goal& goal) const {
    const Mesh& mesh = posed_.mesh();
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with({});
    Inspector inspector(mesh, *candidates, demand, run_.overtime, run_.workers);
    FirstCover loop(inspector, run_);
    Answer answer;
    for (const int column :
         loop.run(inspector, Stage::boundary, {0, effort::work_on_a_list(mesh.vertex_count())}, true))
      answer.cover.guards.push_back(candidates->guard(column));
    answer.cover.dark_share = loop.dark_share();
    answer.bound = loop.bound();
    if (loop.ending() == Ending::met && answer.cover.size() != answer.bound) {
      Search search({mesh, *candidates, demand, goal}, std::move(answer), loop.rows(), run_,
                    work_for_search());
      // Target points are their own witnesses. Having them all at once saves finding them one by one.
      if (targets_.dimension == 0 &&
          effort::takes_all_points(count_of(targets_.tiling.tiles()), candidates->size())) {
        const Darkness all = demand.inspect({}, *candidates, run_.stop);
        search.cover_from(
            Inspector(mesh, *candidates, demand, run_.stop, run_.workers).rows_of(all.witnesses, true));
      }
      answer = search.run();
    }
    return outcome_of(std::move(answer.cover), loop.ending(), targets_.share_in_tiles, answer.bound);
  }

  /// Builds a first cover, improves it, and gives the guards short decimals. This works for any mounting and
  /// goal. A start that is finished takes the place of the first cover, and the guards of any other begin it.
  Outcome search(const Demand& demand, const Goal& goal, std::optional<double> share,
                 const Outcome& start) const {
    const double enough = share.value_or(targets_.share_in_tiles);
    std::vector<Witness> witnesses;
    const double dark_share =
        start.ending == Ending::met ? 0 : std::max(targets_.share_in_tiles - start.seen_share, 1e-12);
    if (!start.is_finished() && !start.guards.empty() && head_start_ && run_.overtime.requested())
      return start;
    auto [cover, ending] = start.is_finished() ? FirstAnswer{{start.guards, dark_share}, start.ending}
                                               : complete_cover(demand, goal, start.guards, witnesses);
    const bool is_at_the_limit = ending == Ending::full && goal.most_cost <= most_for_a_first_cover();
    if (ending != Ending::met && !is_at_the_limit)
      return outcome_of(std::move(cover), ending == Ending::full ? Ending::cut_short : ending, enough);

    Answer answer{std::move(cover), area_bound_.cost_for(enough)};
    // Cheaper models may yet take the place of these cameras, so only their number can rule the limit out.
    const Cost if_all_cheapest = static_cast<Cost>(answer.cover.size()) * posed_.lenses().cheapest();
    if (can_slide(goal) &&
        effort::is_far_too_dear(if_all_cheapest, goal.hopeless_above, posed_.lenses().dearest()))
      return outcome_of(std::move(answer.cover), ending, enough, answer.bound);
    std::optional<ShareProof> share_proof;
    if (can_slide(goal)) {
      share_proof = slide(demand, goal, share, witnesses, answer);
    } else {
      improve(demand, goal, witnesses, answer, work_for_search());
    }
    if (!mounting_.is_listed() && !run_.is_scouting && answer.cover.cost() <= most_)
      shorten(demand, goal, witnesses, answer.cover);
    ending = answer.cover.dark_share == 0 ? Ending::met : Ending::full;
    Outcome outcome = outcome_of(std::move(answer.cover), ending, enough, share ? 0 : answer.bound);
    outcome.share_proof = share_proof;
    return outcome;
  }

  /// Sliding needs targets with some extent, each to be seen once. On a fixed list that must see all, Search
  /// has every allowed camera at hand, and does better.
  bool can_slide(const Goal& goal) const {
    return is_whole() && targets_.dimension > 0 && targets_.most_times == 1 && !posed_.is_terrain() &&
           (goal.is_partial() || !mounting_.is_fixed()) && run_.options.improve;
  }
  effort::Work work_for_search() const {
    const auto usual = static_cast<double>(effort::work_a_lane(posed_.mesh().vertex_count()));
    return run_.is_scouting
               ? static_cast<effort::Work>(effort::part_of_search_for_scouts * part_of_work_ * usual)
               : unlimited_work;
  }
  bool is_whole() const { return &targets_ == &posed_.targets(); }

  /// Improves the answer with CameraSearch. Search is slower, but better at proving the last camera
  /// necessary. So it gets a moment first if the plan is small, and has the last word with `exact`.
  ShareProof slide(const Demand& demand, const Goal& goal, std::optional<double> share,
                   const std::vector<Witness>& witnesses, Answer& answer) const {
    const auto is_open = [&] {
      return (answer.cover.dark_share > 0 || answer.cover.cost() > answer.bound) &&
             answer.bound <= goal.hopeless_above && !run_.stop.requested();
    };
    if (!goal.is_partial() && answer.cover.size() <= effort::most_cameras_for_a_quick_proof)
      improve(demand, goal, witnesses, answer, effort::quick_proof);
    // If cameras that see all round may leave very little dark, Search finds the better plans, and sliding
    // adds to that.
    if (share && !posed_.lenses().has_field() && effort::is_nearly_all(*share, answer.cover.size()))
      improve(demand, goal, witnesses, answer,
              std::min(work_for_search(), effort::work_a_lane(posed_.mesh().vertex_count())));
    if (!is_open()) return {};
    const Footing footing(mounting_.allowed(), mounting_.placement());
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with(answer.cover.guards);
    const Problem problem{posed_.mesh(), *candidates, demand, goal};
    CameraSearch search(posed_, footing, area_bound_, problem, share, std::move(answer), witnesses, run_,
                        part_of_work_);
    answer = search.run();
    if (run_.options.exact && !run_.is_scouting && is_open()) {
      if (goal.is_partial()) run_.has_given_up = true;
      if (!goal.is_partial()) improve(demand, goal, witnesses, answer, unlimited_work);
    }
    return search.share_proof();
  }

  /// Improves the answer with Search.
  void improve(const Demand& demand, const Goal& goal, const std::vector<Witness>& witnesses, Answer& answer,
               effort::Work most_work) const {
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with(answer.cover.guards);
    const std::unique_ptr<Demand> fresh = demand.clone();
    Rows rows =
        Inspector(posed_.mesh(), *candidates, *fresh, run_.stop, run_.workers).rows_of(witnesses, true);
    answer = Search({posed_.mesh(), *candidates, *fresh, goal}, std::move(answer), std::move(rows), run_,
                    most_work)
                 .run();
  }

  void shorten(const Demand& demand, const Goal& goal, const std::vector<Witness>& witnesses,
               Cover& cover) const {
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with({});
    const Problem problem{posed_.mesh(), *candidates, demand, goal};
    // Cameras that see as much as they can would lose something by any move, so they may lose a millionth.
    if (cover.dark_share > 0) cover.dark_share += 1e-6;
    cover = ShortDecimals(posed_.domain(), mounting_.allowed(), problem, witnesses, run_.overtime)
                .shortened(cover);
  }

  Cost most_for_a_first_cover() const { return Cost{5} * max_planned_cameras * posed_.lenses().dearest(); }

  /// Builds a first cover with CoverSearch, and puts the witnesses that it found into the last argument.
  FirstAnswer complete_cover(const Demand& demand, const Goal& goal, const std::vector<PlacedGuard>& start,
                             std::vector<Witness>& witnesses) const {
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with({}, LensChoice::longest);
    const Problem problem{posed_.mesh(), *candidates, demand, goal};
    CoverSearch lane(problem, 0, run_.overtime);
    const Lens& lens = posed_.lenses().longest(targets_.tiling.tiles().front().need.grade);
    if (!mounting_.is_listed() && goal.most_cost == unlimited_cost)
      lane.adopt({start.empty()
                      ? patterned_guards(posed_, mounting_.allowed(), lens, goal.dark_share, run_.overtime)
                      : start});
    // Only a range limits how many cameras a problem may need, and so how much work this can come to.
    const int needed = posed_.lenses().range().is_limited() ? area_bound_.cameras_for_all() : 1;
    Budget budget(effort::work_to_complete(needed), run_.overtime);
    FirstAnswer answer = lane.complete(std::min(goal.most_cost, most_for_a_first_cover()),
                                       Headway(!mounting_.is_listed()), budget, run_);
    witnesses = lane.witnesses();
    return answer;
  }

  const CameraProblem& posed_;
  const Mounting& mounting_;
  const TargetTiles& targets_;
  const AreaBound& area_bound_;
  Run& run_;
  HeadStart head_start_;
  double part_of_work_;
  Cost most_;
};

}  // namespace wvguard::detail
