"""Checks the command against a corpus of polygons with known answers, and its independent referee.

Usage: check_corpus.py WVGUARD FOLDER, where FOLDER holds corpus/expected.jsonl and tools/polygons.py.
"""
import importlib
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class Case:
    def __init__(self, command: str, folder: Path, known: Json) -> None:
        self.command, self.known = command, known
        self.path = folder / "corpus" / known["file"]
        self.tools = importlib.import_module("polygons")
        self.rings = self.tools.read(self.path)
        self.faults: list[str] = []
        self.default_guards = 0
        self.base: list[str] = []
        if "chord" in known:
            self.base = ["--chord", ",".join(map(str, known["chord"]))]
        elif "edge" in known:
            self.base = ["--edge", str(known["edge"])]

    def ask(self, verb: str, *flags: str) -> Json:
        done = subprocess.run([self.command, verb, self.path, "--json", *flags], capture_output=True, text=True)
        if done.returncode not in (0, 1):
            raise RuntimeError(f"{verb} {flags}: {done.stderr}")
        answer: Json = json.loads(done.stdout)
        return answer

    def expect(self, holds: bool, claim: str) -> None:
        if not holds:
            self.faults.append(claim)

    def expect_cover(self, points: list[tuple[Any, Any]], claim: str) -> None:
        if "optimum" in self.known:
            self.expect(self.tools.referee("check", self.rings, points)[0] == "0", f"{claim}: nothing dark")

    def guard(self, *flags: str) -> Json:
        result = self.ask("guard", *flags)
        count, bound = len(result["guards"]), result["lower_bound"]
        self.expect(bound <= self.known.get("optimum", bound) <= count, f"{flags}: bound <= optimum <= guards")
        ratio = {"edge": Fraction("2.1"), "chord": Fraction("3.15")}.get(result["kind"])
        self.expect(ratio is None or count <= ratio * bound, f"{flags}: the ratio")
        self.expect(result["optimal"] == (count == bound) and not result["stopped_early"], f"{flags}: the flags")
        return result

    def check_guarding(self) -> None:
        refereed = []
        for flags in ([], ["--exact"], ["--no-improve", *self.base]):
            result = self.guard(*flags)
            if not flags:
                self.default_guards = len(result["guards"])
            if flags == ["--exact"] or (not flags and self.base):
                self.expect(result["optimal"], f"{flags}: optimal")
            points = [(guard["x"], guard["y"]) for guard in result["guards"]]
            if points not in refereed:
                self.expect_cover(points, str(flags))
                refereed.append(points)

    def check_holes(self) -> None:
        given = self.known["boundary_guards"]
        at = ["--at", ",".join(map(str, given))]
        found = self.ask("verify", *at)
        self.expect(found["boundary_covered"] and not found["covered"], "verify: only the boundary")
        self.expect((len(found["holes"]), found["hole_area"]) == (self.known["holes"], self.known["hole_area"]),
                    "holes")
        added = self.ask("complete", *at, *self.base)["added"]
        self.expect(len(added) <= len(given) * (2 if "chord" in self.known else 1), "complete: how many")
        self.expect_cover([self.rings[0][i] for i in given + added], "complete")
        anywhere = self.ask("guard", "--guards", "boundary", *self.base)
        self.expect(anywhere["lower_bound"] <= len(anywhere["guards"]) <= self.known["optimum"], "boundary guards")
        self.expect_cover([(guard["x"], guard["y"]) for guard in anywhere["guards"]], "boundary guards")

    def run(self) -> "Case":
        try:
            self.check_guarding()
            facts = self.ask("inspect")
            self.expect(facts["vertices"] == self.known["vertices"], "vertices")
            self.expect(facts["weak_edges"] == self.known.get("weak_edges", facts["weak_edges"]), "weak_edges")
            self.expect("chord" not in self.known or facts["chord"] is not None, "a chord")
            if "boundary_optimum" in self.known:
                walls = self.ask("guard", "--boundary-only", "--epsilon", "0.01")
                self.expect(len(walls["guards"]) == self.known["boundary_optimum"], "boundary_optimum")
            if "boundary_guards" in self.known:
                self.check_holes()
        except RuntimeError as error:
            self.faults.append(str(error))
        return self


def main(command: str, folder: Path) -> int:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(folder / "tools"))
    importlib.import_module("polygons").referee_binary()
    lines = (folder / "corpus" / "expected.jsonl").read_text().splitlines()
    with ThreadPoolExecutor(2) as pool:
        cases = list(pool.map(lambda line: Case(command, folder, json.loads(line)).run(), lines))
    failed = [case for case in cases if case.faults]
    for case in failed:
        print(case.known["file"], *case.faults, sep="\n  ")
    general = [case for case in cases if not case.base]
    found, best = sum(case.default_guards for case in general), sum(case.known["optimum"] for case in general)
    print(f"general polygons: {found} guards by default, {best} at the optimum")
    print(f"corpus: {len(cases) - len(failed)} passed, {len(failed)} failed")
    return int(bool(failed) or 100 * found > 102 * best)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()))
