// The exceptions that bad input raises. Each names its place in the caller's own numbering.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace wvguard {

/// The base of every error that input can cause.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

namespace detail {
inline std::string ring_name(std::size_t ring) {
  return ring == 0 ? "the outer ring" : "ring " + std::to_string(ring) + " (an obstacle)";
}
}  // namespace detail

/// Ring 0 is the outer ring; obstacles count from 1.
struct TooFewVertices : Error {
  TooFewVertices(std::size_t ring, std::size_t count)
      : Error("too few vertices: " + detail::ring_name(ring) + " has " + std::to_string(count) +
              " distinct vertices and needs at least 3"),
        ring(ring) {}
  std::size_t ring;
};

struct ZeroArea : Error {
  explicit ZeroArea(std::size_t ring)
      : Error("zero area: all vertices of " + detail::ring_name(ring) + " lie on one line"), ring(ring) {}
  std::size_t ring;
};

struct NonFiniteCoordinate : Error {
  explicit NonFiniteCoordinate(std::size_t vertex)
      : Error("vertex " + std::to_string(vertex) + " has a coordinate that is not finite"), vertex(vertex) {}
  std::size_t vertex;
};

/// Two edges cross or overlap, or two edges of one ring touch.
struct EdgesIntersect : Error {
  EdgesIntersect(std::size_t first_ring, std::size_t first_edge, std::size_t second_ring,
                 std::size_t second_edge, const std::string& verb)
      : Error("edge " + std::to_string(first_edge) + " of " + detail::ring_name(first_ring) + " and edge " +
              std::to_string(second_edge) + " of " + detail::ring_name(second_ring) + " " + verb),
        first_ring(first_ring),
        first_edge(first_edge),
        second_ring(second_ring),
        second_edge(second_edge) {}
  std::size_t first_ring, first_edge, second_ring, second_edge;
};

struct MisplacedObstacle : Error {
  MisplacedObstacle(std::size_t ring, std::size_t edge)
      : Error(detail::ring_name(ring) + " lies outside the outer ring or inside other obstacles, at edge " +
              std::to_string(edge)),
        ring(ring),
        edge(edge) {}
  std::size_t ring, edge;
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

/// Text that cannot be read, or that passes a limit. Lines and columns count from 1.
struct ParseError : Error {
  ParseError(std::size_t line, std::size_t column, const std::string& reason)
      : Error("line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + reason),
        line(line),
        column(column) {}
  std::size_t line, column;
};

}  // namespace wvguard
