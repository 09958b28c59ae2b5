// A fixed list of candidates, which may stand anywhere and have any lens.
#pragma once

#include <wvguard/detail/coverage/beam.hpp>
#include <wvguard/detail/coverage/buckets.hpp>
#include <wvguard/detail/loop/candidates.hpp>

#include <memory>
#include <vector>

namespace wvguard::detail {

class ListedGuards : public Candidates {
 public:
  ListedGuards(const Mesh& mesh, const Lens& lens)
      : mesh_(mesh), lens_(lens), filed_(mesh, lens.outer_reach()) {}

  int list(PlacedGuard guard) {
    const int column = guard.column = size();
    const Rough at = rough(guard.place.spot);
    for_triangles_at(mesh_, guard.place, [&](int triangle) { filed_.add(triangle, at, {at, column}); });
    guards_.push_back(std::move(guard));
    return column;
  }

  std::unique_ptr<Candidates> clone() const override { return std::make_unique<ListedGuards>(*this); }
  int size() const override { return count_of(guards_); }
  PlacedGuard guard(int column) const override { return guards_[column]; }

  void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const override {
    row.clear();
    const Rough from = rough(witness.at);
    for (const Wedge& wedge : wedges_of(witness, lens_, expansion)) {
      filed_.for_near(wedge.triangle, from, [&](const Filed& filed) {
        if (is_near(filed.at, from) && sees(guards_[filed.column], witness, wedge))
          row.push_back(filed.column);
      });
    }
    sort_unique(row);
  }

 protected:
  struct Filed {
    Rough at;
    int column;
  };

  bool is_near(Rough a, Rough b) const {
    return (a - b).dot(a - b) <= lens_.outer_reach() * lens_.outer_reach();
  }
  /// Returns whether the guard sees the witness. The wedge is of the witness's view, in a triangle that holds
  /// the guard.
  bool sees(const PlacedGuard& guard, const Witness& witness, const Wedge& wedge) const {
    return wedge_holds(mesh_, witness, wedge, guard.place.spot) && takes_in(mesh_, lens_, guard, witness);
  }

  const Mesh& mesh_;
  const Lens& lens_;
  std::vector<PlacedGuard> guards_;
  Buckets<Filed> filed_;
};

}  // namespace wvguard::detail
