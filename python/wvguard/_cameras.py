"""Cameras with a range and a field of view, under rules for where they stand and what they must see."""
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest
from typing import Any, Literal

from . import _core
from ._batches import Views
from ._galleries import Gallery, PolygonLike
from ._keywords import keywords_after_one, keywords_after_two
from ._models import Model, found_model
from ._notices import Notice, warn_of
from ._options import SearchOptions, option_entries
from ._poses import Camera, found_camera
from ._reports import Answer, SearchAnswer, with_warnings
from ._requirements import Poses, RequirementReader, Requirements
from ._shapes import Floats, GeoJson, Places, Point, closed, features_of, floats_of, points_of


@dataclass(frozen=True, repr=False, eq=False)
class Coverage(Answer):
    """What cameras see. `covered` is decided exactly, and `seen_share` is rounded down.

    `unseen` has the dark pieces, rounded: polygons, segments of two points, and single points. GeoPandas gets those
    from GeoDataFrame.from_features(). `outside` lists the sites, cameras and target points that lie outside the
    floor. `misplaced` has the indices of the cameras that stand where they may not.
    """
    covered: bool
    walls_covered: bool
    seen_share: float
    unseen: list[Floats]
    outside: list[Point]
    misplaced: list[int]

    def __bool__(self) -> bool:
        return self.covered

    @property
    def __geo_interface__(self) -> GeoJson:
        return features_of(({"type": "Polygon", "coordinates": [closed(piece)]} if len(piece) > 2
                            else {"type": "LineString", "coordinates": piece.tolist()} if len(piece) == 2
                            else {"type": "Point", "coordinates": piece[0].tolist()}, {}) for piece in self.unseen)


@dataclass(frozen=True)
class SetAside:
    """A model that the plan had no use for, as an index into `models`. Without `beaten_by`, it passes the budget."""
    model: int
    beaten_by: int | None


@dataclass(frozen=True, repr=False, eq=False)
class CameraPlan(SearchAnswer):
    """The new cameras. No fewer than `lower_bound` see what was asked, and with models none cheaper than `cost_bound`.

    If they see less than was asked, `shortfall` says why. With max_cameras or a budget, no allowed cameras see more
    than `seen_share_bound`. GeoDataFrame.from_features() takes it.
    """
    cameras: Places[Camera]
    lower_bound: int
    optimal: bool
    stopped_early: bool
    coverage: Coverage
    shortfall: Literal["none", "out_of_sight", "settled", "max_cameras", "stopped", "budget"]
    reachable_share: float | None
    seen_share_bound: float | None
    models: list[Model]
    cost: float | None
    cost_bound: float | None
    set_aside: list[SetAside]

    def _places(self) -> Places[Camera]:
        return self.cameras

    @property
    def __geo_interface__(self) -> GeoJson:
        features = super().__geo_interface__
        for feature, camera in zip(features["features"], self.cameras):
            if camera.lens and not camera.model:
                reach = camera.lens.range
                feature["properties"] |= {"fov": camera.lens.field,
                                          "range": str(reach) if isinstance(reach, Fraction) else reach}
        return features


@dataclass(kw_only=True)
class CameraOptions(Requirements, SearchOptions):
    """The manual's page on cameras explains all keywords."""


def looks_like_degrees(gallery: Gallery) -> bool:
    """Returns whether it fits the globe, and is far smaller than its distance from the origin."""
    left, bottom, right, top = gallery.bounds
    size = max(right - left, top - bottom)
    return abs(left) <= 180 and abs(bottom) <= 90 and 100 * size < max(abs(left), abs(bottom))


def reader_for(polygon: PolygonLike, asked: Requirements, threads: int = 0) -> RequirementReader:
    gallery = polygon if isinstance(polygon, Gallery) else Gallery(polygon, unit=asked.unit,
                                                                   geographic=asked.geographic, threads=threads)
    has_lens = any(given is not None for given in (asked.range, asked.field, asked.models))
    is_unstated = asked.geographic is None and asked.unit is None and gallery.crs is None
    if has_lens and is_unstated and gallery is not polygon and looks_like_degrees(gallery):
        warn_of([Notice("the polygon looks like longitude and latitude, but is taken to be planar; say which with "
                        "geographic=True or False", is_warning=True)])
    return RequirementReader(gallery, asked)


def coverage_of(found: dict[str, Any], report: _core.Report) -> Coverage:
    found.update(unseen=[floats_of(piece) for piece in found["unseen"]], outside=points_of(found["outside"]))
    return Coverage(**found, _report=report)


@keywords_after_one(CameraOptions)
def plan_cameras(polygon: PolygonLike, asked: CameraOptions) -> CameraPlan:
    """Returns the fewest cameras, or with models the cheapest, that it finds to do what is asked, with a proven bound.

    For masts on a height profile, pass a Terrain as the polygon.
    """
    options = option_entries(asked)
    reader = reader_for(polygon, asked, asked.threads)
    found, report = _core.plan_cameras(reader.gallery._validated_plan(), reader.entries(), options)
    models = [found_model(model) for model in found["models"]]
    lens = None if models else reader.lens()
    cameras = Places(found_camera(camera, model, lens) for camera, model in zip_longest(found["cameras"], models))
    found.update(cameras=cameras, models=models, coverage=coverage_of(found["coverage"], report),
                 set_aside=[SetAside(**unused) for unused in found["set_aside"]])
    return CameraPlan(**found, _report=with_warnings(report))


@keywords_after_two(Requirements)
def verify_cameras(polygon: PolygonLike, cameras: Poses, asked: Requirements) -> Coverage:
    """Returns what these cameras and the existing ones leave dark.

    The cameras are a CameraPlan, a list of Cameras, Poses or positions, features with a `heading`, or a file.
    Planned cameras keep the range and the field that they were planned with, unless you name others.
    """
    reader = reader_for(polygon, asked)
    poses = reader.poses(cameras, "cameras")
    found, report = _core.verify_cameras(reader.gallery._validated_plan(), poses, reader.entries(poses))
    return coverage_of(found, with_warnings(report))


@keywords_after_two(Requirements)
def camera_views(polygon: PolygonLike, cameras: Poses, asked: Requirements) -> Views:
    """Returns what each camera sees, for drawing. Corners are rounded, and arcs are chords of 3 degrees at most."""
    reader = reader_for(polygon, asked)
    poses = reader.poses(cameras, "cameras")
    return Views(_core.camera_views(reader.gallery._validated_plan(), poses, reader.entries(poses)))
