"""The parts of the paper on their own: bases, views with their windows, holes, and the triangles that fill those."""
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from . import _core
from ._errors import bad_option
from ._galleries import PolygonLike, compiled_plan
from ._geometries import Geometry, shapes_of_one
from ._options import Base, BaseChoice, base_of, found_base
from ._positions import Position, position_of, positions_of
from ._reports import Answer, with_warnings
from ._rings import polygons_in
from ._shapes import Exact, GeoJson, Polygon, Segment, features_of, segment_of


@dataclass(frozen=True)
class Window:
    """An edge of a view that runs through the interior, away from the viewer. `kind` is None without a base."""
    segment: Segment
    pocket_on_left: bool
    kind: Literal["upper", "lower", "vertical"] | None
    touches_base: bool


@dataclass(frozen=True)
class Pocket:
    """A connected region that the viewer does not see. `windows` has indices into those of the View."""
    region: Polygon
    windows: list[int]


@dataclass(frozen=True, repr=False, eq=False)
class View(Answer):
    """What one point sees, with its windows and the pockets behind them."""
    polygon: Polygon
    windows: list[Window]
    pockets: list[Pocket]
    base: Base | None

    @property
    def __geo_interface__(self) -> GeoJson:
        return self.polygon.__geo_interface__


@dataclass(frozen=True)
class HoleSide:
    """It lies on an `edge` of the polygon, or else on a `window` of the guard whose index is `guard`."""
    segment: Segment
    edge: int | None
    guard: int | None
    window: Window | None


@dataclass(frozen=True)
class Hole:
    """A connected region that no guard sees."""
    region: Polygon
    area: Fraction
    sides: list[HoleSide]


@dataclass(frozen=True, repr=False, eq=False)
class Verification(Answer):
    """What some guards leave dark. GeoDataFrame.from_features() takes it, and gets the holes."""
    covered: bool
    boundary_covered: bool
    holes: list[Hole]
    hole_area: Fraction
    base: Base | None

    def __bool__(self) -> bool:
        return self.covered

    @property
    def __geo_interface__(self) -> GeoJson:
        return features_of((hole.region.__geo_interface__, {"area": float(hole.area)}) for hole in self.holes)


@dataclass(frozen=True)
class GuardedTriangle:
    """One of the paper's triangles, and the number of a vertex that sees all of it."""
    triangle: Polygon
    guard: int


@dataclass(frozen=True, repr=False, eq=False)
class Completion(Answer):
    """The numbers of the vertices that were `added`, and the triangles that hold a hole."""
    added: list[int]
    triangles: list[GuardedTriangle]
    base: Base

    @property
    def __geo_interface__(self) -> GeoJson:
        return features_of((each.triangle.__geo_interface__, {"guard": each.guard}) for each in self.triangles)


def window_of(found: dict[str, Any]) -> Window:
    found.update(segment=segment_of(found["segment"]))
    return Window(**found)


def hole_of(found: dict[str, Any]) -> Hole:
    sides = [HoleSide(segment_of(side["segment"]), side["edge"], side["guard"],
                      side["window"] and window_of(side["window"])) for side in found["sides"]]
    return Hole(Polygon(found["region"]), found["area"], sides)


def guards_on(polygon: PolygonLike, guards: Geometry) -> tuple[_core.Plan, list[int | Exact]]:
    return compiled_plan(polygon, guards=guards), positions_of(guards, "guards")


def weak_edges(polygon: PolygonLike) -> list[int]:
    """Returns every edge from which the polygon is weakly visible, ascending."""
    return _core.weak_edges(compiled_plan(polygon))


def find_chord(polygon: PolygonLike) -> Base | None:
    """Returns a chord from which the polygon is weakly visible, or None if there is none."""
    return found_base(_core.find_chord(compiled_plan(polygon)))


def find_base(polygon: PolygonLike, base: BaseChoice = None) -> Base | None:
    """Returns the base that guard_wv_polygon() would use, or None. A base that you name is checked."""
    return found_base(_core.find_base(compiled_plan(polygon), base_of(base)))


def view_from(polygon: PolygonLike, position: Position, base: BaseChoice = None) -> View:
    """Returns the visibility polygon of a point or a vertex, with its windows and pockets."""
    found, report = _core.view_from(compiled_plan(polygon, position=position), position_of(position, "position"),
                                    base_of(base))
    return View(Polygon([found["polygon"]]), [window_of(window) for window in found["windows"]],
                [Pocket(Polygon(pocket["region"]), pocket["windows"]) for pocket in found["pockets"]],
                found_base(found["base"]), _report=with_warnings(report))


def verify_guards(polygon: PolygonLike, guards: Geometry, base: BaseChoice = None) -> Verification:
    """Returns exactly what the guards leave dark. They are points, vertex numbers, or a Result.

    The base only serves to classify windows. For a Terrain, only holes that touch the ground count.
    """
    plan, positions = guards_on(polygon, guards)
    found, report = _core.verify_guards(plan, positions, base_of(base))
    holes = [hole_of(hole) for hole in found["holes"]]
    if plan.is_terrain:
        # The library has checked the air above the terrain. As in its report, dark sky is no fault.
        ground = range(len(plan.profile()) - 1)
        holes = [hole for hole in holes if any(side.edge in ground for side in hole.sides if side.edge is not None)]
        area = sum((hole.area for hole in holes), Fraction())
        found.update(covered=not holes, boundary_covered=not holes, hole_area=area)
    found.update(holes=holes, base=found_base(found["base"]))
    return Verification(**found, _report=with_warnings(report))


def complete_guards(polygon: PolygonLike, guards: Geometry, base: BaseChoice = None) -> Completion:
    """Takes guards that see the whole boundary, and returns the vertices that complete them to see the polygon.

    Those are at most as many for an edge base, and twice as many for a chord. Raises BoundaryNotGuarded or
    NotWeaklyVisible.
    """
    found, report = _core.complete_guards(*guards_on(polygon, guards), base_of(base))
    triangles = [GuardedTriangle(Polygon([each["triangle"]]), each["guard"]) for each in found["triangles"]]
    found.update(triangles=triangles, base=found_base(found["base"]))
    return Completion(**found, _report=with_warnings(report))


def guard_convex_region(polygon: PolygonLike, region: Geometry) -> int:
    """Returns the number of a vertex that sees all of a convex region inside a simple polygon. Raises BadRegion."""
    rings = [ring for rings in polygons_in(shapes_of_one(region, "region"), "region") for ring in rings]
    if len(rings) != 1:
        raise bad_option("region", "it must be one polygon without holes")
    return _core.guard_convex_region(compiled_plan(polygon, region=region), rings[0])
