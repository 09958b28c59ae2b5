// The options that steer any search: where guards stand, how long it goes on, and what it shows meanwhile.
#pragma once

#include "forms.hpp"
#include "terminal.hpp"

#include <wvguard/options.hpp>

#include <algorithm>
#include <chrono>
#include <string>

namespace cli {

inline wvguard::Options search_options(const Job& job, ProgressLine& progress) {
  const Request& request = job.request;
  wvguard::Options options;
  if (request.placement == "boundary") options.placement = wvguard::Placement::boundary;
  if (request.placement == "point") options.placement = wvguard::Placement::point;
  options.exact = request.exact;
  options.threads = request.threads;
  if (request.time_limit) {
    const std::chrono::duration<double> limit(*request.time_limit);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - job.start;
    options.time_limit = limit.count() > 0 ? limit - std::min(limit, spent) : limit;
  }
  options.cancelled = [&progress] {
    progress.tick();
    return interrupted();
  };
  options.on_progress = [&progress](const wvguard::Progress& now) {
    progress.set(counted(now.guards, "guard") + ", lower bound " + std::to_string(now.lower_bound));
  };
  return options;
}

}  // namespace cli
