#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/set_cover/growing_cover.hpp>
#include <wvguard/detail/set_cover/neighbourhood.hpp>
#include <wvguard/detail/set_cover/split_problem.hpp>
#ifdef WVGUARD_WITH_CBC
#include <wvguard/cbc_solver.hpp>
#endif

#include <algorithm>

namespace test {
namespace {

namespace detail = wvguard::detail;
using Rows = std::vector<std::vector<int>>;

Rows random_rows(Dice& dice, int count, int columns, int spread) {
  Rows rows(count);
  for (auto& row : rows) {
    const int centre = dice.roll(0, columns - 1);
    for (int i = dice.roll(2, 4); i > 0; --i) row.push_back((centre + dice.roll(0, spread)) % columns);
    detail::sort_unique(row);
  }
  return rows;
}

detail::Matrix matrix_of(const Rows& rows, int columns) {
  detail::Lists<int> lists;
  for (const auto& row : rows) lists.add(row);
  return {lists, columns};
}

int optimum_of(const Rows& rows) {
  std::vector<std::uint64_t> masks(rows.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const int c : rows[r]) masks[r] |= std::uint64_t{1} << c;
  }
  return static_cast<int>(smallest_cover(masks));
}

bool covers(const std::vector<int>& cover, const Rows& rows) {
  return std::all_of(rows.begin(), rows.end(), [&](const auto& row) {
    return std::find_first_of(row.begin(), row.end(), cover.begin(), cover.end()) != row.end();
  });
}

/// The costs are all 1, or small, or in cents, or so far apart that the linear programme must round them.
detail::Costs random_costs(Dice& dice, int columns, int kind) {
  std::vector<detail::Cost> costs;
  costs.reserve(columns);
  for (int c = 0; c < columns; ++c)
    costs.push_back(kind == 0   ? 1
                    : kind == 1 ? 3 * dice.roll(1, 4)
                    : kind == 2 ? dice.roll(9'000, 40'000)
                                : (detail::Cost{1} << dice.roll(0, 39)) + dice.roll(0, 9));
  return detail::Costs(costs);
}

detail::Cost cost_of(const detail::Matrix& matrix, unsigned mask) {
  detail::Cost cost = 0;
  for (int c = 0; c < matrix.column_count(); ++c) cost += (mask >> c & 1U) * matrix.costs()[c];
  return cost;
}

/// As bit masks, the cheapest first.
std::vector<unsigned> all_covers(const detail::Matrix& matrix) {
  std::vector<unsigned> found;
  for (unsigned mask = 0; mask < 1U << matrix.column_count(); ++mask) {
    bool is_cover = true;
    for (int r = 0; r < matrix.row_count() && is_cover; ++r)
      is_cover = std::count_if(matrix.row(r).begin(), matrix.row(r).end(),
                               [&](int c) { return (mask >> c & 1U) != 0; }) >= matrix.demand(r);
    if (is_cover) found.push_back(mask);
  }
  detail::sort_by(found, [&](unsigned mask) { return cost_of(matrix, mask); });
  return found;
}

/// Tries every set of k columns against every smaller replacement.
bool has_swap(const Rows& rows, const std::vector<int>& cover, std::size_t k) {
  for (unsigned mask = 1; mask < (1U << cover.size()); ++mask) {
    std::vector<int> kept;
    for (std::size_t i = 0; i < cover.size(); ++i) {
      if (((mask >> i) & 1U) == 0) kept.push_back(cover[i]);
    }
    if (cover.size() - kept.size() > k) continue;
    Rows open = rows;
    detail::remove_where(open, [&](const auto& row) { return covers(kept, {row}); });
    if (optimum_of(open) + kept.size() < cover.size()) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("local search with a fixed k leaves no k-swap, where greedy does") {
  int gains = 0;
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const Rows rows = random_rows(dice, 36, 20, dice.roll(4, 19));
    const detail::Matrix matrix = matrix_of(rows, 20);
    detail::Stop never;
    detail::CoverGoal goal{0, 0, 2 + seed % 3, true};
    const detail::BoundedCover found = detail::solve_component(matrix, {}, goal, never);
    REQUIRE(covers(found.cover, rows));
    REQUIRE(!has_swap(rows, found.cover, goal.swap_size));
    REQUIRE(found.bound <= optimum_of(rows));
    gains += static_cast<int>(found.cover.size() < detail::greedy_cover(matrix).size());
  }
  CHECK(gains > seeds(10));
}

TEST_CASE("the exact search agrees with brute force, and its bound is true at every step") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const Rows rows = random_rows(dice, dice.roll(20, 90), 26, dice.roll(3, 25));
    const detail::Matrix matrix = matrix_of(rows, 26);
    const int optimum = optimum_of(rows);
    detail::Stop never;
    detail::Budget budget(detail::unlimited_work, never);
    detail::ExactSearch search(matrix);
    for (; !search.is_within(0); search.step(budget)) REQUIRE(search.bound() <= optimum);
    REQUIRE((covers(search.cover(), rows) && detail::count_of(search.cover()) == optimum));
#ifdef WVGUARD_WITH_CBC
    if (seed % 10 != 0) continue;
    const auto answer = wvguard::CbcSolver().solve({26, rows, detail::greedy_cover(matrix), {}});
    REQUIRE((covers(answer.cover, rows) && detail::count_of(answer.cover) == optimum &&
             answer.lower_bound == optimum));
    REQUIRE(wvguard::CbcSolver()
                .solve({26, rows, detail::greedy_cover(matrix), [] { return true; }})
                .lower_bound == 0);
#endif
  }
}

