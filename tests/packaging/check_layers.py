"""Checks that each folder of detail/ includes only those that docs/architecture.md lists below it."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DETAIL = ROOT / "include" / "wvguard" / "detail"

if __name__ == "__main__":
    order = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.MULTILINE)
    assert sorted(order) == sorted(folder.name for folder in DETAIL.iterdir())
    faults = [f"{path.parent.name}/{path.name} includes {used}/, which stands above it"
              for path in DETAIL.glob("*/*pp")
              for used in re.findall(r"#include <wvguard/detail/(\w+)/", path.read_text("utf-8"))
              if order.index(used) < order.index(path.parent.name)]
    sys.exit("\n".join(faults) or 0)
