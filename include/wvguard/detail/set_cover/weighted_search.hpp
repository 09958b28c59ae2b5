// Looks for a cover within a given cost by exchanging columns (row weighting local search: Gao, Yao, Weise
// and Li, 2015). A row that is not covered is open, and gains weight until some exchange covers it. Columns
// are judged by weight for their cost. This finds optima quickly, and proves nothing.
//
// Rows and columns may arrive at any time, and the weights live on. A row may need several columns. For a
// share, each row has a measure, and rows up to a total measure may be waived: they stay open without
// counting.
#pragma once

#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/set_cover/rescue_table.hpp>
#include <wvguard/detail/set_cover/waivers.hpp>
#include <wvguard/detail/support/budget.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace wvguard::detail {

class WeightedSearch {
 public:
  explicit WeightedSearch(int column_count, int seed = 0, const Costs& costs = {})
      : columns_(column_count), rows_of_(column_count), random_(seed) {
    for (int c = 0; c < column_count && costs.dearest() > 1; ++c) set_cost(c, costs[c]);
  }
  explicit WeightedSearch(const Matrix& matrix) : WeightedSearch(matrix.column_count(), 0, matrix.costs()) {
    for (int r = 0; r < matrix.row_count(); ++r) add_row(matrix.row(r), matrix.demand(r));
  }

  /// The row must have at least `demand` columns by the next run.
  void add_row(Span<int> columns, int demand = 1, double measure = 0, int weight = 1) {
    const int r = row_count();
    columns_of_.emplace_back(columns.begin(), columns.end());
    rows_.push_back({weight, demand, 0});
    notes_.push_back({measure, demand});
    has_demands_ = has_demands_ || demand > 1;
    if (has_demands_) rescues_.reset();
    for (const int c : columns) {
      rows_of_[c].push_back(r);
      if (!is_chosen(c)) continue;
      --rows_[r].lack;
      rows_[r].coverers ^= c;
    }
    work_ += 8 * columns.size();
    if (rows_[r].lack > 0) return open(r);
    if (rows_[r].lack == 0) charge_coverers(r, rows_[r].weight);
  }

  void add_column(Span<int> rows, Cost cost = 1) {
    rescues_.reset();
    const int c = count_of(columns_);
    rows_of_.emplace_back(rows.begin(), rows.end());
    Column& column = columns_.emplace_back();
    column.flipped_at = steps_;
    set_cost(c, cost);
    for (const int r : rows) {
      columns_of_[r].push_back(c);
      if (rows_[r].lack <= 0) continue;
      column.gain += rows_[r].weight;
      column.growth += growth_of(r);
    }
    work_ += 8 * rows.size();
  }

  /// Keeps the columns that were used last, and those that a row cannot spare. Returns which are gone.
  std::vector<char> forget_all_but(int count) {
    std::vector<char> is_gone(columns_.size(), 1);
    const std::vector<int> order = order_by(column_count(), [&](int c) {
      return rows_of_[c].empty() ? 1 : -(columns_[c].flipped_at + (columns_[c].was_used ? steps_ : 0));
    });
    for (int i = 0; i < count; ++i) is_gone[order[i]] = static_cast<char>(rows_of_[order[i]].empty());
    for (const int c : chosen_) is_gone[c] = 0;
    for (int r = 0; r < row_count(); ++r) {
      const std::vector<int>& columns = columns_of_[r];
      auto kept = std::count_if(columns.begin(), columns.end(), [&](int c) { return is_gone[c] == 0; });
      for (auto c = columns.rbegin(); c != columns.rend() && kept <= demand(r); ++c)
        kept += std::exchange(is_gone[*c], 0);
      work_ += 3 * count_of(columns);
    }
    for (std::vector<int>& columns : columns_of_)
      remove_where(columns, [&](int c) { return is_gone[c] != 0; });
    for (int c = 0; c < column_count(); ++c) {
      if (is_gone[c] != 0) rows_of_[c] = std::vector<int>();
    }
    work_ += 60 * static_cast<std::int64_t>(column_count());
    return is_gone;
  }

