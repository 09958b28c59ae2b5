// Masts on a height profile.
#pragma once

#include <wvguard/bridge/solve.hpp>

#include <algorithm>
#include <variant>
#include <vector>

namespace wvguard {

namespace detail {

/// The profile, then the two corners of a lid. These stand outside its ends, which may be cliffs.
inline std::vector<RationalPoint> close_with_sky(const std::vector<InputPoint>& profile) {
  std::vector<RationalPoint> ring;
  ring.reserve(profile.size() + 2);
  CGAL::Comparison_result cliff = CGAL::EQUAL;
  for (const InputPoint& given : profile) {
    if (!is_finite(given)) throw NonFiniteCoordinate(ring.size());
    const RationalPoint point = exact(given);
    if (!ring.empty() && point != ring.back()) {
      if (point.x() < ring.back().x()) {
        throw BadProfile(ring.size(), "the distance runs backwards, from " + to_string(ring.back().x()) +
                                          " to " + to_string(point.x()));
      }
      const auto step = point.x() == ring.back().x() ? CGAL::compare_y(point, ring.back()) : CGAL::EQUAL;
      if (step != CGAL::EQUAL && step == -cliff)
        throw BadProfile(ring.size(), "a cliff doubles back on itself");
      cliff = step;
    }
    ring.push_back(point);
  }
  if (ring.empty() || ring.front().x() == ring.back().x()) {
    throw BadProfile(0, "a profile needs two vertices at different distances");
  }
  const auto [lowest, highest] = std::minmax_element(ring.begin(), ring.end(), RationalKernel::Less_y_2());
  // Round margins keep whole coordinates whole.
  const auto margin = [](const Rational& span) { return power_of_two(magnitude(span) - 2); };
  const Rational run = (ring.back().x() - ring.front().x()) / count_of(ring);
  const Rational top =
      highest->y() + margin(highest->y() == lowest->y() ? run : (highest->y() - lowest->y()) / 4);
  const RationalPoint right(ring.back().x() + margin(run), top);
  const RationalPoint left(ring.front().x() - margin(run), top);
  append(ring, std::vector{right, left});
  return ring;
}

}  // namespace detail

/// The air above a profile, as a polygon for views and verification. The profile is a range of points
/// (distance, height) whose distances never fall. Its vertices keep their numbers; two sky corners follow.
template <class Profile, class K = detail::KernelOf<Profile>>
Gallery<K> sky_above(const Profile& profile, Threads threads = {}) {
  std::vector<detail::InputPoint> points;
  for (const auto& point : profile) points.push_back(detail::to_input_point(point));
  return Gallery<K>(detail::close_with_sky(points), threads);
}

/// Masts of no height that see all the ground of a profile: at most (1 + eps) * lower_bound of them.
/// The sky needs no guard and holds none.
template <class Profile, class K = ExactKernel<detail::KernelOf<Profile>>>
Result<K> guard_terrain(const Profile& profile, const Options& options = {}) {
  detail::Run run(options);
  if (!std::holds_alternative<std::monostate>(options.base)) throw BadOption("base", "a terrain takes none");
  const auto sky = sky_above(profile, Threads{options.threads});
  const detail::Domain& domain = detail::Access::domain(sky);
  Result<K> result = detail::solve<K>(domain, detail::Task{false, domain.size() - 2}, std::nullopt, run);
  result.kind = Kind::terrain;
  return result;
}

}  // namespace wvguard
