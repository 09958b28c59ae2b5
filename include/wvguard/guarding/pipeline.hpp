// The stages of a run: guard the boundary, add the triangles' vertices, improve, verify.
#pragma once

#include <wvguard/guarding/upper_triangles.hpp>
#include <wvguard/guarding/witness_loop.hpp>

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

/// The fixed work of the improve stage: matrix entries visited by the exact search, and rounds.
inline constexpr std::int64_t improve_work = 1'000'000'000;
inline constexpr int improve_rounds = 300;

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
    if (task_.interior && !base_) {
      guard_directly();
    } else {
      guard_boundary();
      if (task_.interior) add_triangles();
    }
    if (run_.options.improve) improve();
    verify();
    return outcome();
  }

 private:
  CoverGoal ptas_goal() const {
    const Options& options = run_.options;
    if (options.swap_size) return {0, *options.swap_size, false};
    // The triangles can double the count, and with it the slack.
    return {task_.interior ? options.epsilon / 2 : options.epsilon, 3, true, unlimited_work,
            options.solver.get()};
  }

  void guard_boundary() {
    CoverGoal goal = ptas_goal();
    guards_ = on_boundary_ = loop_.run(Stage::boundary, false, goal);
  }

  void add_triangles() {
    in_triangles_ = TriangleStep(domain_, *base_).run(loop_.exact_lighting()).vertices;
    append(guards_, in_triangles_);
    sort_unique(guards_);
  }

  // Without a base there is no ratio to prove, so local search alone makes the first cover.
  void guard_directly() {
    const auto swap_size = run_.options.swap_size;
    CoverGoal goal{0, swap_size.value_or(0), !swap_size, 0};
    guards_ = on_boundary_ = loop_.run(Stage::boundary, true, goal);
  }

  void improve() {
    if (count_of(guards_) == loop_.bound() || run_.stop.requested()) return;
    const Options& options = run_.options;
    CoverGoal goal{0, 0, true, options.exact ? unlimited_work : improve_work, options.solver.get()};
    std::vector<int> guards = loop_.run(Stage::improve, task_.interior, goal,
                                        options.exact ? WitnessLoop::unlimited_rounds : improve_rounds);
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
