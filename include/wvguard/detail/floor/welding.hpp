// Makes lines meet that miss each other only because their coordinates were rounded. Otherwise a turned
// drawing would have steps and stubs of a fraction of a millimetre, and each of those may need a guard of its
// own.
#pragma once

#include <wvguard/detail/floor/building_sizes.hpp>
#include <wvguard/detail/floor/overlay.hpp>
#include <wvguard/detail/geometry/planar.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

namespace wvguard::detail {

/// All lengths are metres.
class Welder {
 public:
  /// The strokes must be within the limits of a building, and lie near `origin`.
  Welder(const std::vector<const Strokes*>& sets, RationalPoint origin) : origin_(std::move(origin)) {
    for (const Strokes* strokes : sets) {
      for (const Stroke& stroke : *strokes) {
        add(stroke.from);
        add(stroke.to);
      }
    }
  }

  /// Ends that nearly coincide become one, and a stroke that passes near an end is bent through it.
  Strokes welded(const Strokes& strokes) {
    Strokes result;
    for (const Stroke& stroke : strokes) {
      const End& from = *end_near(at(stroke.from));
      const End& to = *end_near(at(stroke.to));
      const RationalPoint* last = &from.point;
      for (const End* end : ends_between(from, to))
        result.push_back({*std::exchange(last, &end->point), end->point, stroke.ring, stroke.edge});
    }
    return result;
  }

 private:
  struct End {
    RationalPoint point;
    Planar at;
  };
  /// The plane is divided into squares of this side.
  static constexpr double side = 0.25;
  using Square = std::pair<long, long>;

  Planar at(const RationalPoint& point) const { return planar(point - origin_); }
  static long index_of(double coordinate) { return std::lround(coordinate / side); }

  /// Calls `visit` for each end in the squares that a box round two points touches.
  template <class Visit>
  void for_ends_near(Planar a, Planar b, const Visit& visit) {
    constexpr std::int64_t most_work = 300'000'000;
    const auto range_of = [](double p, double q) {
      return std::pair(index_of(std::min(p, q) - metres::weld), index_of(std::max(p, q) + metres::weld));
    };
    const auto [left, right] = range_of(a.real(), b.real());
    const auto [bottom, top] = range_of(a.imag(), b.imag());
    for (long x = left; x <= right; ++x) {
      for (auto square = ends_.lower_bound({x, bottom});
           square != ends_.end() && square->first <= Square(x, top); ++square) {
        work_ += count_of(square->second);
        for (const End& end : square->second) visit(end);
      }
    }
    if (work_ > most_work)
      throw BadFloor(
          "thousands of walls lie in one place; check the unit, and leave out hatching and the like");
  }

  /// Returns the nearest end within reach, or null.
  const End* end_near(Planar point) {
    const End* nearest = nullptr;
    double least = metres::weld * metres::weld;
    for_ends_near(point, point, [&](const End& end) {
      if (std::norm(end.at - point) >= least) return;
      least = std::norm(end.at - point);
      nearest = &end;
    });
    return nearest;
  }

  void add(const RationalPoint& point) {
    const Planar own = at(point);
    if (end_near(own) == nullptr) ends_[{index_of(own.real()), index_of(own.imag())}].push_back({point, own});
  }

  /// Returns the ends along a stroke in order, without its first and with its last.
  std::vector<const End*> ends_between(const End& from, const End& to) {
    if (&from == &to) return {};
    const Planar along = to.at - from.at;
    const auto share_at = [&](const End* end) { return dot(end->at - from.at, along) / dot(along, along); };
    std::vector<const End*> ends;
    const int pieces = 1 + static_cast<int>(std::abs(along) / side);
    for (int i = 0; i < pieces; ++i) {
      for_ends_near(
          from.at + along * (1.0 * i / pieces), from.at + along * ((i + 1.0) / pieces), [&](const End& end) {
            const double aside = cross(along, end.at - from.at);
            if (aside * aside < metres::weld * metres::weld * dot(along, along) && &end != &to &&
                share_at(&end) > 0 && share_at(&end) < 1 && cross(from.point, to.point, end.point) != 0)
              ends.push_back(&end);
          });
    }
    std::sort(ends.begin(), ends.end(), [&](const End* a, const End* b) {
      return std::pair(share_at(a), a->at.real()) < std::pair(share_at(b), b->at.real());
    });
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    ends.push_back(&to);
    return ends;
  }

  RationalPoint origin_;
  std::map<Square, std::vector<End>> ends_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
