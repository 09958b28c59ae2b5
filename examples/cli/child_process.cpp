#include "child_process.hpp"

#include "files.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <limits>
#include <new>
#include <system_error>

namespace cli {
namespace {

constexpr int threw = 3;

[[noreturn]] void serve(int pipe, const std::function<std::string()>& work) {
  // Numerical libraries that get loaded would each start a thread for every core.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  try {
    std::_Exit(write_all(pipe, work()) ? 0 : 1);
  } catch (const std::bad_alloc&) {
    write_all(pipe, "out of memory");
  } catch (const std::exception& error) {
    write_all(pipe, error.what());
  }
  std::_Exit(threw);
}

}  // namespace

std::string run_in_child(const std::string& name, const std::function<std::string()>& work) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start " + name);
  close(ends[child == 0 ? 0 : 1]);
  if (child == 0) serve(ends[1], work);
  std::string output = read_all(ends[0], name, std::numeric_limits<std::size_t>::max());
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFEXITED(status) && WEXITSTATUS(status) == threw) throw std::runtime_error(output);
  if (status != 0) throw std::runtime_error(name + " broke down on this file, or ran out of memory");
  return output;
}

}  // namespace cli
