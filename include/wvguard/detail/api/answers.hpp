// From the engine's types to the caller's kernel, coordinates and numbers.
#pragma once

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/visibility/base_segment.hpp>
#include <wvguard/result.hpp>

#include <optional>

namespace wvguard::detail {

inline std::optional<std::size_t> optional_number(int number) {
  return number == none ? std::nullopt : std::optional<std::size_t>(number);
}

template <class K>
typename K::Point_2 point_answer(const Domain& domain, const RationalPoint& working) {
  return to_kernel<K>(domain.frame().to_input(working));
}

template <class K>
typename K::Point_2 point_answer(const Domain& domain, const Spot& spot) {
  return point_answer<K>(domain, exact(spot));
}

template <class K>
typename K::Point_2 point_answer(const Domain& domain, const Place& place) {
  const int number = domain.number_at(place);
  return number == none ? point_answer<K>(domain, place.spot) : to_kernel<K>(domain.input().points()[number]);
}

template <class K>
typename K::FT area_answer(const Domain& domain, const Rational& working) {
  return from_rational<typename K::FT>(domain.frame().to_input_area(working));
}

template <class K>
Base<K> base_answer(const Domain& domain, const BaseSegment& base) {
  return {optional_number(base.edge), point_answer<K>(domain, base.u), point_answer<K>(domain, base.v)};
}

}  // namespace wvguard::detail
