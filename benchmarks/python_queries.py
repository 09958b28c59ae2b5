"""Times the Python package's queries on one floor, and compares them with rounded_view() in C++.

Usage: python_queries.py FILE RESULTS.json, where the results are those of `./dev bench --queries FILE`.
"""
import sys
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np
from report import read

import wvguard

POINTS = 1_000_000


def seconds_of(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def main(path: str, results: Path) -> None:
    floor = wvguard.load_plan(path)
    left, bottom, right, top = floor.bounds
    trials = np.random.default_rng(1).uniform((left, bottom), (right, top), (4 * POINTS, 2))
    points = trials[~np.isnan(wvguard.view_areas(floor, trials))][:POINTS]
    # The C++ benchmark takes a thousand views, so its milliseconds are microseconds for each.
    in_cpp = next(iter(read(results).values()))["rounded_view"]["ms"]
    print(f"| for each of {len(points):,} points | µs | over rounded_view() in C++ |\n|---|--:|--:|")
    for name, count, work in [
        ("view_areas(), one thread", len(points), lambda: wvguard.view_areas(floor, points, threads=1)),
        ("view_areas(), two threads", len(points), lambda: wvguard.view_areas(floor, points, threads=2)),
        ("rounded_views(), one thread", len(points), lambda: wvguard.rounded_views(floor, points, threads=1)),
        ("rounded_view() in a loop", 10_000, lambda: [wvguard.rounded_view(floor, point) for point in points[:10_000]]),
    ]:
        each = seconds_of(work) / count * 1e6
        print(f"| {name} | {each:.3g} | {each / in_cpp:.3g} |")
    geometry = floor.__geo_interface__
    print(f"\nvisibility_graph(), from GeoJSON: {seconds_of(lambda: wvguard.visibility_graph(geometry)) * 1e3:.3g} ms")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
