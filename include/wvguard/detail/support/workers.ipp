// The only code that knows oneTBB.
#pragma once

#include <wvguard/detail/support/workers.hpp>

#if defined(CGAL_LINKED_WITH_TBB) && !defined(WVGUARD_WITH_TBB)
#define WVGUARD_WITH_TBB
#endif

#ifdef WVGUARD_WITH_TBB
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#endif

namespace wvguard::detail {

WVGUARD_ENTRY Workers::Workers([[maybe_unused]] unsigned threads) {
#ifdef WVGUARD_WITH_TBB
  // oneTBB prints a warning when asked for more threads than there are cores.
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  thread_count_ = static_cast<int>(threads == 0 ? cores : std::min(threads, cores));
  if (thread_count_ > 1) arena_ = std::make_shared<tbb::task_arena>(thread_count_);
#endif
}

WVGUARD_ENTRY void Workers::for_chunks(int count, int chunk_size,
                                       const std::function<void(int, int)>& work) const {
  const int chunks = (count + chunk_size - 1) / chunk_size;
  const auto run = [&](int chunk) { work(chunk * chunk_size, std::min(count, (chunk + 1) * chunk_size)); };
#ifdef WVGUARD_WITH_TBB
  if (arena_ && chunks > 1)
    return static_cast<tbb::task_arena*>(arena_.get())->execute([&] { tbb::parallel_for(0, chunks, run); });
#endif
  for (int chunk = 0; chunk < chunks; ++chunk) run(chunk);
}

}  // namespace wvguard::detail
