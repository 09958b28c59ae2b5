#include "terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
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

void catch_interrupt() {
  if (!interrupt_seen) std::signal(SIGINT, on_interrupt);
}
void release_interrupt() { std::signal(SIGINT, SIG_DFL); }
bool interrupted() { return interrupt_seen; }

ProgressLine::ProgressLine(std::string text) : text_(std::move(text)) {
  if (isatty(STDERR_FILENO) != 0) thread_ = std::thread([this] { draw_until_done(); });
}

ProgressLine::~ProgressLine() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    is_done_ = true;
  }
  done_.notify_one();
  thread_.join();
}

void ProgressLine::set(std::size_t guards, std::size_t bound) {
  const std::lock_guard lock(mutex_);
  text_ = std::to_string(guards) + (guards == 1 ? " guard" : " guards") + ", lower bound " +
          std::to_string(bound);
}

void ProgressLine::draw_until_done() {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  bool has_drawn = false;
  for (std::unique_lock lock(mutex_);
       !done_.wait_for(lock, std::chrono::milliseconds(100), [&] { return is_done_; }); has_drawn = true) {
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start).count();
    std::cerr << clear_line << seconds << " s, " << text_ << std::flush;
  }
  if (has_drawn) std::cerr << clear_line << std::flush;
}

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return text;
}

}  // namespace cli
