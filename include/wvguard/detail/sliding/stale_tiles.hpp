// The tiles of a district whose dark may have changed, and the exact check that finds it afresh.
#pragma once

#include <wvguard/detail/sliding/board.hpp>

#include <utility>
#include <vector>

namespace wvguard::detail {

class StaleTiles {
 public:
  StaleTiles(Board& board, Stop& stop)
      : board_(board),
        stop_(stop),
        shader_(board.map().targets().mesh),
        is_stale_(board.district().tiles.size(), 0),
        beams_(is_stale_.size()) {}

  void add(int tile) {
    if (std::exchange(is_stale_[tile], 1) == 0) stale_.push_back(tile);
  }
  /// Adds those tiles of a column's footprint for which `counts(tile)` is true.
  template <class Counts>
  void add_footprint(int column, const Counts& counts) {
    for (const auto& part : board_.column(column).footprint) {
      if (const int tile = board_.local(part.tile); tile != none && counts(tile)) add(tile);
    }
  }
  void add_footprint(int column) {
    add_footprint(column, [](int /*tile*/) { return true; });
  }
  void clear() {
    for (const int tile : std::exchange(stale_, {})) is_stale_[tile] = 0;
  }

  /// For each stale tile, it calls `on_dark(tile, piece)` for all that the fixed and chosen cameras leave
  /// dark, and then `on_done(tile)`. Both may add that tile again. Returns false if it was stopped, and all
  /// stay stale.
  template <class OnDark, class OnDone>
  bool check(const OnDark& on_dark, const OnDone& on_done) {
    for (const int tile : stale_) beams_[tile].clear();
    for (const Viewpoint* camera : board_.district().fixed) add_beams(*camera);
    for (const int c : board_.chosen()) add_beams(board_.column(c));
    const std::vector<int> tiles = stale_;
    clear();
    for (const int tile : tiles) {
      const Tile& shape = board_.map().tiles()[board_.district().tiles[tile]];
      const bool is_done = shader_.shade(shape, beams_[tile], stop_, [&](const ShadedPiece& piece) {
        board_.charge(300);
        on_dark(tile, piece);
      });
      board_.charge(100 + shader_.take_work());
      if (!is_done) {
        for (const int unchecked : tiles) add(unchecked);
        return false;
      }
      on_done(tile);
    }
    return true;
  }

  DarkWitnesses witnesses_in(int tile, const ShadedPiece& piece) const {
    return {board_.map().targets().mesh, board_.map().tiles()[board_.district().tiles[tile]], piece};
  }

 private:
  void add_beams(const Viewpoint& camera) {
    for (const auto& [number, wedge] : camera.footprint) {
      const int tile = board_.local(number);
      if (tile != none && is_stale_[tile] != 0) beams_[tile].push_back({&camera.guard, wedge});
    }
    board_.charge(3 * count_of(camera.footprint));
  }

  Board& board_;
  Stop& stop_;
  TileShader shader_;
  std::vector<char> is_stale_;
  std::vector<int> stale_;
  std::vector<std::vector<Beam>> beams_;
};

}  // namespace wvguard::detail
