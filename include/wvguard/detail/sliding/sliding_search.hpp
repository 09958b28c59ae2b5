// The lane that looks for better plans by sliding cameras. Each round cuts the targets into districts, and
// searches them side by side.
//
// If all must be seen, each district keeps itself covered, so the cameras are a cover after every round. For
// a share, the districts only lessen the dark, and the lane takes cameras away whenever enough is seen.
#pragma once

#include <wvguard/detail/demand/exact_share.hpp>
#include <wvguard/detail/loop/problem.hpp>
#include <wvguard/detail/loop/run.hpp>
#include <wvguard/detail/sliding/cheaper_cameras.hpp>
#include <wvguard/detail/sliding/less_dark.hpp>

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

namespace wvguard::detail {

class SlidingSearch {
 public:
  /// The targets must be whole, so that no tile has `within` set, and each must be seen once. The start has
  /// been checked. A partial goal without a share is to see as much as can be. It starts with `sample_size`
  /// witnesses.
  SlidingSearch(const TargetTiles& targets, const Footing& footing, const Goal& goal,
                std::optional<double> share, Cover start, int sample_size, Run& run)
      : footing_(footing),
        goal_(goal),
        share_(share),
        run_(run),
        map_(targets, run.stop),
        best_(std::move(start)),
        limit_(best_.dark_share > 0 ? goal.most_cost : best_.cost()) {
    goal.is_partial() ? map_.add_even_sample(sample_size) : map_.add_corners_and_centres();
    existing_ = viewpoints_of(targets.existing);
    cameras_ = viewpoints_of(best_.guards);
  }

  const Cover& best() const { return best_; }

  int witness_count() const {
    int count = 0;
    for (int tile = 0; tile < map_.size(); ++tile) count += count_of(map_[tile].witnesses);
    return count;
  }

  /// Returns about how much work the next round will take.
  effort::Work next_work() const { return work_a_camera() * std::max(1, count_of(cameras_)); }

  /// Runs one round of about this much work, and returns what it took. No cover costs less than the
  /// bound.
  effort::Work advance(effort::Work planned, Cost bound) {
    if (run_.stop.requested()) return 0;
    const int spares_a_camera = effort::spares_a_camera(count_of(cameras_));
    const double grain =
        effort::sliding_grain(std::max(goal_.dark_share, best_.dark_share), count_of(cameras_));
    const effort::Work for_each = planned / std::max(1, count_of(cameras_));
    const Cost unspent = limit_ - cost_of(cameras_);
    Districts districts(map_, existing_, std::move(cameras_), spares_, random_);
    std::vector<District>& all = districts.all();
    const Cost least = all.size() == 1 ? bound : 0;
    if (goal_.is_partial()) deal_out(unspent, all);
    const int first_seed = random_.below(1 << 30U);
    // The largest go first, so that the threads end at about the same time.
    const std::vector<int> order = order_by(count_of(all), [&](int d) { return -count_of(all[d].cameras); });
    std::atomic<effort::Work> work = 100 * map_.size();
    run_.workers.for_chunks(count_of(all), 1, [&](int rank, int /*end*/) {
      District& district = all[order[rank]];
      const effort::Work given =
          for_each * std::max(count_of(district.cameras), district.unspent > 0 ? 1 : 0);
      const int seed = first_seed + rank;
      if (run_.stop.requested()) return;
      work +=
          goal_.is_partial()
              ? LessDark(map_, footing_, district, grain, spares_a_camera, seed, run_.stop)
                    .run(given, allowed_growth(all.size()), is_hot())
              : CheaperCameras(map_, footing_, district, spares_a_camera, seed, run_.stop).run(given, least);
    });
    const std::vector<int> lit_from_outside = districts.tiles_lit_from_outside();
    districts.collect(cameras_, spares_);
    ++rounds_;
    goal_.is_partial() ? judge_share(bound) : record(0);
    for (const int tile : lit_from_outside)
      map_[tile].is_stale = map_[tile].is_stale || map_[tile].dark.value > 0;
    return work;
  }

 private:
  effort::Work work_a_camera() const {
    return goal_.is_partial() ? effort::round_for_a_share(rounds_) : effort::round_for_all(rounds_);
  }
  /// Returns by how much the dark of each district may grow in this round, if the share is to be met. That is
  /// negative if the dark must shrink. What the cameras that were just taken away leave dark counts as
  /// growth. Several districts aim a little higher, since some may fall short.
  double allowed_growth(std::size_t districts) const {
    const double room = goal_.dark_share - last_dark_;
    return districts == 1 ? room - 1e-9 : (room - 0.03 * goal_.dark_share) / static_cast<double>(districts);
  }
  /// Hot rounds let the cameras wander, and the cold ones between them find the best plan nearby. The first
  /// tries after a success are cold, since they are mostly enough.
  bool is_hot() const { return rounds_ >= 3 && rounds_ % 2 == 1; }

  const Lenses& lenses() const { return map_.targets().lenses; }

  /// Gives what may still be spent to districts at random, in portions that are large enough to buy
  /// something.
  void deal_out(Cost unspent, std::vector<District>& districts) {
    while (unspent > 0) {
      const Cost portion = std::min(unspent, std::max(lenses().dearest(), unspent / count_of(districts)));
      districts[random_.below(count_of(districts))].unspent += portion;
      unspent -= portion;
    }
  }

