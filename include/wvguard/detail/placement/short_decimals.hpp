// Moves each guard to the shortest decimals at which the guards still see enough. Where they all have room to
// move, the x and y of a saved plan are then a cover too, and not only the exact fractions beside them.
#pragma once

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/loop/problem.hpp>
#include <wvguard/detail/placement/allowed_tiles.hpp>

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

namespace wvguard::detail {

class ShortDecimals {
 public:
  /// The witnesses rule out bad moves without a full check. After a stop, the remaining guards stay where
  /// they are.
  ShortDecimals(const Domain& domain, const AllowedTiles& allowed, const Problem& problem,
                const std::vector<Witness>& witnesses, Stop& stop)
      : stop_(stop),
        domain_(domain),
        allowed_(allowed),
        problem_(problem),
        bench_(problem, stop),
        coarsest_(decade_of(domain.frame().to_input(Vector(0, power_of_two(grid_bits - 1))).y() / 10)) {
    for (const Witness& witness : witnesses) note(witness);
  }

  Cover shortened(const Cover& cover) {
    for (const PlacedGuard& guard : cover.guards) {
      const int column = bench_.candidates().add(guard);
      movers_.push_back(
          {bench_.candidates().guard(column), column, column, guard.place.vertex != none ? most_digits : 0});
    }
    for (int round = 0; round < most_rounds && !stop_.requested(); ++round) {
      const std::vector<int> moved = move_guards();
      if (moved.empty()) break;
      check(moved, cover.dark_share, round);
    }
    std::vector<int> columns;
    columns.reserve(movers_.size());
    for (const Mover& mover : movers_) columns.push_back(mover.safe);
    sort_unique(columns);  // Two guards may have moved to one spot, where one does the work of both.
    return bench_.cover_of(columns, cover.dark_share);
  }

 private:
  static constexpr int most_digits = 18;
  static constexpr int most_rounds = 40;

  struct Mover {
    PlacedGuard original;
    int safe, tried;  // These are its checked column, and the one on trial.
    int digits;       // It will try so many next.
  };

  void note(const Witness& witness) {
    if (!stop_.requested()) bench_.candidates().note(witnesses_.emplace_back(witness));
  }

  /// Returns the guard at a position with so many digits, if that is allowed. A guard on a slanted wall or
  /// line stays on it, at a round share of the way along.
  std::optional<PlacedGuard> rounded(const PlacedGuard& guard, int digits) const {
    const Mesh& mesh = allowed_.mesh;
    const RationalPoint at = domain_.frame().to_input(exact(guard.place.spot));
    const Rational step = coarsest_ * power_of_ten(-digits);
    std::vector<RationalPoint> points{{nearest_multiple(at.x(), step), nearest_multiple(at.y(), step)}};
    allowed_.tiling.for_near(guard.place.triangle, rough(guard.place.spot), [&](int t) {
      for (const PieceSide& side : allowed_.tiling.tiles()[t].sides) {
        if (points.size() > 1 || !(side.is_flat || lies_on_wall(mesh, side)) ||
            detail::side(side.line, guard.place.spot) != 0)
          continue;
        const bool is_wall = lies_on_wall(mesh, side);
        const int edge = is_wall ? mesh.edge_of(side.half_edge) : none;
        const RationalPoint from = is_wall ? exact(domain_.input().points()[edge])
                                           : domain_.frame().to_input(exact(*side.line.from));
        const RationalPoint to = is_wall ? exact(domain_.input().points()[domain_.next(edge)])
                                         : domain_.frame().to_input(exact(*side.line.to));
        if (from.x() == to.x() || from.y() == to.y()) {
          points.emplace_back(from.x() == to.x() ? at.x() : points[0].x(),
                              from.y() == to.y() ? at.y() : points[0].y());
        } else {
          points.push_back(interpolate(
              from, to,
              nearest_multiple((at.x() - from.x()) / (to.x() - from.x()), power_of_ten(-1 - digits))));
        }
      }
    });
    for (const RationalPoint& point : points) {
      const auto place = allowed_place(point);
      if (!place) continue;
      if (!guard.sector) return guard.lens->at(*place);
      const RationalPoint eye = exact(guard.place.spot);
      return guard.lens->between(*place, exact(guard.sector->right) - eye, exact(guard.sector->left) - eye);
    }
    return std::nullopt;
  }

