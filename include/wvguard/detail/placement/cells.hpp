// The relaxation behind the bound for free guards (after Hengeveld and Miltzow, 2021).
//
// The allowed tiles are divided into convex cells. A cell claims each witness that some point of it may see,
// so it is at least as good as any guard that stands in it. It has columns for each lens: one for each
// largest set of claims that are in range, and that one heading might take in. Whatever is rounded here is
// rounded towards claiming more. So no real guards cover the witnesses for less than the columns do.
//
// Large cells claim too much, and give a weak bound. So if a cover uses a cell in which no one point sees all
// that the cover needs from it, that cell is split along the edge of a witness's view. Other cells stay as
// they are. Cells and views are closed sets, since the best place for a guard can be a segment or a single
// point.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>
#include <wvguard/detail/placement/aim.hpp>
#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/detail/placement/headings.hpp>
#include <wvguard/detail/support/effort.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

class CellRelaxation final : public Relaxation {
 public:
  explicit CellRelaxation(const AllowedTiles& allowed)
      : allowed_(allowed),
        mesh_(allowed.mesh),
        lenses_(allowed.lenses),
        expansion_(mesh_),
        clipper_(mesh_),
        cells_of_tile_(allowed.tiling.tiles().size()) {
    for (int t = 0; t < count_of(cells_of_tile_); ++t) {
      cells_of_tile_[t] = {t};
      cells_.push_back({t, allowed.tiling.tiles()[t].sides});
    }
  }

  void add(const Witness& witness) override {
    const int row = count_of(witnesses_);
    witnesses_.push_back(&witness);
    for (const Wedge& wedge : wedges_of(witness, lenses_.range(witness.grade), expansion_)) {
      allowed_.tiling.for_near(wedge.triangle, rough(witness.at), [&](int tile) {
        for (const int cell : cells_of_tile_[tile]) stake(cells_[cell], {row, wedge.right, wedge.left});
      });
      work_ += 20;
    }
  }

  std::optional<Columns> columns(Stop& stop) override {
    is_refined_ = false;
    owners_.clear();
    favourites_.clear();
    std::int64_t entries = 0;
    for (int c = 0; c < count_of(cells_); ++c) {
      Cell& cell = cells_[c];
      if (cell.is_changed && stop.requested()) return std::nullopt;
      if (std::exchange(cell.is_changed, false)) list_columns(cell);
      entries += static_cast<std::int64_t>(cell.columns.item_count()) * copies_of(cell);
      if (entries > effort::most_relaxed_entries) return std::nullopt;
      const int count = cell.columns.size() * copies_of(cell);
      if (std::exchange(cell.is_favourite, false) && count > 0 && !lenses_.has_field())
        favourites_.push_back(count_of(owners_));
      for (int i = 0; i < count; ++i) owners_.push_back({c, cell.lenses[i % cell.columns.size()]});
    }
    std::vector<Cost> costs(lenses_.dearest() > 1 ? owners_.size() : 0);
    for (std::size_t c = 0; c < costs.size(); ++c) costs[c] = owners_[c].lens->cost();
    auto seers = Lists<int>::bucketed(count_of(witnesses_), [&](const auto& put) {
      int column = 0;
      for (const Cell& cell : cells_) {
        for (int i = 0; i < cell.columns.size() * copies_of(cell); ++i, ++column) {
          for (const int row : cell.columns[i % cell.columns.size()]) put(row, column);
        }
      }
    });
    return Columns{std::move(seers), count_of(owners_), Costs(std::move(costs))};
  }

  std::vector<int> favourites() const override { return favourites_; }
  void favour(int column) override { cells_[owners_[column].cell].is_favourite = true; }
  bool is_refined() const override { return is_refined_; }
  std::int64_t take_work() override { return std::exchange(work_, 0) + clipper_.take_work(); }

  void refine(int column, Span<int> rows) override {
    find_spot(owners_[column].cell, *owners_[column].lens, rows);
  }

  std::optional<PlacedGuard> guard_for(int column, Span<int> rows) override {
    auto [id, spot, will_do] = find_spot(owners_[column].cell, *owners_[column].lens, rows);
    const Lens& lens = *owners_[column].lens;
    Cell& cell = cells_[id];
    cell.is_favourite = true;
    if (will_do && !lens.has_field()) spot = best_spot_in(cell, lens, spot, rows);
    if (!allowed_.admits(spot)) return std::nullopt;
    const Place place = place_in(mesh_, tile_of(cell).triangle, spot);
    if (!lens.has_field()) return lens.at(place);
    work_ += 4000 + 80 * rows.size();
    return Aim(mesh_, lens, place, attractions_of(rows)).guard();
  }

