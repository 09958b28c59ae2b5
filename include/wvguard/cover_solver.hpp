// The interface to an outside set-cover solver. cbc_solver.hpp has one.
#pragma once

#include <functional>
#include <vector>

namespace wvguard {

/// Choose the fewest of the columns 0 to `column_count - 1` so that every row holds one.
struct CoverProblem {
  int column_count = 0;
  std::vector<std::vector<int>> rows;
  std::vector<int> known_cover;
  /// Poll this, and return what you have once it is true.
  std::function<bool()> should_stop;
};

struct CoverSolution {
  /// The library checks this, and completes it if it misses a row.
  std::vector<int> cover;
  /// The library trusts this, unless it exceeds a known cover.
  int lower_bound = 0;
};

class CoverSolver {
 public:
  virtual ~CoverSolver() = default;
  virtual CoverSolution solve(const CoverProblem& problem) const = 0;
};

}  // namespace wvguard
