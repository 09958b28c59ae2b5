// The paper's candidates: guards on the vertices, which see all round and have no range. Column v is mesh
// vertex v. Unlike ListedGuards, this reads a witness's seers straight off its view, without testing each.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>

#include <algorithm>
#include <memory>
#include <vector>

namespace wvguard::detail {

class VertexGuards final : public Candidates {
 public:
  /// Steiner points, and vertices from this number on, are in no row.
  VertexGuards(const Mesh& mesh, int first_forbidden) : mesh_(mesh), first_forbidden_(first_forbidden) {}

  std::unique_ptr<Candidates> clone() const override { return std::make_unique<VertexGuards>(*this); }
  int size() const override { return mesh_.vertex_count(); }
  PlacedGuard guard(int column) const override { return {place_at_vertex(mesh_, column), nullptr, column}; }

  void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const override {
    VertexRecorder seen;
    seen.vertices.swap(row);
    seen.vertices.clear();
    expansion.from_inside(Mesh::triangle_of(witness.half_edge), eye_of(mesh_, witness), seen);
    row.swap(seen.vertices);
    remove_where(row, [&](int v) { return mesh_.is_steiner(v) || mesh_.number(v) >= first_forbidden_; });
    sort_numbers(row);
  }

 private:
  const Mesh& mesh_;
  int first_forbidden_;
};

}  // namespace wvguard::detail
