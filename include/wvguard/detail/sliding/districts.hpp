// Divides the targets into districts that can be searched side by side.
//
// Each tile belongs to one district. A camera may move in a round only if all that it sees lies in one
// district, so no district relies on a camera that another may take away. The cuts differ from round to
// round, so that each camera gets its turn.
#pragma once

#include <wvguard/detail/sliding/witness_map.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <vector>

namespace wvguard::detail {

/// A stance that the search may come back to.
struct Spare {
  Stance stance;
  /// This is one of the tiles that it sees.
  int tile;
};

struct District {
  int number = 0;
  std::vector<int> tiles{};
  /// These cameras see into the district, but stay as they are.
  std::vector<const Viewpoint*> fixed{};
  /// The search of the district changes these two.
  std::vector<Viewpoint> cameras{};
  std::vector<Spare> spares{};
  /// For a share, its cameras may come to cost this much more.
  Cost unspent = 0;
};

class Districts {
 public:
  /// Deals out the cameras and the spares. It writes each tile's district into the map.
  Districts(WitnessMap& map, const std::vector<Viewpoint>& existing, std::vector<Viewpoint> cameras,
            const std::vector<Spare>& spares, Random& random)
      : map_(map), cameras_in_(map.size(), 0), axis_(unit_at(2 * half_turn * random.fraction())) {
    for (const Viewpoint& camera : cameras) {
      for (const auto& part : camera.footprint) cameras_in_[part.tile] += 1.0 / count_of(camera.footprint);
    }
    // Where cameras see far, small districts would leave most of them on a border.
    const auto is_on_a_border = [&](const Viewpoint& camera) { return districts_of(camera).size() > 1; };
    // Cuts that leave one district leave no border, so this ends.
    for (int most_cameras = effort::cameras_a_district;; most_cameras *= 2) {
      divide(most_cameras, random);
      const auto on_borders =
          static_cast<double>(std::count_if(cameras.begin(), cameras.end(), is_on_a_border));
      if (on_borders <= effort::most_on_borders(most_cameras) * count_of(cameras)) break;
    }

    for (Viewpoint& camera : cameras) {
      const std::vector<int> homes = districts_of(camera);
      (homes.size() > 1 ? on_borders_ : all_[homes.empty() ? 0 : homes[0]].cameras)
          .push_back(std::move(camera));
    }
    fix(existing);
    fix(on_borders_);
    for (const Spare& spare : spares) all_[map[spare.tile].district].spares.push_back(spare);
  }

  std::vector<District>& all() { return all_; }

  /// Returns the tiles into which a camera of another district has come to see. Their own district does not
  /// know that.
  std::vector<int> tiles_lit_from_outside() const {
    std::vector<int> tiles;
    for (const District& district : all_) {
      for (const Viewpoint& camera : district.cameras) {
        for (const auto& part : camera.footprint) {
          if (map_[part.tile].district != district.number) tiles.push_back(part.tile);
        }
      }
    }
    return tiles;
  }

  /// Ends the round.
  void collect(std::vector<Viewpoint>& cameras, std::vector<Spare>& spares) {
    cameras = std::move(on_borders_);
    spares.clear();
    for (District& district : all_) {
      std::move(district.cameras.begin(), district.cameras.end(), std::back_inserter(cameras));
      append(spares, district.spares);
    }
  }

 private:
  std::vector<int> districts_of(const Viewpoint& camera) const {
    std::vector<int> numbers;
    for (const auto& part : camera.footprint) {
      const int number = map_[part.tile].district;
      if (std::find(numbers.begin(), numbers.end(), number) == numbers.end()) numbers.push_back(number);
    }
    return numbers;
  }

  void fix(const std::vector<Viewpoint>& cameras) {
    for (const Viewpoint& camera : cameras) {
      for (const int number : districts_of(camera)) all_[number].fixed.push_back(&camera);
    }
  }

  /// Halves the districts until none holds more than so many cameras.
  void divide(double most_cameras, Random& random) {
    all_.assign(1, {0, order_by(map_.size(), [](int tile) { return tile; })});
    for (int d = 0; d < count_of(all_);) {
      std::vector<int>& tiles = all_[d].tiles;
      double cameras = 0;
      for (const int tile : tiles) cameras += cameras_in_[tile];
      if (cameras <= most_cameras || tiles.size() == 1) {
        for (int i = 0; i < count_of(tiles); ++i)
          std::tie(map_[tiles[i]].district, map_[tiles[i]].local) = std::pair(d, i);
        ++d;
        continue;
      }
      const Rough across{-axis_.y, axis_.x};
      const Rough longer = extent(tiles, axis_) > extent(tiles, across) ? axis_ : across;
      sort_by(tiles, [&](int tile) { return static_cast<std::int64_t>(longer.dot(map_[tile].centre)); });
      District other{count_of(all_)};
      for (double rest = cameras * (0.35 + 0.3 * random.fraction()); rest > 0 && tiles.size() > 1;
           tiles.pop_back()) {
        rest -= cameras_in_[tiles.back()];
        other.tiles.push_back(tiles.back());
      }
      all_.push_back(std::move(other));
    }
  }

  double extent(const std::vector<int>& tiles, Rough direction) const {
    const auto along = [&](int tile) { return direction.dot(map_[tile].centre); };
    const auto [first, last] =
        std::minmax_element(tiles.begin(), tiles.end(), [&](int a, int b) { return along(a) < along(b); });
    return along(*last) - along(*first);
  }

  WitnessMap& map_;
  std::vector<double> cameras_in_;  // Each camera counts for 1, spread over the tiles of its footprint.
  Rough axis_;                      // All cuts run along it or across it.
  std::vector<District> all_;
  std::vector<Viewpoint> on_borders_;
};

}  // namespace wvguard::detail