 private:
  struct Found {
    int cell;
    Spot spot;
    bool sees_all;
  };

  /// Splits the cell until some part has a spot that sees all the rows, or until no part claims them all. It
  /// gives up after a few splits.
  Found find_spot(int first, const Lens& lens, Span<int> rows) {
    const int most_splits = effort::splits_a_try(lens.has_field());
    std::vector<int> open{first};
    Found found{first, {}, false};
    for (int splits = 0; !open.empty() && splits < most_splits;) {
      const int id = open.back();
      open.pop_back();
      if (splits > 0 && !claims_all(cells_[id], lens, rows)) continue;
      const Cell& cell = cells_[id];
      found = {id, inner_point_of(cell.sides), false};
      std::optional<Cut> cut = cut_against(cell, lens, found.spot, rows);
      if (!cut) {
        const std::optional<Spot> spot =
            lens.has_field() ? spot_to_turn_on(cell, lens, found.spot, rows) : found.spot;
        if (spot) return {id, *spot, true};
        // No heading from here takes in all the rows. Smaller cells claim fewer with one heading, so this one
        // is halved.
        const auto line = rough_radius(cell.sides, rough(found.spot)) > 0x1p24
                              ? halving_line(cell.sides, clipper_, store_)
                              : std::nullopt;
        if (!line) continue;
        cut = {*line, none};
      }
      open.push_back(split(id, *cut));
      open.push_back(id);
      ++splits;
    }
    return found;
  }

  /// Says that some point of the cell may see a row's witness. Such a point lies between the witness's rays
  /// past the vertices `right` and `left`. Each is `none` if its ray does not cut the cell.
  struct Claim {
    int row, right, left;
  };
  struct Cell {
    int tile;
    Sides sides;
    std::vector<Claim> claims{};        // They are in order of row.
    Lists<int> columns{};               // These are the rows of each of its columns.
    std::vector<const Lens*> lenses{};  // These are their lenses.
    bool is_changed = false, is_favourite = false;
  };
  struct Owner {
    int cell;
    const Lens* lens;
  };
  struct Cut {
    Line line;
    /// This claim holds only on the left of the line. It is `none` if the cut is for the range or the field.
    int claim;
  };

  const Tile& tile_of(const Cell& cell) const { return allowed_.tiling.tiles()[cell.tile]; }
  /// If a witness needs several guards, a cell that is more than a point may hold them all. So its columns
  /// are repeated.
  int copies_of(const Cell& cell) const { return tile_of(cell).dimension == 0 ? 1 : allowed_.times; }

  /// Returns one of the two rays that limit a claim, directed so that the witness's view is on its left.
  Line limit_of(const Claim& claim, bool is_right) const {
    const Line ray = ray_past(mesh_, *witnesses_[claim.row], is_right ? claim.right : claim.left);
    return is_right ? ray : reversed(ray);
  }

  bool may_reach(const Cell& cell, const Lens& lens, int row) {
    const Witness& witness = *witnesses_[row];
    const Range& range = lens.range(witness.grade);
    work_ += range.is_limited() ? 60 : 10;
    return tile_of(cell).dimension == 0 ? range.may_reach(*cell.sides[0].line.from, witness.at)
                                        : range.may_reach(witness.at, cell.sides);
  }
  /// A cell claims what the longest lens may reach. This keeps those of its rows that one lens may.
  std::vector<int> in_range(const Cell& cell, const Lens& lens, Span<int> rows) {
    std::vector<int> kept(rows.begin(), rows.end());
    if (lenses_.size() > 1) remove_where(kept, [&](int row) { return !may_reach(cell, lens, row); });
    return kept;
  }

  /// Gives the cell the claim, unless it is certain that no point of the cell sees the witness.
  void stake(Cell& cell, Claim claim) {
    for (const bool is_right : {true, false}) {
      int& limit = is_right ? claim.right : claim.left;
      if (limit == none) continue;
      if (!clipper_.compare(cell.sides, limit_of(claim, is_right)).right) limit = none;
      if (!clipper_.touches()) return;
    }
    if (!may_reach(cell, lenses_.envelope(), claim.row)) return;
    if (tile_of(cell).dimension == 0 && is_counted(*witnesses_[claim.row], *cell.sides[0].line.from)) return;
    cell.claims.push_back(claim);
    cell.is_changed = true;
  }

