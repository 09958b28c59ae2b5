"""Turns the coordinates of a shape into exact points, for the compiled module."""
from itertools import chain
from typing import Any

import numpy as np

from . import _core, _values
from ._errors import BadPosition, bad_option, error_named
from ._geometries import LINE, POINTS, Shape, geo_of, is_coordinates, listed, shapes_in_geo
from ._shapes import Exact, Floats, Point


def exact_or_none(given: Any, name: str) -> Exact | None:
    """Returns None if the point is not finite."""
    given = getattr(given, "point", given)
    if isinstance(given, Point):
        return given.exact()
    if not isinstance(given, (tuple, list)) and (geo := geo_of(given)) is not None:
        found = [point for shape in shapes_in_geo(geo, name) if shape.dimension == POINTS for point in shape.rings[0]]
        if len(found) != 1:
            raise bad_option(name, f"expected a single point, and found a {geo['type']}")
        given = found[0]
    pair = listed(given, "a point of " + name, "a pair of numbers")
    if len(pair) != 2:
        raise bad_option(name, f"a point has two coordinates, and one here has {len(pair)}")
    for number in pair:
        if not _values.is_number(number):
            raise _values.wrong_type("a coordinate of " + name, "a number", number)
    x, y = map(_values.fraction_or_none, pair)
    return None if x is None or y is None else (x, y)


def exact_point(given: object, name: str) -> Exact:
    if (point := exact_or_none(given, name)) is None:
        raise BadPosition(f"{name} has a coordinate that is not finite")
    return point


def unmasked(array: Any, filling: float) -> Any:
    """Fills in the masked entries of an array, if it has any."""
    return array.filled(filling) if hasattr(array, "filled") else array


def floats_or_none(given: Any, name: str) -> Floats | None:
    """Returns the points as an array of floats, if that loses nothing. It is by far the fastest way in."""
    if not isinstance(given, np.ndarray):
        if not set(map(type, given)) <= {tuple, list} or set(map(len, given)) != {2}:
            return None
        numbers = list(chain.from_iterable(given))
        kinds = set(map(type, numbers))
        if not kinds <= {float, np.float64, int} or (int in kinds and any(abs(n) >= 2**53 for n in numbers)):
            return None
        return np.array(numbers, dtype=float).reshape(-1, 2)
    if given.dtype.kind not in "fiu" or not given.size:
        return None
    if given.ndim != 2 or given.shape[1] != 2:
        raise bad_option(name, f"an array of points must have the shape (n, 2), and this has {given.shape}")
    floats: Floats = np.ascontiguousarray(unmasked(given.astype(float, copy=False), np.nan))
    return None if given.dtype.kind != "f" and (np.abs(floats) >= 2**53).any() else floats


def ring_of(given: Any, name: str, first_vertex: int = 0) -> _core.Points:
    """Converts a list of points. An error gives the number of the point, counted from `first_vertex`."""
    if isinstance(given, _core.Points):
        return given
    points: Any = given if is_coordinates(given) else listed(given, name, "a list of points")
    if (floats := floats_or_none(points, name)) is not None:
        # The compiled module would refuse these too, but cannot tell the number of the vertex among all rings.
        is_finite = np.isfinite(floats).all(axis=1)
        if is_finite.all():
            return _core.Points.of_floats(floats)
        faulty = int(is_finite.argmin())
    else:
        exact = [exact_or_none(point, name) for point in points]
        if None not in exact:
            return _core.Points.of_fractions([point for point in exact if point])
        faulty = exact.index(None)
    vertex = first_vertex + faulty
    raise error_named("NonFiniteCoordinate", f"vertex {vertex} of {name} has a coordinate that is not finite",
                      {"vertex": vertex})


def rings_of(shape: Shape, name: str) -> list[_core.Points]:
    rings: list[_core.Points] = []
    vertices = 0
    for ring in shape.rings or [[]]:
        rings.append(ring_of(ring, name, vertices))
        # The library gives no number to a last point that repeats the first.
        vertices += len(rings[-1]) - rings[-1].is_closed()
    return rings


def polygons_in(shapes: list[Shape], name: str) -> list[list[_core.Points]]:
    polygons = [rings_of(shape, name) for shape in shapes]
    for shape, rings in zip(shapes, polygons):
        is_open_line = shape.dimension == LINE and not rings[0].is_closed()
        if shape.dimension == POINTS or is_open_line:
            raise bad_option(name, "expected a polygon, and found " + ("an open line" if is_open_line else "points"))
    return polygons


def lines_in(shapes: list[Shape], name: str) -> list[_core.Points]:
    """Each ring of a polygon counts as a line."""
    if any(shape.dimension == POINTS for shape in shapes):
        raise bad_option(name, "expected a line, and found points")
    return [ring for shape in shapes for ring in rings_of(shape, name)]
