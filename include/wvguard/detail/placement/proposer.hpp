// Proposes a place for a new guard that sees many of some witnesses. It cuts a tile down to the first
// witness's view, then to the next that leaves something, and so on, and takes a point of what is left.
//
// This is a heuristic in doubles. What the guard really sees is found exactly afterwards.
#pragma once

#include <wvguard/detail/geometry/rough_ring.hpp>
#include <wvguard/detail/placement/aim.hpp>
#include <wvguard/detail/placement/allowed_tiles.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// A witness and its view, as wedges in order of triangle. A guard sees the witness from any point of that
/// view.
struct WitnessView {
  const Witness* witness;
  std::vector<Wedge> wedges;

  WitnessView(const Witness& given, const Lenses& lenses, Expansion& expansion)
      : witness(&given), wedges(wedges_of(given, lenses.range(given.grade), expansion)) {
    sort_by(wedges, [](const Wedge& wedge) { return wedge.triangle; });
  }

  Span<Wedge> wedges_in(int triangle) const {
    const Wedge* first = std::partition_point(wedges.data(), wedges.data() + wedges.size(),
                                              [&](const Wedge& w) { return w.triangle < triangle; });
    const Wedge* last = first;
    while (last != wedges.data() + wedges.size() && last->triangle == triangle) ++last;
    return {first, last};
  }
};

class Proposer {
 public:
  explicit Proposer(const AllowedTiles& allowed)
      : allowed_(allowed), mesh_(allowed.mesh), promise_(mesh_.triangle_count(), 0) {}

  /// Returns a guard with this lens that should see the first view's witness. Each later one counts for less.
  std::optional<PlacedGuard> propose(const std::vector<const WitnessView*>& views, const Lens& lens,
                                     Random& random) {
    lens_ = &lens;
    Choice best;
    const std::vector<int> tiles = tiles_for(views, random);
    for (int i = 0, tried = 0; i < count_of(tiles) && tried < effort::tiles_a_proposal; ++i)
      tried += static_cast<int>(try_tile(allowed_.tiling.tiles()[tiles[i]], views, random, best));
    if (!best.place) return std::nullopt;
    work_ += 3000;
    return aimed_guard(mesh_, lens, *best.place, best.seen);
  }

  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Choice {
    std::optional<Place> place;
    std::vector<Attraction> seen;
    double weight = -1;
  };

  static double weight_at(int rank) { return 1.0 / (4 + rank); }

  /// Returns the tiles that the first view may reach. Those whose triangles many of the views reach come
  /// first.
  std::vector<int> tiles_for(const std::vector<const WitnessView*>& views, Random& random) {
    const WitnessView& first = *views.front();
    const int polled = std::min(count_of(views), effort::witnesses_that_rank_tiles);
    for (const Wedge& wedge : first.wedges) promise_[wedge.triangle] = 0;
    Rough focus;
    for (int rank = 0; rank < polled; ++rank) {
      const std::vector<Wedge>& wedges = views[rank]->wedges;
      for (std::size_t w = 0; w < wedges.size(); ++w) {
        if (w == 0 || wedges[w].triangle != wedges[w - 1].triangle)
          promise_[wedges[w].triangle] += static_cast<float>(weight_at(rank));
      }
      focus = focus + rough(views[rank]->witness->at) * (1.0 / polled);
      work_ += 2 * count_of(wedges);
    }
    std::vector<std::pair<std::int64_t, int>> ranked;
    const Rough from = rough(first.witness->at);
    const Range& range = lens_->range(first.witness->grade);
    for (const Wedge& wedge : first.wedges) {
      allowed_.tiling.for_near(wedge.triangle, from, [&](int tile) {
        double promise = promise_[wedge.triangle] * (1 + random.below(100) / 800.0);
        if (range.is_limited()) {
          const double away =
              (rough_centre(allowed_.tiling.tiles()[tile].sides) - focus).length() / (1 + range.reach());
          promise /= 1 + (lens_->has_field() ? std::max(0.0, away - 1) : away);
        }
        ranked.emplace_back(static_cast<std::int64_t>(-1e6 * promise), tile);
      });
    }
    std::sort(ranked.begin(), ranked.end());
    work_ += 50 * count_of(ranked);
    std::vector<int> tiles(ranked.size());
    std::transform(ranked.begin(), ranked.end(), tiles.begin(),
                   [](const auto& entry) { return entry.second; });
    return tiles;
  }

  /// Keeps what lies left of a line. Returns false if that is nothing.
  bool clip(RoughRing& outline, Rough from, Rough along) {
    work_ += 15 + 4 * count_of(outline);
    clip_to_left(outline, from, along, clipped_);
    return !outline.empty();
  }

