// The stages of a run: guard the boundary, add the triangles' vertices, improve, verify.
#pragma once

#include <wvguard/detail/guarding/upper_triangles.hpp>
#include <wvguard/detail/guarding/witness_loop.hpp>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace wvguard::detail {

struct PlacedGuard {
  Place place;
  Stage stage;
};

struct Outcome {
  std::vector<PlacedGuard> guards;
  int bound = 0;
  std::vector<Witness> proof;
};

/// The fixed work that a stage may spend on searching, unless a promise or `exact` demands more.
inline std::int64_t usual_work(const Mesh& mesh) {
  return 2'000'000'000 + std::int64_t{20'000} * mesh.vertex_count();
}

inline CoverGoal improve_goal(const Mesh& mesh, const Options& options) {
  return {0, CoverGoal::exact_search, options.exact ? unlimited_work : usual_work(mesh), 0,
          options.solver.get()};
}

/// Whether a count is within the ratio that is promised for this task, if any is.
inline bool keeps_promise(int guards, int bound, const Task& task, const std::optional<BaseSegment>& base,
                          const Options& options) {
  if (options.swap_size || (task.interior && !base)) return true;
  double slack = options.epsilon;
  if (task.interior) slack = base->edge != none ? 1 + slack : 2 + 1.5 * slack;
  return guards <= size_allowed(bound, slack);
}

class Pipeline {
 public:
  Pipeline(const Domain& domain, const Task& task, const std::optional<BaseSegment>& base,
           const Candidates& candidates, Run& run)
      : domain_(domain),
        task_(task),
        base_(base),
        candidates_(candidates),
        run_(run),
        loop_(domain.mesh(), task, candidates, run) {}

  WitnessLoop& loop() { return loop_; }

  Outcome run() {
    // On a hard instance the PTAS may not reach its own ratio soon, yet the total is nearly always within
    // the promise. Only if it is not does the PTAS get all the work it needs.
    for (const std::int64_t work : {usual_work(domain_.mesh()), unlimited_work}) {
      guard_boundary(work);
      if (task_.interior && base_) add_triangles();
      if (keeps_promise(count_of(guards_), loop_.bound(), task_, base_, run_.options) ||
          run_.stop.requested())
        break;
    }
    if (run_.options.improve) improve();
    verify();
    return outcome();
  }

 private:
  static constexpr int improve_rounds = 300;

  // Without a base there are no triangles to come and no ratio to prove: local search covers everything.
  void guard_boundary(std::int64_t work) {
    const Options& options = run_.options;
    const bool everything = task_.interior && !base_;
    // The triangles can double the count, and with it the slack.
    CoverGoal goal{options.epsilon / (task_.interior ? 2 : 1), CoverGoal::exact_search, work, 3,
                   options.solver.get()};
    if (everything) goal = {0, CoverGoal::local_search, work};
    if (options.swap_size) goal = {0, CoverGoal::swaps, work, *options.swap_size};
    guards_ = on_boundary_ = loop_.run(Stage::boundary, everything, goal);
  }

  void add_triangles() {
    in_triangles_ = TriangleStep(domain_, *base_).run(loop_.exact_lighting()).vertices;
    append(guards_, in_triangles_);
    sort_unique(guards_);
  }

  void improve() {
    const bool exact = run_.options.exact;
    // The exact search may never end. Local search goes first, so that a stopped run has a good answer.
    if (exact) improve_by({0, CoverGoal::local_search, unlimited_work}, WitnessLoop::unlimited_rounds);
    improve_by(improve_goal(domain_.mesh(), run_.options),
               exact ? WitnessLoop::unlimited_rounds : improve_rounds);
  }

  void improve_by(CoverGoal goal, int rounds) {
    if (count_of(guards_) == loop_.bound() || run_.stop.requested()) return;
    std::vector<int> guards = loop_.run(Stage::improve, task_.interior, goal, rounds);
    if (guards.size() < guards_.size()) guards_ = std::move(guards);
  }

  void verify() {
    if (!loop_.verify(guards_)) throw std::logic_error("wvguard: the guards failed verification");
  }

  Outcome outcome() const {
    Outcome result{{}, loop_.bound(), loop_.proof()};
    result.guards.reserve(guards_.size());
    for (const int guard : guards_) {
      const auto is_in = [&](const std::vector<int>& set) {
        return std::binary_search(set.begin(), set.end(), guard);
      };
      const Stage later = is_in(in_triangles_) ? Stage::triangles : Stage::improve;
      result.guards.push_back({candidates_.place(guard), is_in(on_boundary_) ? Stage::boundary : later});
    }
    return result;
  }

  const Domain& domain_;
  Task task_;
  const std::optional<BaseSegment>& base_;
  const Candidates& candidates_;
  Run& run_;
  WitnessLoop loop_;
  std::vector<int> guards_, on_boundary_, in_triangles_;
};

}  // namespace wvguard::detail
