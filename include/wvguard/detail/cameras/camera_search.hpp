// Improves a first plan of cameras and proves a bound, until the two meet or the work is spent.
//
// Three lanes do that. SlidingSearch looks for better plans. Pricing proves a bound that is good on any
// floor, and for any share. BoundSearch is slower, but can prove the last camera necessary, so it runs where
// that seems within reach. The lanes take turns side by side, and the first two spread their turns over
// further threads. Turns are counted in work, not in time, so the answer does not depend on the threads.
#pragma once

#include <wvguard/detail/cameras/area_bound.hpp>
#include <wvguard/detail/loop/bound_search.hpp>
#include <wvguard/detail/pricing/pricing.hpp>
#include <wvguard/detail/sliding/sliding_search.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

class CameraSearch {
 public:
  /// The problem is about the whole targets, and its candidates include the start's cameras. The start's
  /// cover has been checked and its bound proven, and `witnesses` are those that were found for it. A partial
  /// goal without a share is to see as much as can be. While the run is scouting, sliding gets
  /// this part of its work, and the other lanes get work only for a small plan.
  CameraSearch(const CameraProblem& posed, const Footing& footing, const AreaBound& area_bound,
               const Problem& problem, std::optional<double> share, Answer start,
               const std::vector<Witness>& witnesses, Run& run, double part_of_work = 1)
      : posed_(posed),
        footing_(footing),
        area_bound_(area_bound),
        problem_(problem),
        is_partial_(problem.goal.is_partial()),
        share_(share),
        witnesses_(witnesses),
        run_(run),
        part_of_work_(part_of_work),
        best_(std::move(start)),
        sliding_(posed.targets(), footing, problem.goal, share, best_.cover,
                 effort::sliding_sample(best_.cover.size(), area_bound.cameras_for_all()), run) {}

  Answer run() {
    while (goes_on()) {
      take_turns();
      gather_results();
      run_.report(Stage::improve, best_.cover.size(), best_.bound, sliding_.witness_count());
    }
    return best_;
  }

  ShareProof share_proof() const { return pricing_ ? pricing_->share_proof() : ShareProof(); }

 private:
  using Work = effort::Work;
  enum Lane { to_slide, to_price, to_prove, lane_count };

  bool is_met() const { return best_.cover.dark_share == 0; }
  int gap() const { return is_met() ? best_.guards_above(best_.bound) : std::numeric_limits<int>::max(); }

  /// Returns the work that a lane gets without `exact`.
  Work usual_work(Lane lane) const {
    const int cameras = best_.cover.size();
    const int lenses = posed_.lenses().size();
    if (lane == to_slide) return effort::work_to_slide(cameras, is_met(), lenses);
    if (lane == to_price)
      return effort::work_to_price(cameras, area_bound_.cameras_for_all(), is_partial_, lenses);
    return is_partial_
               ? 0
               : effort::work_to_prove(cameras, gap(), posed_.lenses().has_field() && footing_.can_move());
  }

  /// With `exact` and a time limit, the work has no end. Where the gap is narrow, though, the caller has
  /// better uses for the time.
  Work allowed_work(Lane lane) const {
    const Work usual = usual_work(lane);
    // On a small plan, the search for a proof often finds fewer cameras than sliding does.
    const bool is_thorough =
        part_of_work_ == 1 && best_.cover.size() <= effort::most_cameras_of_a_thorough_scout;
    if (run_.is_scouting && !is_thorough)
      return lane == to_slide ? static_cast<Work>(part_of_work_ * static_cast<double>(usual)) : 0;
    if (!run_.options.exact || usual == 0 || (!is_partial_ && gap() <= effort::narrow_gap)) return usual;
    return run_.options.time_limit ? unlimited_work : effort::longer_if_exact * usual;
  }

  bool wants_a_turn(Lane lane) const {
    if (lane == to_price && is_time_to_cut()) return true;
    return !is_in_vain_[lane] && spent_[lane] < allowed_work(lane);
  }

  /// Cuts come near the end of the usual work on prices, and in a longer run whenever that has doubled.
  bool is_time_to_cut() const {
    const bool is_late =
        pricing_ && (pricing_->is_at_its_end() || spent_[to_price] >= usual_work(to_price) - work_to_cut());
    return !is_partial_ && is_late && !are_prices_hopeless_ && spent_[to_price] > 2 * cut_at_;
  }
  Work work_to_cut() const { return effort::work_to_cut(std::max(spent_[to_price], usual_work(to_price))); }

  bool goes_on() {
    const Cost hopeless_above = problem_.goal.hopeless_above;
    if (gap() <= 0 || best_.bound > hopeless_above || run_.stop.requested()) return false;
    // If no cover is cheap enough, the caller goes on to see as much as it can for less. That needs time
    // too, as does all that follows a scout.
    if ((best_.cover.cost() > hopeless_above || run_.is_scouting) && run_.stop.is_past_half_time()) {
      run_.has_given_up = true;
      return false;
    }
    return wants_a_turn(to_slide) || wants_a_turn(to_price) || wants_a_turn(to_prove);
  }

  /// Returns the work that brings a bound's lane level with the others, so that all end at about the same
  /// time.
  Work turn_of(Lane lane) const {
    if (lane == to_price && is_time_to_cut()) return work_to_cut();
    const Work all = usual_work(to_slide) + usual_work(to_price) + usual_work(to_prove);
    const bool is_in_a_hurry = wants_a_turn(to_slide) && run_.stop.limit() < effort::seconds_for(all);
    const double pace = static_cast<double>(usual_work(lane)) / static_cast<double>(usual_work(to_slide));
    const double due =
        static_cast<double>(clock_) * (is_in_a_hurry ? std::min(pace, effort::pace_in_a_hurry) : pace);
    const Work turn = std::min(static_cast<Work>(due), allowed_work(lane)) - spent_[lane];
    return wants_a_turn(lane) ? std::min(turn, usual_work(lane) / 4) : 0;
  }

