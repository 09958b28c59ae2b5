// Runs a long call on a thread of its own, so that Python stays awake.
//
// That thread never touches Python. The caller's thread waits without the GIL, and wakes now and then to pass
// on progress and to look for Ctrl-C.
#pragma once

#include "fractions.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace binding {

/// All that the working thread and the waiting one share.
class Channel {
 public:
  using Event = std::vector<std::size_t>;

  void post(Event event) {
    const std::lock_guard lock(mutex_);
    events_.push_back(std::move(event));
  }
  std::vector<Event> take_events() {
    const std::lock_guard lock(mutex_);
    return std::exchange(events_, {});
  }

  std::atomic<bool> is_cancelled = false;

 private:
  std::mutex mutex_;
  std::vector<Event> events_;
};

/// Each is a Python function, or None. `on_progress` gets the numbers of an event as its arguments.
struct Callbacks {
  py::object on_progress = py::none(), cancelled = py::none();

  void poll(Channel& channel) const {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    for (const Channel::Event& event : channel.take_events()) {
      if (!on_progress.is_none()) on_progress(*py::cast(event));
    }
    if (!cancelled.is_none() && !channel.is_cancelled && py::bool_(cancelled())) channel.is_cancelled = true;
  }
};

/// Returns whether the future is ready.
template <class Future>
bool wait_without_gil(const Future& future, std::chrono::milliseconds longest) {
  // This is not py::gil_scoped_release. While Python shuts down, taking the GIL ends a daemon thread by
  // unwinding it, and inside a destructor that would abort the process.
  PyThreadState* state = PyEval_SaveThread();
  const bool is_ready = future.wait_for(longest) == std::future_status::ready;
  PyEval_RestoreThread(state);
  return is_ready;
}

/// Returns `work(channel)`. The work must own all that it uses, and no Python object: after Ctrl-C, a step
/// that cannot be cancelled is left to finish alone.
template <class Work>
auto in_background(Work work, const Callbacks& callbacks = {}) {
  using namespace std::chrono_literals;
  const auto channel = std::make_shared<Channel>();
  callbacks.poll(*channel);
  std::packaged_task<decltype(work(*channel))()> task(
      [channel, work = std::move(work)]() mutable { return work(*channel); });
  auto future = task.get_future();
  std::thread(std::move(task)).detach();
  try {
    for (bool is_done = false; !is_done; callbacks.poll(*channel)) is_done = wait_without_gil(future, 25ms);
  } catch (const py::error_already_set&) {
    channel->is_cancelled = true;
    wait_without_gil(future, 500ms);  // Most work ends by then, and no longer competes with the next call.
    throw;
  }
  return future.get();
}

/// Does the same for work that neither reports progress nor can be cancelled.
template <class Work>
auto uncancellable(Work work) {
  return in_background([work = std::move(work)](Channel& /*channel*/) mutable { return work(); });
}

}  // namespace binding
