// Runs work whose crash must not end the caller's program.
#pragma once

#include <wvguard/detail/plans/files.hpp>

#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <csignal>
#include <cstdlib>
#include <functional>
#include <new>

namespace wvguard::detail {

/// This is the last byte that a child sends. It tells how the work ended, even to a program that reaps its
/// children itself, and so hides their status.
enum class ChildEnding : char { returned = 1, threw = 2 };

[[noreturn]] inline void work_as_child(int pipe_end, [[maybe_unused]] pid_t parent,
                                       const std::function<std::string()>& work) {
#ifdef __linux__
  // However the parent ends, the child must not outlive it.
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) std::_Exit(1);
#endif
  // Numerical libraries that get loaded would each start a thread for every core.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  const auto send = [&](const std::string& text, ChildEnding ending) {
    return write_all(pipe_end, text) && write_all(pipe_end, {static_cast<char>(ending)});
  };
  try {
    send(work(), ChildEnding::returned);
  } catch (const std::bad_alloc&) {
    send("out of memory", ChildEnding::threw);
  } catch (const std::exception& error) {
    send(error.what(), ChildEnding::threw);
  } catch (...) {
    std::_Exit(1);  // The copy must never return into the caller's code.
  }
  std::_Exit(0);
}

/// Returns what `work` returns in a copy of this process. If it throws or crashes there, this throws BadFile.
inline std::string run_in_child(const std::string& name, const std::function<std::string()>& work) {
  struct Child {
    std::array<int, 2> ends{-1, -1};
    pid_t id = -1;
    ~Child() {
      // A child that still writes ends once the pipe is closed.
      for (const int end : ends) close(end);
      while (id > 0 && waitpid(id, nullptr, 0) < 0 && errno == EINTR) continue;
    }
  } child;
  const pid_t parent = getpid();
  if (pipe(child.ends.data()) == 0) child.id = fork();
  if (child.id < 0) fail_to("start", name);
  close(std::exchange(child.ends[child.id == 0 ? 0 : 1], -1));
  if (child.id == 0) work_as_child(child.ends[1], parent, work);
  std::string output = read_all(child.ends[0], name, std::string().max_size());
  const auto ending = static_cast<ChildEnding>(output.empty() ? 0 : output.back());
  if (ending != ChildEnding::returned && ending != ChildEnding::threw)
    throw BadFile(name + " broke down on this file, or ran out of memory");
  output.pop_back();
  if (ending == ChildEnding::threw) throw BadFile(output);
  return output;
}

}  // namespace wvguard::detail
