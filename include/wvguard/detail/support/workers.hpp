// Loops that run on several threads if oneTBB is linked. Their results come in a fixed order.
#pragma once

#include <wvguard/detail/support/entry.hpp>

#include <algorithm>
#include <functional>
#include <iterator>
#include <memory>
#include <vector>

namespace wvguard::detail {

class Workers {
 public:
  Workers() = default;
  /// Zero asks for one thread for each core.
  WVGUARD_ENTRY explicit Workers(unsigned threads);

  int thread_count() const { return thread_count_; }

  /// Calls `work(begin, end)` on the chunks of [0, count). The chunks do not depend on the number of threads.
  WVGUARD_ENTRY void for_chunks(int count, int chunk_size, const std::function<void(int, int)>& work) const;

  /// Concatenates what `work(begin, end, out)` appends to `out` for each chunk.
  template <class T, class Work>
  std::vector<T> collect(int count, int chunk_size, const Work& work) const {
    std::vector<std::vector<T>> parts((count + chunk_size - 1) / chunk_size);
    for_chunks(count, chunk_size, [&](int begin, int end) { work(begin, end, parts[begin / chunk_size]); });
    if (parts.size() == 1) return std::move(parts[0]);
    std::vector<T> all;
    std::size_t total = 0;
    for (const auto& part : parts) total += part.size();
    all.reserve(total);
    for (auto& part : parts) std::move(part.begin(), part.end(), std::back_inserter(all));
    return all;
  }

 private:
  int thread_count_ = 1;
  std::shared_ptr<void> arena_;  // This is oneTBB's, and null if one thread runs.
};

}  // namespace wvguard::detail

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/support/workers.ipp>
#endif
