// A fixed list of candidates, which may stand anywhere and have any of the lenses.
#pragma once

#include <wvguard/detail/coverage/beam.hpp>
#include <wvguard/detail/coverage/buckets.hpp>
#include <wvguard/detail/coverage/lenses.hpp>
#include <wvguard/detail/loop/candidates.hpp>

#include <memory>
#include <vector>

namespace wvguard::detail {

class ListedGuards : public Candidates {
 public:
  ListedGuards(const Mesh& mesh, const Lenses& lenses)
      : mesh_(mesh), lenses_(lenses), filed_(mesh, lenses.range().outer_reach()) {}

  /// A guard without a lens gets the first.
  int list(PlacedGuard guard) {
    if (guard.lens == nullptr) guard.lens = &lenses_[0];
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
    const Range& range = lenses_.range(witness.grade);
    const auto is_near = [&](Rough at) {
      return (at - from).dot(at - from) <= range.outer_reach() * range.outer_reach();
    };
    for (const Wedge& wedge : wedges_of(witness, range, expansion)) {
      filed_.for_near(wedge.triangle, from, [&](const Filed& filed) {
        if (is_near(filed.at) && sees(guards_[filed.column], witness, wedge)) row.push_back(filed.column);
      });
    }
    sort_unique(row);
  }

 protected:
  struct Filed {
    Rough at;
    int column;
  };

  /// Returns whether the guard sees the witness. The wedge is of the witness's view, in a triangle that holds
  /// the guard.
  bool sees(const PlacedGuard& guard, const Witness& witness, const Wedge& wedge) const {
    return wedge_holds(mesh_, witness, wedge, guard.place.spot) && takes_in(mesh_, guard, witness);
  }

  const Mesh& mesh_;
  const Lenses& lenses_;
  std::vector<PlacedGuard> guards_;
  Buckets<Filed> filed_;
};

}  // namespace wvguard::detail