  void set_measure(int r, double measure) {
    const bool is_open = rows_[r].lack > 0;
    if (is_open) close(r);
    notes_[r].measure = measure;
    if (is_open) open(r);
  }
  /// Sets the total measure of the rows that may be waived.
  void allow(double allowance) {
    waivers_.allow(allowance);
    settle_waivers();
  }

  /// Makes run() judge each exchange as a whole, if no row needs several columns and each column costs 1.
  /// That takes time and memory for each pair of a column and a chosen one. It lasts until a column is added
  /// or the cover is moved.
  void judge_exchanges(bool is_wanted) {
    if (!is_wanted || has_demands_ || dearest_ > 1) return rescues_.reset();
    if (rescues_ || std::any_of(losses_.begin(), losses_.end(), is_too_heavy)) return;
    rescues_.emplace(column_count(), count_of(chosen_) + 1);
    for (const int c : chosen_) rescues_->choose(c);
    for (int r = 0; r < row_count(); ++r) {
      if (rows_[r].lack == 0) credit(r, rows_[r].weight);
    }
    work_ += std::int64_t{column_count()} * rescues_->capacity();
  }

  void move_to(const std::vector<int>& columns) {
    rescues_.reset();
    while (!chosen_.empty()) remove(chosen_.back());
    for (const int c : columns) add(c);
  }

  /// Returns true once columns that cost at most `limit` leave no more open than is allowed, and false when
  /// the budget is spent, or has used `latest`. `before_step(row)` may add columns for the open row that is
  /// about to be covered.
  template <class BeforeStep>
  bool run(Cost limit, Budget& budget, const BeforeStep& before_step, std::int64_t latest = unlimited_work) {
    while (cost_ > limit) remove(least_useful());
    for (settle_waivers(); !open_.empty(); settle_waivers()) {
      charge(budget);
      if (limit == 0 || budget.is_spent() || budget.used() > latest) return false;
      const int row = open_[random_.below(count_of(open_))];
      before_step(row);
      if (rows_[row].lack <= 0) continue;
      const bool can_exchange = rescues_ && cost_ == limit;
      can_exchange ? exchange(row) : step(row, limit);
    }
    charge(budget);
    return true;
  }
  bool run(Cost limit, Budget& budget) {
    return run(limit, budget, [](int /*row*/) {});
  }

  /// Only adds columns, until no more is open than is allowed, or the budget is spent. Returns false if it
  /// ends sooner, because one more would take the cost above the limit.
  template <class BeforeStep>
  bool grow(Cost limit, Budget& budget, const BeforeStep& before_step) {
    bool has_room = cost_ < limit;
    for (settle_waivers(); !open_.empty() && has_room; settle_waivers()) {
      charge(budget);
      if (budget.is_spent()) return true;
      const int row = open_[random_.below(count_of(open_))];
      before_step(row);
      const int column = best_column_for(row, limit, limit - cost_);
      if (column != none) add(column);
      has_room = column != none && cost_ < limit;
    }
    charge(budget);
    return has_room;
  }

  void drop_needless() {
    for (const int c : std::vector<int>(chosen_)) {
      if (losses_[columns_[c].position] == 0) remove(c);
    }
  }

  void add(int c) {
    Column& column = columns_[c];
    if (rescues_ && count_of(chosen_) == rescues_->capacity()) rescues_.reset();
    if (rescues_) rescues_->choose(c);
    column.was_used = true;
    cost_ += cost_of(c);
    losses_.push_back(0);
    per_costs_.push_back(column.per_cost);
    column.flipped_at = steps_;
    column.position = count_of(chosen_);
    chosen_.push_back(c);
    eased_.clear();
    for (const int r : rows_of_[c]) {
      Row& row = rows_[r];
      if (row.lack == 0) charge_coverers(r, -row.weight, c);
      row.coverers ^= c;
      if (--row.lack != 0) continue;
      close(r);
      charge_coverers(r, row.weight);
    }
    work_ += 30 + 3 * count_of(rows_of_[c]);
  }

