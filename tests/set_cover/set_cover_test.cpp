#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/set_cover/growing_cover.hpp>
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
    detail::CoverGoal goal{0, detail::CoverGoal::swaps, 0, 2 + seed % 3};
    const detail::BoundedCover found = detail::ComponentSolver(matrix, goal, never).solve({});
    REQUIRE(covers(found.cover, rows));
    REQUIRE(!has_swap(rows, found.cover, goal.swap_size));
    REQUIRE(found.bound <= optimum_of(rows));
    gains += static_cast<int>(found.cover.size() < detail::greedy_cover(matrix).size());
  }
  CHECK(gains > seeds(10));
}

TEST_CASE("the exact search and the bounds agree with brute force") {
  for (int seed = 0; seed < seeds(300); ++seed) {
    Dice dice(seed);
    const Rows rows = random_rows(dice, dice.roll(20, 70), 26, dice.roll(3, 25));
    const detail::Matrix matrix = matrix_of(rows, 26);
    const int optimum = optimum_of(rows);
    detail::Stop never;
    detail::Budget budget(detail::unlimited_work, never);
    REQUIRE(detail::packing_bound(matrix) <= optimum);
    REQUIRE(detail::PriceBound(matrix, detail::PriceBound::first_prices(matrix), optimum + 2, 300, budget)
                .bound() <= optimum);

    const std::vector<int> cover =
        detail::ExactSearch(budget).below(matrix, optimum + 1 + seed % 4, 0).value();
    REQUIRE((covers(cover, rows) && detail::count_of(cover) == optimum));
    REQUIRE(!detail::ExactSearch(budget).below(matrix, optimum, 0));
#ifdef WVGUARD_WITH_CBC
    if (seed % 10 != 0) continue;
    const auto answer = wvguard::CbcSolver().solve({26, rows, detail::greedy_cover(matrix), {}});
    REQUIRE((covers(answer.cover, rows) && detail::count_of(answer.cover) == optimum &&
             answer.lower_bound == optimum));
    const auto stopped =
        wvguard::CbcSolver().solve({26, rows, detail::greedy_cover(matrix), [] { return true; }});
    REQUIRE(stopped.lower_bound == 0);
#endif
  }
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
      detail::CoverGoal goal{batch < 5 ? 0.25 * (seed % 3) : 0, detail::CoverGoal::exact_search,
                             detail::unlimited_work, 3};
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
