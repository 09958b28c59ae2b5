"""What cameras can see, where they may stand, and what they must see."""
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _core, _values
from ._galleries import Gallery
from ._geometries import Geometry
from ._models import Model, found_model, model_entries, models_in
from ._notices import Notice, collecting_notices, warn_of
from ._poses import CallLenses, Camera, Pose, found_camera, pose_entries, poses_in
from ._positions import positions_of
from ._regions import Region, regions_in
from ._shapes import Places

Regions = Region | Geometry | _values.Path
Poses = Pose | Camera | Geometry | _values.Path
Models = Iterable[Model | Mapping[str, Any]] | _values.Path

FILE_ROLES = ("plan", "obstacles", "forbidden", "targets", "sites", "existing", "guards")


@dataclass(kw_only=True)
class Requirements:
    """Keywords for the cameras. A length is a number or a text such as "15m". Geometries may come from a file.

    range, field: How far a camera sees, and how many degrees wide, unless it has a model. By default, it has no limits.
    mast_height: How far above the ground of a Terrain a mast looks out.
    sites: Cameras stand only on these points, whatever the placement.
    forbidden: No camera stands in these polygons.
    existing: These cameras are there already. They help, and are not counted.
    walls_only, targets: Only the walls, or only these geometries or Regions, must be seen.
    times: Each point must be seen by so many cameras.
    coverage: Only this share, from 0 to 1, must be seen.
    max_cameras: There may be at most so many new cameras, which then see as much as they can.
    models: Each new camera is one of these Models, and the plan is the cheapest that is found.
    budget: The new cameras may cost at most this.
    density: A point counts as seen only with so many pixels a metre, or "detect", "observe", "recognise", "identify".
    unit, geographic, x_scale: What one unit is, whether x and y are longitude and latitude, and how many units of y
        one of x is. By default, the polygon says.
    """
    range: _values.Length | None = None
    field: float | None = None
    mast_height: _values.Length | None = None
    sites: Geometry | _values.Path | None = None
    forbidden: Regions | None = None
    existing: Poses | None = None
    walls_only: bool = False
    targets: Regions | None = None
    times: int = 1
    coverage: float | None = None
    max_cameras: int | None = None
    models: Models | None = None
    budget: float | str | None = None
    density: float | str | None = None
    unit: _values.Length | None = None
    geographic: bool | None = None
    x_scale: _values.Number | None = None


def loaded_models(path: _values.Path, gallery: Gallery) -> list[Model]:
    with collecting_notices() as notices:
        found = _core.load_models(_values.path(path, "models"), gallery._validated_plan(), notices)
    return [model for model in map(found_model, found) if model]


def loaded_regions(path: _values.Path, role: str, gallery: Gallery) -> list[Region]:
    with collecting_notices() as notices:
        found = _core.load_regions(_values.path(path, role), FILE_ROLES.index(role), gallery._validated_plan(), notices)
    return [Region([ring.fractions() for ring in rings], density, times, dimension)
            for dimension, rings, density, times in found]


class RequirementReader:
    """Converts the requirements for one gallery, and loads the files that they name."""

    def __init__(self, gallery: Gallery, asked: Requirements) -> None:
        for name in ("sites", "forbidden", "targets"):  # poses() checks the cameras.
            gallery._require_same_crs(getattr(asked, name), name)
        self.gallery = gallery
        self.unit = _values.optional(_values.metres, asked.unit, "unit")
        self.models = (loaded_models(asked.models, gallery) if _values.is_path(asked.models)
                       else [] if asked.models is None else models_in(asked.models))
        self.asked = asked

    def entries_without_geometry(self) -> dict[str, Any]:
        """Returns what is needed to load a file of guards. Those may have models, so it allows for that."""
        asked = self.asked
        return {"range": _values.in_units(asked.range, "range", self.unit),
                "mast_height": _values.in_units(asked.mast_height, "mast_height", self.unit),
                "field": 360 if asked.field is None else _values.real(asked.field, "field"),
                "geographic": _values.optional(_values.flag, asked.geographic, "geographic"),
                "x_scale": _values.optional(_values.fraction, asked.x_scale, "x_scale"),
                "unit": self.unit,
                "walls_only": _values.flag(asked.walls_only, "walls_only"),
                "times": _values.count(asked.times, "times"),
                "coverage": _values.optional(_values.real, asked.coverage, "coverage"),
                "max_cameras": _values.optional(_values.count, asked.max_cameras, "max_cameras"),
                "models": [model_entries(model, self.unit) for model in self.models],
                "budget": _values.optional(_values.price, asked.budget, "budget"),
                "density": _values.optional(_values.density, asked.density, "density"),
                "has_models": True, "sites": None, "forbidden": [], "existing": [], "targets": None}

    def entries(self, cameras: Iterable[dict[str, Any]] = ()) -> dict[str, Any]:
        """Returns all entries. `cameras` are those that are to be checked or drawn."""
        asked = self.asked
        existing = [] if asked.existing is None else self.poses(asked.existing, "existing")
        sites = self.saved(asked.sites, "sites") if _values.is_path(asked.sites) else asked.sites
        return self.entries_without_geometry() | {
            "has_models": bool(self.models) or any(pose["model"] for pose in (*existing, *cameras)),
            "sites": _values.optional(positions_of, sites, "sites"),
            "forbidden": self.regions(asked.forbidden, "forbidden") or [],
            "existing": existing,
            "targets": self.regions(asked.targets, "targets")}

    def lens(self) -> Model | None:
        """Returns the range and the field that were asked for, if any."""
        entries = self.entries_without_geometry()
        if entries["range"] is None and entries["field"] == 360:
            return None
        number, unit = entries["range"] or (None, None)
        reach = self.asked.range if unit else number and _values.plain_number(number)
        return Model(field=entries["field"], range=reach)

    def regions(self, given: Regions | None, role: str) -> list[Any] | None:
        regions = loaded_regions(given, role, self.gallery) if _values.is_path(given) else given
        return _values.optional(regions_in, regions, role)

    def poses(self, given: Poses, name: str) -> list[dict[str, Any]]:
        self.gallery._require_same_crs(given, name)
        cameras = self.saved(given, "existing" if name == "existing" else "guards") if _values.is_path(given) else given
        poses = poses_in(cameras, name, CallLenses(self.asked.range, self.asked.field, self.models))
        if self.asked.field is None and any(pose.heading is not None and pose.model is None for pose in poses):
            warn_of([Notice(f"some of the {name} have headings, but without a field they see all round")])
        return [pose_entries(pose, name, self.unit) for pose in poses]

    def saved(self, path: _values.Path, role: str) -> Places[Camera]:
        """Loads a file of guards. If that was saved for several plans, only the guards of this one are taken."""
        plan = self.gallery._validated_plan()
        with collecting_notices() as notices:
            found = _core.load_guards(_values.path(path, role), FILE_ROLES.index(role), plan,
                                      self.entries_without_geometry(), notices)
        is_one_of_several = self.gallery._has_siblings and role != "sites"
        return Places(found_camera(saved["camera"], found_model(saved["model"])) for saved in found
                      if not is_one_of_several or saved["plan"] in (None, plan.index))
