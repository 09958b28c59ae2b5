// Gives the general loop its three answers for a site, and runs it.
#pragma once

#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/area_bound.hpp>
#include <wvguard/detail/cameras/samples.hpp>
#include <wvguard/detail/loop/first_cover.hpp>
#include <wvguard/detail/loop/search.hpp>
#include <wvguard/detail/placement/anywhere.hpp>
#include <wvguard/detail/placement/short_decimals.hpp>

#include <algorithm>
#include <memory>
#include <vector>

namespace wvguard::detail {

class Planning {
 public:
  Planning(Site& site, Run& run)
      : site_(site), asked_(site.asked()), mesh_(site.mesh()), run_(run), spots_(site.listed_spots()) {
    stand_on(asked_.sites ? Placement::vertex : run.options.placement);
    site.rules().all_spots = [this] { return spots_; };
  }

  /// Off a list, all that can be seen may take infinitely many cameras. Where not all can, a fine sample of
  /// the ground stands in for it.
  Answer run() {
    if (site_.rules().tiling.tiles().empty()) return {};
    try {
      return plan();
    } catch (const OutOfSight&) {
      spots_ = sample_of(*ground_);
      stand_on(Placement::vertex);
      Answer answer = plan();
      answer.bound = area_bound(site_, {}, share_seen_by(answer.cover.guards));
      return answer;
    }
  }

 private:
  static constexpr int no_limit = std::numeric_limits<int>::max();

  /// With Placement::vertex, on the spots.
  void stand_on(Placement placement) {
    is_listed_ = placement == Placement::vertex;
    is_fixed_ = is_listed_ && !site_.lens().has_field();
    ground_ = std::make_unique<Ground>(mesh_, site_.lens());
    if (!is_fixed_) site_.lay_ground(*ground_, placement, spots_);
    site_.rules().guards_slide = !is_fixed_;
    site_.rules().has_all_spots = is_listed_;
  }

  double share_seen_by(const std::vector<Sensor>& guards) const {
    return coverage_of(site_, guards).seen_share;
  }

  Answer plan() {
    const double dark_share = 1 - asked_.coverage.value_or(1);
    const int most = static_cast<int>(std::min<std::size_t>(asked_.max_cameras.value_or(no_limit), no_limit));
    if (dark_share == 0) {
      // A limit that all the area is unlikely to fit is not worth trying to see all with.
      if (most < area_bound(site_, {}, 1)) return see_share(0, most);
      Answer all = see_all(most);
      if (all.cover.size() <= most) return all;
      return see_share(0, most);
    }
    return see_share(dark_share, most);
  }

  std::unique_ptr<Candidates> candidates_with(const std::vector<Sensor>& guards) const {
    if (is_fixed_) {
      auto listed = std::make_unique<Spots>(mesh_, site_.lens());
      for (const Sensor& spot : spots_) listed->list(spot);
      return listed;
    }
    auto anywhere = std::make_unique<Anywhere>(*ground_);
    for (const Sensor& guard : guards) anywhere->add(guard);
    return anywhere;
  }

  /// Gives up once it is proven to take more than `most`.
  Answer see_all(int most) {
    site_.rules().is_weighed = false;
    const Lens& lens = site_.lens();
    // The plain case has a faster way to find the dark, which cannot tell what is out of sight.
    if (is_fixed_ && site_.is_all_asked() && !lens.has_range() && asked_.times == 1 &&
        asked_.existing.empty()) {
      WholeFloor floor(mesh_, site_.task(), run_.workers);
      if (auto answer = see_all_from_list(floor, most, [&] { return floor.has_given_up(); })) return *answer;
    }
    Targets targets(site_.rules());
    if (is_fixed_ && asked_.times == 1) return *see_all_from_list(targets, most, [] { return false; });
    return search_from_scratch(targets, {0, no_limit, 0, most});
  }

