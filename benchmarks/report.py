"""Prints the JSON of one benchmark run as Markdown tables, and draws how the families scale.

Usage: report.py RESULTS.json PLOT.svg
"""
import json
import statistics
import sys
from collections import defaultdict
from pathlib import Path
from typing import Callable

import matplotlib

matplotlib.use("svg")
from matplotlib import pyplot  # noqa: E402

Methods = dict[str, dict[str, float]]
Columns = dict[str, Callable[[Methods], str]]


def read(path: Path) -> dict[str, Methods]:
    """For each input and method, the counters and the median time of its repetitions."""
    runs = defaultdict(list)
    for run in json.loads(path.read_text())["benchmarks"]:
        if run["run_type"] == "iteration":
            runs[tuple(run["name"].split("/")[:2])].append(run)
    inputs: dict[str, Methods] = defaultdict(dict)
    for (name, method), repeats in runs.items():
        inputs[name][method] = {**repeats[0], "ms": statistics.median(run["real_time"] for run in repeats)}
    return inputs


def short(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def time_of(method: str) -> Callable[[Methods], str]:
    return lambda row: short(row[method]["ms"])


def ratio_of(slow: str, fast: str) -> Callable[[Methods], str]:
    return lambda row: short(row[slow]["ms"] / row[fast]["ms"]) if slow in row else ""


def counter_of(method: str, counter: str) -> Callable[[Methods], str]:
    return lambda row: f"{row[method][counter]:,.0f}" if method in row else ""


TABLES: dict[str, Columns] = {
    "Guarding": {
        "vertices": counter_of("default", "vertices"),
        "default (ms)": time_of("default"),
        "default / floor": ratio_of("default", "floor"),
        "textbook / default": ratio_of("textbook", "default"),
        "textbook / exact": ratio_of("textbook", "exact"),
        "one / two threads": ratio_of("default", "two_threads"),
        "peak (MB)": counter_of("default", "peak_mb"),
    },
    "Guard counts": {
        "paper alone": counter_of("paper", "count"),
        "default": counter_of("default", "count"),
        "its bound": counter_of("default", "bound"),
        "optimum": counter_of("exact", "count"),
        "textbook": counter_of("textbook", "count"),
        "same on two threads": lambda row: "yes" if row["default"]["digest"] == row["two_threads"]["digest"] else "NO",
    },
    "Views from all vertices": {
        "CGAL (ms)": time_of("cgal_views"),
        "CGAL / symbolic": ratio_of("cgal_views", "views"),
        "CGAL / exact points": ratio_of("cgal_views", "exact_views"),
    },
}


def print_table(title: str, columns: Columns, inputs: dict[str, Methods]) -> None:
    print(f"## {title}\n\n| input | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for name, row in inputs.items():
        try:
            print(f"| {name} | {' | '.join(cell(row) for cell in columns.values())} |")
        except KeyError:
            continue  # the methods of this table were not run on this input
    print()


def plot(inputs: dict[str, Methods], path: Path) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "wvguard"})
    figure, panels = pyplot.subplots(1, 4, sharey=True, figsize=(10, 3.4), layout="constrained")
    for family, panel in zip(("mountain", "cave", "histogram", "dome"), panels):
        rows = [row for name, row in inputs.items() if name.startswith(family)]
        for method, label, style in [("textbook", "textbook method", "s-C3"), ("default", "wvguard", "o-C0"),
                                     ("floor", "one triangulation", ".--C7")]:
            points = sorted((row[method]["vertices"], row[method]["ms"] / 1000) for row in rows if method in row)
            panel.plot([x for x, _ in points], [y for _, y in points], style, label=label)
        panel.set(title=family, xlabel="vertices", xscale="log", yscale="log", xlim=(500, 2e6), ylim=(3e-4, 100))
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("seconds")
    panels[0].legend(loc="lower right", fontsize="small")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    results = read(Path(sys.argv[1]))
    for heading, table in TABLES.items():
        print_table(heading, table, results)
    plot(results, Path(sys.argv[2]))
