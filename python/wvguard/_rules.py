"""The things that requirements are made of: models, cameras that stand already, and regions."""
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from . import _core, _values
from ._errors import bad_option
from ._geometries import (LINE, POINTS, POLYGON, Geometry, Position, Shape, coordinates_in_table, each_position_in,
                          each_shape_in, exact_point, is_geometry, is_table, listed, position_of, rings_of, shapes_in)
from ._shapes import Exact, GeoJson, Point

Sector = tuple[Exact, Exact]


@dataclass(frozen=True)
class Model:
    """A model of camera. `field` is in degrees, and it has so many `pixels` across that."""
    name: str = ""
    price: float | str = 0
    field: float = 360
    range: _values.Length | None = None
    pixels: int | None = None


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


def stated(properties: object, *names: str) -> Any:
    """Returns the first of these properties that has a value. An empty cell of a table is None or NaN."""
    values = {str(key).lower(): value for key, value in properties.items()} if isinstance(properties, Mapping) else {}
    return next((value for value in map(values.get, names)
                 if value is not None and value != "" and not (isinstance(value, float) and math.isnan(value))), None)


def whole_if_so(value: Any) -> Any:
    """A column of whole numbers turns into floats as soon as one of its cells is empty."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def model_in(row: Mapping[str, Any]) -> Model:
    field = stated(row, "field", "fov")
    return Model(str(stated(row, "model", "name") or ""), stated(row, "price") or 0, 360 if field is None else field,
                 stated(row, "range"), whole_if_so(stated(row, "pixels")))


def models_in(given: Any) -> list[Model]:
    """Takes Models, or the rows of a table: dicts, or a DataFrame."""
    rows = given.to_dict("records") if hasattr(given, "columns") else listed(given, "models", "a list of Models")
    for number, row in enumerate(rows):
        if isinstance(row, Mapping) and (stated(row, "price") is None or stated(row, "field", "fov") is None):
            raise bad_option("models", f"row {number} needs a price and a fov")
    return [model_in(row) if isinstance(row, Mapping) else row for row in rows]


def model_entries(model: object, unit: Fraction | None) -> dict[str, Any]:
    if not isinstance(model, Model):
        raise _values.wrong_type("a model", "a Model", model)
    return {"name": _values.text(model.name, "name"), "price": _values.price(model.price, "price"),
            "field": _values.real(model.field, "field"), "range": _values.in_units(model.range, "range", unit),
            "pixels": _values.optional(_values.count, model.pixels, "pixels")}


def found_model(found: dict[str, Any] | None) -> Model | None:
    if found is None:
        return None
    found.update(range=found["range"] and _values.plain_number(found["range"]))
    return Model(**found)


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
        title = stated(properties, "model")
        for model in self.models:
            if title is not None and model.name == str(title):
                return model
        if stated(properties, "field", "fov", "range", "pixels") is not None:
            own = model_in(properties)
            has_field = stated(properties, "field", "fov") is not None or self.field is None
            return replace(own, name=str(title or ""), range=self.range if own.range is None else own.range,
                           field=own.field if has_field else self.field)
        if title is not None:
            raise bad_option(name, f"the model {title!r} is not among the models")
        return None


def fractions_in(text: object, name: str) -> list[Fraction]:
    return [_values.quantity(word, name)[0] for word in str(text).strip("()").split()]


def pose_in(point: Any, properties: Mapping[str, Any], lenses: CallLenses, name: str) -> Pose:
    """Reads a feature as results write it. Its exact position counts only if the point has not been moved."""
    exact = [number for key in ("exact_x", "exact_y") for number in fractions_in(stated(properties, key) or "", name)]
    is_unmoved = len(exact) == 2 and [float(number) for number in exact] == list(point)
    sides = fractions_in(stated(properties, "sector") or "", name)
    return Pose(exact if is_unmoved else point, stated(properties, "heading"),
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
    shapes = shapes_in(given, name)
    if any(shape.dimension != POINTS for shape in shapes):
        raise bad_option(name, "expected points, and found lines or polygons")
    return [pose_in(point, shape.properties, lenses, name) for shape in shapes for point in shape.rings[0]]


def pose_entries(pose: Pose, name: str, unit: Fraction | None) -> dict[str, Any]:
    sector = None if pose.sector is None else listed(pose.sector, "sector", "a pair of directions")
    sides = None if sector is None else [exact_point(side, "sector") for side in sector]
    if sides is not None and len(sides) != 2:
        raise bad_option("sector", "it must be two directions")
    return {"position": position_of(pose.position, name), "sector": sides,
            "heading": _values.optional(_values.real, pose.heading, "heading"),
            "model": None if pose.model is None else model_entries(pose.model, unit)}


PlainRegion = tuple[int, list[_core.Points], float | None, int | None]


def plain_region(shape: Shape, region: Region, name: str) -> PlainRegion:
    dimension = region.dimension if shape.dimension is None else shape.dimension
    if region.dimension not in (None, POINTS, LINE, POLYGON):
        raise bad_option("dimension", "it must be 0, 1 or 2")
    if dimension is None and name == "targets":
        raise bad_option(name, "bare coordinates could be a polygon, a line or points; say which, as with "
                               "Region.points()")
    if dimension in (LINE, POINTS) and len(shape.rings) != 1:
        raise bad_option(name, "a line, or a set of points, must be one list of points")
    density = stated(shape.properties, "density") if region.density is None else region.density
    times = whole_if_so(stated(shape.properties, "times")) if region.times is None else region.times
    return (POLYGON if dimension is None else _values.count(dimension, "dimension"), rings_of(shape, name),
            _values.optional(_values.density, density, "density"), _values.optional(_values.count, times, "times"))


def regions_in(given: object, name: str) -> list[PlainRegion]:
    """Takes a Region, a geometry, or a list of those."""
    is_single = isinstance(given, Region) or is_geometry(given)
    items = [given] if is_single else listed(given, name, "a geometry, a Region or a list of them")
    if not any(isinstance(item, Region) for item in items):
        return [plain_region(shape, Region(()), name) for shape in each_shape_in(items, name)]
    regions = [item if isinstance(item, Region) else Region(item) for item in items]
    return [plain_region(shape, region, name) for region in regions for shape in shapes_in(region.geometry, name)]