  template <class HasGivenUp>
  std::optional<Answer> see_all_from_list(Demand& demand, int most, const HasGivenUp& has_given_up) {
    const std::unique_ptr<Candidates> candidates = candidates_with({});
    Inspector inspector(mesh_, *candidates, demand, run_.workers);
    inspector.allow_settling();
    FirstCover loop(inspector, run_);
    Answer answer;
    for (const int column : loop.run(Stage::boundary, {0, effort::first_cover(mesh_.vertex_count())}, true))
      answer.cover.guards.push_back(candidates->sensor(column));
    if (has_given_up()) return std::nullopt;
    answer.bound = loop.bound();
    if (answer.cover.size() == answer.bound) return answer;
    const Problem problem{mesh_, *candidates, demand, {0, no_limit, 0, most}};
    return Search(problem, std::move(answer), loop.rows(), run_).run();
  }

  Answer see_share(double dark_share, int most) {
    TargetRules& rules = site_.rules();
    rules.is_weighed = true;
    rules.grain = std::max(dark_share, 1e-4) / (1000 + 20 * std::min(most, area_bound(site_, {}, 1)));
    rules.is_sampled = rules.dimension > 0 && most < no_limit;
    if (!rules.is_sampled) return search_from_scratch(Targets(rules), {dark_share, most});

    // Few guards leave much dark, and witnesses of the dark alone would misjudge which guards see most.
    const double reach = site_.lens().reach();
    const double share = rules.total.value / effort::sample_size;
    std::vector<Tile> whole_tiles = rules.tiling.tiles();
    rules.tiling.finish(reach, std::min(rules.dimension == 2 ? std::sqrt(share) : share, reach / 3));
    const double weight = effort::sample_weight * static_cast<double>(rules.tiling.tiles().size());
    Answer answer = search_from_scratch(Targets(rules), {dark_share, most, weight});
    rules.tiling.tiles() = std::move(whole_tiles);
    rules.tiling.finish(reach);
    return answer;
  }

  Answer search_from_scratch(const Demand& demand, const Goal& goal) {
    const double dark_share = goal.dark_share;
    const int most = goal.most_guards;
    const std::unique_ptr<Candidates> first_candidates = candidates_with({});
    const Problem first_problem{mesh_, *first_candidates, demand, goal};
    auto first = std::make_unique<CoverSearch>(first_problem, 0);
    if (!is_listed_ && most == no_limit) first->adopt({honeycomb(site_, *ground_, dark_share)});
    Answer answer{first->complete(std::min(most, 10 * max_planned_cameras))};
    if (answer.cover.dark_share > 0 && most == no_limit)
      throw BadOption("range", "this would take far more than the limit of " +
                                   std::to_string(max_planned_cameras) + " cameras");
    const std::unique_ptr<Demand> settled = first->bench().demand().clone();
    const double seen = 1 - settled->inspect(first->columns(), first->bench().candidates()).share;
    const std::vector<Witness> witnesses = first->witnesses();
    first.reset();

    const std::unique_ptr<Candidates> candidates = candidates_with(answer.cover.guards);
    const Problem problem{mesh_, *candidates, *settled, goal};
    const std::vector<Sensor> list = is_fixed_ ? spots_ : std::vector<Sensor>();
    const bool sees_enough = answer.cover.dark_share == 0;
    answer.bound = sees_enough ? area_bound(site_, list, std::min(seen, 1 - dark_share)) : 0;
    Rows rows = Inspector(mesh_, *candidates, *settled, run_.workers).rows_of(witnesses, true);
    answer = Search(problem, std::move(answer), std::move(rows), run_).run();
    if (!sees_enough)
      answer.bound =
          std::max(answer.bound, area_bound(site_, list, 1 - std::max(dark_share, answer.cover.dark_share)));
    if (!is_listed_)
      answer.cover = ShortDecimals(site_.domain(), *ground_, problem, witnesses).shortened(answer.cover);
    return answer;
  }

  Site& site_;
  const Requirements& asked_;
  const Mesh& mesh_;
  Run& run_;
  std::vector<Sensor> spots_;
  std::unique_ptr<Ground> ground_;
  bool is_listed_ = false, is_fixed_ = false;
};

}  // namespace wvguard::detail
