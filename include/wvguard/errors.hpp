// The exceptions that bad input raises. Each names its place in the caller's own numbering.
#pragma once

#include <wvguard/detail/geometry/decimal.hpp>

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace wvguard {

/// The base of every error that input can cause.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

namespace detail {
/// Replaces the message, and keeps the error's type and members.
inline void reword(Error& error, const std::string& message) { error = Error(message); }

inline std::string ring_name(std::size_t ring) {
  return ring == 0 ? "the outer ring" : "ring " + std::to_string(ring) + " (an obstacle)";
}
}  // namespace detail

/// Rings that bound no polygon as they stand; make_floor() mends most. Ring 0 is the outer ring, and
/// obstacles count from 1.
struct BadRing : Error {
  using Error::Error;
  /// The points at fault. The message names the first.
  std::vector<RationalPoint> where;

  void add_place(const RationalPoint& point) {
    if (where.empty()) detail::reword(*this, what() + (" at " + detail::describe(point)));
    where.push_back(point);
  }
};

struct TooFewVertices : BadRing {
  TooFewVertices(std::size_t ring, std::size_t count)
      : BadRing("too few vertices: " + detail::ring_name(ring) +
                " needs at least 3 distinct vertices and has " + std::to_string(count)),
        ring(ring) {}
  std::size_t ring;
};

struct ZeroArea : BadRing {
  explicit ZeroArea(std::size_t ring)
      : BadRing("zero area: all vertices of " + detail::ring_name(ring) + " lie on one line"), ring(ring) {}
  std::size_t ring;
};

struct NonFiniteCoordinate : Error {
  explicit NonFiniteCoordinate(std::size_t vertex)
      : Error("vertex " + std::to_string(vertex) + " has a coordinate that is not finite"), vertex(vertex) {}
  std::size_t vertex;
};

/// Two edges cross or overlap, or two edges of one ring touch.
struct EdgesIntersect : BadRing {
  EdgesIntersect(std::size_t first_ring, std::size_t first_edge, std::size_t second_ring,
                 std::size_t second_edge, const std::string& verb)
      : BadRing("edge " + std::to_string(first_edge) + " of " + detail::ring_name(first_ring) + " and edge " +
                std::to_string(second_edge) + " of " + detail::ring_name(second_ring) + " " + verb),
        first_ring(first_ring),
        first_edge(first_edge),
        second_ring(second_ring),
        second_edge(second_edge) {}
  std::size_t first_ring, first_edge, second_ring, second_edge;
};

struct MisplacedObstacle : BadRing {
  MisplacedObstacle(std::size_t ring, std::size_t edge)
      : BadRing(detail::ring_name(ring) +
                " lies outside the outer ring or inside other obstacles, with edge " + std::to_string(edge)),
        ring(ring),
        edge(edge) {}
  std::size_t ring, edge;
};

/// Rings of a floor plan count from 0, in the order in which they were added.
struct RingCrossesItself : BadRing {
  explicit RingCrossesItself(std::size_t ring)
      : BadRing("ring " + std::to_string(ring) + " crosses itself"), ring(ring) {}
  std::size_t ring;
};

/// The parts of a floor plan leave no floor, or pass a limit.
struct BadFloor : Error {
  using Error::Error;
};

struct NotWeaklyVisible : Error {
  explicit NotWeaklyVisible(const std::string& reason, std::optional<std::size_t> unseen_vertex = {})
      : Error("not weakly visible: " + reason + "; guard_polygon() guards any polygon"),
        unseen_vertex(unseen_vertex) {}
  /// A vertex that the named base cannot see; empty when no base was named.
  std::optional<std::size_t> unseen_vertex;
};

struct BoundaryNotGuarded : Error {
  explicit BoundaryNotGuarded(std::size_t edge)
      : Error("the guards miss the boundary: part of edge " + std::to_string(edge) + " is not seen"),
        edge(edge) {}
  std::size_t edge;
};

struct BadOption : Error {
  BadOption(const std::string& option, const std::string& reason)
      : Error("bad option " + option + ": " + reason), option(option) {}
  std::string option;
};

/// No target covers any of the floor. Most likely the two are in different coordinates.
struct TargetsOutside : BadOption {
  explicit TargetsOutside(const RationalPoint& first)
      : BadOption("targets", "they all lie outside the floor, or only touch it; the first starts at " +
                                 detail::describe(first)) {}
};

/// A vertex number out of range, or a point that is not finite or lies outside the polygon.
struct BadPosition : Error {
  using Error::Error;
};

struct BadChord : Error {
  explicit BadChord(const std::string& reason, std::optional<std::size_t> edge = {})
      : Error("bad chord: " + reason), edge(edge) {}
  /// The edge at which the chord leaves the interior, if that is the fault.
  std::optional<std::size_t> edge;
};

struct BadRegion : Error {
  explicit BadRegion(const std::string& reason, std::optional<std::size_t> corner = {})
      : Error("bad region: " + reason), corner(corner) {}
  /// The corner of the region at fault, if there is one.
  std::optional<std::size_t> corner;
};

struct BadProfile : Error {
  BadProfile(std::size_t vertex, const std::string& reason)
      : Error("bad profile at vertex " + std::to_string(vertex) + ": " + reason), vertex(vertex) {}
  std::size_t vertex;
};

/// A file that cannot be read or written, or that does not hold what it should. The message names it.
struct BadFile : Error {
  using Error::Error;
};

/// Text that cannot be read, or that passes a limit. Lines and columns count from 1.
struct ParseError : Error {
  ParseError(std::size_t line, std::size_t column, const std::string& reason)
      : Error("line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + reason),
        line(line),
        column(column) {}
  std::size_t line, column;
};

/// A file that the library does not read, such as a drawing or a picture.
struct ForeignFormat : ParseError {
  ForeignFormat(const std::string& format, const std::string& advice) : ParseError(1, 1, ""), format(format) {
    detail::reword(*this, "this is " + format + ", " + advice);
  }
  std::string format;
};

}  // namespace wvguard