TEST_CASE(
    "branching alone finds every optimum and proves it, with costs, and rows that demand several columns") {
  constexpr int columns = 13;
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const Rows rows = random_rows(dice, dice.roll(10, 40), columns, dice.roll(3, 12));
    std::vector<int> demands;
    for (const auto& row : rows)
      demands.push_back(std::min(detail::count_of(row), dice.roll(1, 1 + seed % 3)));
    const detail::Matrix matrix(matrix_of(rows, columns).rows(), columns, demands,
                                random_costs(dice, columns, seed % 4));
    const detail::Cost optimum = cost_of(matrix, all_covers(matrix).front());
    detail::Stop never;
    detail::Budget budget(detail::unlimited_work, never);
    detail::Random random;
    for (const detail::Cost limit : {optimum, optimum + 1}) {
      bool is_found = false;
      for (std::vector<detail::Subproblem> open{detail::Subproblem(matrix)}; !open.empty();) {
        detail::Subproblem node = std::move(open.back());
        open.pop_back();
        if (!node.reduce(budget, [](const detail::Matrix&) { return std::optional<std::vector<int>>(); }))
          continue;
        is_found = is_found || (node.is_solved() && matrix.costs().sum_of(node.chosen()) < limit);
        if (node.is_solved()) continue;
        node.tighten(random, budget);
        detail::append(open, node.branches(limit, budget));
      }
      REQUIRE(is_found == (limit > optimum));
    }
    detail::ExactSearch search(matrix);
    for (; !search.is_within(0); search.step(budget)) REQUIRE(search.bound() <= optimum);
    REQUIRE((covers(search.cover(), rows) && matrix.costs().sum_of(search.cover()) == optimum));
    detail::SplitProblem split;
    for (split.rebuild(matrix, {}, budget); !split.is_solved();) split.step(budget);
    REQUIRE((split.bound() == optimum && matrix.costs().sum_of(split.cover()) == optimum));
  }
}

TEST_CASE("no cut removes a cover, and no prices prove too much") {
  constexpr int columns = 12;
  int cuts = 0;
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    const detail::Costs costs = random_costs(dice, columns, seed % 4);
    const detail::Matrix matrix(matrix_of(random_rows(dice, 30, columns, 11), columns).rows(), columns, {},
                                costs);
    detail::Inequalities rows;
    for (int r = 0; r < matrix.row_count(); ++r) {
      for (const int c : matrix.row(r)) rows.terms.push({c, 1});
      rows.close(1, 0);
    }
    std::vector<float> x(columns, 0);
    detail::Random random;
    for (int round = 0; round < 4; ++round) {
      detail::Stop never;
      detail::PriceSearch(rows, x, detail::PriceBound(rows, columns, costs, unit_for(costs))).run(120, never);
      detail::RoundingCuts(rows, x, 2 + round % 2).add(random, never);
    }
    cuts += rows.size() - matrix.row_count();
    for (const bool at_random : {false, true}) {
      for (float& price : rows.prices) price = at_random ? static_cast<float>(dice.roll(0, 9)) / 30 : price;
      const detail::PriceBound priced(rows, columns, costs, unit_for(costs));
      bool holds = true;
      for (const unsigned cover : all_covers(matrix)) {
        for (int c = 0; c < columns; ++c) {
          x[c] = static_cast<float>(cover >> c & 1U);
          holds =
              holds && (x[c] > 0 ? priced.bound_with(c) : priced.bound_without(c)) <= cost_of(matrix, cover);
        }
        for (int r = 0; r < rows.size(); ++r) holds = holds && rows.slack(r, x) >= 0;
      }
      REQUIRE(holds);
    }
  }
  CHECK(cuts > seeds(40));
}

