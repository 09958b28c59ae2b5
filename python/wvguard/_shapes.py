"""The points and polygons of results. They are floats to look at, and keep their exact values."""
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core

Exact = tuple[Fraction, Fraction]
Floats = NDArray[np.float64]
GeoJson = dict[str, Any]


def floats_of(buffer: _core.Buffer) -> Floats:
    """Returns the points in a buffer as an array with two columns."""
    return np.asarray(buffer).reshape(-1, 2)


class Point(tuple[float, float]):
    """A pair of floats that remembers its exact value. If you pass it back, the exact value counts."""
    _exact: Exact

    def __new__(cls, x: Fraction | float, y: Fraction | float) -> "Point":
        point = super().__new__(cls, (float(x), float(y)))  # type: ignore[arg-type]
        point._exact = (x if isinstance(x, Fraction) else Fraction(str(x)),
                        y if isinstance(y, Fraction) else Fraction(str(y)))
        return point

    def __getnewargs__(self) -> Exact:
        return self._exact

    @property
    def x(self) -> float:
        return self[0]

    @property
    def y(self) -> float:
        return self[1]

    def exact(self) -> Exact:
        """Returns x and y as Fractions."""
        return self._exact

    @property
    def __geo_interface__(self) -> GeoJson:
        return {"type": "Point", "coordinates": tuple(self)}


Segment = tuple[Point, Point]


def segment_of(ends: Sequence[Exact]) -> Segment:
    return Point(*ends[0]), Point(*ends[1])


def points_of(exact: Iterable[Exact]) -> list[Point]:
    return [Point(*point) for point in exact]


class HasPoints:
    """Lets NumPy take an object as the array of its points."""

    @property
    def points(self) -> Floats:
        raise NotImplementedError

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.points, dtype=dtype)


class Placed(Protocol):
    @property
    def point(self) -> Point: ...


Item = TypeVar("Item", bound=Placed)


class Places(HasPoints, list[Item]):
    """A list of guards or cameras. NumPy takes it as their points, and Shapely as a MultiPoint."""

    @property
    def points(self) -> Floats:
        """Where they stand, as an array with two columns."""
        return np.array([item.point for item in self], dtype=float).reshape(-1, 2)

    def exact(self) -> list[Exact]:
        """Returns where they stand, as pairs of Fractions."""
        return [item.point.exact() for item in self]

    @property
    def __geo_interface__(self) -> GeoJson:
        return {"type": "MultiPoint", "coordinates": self.points.tolist()}


def closed(ring: Floats) -> list[list[float]]:
    corners: list[list[float]] = ring.tolist()
    return corners + corners[:1]


class Polygon(HasPoints):
    """A polygon of a result. Its rings do not repeat their first corner. Shapely's shape() converts it."""

    def __init__(self, rings: Sequence[_core.Points]) -> None:
        if not all(isinstance(ring, _core.Points) for ring in rings):
            raise TypeError("a wvguard.Polygon comes only from results; pass your points as they are, or a Gallery")
        self._rings = list(rings)

    def __len__(self) -> int:
        return len(self._rings[0])

    @property
    def points(self) -> Floats:
        """The corners of the outer ring, as an array with two columns."""
        return floats_of(self._rings[0].floats())

    @property
    def holes(self) -> list[Floats]:
        """The corners of each hole."""
        return [floats_of(ring.floats()) for ring in self._rings[1:]]

    @property
    def area(self) -> float:
        return float(self.exact_area())

    def exact(self) -> list[Exact]:
        """Returns the corners of the outer ring, as pairs of Fractions."""
        return self._rings[0].fractions()

    def exact_holes(self) -> list[list[Exact]]:
        """Returns the corners of each hole, as pairs of Fractions."""
        return [ring.fractions() for ring in self._rings[1:]]

    def exact_area(self) -> Fraction:
        """Returns the area without the holes, as a Fraction."""
        return self._rings[0].area() - sum(ring.area() for ring in self._rings[1:])

    @property
    def __geo_interface__(self) -> GeoJson:
        return {"type": "Polygon", "coordinates": [closed(ring) for ring in (self.points, *self.holes) if len(ring)]}

    def __repr__(self) -> str:
        holes = f", holes: {len(self._rings) - 1}" if len(self._rings) > 1 else ""
        return f"<Polygon: {len(self)} corners, area {self.area:.6g}{holes}>"

    def _repr_svg_(self) -> str | None:
        if not len(self):
            return None
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        scale = 300 / (max(high - low) or 1)
        rings = [(ring - (low[0], high[1])) * (scale, -scale) + 2 for ring in (self.points, *self.holes)]
        path = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring) + "Z" for ring in rings)
        width, height = (high - low) * scale + 4
        return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}">'
                f'<path d="{path}" fill="#ffe9a8" fill-rule="evenodd" stroke="#333"/></svg>')

    def __reduce__(self) -> tuple[Any, ...]:
        return polygon_of_fractions, ([self.exact(), *self.exact_holes()],)


def polygon_of_fractions(rings: list[list[Exact]]) -> Polygon:
    return Polygon([_core.Points.of_fractions(ring) for ring in rings])


class RoundedPolygon(Polygon):
    """A view whose corners were rounded to floats. Its exact values are those of the rounded corners."""

    def __init__(self, corners: Floats) -> None:
        self._corners = corners

    @property
    def _rings(self) -> list[_core.Points]:  # type: ignore[override]
        return [_core.Points.of_floats(self._corners)]

    def __len__(self) -> int:
        return len(self._corners)

    @property
    def points(self) -> Floats:
        return self._corners

    @property
    def holes(self) -> list[Floats]:
        return []

    @property
    def area(self) -> float:
        x, y = (self._corners - self._corners[:1]).T
        return abs(float(x[:-1] @ y[1:] - x[1:] @ y[:-1])) / 2

    def __reduce__(self) -> tuple[Any, ...]:
        return RoundedPolygon, (self._corners,)


def features_of(shapes: Iterable[tuple[GeoJson | None, dict[str, Any]]]) -> GeoJson:
    """Returns a FeatureCollection of geometries with their properties."""
    return {"type": "FeatureCollection",
            "features": [{"type": "Feature", "geometry": geometry, "properties": properties}
                         for geometry, properties in shapes]}
