"""Polygons and terrains that are validated and triangulated once, for any number of calls."""
from typing import Any

import numpy as np

from . import _core, _values
from ._errors import BadPosition, bad_option
from ._geometries import Geometry, shapes_of_many, shapes_of_one
from ._notices import Notice, warn_of
from ._reports import Described, Report
from ._rings import polygons_in, rings_of
from ._shapes import Exact, Floats, GeoJson, Point, Polygon, Segment, floats_of, segment_of


def crs_of(given: object) -> Any:
    """Returns the reference system of a GeoSeries or a GeoDataFrame, and None for anything else."""
    crs = getattr(given, "crs", None)
    return crs if hasattr(crs, "to_authority") else None


def plan_options(unit: object = None, geographic: object = None, threads: object = 0,
                 crs: Any = None) -> dict[str, Any]:
    """Returns the entries that the compiled module needs for any plan."""
    authority = crs and crs.to_authority(min_confidence=100)
    if geographic is None and crs and crs.is_geographic:
        geographic = True  # The library could tell that too, but only if GDAL is installed.
    return {"as_terrain": False, "strict": True, "unit": _values.optional(_values.metres, unit, "unit"),
            "geographic": _values.optional(_values.flag, geographic, "geographic"),
            "threads": _values.count(threads, "threads"),
            "system": ":".join(authority) if authority else crs.to_wkt() if crs else ""}


def require_crs(given: object, name: str, expected: Any, is_geographic: bool = False) -> None:
    """Refuses a GeoDataFrame in another reference system than the polygon's, if that is known."""
    crs = crs_of(given)
    if crs and (not crs.equals(expected, ignore_axis_order=True) if expected else is_geographic and crs.is_projected):
        raise bad_option(name, "its reference system is not that of the polygon; to_crs() converts it")


