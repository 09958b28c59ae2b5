// The set-cover problem of one district. Its rows are the witnesses that no fixed camera sees, and its
// columns are cameras: the chosen ones, and spares that were good once and may be again.
//
// WeightedSearch keeps every column's gain up to date, which pays if columns live long. Here most steps make
// a new column, so only the chosen ones are counted, and a spare is scored when it is wanted.
#pragma once

#include <wvguard/detail/sliding/districts.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <unordered_map>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Board {
 public:
  struct Row {
    Rough at;
    float weight;
    /// So many chosen cameras see it. `owner` is the XOR of their columns, and so names the column if there
    /// is only one.
    int seers = 0, owner = 0;
    int open_at = none;
    /// These are its tile's number in the district, and its own among that tile's witnesses.
    int tile = 0, index = 0;
    int triangle = 0, grade = 0;
  };
  struct Column : Viewpoint {
    std::vector<int> rows{};
    /// This is the distance to the farthest of its rows.
    double extent = 0;
    /// These unit vectors run along the sides of its field.
    Rough right{}, left{};
    std::int64_t used_at = 0;
    /// This is one over its cost.
    double per_cost = 1;
    bool is_chosen = false, is_filed = false;
    /// A spare can be chosen again. Any other filed column only waits to be freed.
    bool is_spare = false;
  };
  /// A row's position is repeated here, since most time goes into running through the rows of a tile.
  struct Entry {
    Rough at;
    int row;
  };
  struct LocalTile {
    std::vector<Entry> entries{};
    /// These are the filed columns whose footprints have the tile.
    std::vector<std::pair<int, Wedge>> columns{};
  };

  Board(WitnessMap& map, const Footing& footing, District& district)
      : map_(map),
        footing_(footing),
        district_(district),
        mesh_(map.targets().mesh),
        expansion_(mesh_),
        tiles_(district.tiles.size()) {
    for (int tile = 0; tile < count_of(tiles_); ++tile) {
      for (int i = 0; i < count_of(state_of(tile).witnesses); ++i) list_row(tile, i);
    }
    leave_out_rows_of(district.fixed);
    for (const Viewpoint& camera : district.cameras) {
      const int c = blank_column();
      static_cast<Viewpoint&>(columns_[c]) = camera;
      find_rows(columns_[c], columns_[c].rows);
      choose(c);
    }
    limit_ = cost_ + district.unspent;
    // The spares come with the one that was used last in front.
    now_ = count_of(district.spares);
    for (const Spare& spare : district.spares) {
      if (const int c = make_column(spare.stance); c != none) keep_spare(c);
      --now_;
    }
    now_ = count_of(district.spares) + 10;
  }

  /// Hands the weights and the spares on to the next round.
  void store(int most_spares) {
    for (const Row& row : rows_) state_of(row.tile).witnesses[row.index].weight = row.weight;
    district_.spares.clear();
    for (const int c : spares_by_age(most_spares)) {
      if (!columns_[c].rows.empty())
        district_.spares.push_back({columns_[c].stance, district_.tiles[rows_[columns_[c].rows[0]].tile]});
    }
  }
  std::vector<Viewpoint> cameras() const {
    std::vector<Viewpoint> chosen;
    chosen.reserve(chosen_.size());
    for (const int c : chosen_) chosen.push_back(static_cast<const Viewpoint&>(columns_[c]));
    return chosen;
  }

  WitnessMap& map() const { return map_; }
  const Footing& footing() const { return footing_; }
  const District& district() const { return district_; }
  Expansion& expansion() { return expansion_; }

  const Row& row(int r) const { return rows_[r]; }
  const Witness& witness(int r) const { return state_of(rows_[r].tile).witnesses[rows_[r].index].witness; }
  const Column& column(int c) const { return columns_[c]; }
  int column_count() const { return count_of(columns_); }
  const LocalTile& tile(int tile) const { return tiles_[tile]; }
  WitnessMap::TileState& state_of(int tile) const { return map_[district_.tiles[tile]]; }
  /// Returns the number in this district of one of the map's tiles, or `none`.
  int local(int tile) const { return map_[tile].district == district_.number ? map_[tile].local : none; }

  const std::vector<int>& chosen() const { return chosen_; }
  /// No chosen camera sees these rows.
  const std::vector<int>& open() const { return open_; }
  double open_weight() const { return open_weight_; }
  /// Returns what the chosen columns cost together.
  Cost cost() const { return cost_; }
  /// The chosen columns may cost this much. At first it is what the district's cameras cost, plus what it has
  /// unspent.
  Cost limit() const { return limit_; }
  void set_limit(Cost limit) { limit_ = limit; }
  /// Returns what may still be spent. It is negative if the chosen columns cost too much.
  Cost unspent() const { return limit_ - cost_; }
  bool can_afford_a_camera() const { return unspent() >= footing_.allowed().lenses.cheapest(); }
  /// Returns the chosen column with the least loss for its cost, or `none` if only `except` is chosen.
  int least_useful(int except = none) {
    charge(count_of(chosen_));
    int best = none;
    double least = std::numeric_limits<double>::infinity();
    for (const int c : chosen_) {
      if (const double loss = columns_[c].loss * columns_[c].per_cost; loss < least && c != except)
        std::tie(least, best) = std::pair(loss, c);
    }
    return best;
  }

  /// The clock counts steps, and tells how long ago a column was used.
  std::int64_t now() const { return now_; }
  void tick() { ++now_; }

  /// The caller has checked that no fixed or chosen camera sees the witness.
  void add_open_row(int tile, WeightedWitness witness) {
    state_of(tile).witnesses.push_back(std::move(witness));
    const int r = list_row(tile, count_of(state_of(tile).witnesses) - 1);
    set_open(r);
    for (const auto& [c, wedge] : tiles_[tile].columns) {
      if (!columns_[c].is_chosen && sees(c, wedge, r)) columns_[c].rows.push_back(r);
    }
  }

  void set_weight(int r, float weight) {
    Row& row = rows_[r];
    if (row.seers == 0) open_weight_ += double{weight} - row.weight;
    if (row.seers == 1) columns_[row.owner].loss += double{weight} - row.weight;
    row.weight = weight;
  }

  bool sees(int c, const Wedge& wedge, int r) {
    const Rough arm = rows_[r].at - columns_[c].stance.at;
    charge(4);
    const double reach = columns_[c].lens().range(rows_[r].grade).outer_reach();
    if (arm.dot(arm) > 1.001 * reach * reach) return false;
    charge(14);
    return beam_holds(mesh_, {&columns_[c].guard, wedge}, witness(r));
  }

  /// Returns a new column, or `none` if no camera may stand there. The caller must choose it, keep it as a
  /// spare, or drop it.
  int make_column(const Stance& stance) {
    const std::optional<Place> place = footing_.place_of(stance);
    if (!place || !footing_.allowed().admits(place->spot)) return none;
    const int c = blank_column();
    Column& column = columns_[c];
    column.guard = footing_.guard_at(*place, stance);
    column.stance = stance;
    map_.look(column, expansion_);
    find_rows(column, column.rows);
    charge(250 + (place->spot.off_grid ? 8000 : 0) + 18 * count_of(column.view));
    return c;
  }

  /// Makes a spare of the column, and files it under its tiles, so that swaps find it and new rows reach it.
  void file(int c) {
    Column& column = columns_[c];
    column.used_at = now_;
    column.is_spare = true;
    if (std::exchange(column.is_filed, true)) return;
    for (const auto& [tile, wedge] : column.footprint) {
      if (local(tile) != none) tiles_[local(tile)].columns.emplace_back(c, wedge);
    }
    ++filed_count_;
    charge(50 + 8 * count_of(column.footprint));
  }
  /// Makes a spare of a column that is not chosen, unless there is one with the same rows and cost.
  void keep_spare(int c) {
    const auto [twin, is_new] = by_rows_.try_emplace(hash_of(columns_[c]), c);
    if (!is_new && twin->second != c && columns_[twin->second].is_spare) {
      columns_[twin->second].used_at = now_;
      return drop(c);
    }
    twin->second = c;
    file(c);
  }
  /// Gives up a column that is not chosen.
  void drop(int c) {
    columns_[c].is_spare = false;
    if (!columns_[c].is_filed) blanks_.push_back(c);
  }

  /// Once there are many more spares than this, it frees all but those that were used last.
  void limit_spares(int most) {
    if (2 * filed_count_ <= 3 * (most + count_of(chosen_))) return;
    const std::vector<int> kept = spares_by_age(most);
    for (LocalTile& tile : tiles_) tile.columns.clear();
    by_rows_.clear();
    filed_count_ = 0;
    std::vector<char> is_kept(columns_.size(), 0);
    for (const int c : kept) is_kept[c] = 1;
    for (int c = 0; c < column_count(); ++c) {
      Column& column = columns_[c];
      column.is_spare = false;
      if (!std::exchange(column.is_filed, false) || column.is_chosen) continue;
      const std::int64_t used_at = column.used_at;
      is_kept[c] != 0 ? keep_spare(c) : drop(c);
      column.used_at = used_at;
    }
  }

  void choose(int c) {
    Column& column = columns_[c];
    column.is_chosen = true;
    column.loss = 0;
    column.per_cost = 1 / static_cast<double>(column.cost());
    cost_ += column.cost();
    chosen_.push_back(c);
    double farthest = 0;
    for (const int r : column.rows) {
      Row& row = rows_[r];
      if (row.seers == 0) set_seen(r);
      if (row.seers == 0) column.loss += row.weight;
      if (row.seers == 1) columns_[row.owner].loss -= row.weight;
      ++row.seers;
      row.owner ^= c;
      farthest = std::max(farthest, (row.at - column.stance.at).dot(row.at - column.stance.at));
    }
    column.extent =
        farthest > 0x1p60 ? std::sqrt(farthest) : std::clamp(column.lens().range().reach(), 1.0, 0x1p56);
    column.right = unit_at(column.stance.right);
    column.left = unit_at(column.stance.right + column.lens().field());
    charge(60 + 5 * count_of(column.rows));
  }

  void unchoose(int c) {
    columns_[c].is_chosen = false;
    cost_ -= columns_[c].cost();
    *std::find(chosen_.begin(), chosen_.end(), c) = chosen_.back();
    chosen_.pop_back();
    for (const int r : columns_[c].rows) {
      Row& row = rows_[r];
      row.owner ^= c;
      if (--row.seers == 0) set_open(r);
      if (row.seers == 1) columns_[row.owner].loss += row.weight;
    }
    charge(30 + 4 * count_of(columns_[c].rows));
  }

  void charge(std::int64_t work) { work_ += work; }
  std::int64_t take_work() {
    const std::size_t steps = expansion_.steps() - std::exchange(charged_steps_, expansion_.steps());
    return std::exchange(work_, 0) + 9 * static_cast<std::int64_t>(steps);
  }

 private:
  int list_row(int tile, int index) {
    const auto& [witness, weight] = state_of(tile).witnesses[index];
    rows_.push_back({rough(witness.at), weight, 0, 0, none, tile, index, Mesh::triangle_of(witness.half_edge),
                     witness.grade});
    tiles_[tile].entries.push_back({rows_.back().at, count_of(rows_) - 1});
    charge(40);
    return count_of(rows_) - 1;
  }

  /// Takes the rows that these cameras see out of their tiles, and opens all the others.
  void leave_out_rows_of(const std::vector<const Viewpoint*>& cameras) {
    std::vector<char> is_seen(rows_.size(), 0);
    std::vector<int> seen;
    for (const Viewpoint* camera : cameras) {
      find_rows(*camera, seen);
      for (const int r : seen) is_seen[r] = 1;
    }
    for (LocalTile& tile : tiles_) {
      remove_where(tile.entries, [&](const Entry& entry) { return is_seen[entry.row] != 0; });
      for (const Entry& entry : tile.entries) set_open(entry.row);
    }
  }

  int blank_column() {
    if (blanks_.empty()) {
      columns_.emplace_back();
      return column_count() - 1;
    }
    const int c = blanks_.back();
    blanks_.pop_back();
    return c;
  }

  void set_open(int r) {
    rows_[r].open_at = count_of(open_);
    open_.push_back(r);
    open_weight_ += rows_[r].weight;
  }
  void set_seen(int r) {
    const int at = std::exchange(rows_[r].open_at, none);
    if (open_.back() != r) rows_[open_[at] = open_.back()].open_at = at;
    open_.pop_back();
    open_weight_ -= rows_[r].weight;
  }

  std::vector<int> spares_by_age(int most) const {
    std::vector<int> spares;
    for (int c = 0; c < column_count(); ++c) {
      if (columns_[c].is_spare && !columns_[c].is_chosen) spares.push_back(c);
    }
    sort_by(spares, [&](int c) { return -columns_[c].used_at; });
    spares.resize(std::min(count_of(spares), most));
    return spares;
  }

  /// The hash does not depend on the order of the rows.
  static std::uint64_t hash_of(const Column& column) {
    auto hash = static_cast<std::uint64_t>(column.cost());
    for (const int r : column.rows) hash += scrambled(r);
    return hash;
  }

  /// Doubles tell how deep in the view a row lies. Only a row on its very rim takes the exact test.
  void find_rows(const Viewpoint& camera, std::vector<int>& seen) {
    constexpr double rim = 0x1p22;
    constexpr double no_limit = 0x1p62;
    const Spot& eye = camera.guard.place.spot;
    const Rough at = rough(eye);
    const SectorRays* sector = camera.guard.sector.get();
    // A field of more than half a turn is all that a narrower one leaves out.
    const double sign = sector != nullptr && sector->is_reflex ? -1 : 1;
    const Rough right = sector != nullptr ? unit_along({&eye, &sector->right}) * sign : Rough();
    const Rough left = sector != nullptr ? unit_along({&eye, &sector->left}) * sign : Rough();
    const double all_round = sector != nullptr ? 0 : no_limit;
    const auto ray_past = [&](int vertex) {
      return vertex == none ? std::pair(Rough(), no_limit)
                            : std::pair(unit_along({&eye, &mesh_.spot(vertex)}), 0.0);
    };
    seen.clear();
    for (const auto& [tile, wedge] : camera.footprint) {
      if (local(tile) == none) continue;
      const std::vector<Entry>& entries = tiles_[local(tile)].entries;
      const double range = std::clamp(camera.lens().range(map_[tile].grade).reach(), 1.0, 0x1p64);
      const double per_range = 0.5 / range;
      const auto [first, first_slack] = ray_past(wedge.right);
      const auto [last, last_slack] = ray_past(wedge.left);
      std::size_t count = seen.size();
      seen.resize(count + entries.size());
      for (const Entry& entry : entries) {
        const Rough arm = entry.at - at;
        const double in_field = sign * std::min(right.cross(arm), arm.cross(left)) + all_round;
        const double in_sight = std::min(first.cross(arm) + first_slack, arm.cross(last) + last_slack);
        const double depth = std::min(std::min(in_field, in_sight), range / 2 - arm.dot(arm) * per_range);
        seen[count] = entry.row;
        count +=
            static_cast<std::size_t>(BOOST_LIKELY(std::abs(depth) > rim)
                                         ? depth > 0
                                         : beam_holds(mesh_, {&camera.guard, wedge}, witness(entry.row)));
      }
      seen.resize(count);
      charge(20 + 2 * count_of(entries));
    }
  }

  WitnessMap& map_;
  const Footing& footing_;
  District& district_;
  const Mesh& mesh_;
  Expansion expansion_;
  std::vector<LocalTile> tiles_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<int> chosen_, open_, blanks_;
  std::unordered_map<std::uint64_t, int> by_rows_;
  int filed_count_ = 0;
  Cost cost_ = 0, limit_ = 0;
  double open_weight_ = 0;
  std::int64_t now_ = 0, work_ = 0;
  std::size_t charged_steps_ = 0;
};

}  // namespace wvguard::detail
