// Candidates that stand anywhere on the allowed tiles, with any heading. There are infinitely many, so the
// list starts empty and grows as the search asks for more. The bound never uses this list: it uses the cells
// of cells.hpp.
#pragma once

#include <wvguard/detail/placement/cells.hpp>
#include <wvguard/detail/placement/listed_guards.hpp>
#include <wvguard/detail/placement/proposer.hpp>

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// Says which lens a new candidate gets. The longest is surest to complete a first cover.
enum class LensChoice { any, longest };

class FreeGuards final : public ListedGuards {
 public:
  explicit FreeGuards(const AllowedTiles& allowed, LensChoice choice = LensChoice::any)
      : ListedGuards(allowed.mesh, allowed.lenses),
        allowed_(allowed),
        choice_(choice),
        expansion_(mesh_),
        proposer_(allowed),
        filed_views_(mesh_, lenses_.range().outer_reach()) {}

  std::unique_ptr<Candidates> clone() const override {
    auto copy = std::make_unique<FreeGuards>(allowed_, choice_);
    for (const PlacedGuard& guard : guards_) copy->add(guard);
    return copy;
  }
  std::unique_ptr<Relaxation> relaxation() const override {
    return std::make_unique<CellRelaxation>(allowed_);
  }
  bool is_fixed() const override { return false; }
  Cost cost(int column) const override { return cost_of(guards_[column]); }
  Cost cheapest() const override { return lenses_.cheapest(); }
  Cost rounded_up(Cost bound) const override { return lenses_.rounded_up(bound); }

  int add(const PlacedGuard& guard) override {
    if (const int known = find(guard); known != none) return known;
    by_position_.emplace(key_of(guard.place.spot), size());
    return list(guard);
  }

  void note(const Witness& witness) override {
    const int row = count_of(views_);
    const Rough at = rough(witness.at);
    for (const Wedge& wedge : views_.emplace_back(witness, lenses_, expansion_).wedges)
      filed_views_.add(wedge.triangle, at, {row, wedge.right, wedge.left});
    work_ += 60 * count_of(views_.back().wedges);
  }

  std::vector<int> rows_seen_by(int column) override {
    const PlacedGuard& guard = guards_[column];
    std::vector<int> rows;
    for_triangles_at(mesh_, guard.place, [&](int triangle) {
      filed_views_.for_near(triangle, rough(guard.place.spot), [&](const FiledView& view) {
        if (sees(guard, *views_[view.row].witness, {triangle, view.right, view.left}))
          rows.push_back(view.row);
        work_ += 15;
      });
    });
    sort_unique(rows);
    return rows;
  }

  std::optional<PlacedGuard> propose(Span<int> rows, Random& random) override {
    std::vector<const WitnessView*> views(rows.size());
    std::transform(rows.begin(), rows.end(), views.begin(), [&](int r) { return &views_[r]; });
    return proposer_.propose(views, lens_for(*views.front()->witness, random), random);
  }

  std::optional<PlacedGuard> another_seer(const Witness& witness, Span<int> columns,
                                          Random& random) override {
    const WitnessView view(witness, lenses_, expansion_);
    const auto will_do = [&](const PlacedGuard& guard) {
      bool is_seen = false;
      for_triangles_at(mesh_, guard.place, [&](int triangle) {
        for (const Wedge& wedge : view.wedges_in(triangle)) is_seen = is_seen || sees(guard, witness, wedge);
      });
      return is_seen && allowed_.admits(guard.place.spot) &&
             std::none_of(columns.begin(), columns.end(),
                          [&](int c) { return coincide(guards_[c].place.spot, guard.place.spot); });
    };
    const Lens& lens = lenses_.longest(witness.grade);
    const Range& range = lens.range(witness.grade);
    if (auto guard = proposer_.propose({&view}, lens, random); guard && will_do(*guard)) return guard;
    // The proposer's doubles can miss a sliver, so before giving up this tries exact points of every tile in
    // sight.
    const std::vector<Attraction> attraction{{&witness, 1}};
    std::optional<PlacedGuard> untidy;  // A tidy heading from a later spot makes for a better plan.
    for (const auto& [tile, wedge] : tiles_facing(view, range)) {
      for (const Spot& spot : spots_facing(*tile, witness, wedge, columns.size())) {
        // A range that ends exactly on the witness may touch nothing else of the dark that it stands for.
        const bool must_reach_past = tile->dimension > 0 && !witness.is_target_point;
        if (!range.reaches(spot, witness.at) ||
            (must_reach_past && !range.reaches_past(spot, exact(witness.at))))
          continue;
        const Place place = place_in(mesh_, tile->triangle, spot);
        if (!lens.has_field()) {
          if (will_do(lens.at(place))) return lens.at(place);
          continue;
        }
        const Aim aim(mesh_, lens, place, attraction);
        if (PlacedGuard tidy = aim.guard(); will_do(tidy)) return tidy;
        if (!untidy && will_do(aim.facing_first())) untidy = aim.facing_first();
      }
    }
    return untidy;
  }

