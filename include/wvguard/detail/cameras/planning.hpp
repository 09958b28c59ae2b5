// The driver for cameras. It makes an attempt at the problem, and if that fails, a few more at easier ones.
//
// An attempt fails if some target cannot be seen, or if seeing it would take ever more cameras. The targets
// are then cut down to what can be seen. For cameras on vertices or sites that is known exactly, and they see
// all of it. For cameras on walls or anywhere it is estimated from a fine sample of sites. They then settle
// for 99% of it, since the last slivers could take infinitely many cameras.
#pragma once

#include <wvguard/camera_plan.hpp>
#include <wvguard/detail/cameras/samples.hpp>
#include <wvguard/detail/cameras/scouts.hpp>
#include <wvguard/detail/demand/within_sight.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

struct PlannedCameras {
  std::vector<PlacedGuard> guards;
  /// No cheaper allowed cameras see all that these do. It is zero where the search proved no such bound, as
  /// for a share.
  Cost witness_bound;
  /// This is the reason, in case the guards turn out to see less than was asked.
  Shortfall shortfall;
  std::optional<double> reachable_share;
  std::optional<ShareProof> share_proof;
};

class Planning {
 public:
  Planning(const CameraProblem& posed, Run& run)
      : posed_(posed),
        run_(run),
        mounting_(posed, posed.asked().sites ? Placement::vertex : run.options.placement, posed.sites(),
                  run.overtime),
        area_bound_(posed, needs_views() ? mounting_.sites() : std::vector<PlacedGuard>(), run.stop) {}

  const AreaBound& area_bound() const { return area_bound_; }
  bool is_listed() const { return mounting_.is_listed(); }

  PlannedCameras run() const {
    const HeadStart head_start =
        posed_.lenses().size() > 1 ? Scouts(posed_, mounting_.placement(), run_) : HeadStart();
    Outcome first =
        Attempt(posed_, mounting_, posed_.targets(), area_bound_, run_, head_start).run(asked_share());
    if (!first.has_failed()) return planned(std::move(first), Shortfall::none);
    return mounting_.is_listed() ? see_all_in_sight(std::move(first)) : settle(std::move(first));
  }

  /// Returns a proof about shares for a plan whose search has made none. It is strongest where this share
  /// stays dark. It ends early if it shows that the guards could be no cheaper.
  ShareProof prove_share(double dark_share, const std::vector<PlacedGuard>& guards, bool is_met) const {
    const int cameras = count_of(guards);
    const effort::Work allowed =
        effort::work_to_price(cameras, area_bound_.cameras_for_all(), true, posed_.lenses().size());
    if (allowed == 0 || !run_.options.improve || run_.stop.requested() || !mounting_.has_tiles()) return {};
    const int times = posed_.targets().least_times;
    Pricing pricing(posed_.targets(), mounting_.allowed(),
                    std::max({cameras / times, area_bound_.cameras_for_all() / times, 1}), false,
                    run_.workers);
    for (effort::Work spent = 0; spent < allowed && !pricing.is_at_its_end() && !run_.stop.requested();) {
      Budget budget(std::min(effort::camera_turn(spent), allowed / 16), run_.stop);
      pricing.advance(
          budget,
          is_met ? dark_share : dark_share_to_prove(pricing.share_proof(), posed_.most_cost(), dark_share));
      spent += budget.used();
      const Cost bound = posed_.lenses().rounded_up(pricing.share_proof().cost_for(1 - dark_share));
      run_.report(Stage::improve, cameras, bound, 0);
      if ((is_met && bound >= cost_of(guards)) ||
          effort::prices_are_hopeless(spent, allowed, bound, area_bound_.cost_for(1 - dark_share)))
        break;
    }
    return pricing.share_proof();
  }

 private:
  /// The bound for a share comes from the areas that the sites see, so those must be measured. With `times`,
  /// they give the search a first bound.
  bool needs_views() const {
    const Requirements& asked = posed_.asked();
    return mounting_.is_fixed() && (is_share_asked(asked) || posed_.targets().most_times > 1);
  }

  /// Returns nothing if all is asked for.
  std::optional<double> asked_share() const {
    const std::optional<double>& coverage = posed_.asked().coverage;
    return coverage.value_or(1) < 1 ? coverage : std::nullopt;
  }
  /// Returns nothing unless a share was asked for, and these targets are more than that.
  std::optional<double> asked_share_within(const TargetTiles& targets) const {
    return asked_share().value_or(1) < targets.share_in_tiles - 1e-8 ? asked_share() : std::nullopt;
  }

  Attempt attempt(const Mounting& mounting, const TargetTiles& targets) const {
    return {posed_, mounting, targets, area_bound_, run_};
  }

