"""Visibility queries for one position. Pass a Gallery, or each call triangulates afresh."""
from dataclasses import dataclass

from . import _core, _values
from ._errors import bad_option
from ._galleries import PolygonLike, compiled_plan
from ._geometries import Geometry
from ._positions import Position, position_of
from ._rings import exact_point
from ._shapes import GeoJson, Point, Polygon, RoundedPolygon, floats_of

Range = _values.Length | None


@dataclass(frozen=True)
class RayHit:
    """Where a ray leaves the polygon: at a `vertex`, or else inside an `edge`."""
    point: Point
    vertex: int | None
    edge: int | None

    @property
    def __geo_interface__(self) -> GeoJson:
        return self.point.__geo_interface__


def range_on(plan: _core.Plan, given: Range) -> _values.Quantity | None:
    if given is not None and plan.is_geographic:
        raise bad_option("range", "the polygon is in longitude and latitude, where only cameras have true ranges; "
                                  "project it with to_crs(), or use camera_views()")
    return _values.optional(_values.quantity, given, "range")


def sees(polygon: PolygonLike, a: Position, b: Position, range: Range = None) -> bool:
    """Returns whether the segment lies in the closed polygon. It may graze corners and run along walls."""
    plan = compiled_plan(polygon, a=a, b=b)
    return _core.sees(plan, position_of(a, "a"), position_of(b, "b"), range_on(plan, range))


def visible_vertices(polygon: PolygonLike, position: Position, range: Range = None) -> list[int]:
    """Returns the numbers of all vertices that the position sees(), ascending."""
    plan = compiled_plan(polygon, position=position)
    return _core.visible_vertices(plan, position_of(position, "position"), range_on(plan, range))


def visibility_graph(polygon: PolygonLike, range: Range = None) -> list[list[int]]:
    """Returns, for each vertex, the numbers of the other vertices that it sees(), ascending."""
    plan = compiled_plan(polygon)
    return _core.visibility_graph(plan, range_on(plan, range))


def shoot_ray(polygon: PolygonLike, position: Position, direction: Geometry, range: Range = None) -> RayHit | None:
    """Follows a ray in the direction (dx, dy), past corners that it grazes. Returns None if it hits out of range."""
    plan = compiled_plan(polygon, position=position)
    hit = _core.shoot_ray(plan, position_of(position, "position"), exact_point(direction, "direction"),
                          range_on(plan, range))
    return None if hit is None else RayHit(Point(*hit["point"]), hit["vertex"], hit["edge"])


def visibility_polygon(polygon: PolygonLike, position: Position) -> Polygon:
    """Returns what a point or a vertex sees, counterclockwise, with exact corners. Rays of no width are left out."""
    plan = compiled_plan(polygon, position=position)
    return Polygon([_core.visibility_polygon(plan, position_of(position, "position"))])


def rounded_view(polygon: PolygonLike, position: Position, range: Range = None) -> Polygon:
    """Returns the visibility_polygon() with rounded corners. With a range, its arcs are chords of 3 degrees at most."""
    plan = compiled_plan(polygon, position=position)
    corners = _core.rounded_view(plan, position_of(position, "position"), range_on(plan, range))
    return RoundedPolygon(floats_of(corners))