  void take_turns() {
    const bool slides = wants_a_turn(to_slide);
    const bool cuts = is_time_to_cut();
    // Cuts cannot pause, so the round beside them is as long as they are.
    const Work usual_turn = slides ? sliding_.next_work() : usual_work(to_slide) / 8;
    const Work planned = cuts ? work_to_cut() : std::min(effort::camera_turn(clock_), usual_turn);
    clock_ += planned;
    Budget for_prices(turn_of(to_price), run_.stop);
    Budget for_proof(turn_of(to_prove), run_.stop);
    Work slid = 0;
    run_.workers.for_chunks(lane_count, 1, [&](int lane, int /*end*/) {
      if (lane == to_slide && slides) slid = sliding_.advance(planned, best_.bound);
      if (lane == to_price && !for_prices.is_spent())
        cuts ? pricing().try_cuts(for_prices, best_.cover.cost())
             : pricing().advance(for_prices, dark_share_to_price());
      if (lane == to_prove && !for_proof.is_spent()) prover().advance(for_proof, best_.cover);
    });
    if (slides) clock_ += slid - planned;
    spent_[to_slide] += slid;
    spent_[to_price] += for_prices.used();
    spent_[to_prove] += for_proof.used();
    if (cuts) cut_at_ = spent_[to_price];
  }

  Pricing& pricing() {
    // A first cover has about half again as many cameras as are needed.
    const int cameras = std::max({best_.cover.size() * 2 / 3, area_bound_.cameras_for_all(), 1});
    if (!pricing_)
      pricing_.emplace(posed_.targets(), footing_.allowed(), cameras, !is_partial_, run_.workers);
    return *pricing_;
  }

  /// If the limit is too low, the proof is about what cameras within it must leave dark.
  double dark_share_to_price() const {
    return is_met() ? problem_.goal.dark_share
                    : dark_share_to_prove(share_proof(), problem_.goal.most_cost, best_.cover.dark_share);
  }

  BoundSearch& prover() {
    if (!prover_) {
      Workbench bench(problem_, run_.stop);
      prover_.emplace(problem_, run_.stop);
      prover_->add_rows(bench.inspector().rows_of(witnesses_, true));
    }
    return *prover_;
  }

  void gather_results() {
    if (sliding_.best().is_better_than(best_.cover)) best_.cover = sliding_.best();
    judge_sliding();
    if (pricing_) gather_from_pricing();
    if (prover_) gather_from_prover();
    if (is_met()) require_consistent(best_.bound, best_.cover.cost());
  }

  /// On a large floor, the cost falls steadily enough to tell when it has nearly stopped.
  void judge_sliding() {
    if (spent_[to_slide] < 2 * judged_at_ || (run_.options.exact && !run_.is_scouting) || !is_met()) return;
    is_in_vain_[to_slide] =
        effort::has_levelled_off(judged_cost_, best_.cover.cost(), best_.cover.size(), spent_[to_slide]);
    judged_at_ = spent_[to_slide];
    judged_cost_ = best_.cover.cost();
  }

  void gather_from_pricing() {
    const double share = is_met() ? share_.value_or(1) : 1 - best_.cover.dark_share;
    const Cost bound =
        posed_.lenses().rounded_up(is_partial_ ? share_proof().cost_for(share) : pricing_->bound_for_all());
    if (is_met()) best_.bound = std::max(best_.bound, bound);
    are_prices_hopeless_ =
        !run_.options.exact && effort::prices_are_hopeless(spent_[to_price], usual_work(to_price), bound,
                                                           area_bound_.cost_for(share));
    is_in_vain_[to_price] = is_in_vain_[to_price] || are_prices_hopeless_ || pricing_->is_at_its_end();
  }

  void gather_from_prover() {
    if (News news = prover_->take_news(); news.cover && news.cover->is_better_than(best_.cover))
      best_.cover = std::move(*news.cover);
    best_.bound = std::max(best_.bound, prover_->bound());
    const auto in_cameras = [&](Cost bound) { return best_.cover.size() - best_.guards_above(bound); };
    const effort::Standing standing{best_.cover.size(), in_cameras(prover_->bound()), spent_[to_prove], 0,
                                    prover_->stuck_for()};
    is_in_vain_[to_prove] =
        prover_->is_at_its_end() || effort::proof_is_out_of_reach(standing, in_cameras(best_.bound));
  }

  const CameraProblem& posed_;
  const Footing& footing_;
  const AreaBound& area_bound_;
  const Problem& problem_;
  bool is_partial_;
  std::optional<double> share_;
  const std::vector<Witness>& witnesses_;
  Run& run_;
  double part_of_work_;
  Answer best_;
  SlidingSearch sliding_;
  std::optional<Pricing> pricing_;
  std::optional<BoundSearch> prover_;
  std::array<Work, lane_count> spent_{};
  std::array<bool, lane_count> is_in_vain_{};
  bool are_prices_hopeless_ = false;
  /// The clock sets the pace of all lanes. It counts the work of sliding, and runs on when that has ended.
  Work clock_ = 0;
  /// Pricing had done so much when it last tried cuts, and sliding when it was last judged.
  Work cut_at_ = 0, judged_at_ = 0;
  Cost judged_cost_ = unlimited_cost;
};

}  // namespace wvguard::detail
