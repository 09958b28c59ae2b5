// A view in symbolic form: the stretches of wall that are seen, each named by three integers.
#pragma once

#include <wvguard/detail/visibility/expansion.hpp>

#include <utility>
#include <vector>

namespace wvguard::detail {

class SightRecorder : public Observer {
 public:
  explicit SightRecorder(std::vector<Sight>& sights) : sights_(sights) {}
  void sight(const Sight& seen) { sights_.push_back(seen); }

 private:
  std::vector<Sight>& sights_;
};

inline std::vector<Sight> sights_from(const Place& eye, Expansion& expansion) {
  std::vector<Sight> sights;
  SightRecorder recorder(sights);
  expansion.from_place(eye, recorder);
  return sights;
}

/// Returns the closed stretch of its wall that a sight covers, as shares from 0 to 1.
inline std::pair<Rational, Rational> seen_shares(const Mesh& mesh, const Spot& eye, const Sight& sight) {
  const Line wall = mesh.line(sight.wall);
  const auto share = [&](int limit, const Spot& end, int share_at_end) {
    const Line ray{&eye, &mesh.spot(limit)};
    return side(ray, end) == 0 ? Rational(share_at_end) : crossing_share(wall, ray);
  };
  return {share(sight.right, *wall.from, 0), share(sight.left, *wall.to, 1)};
}

}  // namespace wvguard::detail
