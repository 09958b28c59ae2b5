"""Reads positions: points and vertex numbers, alone or many at once."""
from typing import Any

import numpy as np

from . import _values
from ._errors import BadPosition
from ._geometries import Geometry, coordinates_in_table, geo_of, is_table, listed, require_points, shapes_in_geo
from ._rings import exact_point, floats_or_none
from ._shapes import Exact, Floats, Placed, Point

Position = int | Placed | Geometry


def position_of(given: Any, name: str) -> int | Exact:
    if not _values.is_whole(given):
        if _values.is_number(given) or given is None:
            raise _values.wrong_type(name, "a point or a vertex number", given)
        return exact_point(given, name)
    if not 0 <= given <= _values.LARGEST_COUNT:
        raise BadPosition(f"there is no vertex {given}")
    return int(given)


def each_position_in(given: Any, name: str) -> list[Any]:
    """Lists the positions in a result, a geometry or a list, without converting them."""
    given = getattr(given, "guards", getattr(given, "cameras", given)) if hasattr(given, "summary") else given
    if isinstance(given, Point) or isinstance(getattr(given, "point", None), Point):
        return [given]
    is_pair = isinstance(given, (tuple, list)) and len(given) == 2 and all(map(_values.is_number, given))
    if is_pair and (isinstance(given, tuple) or not all(map(_values.is_whole, given))):
        raise TypeError(f"{name} must be a list of positions: [(x, y)] for one point, or [i, j] for two vertices")
    if isinstance(given, list) or (geo := geo_of(given)) is None:
        return listed(given, name, "a list of points or vertex numbers")
    shapes = require_points(list(shapes_in_geo(geo, name)), name)
    return [point for shape in shapes for point in shape.rings[0]]


def positions_of(given: object, name: str) -> list[int | Exact]:
    return [position_of(position, name) for position in each_position_in(given, name)]


def batch_of(given: object, name: str) -> Floats | list[int | Exact]:
    """Returns an array if all positions are floats."""
    given = coordinates_in_table(given, name) if is_table(given) else given
    positions = given if isinstance(given, np.ndarray) and given.ndim > 1 else each_position_in(given, name)
    floats = floats_or_none(positions, name)
    return positions_of(positions, name) if floats is None else floats
