// The plain demand: the whole floor, or just its walls, must be seen once by guards that see all round and
// have no range.
//
// Targets can check this too. But this class works on whole triangles, and cuts views off where that does no
// harm, which is several times as fast on large inputs; see docs/architecture.md.
#pragma once

#include <wvguard/detail/coverage/lighting.hpp>
#include <wvguard/detail/loop/demand.hpp>

#include <limits>
#include <memory>
#include <vector>

namespace wvguard::detail {

struct Task {
  /// If this is false, only the walls must be seen.
  bool interior = true;
  /// For a terrain, the vertices from this number on are corners of the sky. They hold no guard, and edges
  /// that end at them need not be seen.
  int first_sky_vertex = std::numeric_limits<int>::max();
  /// Whether guards on walls keep off the inside of a base edge, as in the paper. That is so for
  /// guard_wv_polygon(), or if the caller names a base. Other callers expect a bound for all the walls.
  bool keeps_off_base = true;
};

inline bool needs_guarding(const Mesh& mesh, const Task& task, int wall) {
  return mesh.edge_of(wall) < task.first_sky_vertex - 1;
}

class WholeFloor final : public Demand {
 public:
  /// Guards that can move by ever smaller steps need witnesses well inside the dark too.
  WholeFloor(const Mesh& mesh, const Task& task, const Workers& workers, bool guards_slide = false)
      : mesh_(mesh),
        task_(task),
        workers_(workers),
        guards_slide_(guards_slide),
        views_(std::make_shared<Views>(mesh, workers)) {}

  /// Returns the demand for the walls alone. It shares the guards' views with this one, so that neither has
  /// to compute what the other has.
  WholeFloor walls_alone() const {
    WholeFloor walls = *this;
    walls.task_.interior = false;
    return walls;
  }

  std::unique_ptr<Demand> clone() const override {
    return std::make_unique<WholeFloor>(mesh_, task_, Workers(), guards_slide_);
  }

  /// Returns one witness in each convex corner.
  std::vector<Witness> first_witnesses() override {
    return workers_.collect<Witness>(mesh_.vertex_count(), 16384, [&](int begin, int end, auto& corners) {
      for (int v = begin; v < end; ++v) {
        if (!mesh_.is_steiner(v) && needs_guarding(mesh_, task_, mesh_.wall_from(v)) && mesh_.turn_at(v) > 0)
          corners.push_back({mesh_.spot(v), mesh_.wall_from(v)});
      }
    });
  }

  /// It takes near-linear time, and so runs to its end even after a stop.
  Darkness inspect(const std::vector<int>& columns, const Candidates& candidates, Stop& /*stop*/) override {
    auto& [lighting, lit, widened] = *views_;
    sort_unique(widened);
    if (columns != lit || !widened.empty() || columns.empty())
      lighting.assign(
          lit = columns, [&](int column) { return candidates.guard(column).place; },
          std::exchange(widened, {}));
    std::vector<Witness> witnesses = witnesses_in(lighting.dark());
    const bool is_met = witnesses.empty();
    return {is_met, std::move(witnesses), is_met ? 0.0 : 1.0};
  }

  bool may_overstate() const override { return views_->lighting.has_cut_off_views(); }
  void look_closer(int column) override { views_->widened.push_back(column); }
  std::int64_t take_work() override { return views_->lighting.take_work(); }

  /// Returns exactly what the last guards leave dark.
  const Lighting& exact_lighting() {
    views_->lighting.make_exact();
    return views_->lighting;
  }
  bool is_met() {
    return witnesses_in(views_->lighting.dark()).empty() || witnesses_in(exact_lighting().dark()).empty();
  }

 private:
  struct Views {
    Views(const Mesh& mesh, const Workers& workers) : lighting(mesh, workers) {}
    Lighting lighting;
    std::vector<int> lit, widened;  // The last guards, and those whose views the next inspection widens.
  };

  std::vector<Witness> witnesses_in(const std::vector<DarkPiece>& dark) const {
    return workers_.collect<Witness>(count_of(dark), 1024, [&](int begin, int end, auto& out) {
      for (int p = begin; p < end; ++p) {
        const Piece piece = dark[p].sides;
        const std::size_t before = out.size();
        for (int i = 0; i < piece.size(); ++i) {
          if (!lies_on_wall(mesh_, piece[i]) || !needs_guarding(mesh_, task_, piece[i].half_edge)) continue;
          out.push_back(witness_on_wall(mesh_, piece, i));
          const bool is_at_end = piece[i].corner != none || piece[(i + 1) % piece.size()].corner != none;
          if (guards_slide_ && is_at_end) out.push_back(witness_amid_wall(mesh_, piece, i));
        }
        if (task_.interior && out.size() == before)
          out.push_back(witness_inside(mesh_, dark[p].triangle, piece));
      }
    });
  }

  const Mesh& mesh_;
  Task task_;
  Workers workers_;
  bool guards_slide_;
  std::shared_ptr<Views> views_;
};

}  // namespace wvguard::detail
