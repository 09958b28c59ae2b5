"""Times the command under --time-limit 1, with seeded random combinations of options, and lists the slowest runs.

Usage: time_limits.py WVGUARD RUNS FIRST_SEED PLAN..., where each plan is one WKT polygon in metres.
"""
import json
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

Point = tuple[float, float]
CATALOGUE = Path(__file__).resolve().parents[1] / "examples" / "data" / "catalogue.csv"

# Each option is left out where its value is None.
CHOICES: dict[str, list[object]] = {
    "--guards": ["vertex", "boundary", "point"],
    "--range": [None, None, 0.3, 1, 3, 10, 10, 30],
    "--fov": [None, None, 0.001, 1, 30, 60, 90, 359],
    "--times": [None, None, None, 2, 5, 100],
    "--coverage": [None, None, None, 0.3, 0.99, 0.999999],
    "--max-guards": [None, None, None, 1, 8, 1000],
}


def wkt_of(kind: str, points: list[Point]) -> str:
    text = ",".join(f"{x:.3f} {y:.3f}" for x, y in points)
    return f"POLYGON(({text}))\n" if kind == "POLYGON" else f"{kind}({text})\n"


def rule_files(plan: Path, dice: random.Random, folder: Path) -> list[str]:
    """Writes random sites, targets and the like within the plan's box, and returns the options that name them."""
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", plan.read_text())]
    xs, ys = numbers[0::2], numbers[1::2]

    def point() -> Point:
        return dice.uniform(min(xs), max(xs)), dice.uniform(min(ys), max(ys))

    def box() -> list[Point]:
        (x, y), size = point(), dice.uniform(0.05, 0.3) * (max(xs) - min(xs))
        return [(x - size, y - size), (x + size, y - size), (x + size, y + size), (x - size, y + size)]

    def table(count: int) -> str:
        return "x,y,heading\n" + "".join("%.3f,%.3f,%d\n" % (*point(), dice.randrange(360)) for _ in range(count))

    targets = ["".join(wkt_of("POINT", [point()]) for _ in range(2000)),
               "".join(wkt_of("LINESTRING", [point(), point()]) for _ in range(20)),
               "".join(wkt_of("POLYGON", box()) for _ in range(6))]
    files = {"--sites": table(dice.choice([30, 3000])), "--existing": table(dice.choice([10, 300])),
             "--forbid": "".join(wkt_of("POLYGON", box()) for _ in range(3)),
             "--targets": dice.choice([*targets, "".join(targets)])}
    words = []
    for option, text in files.items():
        if dice.random() < (0.4 if option == "--targets" else 0.2):
            (folder / option[2:]).write_text(text)
            words += [option, option[2:]]
    return words


def command_for(seed: int, plans: list[Path], folder: Path) -> list[str]:
    dice = random.Random(seed)
    plan = plans[seed % len(plans)]
    words = [str(plan), *rule_files(plan, dice, folder)]
    for option, values in CHOICES.items():
        if (value := dice.choice(values)) is not None:
            words += [option, str(value)]
    flags = [["--exact"], ["--svg", "plan.svg"], [] if "--targets" in words else ["--boundary-only"]]
    words += [word for flag in flags if dice.random() < 0.2 for word in flag]
    if dice.random() < 0.3:
        words += ["--models", str(CATALOGUE), "--unit", "m", "--density", dice.choice(["detect", "identify"])]
        words += dice.choice([[], ["--budget", "500"], ["--budget", "5000"]])
    return words


def main(command: Path, runs: int, first_seed: int, plans: list[Path]) -> None:
    timed, refused, finished = [], 0, 0
    for seed in range(first_seed, first_seed + runs):
        with tempfile.TemporaryDirectory() as folder:
            words = command_for(seed, plans, Path(folder))
            start = time.monotonic()
            done = subprocess.run(["timeout", "20", command, "guard", *words, "--time-limit", "1", "--threads", "1",
                                   "--json"], cwd=folder, capture_output=True, text=True)
            seconds = time.monotonic() - start
        is_refused = done.returncode == 2 and any(cause in done.stderr for cause in ("bad option", "needs a model"))
        if done.returncode in (0, 1):
            finished += json.loads(done.stdout).get("shortfall") != "stopped"
        elif not is_refused:
            print(f"seed {seed} failed with status {done.returncode}: {done.stderr[-200:].strip()}")
        refused += is_refused
        timed.append((seconds, seed, " ".join([Path(words[0]).stem, *words[1:]])))
    for seconds, seed, text in sorted(timed)[-12:]:
        print(f"{seconds:5.2f} s, seed {seed}: {text}")
    print(f"{runs} runs: median {statistics.median(run[0] for run in timed):.2f} s, "
          f"{sum(run[0] > 2 for run in timed)} over 2 s; {finished} plans finished, {refused} requests refused")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]), int(sys.argv[3]), [Path(p).resolve() for p in sys.argv[4:]])
