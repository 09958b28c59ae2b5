"""Finds the polygons, lines and points in whatever the caller has: Shapely, GeoJSON, NumPy or lists."""
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._errors import bad_option
from ._notices import Notice, warn_of
from ._shapes import Polygon


class HasGeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Geometry = HasGeoInterface | Mapping[str, Any] | ArrayLike | Iterable[Any]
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
    warn_of([Notice(f"the heights (z) in {name} are ignored")])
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


def shapes_of_one(given: object, name: str) -> list[Shape]:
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
    return [shape for item in items for shape in shapes_of_one(item, name)]


def shapes_of_many(given: object, name: str) -> list[Shape]:
    """Takes a list of what shapes_of_one() takes, or one geometry or ring."""
    if is_geometry(given):
        return shapes_of_one(given, name)
    items = listed(given, name, "a geometry or a list of them")
    if items and not is_geometry(items[0]) and is_point(items[0]):
        return shapes_of_one(items, name)
    return [shape for item in items for shape in shapes_of_one(item, name)]


def require_points(shapes: list[Shape], name: str) -> list[Shape]:
    if any(shape.dimension != POINTS for shape in shapes):
        raise bad_option(name, "expected points, and found lines or polygons")
    return shapes
