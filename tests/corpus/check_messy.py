"""Checks the command on files as people hold them, against the floors that they mean.

Usage: check_messy.py WVGUARD FOLDER, where FOLDER holds corpus/messy/expected.jsonl and tools/polygons.py.
"""
import importlib
import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Ring = list[tuple[Fraction, Fraction]]


def rings_in(text: str) -> list[Ring]:
    return [[(Fraction(x), Fraction(y)) for x, y in map(str.split, ring.split(","))]
            for ring in re.findall(r"\(([^()]+)\)", text)]


def sees_ground(ground: Ring, masts: list[int]) -> bool:
    def sees(a: int, b: int) -> bool:
        (x0, y0), (x1, y1) = ground[min(a, b)], ground[max(a, b)]
        return all((y - y0) * (x1 - x0) <= (y1 - y0) * (x - x0) for x, y in ground[min(a, b):max(a, b)])

    return all(any(sees(mast, i) and sees(mast, i + 1) for mast in masts) for i in range(len(ground) - 1))


def holds(command: str, folder: Path, known: Json) -> bool:
    done = subprocess.run([command, "guard", folder / "corpus" / "messy" / known["file"], "--exact", "--json",
                           *known["args"]], capture_output=True, text=True)
    if "refusal" in known or done.returncode != 0:
        return done.returncode == 2 and known.get("refusal", "\0") in done.stderr
    answer = json.loads(done.stdout)
    results = answer.get("polygons", [answer])
    count = sum(len(result["guards"]) for result in results)
    names = [result.get("name") for result in results]
    if count != known.get("guards", count) or count > known.get("at_most", count) or names != known.get("names", names):
        return False
    if "profile" in known:
        return sees_ground(rings_in(known["profile"])[0], [guard["vertex"] for guard in answer["guards"]])
    referee = importlib.import_module("polygons")
    floors = [[ring[:-1] for ring in rings_in(part + ")")] for part in known["floor"].split(")),")]
    return len(floors) == len(results) and all(
        referee.seen_share(rings, result["guards"]) == 1 for rings, result in zip(floors, results))


def main(command: str, folder: Path) -> int:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(folder / "tools"))
    lines = (folder / "corpus" / "messy" / "expected.jsonl").read_text().splitlines()
    failed = [known["file"] for known in map(json.loads, lines) if not holds(command, folder, known)]
    print(*failed, f"messy: {len(lines) - len(failed)} passed, {len(failed)} failed", sep="\n")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()))
