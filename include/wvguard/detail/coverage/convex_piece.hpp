// Pieces: convex parts of one triangle of the mesh. They are kept as the lines that bound them, so that no
// corner needs to be constructed.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>
#include <wvguard/detail/geometry/rough.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// One side of a piece, which lies on the left of the line. Sides follow each other counterclockwise, and
/// no two in a row are parallel. Some may have no length, so a piece can be a segment or a point.
struct PieceSide {
  Line line;
  int half_edge = none;  // It is set if the side lies on an edge of the triangle.
  int corner = none;     // It is set if the side starts at a mesh vertex.
  /// Where it starts, with a proven bound on the error in each coordinate.
  Rough start{};
  float error = rough_error;
  /// Whether the piece is a segment or a point that lies along this side.
  bool is_flat = false;
};

using Piece = Span<PieceSide>;
using Sides = std::vector<PieceSide>;

inline std::array<PieceSide, 3> whole_triangle(const Mesh& mesh, int triangle) {
  const auto side_along = [&](int h) {
    return PieceSide{mesh.line(h), h, mesh.origin(h), rough(mesh.spot(mesh.origin(h)))};
  };
  return {side_along(3 * triangle), side_along(3 * triangle + 1), side_along(3 * triangle + 2)};
}

inline const PieceSide& side_before(Piece piece, int i) { return piece[(i == 0 ? piece.size() : i) - 1]; }

/// Returns a side along which a piece without area lies.
inline const PieceSide& flat_side_of(Piece piece) {
  return *std::find_if(piece.begin(), piece.end(), [](const PieceSide& side) { return side.is_flat; });
}

/// Returns the point at which side i starts.
inline RationalPoint corner_of(const Mesh& mesh, Piece piece, int i) {
  if (piece[i].corner != none) return exact(mesh.spot(piece[i].corner));
  return crossing(piece[i].line, side_before(piece, i).line);
}

inline Rough rough_centre(Piece piece) {
  Rough sum;
  for (const PieceSide& side : piece) sum = sum + side.start;
  return sum * (1.0 / piece.size());
}

inline bool lies_on_wall(const Mesh& mesh, const PieceSide& side) {
  return side.half_edge != none && mesh.is_wall(side.half_edge);
}

/// Makes the side start where the other line crosses it.
inline PieceSide started_at(const Line& other, PieceSide side) {
  const Gauge<Wide> gauge = grid_gauge(other, side.line);
  const double noise = is_on_grid(other) && is_on_grid(side.line) ? 0x1p13 : 0x1p64;
  const double slope = rough(gauge.slope);
  const Rough along = rough(side.line);
  const double share = slope == 0 ? 0 : -rough(gauge.start) / slope;
  const double doubt =
      std::abs(slope) < 4 * noise ? 0x1p62 : (1 + std::abs(share)) * (0x1p-48 + 2 * noise / std::abs(slope));
  side.corner = none;
  side.start = rough(*side.line.from) + along * share;
  side.error =
      static_cast<float>(std::min(0x1p100, rough_error + 4 * std::abs(share) +
                                               1.01 * doubt * (1 + std::abs(along.x) + std::abs(along.y))));
  return side;
}

/// Cuts pieces along lines, exactly. compare() finds the side of each corner, and the functions below it use
/// that. Each thread needs its own.
class Clipper {
 public:
  explicit Clipper(const Mesh& mesh) : mesh_(mesh) {}

  /// Whether any corner lies strictly on either side of a line.
  struct Spread {
    bool left = false, right = false;
  };

  Spread compare(Piece piece, const Line& line) {
    const int count = piece.size();
    signs_.resize(count + 1);
    const Rough from = rough(*line.from);
    const Rough along = rough(line);
    const double size = std::abs(along.x) + std::abs(along.y) + 2;
    Spread spread;
    for (int i = 0; i < count; ++i) {
      const double value = along.cross(piece[i].start - from);
      int sign = sign_of(value);
      if (std::abs(value) <= size * (piece[i].error + rough_error) + 0x1p64) {
        sign = piece[i].corner != none ? side(line, mesh_.spot(piece[i].corner))
                                       : side_of_crossing(line, piece[i].line, side_before(piece, i).line);
        work_ += is_on_grid(line) && is_on_grid(piece[i].line) ? 40 : 1500;
      }
      signs_[i] = sign;
      spread = {spread.left || sign > 0, spread.right || sign < 0};
    }
    signs_[count] = signs_[0];
    work_ += 15 + 5 * count;
    return spread;
  }