  std::optional<Place> allowed_place(const RationalPoint& point) const {
    auto place = domain_.locate({0, 0, point});
    if (!place || !allowed_.admits(place->spot)) return std::nullopt;
    bool is_on_a_tile = false;
    for_triangles_at(allowed_.mesh, *place, [&](int triangle) {
      allowed_.tiling.for_near(triangle, rough(place->spot), [&](int t) {
        is_on_a_tile = is_on_a_tile || holds(allowed_.tiling.tiles()[t].sides, place->spot);
      });
    });
    return is_on_a_tile ? place : std::nullopt;
  }

  /// Moves each guard to the fewest digits with which no known witness goes dark. Returns those that moved.
  std::vector<int> move_guards() {
    Candidates& candidates = bench_.candidates();
    std::vector<int> seers(witnesses_.size(), 0);
    for (const Mover& mover : movers_) {
      if (stop_.requested()) return {};
      for (const int r : candidates.rows_seen_by(mover.safe)) ++seers[r];
    }
    std::vector<int> moved;
    for (int g = 0; g < count_of(movers_) && !stop_.requested(); ++g) {
      Mover& mover = movers_[g];
      const std::vector<int> before =
          mover.digits < most_digits ? candidates.rows_seen_by(mover.safe) : std::vector<int>();
      for (; mover.digits < most_digits; ++mover.digits) {
        const auto guard = rounded(mover.original, mover.digits);
        if (!guard) continue;
        const int column = candidates.add(*guard);
        if (column == mover.safe) mover.digits = most_digits;
        const std::vector<int> after = candidates.rows_seen_by(column);
        const auto stays_seen = [&](int r) {
          return seers[r] > witnesses_[r].times || std::binary_search(after.begin(), after.end(), r);
        };
        const auto is_taken = [&](const Mover& other) { return other.tried == column; };
        if (!std::all_of(before.begin(), before.end(), stays_seen) ||
            (allowed_.times > 1 && std::any_of(movers_.begin(), movers_.end(), is_taken)) ||
            column == mover.safe)
          continue;
        for (const int r : before) --seers[r];
        for (const int r : after) ++seers[r];
        mover.tried = column;
        moved.push_back(g);
        break;
      }
    }
    return moved;
  }

  /// Takes back the moves that left something dark, until the rest are safe.
  void check(std::vector<int> moved, double dark_share, int round) {
    while (!moved.empty()) {
      if (stop_.requested()) return;
      std::vector<int> columns;
      columns.reserve(movers_.size());
      for (const Mover& mover : movers_) columns.push_back(mover.tried);
      sort_unique(columns);
      Inspection found;
      if (problem_.goal.is_partial()) {
        const Darkness dark = bench_.inspector().darkness(columns);
        found.is_met = dark.is_met || (dark.share <= dark_share && dark.share < 1);
      } else {
        found = bench_.inspector().inspect_closely(columns);
      }
      if (found.is_met) break;
      std::vector<int> blamed;
      append(blamed, found.rows.seers.items());
      sort_unique(blamed);
      for (const Witness& witness : found.rows.witnesses) note(witness);
      const auto is_blamed = [&](int g) {
        return std::binary_search(blamed.begin(), blamed.end(), movers_[g].safe);
      };
      const bool blames_all = std::none_of(moved.begin(), moved.end(), is_blamed);
      remove_where(moved, [&](int g) {
        if (!blames_all && !is_blamed(g)) return false;
        movers_[g].tried = movers_[g].safe;
        movers_[g].digits += 1 + round / 6;
        return true;
      });
    }
    for (const int g : moved)
      movers_[g] = {movers_[g].original, movers_[g].tried, movers_[g].tried, most_digits};
  }

  Stop& stop_;
  const Domain& domain_;
  const AllowedTiles& allowed_;
  const Problem& problem_;
  Workbench bench_;
  Rational coarsest_;
  std::deque<Witness> witnesses_;
  std::vector<Mover> movers_;
};

}  // namespace wvguard::detail
