// Ctrl-C and the progress line.
#pragma once

#include <chrono>
#include <string>

namespace cli {

/// From now on the first Ctrl-C only sets interrupted(); a second one ends the program.
void catch_interrupt();
bool interrupted();

/// One line on standard error that is rewritten in place. It shows only on a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void set(std::size_t guards, std::size_t bound);
  /// Redraws the text with the time so far, at most a few times a second.
  void tick();

 private:
  using Clock = std::chrono::steady_clock;
  bool on_terminal_;
  bool drawn_ = false;
  std::string text_ = "starting";
  Clock::time_point start_ = Clock::now(), last_drawn_ = start_;
};

/// Without control characters, which a name from a file could otherwise send to the terminal.
std::string printable(std::string text);

}  // namespace cli
