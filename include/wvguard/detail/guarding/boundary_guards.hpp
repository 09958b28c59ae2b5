// Guards anywhere on the boundary. Each round takes the best places for the witnesses so far. Covering
// just those witnesses bounds the continuous problem; covering everything from those places is an answer.
#pragma once

#include <wvguard/detail/guarding/pipeline.hpp>
#include <wvguard/detail/guarding/wall_candidates.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

class BoundaryGuardSearch {
 public:
  BoundaryGuardSearch(const Domain& domain, const Task& task, const std::optional<BaseSegment>& base,
                      Run& run)
      : domain_(domain), mesh_(domain.mesh()), task_(task), base_(base), run_(run) {}

  /// Starts from the vertex answer and its witnesses, so that it never does worse.
  Outcome run(std::vector<PlacedGuard> guards, const std::vector<Witness>& witnesses) {
    best_.guards = std::move(guards);
    best_.bound = 1;
    best_.proof =
        real_witnesses(mesh_, {witnesses.data(), witnesses.data() + 1}, !task_.interior, run_.workers);
    adopt(witnesses);
    const std::vector<WallPoint> special = window_ends(mesh_);
    for (int round = 0; !run_.stop.requested(); ++round) {
      std::vector<WallPoint> points = best_wall_points(mesh_, witnesses_, run_.workers);
      if (run_.stop.requested()) break;
      raise_bound(candidates_at(points));
      if (is_good_enough(round)) break;
      // The optimum may stand at irrational points, which no number of rounds would reach.
      if (round == most_rounds) run_.stop.request();
      if (run_.stop.requested()) break;
      append(points, special);
      const WallCandidates candidates = candidates_at(std::move(points));
      Pipeline pipeline(domain_, task_, base_, candidates, run_);
      pipeline.loop().seed(witnesses_);
      const std::size_t seeded = pipeline.loop().witnesses().size();
      Outcome found = pipeline.run();
      if (found.guards.size() < best_.guards.size()) best_.guards = std::move(found.guards);
      if (count_of(best_.guards) == best_.bound) break;
      const std::vector<Witness>& all = pipeline.loop().witnesses();
      adopt({all.data() + seeded, all.data() + all.size()});
    }
    return std::move(best_);
  }

 private:
  static constexpr int default_rounds = 8;
  static constexpr int most_rounds = 64;

  WallCandidates candidates_at(std::vector<WallPoint> points) const {
    return {mesh_, task_, base_ ? base_->edge : none, std::move(points)};
  }

  void adopt(Span<Witness> witnesses) {
    if (run_.stop.requested()) return;
    append(witnesses_, real_witnesses(mesh_, witnesses, !task_.interior, run_.workers));
  }

  void raise_bound(const WallCandidates& candidates) {
    GrowingCover cover(candidates.size());
    Expansion expansion(mesh_);
    std::vector<int> row;
    for (const Witness& witness : witnesses_) {
      candidates.find_seers_in_closure(witness, expansion, row);
      cover.add_row(row);
    }
    CoverGoal goal = improve_goal(mesh_, run_.options);
    cover.solve(goal, run_.stop, run_.workers);
    if (cover.bound() <= best_.bound) return;
    best_.bound = cover.bound();
    best_.proof.clear();
    for (const int r : cover.proof_rows()) best_.proof.push_back(witnesses_[r]);
  }

  bool is_good_enough(int round) const {
    if (count_of(best_.guards) == best_.bound) return true;
    return !run_.options.exact &&
           keeps_promise(count_of(best_.guards), best_.bound, task_, base_, run_.options) &&
           round >= (run_.options.improve ? default_rounds : 1);
  }

  const Domain& domain_;
  const Mesh& mesh_;
  Task task_;
  const std::optional<BaseSegment>& base_;
  Run& run_;
  std::vector<Witness> witnesses_;
  Outcome best_;
};

}  // namespace wvguard::detail
