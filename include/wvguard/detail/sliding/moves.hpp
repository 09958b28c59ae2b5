// The three ways in which a chosen camera makes way for another that sees an open row.
//
// A slide moves and turns a camera nearby. A jump puts one on a new spot from which the row is in sight. A
// swap takes back a spare. Slides close the small gaps on open ground, jumps find the good corners of a room,
// and swaps are so cheap that they can try many combinations of those. A slide or a jump may also change
// the lens.
#pragma once

#include <wvguard/detail/placement/proposer.hpp>
#include <wvguard/detail/sliding/board.hpp>
#include <wvguard/detail/sliding/fit.hpp>

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The column `in` is to take the place of `out`. That would lower the open weight by `gain`, less what
/// any further cost is worth.
struct Exchange {
  int out, in;
  double gain;
  bool is_slide = false;
};

/// What a move may spend, and what it must gain.
struct Terms {
  /// No camera may cost more than this by itself.
  Cost most_cost;
  /// A unit of cost is worth so much weight.
  double worth;
  /// A new column must gain more than the first, and a spare more than the second.
  double least_gain, least_swap_gain;
};

class Moves {
 public:
  Moves(Board& board, const effort::Taste& taste, Random& random)
      : board_(board),
        footing_(board.footing()),
        mesh_(footing_.allowed().mesh),
        lenses_(footing_.allowed().lenses),
        fit_(footing_, taste),
        proposer_(footing_.allowed()),
        random_(random) {}

  /// Tries one move for an open row. Some camera must be chosen.
  std::optional<Exchange> exchange_for(int row, const Terms& terms) {
    terms_ = terms;
    board_.tick();
    board_.charge(100);
    if (random_.fraction() < effort::odds_of_a_swap) return swap(row);
    const bool slides =
        random_.fraction() < effort::odds_of_a_slide && (footing_.can_move() || lenses_.has_field());
    const int near = slides ? camera_near(row) : none;
    return near != none ? slide(near, lens_after(near, effort::odds_of_a_new_lens_in_a_slide)) : jump(row);
  }

  /// Returns a new column that should see the row and other open ones, and costs at most so much, or `none`.
  int column_for(int row, Cost most_cost) {
    const Lens& lens = any_lens(most_cost, lenses_[0]);
    if (lens.cost() > most_cost) return none;
    look_from(row);
    const std::optional<Stance> stance = stance_for(row, none, lens);
    return stance ? board_.make_column(*stance) : none;
  }

  /// Returns one of the rows at random, and mostly a heavy one.
  int heavy_row(const std::vector<int>& rows) {
    std::pair<double, int> best{-1, none};
    for (int draw = 0; draw < 3; ++draw) {
      const int row = random_.any_of(rows);
      best = std::max(best, {board_.row(row).weight * random_.fraction(), row});
    }
    return best.second;
  }

  /// Keeps or drops a column that an exchange has left unchosen. The two columns of a slide are mostly much
  /// alike, and keeping them all would only crowd out better spares.
  void put_by(int column, const Exchange& exchange) {
    const bool is_kept = !exchange.is_slide || random_.fraction() < effort::odds_of_keeping_a_slide;
    is_kept ? board_.keep_spare(column) : board_.drop(column);
  }

  std::int64_t take_work() { return fit_.take_work() + proposer_.take_work(); }

 private:
  /// Returns a lens that costs at most so much, or else the fallback. Those that are in use are likelier.
  const Lens& any_lens(Cost most_cost, const Lens& fallback) {
    for (int draw = 0; draw < 4 * lenses_.size() && lenses_.size() > 1; ++draw) {
      const bool copies = !board_.chosen().empty() && random_.fraction() < effort::odds_of_a_lens_in_use;
      const Lens& lens =
          copies ? board_.column(random_.any_of(board_.chosen())).lens() : random_.any_of(lenses_.all());
      if (lens.cost() <= most_cost) return lens;
    }
    return fallback;
  }
  /// Returns the lens for a camera in place of this one. With these odds, it is drawn afresh.
  const Lens& lens_after(int c, double odds) {
    const Lens& own = board_.column(c).lens();
    return lenses_.size() > 1 && random_.fraction() < odds ? any_lens(terms_.most_cost, own) : own;
  }

