// COIN-OR CBC as a back end for Options::solver. Link wvguard::cbc to use it.
#pragma once

#include <wvguard/cover_solver.hpp>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglZeroHalf.hpp>
#include <ClpEventHandler.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>

#include <vector>

namespace wvguard {

/// It prints nothing, and stops when asked. CBC works in floating point, so its bounds are proven only within
/// its own tolerances. The covers are still verified exactly.
class CbcSolver final : public CoverSolver {
 public:
  // CbcMain1() would be shorter, but it keeps global state and installs a signal handler.
  CoverSolution solve(const CoverProblem& problem) const override {
    OsiClpSolverInterface program;
    load(problem, program);
    const SimplexWatch simplex_watch(problem);
    program.getModelPtr()->passInEventHandler(&simplex_watch);
    CbcModel model(program);
    model.setLogLevel(0);
    const TreeWatch tree_watch(problem);
    model.passInEventHandler(&tree_watch);
    CglGomory gomory;
    CglZeroHalf zero_half;
    model.addCutGenerator(&gomory, -99);
    model.addCutGenerator(&zero_half, -99);
    model.setCutoff(static_cast<double>(problem.known_cover.size()) - 0.99);
    model.initialSolve();
    model.branchAndBound();

    CoverSolution solution{problem.known_cover, 0};
    if (const double* values = model.bestSolution()) {
      solution.cover.clear();
      for (int c = 0; c < problem.column_count; ++c) {
        if (values[c] > 0.5) solution.cover.push_back(c);
      }
    }
    // An interrupted simplex can pass for an infeasible node, so a stopped search proves nothing.
    if (!is_stopped(problem) && (model.isProvenOptimal() || model.isProvenInfeasible())) {
      solution.lower_bound = static_cast<int>(solution.cover.size());
    }
    return solution;
  }

 private:
  static bool is_stopped(const CoverProblem& problem) { return problem.should_stop && problem.should_stop(); }

  class TreeWatch final : public CbcEventHandler {
   public:
    explicit TreeWatch(const CoverProblem& problem) : problem_(&problem) {}
    using CbcEventHandler::event;
    CbcAction event(CbcEvent which) override {
      return which == node && is_stopped(*problem_) ? stop : noAction;
    }
    CbcEventHandler* clone() const override { return new TreeWatch(*this); }

   private:
    const CoverProblem* problem_;
  };

  class SimplexWatch final : public ClpEventHandler {
   public:
    explicit SimplexWatch(const CoverProblem& problem) : problem_(&problem) {}
    int event(Event which) override { return which == endOfIteration && is_stopped(*problem_) ? 0 : -1; }
    ClpEventHandler* clone() const override { return new SimplexWatch(*this); }

   private:
    const CoverProblem* problem_;
  };

  static void load(const CoverProblem& problem, OsiClpSolverInterface& program) {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> entries;
    for (const std::vector<int>& row : problem.rows) {
      entries.insert(entries.end(), row.begin(), row.end());
      starts.push_back(static_cast<CoinBigIndex>(entries.size()));
    }
    const std::vector<double> ones(entries.size() + problem.column_count, 1);
    const CoinPackedMatrix matrix(false, problem.column_count, static_cast<int>(problem.rows.size()),
                                  starts.back(), ones.data(), entries.data(), starts.data(), nullptr);
    program.messageHandler()->setLogLevel(0);
    program.loadProblem(matrix, nullptr, ones.data(), ones.data(), ones.data(), nullptr);
    for (int c = 0; c < problem.column_count; ++c) program.setInteger(c);
    // The second option keeps Clp from installing a signal handler.
    ClpSolve options;
    options.setSpecialOption(2, 1);
    program.setSolveOptions(options);
  }
};

}  // namespace wvguard
