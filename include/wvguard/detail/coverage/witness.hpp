// Witnesses: points that must be seen, and the vertices that see them.
#pragma once

#include <wvguard/detail/coverage/convex_piece.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/detail/visibility/expansion.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail {

/// A point of a triangle, nudged along one of its half-edges and then into it. So a witness at an end of a
/// wall stands for a point just inside that wall, and counts as seen where the floor beside it is.
struct Witness {
  Spot at;
  int half_edge = none;
};

inline NudgedEye eye_of(const Mesh& mesh, const Witness& witness) {
  const int h = witness.half_edge;
  return {witness.at, {&mesh.spot(mesh.target(h)), &mesh.spot(mesh.origin(h)), &mesh.spot(mesh.apex(h))}};
}

template <class Watcher>
void look_from(const Witness& witness, Expansion& expansion, Watcher& watcher) {
  expansion.from_inside(Mesh::triangle_of(witness.half_edge), eye_of(expansion.mesh(), witness), watcher);
}

struct VertexRecorder : Observer {
  std::vector<int> vertices;
  void vertex(int seen) { vertices.push_back(seen); }
};

/// About where `other` crosses `line`, as a share of it. Only a guess, which exact predicates then check.
inline double guess_share(const Line& line, const Line& other) {
  const Gauge<Wide> gauge = grid_gauge(other, line);
  const double slope = rough(gauge.slope);
  return slope == 0 ? 0 : -rough(gauge.start) / slope;
}

inline Witness witness_inside(const Mesh& mesh, int triangle, Piece piece) {
  double x = 0;
  double y = 0;
  for (int i = 0; i < piece.size(); ++i) {
    const Spot& from = *piece[i].line.from;
    const Spot& to = *piece[i].line.to;
    const double share = guess_share(piece[i].line, side_before(piece, i).line);
    x += (static_cast<double>(from.x) + share * static_cast<double>(to.x - from.x)) / piece.size();
    y += (static_cast<double>(from.y) + share * static_cast<double>(to.y - from.y)) / piece.size();
  }
  const auto to_grid = [](double value) {
    return static_cast<std::int64_t>(std::clamp(value, 0.0, std::ldexp(1.0, grid_bits)));
  };
  Spot spot{to_grid(x), to_grid(y), nullptr};
  if (!std::all_of(piece.begin(), piece.end(), [&](const PieceSide& s) { return side(s.line, spot) > 0; })) {
    spot = spot_at(
        CGAL::centroid(corner_of(mesh, piece, 0), corner_of(mesh, piece, 1), corner_of(mesh, piece, 2)));
  }
  return {spot, 3 * triangle};
}

/// A witness on side i of a piece, which lies on a wall. An end of the wall is the hardest point to see.
inline Witness witness_on_wall(const Mesh& mesh, Piece piece, int i) {
  const PieceSide& wall = piece[i];
  const PieceSide& before = side_before(piece, i);
  const PieceSide& after = piece[(i + 1) % piece.size()];
  for (const int corner : {wall.corner, after.corner}) {
    if (corner != none) return {mesh.spot(corner), wall.half_edge};
  }
  const double low = std::clamp(guess_share(wall.line, before.line), 0.0, 1.0);
  const double high = std::clamp(guess_share(wall.line, after.line), 0.0, 1.0);
  const int bits = std::min(50, 3 - std::ilogb(std::max(high - low, 0x1p-50)));
  const Spot spot =
      spot_between(*wall.line.from, *wall.line.to, std::llround(std::ldexp(low + high, bits - 1)), bits);
  if (side(before.line, spot) > 0 && side(after.line, spot) > 0) return {spot, wall.half_edge};
  const Rational share =
      plain_number_between(crossing_share(wall.line, before.line), crossing_share(wall.line, after.line));
  return {place_along(mesh, wall.half_edge, share).spot, wall.half_edge};
}

/// Replaces the infinitesimal nudge by a real one that the same vertices see. The point ends up inside its
/// wall if `stay_on_wall`, otherwise inside the triangle and in line with no two vertices that it sees.
inline Witness made_real(const Witness& witness, bool stay_on_wall, Expansion& expansion) {
  class WaryEye {
   public:
    WaryEye(const Spot& at, bool& general) : at_(at), general_(general) {}
    int turn(const Spot& a, const Spot& b) const {
      const int sign = orientation(at_, a, b);
      general_ = general_ && sign != 0;
      return sign;
    }

   private:
    const Spot& at_;
    bool& general_;
  };
  const Mesh& mesh = expansion.mesh();
  const int h = witness.half_edge;
  VertexRecorder wanted;
  look_from(witness, expansion, wanted);
  for (int bits = 4;; bits += bits / 2) {
    const Rational step = power_of_two(-bits);
    RationalPoint point = interpolate(exact(witness.at), exact(mesh.spot(mesh.target(h))), step);
    point = interpolate(point, exact(mesh.spot(mesh.origin(h))), step * step);
    if (!stay_on_wall) point = interpolate(point, exact(mesh.spot(mesh.apex(h))), step * step * step);
    Witness real{spot_at(point), h};
    VertexRecorder seen;
    bool general = true;
    if (stay_on_wall) {
      look_from(real, expansion, seen);
    } else {
      expansion.from_inside(Mesh::triangle_of(h), WaryEye(real.at, general), seen);
    }
    if (general && seen.vertices == wanted.vertices) return real;
  }
}

inline std::vector<Witness> real_witnesses(const Mesh& mesh, Span<Witness> witnesses, bool stay_on_wall,
                                           const Workers& workers) {
  return workers.collect<Witness>(witnesses.size(), 64, [&](int begin, int end, auto& out) {
    Expansion expansion(mesh);
    for (int i = begin; i < end; ++i) out.push_back(made_real(witnesses[i], stay_on_wall, expansion));
  });
}

}  // namespace wvguard::detail
