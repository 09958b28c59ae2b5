"""Models of cameras, from Python's own class or from the rows of a table."""
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _values
from ._errors import bad_option
from ._geometries import listed
from ._properties import first_property, int_if_whole


@dataclass(frozen=True)
class Model:
    """A model of camera. `field` is in degrees, and it has so many `pixels` across that."""
    name: str = ""
    price: float | str = 0
    field: float = 360
    range: _values.Length | None = None
    pixels: int | None = None


def model_in(row: Mapping[str, Any]) -> Model:
    field = first_property(row, "field", "fov")
    return Model(name=str(first_property(row, "model", "name") or ""), price=first_property(row, "price") or 0,
                 field=360 if field is None else field, range=first_property(row, "range"),
                 pixels=int_if_whole(first_property(row, "pixels")))


def models_in(given: Any) -> list[Model]:
    """Takes Models, or the rows of a table: dicts, or a DataFrame."""
    rows = given.to_dict("records") if hasattr(given, "columns") else listed(given, "models", "a list of Models")
    for number, row in enumerate(rows):
        if isinstance(row, Mapping) and None in (first_property(row, "price"), first_property(row, "field", "fov")):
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
