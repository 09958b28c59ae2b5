"""Reads points, lines and polygons from whatever the caller has: Shapely, GeoJSON, NumPy or lists."""
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Protocol, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._errors import BadPosition, bad_option, error_named
from ._notices import Notice, tell
from ._shapes import Exact, Floats, Placed, Point, Polygon


class HasGeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Geometry = HasGeoInterface | Mapping[str, Any] | ArrayLike | Iterable[Any]
Position = int | Placed | Geometry

POINTS, LINE, POLYGON = 0, 1, 2
DIMENSIONS = {"Point": POINTS, "MultiPoint": POINTS, "LineString": LINE, "LinearRing": LINE, "MultiLineString": LINE,
              "Polygon": POLYGON, "MultiPolygon": POLYGON}
DEEPEST_NESTING = 32
X_TITLES = ("x", "lon", "lng", "longitude", "easting", "distance")
Y_TITLES = ("y", "lat", "latitude", "northing", "height", "elevation")


@dataclass
class Shape:
    """One polygon, one line, or some points. The dimension is None for bare coordinates, which do not tell it."""
    dimension: int | None
    rings: list[Any]
    properties: Mapping[str, Any] = field(default_factory=dict)


def is_geometry(given: object) -> bool:
    """Tells without asking for the coordinates, which takes long for a large table."""
    return isinstance(given, Mapping) or any(hasattr(owner, "__geo_interface__") for owner in (type(given), given))


def geo_of(given: object) -> Mapping[str, Any] | None:
    if getattr(given, "is_empty", None) is True:  # Shapely 1.8 fails to describe some empty geometries.
        return {"type": "GeometryCollection", "geometries": []}
    geo = given if isinstance(given, Mapping) else getattr(given, "__geo_interface__", None)
    return geo if isinstance(geo, Mapping) else None


def is_table(given: object) -> TypeGuard[Any]:
    """Returns whether it is a DataFrame without geometries."""
    return hasattr(given, "columns") and not is_geometry(given)


def coordinates_in_table(table: Any, name: str) -> Any:
    """Picks x and y by their titles. Two columns whose titles mean nothing are taken in their order."""
    titles = [str(title).lower() for title in table.columns]
    picked = [next((i for i, title in enumerate(titles) if title in axis), None) for axis in (X_TITLES, Y_TITLES)]
    if None in picked and (len(titles) != 2 or picked[0] == 1 or picked[1] == 0):
        raise bad_option(name, "a table needs columns called x and y, or lon and lat")
    return np.asarray(table if None in picked else table.iloc[:, picked])


def listed(given: Any, name: str, wanted: str) -> list[Any]:
    if isinstance(given, (str, bytes)) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0:
        raise _values.wrong_type(name, wanted, given)
    return list(coordinates_in_table(given, name) if is_table(given) else given)


def without_heights(ring: Any, name: str) -> Any:
    points = listed(ring, name, "a geometry with coordinates")
    if not set(map(type, points)) <= {tuple, list} or max(map(len, points), default=0) <= 2:
        return points
    tell([Notice(f"the heights (z) in {name} are ignored")])
    return [point[:2] for point in points]


def shapes_in_geo(geo: Mapping[str, Any], name: str, depth: int = 0) -> Iterator[Shape]:
    kind = geo.get("type")
    if kind in ("Feature", "FeatureCollection", "GeometryCollection") and depth < DEEPEST_NESTING:
        members = [geo.get("geometry")] if kind == "Feature" else geo.get("features", geo.get("geometries"))
        for member in listed(members, name, "GeoJSON with a list of members"):
            if (inner := geo_of(member)) is None:
                raise bad_option(name, "one of its features has no geometry")
            for shape in shapes_in_geo(inner, name, depth + 1):
                yield Shape(shape.dimension, shape.rings, geo.get("properties") or shape.properties)
    elif isinstance(kind, str) and kind in DIMENSIONS:
        coordinates = listed(geo.get("coordinates"), name, "a geometry with coordinates")
        for part in coordinates if kind in ("MultiLineString", "MultiPolygon") else [coordinates]:
            rings = part if "Polygon" in kind else [[part] if kind == "Point" and len(part) else part]
            yield Shape(DIMENSIONS[kind], [without_heights(ring, name) for ring in listed(rings, name, "a polygon")])
    else:
        raise bad_option(name, "it is no GeoJSON geometry, feature or collection")


def is_coordinates(given: object) -> TypeGuard[Any]:
    return isinstance(given, (tuple, list)) or (isinstance(given, np.ndarray) and given.ndim > 0)


def is_point(given: object) -> bool:
    """Returns whether it is meant as one point, as opposed to a ring or a list of something."""
    if is_coordinates(given):
        return len(given) > 0 and not is_coordinates(given[0]) and not is_geometry(given[0])
    return (geo := geo_of(given)) is None or geo.get("type") == "Point"


def shapes_in(given: object, name: str) -> list[Shape]:
    """Takes one geometry or collection, or one ring, or the rings of one polygon."""
    if isinstance(given, Polygon):
        return [Shape(POLYGON, given._rings)]
    if (geo := geo_of(given)) is not None:
        return list(shapes_in_geo(geo, name))
    if isinstance(given, np.ndarray) and given.ndim == 3 and given.shape[1] == 1:
        return [Shape(None, [given[:, 0]])]  # This is how OpenCV gives a contour.
    if isinstance(given, np.ndarray) and given.ndim == 2:
        return [Shape(None, [given])]
    items = listed(given, name, "a geometry, an array or a list of points")
    if not items or is_point(items[0]):
        return [Shape(None, [items])]
    if not is_geometry(items[0]):
        return [Shape(None, items)]
    return [shape for item in items for shape in shapes_in(item, name)]


def each_shape_in(given: object, name: str) -> list[Shape]:
    """Takes a list of what shapes_in() takes, or one geometry or ring."""
    if is_geometry(given):
        return shapes_in(given, name)
    items = listed(given, name, "a geometry or a list of them")
    if items and not is_geometry(items[0]) and is_point(items[0]):
        return shapes_in(items, name)
    return [shape for item in items for shape in shapes_in(item, name)]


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
    shapes = list(shapes_in_geo(geo, name))
    if any(shape.dimension != POINTS for shape in shapes):
        raise bad_option(name, "expected points, and found lines or polygons")
    return [point for shape in shapes for point in shape.rings[0]]


def positions_of(given: object, name: str) -> list[int | Exact]:
    return [position_of(position, name) for position in each_position_in(given, name)]


def batch_of(given: object, name: str) -> Floats | list[int | Exact]:
    """Returns an array if all positions are floats."""
    given = coordinates_in_table(given, name) if is_table(given) else given
    positions = given if isinstance(given, np.ndarray) and given.ndim > 1 else each_position_in(given, name)
    floats = floats_or_none(positions, name)
    return positions_of(positions, name) if floats is None else floats
