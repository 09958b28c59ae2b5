// Runs work whose crash must not end the caller's program.
#pragma once

#include <wvguard/detail/plans/files.hpp>

#include <sys/wait.h>

#include <cstdlib>
#include <functional>
#include <limits>
#include <new>

namespace wvguard::detail {

/// Returns what `work` returns in a copy of this process. If it throws or crashes there, this throws BadFile.
inline std::string run_in_child(const std::string& name, const std::function<std::string()>& work) {
  constexpr int threw = 3;
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) fail_to("start", name);
  close(ends[child == 0 ? 0 : 1]);
  if (child == 0) {
    // Numerical libraries that get loaded would each start a thread for every core.
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    try {
      std::_Exit(write_all(ends[1], work()) ? 0 : 1);
    } catch (const std::bad_alloc&) {
      write_all(ends[1], "out of memory");
    } catch (const std::exception& error) {
      write_all(ends[1], error.what());
    } catch (...) {
      std::_Exit(1);  // The copy must never return into the caller's code.
    }
    std::_Exit(threw);
  }
  std::string output = read_all(ends[0], name, std::numeric_limits<std::size_t>::max());
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFEXITED(status) && WEXITSTATUS(status) == threw) throw BadFile(output);
  if (status != 0) throw BadFile(name + " broke down on this file, or ran out of memory");
  return output;
}

}  // namespace wvguard::detail
