// The geometric half of every loop: sees what some guards leave dark, and makes rows of that.
#pragma once

#include <wvguard/detail/loop/demand.hpp>
#include <wvguard/detail/loop/sampled_rows.hpp>

#include <algorithm>
#include <set>
#include <vector>

namespace wvguard::detail {

/// Witnesses, each with the candidates that see it. Every row can meet its witness's demand.
struct Rows {
  std::vector<Witness> witnesses;
  Lists<int> seers;

  int size() const { return count_of(witnesses); }
};

struct Inspection {
  /// Whether the guards see all that they must.
  bool is_met = false;
  /// As in Darkness.
  double dark_share = 0;
  Rows rows;
};

class Inspector {
 public:
  Inspector(const Mesh& mesh, Candidates& candidates, Demand& demand, const Workers& workers = Workers())
      : mesh_(mesh), candidates_(candidates), demand_(demand), workers_(workers) {}

  Candidates& candidates() const { return candidates_; }
  Demand& demand() const { return demand_; }

  /// Only the first cover finds out what cannot be seen, so that all lanes agree on it.
  void allow_settling() { may_settle_ = true; }

  /// The columns are ascending. The rows may all be covered already, while views are being widened.
  Inspection inspect(const std::vector<int>& columns) {
    const Darkness dark = demand_.inspect(columns, candidates_);
    Inspection found{dark.witnesses.empty(), dark.share, rows_of(dark.witnesses)};
    if (demand_.may_overstate()) widen_views(found.rows, columns);
    return found;
  }

  /// Widens views until all the rows are open.
  Inspection inspect_closely(const std::vector<int>& columns) {
    for (;;) {
      Inspection found = inspect(columns);
      if (!std::exchange(has_widened_, false)) return found;
    }
  }

  /// For these witnesses, or by default an even sample if their rows are so long that all would cost too
  /// much.
  Rows rows_of(const std::vector<Witness>& witnesses, bool takes_all = false) {
    const SampledRows sampled(witnesses, candidates_, mesh_, workers_, takes_all);
    work_ += sampled.work() + 200 * count_of(witnesses);
    Rows rows;
    rows.seers.reserve(sampled.entry_count());
    rows.witnesses.reserve(witnesses.size());
    const int known = candidates_.size();
    Expansion expansion(mesh_);
    std::vector<int> longer;
    sampled.for_each([&](int i, Span<int> row) {
      Witness witness = witnesses[i];
      if (witness.is_fine) work_ += 50'000;
      if (row.size() < witness.times || candidates_.size() > known) {
        find_enough_seers(witness, expansion, longer);
        row = longer;
      }
      if (row.empty()) return;
      rows.seers.add(row);
      rows.witnesses.push_back(std::move(witness));
    });
    // A later witness may have brought a candidate that sees an earlier one too.
    if (candidates_.size() > known) fill_seers(rows);
    work_ += 10 * static_cast<std::int64_t>(expansion.steps());
    return rows;
  }

  std::int64_t take_work() { return std::exchange(work_, 0) + demand_.take_work() + candidates_.take_work(); }

 private:
  void fill_seers(Rows& rows) {
    Expansion expansion(mesh_);
    std::vector<int> row;
    rows.seers.clear();
    for (const Witness& witness : rows.witnesses) {
      candidates_.find_seers(witness, expansion, row);
      rows.seers.add(row);
    }
    work_ += 16 * static_cast<std::int64_t>(expansion.steps() + rows.seers.item_count());
  }

  /// Lowers the witness's demand to what can be had.
  void find_enough_seers(Witness& witness, Expansion& expansion, std::vector<int>& row) {
    candidates_.find_seers(witness, expansion, row);
    while (count_of(row) < witness.times) {
      const auto another = candidates_.another_seer(witness, row, random_);
      if (!another) break;
      row.push_back(candidates_.add(*another));
    }
    if (count_of(row) >= witness.times) return;
    witness.times = count_of(row);
    if (may_settle_) demand_.settle_for_less();
  }

  // A guard in the row of a point that looked dark had its view cut off. One such guard will do.
  void widen_views(const Rows& rows, const std::vector<int>& columns) {
    std::set<int> widened;
    for (int r = 0; r < rows.size(); ++r) {
      int seer = none;
      for (const int c : rows.seers[r]) {
        if (!std::binary_search(columns.begin(), columns.end(), c)) continue;
        seer = widened.count(c) != 0 ? none : c;
        if (seer == none) break;
      }
      if (seer != none) widened.insert(seer);
    }
    for (const int c : widened) demand_.look_closer(c);
    has_widened_ = !widened.empty();
  }

  const Mesh& mesh_;
  Candidates& candidates_;
  Demand& demand_;
  Workers workers_;
  Random random_;
  bool has_widened_ = false, may_settle_ = false;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