  /// Returns the weight that a camera with this lens must see, to be as good as a chosen one.
  double weight_to_match(int c, const Lens& lens) const {
    return board_.column(c).loss + terms_.worth * static_cast<double>(lens.cost() - board_.column(c).cost());
  }

  /// Returns the best exchange of a spare that sees the row for any chosen camera.
  std::optional<Exchange> swap(int row) {
    const int least_useful = board_.least_useful();
    std::optional<Exchange> best;
    rescued_.resize(board_.column_count(), 0);
    for (const auto& [c, wedge] : board_.tile(board_.row(row).tile).columns) {
      const Board::Column& spare = board_.column(c);
      const bool must_wait = spare.used_at > board_.now() - effort::steps_before_coming_back;
      if (spare.is_chosen || !spare.is_spare || must_wait || spare.cost() > terms_.most_cost ||
          !board_.sees(c, wedge, row))
        continue;
      double gain = 0;
      for (const int r : spare.rows) {
        const Board::Row& seen = board_.row(r);
        if (seen.seers == 0) gain += seen.weight;
        if (seen.seers != 1) continue;
        if (rescued_[seen.owner] == 0) owners_.push_back(seen.owner);
        rescued_[seen.owner] += seen.weight;
      }
      Exchange exchange{least_useful, c, gain - weight_to_match(least_useful, spare.lens())};
      for (const int owner : owners_) {
        const double net = gain + std::exchange(rescued_[owner], 0) - weight_to_match(owner, spare.lens());
        if (net > exchange.gain) exchange = {owner, c, net};
      }
      owners_.clear();
      if (exchange.gain > (best ? best->gain : terms_.least_swap_gain)) best = exchange;
      board_.charge(20 + 2 * count_of(spare.rows));
    }
    return best;
  }

  std::optional<Exchange> slide(int c, const Lens& lens) {
    const Board::Column& camera = board_.column(c);
    Stance stance = camera.stance;
    want_rows(c, stance.at, reach_of_a_slide(lens));
    if (&lens == &camera.lens()) {
      anchor(stance.at, camera.view, lens, camera.extent);
    } else {
      if (wanted_.empty()) return std::nullopt;
      view_ = wedges_of(camera.guard.place, lens.range(), board_.expansion(), std::move(view_));
      anchor(stance.at, view_, lens, camera.extent);
      fit_.aim(stance, board_.row(heavy_row(wanted_)).at);
    }
    fit_.improve(stance, random_);
    if (fit_.seen() <= weight_to_match(c, lens) * (1 + 1e-5) + terms_.least_gain) return std::nullopt;
    std::optional<Exchange> exchange = exchange_of(c, board_.make_column(stance));
    if (!exchange) return std::nullopt;
    exchange->is_slide = true;
    if (exchange->gain > terms_.least_gain) return exchange;
    board_.drop(exchange->in);
    return std::nullopt;
  }

  std::optional<Exchange> jump(int row) {
    look_from(row);
    // Mostly a camera nearby jumps. Otherwise the least useful comes from wherever it is.
    const bool is_local = random_.fraction() < effort::odds_of_a_local_jump;
    int c = !is_local ? none : random_.below(2) == 0 ? owner_in_sight(row) : camera_near(row);
    if (c == none) c = board_.least_useful();
    const Lens& lens = lens_after(c, effort::odds_of_a_new_lens_in_a_jump);
    const std::optional<Stance> stance = stance_for(row, c, lens);
    if (!stance || fit_.seen() < effort::hope_for_a_jump * weight_to_match(c, lens)) return std::nullopt;
    const std::optional<Exchange> exchange = exchange_of(c, board_.make_column(*stance));
    if (!exchange || exchange->gain > terms_.least_gain) return exchange;
    board_.keep_spare(exchange->in);
    return std::nullopt;
  }

  std::optional<Exchange> exchange_of(int out, int in) const {
    if (in == none) return std::nullopt;
    double gain = -weight_to_match(out, board_.column(in).lens());
    for (const int r : board_.column(in).rows) {
      const Board::Row& row = board_.row(r);
      if (row.seers == 0 || (row.seers == 1 && row.owner == out)) gain += row.weight;
    }
    return Exchange{out, in, gain};
  }

  static double reach_of_a_slide(const Lens& lens) { return 1.3 * lens.range().reach(); }

