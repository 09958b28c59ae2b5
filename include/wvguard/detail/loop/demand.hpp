// What must be seen? Each answer is a kind of Demand, which turns what stays dark into witnesses.
#pragma once

#include <wvguard/detail/loop/candidates.hpp>

#include <memory>
#include <vector>

namespace wvguard::detail {

struct Darkness {
  /// Empty if the guards see all that they must.
  std::vector<Witness> witnesses;
  /// Where only a share must be seen: no less than the share that is dark.
  double share = 0;
};

/// One object serves one lane of the search, and remembers the last guards, so that a small change is cheap.
class Demand {
 public:
  virtual ~Demand() = default;

  /// With no guards, for one thread.
  virtual std::unique_ptr<Demand> clone() const = 0;
  virtual std::vector<Witness> first_witnesses() = 0;
  /// The columns are ascending. It may overstate what is dark, but never understates it.
  virtual Darkness inspect(const std::vector<int>& columns, const Candidates& candidates) = 0;
  /// Whether the last inspection may have.
  virtual bool may_overstate() const { return false; }
  /// This guard sees a witness that was just reported, so its view deserves a closer look.
  virtual void look_closer(int /*column*/) {}
  /// A witness cannot be seen as it must. From now on, only what can be seen counts.
  virtual void settle_for_less() {}
  /// Gives each of these witnesses, which are dark, its part of the dark share. Returns witnesses for the
  /// rest.
  virtual std::vector<Witness> weigh(const std::vector<Witness*>& /*known*/) { return {}; }
  virtual std::int64_t take_work() = 0;
};

}  // namespace wvguard::detail
