// Ctrl-C and the progress line.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace cli {

/// From now on the first Ctrl-C only sets interrupted(); a second one ends the program.
void catch_interrupt();
/// From now on Ctrl-C ends the program at once.
void release_interrupt();
bool interrupted();

/// One line on standard error with the time so far, which a thread of its own rewrites in place. It shows
/// only on a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(std::string text);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void set(std::size_t guards, std::size_t bound);

 private:
  void draw_until_done();

  std::mutex mutex_;
  std::condition_variable done_;
  bool is_done_ = false;
  std::string text_;
  std::thread thread_;
};

/// Without control characters, which a name from a file could otherwise send to the terminal.
std::string printable(std::string text);

}  // namespace cli
