"""The exceptions that bad input raises. They have the names and the members of those in C++."""
from typing import Any

from ._shapes import Point
from ._wording import for_python


class Error(ValueError):
    """The base of every error that the value of an input can cause. A wrong type raises TypeError."""


class BadRing(Error):
    """Rings that bound no polygon as they stand; make_floor() mends most. Ring 0 is the outer one."""
    where: list[Point]


class TooFewVertices(BadRing):
    """A ring has fewer than three distinct vertices."""
    ring: int


class ZeroArea(BadRing):
    """All vertices of a ring lie on one line."""
    ring: int


class EdgesIntersect(BadRing):
    """Two edges cross or overlap, or two edges of one ring touch."""
    first_ring: int
    first_edge: int
    second_ring: int
    second_edge: int


class MisplacedObstacle(BadRing):
    """An obstacle lies outside the outer ring, or inside other obstacles."""
    ring: int
    edge: int


class RingCrossesItself(BadRing):
    """A ring of a floor crosses itself. With repair=True, all that it winds round is taken."""
    ring: int


class NonFiniteCoordinate(Error):
    """A vertex is NaN or infinite."""
    vertex: int


class BadFloor(Error):
    """The parts of a floor, or the pixels of a grid, leave no floor or pass a limit."""


class NotWeaklyVisible(Error):
    """The polygon has no base. If one was named, unseen_vertex is a vertex that it cannot see."""
    unseen_vertex: int | None


class BoundaryNotGuarded(Error):
    """The guards that were given to complete_guards() miss part of this edge."""
    edge: int


class BadOption(Error):
    """The argument that `option` names has a value that makes no sense."""
    option: str


class TargetsOutside(BadOption):
    """No target covers any of the floor. Most likely the two are in different coordinates."""


class BadPosition(Error):
    """A vertex number is out of range, or a point is not finite or lies outside the polygon."""


class BadChord(Error):
    """The segment is no chord. If it leaves the interior, it does so at this edge."""
    edge: int | None


class BadRegion(Error):
    """A region is faulty, perhaps at this corner."""
    corner: int | None


class BadProfile(Error):
    """A height profile is faulty at this vertex."""
    vertex: int


class BadFile(Error):
    """A file cannot be read or written, or does not hold what it should."""


class ParseError(Error):
    """Text cannot be read, or passes a limit. Lines and columns count from 1."""
    line: int
    column: int


class ForeignFormat(ParseError):
    """A file has a format that is not read."""
    format: str


def error_named(name: str, message: str, members: dict[str, Any]) -> Error:
    """Makes the exception for an error of the compiled module, which calls this."""
    error: Error = globals()[name](for_python(message))
    vars(error).update(members)
    if isinstance(error, BadRing):
        error.where = [Point(*point) for point in members["where"]]
    if isinstance(error, BadOption):
        error.option = for_python(error.option)
    return error


def bad_option(option: str, reason: str) -> Error:
    return error_named("BadOption", f"bad option {option}: {reason}", {"option": option})
