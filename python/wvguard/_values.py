"""Checks single arguments, and converts them for the compiled module. Each error names its argument."""
import math
import numbers
import os
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeGuard, TypeVar

import numpy as np

from . import _core
from ._errors import ParseError, bad_option

Number = float | Fraction | Decimal
Length = Number | str
Path = str | os.PathLike[str]
Quantity = tuple[Fraction, Fraction | None]
Value = TypeVar("Value")

LARGEST_COUNT = 2**31 - 1


def wrong_type(name: str, wanted: str, given: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(given).__name__}")


def optional(convert: Callable[[Any, str], Value], value: object, name: str) -> Value | None:
    return None if value is None else convert(value, name)


def is_whole(value: object) -> TypeGuard[int]:
    return isinstance(value, (int, np.integer)) and not isinstance(value, bool)


def is_number(value: object) -> bool:
    return isinstance(value, (float, numbers.Real, Decimal)) and not isinstance(value, bool)


def is_path(value: object) -> TypeGuard[Path]:
    return isinstance(value, (str, os.PathLike))


def fraction_or_none(number: Any) -> Fraction | None:
    """Returns None if the number is not finite. A float stands for the decimal that Python prints for it."""
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not math.isfinite(number):
        return None
    # A Decimal with a huge negative exponent would take ages to convert.
    is_usable = isinstance(number, Decimal) and number.adjusted() > -400
    return Fraction(number if is_usable else Decimal(repr(float(number))))


def fraction(value: object, name: str) -> Fraction:
    if not is_number(value):
        raise wrong_type(name, "a number", value)
    exact = fraction_or_none(value)
    if exact is None:
        raise bad_option(name, "it must be a finite number")
    return exact


def real(value: Any, name: str) -> float:
    if not is_number(value):
        raise wrong_type(name, "a number", value)
    return float(value)


def count(value: object, name: str) -> int:
    if not is_whole(value):
        raise wrong_type(name, "a whole number", value)
    if not 0 <= value <= LARGEST_COUNT:
        raise bad_option(name, "it must not be negative" if value < 0 else "it is too large")
    return int(value)


def flag(value: object, name: str) -> bool:
    if not isinstance(value, (int, np.bool_)):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    return value.encode(errors="replace").decode()


def function(value: object, name: str) -> Callable[..., object]:
    if not callable(value):
        raise wrong_type(name, "a function", value)
    return value


def choice(value: object, name: str, choices: Sequence[str]) -> int:
    """Returns the index of the value. The choices are in the order of the C++ enum."""
    if text(value, name) not in choices:
        raise bad_option(name, "it must be " + " or ".join(map(repr, choices)))
    return choices.index(value)


def path(value: object, name: str) -> bytes:
    if not is_path(value):
        raise wrong_type(name, "the path of a file", value)
    if b"\0" in (encoded := os.fsencode(value)):
        raise bad_option(name, "a path cannot hold a null character")
    return encoded


def parsed(read: Callable[[str], Value], value: str, name: str) -> Value:
    try:
        return read(text(value, name))
    except ParseError as error:
        raise bad_option(name, str(error).partition(": ")[2]) from None


def price(value: object, name: str) -> float:
    return parsed(_core.read_price, value, name) if isinstance(value, str) else real(value, name)


def density(value: object, name: str) -> float:
    return parsed(_core.read_density, value, name) if isinstance(value, str) else real(value, name)


def quantity(value: object, name: str) -> Quantity:
    """Returns a length's number, and its unit in metres if it has one, as "15m" does."""
    return parsed(_core.read_length, value, name) if isinstance(value, str) else (fraction(value, name), None)


def in_units(length: object, name: str, unit: Fraction | None) -> Quantity | None:
    """Reads a length. If it has a unit and that of the plan is given, it is converted to the plan's."""
    if length is None:
        return None
    number, own_unit = quantity(length, name)
    return (number * own_unit / unit, None) if own_unit and unit else (number, own_unit)


def metres(value: object, name: str) -> Fraction:
    """Takes a number of metres, a length such as "5cm", or a bare unit such as "ft"."""
    is_bare_unit = isinstance(value, str) and not any(letter.isdigit() for letter in value)
    number, unit = quantity(f"1{value}" if is_bare_unit and value else value, name)
    return number * (unit or 1)


def plain_number(exact: Fraction) -> float | Fraction:
    """Returns a float if that says the number exactly, since a float is easier to read."""
    return float(exact) if fraction_or_none(float(exact)) == exact else exact
