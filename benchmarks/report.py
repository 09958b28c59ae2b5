"""Prints the JSON of one benchmark run as Markdown tables, and draws its plots into a folder.

Usage: report.py RESULTS.json FOLDER
"""
import contextlib
import json
import statistics
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Callable

import matplotlib

matplotlib.use("svg")
from matplotlib import pyplot  # noqa: E402

Methods = dict[str, dict[str, Any]]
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


def best_model(row: Methods, goal: str) -> dict[str, Any]:
    """Returns the cheapest of the runs that had just one model."""
    runs = [row[f"model_{goal}_0"], *(run for method, run in row.items() if method.startswith(f"model_{goal}_"))]
    return min(runs, key=lambda run: float(run["count"]))


def catalogue_columns(goal: str) -> Columns:
    return {
        "mixed": standing_of(f"mixed_{goal}"),
        "its ms": time_of(f"mixed_{goal}"),
        "best single model": lambda row: f"{best_model(row, goal)['count']:,.0f}",
        "time, mixed / single": lambda row: short(row[f"mixed_{goal}"]["ms"] / best_model(row, goal)["ms"]),
    }


def check_agreement(inputs: dict[str, Methods]) -> None:
    for name, row in inputs.items():
        for one, two in [("default", "two_threads"), ("cameras", "cameras_two_threads")]:
            if two in row and row[two]["digest"] != row[one]["digest"]:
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
    "Cameras": {
        "vertices": counter_of("cameras", "vertices"),
        "all": standing_of("cameras"),
        "its ms": time_of("cameras"),
        "one / two threads": ratio_of("cameras", "cameras_two_threads"),
        "peak (MB)": counter_of("cameras", "peak_mb"),
        "99%": standing_of("cameras_share"),
        "ms for that": time_of("cameras_share"),
    },
    "A catalogue, for all of the floor": catalogue_columns("all"),
    "A catalogue, for 99%": catalogue_columns("share"),
    "Weighted set cover": {"cost": standing_of("cover"), "ms": time_of("cover")},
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


def plot_scaling(inputs: dict[str, Methods], path: Path) -> None:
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


def plot_cameras(inputs: dict[str, Methods], path: Path) -> None:
    """Draws the best plan and the bound against time, for up to four floors."""
    floors = [(name, row) for name, row in inputs.items() if "cameras" in row][:4]
    if not floors:
        return
    figure, panels = pyplot.subplots(1, len(floors), figsize=(10, 3.4), layout="constrained", squeeze=False)
    for (name, row), panel in zip(floors, panels[0]):
        for method, label, colour in [("cameras", "all", "C0"), ("cameras_share", "99%", "C1")]:
            seconds, cameras, bounds = zip(*(map(float, turn.split(",")) for turn in row[method]["label"].split()))
            panel.step(seconds, cameras, "-", color=colour, where="post", label=f"cameras for {label}")
            panel.step(seconds, bounds, "--", color=colour, where="post", label=f"bound for {label}")
        panel.set(title=name, xlabel="seconds", xscale="log", ylim=(0, None))
        panel.grid(alpha=0.3)
    panels[0][0].set_ylabel("cameras")
    panels[0][-1].legend(loc="lower right", fontsize="small")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    results = read(Path(sys.argv[1]))
    check_agreement(results)
    for heading, table in TABLES.items():
        print_table(heading, table, results)
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "wvguard"})
    plot_scaling(results, Path(sys.argv[2], "scaling.svg"))
    plot_cameras(results, Path(sys.argv[2], "cameras.svg"))
