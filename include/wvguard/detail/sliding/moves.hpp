// The three ways in which a chosen camera makes way for another that sees an open row.
//
// A slide moves and turns a camera nearby. A jump puts one on a new spot from which the row is in sight. A
// swap takes back a spare. Slides close the small gaps on open ground, jumps find the good corners of a room,
// and swaps are so cheap that they can try many combinations of those.
#pragma once

#include <wvguard/detail/placement/proposer.hpp>
#include <wvguard/detail/sliding/board.hpp>
#include <wvguard/detail/sliding/fit.hpp>

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// The column `in` is to take the place of `out`. That would lower the open weight by `gain`.
struct Exchange {
  int out, in;
  double gain;
  bool is_slide = false;
};

class Moves {
 public:
  Moves(Board& board, const effort::Taste& taste, Random& random)
      : board_(board),
        footing_(board.footing()),
        mesh_(footing_.allowed().mesh),
        lens_(footing_.allowed().lens),
        fit_(footing_, taste),
        proposer_(footing_.allowed()),
        random_(random) {}

  /// Tries one move for an open row. A new column must gain more than `least_gain`, and a spare more than
  /// `least_swap_gain`. Some camera must be chosen.
  std::optional<Exchange> exchange_for(int row, double least_gain, double least_swap_gain) {
    board_.tick();
    board_.charge(100);
    if (random_.fraction() < effort::odds_of_a_swap) return swap(row, least_swap_gain);
    const bool slides =
        random_.fraction() < effort::odds_of_a_slide && (footing_.can_move() || lens_.has_field());
    const int near = slides ? camera_near(row) : none;
    return near != none ? slide(near, least_gain) : jump(row, least_gain);
  }

