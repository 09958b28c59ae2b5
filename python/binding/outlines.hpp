// The corners of many views, which stay in C++ until Python asks for one.
//
// A million views take a gigabyte. To get that from the system in ordinary small pages takes nearly as long
// as to compute them. So they are packed into large blocks, for which Linux can use huge pages.
#pragma once

#include "points.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <new>
#include <vector>

namespace binding {

class Outlines {
 public:
  /// All views are empty at first.
  explicit Outlines(std::size_t count) : views_(count) {}

  /// Several threads may store views at once.
  void store(std::size_t index, const std::vector<RoundedPoint>& corners) {
    RoundedPoint* first = room_for(corners.size());
    views_[index] = {first, std::uninitialized_copy(corners.begin(), corners.end(), first)};
  }

  std::size_t size() const { return views_.size(); }
  Buffer corners(std::size_t index) const {
    return buffer_of({views_.at(index).first, views_.at(index).second});
  }

 private:
  // Blocks double in size, between these numbers of points.
  static constexpr std::size_t smallest_block = 1U << 12U;
  static constexpr std::size_t largest_block = 1U << 21U;

  RoundedPoint* room_for(std::size_t count) {
    const std::lock_guard lock(mutex_);
    if (count > block_size_ - used_)
      add_block(std::max(count, std::clamp(2 * block_size_, smallest_block, largest_block)));
    return block_ + std::exchange(used_, used_ + count);
  }

  void add_block(std::size_t size) {
    const std::size_t bytes = size * sizeof(RoundedPoint);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    std::shared_ptr<void> owner(memory, [bytes](void* block) { munmap(block, bytes); });
    blocks_.push_back(std::move(owner));
#ifdef MADV_HUGEPAGE
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    block_ = static_cast<RoundedPoint*>(memory);
    block_size_ = size;
    used_ = 0;
  }

  std::vector<std::pair<const RoundedPoint*, const RoundedPoint*>> views_;
  std::vector<std::shared_ptr<void>> blocks_;
  std::mutex mutex_;
  RoundedPoint* block_ = nullptr;  // This is the newest block, of which `used_` points are taken.
  std::size_t block_size_ = 0, used_ = 0;
};

inline void bind_outlines(py::module_& module) {
  py::class_<Outlines>(module, "Outlines").def("__len__", &Outlines::size).def("corners", &Outlines::corners);
}

}  // namespace binding
