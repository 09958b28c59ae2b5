"""Targets and forbidden parts."""
from dataclasses import dataclass, replace

from . import _core, _values
from ._errors import bad_option
from ._geometries import LINE, POINTS, POLYGON, Geometry, Shape, is_geometry, listed, shapes_of_many, shapes_of_one
from ._properties import first_property, int_if_whole
from ._rings import rings_of

PlainRegion = tuple[int, list[_core.Points], float | None, int | None]


@dataclass(frozen=True)
class Region:
    """A geometry as a target or a forbidden part. A target may need its own `density` and `times`.

    Bare coordinates do not say what they are, so pass those to polygon(), line() or points(). They set the
    `dimension` to 2, 1 or 0.
    """
    geometry: Geometry
    density: float | str | None = None
    times: int | None = None
    dimension: int | None = None

    @staticmethod
    def polygon(rings: Geometry) -> "Region":
        return Region(rings, dimension=POLYGON)

    @staticmethod
    def line(points: Geometry) -> "Region":
        return Region(points, dimension=LINE)

    @staticmethod
    def points(points: Geometry) -> "Region":
        return Region(points, dimension=POINTS)

    def needing(self, density: float | str | None = None, times: int | None = None) -> "Region":
        """Returns the same region as a target that needs so many pixels a metre, or so many cameras."""
        return replace(self, density=density, times=times)


def plain_region(shape: Shape, region: Region, name: str) -> PlainRegion:
    dimension = region.dimension if shape.dimension is None else shape.dimension
    if region.dimension not in (None, POINTS, LINE, POLYGON):
        raise bad_option("dimension", "it must be 0, 1 or 2")
    if dimension is None and name == "targets":
        raise bad_option(name, "bare coordinates could be a polygon, a line or points; say which, as with "
                               "Region.points()")
    if dimension in (LINE, POINTS) and len(shape.rings) != 1:
        raise bad_option(name, "a line, or a set of points, must be one list of points")
    density = first_property(shape.properties, "density") if region.density is None else region.density
    times = int_if_whole(first_property(shape.properties, "times")) if region.times is None else region.times
    return (POLYGON if dimension is None else _values.count(dimension, "dimension"), rings_of(shape, name),
            _values.optional(_values.density, density, "density"), _values.optional(_values.count, times, "times"))


def regions_in(given: object, name: str) -> list[PlainRegion]:
    """Takes a Region, a geometry, or a list of those."""
    is_single = isinstance(given, Region) or is_geometry(given)
    items = [given] if is_single else listed(given, name, "a geometry, a Region or a list of them")
    if not any(isinstance(item, Region) for item in items):
        return [plain_region(shape, Region(()), name) for shape in shapes_of_many(items, name)]
    regions = [item if isinstance(item, Region) else Region(item) for item in items]
    return [plain_region(shape, region, name) for region in regions for shape in shapes_of_one(region.geometry, name)]