  std::vector<Viewpoint> viewpoints_of(const std::vector<PlacedGuard>& guards) const {
    return run_.workers.collect<Viewpoint>(count_of(guards), 256, [&](int begin, int end, auto& out) {
      Expansion expansion(map_.targets().mesh);
      for (int i = begin; i < end && !run_.stop.requested(); ++i)
        map_.look(out.emplace_back(Viewpoint{guards[i], footing_.stance_of(guards[i])}), expansion);
    });
  }

  std::vector<PlacedGuard> guards() const {
    std::vector<PlacedGuard> guards(cameras_.size());
    std::transform(cameras_.begin(), cameras_.end(), guards.begin(),
                   [](const Viewpoint& v) { return v.guard; });
    return guards;
  }

  void record(double dark_share) {
    if (std::pair(dark_share, cost_of(cameras_)) < std::pair(best_.dark_share, best_.cost()))
      best_ = {guards(), dark_share};
  }

  void judge_share(Cost bound) {
    Measure dark;
    for (int tile = 0; tile < map_.size(); ++tile) {
      if (map_[tile].is_stale) return;  // Only a stop leaves a tile unmeasured.
      dark += map_[tile].dark;
    }
    last_dark_ = map_.targets().share_of(dark);
    const bool is_met = last_dark_ == 0 || sees_enough(dark);
    record(is_met ? 0 : last_dark_);
    const Cost least = std::max(bound, lenses().cheapest());
    if (is_met) {
      boldness_ = effort::next_boldness(boldness_, rounds_);
      last_met_ = cameras_;
      take_away(goal_.dark_share * (1 + boldness_) - last_dark_, least);
    } else if (rounds_ >= effort::rounds_before_a_retreat && is_too_bold()) {
      retreat(least);
    } else if (rounds_ == effort::rounds_before_a_smaller_saving && !last_met_.empty()) {
      // Saving less than a whole camera is a gain too.
      limit_ = std::max(limit_, std::min(limit_ + lenses().dearest() - 1, best_.cost() - 1));
    }
  }

  bool is_too_bold() const { return gone_ > 1 + count_of(cameras_) / 200; }

  /// Goes back to the cameras that last met the share, and takes a third as many away.
  void retreat(Cost least) {
    cameras_ = last_met_;
    take_away(1, std::max(least, cost_of(cameras_) - std::max(1, gone_ / 3) * lenses().cheapest()));
    for (int tile = 0; tile < map_.size(); ++tile) map_[tile].is_stale = true;
    boldness_ /= 4;
  }

  bool sees_enough(const Measure& dark) {
    if (!share_) return false;
    const TargetTiles& targets = map_.targets();
    const std::vector<PlacedGuard> all = guards();
    const TileBeams beams =
        is_close_call(targets, *share_, dark) ? targets.beams_with(all, run_.stop) : TileBeams();
    return sees_share(
        targets, *share_, dark, [&](int tile) { return Span<Beam>(beams[tile]); }, run_.stop);
  }

  /// Takes away the least useful camera, and more as long as their losses fit the allowance and the rest cost
  /// more than `least`. Two that see the same tile may lose more together than apart, so then only one goes.
  void take_away(double allowance, Cost least) {
    const auto unit = static_cast<double>(lenses().cheapest());
    sort_by(cameras_, [&](const Viewpoint& camera) {
      return static_cast<std::int64_t>(1e15 * camera.loss_for_cost() * unit);
    });
    Cost cost = cost_of(cameras_);
    std::vector<Viewpoint> kept;
    gone_ = 0;
    for (Viewpoint& camera : cameras_) {
      const auto is_stale = [&](const Viewpoint::TileWedge& part) { return map_[part.tile].is_stale; };
      const bool may_go =
          gone_ == 0 || (camera.loss <= allowance &&
                         std::none_of(camera.footprint.begin(), camera.footprint.end(), is_stale));
      if (!may_go || cost <= least) {
        kept.push_back(std::move(camera));
        continue;
      }
      ++gone_;
      cost -= camera.cost();
      allowance -= camera.loss;
      for (const auto& part : camera.footprint) map_[part.tile].is_stale = true;
    }
    cameras_ = std::move(kept);
    limit_ = std::max(cost, least);
    rounds_ = 0;
  }

  const Footing& footing_;
  Goal goal_;
  std::optional<double> share_;
  Run& run_;
  WitnessMap map_;
  Cover best_;
  Cost limit_;    // For a share, the cameras may cost this much.
  int gone_ = 0;  // So many were taken away since the share was last met.
  std::vector<Viewpoint> existing_, cameras_;
  std::vector<Viewpoint> last_met_;  // These are the cameras as they were when they last met the share.
  std::vector<Spare> spares_;
  Random random_;
  /// So many rounds have run. For a share, the count starts again whenever that is met.
  int rounds_ = 0;
  double last_dark_ = 0;  // This is the sum of the tiles' dark, as last measured.
  /// Cameras are taken away until this part more is dark than is allowed.
  double boldness_ = 0;
};

}  // namespace wvguard::detail
