// Cover the witnesses, see what stays dark, make witnesses of that, and go round again.
#pragma once

#include <wvguard/detail/coverage/lighting.hpp>
#include <wvguard/detail/guarding/run.hpp>
#include <wvguard/detail/guarding/sampled_rows.hpp>
#include <wvguard/detail/set_cover/growing_cover.hpp>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>
#include <vector>

namespace wvguard::detail {

class WitnessLoop {
 public:
  static constexpr int unlimited_rounds = std::numeric_limits<int>::max();

  WitnessLoop(const Mesh& mesh, const Task& task, const Candidates& candidates, Run& run)
      : mesh_(mesh),
        task_(task),
        candidates_(candidates),
        run_(run),
        lighting_(mesh, run.workers),
        cover_(candidates.size()) {}

  /// Starts with a witness in each convex corner.
  void seed_corners() {
    seed(run_.workers.collect<Witness>(mesh_.vertex_count(), 16384, [&](int begin, int end, auto& corners) {
      for (int v = begin; v < end; ++v) {
        if (!mesh_.is_steiner(v) && needs_guarding(mesh_, task_, mesh_.wall_from(v)) &&
            mesh_.turn_at(v) > 0) {
          corners.push_back({mesh_.spot(v), mesh_.wall_from(v)});
        }
      }
    }));
  }

  /// Adds these witnesses, or an even sample if their rows are so long that all would cost too much.
  void seed(const std::vector<Witness>& witnesses) {
    const SampledRows rows(witnesses, candidates_, mesh_, run_.workers);
    note_far_seers(rows);
    if (witnesses_.empty()) cover_.reserve(rows.entry_count() + rows.entry_count() / 4);
    if (witnesses_.empty()) witnesses_.reserve(witnesses.size() + witnesses.size() / 4);
    rows.for_each([&](int i, Span<int> row) {
      cover_.add_row(row);
      witnesses_.push_back(witnesses[i]);
    });
  }

  /// Returns guards that see the walls, or the interior too. Once the run is stopped or the rounds are used
  /// up, it only adds guards, and so ends quickly.
  std::vector<int> run(Stage stage, bool interior, CoverGoal& goal, int rounds = unlimited_rounds) {
    if (!patching_) cover_.reopen_beyond(goal.slack);
    for (;; --rounds) {
      if (patching_) {
        cover_.patch();
      } else {
        cover_.solve(goal, run_.stop, run_.workers);
        record_bound();
      }
      std::vector<int> guards = cover_.cover();
      if (run_.options.on_progress) {
        run_.options.on_progress({stage, guards.size(), static_cast<std::size_t>(bound_), witnesses_.size()});
      }
      const std::vector<Witness> unseen = witnesses_in(light(guards), interior);
      if (unseen.empty()) return guards;
      patching_ = patching_ || rounds <= 0 || run_.stop.requested();
      seed(unseen);
    }
  }

  /// Exactly what the guards of the last run() leave dark.
  const Lighting& exact_lighting() {
    widen_views(true);
    lighting_.make_exact();
    return lighting_;
  }

  /// Whether these guards, ascending, see all that the task asks for.
  bool verify(const std::vector<int>& guards) {
    if (guards != lit_) light(guards);
    widen_views(task_.interior);
    if (witnesses_in(lighting_.dark(), task_.interior).empty()) return true;
    lighting_.make_exact();
    return witnesses_in(lighting_.dark(), task_.interior).empty();
  }

  const std::vector<Witness>& witnesses() const { return witnesses_; }
  int bound() const { return bound_; }

  /// Witnesses that need bound() guards among themselves. Kept only if the options ask for witnesses.
  std::vector<Witness> proof() const {
    std::vector<Witness> chosen;
    chosen.reserve(proof_rows_.size());
    for (const int r : proof_rows_) chosen.push_back(witnesses_[r]);
    return chosen;
  }

 private:
  const std::vector<DarkPiece>& light(const std::vector<int>& guards) {
    lit_ = guards;
    lighting_.assign(lit_, [&](int column) { return candidates_.place(column); },
                     {far_seers_.begin(), far_seers_.end()});
    far_seers_.clear();
    return lighting_.dark();
  }

  // A guard in the row of a point that looked dark had its view cut off. One such guard will do.
  void note_far_seers(const SampledRows& rows) {
    if (lit_.empty()) return;
    rows.for_each([&](int /*witness*/, Span<int> row) {
      int seer = none;
      for (const int c : row) {
        if (!std::binary_search(lit_.begin(), lit_.end(), c)) continue;
        if (far_seers_.count(c) != 0) return;
        seer = c;
      }
      if (seer != none) far_seers_.insert(seer);
    });
  }

  void widen_views(bool interior) {
    for (;;) {
      note_far_seers(SampledRows(witnesses_in(lighting_.dark(), interior), candidates_, mesh_, run_.workers));
      if (far_seers_.empty()) return;
      light(lit_);
    }
  }

  void record_bound() {
    if (cover_.bound() <= bound_) return;
    bound_ = cover_.bound();
    if (run_.options.keep_witnesses) proof_rows_ = cover_.proof_rows();
  }

  std::vector<Witness> witnesses_in(const std::vector<DarkPiece>& dark, bool interior) const {
    return run_.workers.collect<Witness>(count_of(dark), 1024, [&](int begin, int end, auto& out) {
      for (int p = begin; p < end; ++p) {
        const Piece piece = dark[p].sides;
        const std::size_t before = out.size();
        for (int i = 0; i < piece.size(); ++i) {
          if (lies_on_wall(mesh_, piece[i]) && needs_guarding(mesh_, task_, piece[i].half_edge)) {
            out.push_back(witness_on_wall(mesh_, piece, i));
          }
        }
        if (interior && out.size() == before) out.push_back(witness_inside(mesh_, dark[p].triangle, piece));
      }
    });
  }

  const Mesh& mesh_;
  Task task_;
  const Candidates& candidates_;
  Run& run_;
  Lighting lighting_;
  GrowingCover cover_;
  std::vector<Witness> witnesses_;  // one for each row
  std::vector<int> proof_rows_;
  std::vector<int> lit_;     // the guards of the lighting
  std::set<int> far_seers_;  // those of them whose views are to be widened
  int bound_ = 0;
  bool patching_ = false;
};

}  // namespace wvguard::detail