  /// Returns whether any corner lay on the line of the last comparison, or left of it.
  bool touches() const { return *std::max_element(signs_.begin(), signs_.end()) >= 0; }

  /// Calls `put(side)` for each side of the part on the left. It must follow a comparison with this line,
  /// after which touches() is true.
  template <class Put>
  void left_part(Piece piece, const Line& line, const Put& put) {
    const bool has_width = *std::max_element(signs_.begin(), signs_.end()) > 0;
    for (int i = 0; i < piece.size(); ++i) {
      const int start = signs_[i];
      const int end = signs_[i + 1];
      // Where the piece only touches the line, its sides stay with no length.
      const bool stays =
          has_width ? start > 0 || end > 0 || (start == 0 && end == 0) : start == 0 || end == 0;
      if (stays) put(start < 0 ? started_at(line, piece[i]) : piece[i]);
      if (start == 0 && end < 0) put({line, none, piece[i].corner, piece[i].start, piece[i].error});
      if (start > 0 && end < 0) put(started_at(piece[i].line, {line}));
    }
    work_ += 60;
  }
  Sides left_part(Piece piece, const Line& line) {
    Sides part;
    part.reserve(piece.size() + 1);
    left_part(piece, line, [&](const PieceSide& side) { part.push_back(side); });
    return part;
  }

  /// Returns the parts on the left and on the right of a line that was just compared, and that cuts the
  /// piece.
  std::pair<Sides, Sides> halves(Piece piece, const Line& line) {
    Sides left = left_part(piece, line);
    for (int& sign : signs_) sign = -sign;
    return {std::move(left), left_part(piece, reversed(line))};
  }

  /// Cuts off what lies right of the line. Returns false, and cuts nothing, if no corner lies strictly left.
  bool cut_down(Sides& piece, const Line& line) {
    const Spread spread = compare(piece, line);
    if (spread.left && spread.right) piece = left_part(piece, line);
    return spread.left;
  }
  /// Does the same, but also accepts a piece that only touches the line. That leaves a segment or a point.
  bool cut_down_closed(Sides& piece, const Line& line) {
    compare(piece, line);
    if (!touches()) return false;
    piece = left_part(piece, line);
    return true;
  }

  /// Appends the closure of the part of the piece that lies strictly left of the line, if there is any.
  bool keep_left(Piece piece, const Line& line, Lists<PieceSide>& out) {
    const Spread spread = compare(piece, line);
    if (!spread.left) return false;
    spread.right ? left_part(piece, line, [&](const PieceSide& side) { out.push(side); })
                 : out.push_all(piece);
    out.close();
    return true;
  }

  std::int64_t take_work() { return std::exchange(work_, 0); }

  /// Removes a convex region, given by lines that have it on their left. Returns whether any area went.
  template <class Lines>
  bool subtract(const Lines& region, Lists<PieceSide>& pieces) {
    Lists<PieceSide> result;
    bool changed = false;
    for (int p = 0; p < pieces.size(); ++p) {
      Lists<PieceSide> outside;
      Lists<PieceSide> rest;
      rest.add(pieces[p]);
      for (const Line& line : region) {
        Lists<PieceSide> inside;
        keep_left(rest[0], reversed(line), outside);
        keep_left(rest[0], line, inside);
        rest = std::move(inside);
        if (rest.empty()) break;
      }
      if (rest.empty()) {
        result.add(pieces[p]);
        continue;
      }
      changed = true;
      for (int i = 0; i < outside.size(); ++i) result.add(outside[i]);
    }
    pieces = std::move(result);
    return changed;
  }

 private:
  const Mesh& mesh_;
  std::vector<int> signs_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
