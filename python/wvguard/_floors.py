"""Floors from parts as people draw them, and from grids of pixels."""
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._errors import BadFloor, bad_option
from ._galleries import Gallery, crs_of, plan_options, require_crs
from ._geometries import Geometry, shapes_of_many
from ._notices import Notice
from ._rings import exact_point, lines_in, polygons_in, unmasked
from ._shapes import Floats, Point, Segment, floats_of, points_of, segment_of

Doors = Literal["open", "closed"]
DOORS = ("open", "closed")
# These names, like the choices of all options, are in the order of the C++ enum.
MEND_KINDS = ("spike", "touches_itself", "crosses_itself", "no_area", "overlap", "meets_wall", "unused")


@dataclass(frozen=True)
class Building:
    """Says how make_floor() reads its lines as an architect's drawing.

    `unit` is what one unit of the plan is, and `gap` is the widest opening in an outer wall that is bridged. Both
    are metres, or lengths such as "1mm". `x_scale` is one unit of x in units of y. With `may_have_frame`, a rectangle
    round everything else may be the frame of the sheet.
    """
    unit: _values.Length = 1
    x_scale: _values.Number = 1
    gap: _values.Length | None = None
    doors: Doors = "open"
    may_have_frame: bool = True


@dataclass(frozen=True)
class Mend:
    """Something that make_floor() put right. Rings and lines count from 0: outlines, obstacles, walls, doors."""
    kind: str
    ring: int
    where: Point


@dataclass(frozen=True)
class Survey:
    """What make_floor() found in the drawing of a building, and what it had to guess. Gaps are in metres."""
    bridges: list[Segment]
    gap: float
    door_count: int
    building_count: int
    has_frame: bool
    stray_share: float
    doubtful_places: list[Point]
    wider_gap: float | None


@dataclass(frozen=True)
class Speck:
    """A part of a grid's floor that was too small to keep."""
    where: Point
    area: float


class Floor(Gallery):
    """What make_floor() returns: a Gallery that may have several parts, and is still guarded as one.

    The given vertices keep their numbers, and new corners follow them. `mends` lists what was put right, and
    `left_out` has the rings round the masonry and the parts that were not taken.
    """

    def __init__(self, plan: _core.Plan, made: dict[str, Any], crs: Any = None) -> None:
        self._adopt(plan, crs)
        self.mends = [Mend(MEND_KINDS[mend["kind"]], mend["ring"], Point(*mend["where"])) for mend in made["mends"]]
        self.wall_thickness = float(made["wall_thickness"])
        self.left_out: list[Floats] = [floats_of(ring.floats()) for ring in made["left_out"]]
        found = made["survey"]
        found.update(bridges=[segment_of(bridge) for bridge in found["bridges"]], gap=float(found["gap"]),
                     doubtful_places=points_of(found["doubtful_places"]),
                     wider_gap=found["wider_gap"] and float(found["wider_gap"]))
        self.survey = Survey(**found)
        self._validated_plan()


class GridFloor(Floor):
    """What floor_from_grid() returns: a Floor that knows the `specks` that were left out."""

    def __init__(self, plan: _core.Plan, made: dict[str, Any], specks: list[dict[str, Any]]) -> None:
        super().__init__(plan, made)
        self.specks = [Speck(Point(*speck["where"]), float(speck["area"])) for speck in specks]
        if specks:
            largest = max(self.specks, key=lambda speck: speck.area)
            self._add_notice(Notice(f"left out {len(specks)} speck{'s' * (len(specks) > 1)} of floor; the largest has "
                                    f"an area of {largest.area:g}, at {largest.where}, and least_area sets the limit"))


def building_entries(building: object, name: str) -> dict[str, Any]:
    if not isinstance(building, Building):
        raise _values.wrong_type(name, "a Building", building)
    return {"unit": _values.metres(building.unit, "unit"), "x_scale": _values.fraction(building.x_scale, "x_scale"),
            "gap": _values.optional(_values.metres, building.gap, "gap"),
            "doors": _values.choice(building.doors, "doors", DOORS),
            "may_have_frame": _values.flag(building.may_have_frame, "may_have_frame")}


def bare_length(length: object, name: str, unit: Fraction | None) -> Fraction | None:
    """Returns a length in the unit of the plan."""
    converted = _values.in_units(length, name, unit)
    if converted and converted[1]:
        raise bad_option(name, "it has a unit, so the plan needs a `unit` too")
    return converted[0] if converted else None