  void remove(int c) {
    Column& column = columns_[c];
    columns_[chosen_.back()].position = column.position;
    chosen_[column.position] = chosen_.back();
    chosen_.pop_back();
    losses_[column.position] = losses_.back();
    losses_.pop_back();
    per_costs_[column.position] = per_costs_.back();
    per_costs_.pop_back();
    cost_ -= cost_of(c);
    column.position = none;
    column.flipped_at = steps_;
    if (rescues_) rescues_->unchoose(c);
    work_ += rescues_ ? column_count() : 0;
    for (const int r : rows_of_[c]) {
      Row& row = rows_[r];
      row.coverers ^= c;
      if (++row.lack == 0) charge_coverers(r, row.weight);
      if (row.lack != 1) continue;
      if (notes_[r].demand > 1) charge_coverers(r, -row.weight);
      open(r);
    }
    work_ += 30 + 3 * count_of(rows_of_[c]);
  }

  int row_count() const { return count_of(rows_); }
  int column_count() const { return count_of(columns_); }
  const std::vector<int>& chosen() const { return chosen_; }
  /// Returns what the chosen columns cost together.
  Cost cost() const { return cost_; }
  Costs costs() const { return Costs(costs_); }
  bool is_chosen(int c) const { return columns_[c].position != none; }
  const std::vector<int>& rows_of(int column) const { return rows_of_[column]; }
  const std::vector<int>& columns_of(int row) const { return columns_of_[row]; }
  /// Returns how many more columns the row needs. That is negative if it has some to spare.
  int lack(int row) const { return rows_[row].lack; }
  int demand(int row) const { return notes_[row].demand; }
  std::int64_t weight(int row) const {
    return rows_[row].weight + (rows_[row].lack > 0 ? growth_of(row) * clock_ : 0);
  }
  /// Returns a chosen column that the row cannot spare, or `none`.
  int needed_column(int row) const {
    if (rows_[row].lack != 0) return none;
    if (demand(row) == 1) return rows_[row].coverers;
    return *std::find_if(columns_of_[row].begin(), columns_of_[row].end(),
                         [&](int c) { return is_chosen(c); });
  }
  /// Returns the open rows, with the waived ones.
  std::vector<int> open_rows() const {
    std::vector<int> rows = open_;
    waivers_.append_to(rows);
    return rows;
  }
  std::int64_t work_done() const { return work_; }
  Random& random() { return random_; }

 private:
  struct Row {
    /// While the row is open and not waived, its weight is this plus the clock. So all such rows gain weight
    /// by one tick.
    std::int64_t weight;
    int lack;
    int coverers;  // The exclusive or of its chosen columns names the column if there is only one.
  };
  struct RowNote {
    double measure;
    int demand;
    int position = none;  // This is its index in `open_`, or `none` if it is covered or waived.
  };
  struct Column {
    std::int64_t gain = 0, flipped_at = 0;
    int growth = 0;  // The gain sums its open rows' stored weights, and this sums their growth.
    int position = none;
    float per_cost = 1;  // This is one over its cost.
    bool was_used = false;
  };

  Cost cost_of(int c) const { return costs_.empty() ? 1 : costs_[c]; }
  /// The costs are listed only once some column does not cost 1.
  void set_cost(int c, Cost cost) {
    dearest_ = std::max(dearest_, cost);
    if (dearest_ == 1) return;
    costs_.resize(columns_.size(), 1);
    costs_[c] = cost;
    columns_[c].per_cost = 1 / static_cast<float>(cost);
  }

  void charge(Budget& budget) { budget.charge(work_ - std::exchange(charged_, work_)); }
  int growth_of(int r) const { return static_cast<int>(notes_[r].position != none); }

