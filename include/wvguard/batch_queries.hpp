// Visibility queries for many positions at once, on all cores. The positions are a range of anything that
// converts to a Position. A range of sight includes its rim. The answers do not depend on the threads.
#pragma once

#include <wvguard/gallery.hpp>
#include <wvguard/length.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace wvguard {

struct BatchOptions {
  /// Zero is one thread for each core. Without oneTBB, one thread runs.
  unsigned threads = 0;
  /// It is called often, on the caller's thread, with the number of positions that are done and of all. To
  /// end the query early, throw from it.
  std::function<void(std::size_t, std::size_t)> on_progress{};
};

/// Says which positions see each other, as compressed sparse rows. It is symmetric, and its diagonal is
/// empty.
struct VisibilityMatrix {
  /// Position i sees those from `columns[row_starts[i]]` to before `columns[row_starts[i + 1]]`, ascending.
  std::vector<std::size_t> row_starts{0};
  std::vector<std::uint32_t> columns{};

  /// Returns the number of positions.
  std::size_t size() const { return row_starts.size() - 1; }
  bool operator()(std::size_t row, std::size_t column) const {
    return std::binary_search(columns.data() + row_starts.at(row), columns.data() + row_starts.at(row + 1),
                              column);
  }
};

namespace detail {
struct BatchQuery {
  std::shared_ptr<const Domain> domain;
  std::vector<Position> positions;
  const std::optional<Length>& range;
  const BatchOptions& options;
  /// Whether a double stands for the decimal that is printed for it, as it does in Python.
  bool means_decimals = false;
};
template <class Polygon, class Positions>
BatchQuery batch_query(const Polygon& polygon, const Positions& positions, const std::optional<Length>& range,
                       const BatchOptions& options) {
  return {prepare(polygon, options.threads),
          std::vector<Position>(std::begin(positions), std::end(positions)), range, options};
}
WVGUARD_ENTRY std::vector<double> areas_for(const BatchQuery& query);
/// Hands over the corners of each view with its index, from several threads at once. Empty views are skipped.
WVGUARD_ENTRY void for_views(const BatchQuery& query,
                             const std::function<void(int, std::vector<RoundedPoint>)>& take);
WVGUARD_ENTRY VisibilityMatrix matrix_for(const BatchQuery& query);
}  // namespace detail

/// Returns the area that each position sees, as for an isovist map. It is NaN for a point outside the
/// polygon. What is seen is decided exactly, and its area is added up in doubles, with true arcs at the
/// range. Throws BadPosition for a point that is not finite. Each position costs about as much as its
/// rounded_view().
template <class Polygon, class Positions = std::vector<Position>>
std::vector<double> view_areas(const Polygon& polygon, const Positions& positions,
                               const std::optional<Length>& range = {}, const BatchOptions& options = {}) {
  return areas_for(detail::batch_query(polygon, positions, range, options));
}

/// Returns the rounded_view() of each position. It is empty for a point outside the polygon.
template <class Polygon, class Positions = std::vector<Position>>
std::vector<CGAL::Polygon_2<RoundedKernel>> rounded_views(const Polygon& polygon, const Positions& positions,
                                                          const std::optional<Length>& range = {},
                                                          const BatchOptions& options = {}) {
  const detail::BatchQuery query = detail::batch_query(polygon, positions, range, options);
  std::vector<CGAL::Polygon_2<RoundedKernel>> views(query.positions.size());
  for_views(query,
            [&](int i, std::vector<RoundedPoint> corners) { views[i].container() = std::move(corners); });
  return views;
}

/// Returns what sees() says of each pair of positions. Throws BadPosition for a point outside the polygon.
/// Each position costs its view, and a test of the other positions in the triangles that it looks into.
template <class Polygon, class Positions = std::vector<Position>>
VisibilityMatrix visibility_matrix(const Polygon& polygon, const Positions& positions,
                                   const std::optional<Length>& range = {},
                                   const BatchOptions& options = {}) {
  return matrix_for(detail::batch_query(polygon, positions, range, options));
}

}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/batch_queries.ipp>
#endif
