// A polygon that is validated and triangulated once, for any number of queries.
#pragma once

#include <wvguard/detail/geometry/input_rings.hpp>
#include <wvguard/detail/support/entry.hpp>
#include <wvguard/position.hpp>

#include <CGAL/Polygon_2.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace wvguard {

/// How many threads may triangulate a large polygon. Zero is one for each core. The result is the same.
struct Threads {
  unsigned count = 1;
};

namespace detail {
class Domain;
WVGUARD_ENTRY std::shared_ptr<const Domain> make_domain(InputRings rings, Threads threads);
WVGUARD_ENTRY const Numbering& numbering_of(const Domain& domain);

template <class Range>
using PointOf = std::decay_t<decltype(*std::begin(std::declval<const Range&>()))>;
template <class Range>
using KernelOf = typename CGAL::Kernel_traits<PointOf<Range>>::Kernel;
}  // namespace detail

/// Every function of the library takes a Gallery, or anything that one can be made from.
/// It never changes, copies share their data, and several threads may query it at once.
template <class K>
class Gallery {
 public:
  using Kernel = ExactKernel<K>;
  using Point = typename Kernel::Point_2;

  /// Takes a CGAL::Polygon_2 or any range of points, in either orientation. Collinear and repeated
  /// consecutive points are fine. Throws an Error unless it is a simple polygon. The expected time is O(n log
  /// n).
  template <class Range, class = detail::PointOf<Range>>
  explicit Gallery(const Range& ring, Threads threads = {})
      : Gallery(ring, std::vector<std::vector<typename K::Point_2>>(), threads) {}

  /// Takes an outer ring and a range of obstacles. Different rings may touch at points.
  template <class Range, class Ranges, class = detail::PointOf<Ranges>>
  Gallery(const Range& outer, const Ranges& obstacles, Threads threads = {}) {
    detail::InputRings rings;
    rings.add(std::begin(outer), std::end(outer));
    for (const auto& obstacle : obstacles) rings.add(std::begin(obstacle), std::end(obstacle));
    domain_ = detail::make_domain(std::move(rings), threads);
  }

  template <class Container>
  explicit Gallery(const CGAL::Polygon_with_holes_2<K, Container>& polygon, Threads threads = {})
      : Gallery(polygon.outer_boundary(), polygon.holes(), threads) {}

  Gallery(const Gallery& other, Threads /*unused*/) : Gallery(other) {}

  /// Returns the number of vertices, of all rings.
  std::size_t size() const { return numbering().input().points().size(); }

  Point vertex(std::size_t number) const {
    numbering().require_vertex(number);
    return detail::to_kernel<Kernel>(numbering().input().points()[number]);
  }

  /// Returns the number of each ring's first vertex, and then size().
  std::vector<std::size_t> ring_starts() const {
    return {numbering().input().starts().begin(), numbering().input().starts().end()};
  }

  /// Returns the edge from the vertex of this number to the next. Throws BadPosition if there is no such
  /// edge.
  typename Kernel::Segment_2 edge(std::size_t number) const {
    const Point source = vertex(number);
    const int next = numbering().next(static_cast<int>(number));
    if (next == detail::none)
      throw BadPosition("edge " + std::to_string(number) + " does not bound the floor");
    return {source, vertex(next)};
  }

 protected:
  explicit Gallery(std::shared_ptr<const detail::Domain> domain) : domain_(std::move(domain)) {}

 private:
  friend struct detail::Access;
  const detail::Numbering& numbering() const { return numbering_of(*domain_); }

  std::shared_ptr<const detail::Domain> domain_;
};

template <class Range, class... Rest>
Gallery(const Range&, const Rest&...) -> Gallery<detail::KernelOf<Range>>;

namespace detail {

/// The exact kernel in which answers about this kind of polygon are given.
template <class Polygon>
using AnswerKernel = typename decltype(Gallery(std::declval<const Polygon&>()))::Kernel;

/// Validates and triangulates the polygon, unless it is a Gallery already.
template <class Polygon>
std::shared_ptr<const Domain> prepare(const Polygon& polygon, unsigned threads = 1) {
  return Access::domain(Gallery(polygon, Threads{threads}));
}

/// Does the same, but returns a plain pointer into a Gallery. Threads that query it would otherwise fight
/// over its count of references.
template <class Polygon>
auto borrow(const Polygon& polygon) {
  if constexpr (std::is_base_of_v<decltype(Gallery(polygon)), Polygon>) {
    return Access::domain(polygon).get();
  } else {
    return prepare(polygon);
  }
}

}  // namespace detail
}  // namespace wvguard

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/gallery.ipp>
#endif
