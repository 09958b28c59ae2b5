// What must be seen? Each answer is a kind of Demand, which turns what stays dark into witnesses.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>

#include <memory>
#include <vector>

namespace wvguard::detail {

/// The default says that nothing is known, which is the result of an inspection that was stopped.
struct Darkness {
  /// Whether the guards see all that they must.
  bool is_met = false;
  std::vector<Witness> witnesses{};
  /// No less than the share that is dark. It is positive unless the demand is met.
  double share = 1;
};

/// One object serves one lane of the search, and remembers the last guards, so that a small change is cheap.
class Demand {
 public:
  virtual ~Demand() = default;

  /// With no guards, for one thread.
  virtual std::unique_ptr<Demand> clone() const = 0;
  virtual std::vector<Witness> first_witnesses() = 0;
  /// The columns are ascending. It may overstate what is dark, but never understates it.
  virtual Darkness inspect(const std::vector<int>& columns, const Candidates& candidates, Stop& stop) = 0;
  /// Whether the last inspection may have.
  virtual bool may_overstate() const { return false; }
  /// This guard sees a witness that was just reported, so its view deserves a closer look.
  virtual void look_closer(int /*column*/) {}
  /// Gives each of these witnesses, which are dark, its part of the dark share. Returns witnesses for the
  /// rest. If none is known and too much is dark, it returns at least one.
  virtual std::vector<Witness> weigh(const std::vector<Witness*>& /*known*/) { return {}; }
  virtual std::int64_t take_work() = 0;
};

}  // namespace wvguard::detail