class Gallery(Described):
    """A polygon that is validated and triangulated once. Every function takes one, or what one can be made from.

    It never changes, and several threads may use it at once. Vertices are numbered ring by ring, and edge i runs
    from vertex i to the next.
    """

    def __init__(self, polygon: Geometry, obstacles: Geometry = (), *, unit: _values.Length | None = None,
                 geographic: bool | None = None, threads: int = 0) -> None:
        """Takes a polygon, a ring of points, or a list of rings of which the first is the outer one.

        A faulty polygon raises BadRing, and make_floor() mends most. Several polygons, as in a MultiPolygon, are
        united and mended as make_floor() does. `unit` says what one unit is, as in "mm" or "0.05m". `geographic` says
        that x and y are longitude and latitude. By default, the `crs` of a GeoDataFrame tells both.
        """
        if _values.is_path(polygon):
            raise TypeError("polygon must be a geometry, not a text; load_plan() reads a file")
        crs = crs_of(polygon)
        require_crs(obstacles, "obstacles", crs)
        options = plan_options(unit, geographic, threads, crs)
        parts = polygons_in(shapes_of_one(polygon, "polygon"), "polygon")
        others = polygons_in(shapes_of_many(obstacles, "obstacles"), "obstacles") if parts else []
        if len(parts) > 1 or any(len(rings) > 1 for rings in others):
            as_it_is = {"wall_thickness": None, "repair": False, "largest_part_only": False, "inside": None,
                        "building": None}
            self._adopt(_core.floor_of_parts(parts, others, [], [], options | as_it_is)[0], crs)
        else:
            self._adopt(_core.plan_of_rings([ring for rings in parts + others for ring in rings], options), crs)
        self._validated_plan()
        if len(parts) > 1 and len(self._plan.parts()) < len(parts):
            self._add_notice(Notice(f"the {len(parts)} polygons were united; an obstacle must be given as a hole"))

    def _adopt(self, plan: _core.Plan, crs: Any = None) -> None:
        """Every kind of Gallery starts with this."""
        self._plan = plan
        self._crs = crs
        self._notices: list[Notice] | None = None  # It is None until the plan has been validated.
        self._has_siblings = False  # Whether its file holds other plans too.

    def _add_notice(self, notice: Notice) -> None:
        self._notices = [*self.notices, notice]
        warn_of([notice])

    def _validated_plan(self) -> _core.Plan:
        """Returns the compiled plan. The first call validates it, and tells its notices."""
        if self._notices is None:
            self._notices = [Notice(**notice) for notice in self._plan.validate()]
            warn_of(self._notices)
        return self._plan

    def _require_same_crs(self, given: object, name: str) -> None:
        if hasattr(given, "crs"):
            require_crs(given, name, self.crs, self.is_geographic)

    def _report_on_it(self) -> Report:
        return self._validated_plan().report()

    @property
    def summary(self) -> list[str]:
        """A few lines for people. The first is the headline."""
        return [f"the profile has {len(self)} points"] if self.is_terrain else super().summary

    def to_svg(self) -> str:
        """Returns a picture."""
        return Polygon([self._validated_plan().vertices()])._repr_svg_() or "" if self.is_terrain else super().to_svg()

    @property
    def crs(self) -> Any:
        """Its reference system, in a form that GeoPandas takes, or None if it names none."""
        return self._crs or self._plan.reference_system() or None

    @property
    def notices(self) -> list[Notice]:
        """What was skipped, mended or assumed. Each was also given as a warning."""
        self._validated_plan()
        return list(self._notices or ())

    @property
    def is_terrain(self) -> bool:
        return self._plan.is_terrain

    @property
    def is_geographic(self) -> bool:
        """Whether x and y are longitude and latitude."""
        return self._plan.is_geographic

    def __len__(self) -> int:
        corners_of_sky = 2 if self.is_terrain else 0
        return self._validated_plan().size() - corners_of_sky

    def _vertices(self) -> _core.Points:
        return self._validated_plan().profile() if self.is_terrain else self._validated_plan().vertices()

    @property
    def vertices(self) -> Floats:
        """All vertices by their numbers, as an array with two columns."""
        return floats_of(self._vertices().floats())

    def exact(self) -> list[Exact]:
        """Returns all vertices by their numbers, as pairs of Fractions."""
        return self._vertices().fractions()

    @property
    def ring_starts(self) -> list[int]:
        """The number of each ring's first vertex, and then the number of all vertices."""
        return [0, len(self)] if self.is_terrain else self._validated_plan().ring_starts()

    @property
    def parts(self) -> list[Polygon]:
        """The connected parts of the floor, the largest first. A terrain has none."""
        return [Polygon(rings) for rings in self._validated_plan().parts()]

    @property
    def area(self) -> float:
        """The area of the floor, in the units of its coordinates."""
        return float(sum(part.exact_area() for part in self.parts))

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of the floor, or of a terrain's ground."""
        corners = np.concatenate([part.points for part in self.parts] or [self.vertices])
        (left, bottom), (right, top) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        return left, bottom, right, top

    def vertex(self, number: int) -> Point:
        """Returns the vertex of this number, or raises BadPosition."""
        return Point(*self._validated_plan().vertex(self._vertex_number(number)))

    def edge(self, number: int) -> Segment:
        """Returns the ends of the edge that starts at this vertex, or raises BadPosition."""
        return segment_of(self._validated_plan().edge(self._vertex_number(number)))

    @property
    def __geo_interface__(self) -> GeoJson:
        if self.is_terrain:
            return {"type": "LineString", "coordinates": self.vertices.tolist()}
        parts = [part.__geo_interface__ for part in self.parts]
        return parts[0] if len(parts) == 1 else {"type": "MultiPolygon",
                                                 "coordinates": [part["coordinates"] for part in parts]}

    def _vertex_number(self, given: object) -> int:
        if not _values.is_whole(given):
            raise _values.wrong_type("number", "a whole number", given)
        if not 0 <= given < len(self):
            raise BadPosition(f"there is no vertex {given}: they run from 0 to {len(self) - 1}")
        return int(given)

    def __repr__(self) -> str:
        size = "not yet validated" if self._notices is None else f"{len(self)} vertices"
        return f"<{type(self).__name__}{' ' + repr(self._plan.name) if self._plan.name else ''}: {size}>"

    def __deepcopy__(self, memo: object) -> "Gallery":
        return self


class Terrain(Gallery):
    """A height profile, whose ground is to be seen from masts. It stands in for the polygon of plan_cameras()."""

    def __init__(self, profile: Geometry, *, unit: _values.Length | None = None, threads: int = 0) -> None:
        """Takes a line or some points (distance, height), whose distances never fall. Raises BadProfile."""
        lines = [ring for shape in shapes_of_one(profile, "profile") for ring in rings_of(shape, "profile")]
        if len(lines) != 1:
            raise bad_option("profile", f"expected one line, and found {len(lines)}")
        self._adopt(_core.plan_of_rings(lines, plan_options(unit, None, threads) | {"as_terrain": True}))
        self._validated_plan()


PolygonLike = Gallery | Geometry


def gallery_of(polygon: PolygonLike, threads: int = 0) -> Gallery:
    return polygon if isinstance(polygon, Gallery) else Gallery(polygon, threads=threads)


def compiled_plan(polygon: PolygonLike, threads: int = 0, **places: object) -> _core.Plan:
    """Returns the polygon's plan. `places` are other arguments, by name, which must be in its reference system."""
    gallery = gallery_of(polygon, threads)
    for name, given in places.items():
        gallery._require_same_crs(given, name)
    return gallery._validated_plan()


def sky_above(profile: PolygonLike) -> Gallery:
    """Returns the air above a profile, as a polygon. Two corners of the sky follow the profile's vertices."""
    terrain = profile if isinstance(profile, Gallery) else Terrain(profile)
    if not terrain.is_terrain:
        raise bad_option("profile", "it is a floor, and no terrain")
    return Gallery(Polygon([terrain._validated_plan().vertices()]))
