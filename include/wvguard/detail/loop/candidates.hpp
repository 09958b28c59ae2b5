// The interface that tells the loop where a guard may stand. Each candidate is a column of the set-cover
// matrix, and each witness is a row.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/random.hpp>
#include <wvguard/detail/support/stop.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Stands in for infinitely many allowed guards when a bound is proven. Each column stands for a set of
/// guards, and sees every witness that any of them sees. Every allowed guard belongs to some column. So any
/// real cover of the witnesses gives a cover by columns that cost as much, and a bound for the columns is a
/// bound for real guards.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// Adds the next row. The witness must outlive this object.
  virtual void add(const Witness& witness) = 0;
  struct Columns {
    /// These are the columns that see each witness.
    Lists<int> seers;
    int count;
    Costs costs;
  };
  /// Returns nothing if it is stopped, or if the rows would be too long.
  virtual std::optional<Columns> columns(Stop& stop) = 0;
  /// Returns the columns of the last columns() that the next cover should start from. They are those whose
  /// cells were favoured, or gave a guard, before that call.
  virtual std::vector<int> favourites() const = 0;
  virtual void favour(int column) = 0;
  /// Returns a guard of the column that sees all of these rows. If there is none, it divides the column so
  /// that the next columns() claims less, and may return a guard that sees only some.
  virtual std::optional<PlacedGuard> guard_for(int column, Span<int> rows) = 0;
  /// Divides the column as guard_for() would, but builds no guard.
  virtual void refine(int column, Span<int> rows) = 0;
  /// Returns whether a column has been divided since the last columns().
  virtual bool is_refined() const = 0;
  virtual std::int64_t take_work() = 0;
};

/// The guards that a cover can choose from. A fixed list implements only the first four functions. The others
/// are for candidates that grow as the search asks for more. Each lane has its own copy.
class Candidates {
 public:
  virtual ~Candidates() = default;

  /// Returns a copy with the same guards, but no witnesses.
  virtual std::unique_ptr<Candidates> clone() const = 0;
  virtual int size() const = 0;
  virtual PlacedGuard guard(int column) const = 0;
  /// Replaces `row` by the candidates that see the witness, ascending. Several threads may ask at once.
  virtual void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const = 0;

  /// All candidates of a fixed list cost 1.
  virtual Cost cost(int /*column*/) const { return 1; }
  /// No guard costs less than this, not even one that is no candidate yet.
  virtual Cost cheapest() const { return 1; }
  /// Raises a bound to the next total that guards could cost.
  virtual Cost rounded_up(Cost bound) const { return bound; }

  /// Returns null if the candidates are a fixed list. Such a list needs no relaxation, since it already holds
  /// every allowed guard.
  virtual std::unique_ptr<Relaxation> relaxation() const { return nullptr; }
  virtual bool is_fixed() const { return true; }
  /// Returns the guard's column, and adds one if it has none yet.
  virtual int add(const PlacedGuard& guard) { return guard.column; }
  /// Records the witness of the next row, for rows_seen_by() and propose(). The witness must outlive this
  /// object.
  virtual void note(const Witness& /*witness*/) {}
  virtual std::vector<int> rows_seen_by(int /*column*/) { return {}; }
  /// Returns a new guard that should see the first of these rows, and as many of the next as it can.
  virtual std::optional<PlacedGuard> propose(Span<int> /*rows*/, Random& /*random*/) { return std::nullopt; }
  /// Returns some guard that sees the witness, and stands where none of these columns does.
  virtual std::optional<PlacedGuard> another_seer(const Witness& /*witness*/, Span<int> /*columns*/,
                                                  Random& /*random*/) {
    return std::nullopt;
  }
  /// Leaves the marked columns out of all later rows.
  virtual void forget(const std::vector<char>& /*is_forgotten*/) {}
  /// Returns the work that has been done since the last call.
  virtual std::int64_t take_work() { return 0; }
};

}  // namespace wvguard::detail
