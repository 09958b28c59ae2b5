"""Prints the JSON of one benchmark run as Markdown tables, and draws how the families scale.

Usage: report.py RESULTS.json PLOT.svg
"""
import contextlib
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
    return lambda row: short(row[slow]["ms"] / row[fast]["ms"]) if slow != "textbook" or slow in row else ""


def counter_of(method: str, counter: str) -> Callable[[Methods], str]:
    return lambda row: f"{row[method][counter]:,.0f}"


def standing_of(method: str) -> Callable[[Methods], str]:
    def standing(row: Methods) -> str:
        guards, bound = row[method]["count"], row[method]["bound"]
        return f"{guards:,.0f}" if guards == bound else f"{guards:,.0f} / {bound:,.0f}"

    return standing


def check_agreement(inputs: dict[str, Methods]) -> None:
    for name, row in inputs.items():
        if "two_threads" in row and row["two_threads"]["digest"] != row["default"]["digest"]:
            sys.exit(f"{name}: two threads give other guards")
        if "textbook" in row and not row["default"]["bound"] <= row["textbook"]["count"] <= row["default"]["count"]:
            sys.exit(f"{name}: the textbook method finds another optimum")


TABLES: dict[str, Columns] = {
    "Guarding": {
        "vertices": counter_of("default", "vertices"),
        "guards": standing_of("default"),
        "ms": time_of("default"),
        "wvguard / floor": ratio_of("default", "floor"),
        "textbook / wvguard": ratio_of("textbook", "default"),
        "one / two threads": ratio_of("default", "two_threads"),
        "peak (MB)": counter_of("default", "peak_mb"),
    },
    "Hard inputs": {
        "vertices": counter_of("default", "vertices"),
        "exact, 1 s": standing_of("exact_1"),
        "default": standing_of("default"),
        "its ms": time_of("default"),
        "one / two threads": ratio_of("default", "two_threads"),
        "exact, 30 s": standing_of("exact_30"),
    },
    "Views from all vertices": {
        "CGAL (ms)": time_of("cgal_views"),
        "CGAL / symbolic": ratio_of("cgal_views", "views"),
        "CGAL / exact points": ratio_of("cgal_views", "exact_views"),
    },
    "Queries": {
        "sees (µs)": time_of("sees"),
        "visible_vertices (µs)": time_of("visible_vertices"),
        "rounded_view (µs)": time_of("rounded_view"),
        "CGAL / rounded_view": ratio_of("cgal_epick", "rounded_view"),
        "CGAL / visibility_polygon, Epick": ratio_of("cgal_epick", "view_epick"),
        "the same, Epeck": ratio_of("cgal_epeck", "view_epeck"),
    },
}


def print_table(title: str, columns: Columns, inputs: dict[str, Methods]) -> None:
    lines = []
    for name, row in inputs.items():
        with contextlib.suppress(KeyError):  # the methods of this table were not run on this input
            lines.append(f"| {name} | {' | '.join(cell(row) for cell in columns.values())} |")
    if lines:
        print(f"## {title}\n\n| input | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}", *lines, "", sep="\n")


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
    check_agreement(results)
    for heading, table in TABLES.items():
        print_table(heading, table, results)
    plot(results, Path(sys.argv[2]))