  /// Returns a new column that should see the row and other open ones, or `none`.
  int column_for(int row) {
    look_from(row);
    const std::optional<Stance> stance = stance_for(row, none);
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
  /// Returns the best exchange of a spare that sees the row for any chosen camera.
  std::optional<Exchange> swap(int row, double least_gain) {
    const int cheapest = board_.cheapest();
    std::optional<Exchange> best;
    rescued_.resize(board_.column_count(), 0);
    for (const auto& [c, wedge] : board_.tile(board_.row(row).tile).columns) {
      const Board::Column& spare = board_.column(c);
      const bool must_wait = spare.used_at > board_.now() - effort::steps_before_coming_back;
      if (spare.is_chosen || !spare.is_spare || must_wait || !board_.sees(c, wedge, row)) continue;
      double gain = 0;
      for (const int r : spare.rows) {
        const Board::Row& seen = board_.row(r);
        if (seen.seers == 0) gain += seen.weight;
        if (seen.seers != 1) continue;
        if (rescued_[seen.owner] == 0) owners_.push_back(seen.owner);
        rescued_[seen.owner] += seen.weight;
      }
      Exchange exchange{cheapest, c, gain - board_.column(cheapest).loss};
      for (const int owner : owners_) {
        const double net = gain + std::exchange(rescued_[owner], 0) - board_.column(owner).loss;
        if (net > exchange.gain) exchange = {owner, c, net};
      }
      owners_.clear();
      if (exchange.gain > (best ? best->gain : least_gain)) best = exchange;
      board_.charge(20 + 2 * count_of(spare.rows));
    }
    return best;
  }

  std::optional<Exchange> slide(int c, double least_gain) {
    Stance stance = board_.column(c).stance;
    want_rows(c, stance.at, reach_of_a_slide());
    anchor(stance.at, board_.column(c).view, board_.column(c).extent);
    fit_.improve(stance, random_);
    if (fit_.seen() <= board_.column(c).loss * (1 + 1e-5) + least_gain) return std::nullopt;
    std::optional<Exchange> exchange = exchange_of(c, board_.make_column(stance));
    if (!exchange) return std::nullopt;
    exchange->is_slide = true;
    if (exchange->gain > least_gain) return exchange;
    board_.drop(exchange->in);
    return std::nullopt;
  }

  std::optional<Exchange> jump(int row, double least_gain) {
    look_from(row);
    // Mostly a camera nearby jumps. Otherwise the cheapest comes from wherever it is.
    const bool is_local = random_.fraction() < effort::odds_of_a_local_jump;
    int c = !is_local ? none : random_.below(2) == 0 ? owner_in_sight(row) : camera_near(row);
    if (c == none) c = board_.cheapest();
    const std::optional<Stance> stance = stance_for(row, c);
    if (!stance || fit_.seen() < effort::hope_for_a_jump * board_.column(c).loss) return std::nullopt;
    const std::optional<Exchange> exchange = exchange_of(c, board_.make_column(*stance));
    if (!exchange || exchange->gain > least_gain) return exchange;
    board_.keep_spare(exchange->in);
    return std::nullopt;
  }

  std::optional<Exchange> exchange_of(int out, int in) const {
    if (in == none) return std::nullopt;
    double gain = -board_.column(out).loss;
    for (const int r : board_.column(in).rows) {
      const Board::Row& row = board_.row(r);
      if (row.seers == 0 || (row.seers == 1 && row.owner == out)) gain += row.weight;
    }
    return Exchange{out, in, gain};
  }

  double reach_of_a_slide() const { return 1.3 * lens_.reach(); }

  /// Returns a camera that looks into the row's triangle, or `none`. The nearer its field comes to the row,
  /// the likelier it is.
  int camera_near(int r) {
    const Board::Row& row = board_.row(r);
    int best = none;
    double least = std::numeric_limits<double>::infinity();
    for (const int c : board_.chosen()) {
      const Board::Column& camera = board_.column(c);
      const Rough arm = row.at - camera.stance.at;
      if (arm.dot(arm) > reach_of_a_slide() * reach_of_a_slide()) continue;
      const double past_right = camera.right.cross(arm);
      const double before_left = arm.cross(camera.left);
      const double in_field = !lens_.has_field()          ? 0
                              : lens_.field() > half_turn ? std::max(past_right, before_left)
                                                          : std::min(past_right, before_left);
      const double outside = std::max({0.0, arm.length() - lens_.reach(), -in_field});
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
    row_view_ = wedges_of(board_.witness(row), lens_, board_.expansion(), std::move(row_view_));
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
      return board_.local(t) != none && (map[t].centre - board_.row(row).at).length() < lens_.reach();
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

  void anchor(Rough at, Span<Wedge> view, double unit) {
    fit_.anchor(at, view, unit);
    for (const int r : wanted_) fit_.add(board_.row(r).at, board_.row(r).triangle, board_.row(r).weight);
    board_.charge(2 * count_of(wanted_));
  }

  /// Tries a few spots in sight of the row, for a camera in place of `c`, and fits the best.
  std::optional<Stance> stance_for(int row, int c) {
    const Rough target = board_.row(row).at;
    want_rows(c, target, 2 * lens_.reach());
    double unit = c == none ? 0x1p50 : board_.column(c).extent;
    for (const int r : wanted_) unit = std::max(unit, (board_.row(r).at - target).length());
    unit = std::min(unit, lens_.reach());
    std::optional<Stance> best;
    float best_score = -1;
    const bool intersects_views = random_.fraction() < effort::odds_of_intersecting_views;
    for (int attempt = 0, tried = 0; attempt < 4 * effort::spots_a_jump && tried < effort::spots_a_jump;
         ++attempt) {
      std::optional<Stance> stance =
          intersects_views && attempt == 0 ? spot_seeing_many(row) : spot_in_sight(row);
      const std::optional<Place> place = stance ? footing_.place_of(*stance) : std::nullopt;
      if (!place) continue;
      ++tried;
      view_ = wedges_of(*place, lens_, board_.expansion(), std::move(view_));
      anchor(stance->at, view_, unit);
      if (fit_.highest_score() < best_score) continue;
      const float score = fit_.aim(*stance, target);
      if (score <= best_score) continue;
      std::tie(best_score, best) = std::pair(score, stance);
      view_.swap(best_view_);
    }
    if (!best || (c != none && best_score < effort::hope_for_a_jump * board_.column(c).loss))
      return std::nullopt;
    anchor(best->at, best_view_, unit);
    fit_.improve(*best, random_);
    return best;
  }

  /// Returns a spot where the views of the row and of some heavy wanted ones meet. That can be far too small
  /// a place to be hit at random.
  std::optional<Stance> spot_seeing_many(int row) {
    std::vector<WitnessView> views;
    views.emplace_back(board_.witness(row), lens_, board_.expansion());
    for (int i = 0; i < effort::views_intersected && !wanted_.empty(); ++i)
      views.emplace_back(board_.witness(heavy_row(wanted_)), lens_, board_.expansion());
    std::vector<const WitnessView*> pointers;
    for (const WitnessView& view : views) {
      pointers.push_back(&view);
      board_.charge(100 + 20 * count_of(view.wedges));
    }
    const std::optional<PlacedGuard> guard = proposer_.propose(pointers, random_);
    return guard ? std::optional(footing_.stance_of(*guard)) : std::nullopt;
  }

  /// Returns a random allowed spot that should see the row. Corners and edges of the row's view are
  /// likeliest, since the best spots mostly lie there.
  std::optional<Stance> spot_in_sight(int row) {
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
    if ((at - board_.row(row).at).length() > lens_.outer_reach()) return std::nullopt;
    return footing_.in_tile(tile, at, centre_of(ring_));
  }

  Board& board_;
  const Footing& footing_;
  const Mesh& mesh_;
  const Lens& lens_;
  Fit fit_;
  Proposer proposer_;
  Random& random_;
  std::vector<int> wanted_, owners_;
  std::vector<double>
      rescued_;  // For each chosen camera, a spare sees so much of the weight that only it sees.
  std::vector<Wedge> row_view_, view_, best_view_;
  RoughRing ring_, scratch_;
};

}  // namespace wvguard::detail