  void list_columns(Cell& cell) {
    std::vector<int> rows;
    for (const Claim& claim : cell.claims) {
      if (rows.empty() || rows.back() != claim.row) rows.push_back(claim.row);
    }
    cell.columns.clear();
    cell.lenses.clear();
    for (const Lens& lens : lenses_.all()) {
      const std::vector<int> near = in_range(cell, lens, rows);
      work_ += (lens.has_field() ? 200 : 3) * count_of(near) + 30;
      if (near.empty()) continue;
      const Lists<int> sets = lens.has_field() ? by_heading(cell, lens, near) : Lists<int>();
      for (int i = 0; i < sets.size(); ++i) cell.columns.add(sets[i]);
      if (!lens.has_field()) cell.columns.add(near);
      cell.lenses.resize(cell.columns.size(), &lens);
    }
  }

  Lists<int> by_heading(const Cell& cell, const Lens& lens, const std::vector<int>& rows) const {
    return rows_by_heading(lens, cell.sides, rows, [&](int row) { return rough(witnesses_[row]->at); });
  }

  Span<Claim> claims_on(const Cell& cell, int row) const {
    const Claim* end = cell.claims.data() + cell.claims.size();
    const Claim* first =
        std::partition_point(cell.claims.data(), end, [&](const Claim& claim) { return claim.row < row; });
    return {first, std::find_if(first, end, [&](const Claim& claim) { return claim.row != row; })};
  }
  bool claims_all(const Cell& cell, const Lens& lens, Span<int> rows) {
    if (std::any_of(rows.begin(), rows.end(), [&](int row) { return claims_on(cell, row).empty(); }))
      return false;
    const std::vector<int> near = in_range(cell, lens, rows);
    if (count_of(near) < rows.size()) return false;
    if (!lens.has_field()) return true;
    work_ += 200 * rows.size();
    const Lists<int> lists = by_heading(cell, lens, near);
    return !lists.empty() && lists[0].size() == rows.size();
  }

  Spot inner_point_of(Piece piece) {
    InnerPoint inner = inner_point(mesh_, piece);
    work_ += inner.is_fine ? 30'000 : 200;
    return std::move(inner.spot);
  }

  /// Returns the ray beyond which the spot lies, or nothing if it is within the claim.
  std::optional<Line> limit_against(const Claim& claim, const Spot& spot) const {
    for (const bool is_right : {true, false}) {
      if ((is_right ? claim.right : claim.left) == none) continue;
      if (const Line limit = limit_of(claim, is_right); side(limit, spot) < 0) return limit;
    }
    return std::nullopt;
  }

  /// Of the rows that the spot does not see, takes the one that it misses by most. Returns a cut between the
  /// spot and that row's view, or nothing if the spot misses none.
  std::optional<Cut> cut_against(const Cell& cell, const Lens& lens, const Spot& spot, Span<int> rows) {
    std::optional<Cut> best;
    double farthest = -1;
    const Rough at = rough(spot);
    for (const int row : rows) {
      const Span<Claim> claims = claims_on(cell, row);
      work_ += 40;
      if (claims.empty()) continue;
      if (std::all_of(claims.begin(), claims.end(),
                      [&](const Claim& claim) { return limit_against(claim, spot).has_value(); })) {
        const Line limit = *limit_against(claims[0], spot);
        const double distance =
            std::abs(rough(limit).cross(at - rough(*limit.to))) / (1 + rough(limit).length());
        if (distance > farthest) best = {limit, static_cast<int>(claims.begin() - cell.claims.data())};
        farthest = std::max(farthest, distance);
      }
      // If the witness is out of range, the cut is a tangent just outside the circle of the range round it.
      const Rough inwards = rough(witnesses_[row]->at) - at;
      const double beyond =
          inwards.length() - lens.range(witnesses_[row]->grade).outer_reach() * (1 + 1e-9) - 0x1p16;
      if (beyond > 0 && beyond > farthest) {
        const Line tangent = store_.across(at + inwards * (beyond / inwards.length()), inwards);
        const Clipper::Spread spread = clipper_.compare(cell.sides, tangent);
        if (!spread.left || !spread.right || side(tangent, spot) >= 0) continue;
        best = {tangent, none};
        farthest = beyond;
      }
    }
    return best;
  }

