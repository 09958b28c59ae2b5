"""Reads the properties of a feature, or the cells of a row."""
import math
from collections.abc import Mapping
from typing import Any


def first_property(properties: object, *names: str) -> Any:
    """Returns the first of these properties that has a value. An empty cell of a table is None or NaN."""
    values = {str(key).lower(): value for key, value in properties.items()} if isinstance(properties, Mapping) else {}
    return next((value for value in map(values.get, names)
                 if value is not None and value != "" and not (isinstance(value, float) and math.isnan(value))), None)


def int_if_whole(value: Any) -> Any:
    """A column of whole numbers turns into floats as soon as one of its cells is empty."""
    return int(value) if isinstance(value, float) and value.is_integer() else value
