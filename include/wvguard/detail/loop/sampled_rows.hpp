// Finds the seers of many witnesses, or of an even sample of them. Where nearly everything sees everything,
// all rows together would be quadratic in size, and a few say as much as all.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/detail/support/workers.hpp>

#include <atomic>
#include <utility>
#include <vector>

namespace wvguard::detail {

class SampledRows {
 public:
  /// A stop only makes the sample thinner.
  SampledRows(const std::vector<Witness>& witnesses, const Candidates& candidates, const Mesh& mesh,
              const Workers& workers, Stop& stop, bool takes_all)
      : slots_(witnesses.size(), {none, none}) {
    const int count = count_of(witnesses);
    const std::size_t allowance = effort::entries_a_batch(std::max(candidates.size(), mesh.vertex_count()));
    std::atomic<std::size_t> cost = 0;
    std::atomic<std::size_t> work = 0;
    int stride = 1;
    while (stride < count) stride *= 2;
    // Each batch falls halfway between the witnesses so far. If all look affordable, it takes all the rest.
    for (int first = 0, taken = 0; first < count && cost < allowance; first = stride / 2) {
      const bool all = takes_all || count <= 16 ||
                       (taken >= 64 && cost / taken * count < allowance / 2 && taken * 64 >= count);
      const int start = all ? 0 : first;
      const int step = all ? 1 : stride;
      const int size = (count - start + step - 1) / step;
      const int known = count_of(chunks_);
      chunks_.resize(known + (size + chunk_size - 1) / chunk_size);
      workers.for_chunks(size, chunk_size, [&](int begin, int end) {
        if (stop.happened()) return;
        Expansion expansion(mesh);
        std::vector<int> row;
        const int chunk = known + begin / chunk_size;
        for (int i = start + begin * step; i < start + end * step; i += step) {
          if (slots_[i].first != none) continue;
          if (chunks_[chunk].size() % 32 == 31 && stop.requested()) break;
          candidates.find_seers(witnesses[i], expansion, row);
          slots_[i] = {chunk, chunks_[chunk].size()};
          chunks_[chunk].add(row);
        }
        cost += chunks_[chunk].item_count() + expansion.steps() / 8;
        work += 16 * chunks_[chunk].item_count() + 10 * expansion.steps();
      });
      for (int chunk = known; chunk < count_of(chunks_); ++chunk) entry_count_ += chunks_[chunk].item_count();
      taken += size;
      if (first > 0) stride /= 2;
      // If even the whole allowance would give only a thin sample, a thinner one is as good and cheaper.
      const bool is_dense = taken >= 8 && cost / taken * count > 16 * allowance && cost > allowance / 8;
      if (all || stride == 1 || is_dense || stop.happened()) break;
    }
    work_ = static_cast<std::int64_t>(work);
  }

  std::int64_t work() const { return work_; }
  std::size_t entry_count() const { return entry_count_; }

  /// Calls `visit(position of the witness, row)` in order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (int i = 0; i < count_of(slots_); ++i) {
      if (const auto [chunk, row] = slots_[i]; chunk != none) visit(i, chunks_[chunk][row]);
    }
  }

 private:
  static constexpr int chunk_size = 512;
  std::vector<std::pair<int, int>> slots_;  // Each witness has its chunk, and its row there.
  std::vector<Lists<int>> chunks_;
  std::size_t entry_count_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
