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

  const Options& options;
  Stop stop;
  Workers workers;
};

}  // namespace wvguard::detail