def make_floor(outlines: Geometry = (), obstacles: Geometry = (), walls: Geometry = (), doors: Geometry = (), *,
               wall_thickness: _values.Length | None = None, repair: bool = False, largest_part_only: bool = False,
               building: Building | None = None, inside: Geometry | None = None, unit: _values.Length | None = None,
               geographic: bool | None = None, threads: int = 0) -> Floor:
    """Returns the outlines less the obstacles and walls, exactly. It mends what a Gallery would refuse.

    Each of the first four is a geometry or a list of them. Walls and doors are lines. Without an outline, the floor
    is all that the others enclose. `repair` also mends a ring that crosses itself. `inside` takes only the part that
    holds this point. `unit` and `geographic` are as for a Gallery. Raises RingCrossesItself or BadFloor.
    """
    crs = next(filter(None, map(crs_of, (outlines, obstacles, walls, doors))), None)
    for name, given in (("obstacles", obstacles), ("walls", walls), ("doors", doors)):
        require_crs(given, name, crs)
    drawing = _values.optional(building_entries, building, "building")
    options = plan_options(drawing["unit"] if drawing and unit is None and not geographic else unit,
                           geographic, threads, crs)
    options |= {"wall_thickness": bare_length(wall_thickness, "wall_thickness", options["unit"]),
                "repair": _values.flag(repair, "repair"), "building": drawing,
                "largest_part_only": _values.flag(largest_part_only, "largest_part_only"),
                "inside": _values.optional(exact_point, inside, "inside")}
    plan, made = _core.floor_of_parts(polygons_in(shapes_of_many(outlines, "outlines"), "outlines"),
                                      polygons_in(shapes_of_many(obstacles, "obstacles"), "obstacles"),
                                      lines_in(shapes_of_many(walls, "walls"), "walls"),
                                      lines_in(shapes_of_many(doors, "doors"), "doors"), options)
    return Floor(plan, made, crs)


def pixels_of(array: ArrayLike) -> np.ndarray[Any, np.dtype[np.bool_]]:
    try:
        grid = np.asarray(unmasked(array, 0))
    except ValueError:
        raise bad_option("array", "its rows must all be as long as the first") from None
    if grid.dtype.kind not in "biuf":
        raise TypeError(f"array must hold True and False in rows of equal length, not {grid.dtype}")
    if grid.ndim != 2:
        raise bad_option("array", f"it must have rows and columns, and has the shape {grid.shape}")
    if grid.size > _core.max_pixels:  # The library checks this too, but only after the pixels have been copied.
        raise BadFloor(f"the grid has {grid.shape[1]} by {grid.shape[0]} pixels, and the limit is "
                       f"{_core.max_pixels} in all")
    # If any value counted as true, a robot's map would have its unknown grey, or even its walls, as floor.
    if grid.dtype.kind != "b" and not ((grid == 0) | (grid == 1) | (grid == 255)).all():
        raise bad_option("array", "it has other values than 0 and 1 or 255; say which are floor, as in "
                                  "array > 230 for a picture, or array[::-1] == 0 for an OccupancyGrid")
    return np.asarray(grid, dtype=bool)


def floor_from_grid(array: ArrayLike, resolution: _values.Length = 1, *, origin: Geometry = (0, 0),
                    least_area: _values.Number | None = None, largest_part_only: bool = False,
                    inside: Geometry | None = None, threads: int = 0) -> GridFloor:
    """Returns the floor of a grid in which true is floor and row 0 is the top. Its lower left corner is at `origin`.

    A pixel is `resolution` wide. If that is a length such as "5cm", the floor is in metres. Outlines are straightened
    to within one pixel, and no wall is opened. Parts smaller than `least_area` are left out, with a warning.
    """
    pixels = pixels_of(array)
    number, unit = _values.quantity(resolution, "resolution")
    options = plan_options(unit and 1, None, threads) | {
        "origin": exact_point(origin, "origin"), "inside": _values.optional(exact_point, inside, "inside"),
        "least_area": _values.optional(_values.fraction, least_area, "least_area"),
        "largest_part_only": _values.flag(largest_part_only, "largest_part_only")}
    height, width = pixels.shape
    return GridFloor(*_core.floor_of_grid(pixels.tobytes(), width, height, number * (unit or 1), options))
