// What all stages of one run share.
#pragma once

#include <wvguard/detail/support/stop.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/options.hpp>

namespace wvguard::detail {

struct Run {
  explicit Run(const Options& given)
      : options(given), stop(given.time_limit, given.cancelled), workers(given.threads) {
    validate(given);
  }

  void report(Stage stage, int guards, int bound, int witnesses) const {
    if (!options.on_progress) return;
    options.on_progress({stage, static_cast<std::size_t>(guards), static_cast<std::size_t>(bound),
                         static_cast<std::size_t>(witnesses)});
  }

  const Options& options;
  Stop stop;
  Workers workers;
};

}  // namespace wvguard::detail
