"""The fewest guards that see a polygon, its walls or a terrain, with a proven bound."""
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from . import _core
from ._errors import bad_option
from ._galleries import Gallery, PolygonLike, Terrain, compiled_plan
from ._keywords import keywords_after_one
from ._options import Base, Options, Stage, found_base, option_entries
from ._reports import SearchAnswer, with_warnings
from ._shapes import GeoJson, Places, Point, points_of


@dataclass(frozen=True)
class Guard:
    """`vertex` is None unless it stands on one, and `stage` is the step of the run that placed it."""
    vertex: int | None
    point: Point
    stage: Stage

    @property
    def __geo_interface__(self) -> GeoJson:
        return self.point.__geo_interface__


@dataclass(frozen=True, repr=False, eq=False)
class Result(SearchAnswer):
    """Guards that have been verified exactly. It is proven that no fewer than `lower_bound` can do the same job.

    `kind` says which ratio is promised, unless the run `stopped_early`. GeoDataFrame.from_features() takes it.
    """
    guards: Places[Guard]
    lower_bound: int
    optimal: bool
    stopped_early: bool
    kind: Literal["edge", "chord", "terrain", "general"]
    base: Base | None
    witnesses: list[Point]

    def _places(self) -> Places[Guard]:
        return self.guards


Search = Callable[[_core.Plan, dict[str, Any]], tuple[dict[str, Any], _core.Report]]


def result_of(search: Search, plan: _core.Plan, entries: dict[str, Any]) -> Result:
    found, report = search(plan, entries)
    guards = Places(Guard(guard["vertex"], Point(*guard["point"]), guard["stage"]) for guard in found["guards"])
    found.update(guards=guards, base=found_base(found["base"]), witnesses=points_of(found["witnesses"]))
    return Result(**found, _report=with_warnings(report))


def guard_floor(search: Search, polygon: PolygonLike, options: Options) -> Result:
    entries = option_entries(options)
    plan = compiled_plan(polygon, options.threads)
    if plan.is_terrain:
        raise bad_option("polygon", "it is a terrain, which needs guard_terrain()")
    return result_of(search, plan, entries)


@keywords_after_one(Options)
def guard_wv_polygon(polygon: PolygonLike, options: Options) -> Result:
    """Returns guards that see a weakly visible polygon, by the algorithm of Ashur, Filtser and Katz.

    They are at most (2 + eps) * lower_bound if it is weakly visible from an edge, and 3 * (1 + eps / 2) * lower_bound
    if from a chord. Raises NotWeaklyVisible if there is neither.
    """
    return guard_floor(_core.guard_wv_polygon, polygon, options)


@keywords_after_one(Options)
def guard_polygon(polygon: PolygonLike, options: Options) -> Result:
    """Returns guards that see all of any polygon. A weakly visible one gets the ratio of guard_wv_polygon()."""
    return guard_floor(_core.guard_polygon, polygon, options)


@keywords_after_one(Options)
def guard_boundary(polygon: PolygonLike, options: Options) -> Result:
    """Returns at most (1 + eps) * lower_bound guards that see every wall, though perhaps not the whole floor."""
    return guard_floor(_core.guard_boundary, polygon, options)


@keywords_after_one(Options)
def guard_terrain(profile: PolygonLike, options: Options) -> Result:
    """Returns at most (1 + eps) * lower_bound masts of no height that see all the ground of a profile.

    The profile is a line or some points (distance, height), or a Terrain. For taller masts, use plan_cameras().
    """
    entries = option_entries(options)
    terrain = profile if isinstance(profile, Gallery) else Terrain(profile, threads=options.threads)
    if not terrain.is_terrain:
        raise bad_option("profile", "it is a floor; load_plan() reads a profile with as_terrain=True")
    return result_of(_core.guard_terrain, terrain._validated_plan(), entries)
