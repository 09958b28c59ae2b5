"""Checks that the command proves the known optima of real plans and public instances, on vertices and anywhere.

Usage: check_targets.py WVGUARD FOLDER, where FOLDER holds corpus/targets.jsonl and tools/polygons.py.
"""
import importlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def holds(command: str, folder: Path, known: Json, placement: str) -> bool:
    path = folder / "corpus" / known["file"]
    answer = json.loads(subprocess.check_output(
        [command, "guard", path, "--guards", placement, "--exact", "--time-limit", "60", "--json"]))
    bound = known[placement + "_optimum"]
    count = known.get("rational_optimum", bound)
    tools = importlib.import_module("polygons")
    return ((answer["lower_bound"], len(answer["guards"]), answer["optimal"]) == (bound, count, bound == count)
            and tools.seen_share(tools.read(path), answer["guards"], samples=2000) == 1)


def main(command: str, folder: Path) -> int:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(folder / "tools"))
    rows = [json.loads(line) for line in (folder / "corpus" / "targets.jsonl").read_text().splitlines()]
    cases = [(known, placement) for known in rows for placement in ("vertex", "point")
             if "file" in known and placement + "_optimum" in known]
    failed = [f"{known['file']} on {placement}" for known, placement in cases
              if not holds(command, folder, known, placement)]
    print(*failed, f"targets: {len(cases) - len(failed)} passed, {len(failed)} failed", sep="\n")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()))
