"""Loads plans from any file that the command reads, and the files of rules that go with them."""
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from . import _core, _values
from ._errors import BadFile
from ._floors import DOORS, Doors
from ._galleries import Gallery, PolygonLike, gallery_of, plan_options
from ._geometries import Geometry, listed
from ._keywords import keywords_after_one
from ._models import Model
from ._notices import Notice, collecting_notices
from ._poses import Camera
from ._regions import Region
from ._requirements import Models, RequirementReader, Requirements, loaded_models, loaded_regions
from ._rings import exact_point
from ._shapes import Places


class Plan(Gallery):
    """One polygon, floor or height profile of a file. `index` is its position there, and `name` may be empty."""

    def __init__(self, plan: _core.Plan, file_notices: list[Notice], has_siblings: bool) -> None:
        self._adopt(plan)
        self._file_notices = file_notices
        self._has_siblings = has_siblings
        self.index = plan.index
        self.name = plan.name

    @property
    def notices(self) -> list[Notice]:
        return self._file_notices + super().notices


@dataclass(kw_only=True)
class LoadOptions:
    """Keywords for reading. The manual's page on plans and their formats explains each.

    as_floor: The file is one floor: its largest polygon, less the others, with lines as walls.
    as_building: The file is one floor, as an architect's drawing. `gap` and `doors` go with this.
    as_terrain: Each line of the file is a height profile.
    unit: What one unit of the file, or one pixel, is: "mm", "ft", "0.05m", or a number of metres.
    layers, obstacle_files: Only these layers are taken, and these files add obstacles and walls.
    wall_thickness, repair, largest_part_only, inside: These are as in make_floor().
    least_area: In a picture, parts of the floor with fewer square metres are left out.
    strict: What would otherwise be mended is refused.
    geographic, columns, decimal_mark, rings, encoding: These settle what a file leaves open.
    """
    as_floor: bool = False
    as_building: bool = False
    as_terrain: bool = False
    unit: _values.Length | None = None
    layers: Sequence[str] = ()
    obstacle_files: Sequence[_values.Path] | _values.Path = ()
    wall_thickness: _values.Length | None = None
    gap: _values.Length | None = None
    doors: Doors = "open"
    repair: bool = False
    largest_part_only: bool = False
    inside: Geometry | None = None
    least_area: _values.Number | None = None
    strict: bool = False
    geographic: bool | None = None
    columns: Sequence[str | int] = ()
    decimal_mark: Literal[".", ","] | None = None
    rings: Literal["one", "several"] | None = None
    encoding: str = ""
    threads: int = 0


def one_or_more(given: object, name: str) -> list[Any]:
    return [given] if _values.is_path(given) else listed(given, name, "a list")


def load_entries(options: LoadOptions) -> dict[str, Any]:
    if options.decimal_mark is not None:
        _values.choice(options.decimal_mark, "decimal_mark", (".", ","))
    flags = ("as_floor", "as_building", "as_terrain", "repair", "largest_part_only", "strict")
    return plan_options(options.unit, options.geographic, options.threads) | {
        name: _values.flag(getattr(options, name), name) for name in flags} | {
        "layers": [_values.text(layer, "layers") for layer in one_or_more(options.layers, "layers")],
        "obstacle_files": [_values.path(path, "obstacle_files")
                           for path in one_or_more(options.obstacle_files, "obstacle_files")],
        "wall_thickness": _values.optional(_values.quantity, options.wall_thickness, "wall_thickness"),
        "gap": _values.optional(_values.quantity, options.gap, "gap"),
        "doors": _values.choice(options.doors, "doors", DOORS),
        "inside": _values.optional(exact_point, options.inside, "inside"),
        "least_area": _values.optional(_values.fraction, options.least_area, "least_area"),
        "columns": [_values.text(str(column), "columns") for column in one_or_more(options.columns, "columns")],
        "decimal_mark": options.decimal_mark,
        "rings": None if options.rings is None else _values.choice(options.rings, "rings", ("one", "several")),
        "encoding": _values.text(options.encoding, "encoding")}


def plans_in(path: _values.Path, options: LoadOptions) -> list[Plan]:
    with collecting_notices() as notices:
        plans = _core.load_plans(_values.path(path, "path"), load_entries(options), notices)
    about_file = [Notice(**notice) for notice in notices]
    return [Plan(plan, about_file, len(plans) > 1) for plan in plans]


@keywords_after_one(LoadOptions)
def load_plans(path: _values.Path, options: LoadOptions) -> list[Plan]:
    """Loads every plan of a file. A faulty one raises only when it is used, so that it does not spoil the others."""
    return plans_in(path, options)


@keywords_after_one(LoadOptions)
def load_plan(path: _values.Path, options: LoadOptions) -> Plan:
    """Loads a file that holds one plan: a polygon, a drawing, a height profile, a picture or a ROS map.

    Pass the plan to any function in place of a polygon. What was skipped, mended or assumed is told in warnings.
    """
    first, *others = plans_in(path, options)
    if others:
        raise BadFile(f"{path} holds {len(others) + 1} plans; load_plans() returns each, and as_floor=True makes one "
                      "floor of them")
    first._validated_plan()
    return first


def load_models(path: _values.Path, plan: PolygonLike) -> list[Model]:
    """Loads a catalogue: a table with model, price, fov, and range or pixels. Ranges get the unit of the plan."""
    return loaded_models(path, gallery_of(plan))


def load_regions(path: _values.Path, role: Literal["forbidden", "targets"], plan: PolygonLike) -> list[Region]:
    """Loads forbidden polygons, or targets of any kind, in the reference system of the plan."""
    _values.choice(role, "role", ("forbidden", "targets"))
    return loaded_regions(path, role, gallery_of(plan))


def load_guards(path: _values.Path, role: Literal["sites", "existing", "guards"], plan: PolygonLike, *,
                models: Models | None = None, range: _values.Length | None = None,
                field: float | None = None) -> Places[Camera]:
    """Loads sites, existing cameras or guards that were saved, in the reference system of the plan.

    Their models are looked up in `models`. `range` and `field` fill in what a camera with its own lens leaves open.
    """
    _values.choice(role, "role", ("sites", "existing", "guards"))
    return RequirementReader(gallery_of(plan), Requirements(models=models, range=range, field=field)).saved(path, role)
