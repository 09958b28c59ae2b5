// Loops that run on several threads when oneTBB is linked, with results in a fixed order.
#pragma once

#include <algorithm>
#include <iterator>
#include <memory>
#include <vector>

#if defined(CGAL_LINKED_WITH_TBB) && !defined(WVGUARD_WITH_TBB)
#define WVGUARD_WITH_TBB
#endif

#ifdef WVGUARD_WITH_TBB
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#endif

namespace wvguard::detail {

class Workers {
 public:
  /// Zero asks for one thread a core.
  explicit Workers([[maybe_unused]] unsigned threads = 1) {
#ifdef WVGUARD_WITH_TBB
    // oneTBB prints a warning when asked for more threads than there are cores.
    const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    const unsigned used = threads == 0 ? cores : std::min(threads, cores);
    if (used > 1) arena_ = std::make_shared<tbb::task_arena>(static_cast<int>(used));
#endif
  }

  int thread_count() const {
#ifdef WVGUARD_WITH_TBB
    if (arena_) return arena_->max_concurrency();
#endif
    return 1;
  }

  /// Calls `work(begin, end)` on the chunks of [0, count). The chunks do not depend on the threads.
  template <class Work>
  void for_chunks(int count, int chunk_size, const Work& work) const {
    const int chunks = (count + chunk_size - 1) / chunk_size;
    const auto run = [&](int chunk) { work(chunk * chunk_size, std::min(count, (chunk + 1) * chunk_size)); };
#ifdef WVGUARD_WITH_TBB
    if (arena_ && chunks > 1) {
      arena_->execute([&] { tbb::parallel_for(0, chunks, run); });
      return;
    }
#endif
    for (int chunk = 0; chunk < chunks; ++chunk) run(chunk);
  }

  /// Concatenates what `work(begin, end, out)` appends to `out` for each chunk.
  template <class T, class Work>
  std::vector<T> collect(int count, int chunk_size, const Work& work) const {
    std::vector<std::vector<T>> parts((count + chunk_size - 1) / chunk_size);
    for_chunks(count, chunk_size, [&](int begin, int end) { work(begin, end, parts[begin / chunk_size]); });
    std::vector<T> all;
    std::size_t total = 0;
    for (const auto& part : parts) total += part.size();
    all.reserve(total);
    for (auto& part : parts) std::move(part.begin(), part.end(), std::back_inserter(all));
    return all;
  }

 private:
#ifdef WVGUARD_WITH_TBB
  std::shared_ptr<tbb::task_arena> arena_;
#endif
};

}  // namespace wvguard::detail
