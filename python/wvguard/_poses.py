"""Cameras that were planned, and cameras that the caller has placed."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from . import _values
from ._errors import bad_option
from ._geometries import coordinates_in_table, is_geometry, is_table, listed, require_points, shapes_of_one
from ._models import Model, model_entries, model_in
from ._positions import Position, each_position_in, position_of
from ._properties import first_property
from ._rings import exact_point
from ._shapes import Exact, GeoJson, Point

Sector = tuple[Exact, Exact]


@dataclass(frozen=True)
class Camera:
    """A camera that was planned or loaded. `vertex` is None unless it stands on one.

    If its field is less than 360 degrees, `heading` is the middle of that, counterclockwise from the x-axis, and
    `sector` has the exact directions of its right and left side. Without a `model`, `lens` has the range and the field
    that it was planned with. Those count wherever a call names none.
    """
    vertex: int | None
    point: Point
    heading: float | None
    sector: Sector | None
    model: Model | None = None
    lens: Model | None = None

    @property
    def __geo_interface__(self) -> GeoJson:
        return self.point.__geo_interface__

    def __repr__(self) -> str:
        heading = "" if self.heading is None else f", heading {self.heading:g}"
        return f"<Camera at {self.point}{heading}{', ' + self.model.name if self.model and self.model.name else ''}>"


@dataclass(frozen=True)
class Pose:
    """Where a camera of yours stands and looks. Without a `model`, it has the range and field of the call."""
    position: Position
    heading: float | None = None
    sector: Sector | None = None
    model: Model | None = None


def found_camera(found: dict[str, Any], model: Model | None, lens: Model | None = None) -> Camera:
    found.update(point=Point(*found["point"]), sector=found["sector"] and tuple(found["sector"]))
    return Camera(**found, model=model, lens=lens)


@dataclass(frozen=True)
class CallLenses:
    """The lenses that a call names. They complete what the given cameras say of themselves."""
    range: _values.Length | None
    field: float | None
    models: Sequence[Model]

    def model_of(self, camera: Camera) -> Model | None:
        """Returns None if the call's own range and field will do."""
        if camera.model or not camera.lens:
            return camera.model
        lacks_range = self.range is None and camera.lens.range is not None
        lacks_field = self.field is None and camera.lens.field != 360
        if not lacks_range and not lacks_field:
            return None
        return Model(field=camera.lens.field if self.field is None else self.field,
                     range=camera.lens.range if self.range is None else self.range)

    def model_in(self, properties: Mapping[str, Any], name: str) -> Model | None:
        """Returns the model that a feature names, or else the lens that it describes, as in a file."""
        title = first_property(properties, "model")
        for model in self.models:
            if title is not None and model.name.lower() == str(title).lower():
                return model
        if first_property(properties, "field", "fov", "range", "pixels") is not None:
            own = model_in(properties)
            has_field = first_property(properties, "field", "fov") is not None or self.field is None
            return replace(own, name=str(title or ""), range=self.range if own.range is None else own.range,
                           field=own.field if has_field else self.field)
        if title is not None:
            raise bad_option(name, f"the model {title!r} is not among the models")
        return None


def fractions_in(text: object, name: str) -> list[Fraction]:
    return [_values.quantity(word, name)[0] for word in str(text).strip("()").split()]


def pose_in(point: Any, properties: Mapping[str, Any], lenses: CallLenses, name: str) -> Pose:
    """Reads a feature as results write it. Its exact position counts only if the point has not been moved."""
    exact = [number for key in ("exact_x", "exact_y")
             for number in fractions_in(first_property(properties, key) or "", name)]
    is_unmoved = len(exact) == 2 and [float(number) for number in exact] == list(point)
    sides = fractions_in(first_property(properties, "sector") or "", name)
    return Pose(exact if is_unmoved else point, first_property(properties, "heading"),
                ((sides[0], sides[1]), (sides[2], sides[3])) if len(sides) == 4 else None,
                lenses.model_in(properties, name))


def poses_in(given: object, name: str, lenses: CallLenses) -> list[Pose]:
    """Takes a result, a list of cameras, poses or positions, or features with properties such as `heading`."""
    if isinstance(given, (Pose, Camera)):
        given = [given]
    if is_table(given):
        rows = zip(coordinates_in_table(given, name), given.to_dict("records"))
        return [pose_in(point, row, lenses, name) for point, row in rows]
    if not is_geometry(given) or isinstance(given, list) or hasattr(given, "summary"):
        return [item if isinstance(item, Pose)
                else Pose(item.point, item.heading, item.sector, lenses.model_of(item)) if isinstance(item, Camera)
                else Pose(item) for item in each_position_in(given, name)]
    shapes = require_points(shapes_of_one(given, name), name)
    return [pose_in(point, shape.properties, lenses, name) for shape in shapes for point in shape.rings[0]]


def pose_entries(pose: Pose, name: str, unit: Fraction | None) -> dict[str, Any]:
    sector = None if pose.sector is None else listed(pose.sector, "sector", "a pair of directions")
    sides = None if sector is None else [exact_point(side, "sector") for side in sector]
    if sides is not None and len(sides) != 2:
        raise bad_option("sector", "it must be two directions")
    return {"position": position_of(pose.position, name), "sector": sides,
            "heading": _values.optional(_values.real, pose.heading, "heading"),
            "model": None if pose.model is None else model_entries(pose.model, unit)}