  /// Returns a camera that looks into the row's triangle, or `none`. The nearer its field comes to the row,
  /// the likelier it is.
  int camera_near(int r) {
    const Board::Row& row = board_.row(r);
    int best = none;
    double least = std::numeric_limits<double>::infinity();
    for (const int c : board_.chosen()) {
      const Board::Column& camera = board_.column(c);
      const Rough arm = row.at - camera.stance.at;
      const Lens& lens = camera.lens();
      if (arm.dot(arm) > reach_of_a_slide(lens) * reach_of_a_slide(lens)) continue;
      const double past_right = camera.right.cross(arm);
      const double before_left = arm.cross(camera.left);
      const double in_field = !lens.has_field()          ? 0
                              : lens.field() > half_turn ? std::max(past_right, before_left)
                                                         : std::min(past_right, before_left);
      const double outside = std::max({0.0, arm.length() - lens.range(row.grade).reach(), -in_field});
      const double distance = (outside + 0.1 * camera.extent) * (0.05 + random_.fraction());
      board_.charge(20);
      if (distance < least && std::any_of(camera.view.begin(), camera.view.end(),
                                          [&](const Wedge& wedge) { return wedge.triangle == row.triangle; }))
        std::tie(least, best) = std::pair(distance, c);
    }
    board_.charge(2 * count_of(board_.chosen()));
    return best;
  }

  void look_from(int row) {
    row_view_ = wedges_of(board_.witness(row), lenses_.range(board_.row(row).grade), board_.expansion(),
                          std::move(row_view_));
  }

  /// Returns one of the tiling's tiles in the wedge's triangle near the row, or `none`.
  template <class WillDo>
  int any_tile(const Tiling& tiling, const Wedge& wedge, int row, const WillDo& will_do) {
    int tile = none;
    int count = 0;
    tiling.for_near(wedge.triangle, board_.row(row).at, [&](int t) {
      if (will_do(t) && random_.below(++count) == 0) tile = t;
    });
    board_.charge(20 + 4 * count);
    return tile;
  }

  /// Returns the only camera that sees some row in sight of this one, or `none`.
  int owner_in_sight(int row) {
    const WitnessMap& map = board_.map();
    const auto is_near = [&](int t) {
      return board_.local(t) != none && (map[t].centre - board_.row(row).at).length() < lenses_.usual_reach();
    };
    for (int attempt = 0; attempt < 8; ++attempt) {
      const int tile = any_tile(map.targets().tiling, random_.any_of(row_view_), row, is_near);
      if (tile == none || board_.tile(board_.local(tile)).entries.empty()) continue;
      const Board::Row& other = board_.row(random_.any_of(board_.tile(board_.local(tile)).entries).row);
      if (other.seers == 1) return other.owner;
    }
    return none;
  }

  /// Lists the rows that matter to a camera in place of `c`: those that only `c` sees, and the open ones
  /// nearby.
  void want_rows(int c, Rough centre, double radius) {
    wanted_.clear();
    if (c != none) {
      const std::vector<int>& rows = board_.column(c).rows;
      std::copy_if(rows.begin(), rows.end(), std::back_inserter(wanted_),
                   [&](int r) { return board_.row(r).seers == 1; });
      board_.charge(3 * count_of(rows));
    }
    std::copy_if(board_.open().begin(), board_.open().end(), std::back_inserter(wanted_), [&](int r) {
      const Rough arm = board_.row(r).at - centre;
      return arm.dot(arm) < radius * radius;
    });
    board_.charge(2 * count_of(board_.open()));
  }

  void anchor(Rough at, Span<Wedge> view, const Lens& lens, double unit) {
    fit_.anchor(at, view, lens, unit);
    for (const int r : wanted_) {
      const Board::Row& row = board_.row(r);
      fit_.add(row.at, row.triangle, row.grade, row.weight);
    }
    board_.charge(2 * count_of(wanted_));
  }

