// How a caller names a point of the polygon, or a base.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

namespace wvguard {

namespace detail {
struct Access;
}

/// Converts from a vertex number, a point of any kernel, or a Guard of a result.
class Position {
 public:
  template <class Integer, std::enable_if_t<std::is_integral_v<Integer>, int> = 0>
  Position(Integer vertex) : vertex_(static_cast<std::size_t>(vertex)) {}

  template <class K>
  Position(const CGAL::Point_2<K>& point) : point_(detail::to_input_point(point)) {}

  template <class Guard, class = decltype(std::declval<Guard>().stage)>
  Position(const Guard& guard) : Position(guard.vertex ? Position(*guard.vertex) : Position(guard.point)) {}

 private:
  friend struct detail::Access;
  std::optional<std::size_t> vertex_;
  detail::InputPoint point_;
};

/// Edge i runs from vertex i to the next.
struct Edge {
  std::size_t index;
};

/// A segment whose ends are on the boundary and whose other points are in the interior.
struct Chord {
  Position source, target;
};

using BaseChoice = std::variant<std::monostate, Edge, Chord>;

/// Lets the library read the private parts of its public classes.
struct detail::Access {
  static const std::optional<std::size_t>& vertex(const Position& position) { return position.vertex_; }
  /// It means nothing if the position is a vertex number.
  static const InputPoint& point(const Position& position) { return position.point_; }
  template <class Gallery>
  static const auto& domain(const Gallery& gallery) {
    return gallery.domain_;
  }
  template <class Holder>
  static auto& data(Holder& holder) {
    return holder.data_;
  }
};

}  // namespace wvguard
