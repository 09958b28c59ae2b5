// Cover the witnesses, see what stays dark, make witnesses of that, and go round again.
#pragma once

#include <wvguard/coverage/lighting.hpp>
#include <wvguard/guarding/run.hpp>
#include <wvguard/guarding/task.hpp>
#include <wvguard/set_cover/growing_cover.hpp>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace wvguard::detail {

class WitnessLoop {
 public:
  static constexpr int unlimited_rounds = std::numeric_limits<int>::max();

  WitnessLoop(const Mesh& mesh, const Task& task, const Candidates& candidates, Run& run)
      : mesh_(mesh), task_(task), candidates_(candidates), run_(run), lighting_(mesh, run.workers), cover_(candidates.size()) {}

  /// Starts with a witness in each convex corner.
  void seed_corners() {
    std::vector<Witness> corners;
    for (int v = 0; v < mesh_.vertex_count(); ++v) {
      if (!mesh_.is_steiner(v) && needs_guarding(mesh_, task_, mesh_.wall_from(v)) && mesh_.turn_at(v) > 0) {
        corners.push_back({mesh_.spot(v), mesh_.wall_from(v)});
      }
    }
    seed(corners);
  }

  /// Adds these witnesses, or an even sample if their rows are so long that all would cost too much.
  void seed(const std::vector<Witness>& witnesses) {
    const int count = count_of(witnesses);
    const std::size_t allowance = 20000 + 24 * static_cast<std::size_t>(candidates_.size());
    std::vector<std::vector<int>> rows(count);
    std::size_t entries = 0;
    int stride = 1;
    while (stride < count) stride *= 2;
    // Each batch falls halfway between the witnesses so far.
    for (int first = 0; first < count && entries < allowance; first = stride / 2) {
      run_.workers.for_chunks((count - first + stride - 1) / stride, 256, [&](int begin, int end) {
        Expansion expansion(mesh_);
        std::vector<int> row;
        for (int i = first + begin * stride; i < first + end * stride; i += stride) {
          candidates_.find_seers(witnesses[i], expansion, row);
          rows[i] = row;
        }
      });
      for (int i = first; i < count; i += stride) entries += rows[i].size();
      if (first > 0) stride /= 2;
      if (stride == 1) break;
    }
    for (int i = 0; i < count; ++i) {
      if (rows[i].empty()) continue;
      cover_.add_row(rows[i]);
      witnesses_.push_back(witnesses[i]);
    }
  }

  /// Returns guards that see the walls, or the interior too. Once the run is stopped or the rounds are used
  /// up, it only adds guards, and so ends quickly.
  std::vector<int> run(Stage stage, bool interior, CoverGoal& goal, int rounds = unlimited_rounds) {
    if (!patching_) cover_.reopen_beyond(goal.slack);
    for (;; --rounds) {
      if (patching_) {
        cover_.patch();
      } else {
        cover_.solve(goal, run_.stop);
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

  /// What these guards, ascending, leave dark.
  const std::vector<DarkPiece>& light(const std::vector<int>& guards) {
    lighting_.assign(guards, [&](int column) { return candidates_.place(column); });
    return lighting_.dark();
  }

  /// Whether the guards that were lit last see all that the task asks for.
  bool is_done() const { return witnesses_in(lighting_.dark(), task_.interior).empty(); }

  const Lighting& lighting() const { return lighting_; }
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
  int bound_ = 0;
  bool patching_ = false;
};

}  // namespace wvguard::detail