  /// Tries a few spots in sight of the row, for a camera in place of `c`, and fits the best.
  std::optional<Stance> stance_for(int row, int c, const Lens& lens) {
    const Range& range = lens.range(board_.row(row).grade);
    if (range.is_blind()) return std::nullopt;
    const Rough target = board_.row(row).at;
    want_rows(c, target, 2 * lens.range().reach());
    double unit = c == none ? 0x1p50 : board_.column(c).extent;
    for (const int r : wanted_) unit = std::max(unit, (board_.row(r).at - target).length());
    unit = std::min(unit, range.reach());
    std::optional<Stance> best;
    float best_score = -1;
    const bool intersects_views = random_.fraction() < effort::odds_of_intersecting_views;
    for (int attempt = 0, tried = 0; attempt < 4 * effort::spots_a_jump && tried < effort::spots_a_jump;
         ++attempt) {
      std::optional<Stance> stance =
          intersects_views && attempt == 0 ? spot_seeing_many(row, lens) : spot_in_sight(row, range);
      const std::optional<Place> place = stance ? footing_.place_of(*stance) : std::nullopt;
      if (!place) continue;
      ++tried;
      view_ = wedges_of(*place, lens.range(), board_.expansion(), std::move(view_));
      anchor(stance->at, view_, lens, unit);
      if (fit_.highest_score() < best_score) continue;
      const float score = fit_.aim(*stance, target);
      if (score <= best_score) continue;
      std::tie(best_score, best) = std::pair(score, stance);
      view_.swap(best_view_);
    }
    if (!best || (c != none && best_score < effort::hope_for_a_jump * weight_to_match(c, lens)))
      return std::nullopt;
    anchor(best->at, best_view_, lens, unit);
    fit_.improve(*best, random_);
    return best;
  }

  /// Returns a spot where the views of the row and of some heavy wanted ones meet. That can be far too small
  /// a place to be hit at random.
  std::optional<Stance> spot_seeing_many(int row, const Lens& lens) {
    std::vector<WitnessView> views;
    views.emplace_back(board_.witness(row), lenses_, board_.expansion());
    for (int i = 0; i < effort::views_intersected && !wanted_.empty(); ++i)
      views.emplace_back(board_.witness(heavy_row(wanted_)), lenses_, board_.expansion());
    std::vector<const WitnessView*> pointers;
    for (const WitnessView& view : views) {
      pointers.push_back(&view);
      board_.charge(100 + 20 * count_of(view.wedges));
    }
    const std::optional<PlacedGuard> guard = proposer_.propose(pointers, lens, random_);
    return guard ? std::optional(footing_.stance_of(*guard)) : std::nullopt;
  }

  /// Returns a random allowed spot that should see the row. Corners and edges of the row's view are
  /// likeliest, since the best spots mostly lie there.
  std::optional<Stance> spot_in_sight(int row, const Range& range) {
    const Tiling& allowed = footing_.allowed().tiling;
    const Wedge& wedge = random_.any_of(row_view_);
    const int t = any_tile(allowed, wedge, row, [](int /*tile*/) { return true; });
    if (t == none) return std::nullopt;
    const Tile& tile = allowed.tiles()[t];
    ring_.clear();
    for (const PieceSide& side : tile.sides) ring_.push_back(side.start);
    for (const int limit : {wedge.right, wedge.left}) {
      if (limit == none) continue;
      const Line ray = ray_past(mesh_, board_.witness(row), limit);
      clip_to_left(ring_, rough(*ray.to), rough(ray) * (limit == wedge.right ? 1 : -1), scratch_);
    }
    board_.charge(120);
    if (ring_.empty()) return std::nullopt;
    const int corner = random_.below(count_of(ring_));
    const double kind = random_.fraction();
    Rough at = ring_[corner];
    if (kind > 0.5) at = at + (ring_[(corner + 1) % ring_.size()] - at) * random_.fraction();
    if (kind > 0.7) at = at + (ring_[(corner + 2) % ring_.size()] - at) * random_.fraction();
    if ((at - board_.row(row).at).length() > range.outer_reach()) return std::nullopt;
    return footing_.in_tile(tile, at, centre_of(ring_));
  }

  Board& board_;
  const Footing& footing_;
  const Mesh& mesh_;
  const Lenses& lenses_;
  Fit fit_;
  Proposer proposer_;
  Random& random_;
  Terms terms_{};  // These are the terms of the present move.
  std::vector<int> wanted_, owners_;
  std::vector<double>
      rescued_;  // For each chosen camera, a spare sees so much of the weight that only it sees.
  std::vector<Wedge> row_view_, view_, best_view_;
  RoughRing ring_, scratch_;
};

}  // namespace wvguard::detail
