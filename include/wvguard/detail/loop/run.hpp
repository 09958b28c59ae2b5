// What all stages of one run share.
#pragma once

#include <wvguard/detail/support/cost.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/detail/support/overtime.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/options.hpp>

namespace wvguard::detail {

struct Run {
  explicit Run(const Options& given)
      : options(given),
        stop(given.time_limit, given.cancelled),
        overtime(stop, effort::overtime_seconds),
        workers(given.threads) {
    validate(given);
  }

  /// Reports the end of a round. The next poll asks the caller, who may want to cancel in view of the report.
  void report(Stage stage, int guards, Cost bound, int witnesses) {
    stop.ask_again();
    if (!options.on_progress) return;
    options.on_progress({stage, static_cast<std::size_t>(guards),
                         static_cast<std::size_t>(is_scouting ? 0 : divided_up(bound, dearest)),
                         static_cast<std::size_t>(witnesses)});
  }

  /// Whether the run ended before it had done all that the options asked.
  bool stopped_early() const { return stop.happened() || overtime.happened() || has_given_up; }

  const Options& options;
  /// This ends the search for better answers.
  Stop stop;
  /// This comes a little later, and ends the work on a first answer too.
  Overtime overtime;
  Workers workers;
  /// It is set if some stage left its work undone although the run was not stopped.
  bool has_given_up = false;
  /// No guard costs more. Dividing by this turns a bound on the cost into one on the number of guards.
  Cost dearest = 1;
  /// While this is set, the run only looks for a start, on a narrower problem whose bounds mean nothing.
  bool is_scouting = false;
};

}  // namespace wvguard::detail
