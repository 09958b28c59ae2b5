#include "terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>

namespace cli {
namespace {

std::atomic<bool> interrupt_seen = false;

void on_interrupt(int /*signal*/) {
  interrupt_seen = true;
  std::signal(SIGINT, SIG_DFL);
}

constexpr const char* clear_line = "\r\033[K";

}  // namespace

void catch_interrupt() { std::signal(SIGINT, on_interrupt); }
bool interrupted() { return interrupt_seen; }

ProgressLine::ProgressLine() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (drawn_) std::cerr << clear_line << std::flush;
}

void ProgressLine::set(std::size_t guards, std::size_t bound) {
  text_ = std::to_string(guards) + (guards == 1 ? " guard" : " guards") + ", lower bound " +
          std::to_string(bound);
  tick();
}

void ProgressLine::tick() {
  if (!on_terminal_ || Clock::now() - last_drawn_ < std::chrono::milliseconds(100)) return;
  last_drawn_ = Clock::now();
  drawn_ = true;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(last_drawn_ - start_).count();
  std::cerr << clear_line << seconds << " s, " << text_ << std::flush;
}

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return text;
}

}  // namespace cli
