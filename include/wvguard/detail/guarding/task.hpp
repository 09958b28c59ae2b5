// What is to be guarded, and from where.
#pragma once

#include <wvguard/detail/coverage/witness.hpp>

#include <algorithm>
#include <limits>
#include <vector>

namespace wvguard::detail {

struct Task {
  /// False asks only for the walls.
  bool interior = true;
  /// Vertices from this number on hold no guard, and edges that end at them need none: a terrain's sky.
  int first_sky_vertex = std::numeric_limits<int>::max();
};

inline bool needs_guarding(const Mesh& mesh, const Task& task, int wall) {
  return mesh.edge_of(wall) < task.first_sky_vertex - 1;
}

/// The places where a guard may stand: the columns of the set-cover problem.
/// The first are always the mesh vertices, in their own order, though not all of those are allowed.
class Candidates {
 public:
  virtual ~Candidates() = default;
  virtual int size() const = 0;
  virtual Place place(int column) const = 0;
  /// Replaces `row` by the allowed candidates that see the witness, ascending.
  virtual void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const = 0;
};

class VertexCandidates final : public Candidates {
 public:
  VertexCandidates(const Mesh& mesh, const Task& task) : mesh_(mesh), task_(task) {}

  int size() const override { return mesh_.vertex_count(); }
  Place place(int column) const override { return place_at_vertex(mesh_, column); }

  void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const override {
    VertexRecorder seen;
    seen.vertices.swap(row);
    seen.vertices.clear();
    look_from(witness, expansion, seen);
    row.swap(seen.vertices);
    remove_where(row,
                 [&](int v) { return mesh_.is_steiner(v) || mesh_.number(v) >= task_.first_sky_vertex; });
    std::sort(row.begin(), row.end());
  }

 private:
  const Mesh& mesh_;
  Task task_;
};

}  // namespace wvguard::detail
