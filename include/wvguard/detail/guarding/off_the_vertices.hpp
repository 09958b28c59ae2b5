// Improves a cover by vertices with guards that stand anywhere on the walls, or anywhere at all.
#pragma once

#include <wvguard/detail/demand/whole_floor.hpp>
#include <wvguard/detail/loop/search.hpp>
#include <wvguard/detail/placement/free_guards.hpp>
#include <wvguard/detail/placement/short_decimals.hpp>

#include <vector>

namespace wvguard::detail {

/// No guard stands inside `base_edge`, unless that is `none`. The witnesses of the earlier stages give the
/// search a start.
inline Answer guard_off_the_vertices(const Domain& domain, const Task& task, int base_edge, Cover start,
                                     const std::vector<Witness>& witnesses, Run& run,
                                     const Search::Promise& promise) {
  const Mesh& mesh = domain.mesh();
  Answer answer{std::move(start), 1, {}};
  if (run.options.keep_witnesses) answer.proof = {witnesses.front()};
  if (answer.cover.size() == 1 || run.stop.requested()) return answer;

  AllowedTiles allowed(mesh, Lenses::plain());
  if (run.options.placement == Placement::point) {
    allowed.tiling.add_floor();
  } else {
    allowed.tiling.add_walls(
        [&](int wall) { return needs_guarding(mesh, task, wall) && mesh.edge_of(wall) != base_edge; });
  }
  allowed.add_corners();
  allowed.tiling.finish(Range().reach(), run.stop);
  FreeGuards candidates(allowed);
  for (const PlacedGuard& guard : answer.cover.guards) candidates.add(guard);
  WholeFloor floor(mesh, task, Workers(), true);
  const Problem problem{mesh, candidates, floor};
  Rows rows = Inspector(mesh, candidates, floor, run.stop, run.workers).rows_of(witnesses);
  answer = Search(problem, std::move(answer), std::move(rows), run).run(promise);
  answer.cover = ShortDecimals(domain, allowed, problem, witnesses, run.overtime).shortened(answer.cover);
  return answer;
}

/// Checks the guards exactly, without using anything that the search has computed.
inline bool sees_all(const Mesh& mesh, const Task& task, const std::vector<PlacedGuard>& guards,
                     const Workers& workers) {
  ListedGuards listed(mesh, Lenses::plain());
  std::vector<int> columns;
  columns.reserve(guards.size());
  for (const PlacedGuard& guard : guards) columns.push_back(listed.list(guard));
  WholeFloor floor(mesh, task, workers);
  Stop never;
  floor.inspect(columns, listed, never);
  return floor.is_met();
}

}  // namespace wvguard::detail
