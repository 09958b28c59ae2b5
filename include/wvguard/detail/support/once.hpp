// A value that is made when first needed, by whichever thread asks first.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace wvguard::detail {

class Once {
 public:
  /// All calls on one object must make the same type.
  template <class Make>
  const auto& get(const Make& make) const {
    using Value = decltype(make());
    if (!is_made_.load(std::memory_order_acquire)) {
      const std::lock_guard lock(mutex_);
      if (!value_) value_ = std::make_shared<Value>(make());
      is_made_.store(true, std::memory_order_release);
    }
    return *static_cast<const Value*>(value_.get());
  }

 private:
  mutable std::atomic<bool> is_made_ = false;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<void> value_;
};

}  // namespace wvguard::detail