  /// Keeps what lies in range of a point, by cutting along tangents to a slightly smaller circle. Returns
  /// false if that is nothing.
  bool clip_to_range(RoughRing& outline, Rough from, double reach) {
    for (int cut = 0; cut < 8; ++cut) {
      const Rough far = *std::max_element(outline.begin(), outline.end(), [&](Rough a, Rough b) {
        return (a - from).dot(a - from) < (b - from).dot(b - from);
      }) - from;
      const double distance = far.length();
      if (distance <= reach) break;
      if (!clip(outline, from + far * (0.997 * reach / distance), {-far.y, far.x})) return false;
    }
    return true;
  }

  /// Cuts the outline down to the view. Returns false, and leaves the outline alone, if nothing would be
  /// left.
  bool narrow(const Tile& tile, const WitnessView& view, RoughRing& outline) {
    const Range& range = lens_->range(view.witness->grade);
    bool is_seen = false;
    allowed_.tiling.for_triangles_of(tile, [&](int triangle) {
      for (const Wedge& wedge : view.wedges_in(triangle)) {
        if (is_seen) return;
        trial_ = outline;
        const auto cut = [&](int limit, double sign) {
          if (limit == none) return true;
          const Line ray = ray_past(mesh_, *view.witness, limit);
          return clip(trial_, rough(*ray.to), rough(ray) * sign);
        };
        is_seen = cut(wedge.right, 1) && cut(wedge.left, -1) &&
                  (!range.is_limited() ||
                   (tile.dimension == 0 ? range.reaches(*tile.sides[0].line.from, view.witness->at)
                                        : clip_to_range(trial_, rough(view.witness->at), range.reach())));
      }
    });
    work_ += 50;
    if (is_seen) outline.swap(trial_);
    return is_seen;
  }

  /// Updates the best choice with places in this tile. Returns whether the first view reaches the tile at
  /// all.
  bool try_tile(const Tile& tile, const std::vector<const WitnessView*>& views, Random& random,
                Choice& best) {
    RoughRing outline;
    for (const PieceSide& side : tile.sides) outline.push_back(side.start);
    std::vector<Attraction> seen;
    double weight = 0;
    for (int rank = 0; rank < std::min(count_of(views), effort::witnesses_a_proposal); ++rank) {
      if (narrow(tile, *views[rank], outline)) {
        seen.push_back({views[rank]->witness, weight_at(rank)});
        weight += weight_at(rank);
      }
      if (seen.empty()) return false;
    }
    const auto consider = [&](const std::optional<Spot>& spot, double bonus) {
      if (!spot || weight * bonus <= best.weight || !allowed_.admits(*spot)) return;
      const Place place = place_in(mesh_, tile.triangle, *spot);
      const double taken_in =
          bonus * (lens_->has_field() ? Aim(mesh_, *lens_, place, seen).weight() : weight);
      work_ += lens_->has_field() ? 80 * count_of(seen) : 0;
      if (taken_in > best.weight) best = {place, seen, taken_in};
    };
    // The spot is a little off the middle, so that asking again gives another.
    const Rough middle = centre_of(outline);
    const Rough aside = outline[random.below(count_of(outline))] - middle;
    consider(spot_inside(tile.sides, middle + aside * (random.below(64) / 256.0), aside.length() / 64), 1);
    if (!lens_->has_field() || tile.dimension == 0) return true;
    // A narrow field takes in most from afar, so the corners are tried too. A tie goes to them.
    for (const Rough corner : outline) {
      const auto is_here = [&](const PieceSide& s) {
        return s.corner != none && (s.start - corner).length() == 0;
      };
      const auto vertex = std::find_if(tile.sides.begin(), tile.sides.end(), is_here);
      if (vertex != tile.sides.end()) {
        consider(mesh_.spot(vertex->corner), 1.002);
      } else {
        consider(spot_near_rim(tile, corner, middle), 1.001);
      }
    }
    return true;
  }

  /// Returns a spot of the tile near a corner of the outline. If that corner is on a wall, so is the spot.
  std::optional<Spot> spot_near_rim(const Tile& tile, Rough corner, Rough middle) const {
    const Rough point = corner + (middle - corner) * 0.02;
    const double play = (middle - corner).length() / 256;
    for (const PieceSide& side : tile.sides) {
      const Rough along = rough(side.line);
      if (!lies_on_wall(mesh_, side) || std::abs(along.cross(corner - side.start)) > 0x1p20 * along.length())
        continue;
      if (Spot spot = spot_near(side.line, point, play); holds(tile.sides, spot)) return spot;
    }
    return spot_inside(tile.sides, point, play);
  }

  const AllowedTiles& allowed_;
  const Mesh& mesh_;
  const Lens* lens_ = nullptr;  // This is the lens of the present proposal.
  std::vector<float> promise_;  // It says how many of the views reach each triangle, by weight.
  RoughRing clipped_, trial_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
