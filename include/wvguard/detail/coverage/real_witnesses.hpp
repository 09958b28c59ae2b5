// Witnesses as plain points, for a user to check a bound with.
#pragma once

#include <wvguard/detail/coverage/witness.hpp>

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

/// Replaces the infinitesimal nudge by a real one that the same vertices see. The point ends up inside its
/// wall if `stay_on_wall`, otherwise inside the triangle and in line with no two vertices that it sees.
inline Witness made_real(const Witness& witness, bool stay_on_wall, int least_bits, Expansion& expansion) {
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
  const Place place = place_in(mesh, Mesh::triangle_of(h), witness.at);
  const bool needs_nudge = place.vertex != none || (place.half_edge != none && !stay_on_wall);
  constexpr int most_bits = 1 << 24U;
  for (int bits = 0; bits < most_bits; bits = std::max(least_bits, bits + bits / 2)) {
    const Rational step = bits == 0 ? Rational(0) : power_of_two(-bits);
    if (bits == 0 && needs_nudge) continue;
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
  throw std::logic_error("wvguard: no point near a witness has the same view");
}

/// Returns how many binary digits small a real nudge must be if guards may stand anywhere. Such a guard could
/// stand where two nudged views overlap by a hair. Two views that do not overlap miss each other by at least
/// a ratio of determinants of degree 4, and a nudge that is smaller than that keeps them apart.
inline int bits_beyond_all_crossings(const Mesh& mesh, Span<Witness> witnesses) {
  int longest = longest_fraction_in(mesh);
  for (const Witness& witness : witnesses) longest = std::max(longest, fraction_bits(witness.at));
  return 8 * (grid_bits + 2 + longest);
}

inline std::vector<Witness> real_witnesses(const Mesh& mesh, Span<Witness> witnesses, bool stay_on_wall,
                                           bool for_vertices, const Workers& workers) {
  const int least_bits = for_vertices ? 4 : bits_beyond_all_crossings(mesh, witnesses);
  return workers.collect<Witness>(witnesses.size(), 64, [&](int begin, int end, auto& out) {
    Expansion expansion(mesh);
    for (int i = begin; i < end; ++i)
      out.push_back(made_real(witnesses[i], stay_on_wall, least_bits, expansion));
  });
}

}  // namespace wvguard::detail