  static PlannedCameras planned(Outcome outcome, Shortfall if_met, std::optional<double> reachable = {}) {
    const Shortfall shortfall = outcome.ending == Ending::met    ? if_met
                                : outcome.ending == Ending::full ? Shortfall::max_cameras
                                                                 : Shortfall::stopped;
    return {std::move(outcome.guards), outcome.bound, shortfall, reachable, outcome.share_proof};
  }

  /// Returns the later outcome, unless it is unfinished and sees less.
  static Outcome better_of(Outcome earlier, Outcome later) {
    return later.is_finished() || later.sees_more_than(earlier) ? std::move(later) : std::move(earlier);
  }

  /// This follows a failed attempt on vertices or sites.
  PlannedCameras see_all_in_sight(Outcome first) const {
    const WithinSight sight = within_sight(posed_.targets(), mounting_.sites(), run_.overtime);
    if (!sight.targets) return planned(std::move(first), Shortfall::stopped);
    const std::optional<double> share = asked_share_within(*sight.targets);
    Outcome second = attempt(mounting_, *sight.targets).run(share);
    return planned(better_of(std::move(first), std::move(second)),
                   share || sight.is_whole ? Shortfall::none : Shortfall::out_of_sight,
                   sight.targets->share_in_tiles);
  }

  /// This follows a failed attempt on walls or on the floor.
  PlannedCameras settle(Outcome best) const {
    const Mounting sample(posed_, Placement::vertex, sample_with(best), run_.overtime);
    const WithinSight sight = within_sight(posed_.targets(), sample.sites(), run_.overtime);
    if (!sight.targets) return planned(std::move(best), Shortfall::stopped);
    const TargetTiles& targets = *sight.targets;
    std::optional<double> share = asked_share_within(targets);
    const bool has_measure = targets.dimension > 0 && targets.share_in_tiles > 0;
    const Shortfall shortfall = share || sight.is_whole ? Shortfall::none
                                : has_measure           ? Shortfall::settled
                                                        : Shortfall::out_of_sight;
    if (shortfall == Shortfall::settled)
      share = targets.share_in_tiles * effort::settled_share(posed_.most_cost() < unlimited_cost);

    // Cameras that stand freely do better, but only the sample is sure to see all of these targets.
    if (share || targets.dimension == 0)
      best = better_of(std::move(best), attempt(mounting_, targets).run(share));
    if (best.has_failed()) {
      best = better_of(std::move(best), attempt(sample, targets).run(share));
      // Those bounds hold only for cameras on the sample.
      best.bound = 0;
      best.share_proof.reset();
      if (best.ending == Ending::met && !share && sight.is_whole)
        best = better_of(best, attempt(mounting_, targets).run(share, best.guards));
    }
    // Fewer cameras might see as much by covering targets that the sample missed, so the bound does not hold.
    if (!sight.is_whole) best.bound = 0;
    return planned(std::move(best), shortfall, targets.share_in_tiles);
  }

  /// Returns a sample of the allowed positions. Those that the first attempt found are added, since they may
  /// look through slits.
  std::vector<PlacedGuard> sample_with(const Outcome& first) const {
    std::vector<PlacedGuard> sites = SiteSample::of(mounting_.allowed(), posed_.targets(), run_.overtime);
    if (first.ending == Ending::out_of_sight) append(sites, first.guards);
    append(sites, seers_of_points());
    for (PlacedGuard& site : sites) site = posed_.lenses().envelope().at(site.place);
    keep_each_site_once(sites);
    return sites;
  }

  /// Returns guards that see the target points. A sample could miss the few places that see a point, so each
  /// gets a search of its own.
  std::vector<PlacedGuard> seers_of_points() const {
    std::vector<Witness> witnesses;
    for (const Tile& tile : posed_.targets().tiling.tiles()) {
      if (tile.dimension > 0) continue;
      witnesses.push_back({*tile.sides[0].line.from, 3 * tile.triangle, false});
      witnesses.back().is_target_point = true;
      witnesses.back().times = tile.need.times;
      witnesses.back().grade = tile.need.grade;
    }
    if (witnesses.empty()) return {};
    const std::unique_ptr<Candidates> candidates = mounting_.candidates_with({});
    Targets demand(posed_.targets(), {});
    Inspector(posed_.mesh(), *candidates, demand, run_.overtime).rows_of(witnesses, true);
    std::vector<PlacedGuard> seers(candidates->size());
    for (int column = 0; column < count_of(seers); ++column) seers[column] = candidates->guard(column);
    return seers;
  }

  const CameraProblem& posed_;
  Run& run_;
  Mounting mounting_;
  AreaBound area_bound_;
};

}  // namespace wvguard::detail