  void charge_coverers(int r, std::int64_t weight, int but = none) {
    const auto load = [&](int c) {
      losses_[columns_[c].position] += weight;
      if (weight < 0 && count_of(chosen_) > sample_size) eased_.push_back(c);
    };
    if (notes_[r].demand == 1) {
      load(rows_[r].coverers);
      if (rescues_ && is_too_heavy(losses_[columns_[rows_[r].coverers].position])) rescues_.reset();
      if (rescues_) credit(r, weight);
      return;
    }
    for (const int c : columns_of_[r]) {
      if (c != but && is_chosen(c)) load(c);
    }
    work_ += count_of(columns_of_[r]);
  }

  static bool is_too_heavy(std::int64_t loss) { return loss > RescueTable::most_weight; }
  void credit(int r, std::int64_t weight) {
    rescues_->credit(rows_[r].coverers, columns_of_[r], static_cast<int>(weight));
    work_ += 10 + count_of(columns_of_[r]);
  }

  void spread(int r, int sign) {
    const std::int64_t weight = sign * rows_[r].weight;
    const int growth = sign * growth_of(r);
    for (const int c : columns_of_[r]) {
      columns_[c].gain += weight;
      columns_[c].growth += growth;
    }
    work_ += 40 + count_of(columns_of_[r]);
  }

  void open(int r, bool may_waive = true) {
    if (may_waive && waivers_.may_take(notes_[r].measure)) {
      waivers_.add(r, rows_[r].weight, notes_[r].measure);
      work_ += 100;
    } else {
      notes_[r].position = count_of(open_);
      open_.push_back(r);
      rows_[r].weight -= clock_;
    }
    spread(r, 1);
  }

  void close(int r) {
    spread(r, -1);
    const int position = std::exchange(notes_[r].position, none);
    if (position == none) return waivers_.remove(r, rows_[r].weight, notes_[r].measure);
    if (open_.back() != r) notes_[open_[position] = open_.back()].position = position;
    open_.pop_back();
    rows_[r].weight += clock_;
  }

  /// Waives open rows whose weight for their measure has grown high, and takes back the lowest until the rest
  /// fit the allowance.
  void settle_waivers() {
    if (!waivers_.are_in_use()) return;
    for (int i = count_of(open_) - 1; i >= 0; --i) {
      const int r = open_[i];
      if (!waivers_.is_worth_taking(weight(r), notes_[r].measure)) continue;
      close(r);
      open(r);
    }
    work_ += 3 * count_of(open_);
    take_back_waivers();
  }
  void take_back_waivers() {
    while (waivers_.are_too_many()) {
      const int r = waivers_.lowest();
      close(r);
      open(r, false);
    }
  }

  /// Adds the best column for the row, and removes the least useful until the cost is within the limit.
  void step(int row, Cost limit) {
    const int best = best_column_for(row, limit, limit);
    if (best != none) add(best);
    if (best != none && cost_ <= limit) return;
    while (cost_ > limit) remove(least_useful(best));
    // A row that has just been opened may count as waived until this, and would then never gain weight. With
    // equal costs that seldom matters, and mending it takes a quarter more time to save under 1% of the
    // guards.
    if (dearest_ > 1) take_back_waivers();
    ++clock_;
  }

  /// Returns a weight divided by a cost. Columns that all cost 1 have whole scores, which compare faster.
  template <class Score>
  static Score score_of(std::int64_t weight, float per_cost) {
    return std::is_integral_v<Score> ? static_cast<Score>(weight)
                                     : static_cast<Score>(static_cast<double>(weight) * per_cost);
  }

