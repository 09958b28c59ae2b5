// The interface that tells the loop what must be seen. A Demand checks guards exactly, and makes witnesses of
// what they leave dark.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>

#include <memory>
#include <vector>

namespace wvguard::detail {

/// The result of one check. The default says that nothing is known, as after a check that was stopped.
struct Darkness {
  /// Whether the guards see all that they must.
  bool is_met = false;
  std::vector<Witness> witnesses{};
  /// This is at least the share that is dark. It is positive unless the demand is met.
  double share = 1;
};

/// It remembers the last guards, so that checking a small change is cheap. Each lane has its own copy.
class Demand {
 public:
  virtual ~Demand() = default;

  /// Returns a copy that has checked no guards yet, and runs on one thread.
  virtual std::unique_ptr<Demand> clone() const = 0;
  /// Returns witnesses that are worth having before any guard is placed.
  virtual std::vector<Witness> first_witnesses() = 0;
  /// Checks the guards of these columns, which are ascending. It may overstate what is dark, but never
  /// understates it.
  virtual Darkness inspect(const std::vector<int>& columns, const Candidates& candidates, Stop& stop) = 0;
  /// Returns whether the last check may have overstated the dark, because it cut some views off to save time.
  virtual bool may_overstate() const { return false; }
  /// Makes the next check use this guard's whole view.
  virtual void look_closer(int /*column*/) {}
  /// This is for a share only. `known` are the witnesses that the last guards missed. It sets each one's
  /// `measure` to the share of the targets that the witness stands for, and returns new witnesses for the
  /// rest of the dark. If `known` is empty and too much is dark, it returns at least one.
  virtual std::vector<Witness> weigh(const std::vector<Witness*>& /*known*/) { return {}; }
  virtual std::int64_t take_work() = 0;
};

}  // namespace wvguard::detail
