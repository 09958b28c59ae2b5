// Parallel lines that cut a large polygon into slabs, which are triangulated apart. They depend on the
// polygon alone, so that the mesh is the same for any number of threads.
#pragma once

#include <wvguard/detail/geometry/spot.hpp>
#include <wvguard/detail/support/lists.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace wvguard::detail {

class Slabs {
 public:
  /// A slab of so many vertices fits the cache, and the cuts are still few.
  static constexpr int default_size = 16384;

  /// Makes one slab.
  Slabs() = default;

  /// Makes slabs of about `size` vertices, or one slab if the ring would cross the cuts too often.
  Slabs(const std::vector<Spot>& ring, int size) {
    const int count = count_of(ring) / size;
    if (count < 2) return;
    const auto sample_along = [&](bool x) {
      along_x_ = x;
      std::vector<std::int64_t> depths;
      for (int i = 0; i < count_of(ring); i += 1 + size / 64) depths.push_back(depth(ring[i]));
      std::sort(depths.begin(), depths.end());
      return depths;
    };
    const std::vector<std::int64_t> heights = sample_along(false);
    std::vector<std::int64_t> sample = sample_along(true);
    if (sample.back() - sample.front() < heights.back() - heights.front()) sample = sample_along(false);
    for (int slab = 1; slab < count; ++slab) {
      const std::size_t i = sample.size() * slab / count;
      cuts_.push_back(((sample[i - 1] + sample[i]) / 2) | 1);  // An odd cut misses most vertices.
    }
    sort_unique(cuts_);
    std::int64_t crossings = 0;
    for (int i = 1, slab = slab_of(ring[0]); i < count_of(ring); ++i) {
      if (holds(slab, ring[i])) continue;
      const int next = slab_of(ring[i]);
      crossings += std::abs(next - slab);
      slab = next;
    }
    if (crossings > count_of(ring) / 2) cuts_.clear();
  }

  int count() const { return count_of(cuts_) + 1; }

  int slab_of(const Spot& spot) const {
    return static_cast<int>(std::upper_bound(cuts_.begin(), cuts_.end(), depth(spot)) - cuts_.begin());
  }

  /// Returns whether the spot lies strictly inside the slab.
  bool holds(int slab, const Spot& spot) const {
    return (slab == 0 || cuts_[slab - 1] < depth(spot)) && (slab + 1 == count() || depth(spot) < cuts_[slab]);
  }

  /// Returns where a line crosses the cut that ends a slab.
  Spot exit_of(int slab, const Line& line) const {
    const Spot a{cuts_[slab], cuts_[slab], nullptr};
    const Spot b{along_x_ ? a.x : 0, along_x_ ? 0 : a.y, nullptr};
    return spot_at(crossing(line, {&a, &b}));
  }

 private:
  std::int64_t depth(const Spot& spot) const { return along_x_ ? spot.x : spot.y; }

  bool along_x_ = true;
  std::vector<std::int64_t> cuts_;
};

}  // namespace wvguard::detail