  /// Returns the column that gains most for its cost, or `none` if all cost more than `most`. Large covers do
  /// best if a removed column may come straight back, and small ones if it must wait. So the two rules take
  /// turns.
  int best_column_for(int row, Cost limit, Cost most) {
    return dearest_ > 1 ? best_column_by<double>(row, limit, most)
                        : best_column_by<std::int64_t>(row, limit, most);
  }
  template <class Score>
  int best_column_by(int row, Cost limit, Cost most) {
    constexpr int steps_a_phase = 1 << 13U;
    const bool is_patient = (++steps_ / steps_a_phase) % (limit > 100 * dearest_ ? 4 : 2) == 0;
    const std::int64_t free_since = steps_ - 1 - (is_patient ? random_.below(3) : 0);
    const bool all_fit = dearest_ <= most;
    int best = none;
    std::pair<Score, std::int64_t> best_merit;
    for (const int c : columns_of_[row]) {
      const Column& column = columns_[c];
      if (column.position != none || (!all_fit && cost_of(c) > most)) continue;
      const bool must_wait = column.flipped_at > free_since && column.was_used;
      const std::int64_t gain = must_wait ? 0 : column.gain + column.growth * clock_;
      const std::pair merit(score_of<Score>(gain, column.per_cost), -column.flipped_at);
      if (best == none || merit > best_merit) std::tie(best, best_merit) = std::pair(c, merit);
    }
    work_ += 3 * count_of(columns_of_[row]);
    return best;
  }

  /// Makes the best exchange of one of the row's columns for a chosen one, even if it loses. The open rows
  /// gain weight unless it wins.
  void exchange(int row) {
    const std::int64_t free_since = ++steps_ - 2 - random_.below(3);
    rescues_->set_losses([&](int c) {
      return losses_[columns_[c].position] +
             (columns_[c].flipped_at == steps_ - 1 ? RescueTable::most_weight : 0);
    });
    int in = none;
    std::tuple<bool, std::int64_t, std::int64_t> best;
    for (const int c : columns_of_[row]) {
      const Column& column = columns_[c];
      const std::tuple merit(column.flipped_at <= free_since || !column.was_used,
                             column.gain + column.growth * clock_ - rescues_->least_loss_with(c),
                             -column.flipped_at);
      if (in == none || merit > best) std::tie(in, best) = std::pair(c, merit);
    }
    int out = none;
    rescues_->for_cheapest_with(in, [&](int c) {
      if (out == none || columns_[c].flipped_at < columns_[out].flipped_at) out = c;
    });
    work_ += (5 + rescues_->capacity() / 4) * (20 + count_of(columns_of_[row]));
    add(in);
    remove(out);
    clock_ += static_cast<int>(std::get<1>(best) <= 0);
  }

  /// Returns the chosen column whose removal loses least for its cost. In a large cover it looks only at a
  /// sample, and at those whose loss the last column has lowered.
  int least_useful(int spared = none) {
    return dearest_ > 1 ? least_useful_by<double>(spared) : least_useful_by<std::int64_t>(spared);
  }
  template <class Score>
  int least_useful_by(int spared) {
    int best = none;
    Score least = std::numeric_limits<Score>::max();
    const auto consider = [&](int position) {
      const auto loss = score_of<Score>(losses_[position], per_costs_[position]);
      if (loss > least) return;
      const int c = chosen_[position];
      if (c == spared || (loss == least && columns_[c].flipped_at >= columns_[best].flipped_at)) return;
      best = c;
      least = loss;
    };
    const int count = std::min(count_of(chosen_), sample_size);
    for (const int c : eased_) {
      if (is_chosen(c)) consider(columns_[c].position);
    }
    const int start = random_.below(count_of(chosen_) - count + 1);
    for (int position = start; position < start + count; ++position) consider(position);
    work_ += 100 + count + count_of(eased_);
    return best;
  }

  static constexpr int sample_size = 512;

  std::vector<Row> rows_;
  std::vector<RowNote> notes_;
  std::vector<Column> columns_;
  std::vector<std::vector<int>> columns_of_, rows_of_;
  std::vector<int> chosen_, open_, eased_;
  std::vector<std::int64_t> losses_;  // Removing each chosen column would open this much weight.
  std::vector<double> per_costs_;     // Each chosen column has its own here too, beside its loss.
  std::vector<Cost> costs_;
  Cost cost_ = 0, dearest_ = 1;
  Waivers waivers_;
  std::optional<RescueTable> rescues_;
  bool has_demands_ = false;
  std::int64_t clock_ = 0, steps_ = 0, work_ = 0, charged_ = 0;
  Random random_;
};

}  // namespace wvguard::detail
