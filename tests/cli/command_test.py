"""The five commands, their output files and their signals."""
import csv
import json
import os
import pty
import random
import re
import resource
import select
import shutil
import signal
import subprocess
import unittest
from fractions import Fraction
from xml.etree import ElementTree

from harness import COMMAND, DATA, HOLE, SQUARE, CommandCase, ask, feature, run


def pillared_hall(side):
    """Far too hard to solve exactly."""
    dice = random.Random(1)
    corners = [(10 * (i % side) + dice.randint(1, 4), 10 * (i // side) + dice.randint(1, 4), 5) for i in range(side**2)]
    return json.dumps([[[x, y], [x + s, y], [x + s, y + s], [x, y + s]] for x, y, s in [(0, 0, 10 * side), *corners]])


class CommandTest(CommandCase):
    def test_the_five_commands(self):
        result = ask("guard", HOLE, "--exact", "--witnesses")
        self.assertEqual([len(result["guards"]), result["lower_bound"], result["optimal"], result["stopped_early"],
                          result["kind"]], [4, 4, True, False, "edge"])
        self.assertGreaterEqual(len(result["witnesses"]), 4)
        self.assertEqual(len(ask("guard", HOLE, "--boundary-only")["guards"]), 3)
        found = ask("verify", HOLE, "--at", "1,6,20")
        self.assertEqual([found["covered"], found["boundary_covered"], found["hole_area"]], [False, True, "12321/644"])
        self.assertEqual({side["guard"]["vertex"] for side in found["holes"][0]["sides"]}, {1, 6, 20})
        self.assertEqual(run("verify", HOLE, "--at", "1,6,20").returncode, 1)
        (added,) = ask("complete", HOLE, "--at", "1,6,20")["added"]
        self.assertEqual(run("verify", "--at", f"1,6,020,{added}", HOLE).returncode, 0)
        self.assertEqual(ask("inspect", HOLE)["weak_edges"], [0])
        view = ask("visibility", "-", "--point", "-1/2,0.5", text="-1 0\n3 0\n3 3\n2 3\n2 1\n-1 1")
        self.assertEqual(Fraction(view["area"]) + sum(Fraction(p["area"]) for p in view["pockets"]), 6)

    def test_bad_input_and_usage(self):
        self.refused("cannot see vertex", "guard", HOLE, "--edge", "3")
        self.refused("at edge", "guard", HOLE, "--chord", "0,1")
        self.refused("epsilon", "guard", HOLE, "--epsilon", "0")
        self.refused("miss the boundary", "complete", HOLE, "--at", "1")
        self.refused("no vertex 99", "verify", HOLE, "--at", "99")
        self.refused("whole number", "verify", HOLE, "--at", "1,-2")
        self.refused("outside", "visibility", HOLE, "--point", "900,900")
        self.refused("cannot read", "guard", self.folder / "missing.wkt")
        self.refused("cross", "guard", "-", text="0 0\n2 2\n2 0\n0 2")
        self.refused("vertex 2", "guard", "-", "--terrain", text="0,0\n2,1\n1,0")

    def test_saved_guards_verify_exactly(self):
        for name, flags in [("bay.wkt", ["--guards", "boundary"]), ("ridge.csv", ["--terrain"]),
                            ("museum.geojson", [])]:
            saved = [self.folder / f"guards.{kind}" for kind in ("json", "csv", "geojson")]
            saved[0].write_text(run("guard", DATA / name, *flags, "--json", "--csv", saved[1], "--geojson",
                                    saved[2]).stdout)
            for path in saved:
                terrain = [flag for flag in flags if flag == "--terrain"]
                self.assertEqual(run("verify", DATA / name, "--guards-file", path, *terrain).returncode, 0, path)
        self.assertEqual(run("verify", DATA / "ridge.csv", "--terrain", "--at", "0").returncode, 1)

    def test_several_polygons_and_awkward_names(self):
        name = '=cmd|<b>&"é"\x1b'
        text = json.dumps({"type": "FeatureCollection", "features": [
            feature(name, "Polygon", [SQUARE]), feature("door", "Point", [0, 0]),
            feature("bow", "Polygon", [[[0, 0], [2, 2], [2, 0], [0, 2]]]),
            feature("far", "Polygon", [[[x + 10, y] for x, y in SQUARE]])]})
        svg, table = self.folder / "p.svg", self.folder / "p.csv"
        done = run("guard", "-", "--json", "--svg", svg, "--csv", table, text=text)
        first, bad, last = json.loads(done.stdout)["polygons"]
        self.assertEqual([done.returncode, first["name"], "error" in bad, len(last["guards"])], [2, name, True, 1])
        self.assertIn("door", done.stderr)
        self.assertIn(name[:-1], "".join(ElementTree.parse(svg).getroot().itertext()))
        self.assertEqual(next(csv.DictReader(table.read_text("utf-8").splitlines()))["name"], "'" + name)
        self.assertTrue(ask("verify", "-", "--polygon", "2", "--guards-file", table, text=text)["covered"])
        self.assertEqual(len(ask("guard", "-", text="MULTIPOLYGON (((0 0, 1 0, 0 1)))")["guards"]), 1)

    def test_names_in_legacy_code_pages(self):
        path = self.folder / "plan.geojson"
        for name, encoding, flags in [("Café", "cp1252", []), ("Зал", "cp1251", ["--encoding", "CP1251"]),
                                      ("表", "cp932", ["--encoding", "CP932"])]:
            path.write_bytes(json.dumps(feature(name, "Polygon", [SQUARE]), ensure_ascii=False).encode(encoding))
            self.assertEqual(ask("guard", path, *flags)["name"], name)
        self.refused("--encoding", "guard", path)

    def test_every_command_draws(self):
        picture = self.folder / "p.svg"
        for legend, words in [("triangle", ["guard", "--no-improve"]), ("upper window", ["verify", "--at", "1,6,20"]),
                              ("hole", ["complete", "--at", "1,6,20"]), ("chord", ["inspect"]),
                              ("pocket", ["visibility", "--at", "6"])]:
            run(*words, HOLE, "--svg", picture)
            self.assertIn(legend, "".join(ElementTree.parse(picture).getroot().itertext()))

    def test_the_page_replaces_no_input_and_no_old_page_without_an_answer(self):
        plan, page = self.saved("plan.wkt", HOLE.read_text()), self.saved("plan.html", "old")
        self.refused("will not overwrite", "guard", plan, "--html", plan)
        self.refused("will not overwrite", "guard", plan, "--html", page, "--svg", page)
        self.refused("--range", "guard", plan, "--range", "3m", "--html", page)
        self.assertEqual(page.read_text(), "old")

    def test_the_manual_of_the_page_runs_as_written(self):
        manual = (DATA.parents[1] / "docs" / "page.md").read_text("utf-8")
        shutil.copytree(DATA, self.folder, dirs_exist_ok=True)
        script = f'wvguard() {{ "{COMMAND}" "$@"; }}\n' + "".join(re.findall(r"```sh\n(.*?)```", manual, re.DOTALL))
        subprocess.run(["bash", "-ec", script], cwd=self.folder, capture_output=True, check=True)
        self.assertIn("6 cameras see all of the targets.", (self.folder / "plan.html").read_text("utf-8"))
        self.assertIn("A-FURN", (self.folder / "floor.html").read_text("utf-8"))

    def test_the_manuals_other_commands_on_the_samples_run(self):
        shutil.copytree(DATA, self.folder, dirs_exist_ok=True)
        manual = "".join(page.read_text("utf-8") for page in (DATA.parents[1] / "docs").glob("*.md"))
        commands = [line.split() for line in re.findall(r"(?m)^    wvguard (.*)", manual)]
        on_samples = [words for words in commands if (DATA / words[1]).exists()]
        self.assertGreaterEqual(len(on_samples), 3)
        for words in on_samples:
            self.assertEqual(run(*words, cwd=self.folder).returncode, 0, words)

    def test_a_failed_write_loses_nothing(self):
        picture = self.folder / "p.svg"
        picture.write_text("old")
        done = run("guard", HOLE, "--svg", picture, limit=(resource.RLIMIT_FSIZE, 500))
        self.assertEqual([done.returncode, picture.read_text(), os.listdir(self.folder)], [2, "old", ["p.svg"]])
        self.assertIn("4 guards", done.stdout)
        self.refused("overwrite", "guard", picture, "--csv", picture)
        with open("/dev/full", "w") as full:
            self.assertEqual(run("guard", HOLE, stdout=full).returncode, 2)

    def test_limits_hold_within_a_gigabyte(self):
        many = 5_000_001
        for text in ["1 2\n" * many, "POLYGON ((" + "1 2," * many + "1 2))", "[" + "[1,2]," * many + "[1,2]]",
                     "4000000000\n0 0", "[" * many, "POLYGON ((1e999999999 0, 1 1, 0 1))", "0 0\n1 " + "9" * many]:
            self.refused("limit", "guard", "-", text=text, limit=(resource.RLIMIT_AS, 10**9))
        self.refused("file ends", "guard", "-", text="4999999\n0 0\n", limit=(resource.RLIMIT_AS, 10**9))

    def test_a_time_limit_and_ctrl_c_give_a_cover(self):
        hall, saved = self.folder / "hall.json", self.folder / "saved.json"
        hall.write_text(pillared_hall(25))
        self.assertTrue(ask("guard", hall, "--exact", "--time-limit", "0.3")["stopped_early"])
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([COMMAND, "guard", hall, "--exact", "--json"], stdout=subprocess.PIPE,
                              stderr=terminal) as job:
            shown = b""
            while b"lower bound" not in shown and select.select([screen], [], [], 60)[0]:
                shown += os.read(screen, 1000)
            job.send_signal(signal.SIGINT)
            saved.write_bytes(job.stdout.read())
        self.assertIn(b"lower bound", shown)
        self.assertEqual([job.returncode, json.loads(saved.read_text())["stopped_early"]], [0, True])
        self.assertTrue(ask("verify", hall, "--guards-file", saved)["covered"])

    def test_ctrl_c_ends_the_drawing_and_keeps_the_answer(self):
        hall, saved = self.folder / "hall.json", self.folder / "saved.csv"
        hall.write_text(pillared_hall(10))
        words = ["guard", hall, "--time-limit", "0.1", "--csv", saved, "--html", "/dev/stdout"]
        with subprocess.Popen([COMMAND, *words], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as job:
            # The page is larger than a pipe holds, so the command is still writing it.
            next(line for line in job.stdout if b"<!doctype" in line)
            job.send_signal(signal.SIGINT)
            job.stdout.read()
        self.assertEqual(job.returncode, -signal.SIGINT)
        self.assertTrue(ask("verify", hall, "--guards-file", saved)["covered"])


if __name__ == "__main__":
    unittest.main()