TEST_CASE("the weighted search takes late rows and columns, and leaves open no more than it may") {
  constexpr int columns = 12;
  for (int seed = 0; seed < seeds(60); ++seed) {
    Dice dice(seed);
    const Rows rows = random_rows(dice, 25, columns, 5);
    const detail::Matrix matrix = matrix_of(rows, columns);
    const auto open_after = [&](const std::vector<int>& cover) {
      return std::count_if(rows.begin(), rows.end(), [&](const auto& row) { return !covers(cover, {row}); });
    };
    const int allowance = seed % 4;
    const detail::Costs costs = random_costs(dice, columns, seed % 3);
    detail::Cost least = detail::unlimited_cost;
    for (unsigned mask = 0; mask < 1U << columns; ++mask) {
      std::vector<int> cover;
      for (int c = 0; c < columns; ++c) {
        if ((mask >> c & 1U) != 0) cover.push_back(c);
      }
      if (costs.sum_of(cover) < least && open_after(cover) <= allowance) least = costs.sum_of(cover);
    }
    // With waivers, the search may miss the one cheapest cover among many that are nearly as cheap.
    if (allowance > 0) least += costs.cheapest() - 1;
    detail::WeightedSearch search(0, seed);
    for (int r = 0; r < matrix.row_count(); ++r) search.add_row(std::vector<int>(), 1, 1);
    for (int c = 0; c < columns; ++c) search.add_column(matrix.column(c), costs[c]);
    search.allow(allowance);
    detail::Stop never;
    detail::Budget budget(20'000'000, never);
    REQUIRE(search.run(least, budget));
    REQUIRE((costs.sum_of(search.chosen()) <= least && open_after(search.chosen()) <= allowance));
  }
}

TEST_CASE("judging whole exchanges finds the optimum, while rows keep coming") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    Dice dice(seed);
    detail::WeightedSearch search(30, seed);
    detail::Stop never;
    detail::Budget budget(50'000'000, never);
    Rows rows;
    for (int batch = 0; batch < 4; ++batch) {
      for (const auto& row : random_rows(dice, 12, 30, 29)) search.add_row(rows.emplace_back(row));
      search.grow(30, budget, [](int /*row*/) {});
      search.judge_exchanges(true);
      REQUIRE(search.run(optimum_of(rows), budget));
      REQUIRE((detail::count_of(search.chosen()) == optimum_of(rows) && covers(search.chosen(), rows)));
    }
  }
}

TEST_CASE("a neighbourhood that is solved covers one more row at no higher cost") {
  int gains = 0;
  for (int seed = 0; seed < seeds(100); ++seed) {
    Dice dice(seed);
    const detail::Matrix matrix(matrix_of(random_rows(dice, 60, 30, 6), 30).rows(), 30, {},
                                random_costs(dice, 30, seed % 3));
    std::vector<int> cover = detail::greedy_cover(matrix);
    cover.pop_back();
    detail::WeightedSearch search(matrix);
    search.move_to(cover);
    const std::vector<int> open = search.open_rows();
    detail::Stop never;
    detail::Budget budget(detail::unlimited_work, never);
    const bool is_solved = detail::solve_neighbourhood(search, open.front(), budget);
    REQUIRE((search.cost() <= matrix.costs().sum_of(cover) && (search.lack(open.front()) <= 0) == is_solved));
    for (const int r : search.open_rows()) REQUIRE(std::count(open.begin(), open.end(), r) == 1);
    gains += static_cast<int>(is_solved);
  }
  CHECK(gains > seeds(10));
}

TEST_CASE("a growing cover keeps its ratio and a true proof after every batch of rows") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const int spread = dice.roll(2, 12);
    detail::GrowingCover cover(28);
    detail::Stop never;
    Rows rows;
    for (int batch = 0; batch < 8; ++batch) {
      for (const auto& row : random_rows(dice, dice.roll(1, 10), 28, spread))
        cover.add_row(rows.emplace_back(row));
      detail::CoverGoal goal{batch < 5 ? 0.25 * (seed % 3) : 0, detail::unlimited_work, 3};
      cover.reopen_beyond(goal.slack);
      cover.solve(goal, never, detail::Workers());
      REQUIRE(covers(cover.cover(), rows));
      REQUIRE(detail::count_of(cover.cover()) <= (1 + goal.slack) * cover.bound());
      Rows proof;
      for (const int r : cover.proof_rows()) proof.push_back(rows[r]);
      REQUIRE(cover.bound() <= optimum_of(proof));
    }
  }
}

TEST_CASE("solving by blocks gives the optimum of a long chain of intervals") {
  Dice dice(1);
  constexpr int columns = 30000;
  detail::GrowingCover cover(columns);
  int optimum = 0;
  for (int last = 6, pierced = -1; last < columns; ++last) {
    std::vector<int> row(dice.roll(2, 6));
    std::iota(row.begin(), row.end(), last + 1 - detail::count_of(row));
    cover.add_row(row);
    if (row.front() <= pierced) continue;
    pierced = last;
    ++optimum;
  }
  detail::CoverGoal goal;
  detail::Stop never;
  cover.solve(goal, never, detail::Workers(2));
  CHECK(cover.bound() == optimum);
  CHECK(detail::count_of(cover.cover()) == optimum);
}

}  // namespace test
