// Joins the many convex pieces of a dark area into its outlines, which take a fraction of the room in a file.
//
// An edge that two pieces share runs once each way, so dropping both changes nothing of what is filled. If
// rounding hides that an edge is shared, it merely stays. This is for drawing, and decides nothing.
#pragma once

#include <wvguard/detail/geometry/planar.hpp>
#include <wvguard/detail/reports/panel.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

namespace wvguard::detail {

class PieceJoiner {
 public:
  /// The pieces lie in a panel's unit square, and all run the same way round.
  static std::vector<SquarePoints> outlines_of(const std::vector<SquarePoints>& pieces) {
    std::vector<SquarePoints> outlines;
    std::vector<SquarePoints> wide;
    // The two sides of a sliver would count as shared, and it would vanish.
    for (const SquarePoints& piece : pieces) (is_sliver(piece) ? outlines : wide).push_back(piece);
    PieceJoiner joiner(wide);
    for (const SquarePoints& piece : wide) {
      for (std::size_t i = 0; i < piece.size(); ++i)
        joiner.add_in_parts(corner_at(piece[i]), corner_at(piece[(i + 1) % piece.size()]));
    }
    while (!joiner.edges_.empty()) outlines.push_back(joiner.take_outline());
    return outlines;
  }

 private:
  /// Corners are rounded to whole numbers, so that those of two pieces compare equal.
  using Corner = std::pair<double, double>;
  /// This is a corner with its y first.
  using Transposed = std::pair<double, double>;
  static constexpr double steps_a_unit = 0x1p30;
  /// A corner counts as on an edge if it is within so many steps of it.
  static constexpr double on_an_edge = 2;

  static Corner corner_at(SquarePoint p) {
    return {std::round(p.x * steps_a_unit), std::round(p.y * steps_a_unit)};
  }
  static Planar planar_of(Corner corner) { return {corner.first, corner.second}; }

  static bool is_sliver(const SquarePoints& piece) {
    double twice_area = 0;
    double perimeter = 0;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      const Planar origin = planar_of(corner_at(piece[0]));
      const Planar from = planar_of(corner_at(piece[i])) - origin;
      const Planar to = planar_of(corner_at(piece[(i + 1) % piece.size()])) - origin;
      twice_area += cross(from, to);
      perimeter += std::abs(to - from);
    }
    return std::abs(twice_area) <= 8 * on_an_edge * perimeter;
  }

  explicit PieceJoiner(const std::vector<SquarePoints>& pieces)
      : column_width_(steps_a_unit / (1 + 4 * std::sqrt(static_cast<double>(pieces.size())))) {
    for (const SquarePoints& piece : pieces) {
      for (const SquarePoint& point : piece) {
        const auto [x, y] = corner_at(point);
        columns_[std::floor(x / column_width_)].emplace_back(y, x);
      }
    }
    for (auto& [number, column] : columns_) sort_unique(column);
  }

  /// Splits the edge at the corners of other pieces that lie on it, since it may share only a part with each.
  void add_in_parts(Corner from, Corner to) {
    const Planar start = planar_of(from);
    const Planar along = planar_of(to) - start;
    const double left = std::min(from.first, to.first) - on_an_edge;
    const double right = std::max(from.first, to.first) + on_an_edge;
    std::vector<std::pair<double, Corner>> stops;
    for (auto column = columns_.lower_bound(std::floor(left / column_width_));
         column != columns_.end() && column->first * column_width_ <= right; ++column) {
      const auto y_at = [&](double x, double if_upright) {
        return along.real() == 0
                   ? if_upright
                   : from.second + along.imag() * std::clamp((x - from.first) / along.real(), 0.0, 1.0);
      };
      const double y_left = y_at(column->first * column_width_ - on_an_edge, from.second);
      const double y_right = y_at((column->first + 1) * column_width_ + on_an_edge, to.second);
      const std::vector<Transposed>& corners = column->second;
      auto near = std::lower_bound(corners.begin(), corners.end(),
                                   Transposed(std::min(y_left, y_right) - on_an_edge, left));
      for (; near != corners.end() && near->first <= std::max(y_left, y_right) + on_an_edge; ++near) {
        const Planar point(near->second, near->first);
        const double progress = dot(point - start, along);
        if (progress > 0 && progress < dot(along, along) &&
            distance_to_segment(point, start, start + along) <= on_an_edge)
          stops.emplace_back(progress, Corner(point.real(), point.imag()));
      }
    }
    std::sort(stops.begin(), stops.end());
    for (const auto& [progress, stop] : stops) add(std::exchange(from, stop), stop);
    add(from, to);
  }

  void add(Corner from, Corner to) {
    if (from == to) return;
    const auto [first, last] = edges_.equal_range(to);
    const auto opposite = std::find_if(first, last, [&](const auto& edge) { return edge.second == from; });
    if (opposite == last) {
      edges_.emplace(from, to);
    } else {
      edges_.erase(opposite);
    }
  }

  /// As many edges leave each corner as arrive there, so a walk along them can only end where it began.
  SquarePoints take_outline() {
    SquarePoints outline;
    for (auto edge = edges_.begin(); edge != edges_.end();) {
      const auto [from, to] = *edge;
      outline.push_back({from.first / steps_a_unit, from.second / steps_a_unit});
      edges_.erase(edge);
      edge = edges_.find(to);
    }
    return outline;
  }

  double column_width_;
  /// This has all corners, in narrow upright columns and in order of y.
  std::map<double, std::vector<Transposed>> columns_;
  std::multimap<Corner, Corner> edges_;
};

}  // namespace wvguard::detail
