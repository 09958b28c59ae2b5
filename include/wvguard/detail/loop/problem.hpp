// What the search is given, and what it gives back.
#pragma once

#include <wvguard/detail/loop/inspector.hpp>

#include <algorithm>
#include <memory>
#include <vector>

namespace wvguard::detail {

struct Goal {
  /// The share that may stay dark.
  double dark_share = 0;
  /// If guards for this cost cannot see enough, they are to see as much as they can.
  Cost most_cost = unlimited_cost;

  /// In the local search, a witness starts with the weight 1 + weight_of_all * (the share that it stands
  /// for).
  double weight_of_all = 0;
  /// A cover that costs more than this is of no use, so a bound above it ends the search.
  Cost hopeless_above = unlimited_cost;

  bool is_partial() const { return dark_share > 0 || most_cost < unlimited_cost; }
};

struct Problem {
  const Mesh& mesh;
  const Candidates& candidates;
  const Demand& demand;
  Goal goal{};
};

/// Guards whose views have been checked. They are a true cover if their dark share is zero, and otherwise the
/// best try so far.
struct Cover {
  std::vector<PlacedGuard> guards{};
  /// It is zero if they see enough, even if that is not everything.
  double dark_share = 0;

  int size() const { return count_of(guards); }
  Cost cost() const { return cost_of(guards); }
  bool is_better_than(const Cover& other) const {
    return std::pair(dark_share, cost()) < std::pair(other.dark_share, other.cost());
  }
};

/// Why the work on a first cover ended.
enum class Ending {
  met,           ///< the guards see enough
  full,          ///< the limit on their cost allows no more
  out_of_sight,  ///< too few guards could be found that see some witness
  stuck,         ///< the rounds made no more headway
  cut_short      ///< the time or the work was spent
};

/// The best guards that a first cover has checked, and why it ended. Their dark share is zero only if the
/// ending is `met`.
struct FirstAnswer {
  Cover cover{{}, 1};
  Ending ending = Ending::cut_short;
};

struct Answer {
  Cover cover{};
  /// No cover costs less.
  Cost bound = 0;
  /// Witnesses that need `bound` guards among themselves.
  std::vector<Witness> proof{};

  /// Returns about how many of its guards the cover would have to lose to cost no more than this.
  int guards_above(Cost least) const {
    const Cost cost = cover.cost();
    return cost <= least ? 0 : static_cast<int>(divided_up<Wide>(Wide{cost - least} * cover.size(), cost));
  }
};

/// A lane's own copies of the candidates and the demand, with an inspector for them. So lanes can run side by
/// side.
class Workbench {
 public:
  Workbench(const Problem& problem, Stop& stop)
      : candidates_(problem.candidates.clone()),
        demand_(problem.demand.clone()),
        inspector_(problem.mesh, *candidates_, *demand_, stop) {}

  Candidates& candidates() const { return *candidates_; }
  Demand& demand() const { return *demand_; }
  Inspector& inspector() { return inspector_; }

  Cost cost_of(const std::vector<int>& columns) const {
    Cost cost = 0;
    for (const int c : columns) cost += candidates_->cost(c);
    return cost;
  }
  Cover cover_of(const std::vector<int>& columns, double dark_share = 0) const {
    Cover cover{{}, dark_share};
    for (const int c : columns) cover.guards.push_back(candidates_->guard(c));
    return cover;
  }

 private:
  std::unique_ptr<Candidates> candidates_;
  std::unique_ptr<Demand> demand_;
  Inspector inspector_;
};

/// What one lane tells the other after a turn.
struct News {
  std::vector<Witness> witnesses;
  /// Candidates that the bound's lane has found. They often stand where proposals would not find them.
  std::vector<PlacedGuard> guards;
  std::optional<Cover> cover;
};

/// Returns the rows that are worth adding, the shortest first. A row is skipped if 70% of its seers are in
/// rows that were taken before it, since covering those will probably cover it too.
inline std::vector<int> telling_rows(const Rows& rows, int column_count) {
  std::vector<char> is_used(column_count, 0);
  std::vector<int> kept;
  for (const int r : order_by(rows.size(), [&](int i) { return rows.seers[i].size(); })) {
    const Span<int> row = rows.seers[r];
    const auto used = std::count_if(row.begin(), row.end(), [&](int c) { return is_used[c] != 0; });
    if (10 * used >= 7 * row.size()) continue;
    for (const int c : row) is_used[c] = 1;
    kept.push_back(r);
  }
  return kept;
}

}  // namespace wvguard::detail