  void forget(const std::vector<char>& is_forgotten) override {
    filed_.remove([&](const Filed& filed) { return is_forgotten[filed.column] != 0; });
    for (auto entry = by_position_.begin(); entry != by_position_.end();) {
      if (is_forgotten[entry->second] == 0) {
        ++entry;
        continue;
      }
      guards_[entry->second] = {};
      entry = by_position_.erase(entry);
    }
  }

  std::int64_t take_work() override { return std::exchange(work_, 0) + proposer_.take_work(); }

 private:
  /// One wedge of a row's view, filed under its triangle. So a new candidate finds the rows that it sees
  /// without a view of its own.
  struct FiledView {
    int row, right, left;
  };

  static std::uint64_t key_of(const Spot& spot) {
    return static_cast<std::uint64_t>(spot.x) * 0x9E3779B97F4A7C15U + spot.y;
  }

  const Lens& lens_for(const Witness& witness, Random& random) const {
    if (lenses_.size() == 1) return lenses_[0];
    if (choice_ == LensChoice::longest) return lenses_.longest(witness.grade);
    const Lens& any = random.any_of(lenses_.all());
    return any.range(witness.grade).is_blind() ? lenses_.longest(witness.grade) : any;
  }

  int find(const PlacedGuard& guard) const {
    for (auto [entry, end] = by_position_.equal_range(key_of(guard.place.spot)); entry != end; ++entry) {
      const PlacedGuard& known = guards_[entry->second];
      if (guard.lens != nullptr && guard.lens != known.lens) continue;
      const bool looks_alike = !guard.sector || (coincide(guard.sector->right, known.sector->right) &&
                                                 coincide(guard.sector->left, known.sector->left));
      if (looks_alike && coincide(known.place.spot, guard.place.spot)) return entry->second;
    }
    return none;
  }

  /// Returns the tiles from which the witness may be seen. Those at the very end of the range come last,
  /// since a guard that only just reaches a witness sees next to nothing of the dark around it.
  std::vector<std::pair<const Tile*, Wedge>> tiles_facing(const WitnessView& view, const Range& range) const {
    const Spot& at = view.witness->at;
    std::vector<std::pair<const Tile*, Wedge>> found;
    for (const Wedge& wedge : view.wedges) {
      allowed_.tiling.for_near(wedge.triangle, rough(at), [&](int t) {
        const Tile& tile = allowed_.tiling.tiles()[t];
        if (range.may_reach(at, tile.sides)) found.emplace_back(&tile, wedge);
      });
    }
    sort_by(found, [&](const auto& entry) {
      const double distance = separation(rough(at), entry.first->sides).least;
      return static_cast<std::int64_t>(distance < 0.99 * range.reach() ? 0 : distance);
    });
    return found;
  }

  /// Returns points of the tile that lie in the witness's wedge: the middle, points ever nearer to the
  /// witness, and the corners. They are more than `spare`, so that some are free even if so many guards see
  /// the witness already.
  std::vector<Spot> spots_facing(const Tile& tile, const Witness& witness, const Wedge& wedge, int spare) {
    if (tile.dimension == 0) return {*tile.sides[0].line.from};
    Clipper clipper(mesh_);
    Sides piece = tile.sides;
    for (const int limit : {wedge.right, wedge.left}) {
      if (limit == none) continue;
      const Line ray = ray_past(mesh_, witness, limit);
      if (!clipper.cut_down_closed(piece, limit == wedge.right ? ray : reversed(ray))) return {};
    }
    std::vector<Spot> spots{inner_point(mesh_, piece).spot};
    const RationalPoint nearest = nearest_point(mesh_, piece, witness.at);
    for (int bits = 1; bits < 24 + spare; ++bits)
      spots.push_back(spot_at(interpolate(nearest, exact(spots.front()), power_of_two(-bits))));
    spots.push_back(spot_at(nearest));
    for (int i = 0; i < count_of(piece); ++i) spots.push_back(spot_at(corner_of(mesh_, piece, i)));
    work_ += 100'000;
    return spots;
  }

  const AllowedTiles& allowed_;
  LensChoice choice_;
  Expansion expansion_;
  Proposer proposer_;
  std::vector<WitnessView> views_;  // There is one for each row.
  Buckets<FiledView> filed_views_;
  std::unordered_multimap<std::uint64_t, int> by_position_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
