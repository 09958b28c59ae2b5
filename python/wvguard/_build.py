"""Says what this build of the package is made of."""
from pathlib import Path
from typing import Any

from . import _core


def build_info() -> dict[str, Any]:
    """Returns the `version`, the versions of the `libraries` that it uses, and the files that are `bundled` with it.

    Without oneTBB among the libraries, one thread runs. Without libpng and libyaml, no PNG or ROS map is read.
    """
    bundled = sorted(path.name for path in (Path(__file__).parent / "libs").glob("*.so*"))
    return {"version": _core.version, "libraries": _core.libraries(), "bundled": bundled}
