// The geometric half of every loop. It checks what some guards leave dark, and turns that into rows of the
// matrix.
#pragma once

#include <wvguard/detail/loop/demand.hpp>
#include <wvguard/detail/loop/sampled_rows.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

/// Witnesses, each with its seers: the candidates that see it. Each has at least as many seers as it needs.
struct Rows {
  std::vector<Witness> witnesses;
  Lists<int> seers;

  int size() const { return count_of(witnesses); }
};

struct Inspection {
  /// Whether the guards see all that they must.
  bool is_met = false;
  /// It is false if the check was stopped before it knew what is dark.
  bool was_finished = false;
  /// This is at least the share that is dark.
  double dark_share = 1;
  Rows rows;
};

/// After a stop, `is_met` may be false for guards that see enough, and witnesses may be missing.
class Inspector {
 public:
  Inspector(const Mesh& mesh, Candidates& candidates, Demand& demand, Stop& stop,
            const Workers& workers = Workers())
      : mesh_(mesh), candidates_(candidates), demand_(demand), stop_(stop), workers_(workers) {}

  Candidates& candidates() const { return candidates_; }
  Demand& demand() const { return demand_; }
  Stop& stop() const { return stop_; }

  /// Whether it has left out a witness because too few guards could be found that see it.
  bool has_found_out_of_sight() const { return has_found_out_of_sight_; }

  Darkness darkness(const std::vector<int>& columns) {
    stop_.begin_check();
    Darkness dark = demand_.inspect(columns, candidates_, stop_);
    stop_.end_check();
    return dark;
  }

  /// Checks the guards of these columns, which are ascending. If the demand cut a view off, a returned
  /// witness may be seen after all. That view is then widened for the next check.
  Inspection inspect(const std::vector<int>& columns) {
    const Darkness dark = darkness(columns);
    Inspection found{dark.is_met, dark.is_met || !dark.witnesses.empty(), dark.share,
                     rows_of(dark.witnesses)};
    if (demand_.may_overstate()) widen_views(found.rows, columns);
    return found;
  }

  /// Repeats inspect() until every returned witness is really dark. Each round widens another guard's view
  /// for good.
  Inspection inspect_closely(const std::vector<int>& columns) {
    for (std::size_t round = 0; round <= columns.size(); ++round) {
      Inspection found = inspect(columns);
      if (!std::exchange(has_widened_, false)) return found;
    }
    throw std::logic_error("wvguard: a guard sees a witness that its whole view leaves dark");
  }

  /// Returns the rows of these witnesses. Unless `takes_all`, it takes only an even sample if all would have
  /// too many entries. For a witness that has too few seers it adds candidates, and if that fails it leaves
  /// the witness out.
  Rows rows_of(const std::vector<Witness>& witnesses, bool takes_all = false) {
    const SampledRows sampled(witnesses, candidates_, mesh_, workers_, stop_, takes_all);
    work_ += sampled.work() + 200 * count_of(witnesses);
    Rows rows;
    rows.seers.reserve(sampled.entry_count());
    rows.witnesses.reserve(witnesses.size());
    const int known = candidates_.size();
    Expansion expansion(mesh_);
    std::vector<int> longer;
    sampled.for_each([&](int i, Span<int> row) {
      const Witness& witness = witnesses[i];
      if (witness.is_fine) work_ += 50'000;
      if (witness.is_fine && is_too_long(witness)) return;
      if (row.size() < witness.times || candidates_.size() > known) {
        if (!find_enough_seers(witness, expansion, longer)) return;
        row = longer;
      }
      rows.seers.add(row);
      rows.witnesses.push_back(witness);
    });
    // A later witness may have brought a candidate that sees an earlier one too.
    if (candidates_.size() > known) fill_seers(rows);
    work_ += 10 * static_cast<std::int64_t>(expansion.steps());
    return rows;
  }

  std::int64_t take_work() { return std::exchange(work_, 0) + demand_.take_work() + candidates_.take_work(); }

 private:
  /// A free guard's position is computed from witnesses, and the next witnesses from its view. If that goes
  /// on and on, the fractions double in length with each round. So witnesses whose fractions are too long are
  /// left out.
  bool is_too_long(const Witness& witness) {
    if (candidates_.is_fixed()) return false;
    if (!most_bits_) most_bits_ = effort::most_witness_bits(longest_fraction_in(mesh_));
    return fraction_bits(witness.at) > *most_bits_;
  }

  void fill_seers(Rows& rows) {
    Expansion expansion(mesh_);
    std::vector<int> row;
    rows.seers.clear();
    for (int r = 0; r < rows.size() && !stop_.requested(); ++r) {
      candidates_.find_seers(rows.witnesses[r], expansion, row);
      rows.seers.add(row);
    }
    rows.witnesses.resize(rows.seers.size());
    work_ += 16 * static_cast<std::int64_t>(expansion.steps() + rows.seers.item_count());
  }

  /// Adds candidates until the row can meet the witness's demand. Returns false if that fails.
  bool find_enough_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) {
    if (stop_.requested()) return false;
    candidates_.find_seers(witness, expansion, row);
    while (count_of(row) < witness.times) {
      if (stop_.requested()) return false;
      const auto another = candidates_.another_seer(witness, row, random_);
      has_found_out_of_sight_ = has_found_out_of_sight_ || !another;
      if (!another) return false;
      row.push_back(candidates_.add(*another));
    }
    return true;
  }

  // If a chosen guard sees a witness that looked dark, its view was cut off. Widening one such view for each
  // witness is enough.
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
  Stop& stop_;
  Workers workers_;
  Random random_;
  std::optional<int> most_bits_;
  bool has_widened_ = false, has_found_out_of_sight_ = false;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
