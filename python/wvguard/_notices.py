"""Tells of what was skipped, mended or assumed, through Python's warnings."""
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ._wording import for_python


class Notice(UserWarning):
    """Something was skipped, mended or assumed. If is_warning is set, the floor or its unit may be wrong."""

    def __init__(self, text: str, file: str = "", kind: str = "", is_warning: bool = False) -> None:
        self.text = for_python(text)
        self.file = file
        self.kind = kind
        self.is_warning = is_warning
        super().__init__(f"{file}: {self.text}" if file else self.text)


def level_of_caller() -> int:
    """Returns the stacklevel at which a warning from warn_of() names the first line outside this package."""
    package = os.path.dirname(__file__) + os.sep
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and (frame.f_code.co_filename.startswith(package) or frame.f_globals.get("__name__") == "contextlib"):
        frame = frame.f_back
        level += 1
    return level


def warn_of(notices: Iterable[Notice]) -> None:
    """Gives one warning for each kind of notice, with the number of others like it."""
    kinds: dict[tuple[str, str], list[Notice]] = {}
    for notice in notices:
        kinds.setdefault((notice.file, notice.kind or notice.text), []).append(notice)
    for first, *others in kinds.values():
        text = first.text + (f" (and {len(others)} more like it)" if others else "")
        warnings.warn(Notice(text, first.file, first.kind, first.is_warning), stacklevel=level_of_caller())


@contextmanager
def collecting_notices() -> Iterator[list[dict[str, Any]]]:
    """Gives a list for the compiled module to add notices to. They are told even after an error."""
    notices: list[dict[str, Any]] = []
    try:
        yield notices
    finally:
        warn_of(Notice(**notice) for notice in notices)
