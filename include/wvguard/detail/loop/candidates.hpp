// Where may a guard stand? Each answer is a kind of Candidates: the columns of the set-cover problem.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/detail/set_cover/matrix.hpp>
#include <wvguard/detail/support/random.hpp>
#include <wvguard/detail/support/stop.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Columns that between them stand for every allowed guard, each seeing at least what its guards do. So no
/// cover of the witnesses is smaller than the smallest that these give.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// The next row. The witness outlives this.
  virtual void add(const Witness& witness) = 0;
  /// A row is empty if nothing sees it. Returns nothing if it is stopped, or if the rows would be too long.
  virtual std::optional<Lists<int>> rows(int& column_count, Stop& stop) = 0;
  /// The columns, of the last rows(), that follow on from those that were favoured or gave a guard before it.
  virtual std::vector<int> favourites() const = 0;
  virtual void favour(int column) = 0;
  /// A guard of the column that sees all of these rows. If there is none, the next rows() will show that,
  /// and a guard that sees some may be returned.
  virtual std::optional<PlacedGuard> guard_for(int column, Span<int> rows) = 0;
  /// The same, without the guard.
  virtual void refine(int column, Span<int> rows) = 0;
  /// Whether rows() would give something new, since the last one.
  virtual bool is_refined() const = 0;
  virtual std::int64_t take_work() = 0;
};

/// A fixed list needs only the first four. One object serves one lane of the search.
class Candidates {
 public:
  virtual ~Candidates() = default;

  /// With the same guards, and no witnesses.
  virtual std::unique_ptr<Candidates> clone() const = 0;
  virtual int size() const = 0;
  virtual PlacedGuard guard(int column) const = 0;
  /// Replaces `row` by the candidates that see the witness, ascending. Several threads may ask at once.
  virtual void find_seers(const Witness& witness, Expansion& expansion, std::vector<int>& row) const = 0;

  /// Null for a fixed list, which is its own.
  virtual std::unique_ptr<Relaxation> relaxation() const { return nullptr; }
  virtual bool is_fixed() const { return true; }
  /// The guard's column, which is new unless it has one.
  virtual int add(const PlacedGuard& guard) { return guard.column; }
  /// The witness of the next row. It outlives this.
  virtual void note(const Witness& /*witness*/) {}
  virtual std::vector<int> rows_seen_by(int /*column*/) { return {}; }
  /// A guard that sees the first of these rows, and as many of the next as it can.
  virtual std::optional<PlacedGuard> propose(Span<int> /*rows*/, Random& /*random*/) { return std::nullopt; }
  /// Some guard that sees the witness and is none of these.
  virtual std::optional<PlacedGuard> another_seer(const Witness& /*witness*/, Span<int> /*columns*/,
                                                  Random& /*random*/) {
    return std::nullopt;
  }
  /// These columns will be in no later row.
  virtual void forget(const std::vector<char>& /*is_forgotten*/) {}
  virtual std::int64_t take_work() { return 0; }
};

}  // namespace wvguard::detail