  /// The cell keeps what lies on the line and left of it. Returns the new cell, which has the rest.
  int split(int cell, const Cut& cut) {
    const Cell whole = std::move(cells_[cell]);
    clipper_.compare(whole.sides, cut.line);
    auto halves = clipper_.halves(whole.sides, cut.line);
    Cell left{whole.tile, std::move(halves.first), {}, {}, {}, true};
    Cell right{whole.tile, std::move(halves.second), {}, {}, {}, true};
    for (int i = 0; i < count_of(whole.claims); ++i) {
      stake(left, whole.claims[i]);
      // The line's own points are in the left cell, so the right one need not stand for them.
      if (i != cut.claim) stake(right, whole.claims[i]);
    }
    cells_[cell] = std::move(left);
    cells_.push_back(std::move(right));
    cells_of_tile_[whole.tile].push_back(count_of(cells_) - 1);
    is_refined_ = true;
    return count_of(cells_) - 1;
  }

  std::vector<Attraction> attractions_of(Span<int> rows) const {
    std::vector<Attraction> attractions;
    for (const int row : rows) attractions.push_back({witnesses_[row], 1});
    return attractions;
  }

  bool sees_all(const Cell& cell, const Lens& lens, const Spot& spot, Span<int> rows) const {
    return std::all_of(rows.begin(), rows.end(), [&](int row) {
      const Span<Claim> claims = claims_on(cell, row);
      const auto holds_spot = [&](const Claim& claim) { return !limit_against(claim, spot); };
      return std::any_of(claims.begin(), claims.end(), holds_spot) &&
             lens.range(witnesses_[row]->grade).reaches(spot, witnesses_[row]->at);
    });
  }

  /// The middle sees all the rows. Returns a spot that does too, and that meets as many other claims of the
  /// cell as it easily can.
  Spot best_spot_in(const Cell& cell, const Lens& lens, const Spot& middle, Span<int> rows) {
    Sides piece = cell.sides;
    const auto narrow = [&](const Claim& claim) {
      for (const bool is_right : {true, false}) {
        if ((is_right ? claim.right : claim.left) != none)
          clipper_.cut_down(piece, limit_of(claim, is_right));
      }
    };
    for (const int row : rows) {
      for (const Claim& claim : claims_on(cell, row)) {
        if (!limit_against(claim, middle)) narrow(claim);
      }
    }
    for (const Claim& claim : cell.claims) narrow(claim);
    Spot spot = inner_point_of(piece);
    if (allowed_.times > 1) {
      const Rough centre = rough_centre(piece);
      const Rough aside = piece[random_.below(count_of(piece))].start - centre;
      spot = spot_inside(piece, centre + aside * (random_.below(64) / 256.0), aside.length() / 256)
                 .value_or(spot);
    }
    return sees_all(cell, lens, spot, rows) ? spot : middle;
  }

  /// Returns a vertex of the cell, or its middle, from which one field takes in all the rows.
  std::optional<Spot> spot_to_turn_on(const Cell& cell, const Lens& lens, const Spot& middle,
                                      Span<int> rows) {
    const std::vector<Attraction> attractions = attractions_of(rows);
    std::vector<Spot> spots;
    for (const PieceSide& side : cell.sides) {
      if (side.corner != none) spots.push_back(mesh_.spot(side.corner));
    }
    spots.push_back(middle);
    for (const Spot& spot : spots) {
      work_ += 100 * rows.size();
      if (!sees_all(cell, lens, spot, rows) || !allowed_.admits(spot)) continue;
      if (Aim(mesh_, lens, place_in(mesh_, tile_of(cell).triangle, spot), attractions).weight() >=
          rows.size())
        return spot;
    }
    return std::nullopt;
  }

  const AllowedTiles& allowed_;
  const Mesh& mesh_;
  const Lenses& lenses_;
  Expansion expansion_;
  Clipper clipper_;
  SpotStore store_;
  Random random_;
  std::vector<const Witness*> witnesses_;
  std::vector<Cell> cells_;
  std::vector<std::vector<int>> cells_of_tile_;
  std::vector<Owner> owners_;  // There is one for each column.
  std::vector<int> favourites_;
  bool is_refined_ = false;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
