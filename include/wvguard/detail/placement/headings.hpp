// Finds the sets of witnesses that a camera somewhere in a cell might have in its field at once. All angles
// are rounded outwards, so that the bound allows for every real heading.
#pragma once

#include <wvguard/detail/coverage/lens.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// Returns the range of headings, in radians, with which a camera somewhere in the piece can have the point
/// in its field. It spans a whole turn or more if all headings can.
inline std::pair<double, double> headings_towards(const Lens& lens, Piece piece, Rough point) {
  const auto [distance, away] = separation(point, piece);
  if (distance <= 0) return {0, 2 * half_turn};
  double low = half_turn;
  double high = -half_turn;
  for (const PieceSide& side : piece) {
    const Rough arm = side.start - point;
    const double angle = std::atan2(away.cross(arm), away.dot(arm));
    const double doubt = 1e-12 + 4 * (side.error + rough_error) / distance;
    low = std::min(low, angle - doubt);
    high = std::max(high, angle + doubt);
  }
  const double back = std::atan2(-away.y, -away.x);
  return {back + low - lens.field() / 2, back + high + lens.field() / 2};
}

/// Sweeps the heading round once. Returns each set of rows that some heading may take in, unless it is part
/// of a larger one. Each set is ascending.
template <class PointOf>
Lists<int> rows_by_heading(const Lens& lens, Piece piece, const std::vector<int>& rows,
                           const PointOf& point_of) {
  constexpr std::int64_t turn = std::int64_t{1} << 44U;
  const auto ticks = [](double angle) {
    return static_cast<std::int64_t>(std::floor(angle / (2 * half_turn) * turn));
  };
  std::vector<char> is_in(rows.size(), 0);
  std::vector<std::pair<std::int64_t, int>> events;  // A key is twice the angle, plus 1 at an end.
  for (int i = 0; i < count_of(rows); ++i) {
    const auto [from, to] = headings_towards(lens, piece, point_of(rows[i]));
    const std::int64_t start = ticks(from) - 1;
    const std::int64_t length = ticks(to) + 2 - start;
    const std::int64_t first = (start % turn + turn) % turn;
    is_in[i] = static_cast<char>(first + length >= turn);
    if (length >= turn) continue;
    events.emplace_back(2 * first, i);
    events.emplace_back(2 * ((first + length) % turn) + 1, i);
  }
  std::sort(events.begin(), events.end());
  Lists<int> lists;
  if (events.empty()) lists.add(rows);
  for (std::size_t e = 0; e < events.size(); ++e) {
    const bool starts = events[e].first % 2 == 0;
    is_in[events[e].second] = static_cast<char>(starts);
    if (!starts || events[(e + 1) % events.size()].first % 2 == 0) continue;
    for (int i = 0; i < count_of(rows); ++i) {
      if (is_in[i] != 0) lists.push(rows[i]);
    }
    lists.close();
  }
  return lists;
}

}  // namespace wvguard::detail
