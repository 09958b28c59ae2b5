// Finds the start for a plan with several lenses: the best plan with just one.
//
// A search among many lenses spreads its work thinly, and can end up worse than the best of them alone. So a
// few likely lenses get a short trial each, and the winner gets a long search. Mixing then only has to
// improve on that.
#pragma once

#include <wvguard/detail/cameras/attempt.hpp>

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Returns the mean length of the straight lines that cross the floor from wall to wall, by Cauchy's formula.
inline double mean_chord_of(const Mesh& mesh) {
  double area = 0;
  double perimeter = 0;
  for (int h = 0; h < mesh.half_edge_count(); ++h) {
    if (!mesh.is_wall(h)) continue;
    area += rough(*mesh.line(h).from).cross(rough(mesh.line(h))) / 2;
    perimeter += rough(mesh.line(h)).length();
  }
  return std::max(half_turn * area / perimeter, 1.0);
}

class Scouts {
 public:
  Scouts(const CameraProblem& posed, Placement placement, Run& run)
      : posed_(posed), placement_(placement), run_(run) {}

  /// Returns the best outcome of this step with one lens. It has no guards if every lens that was tried
  /// failed.
  Outcome operator()(const AttemptStep& step) const {
    Outcome best;
    const Lens* winner = nullptr;
    const auto keep_if_better = [&](const Lens& lens, const Outcome& found) {
      if (found.has_failed() || (winner != nullptr && !is_better(found, best))) return;
      best = found;
      winner = &lens;
    };
    std::vector<std::pair<const Lens*, Outcome>> trials;
    const std::vector<const Lens*> lenses = likely_lenses();
    for (const Lens* lens : lenses) {
      const bool is_late =
          run_.stop.requested() || run_.stop.elapsed() > effort::part_of_time_for_trials * run_.stop.limit();
      run_.has_given_up = run_.has_given_up || (is_late && lens != lenses.front());
      if (is_late && lens != lenses.front()) break;
      const double least_cost = posed_.cameras_by_size({lens, lens + 1}) * static_cast<double>(lens->cost());
      const bool is_hopeless = best.ending == Ending::met && !is_share_asked(posed_.asked()) &&
                               posed_.asked().existing.empty() &&
                               least_cost > static_cast<double>(cost_of(best.guards));
      if (is_hopeless) continue;
      trials.emplace_back(lens, try_alone(*lens, step, effort::part_of_work_for_a_trial));
      keep_if_better(*lens, trials.back().second);
    }
    const Lens* const first_winner = winner;
    const auto search_longer = [&](const Lens& lens) {
      if (best.is_finished() && run_.options.improve && !run_.stop.requested())
        keep_if_better(lens, try_alone(lens, step, 1));
    };
    if (first_winner != nullptr) search_longer(*first_winner);
    for (const auto& [lens, trial] : trials) {
      if (lens != first_winner && is_near_miss(trial, *lens, best)) search_longer(*lens);
    }
    return best;
  }

 private:
  static bool is_better(const Outcome& a, const Outcome& b) {
    const auto rank_of = [](const Outcome& outcome) {
      return std::tuple(!outcome.is_finished(), outcome.ending != Ending::met, -outcome.seen_share,
                        cost_of(outcome.guards));
    };
    return rank_of(a) < rank_of(b);
  }

  /// In a small plan, one camera is so much of the cost that a short trial may pick the wrong lens.
  static bool is_near_miss(const Outcome& trial, const Lens& lens, const Outcome& best) {
    return trial.ending == Ending::met &&
           count_of(trial.guards) <= effort::most_cameras_of_a_thorough_scout && trial.guards.size() > 1 &&
           cost_of(trial.guards) - lens.cost() < cost_of(best.guards);
  }

  /// What a lens is worth depends on how much of its range and field the walls let it use. This returns the
  /// thriftiest for a few guesses at that, for rooms first and then for halls.
  std::vector<const Lens*> likely_lenses() const {
    const int last_grade = count_of(posed_.densities()) - 1;
    std::vector<const Lens*> able;
    for (const Lens& lens : posed_.lenses().all()) {
      if (!lens.range(last_grade).is_blind() &&
          posed_.cameras_by_size({&lens, &lens + 1}) <= max_planned_cameras)
        able.push_back(&lens);
    }
    const double room = 2 * mean_chord_of(posed_.mesh());
    const double hall = diagonal_of(posed_.mesh());
    std::vector<const Lens*> likely;
    for (const auto& guess :
         {std::pair(room, 90.0), {hall, 360.0}, {room, 180.0}, {room, 360.0}, {hall, 90.0}, {room, 45.0}}) {
      const auto merit_of = [&](const Lens* lens) {
        return thrift_of(std::min(lens->range().reach(), guess.first),
                         std::min(lens->field(), guess.second * radians_a_degree), lens->cost());
      };
      if (able.empty() || count_of(likely) == effort::most_scouts) break;
      const auto best = std::max_element(
          able.begin(), able.end(), [&](const Lens* a, const Lens* b) { return merit_of(a) < merit_of(b); });
      likely.push_back(*best);
      able.erase(best);
    }
    return likely;
  }

  /// The problem is posed afresh, just as it would be for a catalogue of this one model. So the search takes
  /// the same course as it would there.
  Outcome try_alone(const Lens& lens, const AttemptStep& step, double part_of_work) const {
    const Cost most = posed_.most_cost();
    const Tariff tariff{{lens.model()}, {1}, most == unlimited_cost ? most : most / lens.cost()};
    const CameraProblem alone(posed_.given_domain(), posed_.asked(), posed_.is_terrain(), run_.overtime,
                              tariff);
    const Mounting mounting(alone, placement_, alone.sites(), run_.overtime);
    const AreaBound area_bound(alone, {}, run_.stop);
    // A scout owes the caller no proof, so it cannot give one up. But one that ran into the end of
    // its half of the time limit has left work undone.
    const bool had_given_up = run_.has_given_up;
    run_.is_scouting = true;
    Outcome found = step(Attempt(alone, mounting, alone.targets(), area_bound, run_, {}, part_of_work));
    run_.is_scouting = false;
    run_.has_given_up = had_given_up || run_.stop.is_past_half_time();
    for (PlacedGuard& guard : found.guards) guard = {guard.place, guard.sector, none, &lens};
    return {std::move(found.guards), found.ending, found.seen_share};
  }

  const CameraProblem& posed_;
  Placement placement_;
  Run& run_;
};

}  // namespace wvguard::detail
