// The engine behind batch_queries.hpp.
#pragma once

#include <wvguard/batch_queries.hpp>
#include <wvguard/detail/api/queries.ipp>
#include <wvguard/detail/coverage/places_in_sight.hpp>
#include <wvguard/detail/coverage/view_area.hpp>
#include <wvguard/detail/io/number_text.hpp>

#include <atomic>
#include <limits>
#include <thread>

namespace wvguard::detail {

/// Calls `answer(index, expansion)` for each position, and reports the progress.
inline void for_positions(const BatchQuery& query, const std::function<void(int, Expansion&)>& answer) {
  constexpr int positions_a_chunk = 64;
  const std::size_t count = query.positions.size();
  if (count > std::numeric_limits<int>::max() - positions_a_chunk)
    throw BadOption("positions", "one call takes at most two thousand million");
  const auto& report = query.options.on_progress;
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<std::size_t> done = 0;
  Workers(query.options.threads)
      .for_chunks(static_cast<int>(count), positions_a_chunk, [&](int begin, int end) {
        Expansion expansion(query.domain->mesh());
        for (int i = begin; i < end; ++i) answer(i, expansion);
        const std::size_t now = done += end - begin;
        if (report && now < count && std::this_thread::get_id() == caller) report(now, count);
      });
  if (report) report(count, count);
}

/// Locates a point whose doubles stand for their shortest decimals, so that 0.1 is a tenth. To find those
/// takes as long as a whole view. So the doubles are used as they are, except on a corner, or if they miss
/// the floor only by their last bit.
inline std::optional<Place> locate_decimal(const Domain& domain, const InputPoint& point) {
  const std::vector<RoundedPoint>& corners = domain.sorted_corners.get([&] {
    std::vector<RoundedPoint> all = domain.rounded().points;
    std::sort(all.begin(), all.end());
    return all;
  });
  const auto is_floor_one_bit_to = [&](double east, double north) {
    constexpr double far = std::numeric_limits<double>::max();
    return domain.locate({std::nextafter(point.x, east * far), std::nextafter(point.y, north * far), {}})
        .has_value();
  };
  std::optional<Place> place = domain.locate(point);
  const bool may_differ =
      std::binary_search(corners.begin(), corners.end(), RoundedPoint(point.x, point.y)) ||
      (!place && (is_floor_one_bit_to(1, 1) || is_floor_one_bit_to(1, -1) || is_floor_one_bit_to(-1, 1) ||
                  is_floor_one_bit_to(-1, -1)));
  if (!may_differ) return place;
  return domain.locate({0, 0, RationalPoint(shortest_decimal(point.x), shortest_decimal(point.y))});
}

/// Returns nothing for a point outside the polygon. Its errors say which position is at fault.
inline std::optional<Place> place_in_batch(const BatchQuery& query, int index) try {
  const Position& position = query.positions[index];
  if (Access::vertex(position)) return query.domain->place_of(position);
  const InputPoint& point = Access::point(position);
  return query.means_decimals && !point.rational ? locate_decimal(*query.domain, point)
                                                 : query.domain->locate(point);
} catch (const BadPosition& error) {
  throw BadPosition("position " + std::to_string(index) + ": " + error.what());
}

WVGUARD_ENTRY std::vector<double> areas_for(const BatchQuery& query) {
  const Domain& domain = *query.domain;
  const double reach = range_for(domain, query.range).reach();
  const double unit = (1 / domain.frame().to_working_length(1)).to_double();
  std::vector<double> areas(query.positions.size(), std::numeric_limits<double>::quiet_NaN());
  for_positions(query, [&](int i, Expansion& expansion) {
    if (const auto eye = place_in_batch(query, i))
      areas[i] = ViewArea::of(*eye, reach, expansion) * unit * unit;
  });
  return areas;
}

WVGUARD_ENTRY void for_views(const BatchQuery& query,
                             const std::function<void(int, std::vector<RoundedPoint>)>& take) {
  const Domain& domain = *query.domain;
  const std::optional<Lens> lens = lens_for(domain, query.range);
  for_positions(query, [&](int i, Expansion& /*expansion*/) {
    if (const auto eye = place_in_batch(query, i))
      take(i, rounded_corners(domain, query.positions[i], *eye, lens));
  });
}

WVGUARD_ENTRY VisibilityMatrix matrix_for(const BatchQuery& query) {
  const Range range = range_for(*query.domain, query.range);
  std::vector<Place> places;
  places.reserve(query.positions.size());
  for (const Position& position : query.positions) {
    std::optional<Place> place = place_in_batch(query, count_of(places));
    if (!place)
      throw BadPosition("position " + std::to_string(places.size()) + ": the point " +
                        describe(exact(Access::point(position))) + " lies outside the polygon");
    places.push_back(std::move(*place));
  }
  const PlacesInSight index(query.domain->mesh(), places);
  std::vector<std::vector<int>> rows(places.size());
  for_positions(query, [&](int i, Expansion& expansion) {
    rows[i] = index.seen_from(places[i], range, expansion);
    remove_where(rows[i], [&](int other) { return other == i; });
    rows[i].shrink_to_fit();
  });
  VisibilityMatrix matrix;
  for (const std::vector<int>& row : rows) matrix.row_starts.push_back(matrix.row_starts.back() + row.size());
  matrix.columns.reserve(matrix.row_starts.back());
  for (std::vector<int>& row : rows) append(matrix.columns, std::exchange(row, {}));
  return matrix;
}

}  // namespace wvguard::detail
